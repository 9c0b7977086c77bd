"""Frozen values to and from JSON, with numbers as strings in lowest terms."""

from functools import cache
from typing import TYPE_CHECKING, Any, TypeVar

from app.model.numbers import Q

if TYPE_CHECKING:
    from cattrs import Converter

T = TypeVar("T")
Json = dict[str, Any]


@cache
def _converter() -> "Converter":
    # Every method names `Json`, and a solve that prints its steps converts nothing.
    from cattrs.preconf.json import make_converter

    converter = make_converter(detailed_validation=False, omit_if_default=False)
    converter.register_unstructure_hook(Q, str)
    converter.register_structure_hook(Q, lambda text, _: Q(text))
    # Most of a state is vectors, and the general way costs several calls for each number.
    converter.register_unstructure_hook_func(lambda kind: kind == tuple[Q, ...], lambda vector: [*map(str, vector)])
    converter.register_structure_hook_func(lambda kind: kind == tuple[Q, ...], lambda texts, _: tuple(map(Q, texts)))
    return converter


def to_json(value: object) -> Any:
    """
    >>> to_json({"x1": Q(-7, 2), "duals": (Q(3),)})
    {'x1': '-7/2', 'duals': ['3']}
    """
    if isinstance(value, dict):
        return {key: str(item) if type(item) is Q else to_json(item) for key, item in value.items()}
    if isinstance(value, (list, tuple)):
        return [str(item) if type(item) is Q else to_json(item) for item in value]
    return value if type(value) is str else _converter().unstructure(value)


def from_json(data: object, kind: type[T]) -> T:
    return _converter().structure(data, kind)
