"""Who gets what at each address that a browser uses."""

from base64 import urlsafe_b64encode

from tests.security.access import (
    ON_DUTY,
    READERS,
    SIGNED_IN,
    STAFF,
    Access,
    File,
    Route,
    page,
    public,
)
from tests.security.books import ON_THE_LINE, ORDER, PHOTO, PRIVATE, TIMETABLE
from tests.security.visitors import EVERYONE
from tests.support.shifts import PASSWORD
from vulog.audit.filtering import PARAMETERS

KEY = {"key": "kulcs"}
FOR_READERS = page(READERS)
FOR_STAFF = page(STAFF)
FOR_INSPECTOR = page(("inspector",))
FOR_ADMINISTRATOR = page(("administrator",), others=403)
ADMINISTRATOR_SAVES = page(("administrator",), 302, others=403)
PERIOD = ("first", "last")


def on_duty_only(status, *, readers=403):
    return page(ON_DUTY, status, off_duty=readers, inspector=readers)


def confirmed(*rows):
    """An import's second step, which carries the previewed file."""
    return {"previewed": urlsafe_b64encode("\n".join(rows).encode()).decode(), "code_page": ""}


NOTE = KEY | {"duty": "note", "f-text": "Új sor.", "author": "{username}"}
NOTE |= dict.fromkeys(("occurred_at", "pressed_at", "partners", "item", "answers", "override"), "")
HANDOVER = KEY | {"incoming": "{relief}", "seen": "{matters}", "relief_reason": ""}
HANDOVER |= {"codes_passed": "true", "remarks": ""}
HANDOVER |= {"incoming_password": PASSWORD, "outgoing_password": PASSWORD}
DESK = [
    Route("/", page(SIGNED_IN, 302)),
    Route("/posts/", page(STAFF, administrator=302)),
    Route("/posts/{post}/", FOR_READERS, shows=PRIVATE),
    Route("/posts/{post}/poll/", FOR_READERS, query=("seen", "since", "register"), shows=PRIVATE),
    # The walk is over WSGI, which has no streams. tests/desk/test_stream.py has the rest.
    Route("/posts/{post}/stream/", page(READERS, 204), query=("since",)),
    Route("/posts/{post}/entries/", post=page(ON_DUTY, 201, others=403), sent=NOTE),
    Route(
        "/posts/{post}/preview/",
        post=FOR_READERS,
        sent=NOTE | {"line": "", "amends": ""},
        writes=False,
    ),
    Route("/posts/{post}/book/", FOR_READERS, query=("day", "book", "page"), shows=PRIVATE),
    Route("/posts/{post}/trains/", FOR_READERS, query=("day", "shift"), shows=PRIVATE),
    Route("/posts/{post}/trains.csv", FOR_READERS, query=("day", "shift")),
    Route("/posts/{post}/graph/", FOR_READERS, query=("day", "at", "hours")),
    Route("/posts/{post}/lines/traffic/{note}/", FOR_READERS, shows=PRIVATE),
    Route(
        "/posts/{post}/lines/traffic/{note}/amend/",
        FOR_READERS,
        on_duty_only(201),
        NOTE | {"reason": "elírás", "void": "", "countersigned_by": ""},
        shows=PRIVATE,
    ),
    Route(
        "/posts/{post}/lines/traffic/{announced}/wrong-number/?wrong=7210",
        FOR_READERS,
        on_duty_only(201),
        KEY
        | {"author": "{username}", "records": "{post}.traffic/{announced}", "right": "7212"}
        | {"reason": "elírás", "override": "", "countersigned_by": ""},
        query=("right", "partner"),
    ),
    Route("/posts/{post}/lines/traffic/{incident}/incident-sheet/", FOR_READERS, shows=PRIVATE),
    Route(
        "/posts/{post}/lines/traffic/{handover}/signed-correction/",
        on_duty_only(200, readers=302),
        on_duty_only(302, readers=302),
        KEY
        | {"codes_passed": "true", "remarks": "Más.", "occurred_at": "", "reason": "elírás"}
        | {"password_0": PASSWORD, "password_1": PASSWORD},
        shows=PRIVATE,
    ),
    # The two passwords sign a handover, so either party's browser will do.
    Route(
        "/posts/{post}/handover/",
        page(("on_duty", "off_duty"), inspector=302),
        page(("on_duty", "off_duty"), 302, inspector=302),
        HANDOVER,
    ),
    Route("/posts/{post}/registers/", page(READERS, 302)),
    Route("/posts/{post}/registers/attendance/", FOR_READERS, query=(*PERIOD, "words", "page")),
]

TYPED_ORDER = ORDER | {"template": "free-text", "own:text": "", "own:after": ""}
ORDERS = [
    Route("/posts/{post}/orders/", FOR_READERS, query=("q", "page", "train")),
    # It reads nothing, and only makes up a draft's address.
    Route("/posts/{post}/orders/new/free-text/", page(SIGNED_IN, 302), query=("train",)),
    Route(
        "/posts/{post}/orders/drafts/{draft}/",
        on_duty_only(200, readers=302),
        on_duty_only(302),
        TYPED_ORDER | {"action": "issue", "password": PASSWORD, "seen": "{digest}"},
        query=("template", "like", "amend", "train", "replaces"),
        shows=PRIVATE,
    ),
    Route(
        "/posts/{post}/orders/drafts/{draft}/preview/",
        post=on_duty_only(200, readers=200),
        sent={"template": "free-text", "train": "7212", "tasks": "Más.", "offer:mark": ""},
    ),
    Route(
        "/posts/{post}/orders/{order}/",
        FOR_READERS,
        on_duty_only(302),
        KEY | {"receiver": "Mozdonyvezető", "delivered_at": ""},
        shows=PRIVATE,
    ),
    Route(
        "/posts/{post}/orders/{delivered}/void-delivery/",
        post=on_duty_only(302),
        sent=KEY | {"reason": "téves", "seen": "", "countersigned_by": ""},
    ),
    Route(
        "/posts/{post}/orders/{order}/cancel/",
        post=on_duty_only(302),
        sent=KEY | {"reason": "téves"},
    ),
    Route("/posts/{post}/orders/{order}/print/", post=page(READERS, 302)),
    # Only the person on duty has logged a print.
    Route("/posts/{post}/orders/{order}/file/", on_duty_only(200, readers=302), shows="%PDF"),
    Route("/check/", public(), query=("code",)),
    Route("/check/{code}/", public(), shows="Valódi"),
]

FAULT = {"equipment": "Óra", "description": "áll", "kind": "other", "effect": "none"}
FAULTS = [
    Route("/posts/{post}/faults/", FOR_READERS, query=PERIOD, shows=ON_THE_LINE),
    Route("/posts/{post}/faults/book.pdf", FOR_READERS, shows="%PDF"),
    Route(
        "/posts/{post}/faults/new/",
        FOR_READERS,
        on_duty_only(302),
        KEY | FAULT | {"asset": "", "join": "", "occurred_at": ""},
        query=("asset",),
    ),
    Route("/posts/{post}/faults/statistics/", FOR_READERS, query=PERIOD),
    Route(
        "/posts/{post}/faults/szajol/{fault}/",
        FOR_READERS,
        on_duty_only(302),
        {"do": "attach", "attach-key": "k", "attach-caption": "", "files": File("a.png", PHOTO)},
        shows=PRIVATE,
    ),
    Route(
        "/posts/{post}/faults/szajol/{fault}/files/szajol/{attached}/{position}/",
        FOR_READERS,
        shows=PRIVATE,
    ),
    Route(
        "/posts/{post}/alarms/",
        FOR_READERS,
        on_duty_only(302),
        KEY | {"level": "yellow", "train": "45213", "axle": "3"},
        query=("page",),
        shows="45211",
    ),
    Route(
        "/posts/{post}/alarms/{alarm}/",
        FOR_READERS,
        on_duty_only(302),
        {"way": "{way}", "{way}-key": "k", "override": ""},
        shows="45211",
    ),
    Route("/posts/{post}/alarms/{alarm}/sheet.pdf", FOR_READERS, shows="%PDF"),
]

MARGIN = {"day": "2026. 03. 02.", "time": "0110", "written_by": "Éjszakás", "sheet": "1"}
PAPER = [
    Route(
        "/posts/{post}/paper/", FOR_READERS, page(READERS, 302), KEY | {"book": "fault", "count": 1}
    ),
    Route("/posts/{post}/paper/sheets/{sheet}.pdf", FOR_READERS, shows="%PDF"),
    Route("/posts/{post}/paper/open.pdf", FOR_READERS, shows="%PDF"),
    Route(
        "/posts/{post}/paper/transcribe/?duty=note",
        FOR_READERS,
        on_duty_only(302, readers=200),
        KEY | MARGIN | {"f-text": "Áramszünet.", "item": ""},
        query=("duty", *MARGIN),
    ),
    Route(
        "/posts/{post}/paper/import/",
        FOR_READERS,
        on_duty_only(302, readers=200),
        confirmed("Nap;Idő;Bejegyzés;Írta;Szöveg", "2026. 03. 02.;01:10;note;Éjszakás;Áramszünet."),
    ),
    Route("/posts/{post}/paper/sample.csv", FOR_READERS),
]

DAYS = ("from", "to")
AUDIT = [
    Route("/audit/", FOR_STAFF, query=(*PARAMETERS, "before")),
    Route("/audit/overview/", FOR_STAFF),
    Route("/audit/?post=szajol", FOR_READERS, shows=PRIVATE),
    Route("/audit/?book=system", page(())),
    Route("/audit/records/szajol.traffic/{note}/", FOR_READERS, shows=PRIVATE),
    Route("/audit/records/system/1/", page(())),
    Route("/audit/records/szajol.fault/{attached}/{sha256}", FOR_READERS, shows=PRIVATE),
    Route("/audit/pairs/", FOR_STAFF, query=("left", "right", *DAYS)),
    Route("/audit/pairs/?left=szajol&right=mezotur", page(())),
    Route("/audit/pairs/?left=szajol&right=tiszatenyo", FOR_INSPECTOR, shows=PRIVATE),
    Route("/audit/train/?train=7210", FOR_STAFF, query=("train", "from")),
    Route("/audit/moment/?at=2026-03-02+06:05", FOR_STAFF, query=("line", "at")),
    Route("/audit/report/", FOR_STAFF, query=("post", *DAYS)),
    Route("/audit/report/?post=szajol", FOR_READERS),
    Route("/audit/findings/", FOR_STAFF, query=("post", "kind", "all", "before")),
    Route("/audit/findings/?post=szajol", FOR_READERS, shows="7213"),
    Route(
        "/audit/findings/{finding}/close/",
        FOR_INSPECTOR,
        page(("inspector",), 302),
        KEY | {"reason": "Tisztázva."},
    ),
    Route(
        "/audit/inspect/{inspected}/",
        FOR_INSPECTOR,
        page(("inspector",), 302),
        KEY | {"findings": "Rendben.", "occurred_at": ""},
    ),
    Route("/audit/exports/", FOR_STAFF),
    Route(
        "/audit/exports/new/?post=szajol",
        FOR_READERS,
        page(READERS, 302),
        KEY,
        query=tuple(PARAMETERS),
    ),
    Route("/audit/exports/{export}/cancel/", post=page(("inspector",), 302), writes=False),
    Route("/audit/exports/{export}/download/", FOR_INSPECTOR, shows="manifest.json"),
    Route("/audit/checkpoints/", FOR_STAFF, query=("before",)),
    Route("/audit/checkpoints/newest.json", FOR_STAFF),
    Route("/audit/checkpoints/{checkpoint}.json", FOR_READERS, shows="szajol.traffic"),
    Route("/audit/verify_audit.py", FOR_STAFF),
]

PROFILE = KEY | {"form": "profile", "name": "Új", "role": "dispatcher", "email": "", "posts": []}
OFFICE = [
    Route("/office/", FOR_ADMINISTRATOR, query=("q", "page"), shows="valto"),
    Route(
        "/office/people/new/", FOR_ADMINISTRATOR, ADMINISTRATOR_SAVES, PROFILE | {"username": "uj"}
    ),
    Route("/office/people/{relief}/", FOR_ADMINISTRATOR, ADMINISTRATOR_SAVES, PROFILE),
    Route("/office/people/{relief}/unlock/", post=ADMINISTRATOR_SAVES, writes=False),
    Route("/office/people/{relief}/second-factor/", post=ADMINISTRATOR_SAVES, writes=False),
    Route(
        "/office/import/",
        FOR_ADMINISTRATOR,
        ADMINISTRATOR_SAVES,
        confirmed("username;name;role", "uj;Új;dispatcher"),
    ),
    Route("/office/import/sample.csv", FOR_ADMINISTRATOR),
    Route(
        "/office/timetable/",
        FOR_ADMINISTRATOR,
        ADMINISTRATOR_SAVES,
        {"file": File("a.csv", TIMETABLE), "line": "", "code_page": ""},
        writes=False,
    ),
    Route("/office/timetable/sample.csv", FOR_ADMINISTRATOR),
    Route(
        "/office/timetable/{timetable}/",
        FOR_ADMINISTRATOR,
        ADMINISTRATOR_SAVES,
        {"stop-szajol": "Szajol vá."},
        shows="7210",
        writes=False,
    ),
    Route("/office/timetable/{timetable}/import/", post=ADMINISTRATOR_SAVES, sent={"seen": "0"}),
    Route("/office/posts/", FOR_ADMINISTRATOR),
    Route(
        "/office/posts/{post}/",
        FOR_ADMINISTRATOR,
        ADMINISTRATOR_SAVES,
        KEY | {"form": "post", "on_paper": "on", "supervisor_email": ""},
    ),
    Route("/office/time-limits/", FOR_ADMINISTRATOR),
    Route(
        "/office/time-limits/{limit}/",
        FOR_ADMINISTRATOR,
        ADMINISTRATOR_SAVES,
        KEY | {"form": "limit", "minutes": 7},
    ),
    Route("/office/outbox/", FOR_ADMINISTRATOR, query=("page",)),
    Route("/office/system-book/", FOR_ADMINISTRATOR, query=("q", "page")),
    Route("/status/", FOR_ADMINISTRATOR),
    Route("/healthz", public()),
]

NEW_PASSWORD = dict.fromkeys(("new_password", "repeated"), "hajnali-személy-7210")
WITH_TEMPORARY = (*SIGNED_IN, "temporary")
ACCOUNTS = [
    Route(
        "/accounts/login/",
        public(),
        public(302),
        {"username": "mezotur", "password": PASSWORD, "code": "", "next": "/"},
        query=("next",),
        writes=False,
    ),
    Route("/accounts/logout/", post=public(302), sent={"next": ""}, writes=False),
    Route("/accounts/language/", public(302), public(302), {"language": "en"}, writes=False),
    Route(
        "/accounts/profile/",
        page(WITH_TEMPORARY),
        page(WITH_TEMPORARY, 302),
        NEW_PASSWORD | {"password": PASSWORD},
    ),
    Route(
        "/accounts/profile/second-factor/",
        page(SIGNED_IN),
        page(SIGNED_IN),
        {"password": PASSWORD, "code": "hibás"},
        writes=False,
    ),
    # Off until configured; tests/accounts signs in through a provider.
    Route("/accounts/openid/", public(404)),
    Route("/accounts/openid/callback/", public(404)),
    Route("/accounts/openid/code/", public(404)),
    Route("/api/v1/", page(SIGNED_IN)),
    Route(
        "/api/v1/tokens/",
        page(SIGNED_IN),
        page(STAFF, administrator=200),
        KEY | {"name": "próba", "password": PASSWORD},
    ),
    Route("/api/v1/tokens/{token}/revocation/", post=page(("on_duty", "administrator"), 302)),
]

AT_CAB = "/posts/{post}/orders/{cab_order}/cab"
CREW_SENDS = Access(("crew",), dict.fromkeys(EVERYONE, 403) | {"crew": 302})
POSITION = {"train": "7218", "place": "szajol", "standing": "yes"}
RECEIPT = {"sending": "{sending}", "text_sha256": "{text_hash}", "name": "Próba Vezető"}
CAB = [
    Route("/cab/", public(), query=("seen", "signed")),
    Route("/cab/offline/", public()),
    Route("/cab/worker.js", public()),
    Route("/posts/worker.js", public()),
    Route("/cab/enter/", post=public(422), sent={"code": "0000 0000 0000"}, writes=False),
    Route("/cab/position/", post=CREW_SENDS, sent=POSITION),
    Route("/cab/receipt/", post=CREW_SENDS, sent=RECEIPT | {"items": "1", "role": "driver"}),
    Route(f"{AT_CAB}/", FOR_READERS, shows="7218"),
    Route(f"{AT_CAB}/send/", post=on_duty_only(302), sent=KEY | {"place": ""}),
    Route("/posts/{post}/orders/{order}/cab/access/", post=on_duty_only(302), sent=KEY),
    Route(f"{AT_CAB}/access/revoke/", post=on_duty_only(302), sent=KEY),
    Route(f"{AT_CAB}/phones/{{phone}}/", post=on_duty_only(302), sent=KEY | {"decision": "admit"}),
    Route(f"{AT_CAB}/sendings/{{sending}}/recall/", post=on_duty_only(302), sent=KEY),
    # No duty at this post is countersigned; tests/cab has one that is.
    Route(f"{AT_CAB}/countersign/note/", page(READERS, 404), page(READERS, 404), KEY, writes=False),
]

PRINTS = [
    Route("/posts/{post}/prints/", post=page(READERS, 302), sent={"ticket": "{ticket}"}),
    Route("/posts/{post}/prints/{print}/", page(ON_DUTY), shows=PRIVATE),
    Route("/posts/{post}/prints/{print}/cancel/", post=page(ON_DUTY, 302), writes=False),
    Route("/posts/{post}/prints/{print}/file/", page(ON_DUTY), shows="%PDF"),
]

PAGES = [*DESK, *ORDERS, *CAB, *FAULTS, *PAPER, *PRINTS, *AUDIT, *OFFICE, *ACCOUNTS]
