"""One visit to the server: its key, every granted book, and the report back."""

import secrets
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import timedelta

from django.conf import settings

from vulog import clock
from vulog.witness.following.alarms import Alarm, mail, mail_alarms, raise_alarm
from vulog.witness.following.books import FollowedBook
from vulog.witness.following.copy import Copy, written
from vulog.witness.following.source import PAGE, Silent, Source, Unreachable
from vulog.witness.statements import Heads, checkpoint_file

WHOLE, ALARM, SILENT = 0, 1, 3


@dataclass
class Outcome:
    alarms: list[Alarm] = field(default_factory=list)
    # Why the server, or some of its books, could not be read.
    silence: str = ""
    notes: list[str] = field(default_factory=list)

    @property
    def status(self) -> int:
        return ALARM if self.alarms else SILENT if self.silence else WHOLE


class Round:
    """`trusted` is a fingerprint that the user knows from elsewhere. It replaces the pinned one."""

    def __init__(
        self, copy: Copy, source: Source, *, trusted: str = "", full: bool = False
    ) -> None:
        self.copy, self.source, self.trusted, self.full = copy, source, trusted, full
        self.memory, self.outcome = copy.recall(), Outcome()
        self._has_answered = False

    def run(self) -> Outcome:
        self.memory.source = self.source.url
        try:
            self._visit()
        except Silent as silence:
            self.outcome.silence = str(silence)
        self._mail_silence()
        self.copy.remember(self.memory)
        heads = self.copy.own_heads()
        with written(self.copy.folder / "heads.json") as file:
            file.write(checkpoint_file(heads))
        mail_alarms(self.copy)
        if self._has_answered:
            # It only feeds the server's pages, and these show it when a witness is not heard.
            with suppress(Silent):
                self.source.report(self.copy.key.public, heads, alarm=bool(self.outcome.alarms))
        return self.outcome

    def _visit(self) -> None:
        heads = self.source.heads(secrets.token_hex(16))
        self._has_answered = True
        is_the_server = self._recognise(heads)
        signed = self.copy.heads()
        shown = {one.says.book: one for one in heads.checkpoints}
        sound = []
        for book_id, head in sorted(shown.items()):
            book = FollowedBook(self.copy, self.source, self.memory, head)
            try:
                alarm = book.contradiction()
                if is_the_server and not alarm:
                    alarm = book.extend(signed[book_id][0] if book_id in signed else None)
            except Unreachable:
                raise
            except Silent as silence:
                # One book that fails must not leave those after it unwatched.
                self.outcome.silence = f"for {book_id}, {silence}"
                continue
            if alarm:
                self.outcome.alarms.append(alarm)
            if book_id not in self.memory.disputed:
                sound.append(book)
        self._reread(sound)
        self.memory.released -= set(shown)
        if withheld := sorted(set(signed) - set(shown) - self.memory.released):
            raise Silent(f"it no longer shows {', '.join(withheld)}")
        if not shown:
            raise Silent("it shows no book: the token's owner is granted no post")

    def _recognise(self, heads: Heads) -> bool:
        expected, newest = self.trusted or self.memory.pinned, heads.fingerprints[-1]
        if not heads.is_sound():
            text = "the server's signatures are false: its answer does not match its keys."
        elif expected and expected not in heads.fingerprints:
            text = (
                f"the server's key was replaced: {newest} is not {expected}, "
                "and no successor that it endorsed."
            )
        else:
            if newest != self.memory.pinned:
                self.outcome.notes.append(f"The server's key is now known as {newest}.")
                self.memory.pinned, self.memory.specimen = newest, heads.specimen
                self.copy.remember(self.memory)
            return True
        evidence = {"answer.json": [heads.model_dump_json().encode()]}
        self.outcome.alarms.append(raise_alarm(self.copy, "key", text, evidence))
        return False

    def _reread(self, books: list[FollowedBook]) -> None:
        """A page of old records in each round, and so in time all of them."""
        start, after = ("", 0) if self.full else self.memory.reread
        left = sum(book.length for book in books) if self.full else PAGE
        for book in (book for book in books if book.id >= start):
            first = after if book.id == start else 0
            last = min(book.length, first + left)
            if alarm := book.reread(first, last):
                self.outcome.alarms.append(alarm)
            left -= max(0, last - first)
            if last < book.length:
                self.memory.reread = (book.id, last)
                return
        self.memory.reread = ("", 0)

    def _mail_silence(self) -> None:
        memory, now, url = self.memory, clock.now(), self.source.url
        if not self.outcome.silence:
            if memory.silence_mailed:
                memory.silence_mailed = not mail("The server answers again", f"{url} answers.\n")
            memory.last_whole_round = now
            return
        since = memory.last_whole_round = memory.last_whole_round or now
        patience = timedelta(minutes=settings.WITNESS_SILENCE_MINUTES)
        if now - since >= patience and not memory.silence_mailed:
            body = (
                f"{url} has not been read in full since {clock.stamp(since)}: "
                f"{self.outcome.silence}.\nThat is no sign of tampering, "
                "but what is written meanwhile is not witnessed.\n"
            )
            memory.silence_mailed = mail("The server is silent", body)
