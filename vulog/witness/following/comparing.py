"""A server can show two histories to two witnesses, until one is held against the other."""

from pathlib import Path
from zipfile import ZipFile, is_zipfile

from vulog.ledger.keys import fingerprint_of
from vulog.witness.following.alarms import difference, mail_alarms, raise_alarm
from vulog.witness.following.bundle import WitnessBundle
from vulog.witness.following.copy import Copy, Unusable
from vulog.witness.following.rounds import Outcome
from vulog.witness.statements import CheckpointFile, checkpoint_file


def compare(copy: Copy, path: Path) -> Outcome:
    """With another witness's bundle, or with any checkpoint file."""
    outcome = Outcome()
    if is_zipfile(path):
        with ZipFile(path) as archive:
            _with_bundle(copy, WitnessBundle(archive, []), outcome)
    else:
        _with_heads(copy, path, outcome)
    if not (outcome.alarms or outcome.notes):
        raise Unusable(f"{path} is about no book that this witness holds.")
    mail_alarms(copy)
    return outcome


def _with_bundle(copy: Copy, other: WitnessBundle, outcome: Outcome) -> None:
    for book in sorted(set(other.lengths) & set(copy.heads())):
        pairs = zip(copy.rows(book), other.rows(book), strict=False)
        if parting := next((pair for pair in pairs if pair[0].hash != pair[1].hash), None):
            ours, theirs = parting
            text = difference(book, ours, theirs.canonical, f"witness {other.signer}'s")
            evidence = {
                "witnessed.jsonl": (r.as_in_a_bundle for r in copy.rows(book, ours.number - 1)),
                "other.jsonl": (r.as_in_a_bundle for r in other.rows(book, ours.number - 1)),
            }
            outcome.alarms.append(raise_alarm(copy, book, text, evidence, seen=theirs.hash))
        else:
            common = min(other.lengths[book], copy.head_of(book)[0])
            outcome.notes.append(f"{book} is the same up to {common} as {other.signer} saw it.")


def _with_heads(copy: Copy, path: Path, outcome: Outcome) -> None:
    try:
        heads = CheckpointFile.model_validate_json(path.read_bytes()).checkpoints
        are_signed = all(head.says and head.is_by(head.key) for head in heads)
    except ValueError as error:
        raise Unusable(f"{path} is neither a bundle nor a checkpoint file.") from error
    if not are_signed:
        raise Unusable(f"{path} does not match its signatures.")
    for head in heads:
        book, length, signer = head.says.book, head.says.length, fingerprint_of(head.key)
        if (ours := copy.row(book, length)) is None:
            if 0 < (held := copy.head_of(book)[0]) < length:
                outcome.silence = "some books could not be compared; compare the other way too"
                outcome.notes.append(f"{book} ends at {held} here, and at {length} for {signer}.")
        elif ours.hash == head.says.head:
            outcome.notes.append(f"{book} is the same up to {length} as {signer} saw it.")
        else:
            text = f"{book} is forked: {signer} saw another book up to {book}/{length}."
            evidence = {"other-head.json": [checkpoint_file([head])]}
            outcome.alarms.append(raise_alarm(copy, book, text, evidence, seen=head.says.head))
