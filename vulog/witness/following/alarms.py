"""Each alarm is a folder of evidence, which is written once and mailed once."""

import json
import logging
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path

from django.conf import settings
from django.core.mail import send_mail

from vulog import clock
from vulog.ledger import canonical
from vulog.witness.following.copy import Copy, written
from vulog.witness.statements import Row

logger = logging.getLogger(__name__)


@dataclass(frozen=True)
class Alarm:
    text: str
    folder: Path

    def __str__(self) -> str:
        return f"ALARM: {self.text} The evidence is in {self.folder}"


def raise_alarm(
    copy: Copy, about: str, text: str, evidence: Mapping[str, Iterable[bytes]], *, seen: str = ""
) -> Alarm:
    """`seen` tells apart two alarms of the same words. `evidence` is read only for a new one."""
    folder = copy.folder / "alarms" / f"{about}-{canonical.digest(text + seen)[:12]}"
    folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    # The words come first: a server that falls silent now must not get out of the alarm.
    words = [f"{text}\nNoticed at {clock.stamp(clock.now())}.\n".encode()]
    for name, chunks in {"alarm.txt": words, **evidence}.items():
        if not (folder / name).exists():
            with written(folder / name) as file:
                file.writelines(chunks)
    return Alarm(text, folder)


def difference(book: str, ours: Row, theirs: str | None, whose: str) -> str:
    """`theirs` is the text that stands in the place of our record, if any does."""
    ref = f"{book}/{ours.number}"
    if theirs is None:
        return f"{book} was rewritten: {whose} book lacks record {ref}."
    if _recorded_at(theirs) in (_recorded_at(ours.canonical), None):
        return f"{book} was rewritten: the first record that differs in {whose} book is {ref}."
    return f"{book} is forked: from {ref} on, {whose} book has other records."


def mail_alarms(copy: Copy) -> None:
    """What could not be sent is tried again in the next round."""
    for words in sorted(copy.folder.glob("alarms/*/alarm.txt")):
        text, receipt = words.read_text(), words.with_name("mailed")
        body = f"{text}\nServer: {copy.recall().source}\nThe evidence is in {words.parent}\n"
        if not receipt.exists() and mail(f"ALARM: {text.partition(': ')[0]}", body):
            receipt.touch()


def mail(subject: str, body: str) -> bool:
    if not can_mail():
        return False
    try:
        send_mail(f"[vulog witness] {subject}", body, None, settings.WITNESS_EMAILS)
    except (OSError, ValueError) as error:
        logger.error("the witness could not send its e-mail: %s", error)
        return False
    return True


def can_mail() -> bool:
    return bool(settings.WITNESS_EMAILS and settings.EMAIL_HOST)


def _recorded_at(text: str) -> object:
    try:
        return json.loads(text)["recorded_at"]
    except (ValueError, LookupError, TypeError, RecursionError):
        return None
