"""Reads work in matrix form, as Pivô prints it or as it is typed: B = (x3, x4), xB = (6, 4), λ = (0, 0), c1 = -1."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import takewhile
from typing import Literal

from app.model.errors import N_, InputError
from app.model.lazy import regex
from app.model.limits import check_time
from app.practice.checking.boards import BLANK, key
from app.practice.checking.sheet import prose
from app.practice.checking.sheet.cells import SheetLine, TypedCell, cell, is_number
from app.practice.checking.sheet.markup import sheet_lines
from app.practice.checking.sheet.work import BOARDS

# "row" is the dual simplex's row of B⁻¹N. "data" is a row of the partition, and "own-costs" its last.
Kind = Literal[
    "basis",
    "nonbasic",
    "partition",
    "data",
    "own-costs",
    "inverse",
    "values",
    "objective",
    "multipliers",
    "costs",
    "direction",
    "row",
    "step",
]
_NAME = r"[^\W\d_][\w']*(?:[+-](?!\w))?"
_LABELS: dict[Kind, str] = {
    "values": r"[xX]_?\{?B\}?",
    "nonbasic": r"[xX]_?\{?N\}?|N",
    "basis": r"B|(?i:base|basis|vb)",
    "multipliers": r"(?i:lambda|pi)|[λπupwy]",
    "direction": r"[dh]",
    "costs": r"ĉ_?N?|(?:ĉ|c'?)_?(?P<of>[0-9]+|[^\W\d_][0-9]+|\([^() ]+\))",
    "step": r"[εϵθ]|(?i:eps|epsilon|theta|step|passo)",
}
_STATEMENTS = {
    kind: regex(rf"(?<![\w*/^)])(?<!\bB )(?<!\bBT )(?<!\bB\^T )(?P<label>{label})(?: ?\^?T|')? ?=(?P<rest>.*)")
    for kind, label in _LABELS.items()
}
_GOAL = regex(rf"(?:[*•] |(?i:step|passo) [0-9.]+:? )?(?P<label>-?{_NAME})(?:\(x\))? ?=(?P<rest>.*)")
_INDICES = regex(r"\(([BN])1(?:[,;] ?\1[0-9]+)*\) ?= ?\(([0-9,; ]+)\)")
_LISTED = regex(rf"(?i)\b(?:base|basis|vb) ?: ?[({{\[]?({_NAME}(?:[,;] ?{_NAME})*)[)}}\]]?\.?$")
_INVERSE = regex(r"B\^?\(?-\^?1\)? ?= ?\[(.*)\]\.?")
_LATEX_VECTOR = regex(r"\\begin\{[pb]matrix\}([^$]{0,2000}?)\\end\{[pb]matrix\}")
_TITLE = regex(r"(?i)\bitera\w+ [0-9]+:")
# Brackets, and what parts one statement from the next.
_BREAK = regex(r"[()\[\]{}]|(?P<gap>[,;] |\.(?: |$)| (?:e|and|[→⇒<>≤≥]|[-=]>) )")
_GOES_ON = regex(r"[=+*→]|- [0-9(]")


@dataclass(frozen=True)
class Stated:
    """A vector, a list of names or a lone number. `names` are its entries' variables, and `of` what it belongs to."""

    kind: Kind
    line: int
    entries: tuple[TypedCell, ...]
    names: tuple[str, ...] = ()
    of: str = ""
    in_table: bool = False


@dataclass
class Iteration:
    """All that is written at one basis. A variable given by its column's number is named by that number."""

    line: int
    basis: tuple[str, ...]
    nonbasic: tuple[str, ...] = ()
    stated: list[Stated] = field(default_factory=list)
    # The lines that hold no vector.
    words: list[SheetLine] = field(default_factory=list)

    def has(self, *kinds: Kind) -> bool:
        return any(each.kind in kinds for each in self.stated)

    @property
    def is_worked(self) -> bool:
        return self.has("values", "multipliers", "costs")


@dataclass(frozen=True)
class MatrixWork:
    iterations: tuple[Iteration, ...]
    # The line from which on the sheet is a proof or a sensitivity analysis, if it has one.
    analysis: int = 0


def has_partition(text: str) -> bool:
    """Whether it has the heading that Pivô prints over [B N]."""
    return bool(re.search(r"(?m)\| B +\|(?: N +\|)? *\r?$", text))


def read_iterations(text: str, goals: Sequence[str], multipliers_are_y: bool) -> MatrixWork:
    """`goals` are the names that an objective may have. Which vector y is depends on the sheet's other letters."""
    lines = [line for line in sheet_lines(_with_plain_vectors(text)) if not line.is_rule]
    end = next((i for i, line in enumerate(lines) if i and prose.starts_analysis(line)), len(lines))
    found = list(_stated(lines[:end], goals))
    letters = {each.of for _, each in found if each and each.kind == "multipliers"}
    has_d = any(each and each.kind == "direction" and not each.in_table for _, each in found)
    if not has_d and (letters - {"y"} or not multipliers_are_y):
        found = [(line, _y_as_direction(each) if each else None) for line, each in found]
    return MatrixWork(_iterations(found), lines[end].number if end < len(lines) else 0)


def _y_as_direction(stated: Stated) -> Stated:
    return replace(stated, kind="direction") if (stated.kind, stated.of) == ("multipliers", "y") else stated


def _with_plain_vectors(text: str) -> str:
    """LaTeX's vectors would be taken for tables, and the marks that tell a relative cost would be lost."""

    def vector(match: re.Match[str]) -> str:
        rows = [" ".join(row.replace("&", " ").split()) for row in match[1].split(r"\\") if row.strip()]
        return f"[{'; '.join(rows)}]" + "\n" * match[0].count("\n")

    text = re.sub(r"\\(?:hat|bar|overline) ?\{?c\}?|c[\u0302\u0304\u0305]|c\^(?=[0-9N_])", "ĉ", text)
    return _LATEX_VECTOR.sub(vector, re.sub(r"\\(?:var)?epsilon", "ε", text))


def _iterations(found: Sequence[tuple[SheetLine, Stated | None]]) -> tuple[Iteration, ...]:
    """Another begins at another basis, or where the same basis is worked out again."""
    done: list[Iteration] = []
    for line, stated in found:
        last = done[-1] if done else None
        if stated is None:
            if last and (line.text or not (last.words and _TITLE.search(last.words[-1].text))):
                last.words.append(line)
            continue
        names = stated.names if stated.kind in ("basis", "partition") else ()
        is_another = bool(names) and (last is None or _as_set(names) != _as_set(last.basis))
        if last and stated.kind in ("partition", "values", "multipliers") and not stated.in_table:
            is_another |= any(each.kind == stated.kind and not each.in_table for each in last.stated)
        if is_another:
            title = [last.words.pop()] if last and last.words and _TITLE.search(last.words[-1].text) else []
            done.append(last := Iteration(stated.line, names or done[-1].basis, words=title))
        if len(done) > BOARDS:
            message = N_("There are more than {limit} tableaux, which is the limit here.")
            raise InputError("too-large", message, line=stated.line, limit=BOARDS)
        if last is None:
            continue
        if stated.kind == "nonbasic":
            last.nonbasic = stated.names
        elif stated.kind != "basis":
            last.stated.append(stated)
        if names and not last.is_worked:
            last.basis = names
    return tuple(done)


def _as_set(names: Sequence[str]) -> set[str]:
    return {f"x{name}" if name.isdigit() else name for name in names}


def _stated(lines: Sequence[SheetLine], goals: Sequence[str]) -> Iterator[tuple[SheetLine, Stated | None]]:
    """What each line states, or None for a line of words."""
    i = 0
    while i < len(lines):
        check_time()
        count, found = _partition(lines, i) or _basics(lines, i) or _costs(lines, i) or _inverse(lines, i) or (0, [])
        if not count:
            count, text = _sentence(lines, i)
            found = list(_in_sentence(text, lines[i].number, goals))
        yield from ((lines[i], each) for each in found)
        if not found or re.search(
            rf"(?i)\b(?:{prose.ENTERS}|{prose.LEAVES}|{'|'.join(prose.CLAIMS.values())})\b", lines[i].text
        ):
            yield from ((line, None) for line in lines[i : i + count])
        i += count


# How many lines a table takes, and what it states.
Table = tuple[int, list[Stated]] | None


def _partition(lines: Sequence[SheetLine], i: int) -> Table:
    if not re.fullmatch(r"\| B \|(?: N \|)?", lines[i].text) or i + 2 >= len(lines):
        return None
    head, *rows = takewhile(lambda line: line.cells, lines[i + 1 :]) if lines[i + 1].cells else [lines[i]]
    names = tuple(key(each.text) for each in head.cells[:-1])
    if len(rows) < 2 or len(names) < len(rows) - 1:
        return None
    *data, costs = rows
    found = [Stated("partition", head.number, (), names[: len(data)]), Stated("nonbasic", 0, (), names[len(data) :])]
    found += [Stated("data", line.number, line.cells, names, str(k)) for k, line in enumerate(data)]
    found.append(Stated("own-costs", costs.number, costs.cells[1 : len(names) + 1], names))
    label, _, value = costs.text.rpartition("|")[2].partition("=")
    found += [Stated("objective", costs.number, (cell(value, costs.number, 1),), of=key(label))] * bool(value)
    return 2 + len(rows), found


def _basics(lines: Sequence[SheetLine], i: int) -> Table:
    """A row for each basic variable, with its value and perhaps its entry of the direction."""
    if not (head := re.fullmatch(r"[^\W\d_]+ x_?B\b([^(]*(?:\([^() ]+\)[^(]*)*)", lines[i].text)):
        return None
    rows = list(takewhile(lambda line: len(line.cells) > 1 and is_number(line.cells[1]), lines[i + 1 :]))
    if not rows:
        return None
    names, at = tuple(key(line.cells[0].text) for line in rows), rows[0].number
    found = [
        Stated("basis", at, (), names),
        Stated("values", at, tuple(r.cells[1] for r in rows), names, in_table=True),
    ]
    if re.search(r" [ydh]\b", head[1]) and all(len(line.cells) > 2 for line in rows):
        found.append(Stated("direction", at, tuple(line.cells[2] for line in rows), names, in_table=True))
    return 1 + len(rows), found


def _costs(lines: Sequence[SheetLine], i: int) -> Table:
    """The nonbasic variables, over their relative costs and perhaps a row of B⁻¹N."""
    found = []
    for line in lines[i + 1 : i + 3]:
        if not (label := re.match(r"c_j - \S+_j |\S+_j - c_j |e([0-9]+)T\S+_j ", line.text)):
            break
        entries = line.cells[len(label[0].split()) :]
        names = tuple(key(each.text) for each in lines[i].cells[-len(entries) :])
        found.append(Stated("row" if label[1] else "costs", line.number, entries, names, label[1] or ""))
    return (1 + len(found), found) if found else None


def _inverse(lines: Sequence[SheetLine], i: int) -> Table:
    """B⁻¹ with a line for each row, or on one line with semicolons. A product of matrices is passed over."""
    block = list(takewhile(lambda line: re.fullmatch(r"(?:\S+ ?= ?)?\[[^\[\]]*\]\.?", line.text), lines[i : i + 60]))
    if not (named := [k for k, line in enumerate(block) if _INVERSE.fullmatch(line.text)]):
        return None
    block = list(takewhile(lambda line: "=" not in line.text or line is block[named[0]], block))
    rows = [(line.number, row) for line in block for row in line.text.partition("[")[2].rstrip("].").split(";")]
    entries = tuple(cell(each, number, 1) for number, row in rows for each in re.split(r",? ", row.strip()))
    return (len(block), [Stated("inverse", block[0].number, entries)]) if block else None


def _sentence(lines: Sequence[SheetLine], i: int) -> tuple[int, str]:
    """A line, with those on which its formula goes on."""
    said, count = lines[i].text, 1
    for line in takewhile(lambda line: line.text, lines[i + 1 : i + 8] if said else ()):
        if not (said.count("(") > said.count(")") or said[-1] in "=+-*→" or _GOES_ON.match(line.text)):
            break
        said, count = f"{said} {line.text}", count + 1
    return count, said.replace("**", "")


def _in_sentence(said: str, line: int, goals: Sequence[str]) -> Iterator[Stated]:
    for letter, numbers in _INDICES.findall(said):
        yield Stated("basis" if letter == "B" else "nonbasic", line, (), tuple(re.findall("[0-9]+", numbers)))
    if listed := _LISTED.search(said):
        yield Stated("basis", line, (), tuple(map(key, re.findall(_NAME, listed[1]))))
    may_be_goal = True
    for clause in _clauses(said):
        matches = [(kind, match) for kind, pattern in _STATEMENTS.items() if (match := pattern.search(clause))]
        found = [each for kind, match in matches for each in _statement(kind, match, line)]
        goal = _GOAL.fullmatch(clause) if may_be_goal and not found else None
        if goal and key(goal["label"]).lstrip("-") in goals and (value := _last_number(goal["rest"], line)):
            found.append(Stated("objective", line, (value,), of=key(goal["label"])))
        may_be_goal = bool(found or re.fullmatch(r"(?i:step|passo)? ?[0-9.]+", clause))
        yield from found


def _clauses(said: str) -> Iterator[str]:
    """
    >>> list(_clauses("c1 = -1, y = (1, 2) e ε = 1,5."))
    ['c1 = -1', 'y = (1, 2)', 'ε = 1,5']
    """
    depth = start = 0
    for mark in _BREAK.finditer(said):
        if not mark["gap"]:
            depth += 1 if mark[0] in "([{" else -1
        elif depth <= 0:
            yield said[start : mark.start()].strip()
            depth, start = 0, mark.end()
    if rest := said[start:].strip():
        yield rest


def _statement(kind: Kind, match: re.Match[str], line: int) -> Iterator[Stated]:
    of = (match.groupdict().get("of") or "").strip("()")
    if kind == "step" or of:
        if value := _last_number(match["rest"], line):
            yield Stated(kind, line, (value,), (key(of),) if of else ())
        return
    for side in match["rest"].split("="):
        if not (vector := re.fullmatch(r"[(\[{](.+)[)\]}] ?\^?[T']?", side.strip())) or re.search(r"\) ?\*", side):
            continue
        entries = tuple(cell(each, line, 1) for each in _entries(vector[1]))
        names = tuple(key(each.text) for each in entries)
        are_names = all(re.fullmatch(_NAME, each.text) and each.text != "M" for each in entries)
        are_indices = match["label"][0] not in "xX" and all(re.fullmatch("[1-9][0-9]*", name) for name in names)
        if kind in ("basis", "nonbasic"):
            yield from [Stated(kind, line, (), names)] * (are_names or (are_indices and len({*names}) == len(names)))
        elif are_names and kind == "values":
            yield Stated("basis", line, (), names)
        elif all(map(is_number, entries)):
            yield Stated(kind, line, entries, of=match["label"])


def _entries(inside: str) -> list[str]:
    """
    >>> _entries("1,5; 2"), _entries("0,0,-2"), _entries("1 -2 3 - M")
    (['1,5', '2'], ['0', '0', '-2'], ['1', '-2', '3 - M'])
    """
    gap = next((gap for gap in (";", ", ") if gap in inside), None)
    spaced = re.split(r"(?<![-+*/]) (?![-+*/] )", inside.strip())
    return [each.strip() for each in (inside.split(gap) if gap else spaced if len(spaced) > 1 else inside.split(","))]


def _last_number(chain: str, line: int) -> TypedCell | None:
    """The end of a chain of equals, if it is a number."""
    last = cell(chain.rpartition("=")[2], line, 1)
    return last if is_number(last) or last.text == BLANK else None
