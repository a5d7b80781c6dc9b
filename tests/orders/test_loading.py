import re
import shutil

import pytest

from orders.catalog.templates import templates_at
from tests.orders.giving import composed, issue
from tests.support.shifts import post
from vulog.rulebook.loader import load_rulebooks
from vulog.rulebook.yaml_files import BrokenFile

TEMPLATE = """\
title: Próba | Trial
fields:
  train:
clauses:
  - "{{ train | Az }} sz. vonat megáll."
example: {train: "1"}
"""


@pytest.fixture
def load(settings, tmp_path):
    """Loads the invented line alone, with one more template."""
    shutil.copytree(settings.RULEBOOK_DIRS[0] / "common", tmp_path / "common")
    shutil.copytree(settings.RULEBOOK_DIRS[-1] / "test-line", tmp_path / "test-line")
    (tmp_path / "test-line/orders").mkdir()

    def load_with(text):
        (tmp_path / "test-line/orders/trial.yaml").write_text(text)
        load_rulebooks([tmp_path])

    return load_with


def test_a_new_template_needs_only_its_file_and_an_order_keeps_its_version(
    shift, load, quick_print
):
    load(TEMPLATE)
    assert list(templates_at(post("also"))) == ["free-text", "supplement", "trial"]
    shift.begin("also")
    order = issue("also", "trial")
    load(TEMPLATE.replace("megáll", "áthalad"))
    assert composed("also", "trial").text == "1. Az 1 sz. vonat áthalad."
    assert order.record.text.endswith("1. Az 1 sz. vonat megáll.")
    assert "megáll" in order.template.source


def test_the_manuals_template_works(shift, load, settings):
    manual = (settings.BUNDLED_DIR / "docs/orders.md").read_text()
    load(re.search(r"```yaml\n(.*?)```", manual, re.DOTALL)[1])
    assert len(composed("also", "trial").items) == 2
    assert "2. A vonat 80 méterrel hosszabb" in composed("also", "trial", length_m=380).text


@pytest.mark.parametrize(
    ("right", "wrong", "problem"),
    [
        ("{{ train", "{{ trian", "trial.yaml:5: clauses.0: unknown name 'trian'"),
        ("| Az }}", "| Az }", "trial.yaml:5: clauses.0: unexpected"),
        ("  train:\n", "  train:\n  colour:\n", "trial.yaml:4: fields.colour"),
        ("  train:\n", "  train: {required: false}\n", "trial.yaml:2: fields: every order needs"),
        ("example:", "route: [also, sehol]\nexample:", "trial.yaml:6: route: unknown name 'sehol'"),
        ("example:", "hands_over: [train]\nexample:", "trial.yaml:6: hands_over"),
    ],
)
def test_a_broken_template_is_refused_with_its_file_line_and_cause(db, load, right, wrong, problem):
    with pytest.raises(BrokenFile) as broken:
        load(TEMPLATE.replace(right, wrong))
    assert problem in str(broken.value)
    assert "verpelet" in templates_at(post("kal-kapolna"))
