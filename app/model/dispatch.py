"""Picks, from a list of functions, the one that is written for a value's type."""

from collections.abc import Callable
from functools import cache, singledispatch
from typing import Any, TypeVar

F = TypeVar("F", bound=Callable[..., Any])


def function_for(value: object, functions: tuple[F, ...]) -> F | None:
    """The one whose first parameter is annotated with the value's class, or else with its nearest base class.

    >>> def of_text(text: str) -> str: ...
    >>> def of_count(count: int) -> str: ...
    >>> function_for(True, (of_text, of_count)) is of_count, function_for(1.5, (of_text, of_count))
    (True, None)
    """
    found: F = _dispatcher(functions)(type(value))
    return None if found is _unlisted else found


def _unlisted(value: object) -> None: ...


@cache
def _dispatcher(functions: tuple[Callable[..., Any], ...]) -> Callable[[type], Any]:
    dispatcher = singledispatch(_unlisted)
    for function in functions:
        dispatcher.register(function)
    return dispatcher.dispatch
