"""Removes what stands before and after the mathematics on a line: bullets, row numbers, labels, units, remarks."""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import pairwise
from string import ascii_lowercase

from app.model import limits
from app.reading.pasted.ambiguities import check_scale
from app.reading.pasted.prose import NUMBERED, Variables
from app.reading.pasted.scanning import fold, kind_of
from app.reading.pasted.tokens import Guesses, Line, Token, at, first, types, written
from app.reading.pasted.vocabulary import INEQUALITIES, RELATIONS, SEPARATORS

_ROW_NUMBER = re.compile(r"[0-9]{1,3}(?:\.[0-9]{1,3}){0,2}|[ivx]{1,4}|[a-z]|(?:r|c|l|eq)[0-9]{1,3}")
_ABOUT_SIGNS = re.compile(r"negativi|\bsinal|\bsinais|\bsigns?\b|\bdomain|\bdominio|integrali")
_LABELS = 3
_ROMAN = ("i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix", "x", "xi", "xii")


def without_bullet(line: Line) -> Line:
    """Removes a bullet, a rule, or a brace that spans several lines. A dash counts only before a keyword."""
    if line[0].text in ("•", "*") or (line[0].text == "-" and at(line, 1).type in ("SENSE", "HEADING")):
        line = line[1:] if at(line, 1).spaced or line[0].text == "•" else line
    unclosed = sum((token.text == "{") - (token.text == "}") for token in line)
    if unclosed:
        return [token for token in line if token.text != ("{" if unclosed > 0 else "}")]
    ruled = len(line) > 2 and types(line) <= {"SIGN", "EQUALS", "TIMES", "OTHER"}
    return [] if ruled else line


def without_row_number(line: Line, variables: Variables, guesses: Guesses) -> Line:
    """Removes a leading 1), a., (2) or [R3]. A number in brackets gets a notice, since it might be a coefficient."""
    start = int(at(line, 0).type == "OPEN")
    number, close, after = (at(line, start + i) for i in range(3))
    if close.type != "CLOSE" or not _ROW_NUMBER.fullmatch(number.key):
        return line
    if after.type in RELATIONS | {"TIMES", "OVER", "POWER", "KIND"} or (start and not after.spaced):
        return line
    if number in variables and (start or len(number.key) > 1):
        return line
    rest = line[start + 2 + (after.type == "COLON") :]
    if start and number.type == "NUMBER" and after.type in ("NAME", "OPEN", "SIGN"):
        if any(a.type == "OPEN" and b.type == "CLOSE" for a, b in zip(rest, rest[2:-1], strict=False)):
            return line
        guesses.once("row-number", line[:3])
    return rest


def with_label_token(line: Line, variables: Variables) -> Line:
    """Turns what comes before a colon into one LABEL token."""
    line = _with_colon(line, variables)
    label: Line = []
    for _ in range(_LABELS):
        colon = first(line, RELATIONS | {"COLON", "HEADING", "SEMICOLON", "LABEL"})
        before, rest = line[:colon], line[colon + 1 :]
        if at(line, colon).type != "COLON" or not rest:
            break
        if before and types(before) <= {"KIND", "AND", "COMMA"} and not _has_sum(rest):
            return _kinds_last(before, rest)
        if types(rest) <= {"KIND", "AND", "COMMA"}:
            return before + rest
        if not _can_label(before, rest, variables):
            break
        label, line = before, rest
    text = written(label)
    if not label or _ABOUT_SIGNS.search(fold(text)) or (len(label) > 1 and len(text) > limits.NAME_LENGTH):
        return line
    return [label[0].derive("LABEL", text), *line]


def _with_colon(line: Line, variables: Variables) -> Line:
    """Rewrites words in brackets before a row, as in "(wood) 2x1 <= 4", as a label with a colon."""
    close = first(line, {"CLOSE"}) if at(line, 0).type == "OPEN" else 0
    words, after = line[1:close], at(line, close + 1)
    if not words or after.type not in ("NUMBER", "NAME") or not after.spaced or not types(line) & RELATIONS:
        return line
    if len(words[0].key) < 3 or "SENSE" in types(line) or not all(map(variables.is_word, words)):
        return line
    return [*words, line[close].derive("COLON", ":"), *line[close + 1 :]]


def _has_sum(line: Line) -> bool:
    return any(a.type in ("SIGN", "NUMBER", "TIMES") and b.type == "NAME" for a, b in pairwise(line))


def _kinds_last(kinds: Line, rest: Line) -> Line:
    """Rewrites "integer: x1, x2" with the kind last. A "non-negative:" before explicit signs is dropped."""
    spelt_out = types(rest) & (RELATIONS | {"KIND"})
    kinds = [token for token in kinds if token.type == "KIND" and not (spelt_out and kind_of(token) == "nonnegative")]
    return rest + kinds


def _can_label(before: Line, rest: Line, variables: Variables) -> bool:
    if any(token.text == "+" for token in before) or (variables.among(before) and "NAME" not in types(rest)):
        return False
    # "max capacity: x1 <= 4" is a constraint, and "max z: 3x1" the objective.
    row = types(rest[: first(rest, SEPARATORS)]) & INEQUALITIES or "SENSE" in types(rest)
    return "SENSE" not in types(before) or (len(before) > 1 and bool(row))


def without_remark(line: Line, variables: Variables, guesses: Guesses) -> Line:
    """Removes an equation's number, or words after the right-hand side, such as "(wood)" or "hours"."""
    for _ in range(_LABELS):
        end = len(line) - (at(line, len(line) - 1).type in ("COMMA", "SEMICOLON"))
        body, closing = line[:end], line[end:]
        start = _last_bracket(body)
        inside = body[start + 1 : -1]
        if inside and types(inside) <= {"KIND", "AND", "COMMA", "ALL"}:
            return body[:start] + inside + closing
        if at(inside, len(inside) - 1).type == "KIND" and _declares(inside, variables):
            return [*body[:start], body[start].derive("SEMICOLON", ";"), *inside, *closing]
        if len(inside) == 1 and _ROW_NUMBER.fullmatch(inside[0].key) and inside[0] not in variables:
            if body[start - 1].type in ("NUMBER", "NAME", "CLOSE"):
                is_factor = inside[0].type == body[start - 1].type == "NUMBER"
                guesses.once("row-number", body[start:], [(body[start].place, 0, "* ")] * is_factor)
        else:
            start = start if _is_remark(inside, body[:start], variables) else _trailing_words(body, variables)
            if start == len(body):
                break
            check_scale(body[start])
            guesses.add("skipped-text", body[start:])
        line = body[:start] + closing
    return line


def _declares(inside: Line, variables: Variables) -> bool:
    return all(token in variables or token.type in ("KIND", "AND", "COMMA") for token in inside)


def _last_bracket(line: Line) -> int:
    """Where the bracket that ends the line opens, if it stands apart from something complete."""
    depth = 0
    for i in range(len(line) - 1, 0, -1):
        depth += (line[i].type == "CLOSE") - (line[i].type == "OPEN")
        if depth <= 0:
            apart = line[i].type == "OPEN" and i < len(line) - 1 and line[i].spaced
            complete = line[i - 1].type in ("NUMBER", "NAME", "CLOSE", "KIND", "INDEX", "COMMA", "SEMICOLON")
            return i if apart and complete and types(line[:i]) & (RELATIONS | {"SENSE", "KIND"}) else len(line)
    return len(line)


def _is_remark(inside: Line, before: Line, variables: Variables) -> bool:
    if not inside or types(inside) & RELATIONS or any(token.text == "+" for token in inside):
        return False
    if inside[0].type == "SENSE":
        return bool(types(before) & INEQUALITIES)
    word = at(inside, first(inside, {"NAME"}))
    # The row's dual variable, as in "<= 4 (y1)".
    if len(inside) == 1 and NUMBERED.fullmatch(word.key) and "SENSE" not in types(before):
        return word not in variables and before[-1].type == "NUMBER"
    return _is_unit(word, variables)


def _is_unit(token: Token, variables: Variables) -> bool:
    return variables.is_word(token) and (len(token.key) > 1 or variables.all_numbered)


def _trailing_words(line: Line, variables: Variables) -> int:
    relation = max((i for i, token in enumerate(line) if token.type in RELATIONS), default=len(line))
    start = relation + 1
    while at(line, start).type in ("SIGN", "NUMBER", "OVER") or (
        at(line, start).type == "COMMA" and at(line, start + 1).type == "NUMBER"
    ):
        start += 1
    rest = line[start:]
    if not rest or line[start - 1].type != "NUMBER" or not rest[0].spaced:
        return len(line)
    if "SENSE" in types(line[:relation]) and line[relation].type == "EQUALS":
        return len(line)
    word = at(rest, int(rest[0].type == "ARROW"))
    # 480 min
    unit = _is_unit(word, variables) or (word.key == "min" and line[relation].type in INEQUALITIES)
    arithmetic = any(token.text == "+" or token.type in ("SEMICOLON", "KIND") for token in rest)
    return start if unit and not arithmetic and not (len(rest) < 4 and variables.among(rest)) else len(line)


def without_dashes(lines: Sequence[Line], guesses: Guesses) -> list[Line]:
    """Removes a dash before every row as a bullet, if a list of names has one too: "- x1, x2 >= 0"."""
    rows = [line for line in lines if types(line) & RELATIONS and "SENSE" not in types(line)]
    dashed = [line for line in rows if _is_dashed(line)]
    if len(dashed) < 2:
        return list(lines)
    if len(dashed) == len(rows) and any(line[1].type == "NAME" and at(line, 2).type == "COMMA" for line in rows):
        guesses.once("list-marks", dashed[0])
        return [line[_is_dashed(line) :] for line in lines]
    if all(line[-1].text == "0" or _is_dashed(line) for line in rows):
        guesses.once("dash-as-minus", dashed[0])
    return list(lines)


def _is_dashed(line: Line) -> bool:
    return line[0].text == "-" and len(line) > 1 and line[1].spaced


def without_counting(lines: Sequence[Line], guesses: Guesses) -> list[Line]:
    """Removes row numbers that look like arithmetic, if they come in order: "1 - ", "I - ", "a - " or "1.x1"."""
    uses = Counter(token.key for line in lines for token in line)
    marked = [
        i
        for i, line in enumerate(lines)
        if len(line) > 4 and types(line) & RELATIONS and "SENSE" not in types(line) and _may_count(line, uses)
    ]
    dots = sum(lines[i][1].text == "." for i in marked)
    in_order = all(lines[i][0].key in _numerals(count) for count, i in enumerate(marked, start=1))
    multiplying = sum(token.type == "TIMES" and token.text == "." for line in lines for token in line)
    if len(marked) < 2 or not in_order or dots not in (0, multiplying):
        return list(lines)
    guesses.once("list-marks", lines[marked[0]])
    numbered = set(marked)
    return [line[2:] if i in numbered else line for i, line in enumerate(lines)]


def _may_count(line: Line, uses: Counter[str]) -> bool:
    number, mark = line[:2]
    if mark.type == "TIMES":
        return number.type == "NUMBER" and mark.text == "."
    return mark.text == "-" and line[2].spaced and (number.type == "NUMBER" or uses[number.key] == 1)


def _numerals(count: int) -> tuple[str, ...]:
    return str(count), f"r{count}", *ascii_lowercase[count - 1 : count], *_ROMAN[count - 1 : count]
