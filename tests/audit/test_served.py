from uuid import UUID

import pytest

from tests.served.visitor import Visitor
from tests.support.servers import wait_until

ASK = """
from vulog.audit.exports.actions import request_export
from vulog.logbook.entries import record_entry
from vulog.network.models import Person, Post
also = Person.objects.get(username="also")
post = Post.objects.get(slug="also")
record_entry(author=also, post=post, duty="shift-begin", values={}, key="a")
print(request_export(person=also, asked={}, key="b", pdf=True, xlsx=True).status)
"""


@pytest.mark.served
def test_the_slow_worker_makes_a_bundle_that_verifies(served):
    served.add_accounts({"also": ["also"]})
    assert served.python(ASK).strip() == "queued"
    wait_until(lambda: served.query("SELECT 1 FROM audit_export WHERE status = 'done'"), "export")
    ((export,),) = served.query("SELECT id FROM audit_export")
    with Visitor(served.url, "also", served.password) as visitor:
        download = visitor.get(f"/audit/exports/{UUID(str(export))}/download/")
    (path := served.folder / "bundle.zip").write_bytes(download.content)
    key = served.manage("signing_key").stdout.strip()
    assert "signed by the expected key" in served.manage("verify_audit", path, "--key", key).stdout
