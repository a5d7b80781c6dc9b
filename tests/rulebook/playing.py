"""Plays several rehearsals on one load of the rulebooks, each from empty books."""

from django.db import transaction

from vulog.rehearsal.outcome import unmet
from vulog.rehearsal.player import play
from vulog.rehearsal.script import read_script


def unmet_in(paths):
    """By the name of each rehearsal, what it expects in vain."""
    found = {}
    for path in paths:
        script = read_script(path)
        with transaction.atomic():
            found[path.stem] = list(unmet(script.expect, play(script)))
            transaction.set_rollback(True)
    assert found, "nothing was played"
    return {name: complaints for name, complaints in found.items() if complaints}
