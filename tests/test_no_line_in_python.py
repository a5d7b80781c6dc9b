"""What one instruction calls its duties, items, places and assets stands only in its folder."""

import ast
from collections import defaultdict
from pathlib import Path

from vulog.network.storing import GROUPS
from vulog.rulebook.folders import read_folders

ROOT = Path(__file__).parents[1]


def names_of_one_line():
    """A duty or a kind of item that several lines have is the product's own word."""
    lines, features = defaultdict(set), set()
    common, *folders = read_folders([ROOT / "fixtures"])
    for folder in folders:
        for name in (*folder.duties, *folder.spec.items):
            lines[name].add(folder.spec.line)
        features |= {folder.slug, folder.spec.line}
        if folder.network:
            features |= {slug for group in GROUPS for slug in getattr(folder.network, group)}
    own = {name for name, users in lines.items() if len(users) == 1}
    return features | (own - {*common.duties, *common.spec.items})


def strings_in_python():
    for package in ("vulog", "orders", "faults"):
        for path in (ROOT / package).rglob("*.py"):
            for node in ast.walk(ast.parse(path.read_text())):
                if isinstance(node, ast.Constant) and isinstance(node.value, str):
                    yield path.relative_to(ROOT).as_posix(), node.value


def test_no_name_of_one_line_stands_in_python():
    names = names_of_one_line()

    assert {"ketpo", "lock-in"} <= names
    assert {one for one in strings_in_python() if one[1] in names} == set()
