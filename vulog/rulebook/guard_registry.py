"""The guards that a rulebook may name. Higher layers define them; the loader checks against it."""

import inspect
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from typing import Any, TypeVar, get_type_hints

from pydantic import BaseModel, create_model

from vulog.network.schema import Spec

Function = TypeVar("Function", bound=Callable[..., Iterable[Any]])


@dataclass(frozen=True)
class Guard:
    function: Callable[..., Iterable[Any]]
    parameters: type[BaseModel]
    lasting: bool

    def __call__(self, case: object, parameters: Mapping[str, Any]) -> Iterable[Any]:
        return self.function(case, **dict(self.parameters.model_validate(parameters)))


GUARDS: dict[str, Guard] = {}


def guard(*, lasting: bool = False) -> Callable[[Function], Function]:
    """Registers `one_train_in_motion` as `one-train-in-motion`.

    Its keyword-only arguments are the parameters that a rulebook gives. A `lasting` guard must
    hold for as long as the entry is in force, so corrections and voids are checked against it.
    """

    def register(function: Function) -> Function:
        hints = get_type_hints(function, include_extras=True)
        fields: dict[str, Any] = {
            name: (hints[name], ... if argument.default is argument.empty else argument.default)
            for name, argument in inspect.signature(function).parameters.items()
            if argument.kind is argument.KEYWORD_ONLY
        }
        parameters = create_model(function.__name__, __base__=Spec, **fields)
        GUARDS[function.__name__.replace("_", "-")] = Guard(function, parameters, lasting)
        return function

    return register
