import re
import uuid

import pytest
from django.test import Client

from orders.catalog.templates import templates_at
from orders.history import history_of
from orders.models import Draft, Order
from orders.selectors import file_of
from tests.orders.giving import deliver, issue
from tests.support.shifts import PASSWORD, dispatcher, inspector, person, post, write
from vulog.network.models import Role

pytestmark = pytest.mark.usefixtures("quick_print")
TYPED = {"template": "free-text", "train": "7210", "tasks": "Álljon meg <b>itt</b>."}


def client_of(someone):
    client = Client()
    client.force_login(someone, backend="vulog.accounts.sessions.PasswordBackend")
    return client


def address(order, tail=""):
    return f"/posts/{order.post_id}/orders/{order.record.number}/{tail}"


def seen_in(answer):
    return re.search(r'name="seen" value="(\w+)"', answer.text)[1]


@pytest.fixture
def desk(shift):
    shift.begin("szajol")
    return client_of(dispatcher("szajol"))


@pytest.fixture
def draft():
    return f"/posts/szajol/orders/drafts/{uuid.uuid4()}/"


@pytest.mark.parametrize("slug", ["kal-kapolna", "kisterenye", "csabacsud", "szajol", "kiskore"])
def test_every_template_opens_empty_with_gaps_and_saves_nothing(shift, slug):
    shift.begin(slug)
    client = client_of(dispatcher(slug))
    for template in templates_at(post(slug)):
        assert f"/new/{template}/" in client.get(f"/posts/{slug}/orders/").text
        page = client.get(f"/posts/{slug}/orders/new/{template}/", follow=True)
        assert (page.status_code, "aria-invalid" in page.text) == (200, False)
    assert not Draft.objects.exists()


def test_what_is_typed_is_kept_through_every_refusal(desk, draft):
    typed = TYPED | {"own:text": ["Saját\0."], "own:after": ["0"], "action": "issue"}
    refused = desk.post(draft, typed | {"train": "x"})
    assert refused.status_code == 422
    assert "A vonatszámot így írja" in refused.text
    assert "nem nyomtatható" in refused.text
    assert "Álljon meg &lt;b&gt;itt&lt;/b&gt;." in desk.get(draft).text
    for password, cause in (("", "írja be a jelszavát"), ("rossz", "nem egyezik")):
        assert cause in desk.post(draft, TYPED | {"action": "issue", "password": password}).text
    unread = desk.post(draft, TYPED | {"action": "issue", "password": PASSWORD})
    assert (unread.status_code, PASSWORD in unread.text) == (409, False)
    assert PASSWORD not in str(Draft.objects.get().request)
    assert not Order.objects.exists()


def test_a_form_posted_twice_issues_once_and_a_different_one_is_not_taken_for_it(desk, draft):
    signed = {
        "action": "issue",
        "password": PASSWORD,
        "seen": seen_in(desk.post(f"{draft}preview/", TYPED)),
    }
    answers = [desk.post(draft, TYPED | signed) for _twice in range(2)]
    assert {answer.url for answer in answers} == {address(Order.objects.get()), desk.get(draft).url}
    other = desk.post(draft, TYPED | signed | {"tasks": "Más szöveg."})
    assert (other.status_code, "Más szöveg." in other.text) == (409, True)
    assert "már kiállították" in desk.post(f"{draft}preview/", TYPED).text
    assert not Draft.objects.exists()


def test_a_draft_prints_on_trial_and_can_be_discarded(desk, draft):
    assert desk.post(draft, TYPED | {"action": "pdf"}).content.startswith(b"%PDF")
    assert draft in desk.get("/posts/szajol/orders/").text
    desk.post(draft, TYPED | {"action": "discard"})
    assert not Draft.objects.exists()


def test_szajol_asks_martfu_and_sees_the_order_delivered(shift, desk, draft):
    asking = TYPED | {"action": "pass", "to_post": "martfu"}
    assert "Diktálja le neki" in desk.post(draft, asking).text
    shift.begin("martfu")
    assert "kiállításra vár" in desk.post(draft, asking, follow=True).text
    assert "másik szolgálati helyen" in desk.post(f"{draft}preview/", TYPED).text

    martfu, there = client_of(dispatcher("martfu")), draft.replace("szajol", "martfu")
    assert there in martfu.get("/posts/martfu/").text
    signed = {"action": "issue", "password": PASSWORD, "seen": seen_in(martfu.get(there))}
    martfu.post(there, Draft.objects.get().request["values"] | {"template": "free-text"} | signed)
    order = Order.objects.get(post="martfu")
    assert order.issued.values["ordered_by_name"] == dispatcher("szajol").name
    deliver(order)
    assert 'data-status="delivered"' in desk.get("/posts/szajol/").text


def test_every_print_is_logged_and_gives_the_same_bytes(shift, desk):
    order = issue("szajol", "free-text")
    assert desk.get(address(order, "file/")).url == address(order)
    reader = client_of(inspector("szajol"))
    for client in (desk, desk, reader):
        assert client.post(address(order, "print/"), follow=True).content == file_of(order)
    prints = [(one.book_id, one.content["count"]) for one in history_of(order).prints]
    assert prints == [("szajol.order", 1), ("szajol.order", 2), ("system", 3)]
    shift.at("+11")
    assert desk.get(address(order, "file/")).url == address(order)


def test_nobody_else_reads_a_posts_orders(desk, draft):
    order = issue("szajol", "free-text")
    desk.post(f"{draft}preview/", TYPED)
    strangers = [person("idegen", "martfu"), person("gazda", "szajol", role=Role.ADMINISTRATOR)]
    for client in map(client_of, strangers):
        for path in ("/posts/szajol/orders/", address(order), address(order, "file/"), draft):
            assert client.get(path).status_code == 404
        for path in (address(order), address(order, "print/"), draft, f"{draft}preview/"):
            assert client.post(path, TYPED).status_code == 404
    assert Client().get(address(order)).url.startswith("/accounts/login/")
    assert client_of(inspector("szajol")).post(draft, TYPED).status_code == 403


def test_the_list_finds_an_order_by_word_train_or_code(desk):
    order = issue("szajol", "free-text", train="7210", tasks="Fénysorompó.")
    issue("szajol", "free-text", train="55902")
    for sought in ("fenysorompo", "7210", order.code.lower()):
        found = desk.get("/posts/szajol/orders/", {"q": sought}).context["histories"]
        assert [history.order for history in found] == [order]


def test_a_wrong_receipt_keeps_what_was_typed(desk):
    order = issue("szajol", "free-text")
    answer = desk.post(address(order), {"key": "k", "receiver": "Átvevő", "delivered_at": "x"})
    assert (answer.status_code, 'value="Átvevő"' in answer.text) == (422, True)


def test_the_check_page_needs_no_login_and_names_nobody(desk):
    order = issue("szajol", "free-text", tasks="Hívja a pályamestert.")
    deliver(order)
    write("szajol", "note")

    def check(code):
        answer = Client().get("/check/", {"code": code})
        assert not re.search(
            "szolgálattevő\\)|Próba mozdonyvezető|pályamestert|/posts/", answer.text
        )
        return answer.status_code, re.search(r'data-verdict="([\w-]+)"', answer.text)[1]

    as_read_aloud = order.code.replace("-", " ").replace("0", "o").replace("1", "l").lower()
    assert check(as_read_aloud) == (200, "genuine")
    assert order.label in Client().get(f"/check/{order.code}/").text
    withdrawal = issue("szajol", "free-text", replaces=order.label)
    assert check(order.code) == (200, "withdrawal-undelivered")
    deliver(withdrawal)
    assert check(order.code) == (200, "withdrawn")
    assert check("00000-00000") == check("<b>") == (404, "unknown")


def test_a_withdrawal_starts_from_the_train_and_route_of_its_order(desk):
    order = issue("szajol", "free-text", train="7210", **{"from": "tiszatenyo", "to": "martfu"})
    deliver(order)
    write("szajol", "fault", asset="as-42")
    write("szajol", "fault", asset="as-63")
    link = re.search(r'href="([^"]+)">Visszavonás', desk.get(address(order)).text)[1]
    page = desk.get(link, follow=True)
    made = page.context["order"]
    assert (made.blanks.trains, made.blanks.replaced, made.errors) == (["7210"], order, {})
    assert re.findall(r"AS \d+", made.text) == ["AS 63"]
    assert f"Ezzel visszavonja ezt a rendelkezést: {order.label}." in page.text


def test_an_order_left_undelivered_for_days_is_still_held_against_the_books(shift, desk):
    order = issue("szajol", "light-vehicle")
    shift.at("+3000")
    write("szajol", "fault", asset="as-42")
    (change,) = client_of(dispatcher("szajol")).get(address(order)).context["stale"].changes
    assert "AS 42" in change.text


def test_an_undelivered_order_is_cancelled_on_its_page_with_a_reason(desk):
    order = issue("szajol", "free-text")
    assert ">Visszavonás<" not in desk.get(address(order)).text
    refused = desk.post(f"{address(order)}cancel/", {"key": "k", "reason": " "})
    assert (refused.status_code, list(refused.context["cancel_form"].errors)) == (422, ["reason"])
    page = desk.post(f"{address(order)}cancel/", {"key": "k", "reason": "elírás"}, follow=True)
    assert 'data-status="cancelled"' in page.text
    assert "Kézbesítettem" not in page.text
