"""The six prescribed texts, read back from their PDFs against the instruction's own wording."""

import re
from pathlib import Path

import pytest

from orders.selectors import file_of
from tests.orders.giving import SERVICE, composed, issue
from tests.orders.paper import first_copy
from vulog.network.chainage import read_chainage
from vulog.rulebook.catalog import catalog_of

ITEMS = {
    "verpelet": 14,
    "bajpatak": 19,
    "recsk-korakodo": 18,
    "kanazs": 24,
    "kal-kapolna-kisterenye": 15,
    "kisterenye-kal-kapolna": 15,
}
REMARKS = "Feldebrőn fokozott figyelem szükséges."
ALL_ON = {
    "length_m": 380,
    "return_length_m": 345,
    "banker": True,
    "return_banker": True,
    "phone": "kal-kapolna-mobile-phone",
    "skids": ["kal-kapolna-skid-2"],
    "radios": ["kal-kapolna-radio-1", "kal-kapolna-radio-2"],
    "remarks": REMARKS,
}
SCOTCHES = {"verpelet": "verpelet-scotch-3", "recsk-korakodo": "recsk-paradfurdo-scotch-1"}


def post_of(template):
    return "kisterenye" if template.startswith("kisterenye") else "kal-kapolna"


def prescribed(template):
    return (Path(__file__).parent / f"appendix4/{template}.txt").read_text().splitlines()[1:]


def filled_in(template, on):
    """The sample text as a dispatcher would complete it with a pen."""
    items, back = [], False
    for item in prescribed(template):
        back = back or item.startswith("Visszaútban a ...")
        if not on:
            item = re.sub(r"Szükség esetén.*|^Visszaútban .* túlhosszú .*| \(és 1 db.*\)", "", item)
            item = re.sub(r", \.\.\. sorszámú .* rögzítősaru", "", item)
        for blank, words in {
            r"Szükség esetén[:.] ": "",
            r"^A \.\.\. sz\. vonat": "Az 55213 sz. vonat",
            r"a \.\.\. sz\. vonat": "a 35214 sz. vonat",
            r"\.\.\. sz\. menetrend": "M-2 sz. menetrend" if back else "M-1 sz. menetrend",
            r"a \.\.\. sz\. egyedi": "a 202 sz. egyedi" if back else "az 501 sz. egyedi",
            r"\.\.\. méterrel": "45 méterrel" if back else "80 méterrel",
            r"\.\.\. sorszámú kulccsal": f"{SCOTCHES.get(template, '?')[-1]}. sorszámú kulccsal",
            r"\.\.\. sorszámú rögzítősaru": "2. sorszámú rögzítősaru",
            r"^A szükséges .*? leírása\.( A tolatási tevékenységet .*)?": SERVICE["tasks"],
            r"^A helyzetnek megfelelő .*": REMARKS if on else "",
        }.items():
            item = re.sub(blank, words, item)
        items += [item] if item else []
    return items


def values_for(template, on):
    values = SERVICE | (ALL_ON | {"scotches": [SCOTCHES.get(template)]} if on else {})
    if "kisterenye" in template:
        values |= {"length_m": 140, "banker": False}
    fields = composed(post_of(template), template).template.fields
    return {name: value for name, value in values.items() if name in fields}


@pytest.mark.parametrize("on", [True, False], ids=["options-on", "options-off"])
@pytest.mark.parametrize("template", ITEMS)
def test_the_pdf_holds_the_prescribed_text_and_nothing_else(shift, template, on):
    shift.begin(post_of(template))
    order = issue(post_of(template), template, examples=False, **values_for(template, on))
    expected = filled_in(template, on)
    assert len(expected) == ITEMS[template] or not on
    printed = first_copy(file_of(order))
    assert printed == " ".join(f"{n}. {item}" for n, item in enumerate(expected, 1))
    assert not re.search(r"…|\.\.\.|Szükség esetén|leírása|helyzetnek megfelelő", printed)


@pytest.mark.parametrize(
    ("length", "back", "said"),
    [(300, 300, []), (301, 300, ["1"]), (140, 999, ["699"]), (380, 310, ["80", "10"])],
)
def test_overlength_is_the_length_above_300_m_in_each_direction(shift, length, back, said):
    text = composed("kal-kapolna", "kanazs", length_m=length, return_length_m=back).text
    assert re.findall(r"vonathosszt (\S+) méterrel", text) == said


def test_each_optional_sentence_of_one_item_stands_on_its_own(shift):
    banked = composed("kal-kapolna", "verpelet", banker=True).items[2].text
    assert banked == (
        "A vonat Kál-Kápolna állomástól Verpelét megálló-rakodóhelyig kapcsolt tolómozdonnyal "
        "közlekedik."
    )
    long = composed("kal-kapolna", "verpelet", length_m=320, coach=True).items[2].text
    assert long.endswith("20 méterrel haladja meg.")


def test_a_through_train_is_told_of_its_overlength_and_its_banking_engine(shift):
    text = composed("kisterenye", "kisterenye-kal-kapolna", length_m=330, banker=True).text
    assert "30 méterrel haladja meg.\n16. Kisterenye állomástól Kál-Kápolna állomásig kap" in text


@pytest.mark.parametrize("template", ITEMS)
def test_each_chainage_cited_agrees_with_the_network(shift, template):
    atlas, text = catalog_of("line-84").atlas, composed(post_of(template), template).text
    marks = {(a.chainage, a.mark.replace(" ", "")) for a in atlas.assets.values()}
    cited = [
        *re.findall(r"(\d+\+\d\d) (?:sz\. )?szelvényben l[eé]vő [„\"]?(AS ?\d+|[A-Z])\b", text),
        *((at, mark) for mark, at in re.findall(r"(AS \d+) \((\d+\+\d\d)\)", text)),
    ]
    for at, mark in cited:
        assert (read_chainage(at), mark.replace(" ", "")) in marks
    stops = re.findall(r"(\d+\+\d\d) sz\. szelvényben köteles megállni", text)
    assert all(read_chainage(at) == atlas.places[template].start for at in stops)
    assert len(cited) + len(stops) == len(re.findall(r"\d\+\d\d", text)) > 0
