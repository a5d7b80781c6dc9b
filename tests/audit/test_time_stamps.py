import io
import json
from base64 import b64decode

import pytest
from pyhanko.pdf_utils.reader import PdfFileReader

from orders.document import seal
from orders.selectors import file_of
from tests.audit.bundles import bundle
from tests.orders.giving import issue
from tests.support.time_stamping import Authority, serving
from vulog.audit.tasks import daily_audit
from vulog.audit.verify_audit import verify
from vulog.ledger.checkpoints import checkpoint_file
from vulog.ledger.models import Checkpoint


@pytest.fixture
def authority(tmp_path, settings, monkeypatch):
    monkeypatch.setattr(seal, "_outage", type(seal._outage)())
    with serving(Authority(tmp_path)) as served:
        settings.TSA_URL = served.url
        yield served


def signed():
    return json.loads(checkpoint_file(Checkpoint.objects.filter(occasion="daily")))["checkpoints"]


def signer_of(order):
    (signature,) = PdfFileReader(io.BytesIO(file_of(order))).embedded_signatures
    return signature.signer_info


def test_openssl_accepts_the_token_of_each_daily_checkpoint(morning, authority):
    daily_audit()

    assert signed()
    for one in signed():
        statement, token = one["statement"].encode(), b64decode(one["time_stamp"])
        assert authority.vouches_for(statement, token)
        assert not authority.vouches_for(statement + b" ", token)
    assert verify(bundle()).established


def test_checkpoints_are_signed_in_an_outage_and_stamped_after_it(morning, authority):
    authority.is_up = False
    daily_audit()
    assert {"time_stamp" in one for one in signed()} == {False}
    assert authority.asked == 1

    authority.is_up = True
    daily_audit()
    assert {"time_stamp" in one for one in signed()} == {True}


def test_openssl_accepts_the_token_in_an_orders_seal(shift, authority):
    shift.begin("szajol")
    signer = signer_of(issue("szajol", "free-text"))

    (attribute,) = signer["unsigned_attrs"]
    assert authority.vouches_for(signer["signature"].native, attribute["values"][0].dump())


@pytest.mark.parametrize("answer", [None, b"not a token"])
def test_an_outage_stops_no_order_and_delays_only_the_first(shift, authority, answer):
    shift.begin("szajol")
    authority.is_up, authority.reply_to = bool(answer), lambda _query: answer
    orders = [issue("szajol", "free-text", train=train) for train in ("7210", "7212")]

    assert [signer_of(order)["unsigned_attrs"].native for order in orders] == [None, None]
    assert authority.asked == 1
