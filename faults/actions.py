"""What can be done to a fault. Each action writes one entry through `record_entry`.

They raise what `record_entry` raises. A `fault` is a reference such as "szajol.fault/12".
"""

from collections.abc import Mapping, Sequence
from typing import Any, Unpack

from django.utils.translation import gettext as _

from faults import duties
from faults.attachments import Upload, describe_files
from faults.models import Fault
from faults.selectors import fault_at, fault_items, faults_of, of_asset, still_open
from vulog.ledger.entry import Annex, File, Role
from vulog.ledger.models import StoredFile
from vulog.logbook.entries import attempt_at, preview_entry, record_entry
from vulog.logbook.state.shifts import require_on_duty
from vulog.logbook.submission import Options, Submission, Written
from vulog.network.locking import line_locked
from vulog.network.models import Person, Post
from vulog.refusals import Invalid, Refusal, Stale

Values = Mapping[str, Any]


class AlreadyOpen(Refusal):
    """The asset has an open fault. Use `join_fault`, or report again as `separate`."""

    def __init__(self, faults: Sequence[Fault]) -> None:
        self.faults = list(faults)
        super().__init__(_("Ennek a berendezésnek már van nyitott hibája."))


def report_fault(
    *,
    author: Person,
    post: Post,
    values: Values,
    key: str,
    separate: bool = False,
    **options: Unpack[Options],
) -> Written:
    entry: dict[str, Any] = {"author": author, "post": post, "duty": duties.FAULT, "values": values}
    with line_locked(post.line_id):
        if not separate and not _is_retry(Submission(**entry, **options), key):
            require_on_duty(author, post)
            draft = preview_entry(**entry, **options).draft
            if draft.role == Role.OWN and not draft.errors and "asset" in draft.values:
                same = still_open(post, of_asset(fault_items(post), draft.values["asset"]))
                if faults := faults_of(post, same):
                    raise AlreadyOpen(faults)
        return record_entry(**entry, key=key, **options)


def join_fault(
    *, author: Person, post: Post, fault: str, values: Values, key: str, occurred_at: str = ""
) -> Written:
    """Logs a further report under an open fault."""
    return _write(author, post, duties.FURTHER_REPORT, values, key, fault, occurred_at)


def log_call(
    *, author: Person, post: Post, fault: str, values: Values, key: str, occurred_at: str = ""
) -> Written:
    return _write(author, post, duties.CALL, values, key, fault, occurred_at)


def update_fault(
    *,
    author: Person,
    post: Post,
    fault: str,
    seen: str,
    values: Values,
    key: str,
    occurred_at: str = "",
) -> Written:
    """`seen` is the `Fault.version` that the writer looked at; if it is old, raises `Stale`."""
    return _write(author, post, duties.UPDATE, values, key, fault, occurred_at, seen=seen)


def restore_fault(
    *,
    author: Person,
    post: Post,
    fault: str,
    seen: str,
    values: Values,
    key: str,
    occurred_at: str = "",
) -> Written:
    """`values` must answer `restriction_remains`. `seen` is as in `update_fault`."""
    return _write(author, post, duties.RESTORED, values, key, fault, occurred_at, seen=seen)


def lift_restriction(
    *, author: Person, post: Post, fault: str, values: Values, key: str, occurred_at: str = ""
) -> Written:
    """Ends the restriction that the fault's restoration left."""
    return _write(author, post, duties.LIFTED, values, key, fault, occurred_at)


def attach_files(
    *, author: Person, post: Post, fault: str, files: Sequence[Upload], key: str, caption: str = ""
) -> Written:
    """The files commit with the record that holds their hashes."""
    described = describe_files(files)
    values = {"caption": caption.strip() or ", ".join(file.name for file in described)}
    with line_locked(post.line_id):
        written = _write(author, post, duties.ATTACHMENT, values, key, fault, "", files=described)
        for file in files:
            StoredFile.keep(file.content)
        return written


def _write(
    author: Person,
    post: Post,
    duty: str,
    values: Values,
    key: str,
    ref: str,
    occurred_at: str,
    *,
    seen: str | None = None,
    files: Sequence[File] = (),
) -> Written:
    entry: dict[str, Any] = {"author": author, "post": post, "duty": duty, "values": values}
    with line_locked(post.line_id):
        fault = fault_at(post, ref)
        if fault is None:
            raise Invalid({"fault": _("Ezen a szolgálati helyen nincs ilyen hiba.")})
        # A restriction is an item of its own, which the restoration opened.
        entry["item"] = (fault.item.closed_ref or ref) if duty == duties.LIFTED else ref
        entry |= {"occurred_at": occurred_at, "annex": Annex.stating(files=files).as_stored()}
        if not _is_retry(Submission(**entry), key):
            require_on_duty(author, post)
            _require_current(fault, duty, seen)
        return record_entry(**entry, key=key)


def _require_current(fault: Fault, duty: str, seen: str | None) -> None:
    if not fault.is_open and duty in (duties.FURTHER_REPORT, duties.UPDATE, duties.RESTORED):
        raise Stale(_("Ezt a hibát közben helyreállították. Amit beírt, nem került a könyvbe."))
    if seen is not None and seen != fault.version:
        raise Stale(
            _(
                "Ehhez a hibához közben újabb bejegyzés készült. Olvassa el, és ha amit beírt, "
                "továbbra is érvényes, küldje el újra."
            )
        )


def _is_retry(submission: Submission, key: str) -> bool:
    """A retry finds the books changed by its own first attempt, which must not refuse it."""
    return attempt_at(submission, key).earlier() is not None
