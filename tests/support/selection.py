"""Which tests make up each pass of scripts/test, and in what order. docs/testing.md says why."""

from fnmatch import fnmatch
from pathlib import Path

import pytest

TESTS = Path(__file__).parents[1]

# `scripts/test --quick` runs these folders, without their `browser` and `served` tests.
CORE = ("faults", "ledger", "lines", "logbook", "network", "orders", "rulebook", "tables")

# These try many variations of rules, wording, paper or files, over queries that other tests run.
# All other tests of the database are repeated on PostgreSQL, so a new file is too.
SAME_ON_BOTH_ENGINES = (
    "accounts/test_certified_provider.py",
    "audit/test_verifier.py",
    "desk/test_every_duty.py",
    "faults/test_calls.py",
    "faults/test_pages.py",
    "faults/test_steps.py::test_a_slip_",
    "languages/",
    "lines/",
    "logbook/test_random_books.py*-1]",
    "operations/test_demo.py::test_the_demo_",
    "orders/test_appendix_4.py",
    "orders/test_last_word.py",
    "orders/test_paper.py",
    "orders/test_seal.py",
    "orders/test_worded_orders.py",
    "paper/test_import.py::test_a_file_of_the_stated_size",
    "printing/test_archival.py",
    "printing/test_long.py::test_a_long_",
    "printing/test_long.py::test_a_row_",
    "rehearsal/",
    "rulebook/first_release/",
    "rulebook/test_loading.py::test_a_broken_rulebook_is_named",
    "rulebook/test_manual.py",
    "security/test_throttling.py",
    "security/test_walk.py",
    "simulation/",
    "timetable/test_gtfs.py",
    "train_register/test_branch_lines.py",
    "train_register/test_sheets.py",
    "witness/test_following.py",
)


def pytest_addoption(parser):
    parser.addoption("--only", choices=["core", "postgresql"], help="see docs/testing.md")


@pytest.hookimpl(trylast=True)
def pytest_collection_modifyitems(config, items):
    if chosen := config.getoption("only"):
        is_wanted = {"core": _is_core, "postgresql": _is_repeated}[chosen]
        config.hook.pytest_deselected(items=[item for item in items if not is_wanted(item)])
        items[:] = filter(is_wanted, items)
    # The longest go first and the short ones fill the gaps, so that the workers end together.
    items.sort(key=lambda item: (not _has(item, "served"), not _has(item, "browser")))


def _is_core(item):
    return item.path.relative_to(TESTS).parts[0] in CORE and not _is_slow(item)


def _is_repeated(item):
    if _has(item, "postgresql"):
        return True
    uses_database = "django_db_setup" in item.fixturenames or _has(item, "django_db")
    is_the_same = any(fnmatch(item.nodeid, f"tests/{start}*") for start in SAME_ON_BOTH_ENGINES)
    has_threads = "committed_db" in item.fixturenames
    return uses_database and not _is_slow(item) and (has_threads or not is_the_same)


def _is_slow(item):
    return _has(item, "served") or _has(item, "browser")


def _has(item, marker):
    return item.get_closest_marker(marker) is not None
