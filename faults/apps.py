from django.apps import AppConfig
from django.core import checks


class FaultsConfig(AppConfig):
    name = "faults"

    def ready(self) -> None:
        from faults.state import alarms, faults, numbers
        from faults.steps.loader import alarm_steps_are_sound, load_steps
        from vulog.logbook.signals import annex_wanted, record_applied, state_cleared
        from vulog.rulebook.loader import rulebooks_loaded

        checks.register(alarm_steps_are_sound)
        rulebooks_loaded.connect(load_steps)
        annex_wanted.connect(numbers.number_for)
        annex_wanted.connect(alarms.steps_for)
        for state in (faults, alarms):
            record_applied.connect(state.follow_record)
            state_cleared.connect(state.clear)
