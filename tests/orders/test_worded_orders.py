"""The orders for which the instructions list what must be said, and leave the words to us."""

import email
import email.policy
import re

import pytest

from orders.catalog.templates import templates_at
from orders.selectors import file_of
from tests.orders.giving import composed, deliver, issue, items_of
from tests.orders.paper import first_copy
from tests.support.shifts import post, write
from vulog.ledger.models import Record
from vulog.network.chainage import read_chainage
from vulog.network.models import Post
from vulog.rulebook.catalog import catalog_of

KONDOROS = [
    "Csabacsúd állomástól Kisszénáson át Kondoros állomásig, visszaútban 38511",
    "4 db váltózárkulcsa",
    "VS2/2E, VS4/4E, 1K, KS1/3E",
    "mobiltelefon, üzemképes",
    "kocsifogó alátét",
    "10 km/h, a PFT Főnökség 12/2026",
    "Kimutatáson nem szereplő lassúmenetek",
    "kijárati jelzője kezeletlen",
    "váltókörzete előtt meg kell állni",
    "II. sz. vágányára",
    "vágányhelyzete: mindhárom vágány szabad",
    "Elvégzendő feladatok",
    "védelmi berendezéseket",
    "visszaindulás ideje Kondoros állomásról: 9 óra 00 perc",
    "bejárati jelzője kezeletlen",
    "bejáratás módja",
    "a II. vágányra be kell zárkózni",
    "125. sz. vonalra kiállni",
    "Rk.-s küldeményekre",
    "Egyéb betartandó utasítás",
]
BLOCK = [
    "Tiszatenyő állomás – Kétpó forgalmi kitérő között az önműködő térközbiztosító",
    "állomástávolságú követési rendben",
    "fehér árbocú",
    "legfeljebb 40 km/h",
    "98+67 sz. szelvényben lévő AS 98",
    "152+89 sz. szelvényben lévő AS 152",
    "tolatási üzemmódból vissza kell kapcsolni",
]
# The post, what it must always say in this order, its options, and what they add.
CASES = {
    "kondoros": (
        "csabacsud",
        KONDOROS,
        {"scotches": ["csabacsud-scotch-1", "csabacsud-scotch-3"], "skid": "csabacsud-skid"},
        ["2 db kulccsal lezárható kocsifogó alátét (1, 3 sz.)", "1 db rögzítősaru"],
    ),
    "block-failure": (
        "mezotur",
        BLOCK,
        {
            "wrong_track": True,
            "exit_signal": "Tiszatenyő V3",
            "passing_exit_signal": "Hívójelzésre",
        },
        ["V3 jelű kijárati jelzője használhatatlan", "módja: Hívójelzésre.", "helytelen vágányon"],
    ),
    "crossing-failure": (
        "martfu",
        ["A 63+93 sz. szelvényben lévő AS 63 fény- és félsorompó használhatatlan."],
        {"crossing": ["as-63", "sr-1"]},
        ["78+04 sz. szelvényben lévő SR1 fény- és félsorompó (Tiszatenyő) használhatatlan"],
    ),
    "light-vehicle": ("kisterenye", ["6000 kg-nál", "megérkezést", "teljes kihaladást"], {}, []),
    "bridge-signal": (
        "kunhegyes",
        ["926+65 sz. szelvényben lévő „B” jelű", "Hívójelzés sem", "hídőr kézi jelzésére"],
        {},
        [],
    ),
    "free-text": ("nagyszenas", ["további rendelkezést kérni."], {}, []),
}


@pytest.mark.parametrize("on", [True, False], ids=["options-on", "options-off"])
@pytest.mark.parametrize("template", CASES)
def test_the_pdf_says_each_required_thing_in_order(shift, template, on):
    slug, always, options, added = CASES[template]
    shift.begin(slug)
    order = issue(slug, template, **(options | {"remarks": "Ködös idő várható."} if on else {}))
    printed = first_copy(file_of(order))
    assert printed == " ".join(f"{n}. {item}" for n, item in enumerate(items_of(order), 1))
    assert re.search(".*".join(map(re.escape, always)), printed)
    assert all((words in printed) == on for words in [*added, "Ködös idő várható."])
    assert not re.search(r"…|\.\.\.|Szükség esetén|None|\{|\(\)| [.,]", printed)


def test_every_template_of_every_post_is_sound_with_its_example_alone(shift):
    found = set()
    for here in Post.objects.select_related("line"):
        for slug in templates_at(here).keys() - {"supplement"}:
            made = composed(here.slug, slug)
            assert (made.errors, "túlhosszú" in made.text) == ({}, False), (here.slug, slug)
            chainages = {asset.chainage for asset in catalog_of(here.line).atlas.assets.values()}
            if not made.template.spec.formula:
                assert set(map(read_chainage, re.findall(r"\d+\+\d\d", made.text))) <= chainages
            found.add(slug)
    assert len(found - {"e-mail"}) == 12


def test_the_bridge_keeper_issues_no_orders(shift):
    assert templates_at(post("kiskore-tiszahid")) == {}


@pytest.mark.parametrize(
    ("train", "section", "said"),
    [
        ("7210", "tiszatenyo-ketpo", ["üzemmódból vissza"]),
        ("7211", "tiszatenyo-ketpo", ["üzemmódba"]),
        ("7210", "ketpo-mezotur", ["üzemmódba"]),
        ("7211", "ketpo-mezotur", ["üzemmódból vissza"]),
        ("7210", "tiszatenyo-mezotur", []),
    ],
)
def test_cab_signalling_is_switched_where_the_failed_section_begins_or_ends(
    shift, train, section, said
):
    text = composed("szajol", "block-failure", train=train, section=section).text
    assert re.findall(r"tolatási (üzemmódba|üzemmódból vissza)", text) == said


def test_nothing_is_switched_at_ketpo_when_both_halves_of_the_trains_track_have_failed(shift):
    shift.begin("szajol")
    write("szajol", "block-failure", section="tiszatenyo-ketpo", track="both")
    write("szajol", "block-failure", section="ketpo-mezotur", track="right")
    even = composed("szajol", "block-failure", train="7210", section="tiszatenyo-ketpo")
    assert "vonatbefolyásoló" not in even.text
    odd = composed("szajol", "block-failure", train="7211", section="tiszatenyo-ketpo")
    assert "tolatási üzemmódba kell kapcsolni" in odd.items[5].text


def test_an_emailed_order_has_the_prescribed_subject_and_words_and_no_number(shift):
    shift.begin("szajol")
    write("szajol", "fault", asset="as-63")
    order = issue("szajol", "e-mail", train="55902", timetable_id="1/2/3", tasks="Martfű felé.")
    message = email.message_from_bytes(file_of(order), policy=email.policy.default)
    assert (message["Subject"], order.number) == ("RND_2026.03.02_55902", None)
    lines = message.get_content().splitlines()
    assert (
        lines[0] == "Csatoltan küldöm az 55902 sz. vonat közlekedéséhez szükséges dokumentumokat."
    )
    assert (
        lines[3]
        == "1. Az 55902 sz. vonat részére kézbesített 1/2/3 sz. menetrend alapján közlekedik."
    )
    assert "AS 63" in lines[6]
    assert lines[-2] == order.record.author_name

    (ref,) = deliver(order).content["entries"]
    entry = Record.objects.at_refs([ref]).get()
    assert entry.duty == "emailed-order"
    assert entry.values["text"].startswith("Martfű felé. A 63+93")
    assert issue("szajol", "free-text").label == "1/2026"
