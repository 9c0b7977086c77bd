"""What was assumed in turning a workbook into text. It is kept in the text, as comments that become notices."""

from collections.abc import Sequence
from dataclasses import replace

from app.model.errors import Notice, excerpt
from app.model.lazy import regex
from app.reading.draft import Reading

# How many cells a notice lists.
LISTED = 8
KINDS = (
    *("solver", "layout", "variables", "max", "min", "other-models", "target", "no-objective", "free", "non-negative"),
    *("relaxed", "not-stored", "constant", "saved", "rounded", "text", "differs", "unused"),
)
_NOTE = regex(rf"(?m)^# xlsx ({'|'.join(KINDS)}): ([^\r\n]{{1,400}})[^\r\n]*")
_SHEET_NOTE = regex(r"(?m)^# xlsx: \[([^\]\n]{1,50})\] \(\+ ([^\n]{1,300})\)(?=\r?$)")


def listed(items: Sequence[object]) -> str:
    return ", ".join(map(str, items[:LISTED])) + f" … +{len(items) - LISTED}" * (len(items) > LISTED)


def note(kind: str, about: Sequence[object]) -> str:
    """A comment line that lists what the note is `about`. Empty if that is nothing.

    >>> note("saved", ["B2", "C7"])
    '# xlsx saved: B2, C7\\n'
    """
    return f"# xlsx {kind}: {excerpt(listed(about), 399)}\n" if about else ""


def sheet_note(sheet: str, others: Sequence[str]) -> str:
    titles = excerpt(", ".join(map(excerpt, others)), 200)
    return f"# xlsx: [{excerpt(sheet).replace(']', ')')}] (+ {titles})\n" if others else ""


def without_notes(text: str) -> str:
    """Blanks the notes. Every line stays where it was."""
    return _NOTE.sub("", _SHEET_NOTE.sub("", text)) if "# xlsx" in text else text


def with_notices(reading: Reading, text: str) -> Reading:
    notices = [Notice("table-sheet", {"sheet": one, "others": others}) for one, others in _SHEET_NOTE.findall(text)[:1]]
    notices += [Notice(f"workbook-{kind}", {"text": about}) for kind, about in dict(_NOTE.findall(text)).items()]
    return replace(reading, notices=(*notices, *reading.notices))
