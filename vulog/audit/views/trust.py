"""What an inspector takes away, so as not to have to trust the server later."""

from importlib.resources import files
from io import BytesIO

from django.http import FileResponse, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404
from django.views.decorators.http import require_safe

from vulog import clock
from vulog.audit.filtering import Territory
from vulog.audit.selectors import checkpoints_for, last_verification
from vulog.audit.views.frame import newest_first, page, workspace
from vulog.ledger.checkpoints import checkpoint_file, newest_of
from vulog.ledger.keys import KeyUnusable, fingerprint_of, signing_key


@require_safe
@workspace
def checkpoints(request: HttpRequest, territory: Territory) -> HttpResponse:
    try:
        fingerprints = [fingerprint_of(key) for key in reversed(signing_key().known)]
    except KeyUnusable:
        fingerprints = []
    found = checkpoints_for(territory.person).select_related("book__post")
    shown, pager = newest_first(request, found)
    faults = last_verification().faults
    own = [fault for book, fault in faults.items() if book.rpartition(".")[0] in territory.posts]
    context = {
        "fingerprints": fingerprints,
        "faults": own,
        "other_faults": len(faults) - len(own),
        "checkpoints": shown,
        **pager,
    }
    return page(request, "checkpoints", "checkpoints", context)


@require_safe
@workspace
def newest_checkpoints(request: HttpRequest, territory: Territory) -> FileResponse:
    content = checkpoint_file(newest_of(checkpoints_for(territory.person)))
    return _download(content, f"vulog-checkpoints-{clock.local(clock.now()):%Y%m%d-%H%M}.json")


@require_safe
@workspace
def one_checkpoint(request: HttpRequest, territory: Territory, checkpoint: int) -> FileResponse:
    found = get_object_or_404(checkpoints_for(territory.person), pk=checkpoint)
    name = f"vulog-checkpoint-{found.book_id}-{found.length}.json"
    return _download(checkpoint_file([found]), name)


@require_safe
@workspace
def verifier(request: HttpRequest, territory: Territory) -> FileResponse:
    return _download((files("vulog.audit") / "verify_audit.py").read_bytes(), "verify_audit.py")


def _download(content: bytes, name: str) -> FileResponse:
    return FileResponse(BytesIO(content), as_attachment=True, filename=name)
