"""Who gets what at each address of the API."""

from tests.faults.acting import MENDED
from tests.security.access import (
    AT_THE_API,
    ON_DUTY,
    READERS,
    SIGNED_IN,
    STAFF,
    Access,
    File,
    Route,
    api_read,
    api_write,
    public,
)
from tests.security.books import FOR_THE_CREW, ON_THE_LINE, ORDER, PHOTO, PRIVATE
from tests.security.pages import FAULT, POSITION, RECEIPT
from tests.support.shifts import PASSWORD
from vulog.audit.filtering import PARAMETERS

FOR_READERS = api_read(READERS)
FOR_ANY_TOKEN = api_read(SIGNED_IN)
ON_DUTY_WRITES = api_write(ON_DUTY, off_duty=403, inspector=403)
PAGING = ("cursor", "limit")
NOTE = {"duty": "note", "values": {"text": "Új sor."}}
DRAFT = {"template": "free-text", "values": ORDER}
AT_POST, AT_FAULT = "posts/{post}", "posts/{post}/faults/szajol.fault/{fault}"
AT_CAB = f"{AT_POST}/orders/{{cab_order_code}}/cab"
INSPECTORS, WITNESSED = ("inspector", "other_inspector"), "witness/books/szajol"
FOR_THE_WITNESS = api_read(("inspector",))
FOR_THE_PHONE = Access(("crew",), AT_THE_API | {"crew": 200})


def endpoint(path, *access, **more):
    return Route(f"/api/v1/{path}", *access, by_token=True, **more)


def written(path, **sent):
    return endpoint(path, post=ON_DUTY_WRITES, sent=sent)


ENDPOINTS = [
    endpoint("openapi.json", FOR_ANY_TOKEN),
    endpoint("no-such-thing/", public(404), public(404), writes=False),
    endpoint("posts/", FOR_ANY_TOKEN),
    endpoint(f"{AT_POST}/duties/", FOR_READERS),
    endpoint(f"{AT_POST}/state/", FOR_READERS, shows=ON_THE_LINE),
    endpoint(f"{AT_POST}/runs/", FOR_READERS, query=("day",)),
    endpoint(f"{AT_POST}/runs.csv", FOR_READERS, query=("day",)),
    written(f"{AT_POST}/entries/", **NOTE),
    endpoint(f"{AT_POST}/entries/preview/", post=FOR_READERS, sent=NOTE, writes=False),
    written(f"{AT_POST}/inbox/{{owed}}/confirmation/"),
    endpoint("entries/", api_read(STAFF), query=(*PARAMETERS, *PAGING)),
    endpoint("entries/?post=szajol", FOR_READERS, shows=PRIVATE),
    endpoint("entries/?book=system", api_read(())),
    endpoint("entries/szajol.traffic/{note}/", FOR_READERS, shows=PRIVATE),
    endpoint("entries/system/1/", api_read(())),
    written("entries/szajol.traffic/{note}/correction/", values=NOTE["values"], reason="elírás"),
    written("entries/szajol.traffic/{note}/void/", reason="téves"),
    endpoint(
        f"{AT_POST}/wrong-numbers/",
        FOR_READERS,
        ON_DUTY_WRITES,
        {"records": ["szajol.traffic/{announced}"], "wrong": "7210", "right": "7212"}
        | {"reason": "elírás"},
    ),
    endpoint(
        f"{AT_POST}/wrong-numbers/szajol.traffic/{{announced}}/", FOR_READERS, query=("train",)
    ),
    endpoint("findings/", FOR_ANY_TOKEN, query=("post", "kind", "duty", "open", *PAGING)),
    endpoint("findings/{finding}/", FOR_READERS, shows="7213"),
    endpoint(
        "findings/{finding}/closing/",
        post=api_write(("inspector",), on_duty=403, off_duty=403),
        sent={"reason": "Tisztázva."},
    ),
    endpoint(
        f"{AT_POST}/faults/",
        FOR_READERS,
        ON_DUTY_WRITES,
        {"values": FAULT},
        query=("open", "asset", *PAGING),
        shows=ON_THE_LINE,
    ),
    endpoint(f"{AT_FAULT}/", FOR_READERS, shows=PRIVATE),
    written(f"{AT_FAULT}/reports/", values={"description": "most sem jó"}),
    written(f"{AT_FAULT}/calls/", values={"told": ["signalling-dispatcher"]}),
    written(f"{AT_FAULT}/updates/", values={"progress": "Úton a műszerész."}, seen="{version}"),
    written(f"{AT_FAULT}/restoration/", values=MENDED, seen="{version}"),
    written(
        f"{AT_POST}/faults/szajol.fault/{{restricted}}/lifting/", values={"lifted_by": "műszerész"}
    ),
    written(f"{AT_FAULT}/files/", files=File("a.png", PHOTO), caption=""),
    endpoint(f"{AT_FAULT}/files/{{sha256}}/", FOR_READERS, shows=PRIVATE),
    endpoint(f"{AT_POST}/order-templates/", FOR_READERS),
    endpoint(
        f"{AT_POST}/orders/",
        FOR_READERS,
        ON_DUTY_WRITES,
        DRAFT | {"seen": "{digest}", "password": PASSWORD},
        query=PAGING,
        shows=PRIVATE,
    ),
    endpoint(f"{AT_POST}/orders/preview/", post=FOR_READERS, sent=DRAFT, writes=False),
    endpoint(f"{AT_POST}/orders/{{code}}/", FOR_READERS, shows=PRIVATE),
    written(f"{AT_POST}/orders/{{code}}/delivery/", values={"receiver": "Mozdonyvezető"}),
    written(f"{AT_POST}/orders/{{delivered_code}}/delivery/void/", reason="téves"),
    endpoint(f"{AT_POST}/orders/{{code}}/changes/", FOR_READERS),
    written(f"{AT_POST}/orders/{{code}}/cancellation/", reason="téves"),
    endpoint(
        f"{AT_POST}/orders/start/",
        post=FOR_READERS,
        sent={"template": "free-text", "train": "7210"},
        writes=False,
    ),
    endpoint(f"{AT_POST}/orders/{{code}}/prints/", post=api_write(READERS)),
    endpoint(f"{AT_CAB}/", FOR_READERS, shows="/cab/"),
    written(f"{AT_POST}/orders/{{code}}/cab/access/"),
    written(f"{AT_CAB}/access/revocation/"),
    written(f"{AT_CAB}/phones/{{phone}}/decision/", admit=True),
    written(f"{AT_CAB}/sendings/"),
    written(f"{AT_CAB}/sendings/{{sending}}/recall/"),
    # No duty at this post is countersigned; tests/cab has one that is.
    endpoint(
        f"{AT_CAB}/countersignatures/",
        post=Access(ON_DUTY, ON_DUTY_WRITES.answers | {"on_duty": 422}),
        sent={"duty": "note"},
        writes=False,
    ),
    endpoint("crew/", FOR_THE_PHONE, shows=FOR_THE_CREW),
    endpoint("crew/code/", post=FOR_THE_PHONE, sent={"code": "{cab_code}"}, writes=False),
    endpoint("crew/position/", post=FOR_THE_PHONE, sent=POSITION | {"standing": True}),
    endpoint("crew/receipts/", post=FOR_THE_PHONE, sent=RECEIPT | {"items": [1]}),
    endpoint(
        "exports/",
        FOR_ANY_TOKEN,
        api_write(READERS, others=403),
        {"filter": {"post": ["szajol"]}},
        query=PAGING,
    ),
    endpoint("witness/heads/", api_read(INSPECTORS), query=("challenge",), shows=".traffic"),
    endpoint(f"{WITNESSED}.traffic/", FOR_THE_WITNESS, query=("after", "limit"), shows=PRIVATE),
    endpoint("witness/books/system/", api_read(())),
    endpoint(f"{WITNESSED}.traffic/{{note}}/rulebook/", FOR_THE_WITNESS),
    endpoint(f"{WITNESSED}.fault/{{attached}}/files/{{photo}}/", FOR_THE_WITNESS),
    endpoint(
        "witness/reports/",
        post=api_read(INSPECTORS, others=403),
        sent={"key": "ab" * 32, "checkpoints": [], "alarm": False},
        writes=False,
    ),
    endpoint("exports/{export}/", api_read(("inspector",))),
    endpoint("exports/{export}/cancellation/", post=api_write(("inspector",)), writes=False),
    endpoint("exports/{export}/file/", api_read(("inspector",)), shows="manifest.json"),
]
