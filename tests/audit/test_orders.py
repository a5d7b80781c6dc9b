from datetime import date

from orders.actions.cancel import cancel_order
from tests.audit.bundles import bodies, bundle, members, table
from tests.orders.giving import deliver, issue
from tests.support.shifts import dispatcher, inspector, new_key
from vulog.audit.verify_audit import printed_head, verify
from vulog.ledger.models import StoredFile

POST, DAY = "kal-kapolna", date(2026, 3, 2)


def test_a_sealed_order_is_exported_with_its_delivery_of_the_next_day(shift, client):
    shift.begin(POST)
    shift.at("23:58")
    order = issue(POST, "verpelet")
    shift.at("00:03")
    deliver(order)
    path = bundle(posts=(POST,), first=DAY, last=DAY)

    kinds = [body["kind"] for body in bodies(path, f"records/{POST}.order.jsonl")]
    assert kinds == ["order", "order-delivery"]
    row = table(path, f"csv/{POST}.order.csv")[0]
    assert (row["Bejegyzés fajtája"], row["Állapot"]) == (
        "Írásbeli rendelkezés",
        "kézbesítve: 2. sor",
    )
    pdf = bytes(StoredFile.objects.get(pk=order.file.sha256).content)
    assert [content for name, content in members(path).items() if name[:6] == "files/"] == [pdf]
    head = printed_head("{book}/{number}={hash}".format(**dict(order.issued.heads[1])))
    assert "since the printed head" in str(verify(path, heads=[head]).established)

    client.force_login(inspector(POST), backend="vulog.accounts.sessions.PasswordBackend")
    assert f'data-ref="{POST}.order/2"' in client.get(f"/audit/records/{POST}.order/1/").text
    story = client.get(f"/audit/train/?train={order.record.train}").text
    assert all(f'data-ref="{POST}.{line}"' in story for line in ("order/1", "order/2", "traffic/2"))


def test_an_order_cancelled_in_the_office_is_told_apart_from_a_withdrawn_one(shift, client):
    shift.begin(POST)
    issue(POST, "free-text")
    second = issue(POST, "free-text", replaces="1")
    cancel_order(author=dispatcher(POST), order=second, reason="elírás", key=new_key())
    rows = table(bundle(posts=(POST,), first=DAY, last=DAY), f"csv/{POST}.order.csv")
    assert [(row["Bejegyzés fajtája"], row["Állapot"]) for row in rows] == [
        ("Írásbeli rendelkezés", "visszavonva: 3. sor"),
        ("Írásbeli rendelkezés", "érvénytelenítve: 4. sor"),
        ("Rendelkezés visszavonása", ""),
        ("Rendelkezés érvénytelenítése", ""),
    ]
    client.force_login(inspector(POST), backend="vulog.accounts.sessions.PasswordBackend")
    assert "Rendelkezés érvénytelenítése" in client.get(f"/audit/records/{POST}.order/4/").text
