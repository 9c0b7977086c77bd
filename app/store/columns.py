"""Column types that hold on PostgreSQL all that they hold on SQLite.

SQLite takes any length, any character and any JSON that Python writes, and sorts by code point. PostgreSQL's own
types refuse a NUL, an overlong string and `Infinity`, and sort by locale, so there every one of these is plain text.
"""

import json
import re
from typing import Any

from sqlalchemy import JSON, Dialect, String, Text, TypeDecorator
from sqlalchemy.types import TypeEngine

# A noncharacter: Unicode keeps it for a program's internal use.
_ESCAPE = "\uffff"


def compact_json(value: object) -> str:
    return json.dumps(value, separators=(",", ":"))


class _EscapedText(TypeDecorator[str]):
    impl = Text
    cache_ok = True

    def process_bind_param(self, value: str | None, dialect: Dialect) -> str | None:
        return value and value.replace(_ESCAPE, _ESCAPE * 2).replace("\0", f"{_ESCAPE}0")

    def process_result_value(self, value: str | None, dialect: Dialect) -> str | None:
        return value and re.sub(f"{_ESCAPE}([0{_ESCAPE}])", lambda found: found[1].replace("0", "\0"), value)


class _JsonText(TypeDecorator[Any]):
    impl = Text
    cache_ok = True

    def process_bind_param(self, value: object, dialect: Dialect) -> str:
        return compact_json(value)

    def process_result_value(self, value: str | None, dialect: Dialect) -> Any:
        return None if value is None else json.loads(value)


def string(length: int) -> TypeEngine[str]:
    """A string column of any length. `length` only says what is usual."""
    return String(length).with_variant(_EscapedText(), "postgresql")


TEXT = Text().with_variant(_EscapedText(), "postgresql")
DOCUMENT = JSON().with_variant(_JsonText(), "postgresql")
