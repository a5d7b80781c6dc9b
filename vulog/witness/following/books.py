"""Holds one book against the server's signed head, and copies what is new."""

import hashlib
import re
from collections.abc import Iterator
from contextlib import suppress

from vulog.ledger import canonical
from vulog.ledger.entry import files_in, rulebook_of
from vulog.witness.following.alarms import Alarm, difference, raise_alarm
from vulog.witness.following.copy import Copy, Memory
from vulog.witness.following.source import Silent, Source
from vulog.witness.statements import BY_WITNESS, Row, SignedHead, Written, checkpoint_file


class _Broken(Exception):
    def __init__(self, number: int, fault: str) -> None:
        self.number, self.fault = number, fault


class FollowedBook:
    def __init__(self, copy: Copy, source: Source, memory: Memory, signed: SignedHead) -> None:
        self.copy, self.source, self.memory, self.signed = copy, source, memory, signed
        self.id, self.stated = signed.says.book, signed.says
        self.length, self.head = copy.head_of(self.id)

    def contradiction(self) -> Alarm | None:
        """Whether the server still has what the witness has seen, as far as its head tells."""
        if (at := self.memory.disputed.get(self.id)) and (alarm := self.reread(at - 1, at)):
            return alarm
        self.memory.disputed.pop(self.id, None)
        if self.stated.length > self.length:
            # The next record's link shows it.
            return None
        ours = self.copy.row(self.id, self.stated.length)
        if ours and ours.hash != self.stated.head:
            fault = "the server signs another head than that of the records that it shows"
            return self._trace(_Broken(self.stated.length, fault))
        if self.stated.length < self.length:
            first = self.stated.length + 1
            text = (
                f"{self.id} was shortened: the first record that is gone is {self.id}/{first}, "
                f"and the witness has seen {self.length}."
            )
            return self._alarm(text, first)
        return None

    def reread(self, after: int, last: int) -> Alarm | None:
        """An old record can be changed in place, under a head that stays the same."""
        last = min(last, self.length, self.stated.length)
        shown = self._servers_rows(after, last)
        for ours in self.copy.rows(self.id, after, last):
            theirs = next(shown, None)
            text = theirs.canonical if theirs and theirs.number == ours.number else None
            if not theirs or (text, theirs.hash) != (ours.canonical, ours.hash):
                self.memory.disputed[self.id] = ours.number
                words = difference(self.id, ours, text, "the server's")
                return self._alarm(words, ours.number, text or "")
        return None

    def extend(self, signed_before: SignedHead | None) -> Alarm | None:
        """New records count only together with the head that the server signed over them."""
        is_rekeyed = signed_before and signed_before.says.server != self.memory.pinned
        if self.stated.length > self.length or is_rekeyed:
            try:
                with self.copy.transaction():
                    self._copy_new_records()
                    self.copy.add_head(self._countersigned(), self.signed)
            except _Broken as broken:
                return self._trace(broken)
        return self._fetch_files()

    def _countersigned(self) -> SignedHead:
        head = (self.id, self.stated.length, self.stated.head)
        return SignedHead.of(self.copy.key, *head, occasion=BY_WITNESS, server=self.memory.pinned)

    def _copy_new_records(self) -> None:
        number, previous = self.length, self.head
        for row in self._servers_rows(number, self.stated.length):
            number += 1
            try:
                self._admit(row, number, previous)
            except (ValueError, LookupError, TypeError, AttributeError, RecursionError) as error:
                raise _Broken(number, "it is not in a format that this witness knows") from error
            previous = row.hash
        if number < self.stated.length:
            raise _Broken(number + 1, "the server signs it, but does not show it")
        if previous != self.stated.head:
            raise _Broken(number, "it is not the head that the server signs")

    def _admit(self, row: Row, number: int, previous: str) -> None:
        if row.number != number:
            raise _Broken(number, "it is missing")
        if canonical.digest(row.canonical) != row.hash:
            raise _Broken(number, "it does not match its hash")
        body = canonical.decode(row.canonical)
        if body["format"] != canonical.FORMAT or canonical.encode(body) != row.canonical:
            raise ValueError(row.number)
        written = Written.model_validate(body)
        if (written.book, written.number, written.previous) != (self.id, number, previous):
            raise _Broken(number, "it does not follow the one before it")
        self.copy.add(self.id, row)
        names = {file.sha256: False for file in files_in(body)}
        if rulebook := rulebook_of(body):
            names[rulebook] = True
        for name, is_rulebook in names.items():
            # They go into addresses, and into the names of a bundle's members.
            if not re.fullmatch(r"[\w-]+@[\w-]+" if is_rulebook else "[0-9a-f]{64}", name):
                raise ValueError(name)
            self.copy.need(name, self.id, number, is_rulebook=is_rulebook)

    def _fetch_files(self) -> Alarm | None:
        alarms = []
        for name, number, is_rulebook in self.copy.lacking(self.id):
            if is_rulebook:
                content = self.source.rulebook(self.id, number)
            else:
                content = self.source.file(self.id, number, name)
            if content is not None and (is_rulebook or hashlib.sha256(content).hexdigest() == name):
                self.copy.add_file(name, content)
                continue
            text = f"{self.id} has lost a file: {name} of {self.id}/{number} is gone or changed."
            alarms.append(raise_alarm(self.copy, self.id, text, {"server.file": [content or b""]}))
        return alarms[0] if alarms else None

    def _trace(self, broken: _Broken) -> Alarm:
        """The first difference may lie far back, since each hash covers all before it."""
        with suppress(Silent):
            if alarm := self.reread(0, self.length):
                return alarm
        text = f"{self.id} is broken: at record {self.id}/{broken.number}, {broken.fault}."
        return self._alarm(text, min(broken.number, self.length + 1))

    def _alarm(self, text: str, first: int, seen: str = "") -> Alarm:
        evidence = {
            "server-head.json": [checkpoint_file([self.signed])],
            "witnessed.jsonl": (row.as_in_a_bundle for row in self.copy.rows(self.id, first - 1)),
            "server.jsonl": self._servers_version(first),
        }
        return raise_alarm(self.copy, self.id, text, evidence, seen=seen)

    def _servers_version(self, first: int) -> Iterator[bytes]:
        """As much as the server gives before it falls silent."""
        with suppress(Silent):
            for row in self._servers_rows(first - 1, self.stated.length):
                yield row.as_in_a_bundle

    def _servers_rows(self, after: int, last: int) -> Iterator[Row]:
        while after < last and (page := self.source.records(self.id, after, last)):
            yield from page
            after = max(page[-1].number, after + len(page))
