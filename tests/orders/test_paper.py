import hashlib
import io
import re
import subprocess

import pytest
import segno
from PIL import Image

from orders.actions.rehearse import write_order_pdfs
from orders.document.check_code import check_address
from orders.document.files import draft_pdf
from orders.selectors import file_of
from orders.text.request import OwnItem
from tests.orders.giving import ON_DICTATION, composed, issue
from tests.orders.paper import copies_of, first_copy
from tests.printing.reading import pages_of, poppler, text_of
from vulog.ledger.chain import head_of
from vulog.rehearsal.player import play
from vulog.rehearsal.script import read_script


def test_every_page_of_every_copy_says_what_it_is(shift):
    shift.begin("kal-kapolna")
    first = issue("kal-kapolna", "free-text")
    log_head = head_of("kal-kapolna.traffic")[1]
    order = issue("kal-kapolna", "kanazs", train="55213", second_copy="chief-conductor")
    pdf = file_of(order)
    pages = pages_of(pdf)
    assert len(pages) == 8
    assert "(A4)" in poppler("pdfinfo", pdf)
    for n, page in enumerate(pages):
        holder = ["mozdonyvezető", "tolómozdony-vezető", "vezető jegyvizsgáló", "kiállító"][n // 2]
        assert re.findall(r"A ([\w -]+) példánya", page) == [holder]
        assert "Kál-Kápolna · 2026. 03. 02. 06:00 · 55213 / 35214 sz. vonat · 2/2026 sz." in page
        assert f"{n % 2 + 1}. oldal / 2" in page
        assert order.code in page
        assert ("Folytatás a következő oldalon" in page) == (n % 2 == 0)
    for last in pages[1::2]:
        assert "aláírás nap óra perc" in last
        assert f"aláírta: {order.record.author_name}, 2026. 03. 02. 06:00" in last
        assert "Az aláírás jelentése: a rendelkezést kiállítottam" in last
        assert "nem minősített elektronikus aláírás" in last
        assert first.record.hash in last
        assert log_head in last
    assert order.record.body["previous"] == first.record.hash
    assert hashlib.sha256(pdf).hexdigest() == order.file.sha256
    assert "MINTA" not in text_of(pdf)


def test_the_qr_code_on_the_paper_is_that_of_the_check_page(shift):
    shift.begin("szajol")
    order = issue("szajol", "free-text")
    command = ["pdftoppm", "-r", "200", "-gray", "-f", "1", "-l", "1", "-x", "1340", "-W", "300"]
    picture = subprocess.run([*command, "-"], input=file_of(order), capture_output=True, check=True)
    page = Image.open(io.BytesIO(picture.stdout)).point(lambda grey: 255 * (grey < 128))
    # The code is the lowest thing in the right margin's column, but for the page number.
    _left, _top, right, bottom = page.crop((0, 0, 300, 2100)).getbbox()
    side = round(24 / 25.4 * 200)
    expected = segno.make_qr(check_address(order.code), error="m").matrix
    square = page.crop((right - side, bottom - side, right, bottom))
    modules = square.resize((len(expected),) * 2, Image.Resampling.NEAREST)
    assert [bool(m) for m in modules.tobytes()] == [bool(m) for row in expected for m in row]
    assert check_address(order.code).endswith(f"/check/{order.code}/")


def test_three_pages_of_tasks_a_long_word_and_markup_print_whole(shift):
    shift.begin("kal-kapolna")
    lines = [
        f"{n}. kocsi: az össze-vissza álló kocsit 5 km/h-val a IV. vágányra." for n in range(150)
    ]
    word, markup = "Ő" * 200, "<<40 & <b> {{ 7 * 7 }} &amp; <img src=x>"
    own = [OwnItem(word, 0), OwnItem(markup, 1)]
    order = issue("kal-kapolna", "verpelet", tasks="\n".join(lines), own_items=own)
    pdf = file_of(order)
    continued = ["Folytatás a következő oldalon" in page for page in pages_of(pdf)]
    assert len(continued) >= 3 * 4
    assert continued == 3 * [*[True] * (len(continued) // 3 - 1), False]
    printed = first_copy(pdf)
    assert " ".join(lines) in printed
    assert f"3. {markup} 4." in printed
    assert printed.replace(" ", "").startswith(f"1.{word}2.")


def test_no_line_ends_in_a_hyphen_that_a_reader_would_drop(shift):
    shift.begin("szajol")
    text = " ".join(f"{'x' * (n % 7)} Kál-Kápolna oda- és 15 km/h - az F.2. sz." for n in range(60))
    order = issue("szajol", "free-text", tasks=text)
    assert first_copy(file_of(order)) == f"1. {' '.join(text.split())}"


def test_a_draft_is_marked_and_carries_nothing_that_makes_it_an_order(shift):
    pdf = draft_pdf(composed("kal-kapolna", "kanazs", examples=False, train="55213"))
    pages = pages_of(pdf)
    assert all("PISZKOZAT, nem kézbesíthető" in page for page in pages)
    assert "kézbesített … sz. menetrend" in pages[0]
    assert not re.search("Ellenőrző kód|aláírta|példánya", " ".join(pages))
    assert b"/ByteRange" not in pdf


def test_a_dictated_order_is_signed_s_k_and_has_the_issuers_copy_alone(shift):
    shift.begin("szajol")
    order = issue("szajol", "crossing-failure", way="dictated")
    pdf = file_of(order)
    assert len(copies_of(pdf)) == 1
    assert f"{order.record.author_name} s.k." in text_of(pdf)


@pytest.mark.parametrize(
    ("slug", "way", "said"),
    [
        ("tiszatenyo", "on-dictation", "a szöveg visszaolvasva. Diktálta: Irányító s.k."),
        ("martfu", "on-request", "Szajol felkérésére kiállítva. Kérte: Irányító"),
    ],
)
def test_an_order_issued_for_another_post_names_who_ordered_it(shift, slug, way, said):
    shift.begin(slug)
    assert said in text_of(file_of(issue(slug, "free-text", **ON_DICTATION | {"way": way})))


def test_the_overlong_scenario_prints_only_the_outward_sentence(db, settings, tmp_path):
    settings.DEMO = True
    assert (
        play(read_script(settings.BUNDLED_DIR / "tests/scenarios/overlong-order.yaml")).stopped
        == {}
    )
    write_order_pdfs(tmp_path)
    (pdf,) = [path.read_bytes() for path in tmp_path.iterdir()]
    printed = first_copy(pdf)
    assert re.findall(r"(\w+) túlhosszú .*? (\d+) méterrel", printed) == [("rakodóhelyig", "80")]
    assert "A IV. vágányra 12 kocsit be kell állítani." in printed
    assert all("MINTA" in page for page in pages_of(pdf))
