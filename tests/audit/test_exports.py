import hashlib
from unittest import mock

import pytest
from django.core.files.storage import default_storage
from django.db import connection

from tests.audit.bundles import behind_the_triggers
from tests.storage.choosing import DATABASE, use_storage
from tests.support.shifts import new_key, person, write
from vulog import clock
from vulog.audit import tasks
from vulog.audit.bundle import selection
from vulog.audit.exports import actions, jobs
from vulog.audit.exports.actions import cancel_export, open_export, request_export
from vulog.audit.models import Export, exports_folder
from vulog.audit.verify_audit import verify
from vulog.ledger.models import Record
from vulog.refusals import Invalid, NotAllowed, Stale
from vulog.storage.models import Piece


@pytest.fixture
def ask(morning, reader):
    def ask(key=None, **parts):
        return request_export(person=reader, asked={"post": "also"}, key=key or new_key(), **parts)

    return ask


@pytest.fixture
def worker(monkeypatch):
    """Runs at once what is sent. tests/audit/test_served.py has the real one."""
    monkeypatch.setattr(tasks.make_export, "delay", tasks.make_export)


@pytest.fixture
def at_each_batch(monkeypatch):
    monkeypatch.setattr(selection, "BATCH", 2)
    monkeypatch.setattr(jobs, "REPORT_EVERY_SECONDS", 0)
    read = selection.Selection._read
    return lambda act: monkeypatch.setattr(
        selection.Selection, "_read", lambda *arguments: (act(), read(*arguments))[1]
    )


def status_of(export):
    export.refresh_from_db()
    return export.status


def test_a_small_export_needs_no_worker_and_is_logged_with_its_hash(ask, reader):
    export = ask()
    with open_export(person=reader, export=export) as file:
        digest = hashlib.sha256(file.read()).hexdigest()
    asked, made = Record.objects.filter(book="system", kind__startswith="export").order_by("number")
    assert (asked.author, asked.text) == (reader, "Export kérése: Alsó. Teljes napló")
    assert (made.content["request"], made.content["sha256"]) == (asked.ref, digest)
    assert verify(export.path).established


def test_a_retry_exports_once(ask):
    assert ask(key="one") == ask(key="one")
    assert Record.objects.filter(kind="export").count() == 1


def test_a_large_export_is_a_job_and_is_not_offered_before_it_is_whole(
    ask, reader, worker, monkeypatch, django_capture_on_commit_callbacks
):
    monkeypatch.setattr(actions, "MADE_AT_ONCE_UP_TO", 6)
    with django_capture_on_commit_callbacks(execute=True):
        export = ask()
        with pytest.raises(Stale):
            open_export(person=reader, export=export)
    assert status_of(export) == "done"
    tasks.make_export(str(export.pk))
    assert Record.objects.filter(kind="export-made").count() == 1


def test_progress_is_reported(ask, at_each_batch):
    seen = []
    at_each_batch(lambda: seen.append(Export.objects.get().percent))
    assert ask().percent == 100
    assert seen == [0, 28, 56, 84]


def test_cancelling_stops_the_work_and_leaves_no_file(ask, reader, at_each_batch):
    batches = []
    at_each_batch(lambda: batches.append(cancel_export(person=reader, export=Export.objects.get())))
    assert ask().status == "cancelled"
    assert len(batches) == 1
    assert not list(exports_folder().iterdir())


def test_cancelling_at_the_last_moment_leaves_no_file(ask, reader, at_each_batch, monkeypatch):
    at_each_batch(lambda: cancel_export(person=reader, export=Export.objects.get()))
    monkeypatch.setattr(jobs, "REPORT_EVERY_SECONDS", 3600)
    assert ask().status == "cancelled"
    assert not list(exports_folder().iterdir())


def test_a_job_lost_with_the_broker_is_resumed(ask, morning, worker):
    export = ask(xlsx=True)
    morning.at("+1")
    tasks.resume_exports()
    assert status_of(export) == "done"


def test_a_killed_workers_job_is_resumed_and_its_litter_removed(ask, morning, worker):
    export = ask(xlsx=True)
    Export.objects.update(status="running", run=1, touched_at=clock.now())
    (litter := exports_folder() / f".{export.pk}.1.zip.abc").mkdir(parents=True)
    morning.at("+4")
    tasks.resume_exports()
    assert (status_of(export), litter.exists()) == ("running", True)
    morning.at("+2")
    tasks.resume_exports()
    assert status_of(export) == "done"
    assert list(exports_folder().iterdir()) == [export.path]


def test_a_job_that_keeps_killing_workers_is_given_up(ask, morning, worker):
    export = ask(xlsx=True)
    Export.objects.update(status="running", run=jobs.RUNS_AT_MOST)
    morning.at("+6")
    tasks.resume_exports()
    assert (status_of(export), export.failure) == ("failed", "interrupted")


def test_files_expire(ask, morning):
    export = ask()
    morning.at("2026-03-10 06:00")
    tasks.resume_exports()
    assert (status_of(export), export.path.exists()) == ("expired", False)


@pytest.mark.parametrize("storage", [DATABASE, "django.core.files.storage.InMemoryStorage"])
def test_another_host_hands_it_out_and_removes_it(ask, reader, morning, settings, storage):
    use_storage(settings, storage)
    export = ask()
    assert not list(exports_folder().iterdir())
    settings.DATA_DIR = settings.DATA_DIR.with_name("second host")
    tasks.resume_exports()
    with open_export(person=reader, export=export) as file:
        assert hashlib.sha256(file.read()).hexdigest() == export.sha256
    morning.at("2026-03-10 06:00")
    tasks.resume_exports()
    assert default_storage.listdir("exports") == ([], [])


def test_one_that_an_earlier_release_left_in_the_folder_is_served(ask, reader, morning, settings):
    export = ask()
    use_storage(settings, DATABASE)
    tasks.resume_exports()
    with open_export(person=reader, export=export) as file:
        assert hashlib.sha256(file.read()).hexdigest() == export.sha256
    morning.at("2026-03-10 06:00")
    tasks.resume_exports()
    assert not export.path.exists()


def test_a_late_cancel_leaves_nothing_in_the_database(ask, reader, at_each_batch, settings):
    use_storage(settings, DATABASE)
    at_each_batch(lambda: cancel_export(person=reader, export=Export.objects.get()))
    with mock.patch.object(jobs, "REPORT_EVERY_SECONDS", 3600):
        assert ask().status == "cancelled"
    assert not Piece.objects.exists()


def test_a_failure_names_its_cause(ask, data_dir):
    data_dir.mkdir()
    exports_folder().write_text("in the way")
    assert ask().failure == "storage"
    exports_folder().unlink()
    with behind_the_triggers():
        Record.objects.filter(book="also.traffic", number=7).update(canonical="{")
    assert ask().failure == "record"
    assert not list(exports_folder().iterdir())


def test_only_its_owner_gets_it_and_only_while_the_grant_lasts(ask, reader):
    done, queued = ask(), ask(xlsx=True)
    for action in (open_export, cancel_export):
        with pytest.raises(NotAllowed):
            action(person=person("masik", "also"), export=done)
    reader.posts.remove("also")
    with pytest.raises(NotAllowed):
        open_export(person=reader, export=done)
    tasks.make_export(str(queued.pk))
    assert (status_of(queued), queued.failure) == ("failed", "rights")


def test_too_much_to_print_and_too_many_at_once_are_refused(ask, monkeypatch):
    monkeypatch.setattr(actions, "PRINTED_UP_TO", 6)
    with pytest.raises(Invalid, match="PDF legfeljebb 6"):
        ask(pdf=True)
    for _number in range(actions.UNFINISHED_AT_MOST):
        ask(xlsx=True)
    with pytest.raises(Stale):
        ask()


def test_an_export_holds_no_transaction_while_it_reads(committed_db, at_each_batch):
    write("also", "shift-begin")
    in_transaction = []
    at_each_batch(lambda: in_transaction.append(connection.in_atomic_block))
    export = request_export(person=person("also"), asked={}, key=new_key())
    assert (export.status, in_transaction) == ("done", [False])
