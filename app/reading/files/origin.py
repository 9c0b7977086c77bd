"""Which program wrote an LP or MPS file. Each has its own way with the objective's sense and its constant."""

import re
from typing import Literal

from app.reading.files.portable import NEGATED, SIGNATURE

Writer = Literal["Pivô", "GLPK", "lp_solve", "CBC", "HiGHS"]

# At the start of a line. CBC and HiGHS sign no file, but each has habits of its own.
_MARKS: dict[Writer, str] = {
    "Pivô": rf"[*\\] {SIGNATURE}[ \t]*$",
    "GLPK": r"\* Format: +(?:Free|Fixed) MPS",
    "lp_solve": r"\*<meta creator='lp_solve",
    "CBC": r"N +OBJROW[ \t]*$|OBJROW:|(\S++) <= \S++\n \1 Free$",
    "HiGHS": r"RHS_V ",
}


def writer_of(text: str) -> Writer | None:
    """
    >>> writer_of("*<meta creator='lp_solve v5.5'>\\nROWS"), writer_of("ROWS")
    ('lp_solve', None)
    """
    return next((writer for writer, mark in _MARKS.items() if has_line(text, mark)), None)


def was_maximum(text: str) -> bool:
    """Whether a comment of Pivô's or lp_solve's says that a minimum stands for the maximum of its negative."""
    return has_line(text, rf"\* {NEGATED}[ \t]*$|\*<meta origsense='MAX'>")


def has_line(text: str, start: str) -> bool:
    return bool(re.search(rf"(?m)^[ \t]*+(?:{start})", text))
