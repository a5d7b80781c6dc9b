import json

import pytest
from lxml import html

from tests.api.calling import Caller, refusal
from tests.faults.acting import sign_in
from tests.support.shifts import inspector, person, write
from tests.witness.watching import rewrite
from vulog.api.models import Token
from vulog.api.tokens import revoke_token
from vulog.network.models import Role

pytestmark = pytest.mark.usefixtures("morning")


@pytest.fixture
def shown(client):
    def read(someone, address="/audit/checkpoints/", part="//*[@id='witnesses']"):
        page = html.fromstring(sign_in(client, someone).get(address).text)
        return " ".join(" ".join(page.xpath(f"{part}//text()")).split())

    return read


def test_both_pages_show_how_far_each_book_is_witnessed(witness, shown):
    assert "nem követi tanú" in shown(inspector())
    witness.follow()
    write("also", "note", text="Ötödik.")
    write("kozepso", "shift-begin")

    for said in (shown(inspector()), shown(person("gazda", role=Role.ADMINISTRATOR), "/status/")):
        assert witness.fingerprint in said
        assert "napló 5 4 1 sor még nincs tanúsítva" in said
        assert "napló 1 1 végig tanúsítva" in said
        assert "napló 1 – nincs tanúsítva" in said
    assert "napló 5 4" not in shown(person("felso"))


def test_the_status_page_tells_of_a_silent_witness_and_of_a_difference(witness, shift, shown):
    def status():
        return shown(person("gazda", role=Role.ADMINISTRATOR), "/status/", "//main")

    witness.follow()
    assert "Tanú rendben" in status()
    shift.at("06:11")
    assert "Tanú figyelem" in status()
    rewrite(2, "Átírva.")
    assert "Tanú hiba" in status()
    witness.alarm()
    assert "eltérést jelez" in status()
    assert "napló 4 4 eltér a tanú példányától" in status()


def test_a_witness_is_retired_with_its_token(witness, shown):
    witness.follow()
    revoke_token(by=inspector(), token=Token.objects.get())
    assert "nem követi tanú" in shown(inspector())


def test_nobody_reports_in_a_witnesses_name(witness):
    witness.follow()
    heads = json.loads(witness.heads.read_text())["checkpoints"]
    report = {"key": heads[0]["key"], "checkpoints": heads, "alarm": False}

    def sent_by(someone):
        return Caller(someone).client.post("/api/v1/witness/reports/", report, "application/json")

    assert refusal(sent_by(person("mas", "also", role=Role.INSPECTOR))) == (403, "not-allowed")
    heads[0]["statement"] = heads[0]["statement"].replace('"length":4', '"length":9')
    assert refusal(sent_by(inspector())) == (422, "invalid")
