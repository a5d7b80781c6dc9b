import io
import re

import pytest
from pypdf import PdfReader

from tests.printing.reading import breaches_of_pdf_a, pages_of, poppler, text_of
from vulog.printing.pdf import render_pdf, unprintable_in
from vulog.printing.press import ASSETS, BundledFiles
from vulog.printing.signs import drawn_signs

PAGE = """{% extends "printing/base.html" %}{% block page_head %}Fejléc{% endblock %}
{% block content %}{% for line in lines %}<p>{{ line }}</p>{% endfor %}{% endblock %}"""


@pytest.fixture
def printed(settings, tmp_path):
    (tmp_path / "page.html").write_text(PAGE)
    engine = settings.TEMPLATES[0]
    settings.TEMPLATES = [engine | {"DIRS": [*engine["DIRS"], tmp_path]}]
    return lambda *lines, **options: render_pdf("page.html", {"lines": lines}, **options)


def test_text_comes_back_as_it_went_in(printed):
    line = "Árvíztűrő tükörfúrógép, ŐŰ, figyelmeztet <<40 & <b>"
    assert line in text_of(printed(line))


def test_a_long_word_wraps_inside_the_page(printed):
    assert "ő" * 300 in text_of(printed("ő" * 300, paper="A5")).replace(" ", "")


def test_every_page_has_the_head_and_its_number(printed):
    pages = pages_of(printed(*["sor"] * 60))
    assert len(pages) == 2
    for number, page in enumerate(pages, 1):
        assert "Fejléc" in page
        assert f"{number}. oldal / 2" in page


def test_the_file_declares_pdf_a_and_embeds_only_the_bundled_font(printed):
    pdf = printed("ő", paper="A5")
    assert b'pdfaid:part="2"' in PdfReader(io.BytesIO(pdf)).root_object["/Metadata"].get_data()
    assert "419.528 x 595.276" in poppler("pdfinfo", pdf)
    fonts = poppler("pdffonts", pdf).splitlines()[2:]
    assert fonts
    assert all("Vulog" in font and font.split()[-5] == "yes" for font in fonts)


def test_only_the_demo_says_minta(printed, settings):
    assert "MINTA" not in text_of(printed("sor"))
    settings.DEMO = True
    assert all("MINTA" in page for page in pages_of(printed(*["sor"] * 60)))


def test_the_fetcher_serves_bundled_files_alone(tmp_path):
    own = tmp_path / "own.css"
    own.write_text("p {}")
    assert b"@page" in BundledFiles().fetch((ASSETS / "print.css").as_uri()).read()
    for url in [own.as_uri(), f"{ASSETS.as_uri()}/../pdf.py", "data:text/css,p{}"]:
        with pytest.raises(ValueError, match="not a bundled file"):
            BundledFiles().fetch(url)


def test_copies_repeat_the_pages_under_their_marks_and_count_their_own(printed):
    pages = pages_of(printed(*["sor"] * 60, copies=["Első", "Második"]))
    assert [re.findall(r"\d\. oldal / \d|Első|Második", page) for page in pages] == [
        [f"{number}. oldal / 2", mark] for mark in ("Első", "Második") for number in (1, 2)
    ]


def test_a_sign_that_the_font_lacks_is_named():
    assert unprintable_in("Őrző ‰ – „x”\n駅駅") == ["駅"]


def test_a_sign_that_the_font_lacks_prints_as_its_number_and_an_invisible_one_as_nothing(printed):
    pdf = printed("駅 🚂\ufe0f so\xadrom\u200bpó\u202e\x07 le\u3000van\u2028zárva")
    assert "[U+99C5] [U+1F682] sorompó le van zárva" in text_of(pdf)
    assert breaches_of_pdf_a(pdf) == []


def test_every_sign_that_is_let_through_comes_from_the_bundled_font(printed):
    signs = " ".join(map(chr, sorted(drawn_signs())))
    pdf = printed(*(signs[start : start + 100] for start in range(0, len(signs), 100)))
    assert [one for one in poppler("pdffonts", pdf).splitlines()[2:] if "Vulog" not in one] == []
    assert breaches_of_pdf_a(pdf) == []


def test_the_validator_objects_to_the_empty_box_of_a_missing_sign(printed, monkeypatch):
    monkeypatch.setattr("vulog.printing.press.printable", str)
    assert breaches_of_pdf_a(printed("\U0010fffd"))
