"""An order's PDF, read back."""

import re

from tests.printing.reading import words_on_pages


def copies_of(pdf):
    """The items of each copy as one string, without the frame of the pages."""
    body = " ".join(words_on_pages(pdf, top=64, bottom=792))
    return re.findall(r"személyzete részére.*? (1\. .*?) A rendelkezés \d+ pontból áll", body)


def first_copy(pdf):
    first, *others = copies_of(pdf)
    assert all(other == first for other in others)
    return first
