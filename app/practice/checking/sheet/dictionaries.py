"""The dictionaries among a sheet's equations. Unlike a problem's, one may hold M, and need not be right."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from app.model.errors import N_, InputError
from app.practice.checking.boards import (
    BLANK,
    DICTIONARY,
    SIZE,
    StatedPivot,
    TypedBoard,
    TypedNumber,
    TypedRow,
    blank_error,
    key,
)
from app.practice.checking.sheet import cells
from app.practice.checking.sheet.aligned import BARS
from app.practice.checking.sheet.expected import Expected
from app.practice.checking.sheet.headers import numbers_run
from app.practice.checking.sheet.lines import SheetLine, TypedCell
from app.reading.reader import read_expression

_EQUATION = re.compile(
    r"(?:[-*•>] |\(?[0-9]{1,2}[.)] )?(?i:(?:max|min)[a-z]{0,6}\.?:? |s\. ?[ta]\.?:? |subject to:? |sujeito a:? )?"
    rf"[{BARS} ]*(-? ?[^\W\d_]\w*(?:'+|[+-])?)[{BARS} ]*=([^<>≤≥]+)"
)
_MARKED = re.compile(r"\[([^\[\]]+)\]")
GOALS = ("z", "w", "f", "ζ", "ξ", "obj")


@dataclass(frozen=True)
class TypedEquation:
    line: SheetLine
    label: str
    sum: str
    ratio: str = ""


def equation(line: SheetLine) -> TypedEquation | None:
    """The line as “name = sum”, if it is one. Of a chain of equals, only the last side counts."""
    match = _EQUATION.fullmatch(line.text)
    if match is None or sum(map(cells.is_number, (line.cells[j] for j in numbers_run(line.cells)))) > 2:
        return None
    right, *margin = re.split(f"[{BARS}]", match[2])
    *others, last = right.split("=")
    if any(re.search("[,;] ", side) for side in others):
        return None
    last = re.sub(r" \([0-9]{1,2}\)$|←.*", "", last.strip(" .,;")) if re.search(r"\w \(|←", last) else last
    return TypedEquation(line, match[1].replace(" ", ""), last.strip(" .,;"), "".join(margin[:1]))


def with_next_line(last: TypedEquation, line: SheetLine) -> TypedEquation | None:
    """The equation with this line added to its sum, if a long sum goes on there."""
    goes_on = re.match(r"[-+] ?[^=]*$", line.text) or (
        last.sum.endswith((" +", " -")) and re.fullmatch("[^=]+", line.text)
    )
    if not goes_on or line.number > last.line.number + 40 or re.search(r"[^\W\d_]{3} |[≤≥<>]", line.text + " "):
        return None
    return replace(last, sum=f"{last.sum} {line.text.strip(' .,;')}")


def is_objective(label: str, expected: Expected) -> bool:
    """Whether a label names the objective. Slacks are numbered, or are letters that objectives do not use."""
    name = key(label)
    if expected.is_known(name):
        return False
    named = name.startswith("-") or name.rstrip("'") in (*GOALS, key(expected.problem.objective_name))
    return named or not (name.rstrip("'")[-1].isdigit() or name in tuple("rstuv"))


def is_whole(equations: Sequence[TypedEquation], expected: Expected) -> bool:
    goals = sum(is_objective(each.label, expected) for each in equations)
    return goals > 0 and len(equations) - goals >= expected.height(len(equations))


def read_dictionary(equations: Sequence[TypedEquation], expected: Expected) -> TypedBoard | None:
    """The board, or None for scratch work, a list of values, or a dictionary in other variables such as the dual's."""
    kinds = [is_objective(each.label, expected) for each in equations]
    body = kinds.count(False)
    if not body or not 0 < sum(kinds) < 3 or body < expected.height(len(equations)) - 1:
        return None
    words = {word for each in equations for word in re.findall(r"[^\W\d_]\w*", each.sum)} - {"M"}
    mentioned = [*words, *(word.removeprefix("M") for word in words), *(each.label for each in equations)]
    if not words or (expected.before and not any(map(expected.is_known, mentioned))):
        return None
    if any(len(word) > 2 and word.isalpha() and not expected.is_known(word) for word in words):
        return None
    # A problem's statement may have constraints such as x3 = 4, and its standard form x1 = x1+ - x1-.
    is_stated = any(re.match("(?i)max|min", each.line.text) for each in equations)
    if is_stated and all(kind or not re.search(r"[^\W\d_]", e.sum) for e, kind in zip(equations, kinds, strict=True)):
        return None
    split = [key(change.variable.name) for change in expected.forms[0].substitutions if change.kind == "split"]
    if any(key(each.label) in split for each in equations):
        return None
    SIZE.check(body, len(words) // 2)
    labels = [each.label for each in equations]
    known = (
        *expected.conventions.variables,
        *expected.own_columns,
        *labels,
        *(expected.before.spellings.values() if expected.before else ()),
    )
    conventions = replace(expected.conventions, variables=tuple(name for name in known if name[0] != "-"))
    names: dict[str, str] = {}
    rows, pivots = list[TypedRow](), list[tuple[int, str]]()
    for each, is_goal in zip(equations, kinds, strict=True):
        at = TypedCell(each.sum, each.line.number, next((c.column for c in each.line.cells if c.text == "="), 0) + 2)
        if BLANK in each.sum:
            raise blank_error(at)
        try:
            terms = read_expression(_MARKED.sub(r"\1", each.sum), conventions, (at.line, at.column))
        except InputError:
            if is_whole(equations, expected):
                raise
            return None
        if key(each.label) in (key(name) for name in terms if name):
            message = N_("In a dictionary, {name} stands on the left of its own row and nowhere else.")
            raise at.error(message, name=each.label)
        names |= {key(name): name for name in terms if name}
        numbers = {name and key(name): TypedNumber(**vars(term)) for name, term in terms.items()}
        ratio = cells.ratio(replace(at, text=each.ratio), conventions)
        marked = re.findall(r"[^\W\d_]\w*['+-]*$", "".join(_MARKED.findall(each.sum)))
        pivots += [(len(rows), key(name)) for name in marked if key(name) in numbers]
        rows.append(TypedRow("objective" if is_goal else "basic", each.label, numbers, ratio=ratio))
    stated = StatedPivot(pivots[0] if len(pivots) == 1 else None)
    return TypedBoard(DICTIONARY, equations[0].line.number, names, tuple(rows), stated=stated)
