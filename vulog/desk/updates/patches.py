"""A part of the screen, said as pieces of its earlier self and what is new between them."""

import re
from functools import cached_property
from hashlib import sha256

# Rows, cards, headings and shapes. Any cut gives a right patch; these give a short one.
_PIECE_BEGINS = re.compile(r"<(?:tr|article|h2|g|text|details)[ >]")

# Where a piece starts and ends, counted in UTF-16 units as a browser's strings are.
Span = tuple[int, int]
# By the hash of each piece.
Layout = dict[int, Span]
Patch = list[str | Span]


class Part:
    def __init__(self, html: str) -> None:
        self.html = html
        self.digest = sha256(html.encode()).hexdigest()[:12]

    @cached_property
    def layout(self) -> Layout:
        layout, start = {}, 0
        for piece in self._pieces():
            end = start + len(piece.encode("utf-16-le")) // 2
            layout[hash(piece)], start = (start, end), end
        return layout

    def patch_from(self, earlier: Layout) -> Patch:
        patch: Patch = []
        for piece in self._pieces():
            span, last = earlier.get(hash(piece)), patch[-1] if patch else ""
            if span and isinstance(last, tuple) and last[1] == span[0]:
                patch[-1] = (last[0], span[1])
            else:
                patch.append(span or piece)
        return patch

    def _pieces(self) -> list[str]:
        cuts = [found.start() for found in _PIECE_BEGINS.finditer(self.html)]
        return [self.html[a:b] for a, b in zip([0, *cuts], [*cuts, None], strict=True)]
