"""One card for all the mismatches that come of one post having corrected a train's number."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from vulog.ledger.models import Record
from vulog.logbook.wrong_number import disagreements_at
from vulog.network.models import Post
from vulog.watch.contents import Raised
from vulog.watch.models import Finding


@dataclass(frozen=True)
class Misnumbered:
    partner: Post
    wrong: str
    right: str
    # One of this post's entries under the wrong number. None when it is the partner's turn.
    record: Record | None
    findings: list[Finding] = field(default_factory=list)


def misnumbered_at(post: Post, findings: Sequence[Finding]) -> list[Misnumbered]:
    mismatches = [f for f in findings if f.kind == Finding.Kind.MISMATCH and f.post_id == post.slug]
    cards = {
        (told.wrong, told.right): Misnumbered(told.partner, told.wrong, told.right, told.record)
        for told in (disagreements_at(post) if mismatches else ())
    }
    for finding in mismatches:
        stated = Raised.of(finding.raised_by.body).stated
        # A mismatch in anything else as well keeps its own card.
        if not (finding.source and finding.partner and len(stated) == 1):
            continue
        ((name, said),) = stated.items()
        if finding.source.written_as.fields[name].type != "train":
            continue
        mine, theirs = str(said[post.slug]), str(said[finding.partner.slug])
        if card := cards.get((mine, theirs)):
            card.findings.append(finding)
        elif finding.source.values.get(name) == theirs:
            awaited = Misnumbered(finding.partner, theirs, mine, None)
            cards.setdefault((theirs, mine), awaited).findings.append(finding)
    return list(cards.values())
