"""Sentences and conditions: Jinja in its sandbox. Values are data, never read as a template."""

import re
from collections.abc import Callable, Collection, Iterator, Mapping
from functools import lru_cache
from typing import Any

from jinja2 import ChainableUndefined, Template, TemplateError, meta, nodes
from jinja2.sandbox import ImmutableSandboxedEnvironment

from vulog.rulebook.yaml_files import Where
from vulog.text.hungarian import article


def _with_article(phrase: object) -> str:
    return f"{article(str(phrase))} {phrase}"


def _capital(phrase: object) -> str:
    text = str(phrase)
    return text[:1].upper() + text[1:]


def _full_stop(phrase: object) -> str:
    text = str(phrase or "").rstrip()
    return text if not text or text[-1] in ".!?" else f"{text}."


class _Formulas(ImmutableSandboxedEnvironment):
    def getattr(self, obj: Any, attribute: str) -> Any:
        """A field named `clear` or `keys` comes before the mapping's method of that name."""
        if isinstance(obj, dict) and attribute in obj:
            return obj[attribute]
        return super().getattr(obj, attribute)


_jinja = _Formulas(
    undefined=ChainableUndefined, finalize=lambda value: "" if value is None else value
)
_jinja.filters.update(
    az=_with_article,
    Az=lambda phrase: _capital(_with_article(phrase)),
    capital=_capital,
    stop=_full_stop,
)


@lru_cache(maxsize=4096)
def _template(source: str) -> Template:
    return _jinja.from_string(source)


@lru_cache(maxsize=4096)
def _expression(source: str) -> Callable[..., Any]:
    return _jinja.compile_expression(source)


def render(source: str, terms: Mapping[str, Any]) -> str:
    return re.sub(" {2,}", " ", _template(source).render(terms)).strip()


def evaluate(source: str, terms: Mapping[str, Any]) -> Any:
    return _expression(source)(terms)


def holds(condition: str, terms: Mapping[str, Any]) -> bool:
    """An empty condition always holds."""
    return not condition or bool(evaluate(condition, terms))


@lru_cache(maxsize=4096)
def names_in(source: str) -> frozenset[str]:
    """The names that a template uses. Raises `jinja2.TemplateError` if it is malformed."""
    parsed = _jinja.parse(source)
    known_calls = all(
        call.name in (_jinja.filters if isinstance(call, nodes.Filter) else _jinja.tests)
        for call in parsed.find_all((nodes.Filter, nodes.Test))
        if isinstance(call, nodes.Filter | nodes.Test)
    )
    defines_nothing = all(
        isinstance(one, nodes.Output | nodes.If) for one in parsed.find_all(nodes.Stmt)
    )
    if known_calls and defines_nothing:
        return frozenset(name.name for name in parsed.find_all(nodes.Name)).difference(
            _jinja.globals
        )
    # This compiles the template, which takes far longer. Every start reads a thousand formulas.
    return frozenset(meta.find_undeclared_variables(parsed))


def name_problems(
    where: Where, expression: str, known: Collection[str]
) -> Iterator[tuple[Where, str]]:
    return formula_problems(where, "{{ " + expression + " }}" if expression else "", known)


def formula_problems(
    where: Where, template: str, known: Collection[str]
) -> Iterator[tuple[Where, str]]:
    try:
        yield from (
            (where, f"unknown name '{n}'") for n in sorted(names_in(template)) if n not in known
        )
    except TemplateError as error:
        yield where, str(error)
