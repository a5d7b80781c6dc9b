"""An invented line that no Python knows of."""

from pathlib import Path

from tests.rulebook.playing import unmet_in
from vulog.rulebook.loader import load_rulebooks

INVENTED = Path(__file__).parent / "invented"


def test_yaml_alone_gives_spacing_possessions_and_notices(db, settings):
    settings.RULEBOOK_DIRS = [*settings.RULEBOOK_DIRS, INVENTED]
    load_rulebooks()

    assert unmet_in(sorted(INVENTED.glob("twin-line/rehearsals/*.yaml"))) == {}
