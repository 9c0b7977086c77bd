"""Solvers' files: CPLEX LP, MPS, LINDO's text and lp_solve's, and LINGO's and MathProg's models.

`detection.py` tells the formats apart, each has a module that fills the problem of `model.py`, and `writing.py`
exports one. Start at `read_file_format`, below.
"""

import re
from dataclasses import replace

from app.model import limits
from app.model.errors import Notice, excerpt
from app.reading.draft import Reading
from app.reading.files.algebra import without_fences
from app.reading.files.cplex import read_cplex
from app.reading.files.detection import kind_of, language_of
from app.reading.files.lindo import read_lindo
from app.reading.files.lingo import read_lingo
from app.reading.files.lp_solve import read_lp_solve
from app.reading.files.mathprog import read_mathprog
from app.reading.files.mps import read_mps
from app.reading.files.writing import Format, export

__all__ = ["Format", "export", "read_file_format"]

READERS = {"cplex": read_cplex, "lindo": read_lindo, "lp_solve": read_lp_solve, "mps": read_mps}
LANGUAGES = {"lingo": read_lingo, "mathprog": read_mathprog}


def read_file_format(
    text: str, size: limits.Size, filename: str | None = None, as_stored: bool = False
) -> Reading | None:
    """None when the text bears the mark of no format, and so is typed text. The caller checks the text's size.

    >>> read_file_format("max: 3x; x <= 4; int x;", limits.SOLVE).problem.constraints
    ()
    >>> read_file_format("max: 3x; x <= 4;", limits.SOLVE) is None
    True
    """
    # DOS ended a file with Ctrl-Z.
    text = re.sub(r"\r\n?", "\n", text.removeprefix("\ufeff").rstrip("\x1a")).replace("\xa0", " ")
    # Version 0.1 knew no modelling language.
    if not as_stored and (reading := _read_model(text, size, filename)):
        return reading
    kind = kind_of(text, filename)
    if as_stored and kind in ("cplex", "mps"):
        return (read_cplex if kind == "cplex" else read_mps)(text, size, as_stored)
    return READERS[kind](text, size) if kind else None


def _read_model(text: str, size: limits.Size, filename: str | None) -> Reading | None:
    code, skipped = without_fences(text)
    if not (language := language_of(code, filename)):
        return None
    reading = LANGUAGES[language](code, size)
    notices = [Notice("outside-the-fence", {"names": excerpt(", ".join(map(str, skipped)), 80)})] * bool(skipped)
    return replace(reading, notices=(*reading.notices, *notices))
