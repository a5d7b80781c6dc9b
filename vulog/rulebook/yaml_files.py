"""Reads YAML so that every complaint names the file, the line and the cause."""

import re
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any, TypeVar

import yaml
from pydantic import BaseModel, ValidationError

Model = TypeVar("Model", bound=BaseModel)
Where = Sequence[str | int]


class BrokenFile(Exception):
    """One or more faults in YAML files, a line each."""

    def __init__(self, problems: Iterable[str]) -> None:
        self.problems = list(problems)
        super().__init__("\n".join(self.problems))


class _Loader(getattr(yaml, "CSafeLoader", yaml.SafeLoader)):  # type: ignore[misc]
    """YAML 1.1 would read 14:25 as 865, section 3.10 as 3.1 and `on` as true."""

    yaml_implicit_resolvers: dict[str, Any] = {}

    def construct_mapping(self, node: yaml.MappingNode, deep: bool = False) -> Any:
        seen = set()
        for key, _value in node.value:
            if str(key.value) in seen:
                raise yaml.MarkedYAMLError(
                    problem=f"'{key.value}' is given twice", problem_mark=key.start_mark
                )
            seen.add(str(key.value))
        return super().construct_mapping(node, deep)


for _tag, _pattern, _first in (
    ("bool", "true|false", list("tf")),
    ("int", "0|[1-9][0-9]*", list("0123456789")),
    ("null", "null|~|", ["n", "~", ""]),
    ("merge", "<<", ["<"]),
):
    _Loader.add_implicit_resolver(
        f"tag:yaml.org,2002:{_tag}", re.compile(f"(?:{_pattern})$"), _first
    )


class YamlFile:
    def __init__(self, path: Path) -> None:
        self.path = path
        try:
            loader = _Loader(path.read_bytes())
            self._root = loader.get_single_node()
            self.content: Any = loader.construct_document(self._root) if self._root else None
        except OSError as error:
            raise BrokenFile([f"{path}: {error.strerror}"]) from error
        except yaml.MarkedYAMLError as error:
            line = error.problem_mark.line + 1 if error.problem_mark else 1
            raise BrokenFile([f"{path}:{line}: {error.problem}"]) from error
        except yaml.YAMLError as error:
            raise BrokenFile([f"{path}: not readable text; save it as UTF-8"]) from error
        if not isinstance(self.content, dict):
            raise BrokenFile([f"{path}:1: expected keys and values"])

    def read(self, model: type[Model]) -> Model:
        return self.validate(model, self.content)

    def validate(self, model: type[Model], content: object, under: Where = ()) -> Model:
        try:
            return model.model_validate(content)
        except ValidationError as error:
            raise BrokenFile(
                self.problem((*under, *fault["loc"]), fault["msg"].removeprefix("Value error, "))
                for fault in error.errors()
            ) from error

    def problem(self, where: Where, cause: str) -> str:
        return f"{self.path}:{self._line_of(where)}: {'.'.join(map(str, where))}: {cause}"

    def _line_of(self, where: Where) -> int:
        """The line of the deepest step of the path that the file has."""
        node, line = self._root, 0
        for step in where:
            if isinstance(node, yaml.MappingNode):
                found = [pair for pair in node.value if pair[0].value == str(step)]
            elif isinstance(node, yaml.SequenceNode) and isinstance(step, int):
                found = [(item, item) for item in node.value[step : step + 1]]
            else:
                found = []
            if not found:
                break
            line, node = found[0][0].start_mark.line, found[0][1]
        return line + 1
