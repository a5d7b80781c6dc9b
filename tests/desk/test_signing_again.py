"""What was signed or countersigned is corrected only with the same signatures."""

import pytest
from playwright.sync_api import expect

from tests.desk.browsing import enter, last_line
from tests.desk.client import Desk, parsed, words
from tests.support.shifts import PASSWORD, dispatcher, inspector, new_key, person, post, write
from vulog.ledger.models import Record
from vulog.logbook.handover import hand_over, open_matters
from vulog.network.models import Person
from vulog.network.signing import Signature

PAGE = "lines/traffic/2/signed-correction/"


def handed_over(incoming, *, relief_reason=""):
    return hand_over(
        post=post("also"),
        incoming=Signature(incoming),
        outgoing=None if relief_reason else Signature(dispatcher("also")),
        seen=open_matters(post("also")).digest,
        key=new_key(),
        values={"remarks": "Havazik."},
        relief_reason=relief_reason,
    ).record


@pytest.fixture
def handover(shift):
    shift.begin("also")
    shift.at("06:30")
    return handed_over(person("valto", "also"))


def form_at(desk, **changes):
    (form,) = desk.page(PAGE).xpath("//main//form")
    signed = dict.fromkeys(form.xpath(".//*[@type='password']/@name"), PASSWORD)
    return dict(form.form_values()) | signed | {"reason": "elírás"} | changes


def test_both_sign_a_correction_and_a_second_click_writes_nothing(handover):
    desk = Desk("also")
    form = form_at(desk, occurred_at="06:20")
    for _click in range(2):
        assert desk.client.post(desk.url + PAGE, form).url == desk.url
    correction = Record.objects.get(kind=Record.CORRECTION)
    assert correction.text == handover.text
    assert (handover.occurred_at - correction.occurred_at).seconds == 600
    assert correction.entry.signed_again_by == (person("also").name, person("valto").name)
    assert desk.get(PAGE).url == f"{desk.url}lines/traffic/3/signed-correction/"

    late = desk.client.post(desk.url + PAGE, form | {"key": "new", "remarks": "Olvad."})
    assert "közben javították" in late.text and "Olvad." in late.text


@pytest.mark.parametrize(
    ("field", "typed"),
    [("password_0", ""), ("password_1", "nem ez az"), ("reason", " "), ("occurred_at", "tegnap?")],
)
def test_an_error_stands_by_its_field_and_all_but_the_passwords_is_kept(handover, field, typed):
    desk = Desk("also")
    answer = desk.client.post(desk.url + PAGE, form_at(desk, remarks="Olvad.", **{field: typed}))
    assert parsed(answer.text).xpath("//*[@aria-invalid]/@name") == [field]
    assert "Olvad." in answer.text and PASSWORD not in answer.text
    assert handover.latest() == handover


def test_a_signer_whose_account_is_closed_is_named(handover):
    Person.objects.filter(username="also").update(is_active=False)
    desk = Desk("also")
    assert "le van tiltva" in desk.client.post(desk.url + PAGE, form_at(desk)).text
    assert handover.latest() == handover


def test_a_relief_is_corrected_by_its_one_signer(shift):
    shift.begin("also")
    relief = handed_over(person("valto", "also"), relief_reason="rosszullét")
    desk = Desk("also")
    desk.client.post(desk.url + PAGE, form_at(desk, remarks="Olvad."))
    assert relief.latest().text.endswith("rosszullét. Olvad.")


def test_there_is_no_other_way_in_and_no_page_for_an_unsigned_entry(handover):
    desk = Desk("also")
    refused = desk.amend(handover, {"remarks": "A kulcs hiányzik."}, reason="pótlás")
    assert list(refused.json()["errors"]) == ["signatures"]
    assert desk.get("lines/traffic/1/signed-correction/").status_code == 404
    reader = Desk("also", inspector("also"))
    answer = reader.client.post(desk.url + PAGE, form_at(desk), follow=True)
    assert "aki itt szolgálatban van" in words(parsed(answer.text))
    assert handover.latest() == handover


@pytest.mark.browser
def test_a_handovers_passwords_never_reach_the_browsers_storage(page_of):
    write("also", "shift-begin")
    handed_over(person("valto", "also"))
    page = page_of(person("valto"))
    page.goto("/posts/also/")
    last_line(page).hover()
    last_line(page).get_by_role("button", name="2. sor javítása").click()
    page.locator("[name=remarks]").fill("Olvad.")
    page.get_by_label("A javítás oka").fill("elírás")
    for signer in ("also", "valto"):
        page.get_by_label(f"{person(signer).name} jelszava").fill(PASSWORD)
    assert PASSWORD not in page.evaluate("JSON.stringify([localStorage, sessionStorage])")
    page.keyboard.press("Enter")
    expect(last_line(page)).to_contain_text("Olvad.")
    expect(last_line(page)).to_contain_text("Újra aláírta:")


@pytest.mark.browser
def test_the_countersigner_is_typed_again_for_a_correction_and_for_a_void(desk_at):
    page = desk_at("kal-kapolna")
    write("kal-kapolna", "key-issue", holder="Próba Pál")
    page.reload()
    name = page.get_by_label("Újra ellenjegyzi")
    enter(page, "jav 2")
    expect(name).to_have_value("")
    page.locator("[name=f-train]").fill("55213")
    page.locator("[name=reason]").fill("kimaradt a vonat")
    page.get_by_role("button", name="Javítás Enter").click()
    expect(page.locator("#error-countersigned_by")).to_be_visible()
    page.keyboard.type("Próba Pál\n")
    expect(last_line(page)).to_contain_text("Újra aláírta: Próba Pál")

    enter(page, "jav 3")
    expect(name).to_have_value("")
    page.locator("[name=reason]").fill("nem vitte el")
    name.fill("Próba Pál")
    page.get_by_role("button", name="A sor visszavonása").click()
    expect(last_line(page)).to_contain_text("3. sor visszavonva")
    expect(last_line(page)).to_contain_text("Újra aláírta: Próba Pál")
