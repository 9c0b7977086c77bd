"""Repairs what copying did to lines: joins what a narrow page or a PDF took apart, and restores lost breaks."""

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from itertools import pairwise
from math import log

from app.model.errors import N_, excerpt
from app.reading.pasted.prose import Variables
from app.reading.pasted.tokens import Guesses, Line, Token, at, first, types, written
from app.reading.pasted.traced import Traced
from app.reading.pasted.vocabulary import INEQUALITIES, OPERATORS, RELATIONS, SEPARATORS

_LIST = frozenset({"NAME", "COMMA", "AND", "DOTS"})
PRIMES = frozenset("'′’´")
_HEADING = r"(?i:subject to|such that|sujeit[oa] [aà]|sujet[oa] a)|[sS]\.[taTA]\.|Restrições|Constraints"


def with_subscripts(lines: Sequence[Line], guesses: Guesses) -> list[Line]:
    """Joins x 1 into x1, in a text where x never stands without a number."""
    uses = [(line, i) for line in lines for i, token in enumerate(line) if token.key in ("x", "y")]
    alone = {line[i].key for line, i in uses if not at(line, i + 1).text.isdigit()}
    apart = [(line, i) for line, i in uses if line[i].key not in alone]
    whole = {token.key for line in lines for token in line}
    if len(apart) < 2 and not any(line[i].key + line[i + 1].key in whole for line, i in apart):
        return list(lines)
    for line, i in apart:
        guesses.once("joined-name", line[i : i + 2])
        line[i] = line[i].derive("NAME", line[i].text + line[i + 1].text)
        line[i + 1].type = "JOINED"
    return [[token for token in line if token.type != "JOINED"] for line in lines]


def with_marked_names(line: Line, known: Collection[str]) -> Line:
    """Makes single names of x1', x1+ and x1-. A sign is part of the name only if no term follows it."""
    kept: Line = []
    for i, token in enumerate(line):
        is_raised = at(kept, len(kept) - 1).type == "POWER"
        name, mark = at(kept, len(kept) - 1 - is_raised), "'" if token.text in PRIMES else token.text
        no_term_follows = at(line, i + 1).type in OPERATORS | RELATIONS | {"EDGE", "CLOSE"}
        is_part = token.type == "SIGN" and (is_raised or (no_term_follows and name.key + mark in known))
        if name.type == "NAME" and not token.spaced and (mark == "'" or is_part):
            kept[len(kept) - 1 - is_raised :] = [name.derive("NAME", name.text + mark)]
        else:
            kept.append(token)
    return kept


@dataclass
class _JoinedLine:
    """A line so far, with the types of the tokens in its last statement."""

    tokens: Line
    present: set[str]

    def extend(self, line: Line) -> None:
        self.tokens += line
        for token in line:
            if token.type in ("HEADING", "SEMICOLON") or (token.type == "COMMA" and self.present & INEQUALITIES):
                self.present = set()
            elif self.present or token.type != "COMMA":
                self.present.add(token.type)

    @property
    def is_objective(self) -> bool:
        return "SENSE" in self.present and not self.present & INEQUALITIES


def join_lines(lines: Sequence[Line], guesses: Guesses) -> list[Line]:
    """Joins each line that continues a statement to the line above."""
    gathered: list[_JoinedLine] = []
    for i, line in enumerate(lines):
        following = lines[i + 1] if i + 1 < len(lines) else []
        if not gathered or not _continues(gathered[-1], line, following):
            gathered.append(_JoinedLine([], set()))
        elif line[0].type == "SIGN":
            last = gathered[-1].tokens[-1]
            # Typesetters repeat the sign at a break.
            if last.text == line[0].text:
                gathered[-1].tokens.pop()
            if last.type not in RELATIONS and last.text != "+":
                guesses.add("joined-line", line)
        elif gathered[-1].tokens[-1].type in RELATIONS and _is_related(line):
            guesses.add("joined-line", line)
        gathered[-1].extend(line)
    return [line.tokens for line in gathered]


def _is_related(line: Line) -> bool:
    return bool(types(line[: first(line, {"HEADING", "SEMICOLON"})]) & RELATIONS)


def _continues(above: _JoinedLine, line: Line, following: Line) -> bool:
    last, opening, related = above.tokens[-1], line[0], _is_related(line)
    if opening.type == "INDEX" or (opening.type == "AND" and not related):
        return True
    if above.present <= {"BOUNDS"} or opening.type in ("HEADING", "SENSE", "LABEL", "BOUNDS", "WHERE"):
        return False
    stated = above.is_objective or bool(above.present & RELATIONS)
    if last.type in RELATIONS | OPERATORS | {"OPEN"}:
        return not (stated and _is_related(line[: first(line, {"COMMA"})]))
    if opening.type in RELATIONS:
        return not above.present & RELATIONS and (opening.type == "EQUALS" or not above.is_objective)
    if above.present <= _LIST:
        if last.type in ("COMMA", "AND") or opening.type in ("KIND", "COMMA"):
            return True
    elif above.present <= {"KIND", "COLON"}:
        return types(line) <= _LIST
    if above.present <= {"SENSE", "COLON", "LABEL"}:
        return not related and "KIND" not in types(line)
    if opening.type != "SIGN" or "KIND" in above.present:
        return opening.type == "ARROW"
    if not stated:
        return True
    # "-x1 + x2" starts a row of its own if the next line brings its relation.
    awaits = at(following, 0).type in RELATIONS or (at(following, 0).text == "+" and _is_related(following))
    return not related and not awaits and (above.is_objective or last.type in ("NAME", "CLOSE"))


def with_headings_apart(traced: Traced) -> Traced:
    """Puts spaces around a heading that is glued to its neighbours, as in "4x2Subject to2x1"."""
    glued = rf"(?<=\w)(?=Subject to|Sujeit|Sujet|[sS]\.[taTA]\.)|(?<=[0-9])(?={_HEADING})"
    return traced.sub(glued, " ").sub(rf"({_HEADING})(?=[0-9]|[xXyY][0-9 +])", lambda match: f"{match[1]} ")


def with_breaks(line: Line, variables: Variables, guesses: Guesses) -> Line:
    """The line with a semicolon wherever a line break was lost."""
    if sum(token.type in RELATIONS for token in line) < 2 and "SENSE" not in types(line):
        return line
    line = _with_rows_apart(_with_bounds_apart(line, guesses), variables, guesses)
    return _with_objective_apart(line, variables, guesses) if "SENSE" in types(line) else line


def _with_bounds_apart(line: Line, guesses: Guesses) -> Line:
    """Splits "0 <= x1 <= 4,7 <= x2 <= 9" at its comma, which is no decimal mark."""
    parted: Line = []
    for i, token in enumerate(line):
        end, _, start = token.key.partition(",")
        around = (at(line, i + step).type for step in (-3, -1, 1, 3))
        if token.type == "NUMBER" and start and set(around) <= RELATIONS and at(line, i + 2).type == "NAME":
            guesses.add("split-line", [*parted[-4:], token.derive("NUMBER", end)])
            parted += [token.derive("NUMBER", end), token.derive("SEMICOLON", ";"), token.derive("NUMBER", start)]
        else:
            parted.append(token)
    return parted


def _with_rows_apart(line: Line, variables: Variables, guesses: Guesses) -> Line:
    """Splits rows that run into each other, as in "<= 14x1 + 3x2 <= 17" or "<= 4 -x1 + x2 <= 3"."""
    relations = [i for i, token in enumerate(line) if token.type in RELATIONS and not _is_title(line, i, variables)]
    ends = {i: i + 1 + (at(line, i + 1).type == "SIGN") for i in relations}
    gaps = [(ends[i], line[ends[i] + 1 : j]) for i, j in pairwise(relations) if line[i - 1].type in ("NAME", "CLOSE")]
    gaps = [(end, gap) for end, gap in gaps if _may_part_rows(line[end], gap, variables)]
    # "x1 <= 2x2, x2 <= 5" has its separator, and "x1 <= 2x2 + 1 <= 6" on a line of its own is a chain.
    points_both_ways = types(line) >= INEQUALITIES
    may_be_a_chain = len(relations) == 2 and not points_both_ways and not types(line) & {"SENSE", "HEADING"}
    lacks_a_separator = any(not types(gap) & SEPARATORS for _, gap in gaps)
    if not (lacks_a_separator and not may_be_a_chain) and not (gaps and _ends_in_signs(line, gaps[-1][0], variables)):
        return line
    # Where a space parts two rows the splitter finds them, but for a list of signs at the end.
    splits = {
        end: _splits(line[end], gap)
        for end, gap in gaps
        if (at(gap, 1).type == "COMMA" if types(gap) & SEPARATORS else gap[0].text == "-" or not gap[0].spaced)
    }
    readings = [splits.get(end) or [(at(line, end).text, "")] for end in ends.values()]
    sure = [ways[0][0] for ways in readings if len(ways) == 1]
    sizes = [log(int(text)) for text in sure if text.isdigit() and len(text) < 10 and int(text)]
    parted: Line = []
    for i, token in enumerate(line):
        if i not in splits:
            parted.append(token)
            continue
        rhs, coefficient = _likeliest(splits[i], sizes, line[i : i + 2])
        parted += [token.derive("NUMBER", rhs), token.derive("SEMICOLON", ";")]
        parted += [Token("NUMBER", coefficient, coefficient, token.place + len(rhs))] * bool(coefficient)
        about = [line[i - 1], parted[-2 - bool(coefficient)]]
        guesses.add("lost-break", about, start=excerpt(coefficient + written(line[i + 1 : i + 3])))
    return parted


def _ends_in_signs(line: Line, end: int, variables: Variables) -> bool:
    """Whether the signs follow a row, as in "x <= 4 x, y >= 0". No other coefficient may have a space after it."""
    has_spaces = any(a.type == "NUMBER" and b.spaced and b in variables for a, b in pairwise(line[:end]))
    return not has_spaces and line[end + 1].spaced and at(line, end + 2).type == "COMMA" and line[-1].text == "0"


def _is_title(line: Line, i: int, variables: Variables) -> bool:
    return line[i].type == "EQUALS" and not variables.is_summed(at(line, i - 1))


def _may_part_rows(rhs: Token, gap: Line, variables: Variables) -> bool:
    """Whether a row may end at `rhs`, and the next one start with the tokens of `gap`."""
    opening = at(gap, 0)
    fits = rhs.type == "NUMBER" and "," not in rhs.key and (opening.type in ("NAME", "NUMBER") or opening.text == "-")
    return fits and variables.among(gap) and not any(map(variables.is_word, gap))


def _splits(number: Token, gap: Line) -> list[tuple[str, str]]:
    """The ways to share the digits between a right-hand side and the coefficient after it."""
    digits = number.text
    if gap[0].type == "SIGN" or at(gap, 1).type == "COMMA" or not digits.isdigit() or len(digits) > 12:
        return [(digits, "")]
    ways = [(digits[:cut], digits[cut:]) for cut in range(1, len(digits))]
    plausible = [
        (rhs, rest) for rhs, rest in ways if rest[0] != "0" and int(rest) > 1 and (int(rest) <= int(rhs) or rhs == "0")
    ]
    return [(digits, "")] * (digits[0] != "0" or len(digits) == 1) + plausible or [(digits, "")]


def _likeliest(splits: list[tuple[str, str]], sizes: Sequence[float], tokens: Line) -> tuple[str, str]:
    """The right-hand side that is most like those which are beyond doubt, if one clearly is."""
    if len(splits) == 1:
        return splits[0]
    usual = sum(sizes) / max(len(sizes), 1)
    (least, likeliest), (other, _), *_ = sorted((abs(log(int(split[0]) or 1) - usual), split) for split in splits)
    if not sizes or other - least < 1:
        message = N_(
            "A line break seems to have been lost in “{text}”, and it could go in more than one place. Put it back."
        )
        raise tokens[0].error(message, text=excerpt(written(tokens)))
    return likeliest


def _with_objective_apart(line: Line, variables: Variables, guesses: Guesses) -> Line:
    """Splits off the first row: where two terms meet with no sign, or else where a variable recurs after a minus."""
    start = first(line, {"SENSE"}) + 1
    relation = start + first(line[start:], RELATIONS)
    if relation < len(line) and _is_title(line, relation, variables):
        start, relation = relation + 1, relation + 1 + first(line[relation + 1 :], RELATIONS)
    terms = line[start:relation]
    if relation == len(line) or types(terms) & SEPARATORS or any(map(variables.is_word, terms)):
        return line
    terms = [part for token in terms for part in _run_together(token, line)]
    seen: set[str] = set()
    for i, token in enumerate(terms):
        name = at(terms, i + 1 + (at(terms, i + 1).type == "NUMBER"))
        meets = at(terms, i - 1).type == "NAME" and token.type in ("NAME", "NUMBER") and token.spaced
        if meets or (token.text == "-" and name.key in seen):
            guesses.add("lost-break", terms[max(i - 2, 0) : i], start=excerpt(written(terms[i : i + 3])))
            return [*line[:start], *terms[:i], token.derive("SEMICOLON", ";"), *terms[i:], *line[relation:]]
        seen.update([token.key] * (token.type == "NAME"))
    return line


def _run_together(name: Token, line: Line) -> Line:
    """Splits a name such as x23x1 into x2, 3 and x1, if the line has those variables."""
    match = re.fullmatch(r"([^\W\d_][0-9]?)([0-9]*)([^\W\d_][0-9]*)", name.text) if name.type == "NAME" else None
    if not match or not {match[1], match[3]} <= {token.text for token in line[:200]}:
        return [name]
    parts = [(kind, match[i], match.start(i)) for i, kind in enumerate(("NAME", "NUMBER", "NAME"), 1) if match[i]]
    return [
        Token(kind, text, text.casefold(), name.place + start, name.spaced or start > 0) for kind, text, start in parts
    ]
