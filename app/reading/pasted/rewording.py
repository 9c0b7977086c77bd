"""Rewrites rows that the grammar does not take as rows that it does."""

import re
from collections.abc import Sequence
from itertools import pairwise

from app.model.errors import N_, excerpt
from app.reading.pasted.declarations import comma_list
from app.reading.pasted.prose import GENERIC, NUMBERED, Variables
from app.reading.pasted.tokens import Guesses, Line, Token, at, brackets, first, types, written
from app.reading.pasted.vocabulary import INEQUALITIES, RELATIONS, SEPARATORS

_CONSTANT = frozenset({"NUMBER", "SIGN", "TIMES", "OVER", "OPEN", "CLOSE"})


def rewrite_rows(lines: Sequence[Line], variables: Variables, guesses: Guesses) -> list[Line]:
    lines = [_with_connectives(_without_restated_row(line, variables, guesses), variables) for line in lines]
    lines = _with_counted_labels(_with_lettered_families(lines, variables, guesses), variables, guesses)
    return [_as_a_list(_with_plain_end(_with_label(line, variables, guesses), variables, guesses)) for line in lines]


def _without_restated_row(line: Line, variables: Variables, guesses: Guesses) -> Line:
    """Keeps the last form of "x1 >= 2x2 → x1 - 2x2 >= 0". With other variables it is an implication, and stays.

    An equation that follows an inequality is its boundary, its intercepts or its standard form, and is left out.
    """
    arrows = [i for i, token in enumerate(line) if token.type == "ARROW" or token.text == "=>"]
    relation = next((i for i, token in enumerate(line) if token.type in RELATIONS and i not in arrows), len(line))
    remarks = {i for start, end in brackets(line) for i in range(start, end)} if arrows else set()
    arrows = [i for i in arrows if i > relation and i not in remarks]
    if not arrows or "SENSE" in types(line):
        return line
    last = line[arrows[-1] + 1 :]
    if line[relation].type in INEQUALITIES and types(last) & RELATIONS == {"EQUALS"}:
        guesses.add("skipped-text", line[arrows[0] :])
        return line[: arrows[0]]
    start = max((i + 1 for i, token in enumerate(line[:relation]) if token.type in ("COLON", "ARROW")), default=0)
    names = [{token.key for token in side if variables.is_summed(token)} for side in (line[start : arrows[-1]], last)]
    if names[0] and names[0] == names[1] and types(last) & RELATIONS:
        guesses.add("skipped-text", line[start : arrows[-1]])
        return line[:start] + last
    return line


def _with_connectives(line: Line, variables: Variables) -> Line:
    """Reads the Spanish y as "and" and a lone x as "times" where they fit, and drops brackets around a line."""
    is_bracketed = line[0].text == "(" and first(line, {"CLOSE"}) == len(line) - 1 > first(line, RELATIONS)
    if is_bracketed and not any(map(variables.is_word, line)):
        line = line[1:-1]
    joined = list(line)
    for i, token in enumerate(line):
        # The ratio x1:x2 has no label.
        is_tight_colon = i == 1 and token.type == "COLON" and not at(line, i + 1).spaced
        if is_tight_colon and all(map(variables.is_summed, line[:3:2])):
            joined[i] = token.derive("OVER", ":") if not variables.is_lone(line[0]) else token
        if token.key not in ("x", "y") or not (token.spaced and (after := at(line, i + 1)).spaced):
            continue
        before = at(line, i - 1)
        ends_row = before.type == "NUMBER" and at(line, i - 2).type in RELATIONS
        if token.key == "x":
            is_factor = after.type == "NUMBER" or (after in variables and bool(NUMBERED.fullmatch(after.key)))
            joined[i] = token.derive("TIMES", "x") if before.type == "NUMBER" and is_factor else token
        elif (after.type == "KIND" and (before.type == "KIND" or (ends_row and before.text == "0"))) or (
            after.type in ("NAME", "NUMBER") and (ends_row or before.type == "KIND" or before in variables)
        ):
            joined[i] = token.derive("AND", "y")
    return joined


def _with_lettered_families(lines: list[Line], variables: Variables, guesses: Guesses) -> list[Line]:
    """Expands xi in signs and kinds to xA, xB and x_wood, if no variable is an x with a number."""
    added = {
        token.key: token.text
        for line in lines
        for i, token in enumerate(line)
        if token.type == "NAME" and {at(line, i - 1).type, at(line, i + 1).type} & {"SIGN", "NUMBER", "TIMES"}
    }
    families: dict[str, list[str]] = {}
    for key, name in added.items():
        if re.fullmatch(r"[a-z](?:_\w+|[a-z]{1,2}|[0-9]+)", key) and variables.is_summed(Token("NAME", name, key, 0)):
            families.setdefault(key[0], []).append(name)
    families = {stem: names for stem, names in families.items() if not any(map(NUMBERED.fullmatch, names))}
    written_out: list[Line] = []
    for line in lines:
        generic = [token for token in line[:10] if GENERIC.fullmatch(token.key) and token.key not in added]
        members = families.get(generic[0].key[0], []) if len(generic) == 1 and generic[0].key[0] in "xy" else []
        if len(members) > 1 and types(line) & (INEQUALITIES | {"KIND"}) and not variables.do_arithmetic(line):
            guesses.add("name-for-many", generic, names=excerpt(", ".join(members), 200))
            names = comma_list([generic[0].derive("NAME", member) for member in members])
            kept = [token for token in line if token.type != "INDEX"]
            line = [part for token in kept for part in (names if token is generic[0] else [token])]
        written_out.append(line)
    return written_out


def _with_counted_labels(lines: list[Line], variables: Variables, guesses: Guesses) -> list[Line]:
    """Adds the colon to labels that count up, as "Plant 1", "Plant 2". Bare 1, 2 before a coefficient are dropped."""
    counts: dict[str, list[tuple[int, int]]] = {}
    for i, line in enumerate(lines):
        place = first(line, {"NUMBER"})
        after = at(line, place + 1)
        is_row = types(line[place:]) & RELATIONS and after.spaced and after.type in ("NAME", "NUMBER", "SIGN", "OPEN")
        if is_row and place < 4 and line[place].key.isdigit() and all(map(variables.is_word, line[:place])):
            counts.setdefault(written(line[:place]).casefold(), []).append((i, place))
    lines = list(lines)
    for words, starts in counts.items():
        in_order = all(lines[i][place].key == str(count) for count, (i, place) in enumerate(starts, start=1))
        has_two_numbers = any(
            lines[i][place + 1].type == "NUMBER" and at(lines[i], place + 2).type != "OVER" for i, place in starts
        )
        if in_order and (has_two_numbers or (words and len(starts) > 1)):
            guesses.once("list-marks", lines[starts[0][0]])
            for i, place in starts:
                line, is_dashed = lines[i], lines[i][place + 1].text == "-" and at(lines[i], place + 2).spaced
                label = [*line[: place + 1], line[place].derive("COLON", ":")] * bool(words)
                lines[i] = label + line[place + 1 + is_dashed :]
    return lines


def _with_label(line: Line, variables: Variables, guesses: Guesses) -> Line:
    """Gives its colon to a label that has an arrow, an = or nothing after it: R1 → ..., wood = ..., R1 ...."""
    relation = first(line, RELATIONS)
    arrow = next((i for i, token in enumerate(line[: relation + 1]) if token.type == "ARROW" or token.text == "=>"), 0)
    if arrow and types(line[arrow + 1 :]) & RELATIONS and at(line, arrow + 1).type != "SENSE":
        is_label = not any(variables.is_summed(token) and not variables.is_lone(token) for token in line[:arrow])
        return [*line[:arrow], line[arrow].derive("COLON", ":"), *line[arrow + 1 :]] if is_label else line
    if at(line, 1).text == ")" and variables.is_word(line[0]):
        return [line[0], line[1].derive("COLON", ":"), *line[2:]]
    # As in "Nutrient A - A + B >= 4".
    is_dashed = at(line, 2).text == "-" and line[2].spaced and at(line, 3).spaced and relation < len(line)
    recurs = is_dashed and line[1].type == "NAME" and line[1].key in [token.key for token in line[3:relation]]
    if recurs and variables.is_word(line[0]):
        guesses.once("list-marks", line)
        return [*line[:2], line[2].derive("COLON", ":"), *line[3:]]
    name, after, left = line[0], at(line, 1), line[2 : first(line, INEQUALITIES)]
    if not variables.is_lone(name) or not types(line[2:]) & INEQUALITIES or "SENSE" in types(line):
        return line
    # Beside x1 and x2, an x3 is a variable.
    if NUMBERED.fullmatch(name.key) and any(token in variables and token.key[0] == name.key[0] for token in line[1:]):
        return line
    if after.type == "EQUALS":
        is_sum = variables.among(left) and not types(left) & SEPARATORS and not any(map(variables.is_word, left))
        return [name, after.derive("COLON", ":"), *line[2:]] if is_sum else line
    starts_a_sum = after.spaced and (after.type == "NUMBER" or after in variables)
    return [name, after.derive("COLON", ":"), *line[1:]] if NUMBERED.fullmatch(name.key) and starts_a_sum else line


def _with_plain_end(line: Line, variables: Variables, guesses: Guesses) -> Line:
    """Removes from a row's end the dots before its number, a label such as R1, or the working in <= 8*60 = 480."""
    relation = first(line, INEQUALITIES)
    if relation == len(line) or "SENSE" in types(line):
        return line
    if line[-1].type == "CLOSE" and (start := len(line) - 3) > relation + 2 and line[start].type == "OPEN":
        end = start
        while line[end - 1].type in ("DOTS", "DOT", "ARROW") or line[end - 1].text in ("-", "_"):
            end -= 1
        if line[end - 1].type == "NUMBER" and (start - end > 1 or line[end].type != "SIGN") and end < start:
            return [*line[:end], Token("OPEN", "(", "(", line[start].place), *line[start + 1 :]]
    follows_number = variables.is_lone(line[-1]) and line[-1].spaced and line[-2].type == "NUMBER"
    if follows_number and line[-1].key[0] in "rc" and NUMBERED.fullmatch(line[-1].key):
        guesses.add("skipped-text", line[-1:])
        return line[:-1]
    if start := _named_end(line, relation):
        guesses.add("skipped-text", line[start:], [(line[start].place, 0, "* ")])
        return line[:start]
    equals = relation + first(line[relation:], {"EQUALS"})
    working = line[relation + 1 : equals]
    if at(line, equals + 1).type != "NUMBER" or at(working, 0).type not in ("NUMBER", "OPEN"):
        return line
    if types(working) <= _CONSTANT and len(working) > 1:
        guesses.add("skipped-text", working)
        return line[: relation + 1] + line[equals + 1 :]
    if len(working) == 2 and variables.is_lone(working[1]) and len(working[1].key) > 2:
        raise line[equals].error(N_("This row has two right-hand sides. Keep the one in the units of its left side."))
    return line


def _named_end(line: Line, relation: int) -> int:
    """Where a trailing label or unit starts, as in "A + B >= 4 (A)" or "2L + C <= 60 L". It is 0 if there is none."""
    start = relation + 2
    rest = [token for token in line[start:] if token.type not in ("OPEN", "CLOSE")]
    if len(rest) != 1 or line[start - 1].type != "NUMBER" or not line[start].spaced or len(rest[0].key) > 1:
        return 0
    has_spaces = any(a.type == "NUMBER" and b.type == "NAME" and b.spaced for a, b in pairwise(line[:relation]))
    is_on_the_left = rest[0].type == "NAME" and any(token.key == rest[0].key for token in line[:relation])
    is_a_unit = line[start].type == "NAME" and rest[0].key in "lmght" and is_on_the_left and not has_spaces
    is_a_label = line[start].type == "OPEN" and rest[0].type == "NAME" and (is_on_the_left or rest[0].text.isupper())
    return start if is_a_unit or is_a_label else 0


def _as_a_list(line: Line) -> Line:
    """Rewrites x1 x2 >= 0 and x1,2 >= 0 as x1, x2 >= 0."""
    names = line[:-2]
    if len(names) < 2 or line[-1].text != "0" or line[-2].type != "AT_LEAST" or not NUMBERED.fullmatch(line[0].key):
        return line
    stem = line[0].text.rstrip("0123456789")
    if names[1].type == "COMMA" and types(names[1:]) == {"COMMA", "NUMBER"}:
        numbers = [number for token in names[1:] for number in token.text.split(",") if number.isdigit()]
        names = [line[0], *(line[0].derive("NAME", stem + number) for number in numbers)]
    elif not all(a.type == b.type == "NAME" and b.spaced and b.text.startswith(stem) for a, b in pairwise(names)):
        return line
    return comma_list(names) + line[-2:]
