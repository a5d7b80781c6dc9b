"""The words that the Szajol–Mezőtúr instruction prescribes."""

from tests.support.shifts import dispatcher, post, write
from vulog.logbook.entries import preview_entry


def test_the_jelenletes_begins_and_ends_with_the_formula(shift):
    name = dispatcher("tiszatenyo").name
    shift.at("06:05")
    assert write("tiszatenyo", "shift-begin").text == (
        f"6 óra 05 perckor Tiszatenyő állomáson a jelenlétesi szolgálat megkezdve. {name}"
    )
    shift.at("07:30")
    assert write("tiszatenyo", "shift-end").text == (
        f"7 óra 30 perckor Tiszatenyő állomáson a jelenlétesi szolgálat befejezve. {name}"
    )
    assert "jelenlétes" not in write("szajol", "shift-begin").text


def test_each_book_has_its_own_formula_for_the_station_walk(shift):
    shift.begin("szajol", "tiszatenyo")
    shift.at("06:40")
    assert write("tiszatenyo", "station-walk").text == (
        "6 óra 40 perc állomásbejárást megtartottam, hiányosságot nem tapasztaltam. "
        + dispatcher("tiszatenyo").name
    )
    assert write("szajol", "station-walk").text == (
        "6 óra 40 perckor Tiszatenyő állomáson az állomásbejárás megtartva, hiányosság nincs. "
        + dispatcher("szajol").name
    )
    found = write("tiszatenyo", "station-walk", in_order=False, defects="a B peron lámpája sötét")
    assert "állomásbejárást megtartottam, a B peron lámpája sötét." in found.text


def test_a_check_in_is_acknowledged_by_repeating_the_number(shift):
    shift.begin("szajol")
    author = dispatcher("szajol")
    values = {"train": "55902", "phone": "06300000000", "calling_from": "Szolnok"}
    said = preview_entry(author=author, post=post("szajol"), duty="driver-check-in", values=values)
    assert said.sentence == (
        "Az 55902 számú vonat mozdonyvezetője Szajol forgalomirányítójánál jelentkezik. "
        "A mobiltelefon száma: 06-30-000-0000. Szolnok."
    )
    assert said.reply == (
        "Szajol forgalomirányítója az 55902 számú vonat jelentkezését vette. "
        f"Visszaismétlem a mobiltelefon számát: 06-30-000-0000. {author.name}"
    )


def test_a_delivered_order_names_each_train_and_its_number(shift):
    shift.begin("martfu")
    record = write("martfu", "order-delivered", order_number="5/2026", return_train="1721")
    assert record.text == (
        "A 7210 sz. vonat személyzete az 5/2026 sz. Írásbeli rendelkezésen értesítve. "
        "Az 1721 sz. vonat személyzete az 5/2026 sz. Írásbeli rendelkezésen értesítve."
    )


def test_a_possession_permit_names_the_stations_or_the_station(shift):
    shift.begin("szajol")
    rest = "6 óra 00 perckor a pályaműködtetői kapacitásigény felhasználás megkezdhető. Engedélyező"
    between = write("szajol", "possession-permit", permitted_by="Engedélyező")
    inside = write("szajol", "possession-permit", place="tiszatenyo", permitted_by="Engedélyező")
    assert between.text == f"Szajol – Tiszatenyő állomások között {rest}"
    assert inside.text == f"Tiszatenyő állomáson {rest}"


def test_an_emailed_order_is_dated_by_the_local_day(shift):
    shift.at("00:30")
    shift.begin("szajol")
    record = write("szajol", "emailed-order", slow_order_id="561", text="Martfű felé közlekedik")
    assert record.text == (
        "Tárgy: RND_2026.03.03_7210. "
        "Csatoltan küldöm a 7210 sz. vonat közlekedéséhez szükséges dokumentumokat. "
        "A dokumentumok megérkezését azok azonosítószáma szerint, a közlekedéssel kapcsolatos "
        "rendelkezések tudomásulvételét kérem visszaigazolni. "
        "1. A 7210 sz. vonat részére kézbesített 41237/2026001/1 sz. menetrend alapján közlekedik. "
        "2. A 7210 sz. vonat az 561 számú egyedi azonosítóval rendelkező Lassúmenet kimutatás "
        "alapján közlekedik. "
        "3. Közlekedéssel kapcsolatos rendelkezések: Martfű felé közlekedik. "
        + dispatcher("szajol").name
    )


def test_an_unanswered_question_is_a_gap_in_the_sentence_not_a_no(shift):
    shift.begin("szajol")
    said = preview_entry(
        author=dispatcher("szajol"), post=post("szajol"), duty="route-check", values={"track": "I"}
    )
    assert "az I. vágány …" in said.sentence
