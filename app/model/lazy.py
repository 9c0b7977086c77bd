"""What is worked out only when it is first used."""

import functools
import re
from typing import TYPE_CHECKING

__all__ = ["cached_property", "regex"]

if TYPE_CHECKING:
    from functools import cached_property
    from re import compile as regex
else:

    class cached_property(functools.cached_property):
        """Without Python 3.11's lock, which all instances share: one request would hold up the others."""

        def __get__(self, instance: object, owner: type | None = None) -> object:
            if instance is None:
                return self
            value = instance.__dict__[self.attrname] = self.func(instance)
            return value

    class regex:
        """`re.compile`, for a module of many long patterns that most runs never use. Call its methods, not `re`'s."""

        def __init__(self, pattern: str, flags: int = 0) -> None:
            self.pattern, self._flags = pattern, flags

        def __getattr__(self, name: str) -> object:
            value = self.__dict__[name] = getattr(re.compile(self.pattern, self._flags), name)
            return value
