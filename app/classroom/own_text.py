"""The instructor's own words: names, titles and statements."""

import re

from app.model.errors import N_, InputError, excerpt

LINE_LENGTH = 200
STATEMENT_LENGTH = 10_000
# No database, XML file or font takes these.
_UNPRINTABLE = re.compile(r"[\x00-\x08\x0b-\x1f\x7f\ud800-\udfff\ufffe\uffff]")


def checked_line(typed: str) -> str:
    return _within(" ".join(_UNPRINTABLE.sub(" ", typed).split()), LINE_LENGTH)


def checked_statement(typed: str) -> str:
    return _within(_UNPRINTABLE.sub("", typed).strip(), STATEMENT_LENGTH)


def checked_title(typed: str) -> str:
    if title := checked_line(typed):
        return title
    raise InputError("empty", N_("Give the set a title."))


def _within(text: str, limit: int) -> str:
    if len(text) > limit:
        message = N_("“{start}” is longer than {limit} characters.")
        raise InputError("too-large", message, start=excerpt(text), limit=limit)
    return text
