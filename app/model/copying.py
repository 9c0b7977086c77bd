"""`dataclasses.replace` without running `__init__` again. A click copies its event five times."""

from typing import TYPE_CHECKING

__all__ = ["replace"]

if TYPE_CHECKING:
    from dataclasses import replace
else:

    def replace(value: object, /, **changes: object) -> object:
        """Only for a dataclass that holds nothing but its fields: no slots, cached properties or `__post_init__`."""
        copy = object.__new__(type(value))
        vars(copy).update(vars(value), **changes)
        return copy
