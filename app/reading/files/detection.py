"""Tells the formats apart, and from typed text, by marks that only one of them has."""

import re
from typing import Literal

from app.model.lazy import regex
from app.reading.files import cplex, lindo, lingo, lp_solve, mathprog
from app.reading.files.tokens import SENSE, blank_comments

Kind = Literal["mps", "cplex", "lindo", "lp_solve"]
Language = Literal["lingo", "mathprog"]

# A space within a line. Each pattern is anchored or bounded, so that a search takes linear time.
_S = r"[^\S\n]"
_FLAGS = re.IGNORECASE | re.MULTILINE

MPS = regex(rf"^{_S}*ROWS{_S}*\n(?:(?:\*[^\n]*|{_S}*)\n){{0,50}}{_S}*(?:[NLGE]{_S}+[^\s<>=]|COLUMNS{_S}*$)", _FLAGS)
MPS_END = regex(rf"^{_S}*(?:COLUMNS|ENDATA){_S}*$", _FLAGS)

OPENS = regex(rf"\s*({SENSE})(?![\w.])", re.IGNORECASE)
SUBJECT_TO = regex(r"(?<![\w.])(?:subject\s+to|such\s+that|s\.t|st)(?!\w)", re.IGNORECASE)
END = regex(rf"(?<!\S)end{_S}*$", _FLAGS)
# LaTeX puts a command straight after its backslash, and no comment at the start of a line.
CPLEX_COMMENT = regex(rf"^{_S}*\\(?:[ *]|problem name|encoding)(?![^\n\\]*[\\&])|^{_S}*\\\*.*\*\\", _FLAGS)
CPLEX_SECTION = regex(rf"^{_S}*(?:generals?|gen|general constraints|binaries|semi-continuous|semis?|sos){_S}*$", _FLAGS)
CPLEX_HABIT = regex(rf"(?<!\.)(?<!\bto)(?<!\bst):|\\|\[|^{_S}*(?:bounds?|binary|bin|integers?|int){_S}*$", _FLAGS)
LINDO_TAIL = regex(r"(?<!\S)end\s+(?:free|gin|inte?|integer|slb|sub|qcp|title|leave)\b", re.IGNORECASE)
LINDO_HABIT = regex(rf"(?<!\S)!|^{_S}*(?:title\b|with{_S}*$|[\w.]+{_S}*\))", _FLAGS)

LP_SOLVE_OPENS = regex(rf"\s*+(?:{SENSE}\s*:|(?!{SENSE}\b))[^;<>=:]*;", re.IGNORECASE)
LP_SOLVE_MARK = regex(
    r";\s*(?:int|bin|binary|free|sec|sin|sos[12]?)\s+[^\W\d]|:\s*[<>]|(?<![\w.])1e\+?0?30\b", re.IGNORECASE
)
LP_SOLVE_DECLARATION = r"(?i)(?<=;)\s*(?:int|bin|binary|free|sec|sin|sos[12]?)\s[^;]*"

# What textbooks and students write, and no solver reads as they mean it.
TYPED = regex(
    rf"[,≤≥−–·×∈∞₀-₉]|(?<!\S)#|(?<![\w.])[0-9.]+{_S}*[/(]|(?<=[\w)])/[0-9]|(?<![\w)])\(|\bs\.a\b|\bsujeit[oa]\b"
    rf"|\A\s*{SENSE}\b[\s:]*\w+(?:\([^()]*\))?{_S}*=|\b(?:non-?negative|unrestricted|urs|livres?|inteir[oa]s?)\b",
    re.IGNORECASE,
)
TYPED_KIND = regex(rf"\w{_S}+(?:integers?|binary){_S}*;?{_S}*$", _FLAGS)
TYPED_FREE = regex(rf"\w{_S}+free{_S}*;?{_S}*$", _FLAGS)
HEADS_SIGNS = regex(rf"^{_S}*(?:bounds?|with)\b", _FLAGS)
INDICES = r"(?<=\w)(?:\[[^\s\[\]]*\]|\([^\s()]*\))"

# A statement starts the text, or follows a semicolon.
_START = r"(?:\A|;)\s*+"
MATHPROG_VARIABLE = regex(rf"{_START}var\s++[^\W\d]\w*+\s*+(?:[;{{]|,?\s*+(?:[<>:]?=|integer\b|binary\b))")
MATHPROG_ROW = regex(rf"{_START}(?:(?:m(?:ax|in)imi[sz]e|s\.t\.|subj(?:ect)?\s+to)\s*+)?[^\W\d]\w*+\s*+[:{{]")
LINGO_FUNCTION = regex(r"(?i)(?<!\w)@(?:gin|bin|free|bnd|for|sum|semic|sos[123])\s*+\(|\bendsets\b|\benddata\b")
LINGO_OBJECTIVE = regex(rf"(?i){_START}(?:model\s*+:\s*+)?(?:\[\w++\]\s*+)?(?:max|min)\s*+=")
LINGO_HABIT = regex(rf"(?i)\A\s*+model\s*+:|(?:{_START}|^{_S}*+)(?:!|\[[^\W\d]\w*+\])|;\s*+end\s*+\Z", re.MULTILINE)
LACKS_TIMES = regex(rf"(?<![\w.])[0-9.]++{_S}*+(?![eE][-+]?[0-9])(?:[^\W\d]|\()")
# LINGO has no lists of names, no decimal commas and no headings, and a line that ends a statement has its semicolon.
NOT_LINGO = regex(
    rf"[^\w\s.;\[\]()<>=+*/^-]|(?<![\w.])[^\W\d]\w*+{_S}++[^\W\d]|[\w)]{_S}*+\n\s*+(?!end\b)[\w(]|\bs\.[at]\b",
    re.IGNORECASE,
)


def language_of(text: str, filename: str | None) -> Language | None:
    """The modelling language of a text, if it has a mark of one. `max = 3x1 + 5x2; x1 <= 4;` has none."""
    suffix = (filename or "").lower().rpartition(".")[2]
    bare = blank_comments(text, mathprog.COMMENT)
    if MATHPROG_VARIABLE.search(bare) and MATHPROG_ROW.search(bare):
        return "mathprog"
    bare = blank_comments(text, lingo.COMMENT)
    if LINGO_FUNCTION.search(re.sub("#.*", "", bare)):
        return "lingo"
    is_marked = suffix in ("lng", "lg4") or LINGO_HABIT.search(text)
    if "!" not in text and LACKS_TIMES.search(bare):
        return None
    statements = re.sub(r"(?i)\A\s*+model\s*+:", "", bare)
    has_objective = LINGO_OBJECTIVE.search(bare) and ";" in bare
    return "lingo" if is_marked and has_objective and not NOT_LINGO.search(statements) else None


def kind_of(text: str, filename: str | None) -> Kind | None:
    """The solver's format of a text, or None if it is typed text."""
    suffix = (filename or "").lower().rpartition(".")[2]
    if MPS.search(text) and MPS_END.search(text):
        return "mps"
    if _is_lp_solve(text, suffix):
        return "lp_solve"
    as_cplex, as_lindo = blank_comments(text, cplex.COMMENT), blank_comments(text, lindo.COMMENT)
    ended = END.search(as_cplex) or END.search(as_lindo)
    if OPENS.match(as_cplex) and (
        (CPLEX_COMMENT.search(text) and (ended or SUBJECT_TO.search(as_cplex)))
        or (CPLEX_SECTION.search(as_cplex) and (ended or not _looks_typed(as_cplex)))
    ):
        return "cplex"
    if OPENS.match(as_lindo) and LINDO_TAIL.search(as_lindo):
        return "lindo"
    if not ended and suffix not in ("lp", "ltx"):
        return None
    in_lindo = suffix == "ltx" or LINDO_HABIT.search(text)
    bare = as_lindo if in_lindo else as_cplex
    opening = OPENS.match(bare)
    if not opening or ";" in bare or _looks_typed(bare):
        return None
    if not SUBJECT_TO.search(bare) and not (ended and re.search("(?i)bounds", bare)):
        return None
    if CPLEX_HABIT.search(bare) and not (in_lindo and ":" not in bare):
        return "cplex" if OPENS.match(as_cplex) else None
    return "lindo" if in_lindo or (suffix != "lp" and len(opening[1]) == 3) else "cplex"


def _is_lp_solve(text: str, suffix: str) -> bool:
    bare = blank_comments(text, lp_solve.COMMENT)
    if not LP_SOLVE_OPENS.match(bare) or not (suffix == "lp" or "/*" in text or LP_SOLVE_MARK.search(bare)):
        return False
    if re.search(r";\s*sos[12]?\s", bare, re.IGNORECASE):
        return True
    statements = re.sub(LP_SOLVE_DECLARATION, "", bare)
    return not (_looks_typed(statements) or SUBJECT_TO.search(statements))


def _looks_typed(bare: str) -> bool:
    if TYPED_FREE.search(bare) and not HEADS_SIGNS.search(bare) and not LINDO_TAIL.search(bare):
        return True
    return bool(TYPED.search(re.sub(INDICES, "", bare)) or TYPED_KIND.search(bare))
