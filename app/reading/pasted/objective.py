"""Brings the objective to one form: its SENSE token, a TITLE token for its name if it has one, and its sum.

It also tells the objective's max or min from those in titles and remarks.
"""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from app.reading.pasted.prose import Variables
from app.reading.pasted.scanning import fold
from app.reading.pasted.tokens import Guesses, Line, Token, at, brackets, first, types
from app.reading.pasted.vocabulary import INEQUALITIES, RELATIONS

_HEAD = frozenset({"NAME", "OPEN", "CLOSE", "COMMA", "COLON", "TIMES", "POWER", "DOTS", "OTHER", "LABEL", "WHERE"})
_FUSED = re.compile(r"(?:[zfw]_?(max|min)|(max|min)_?[zfw])")
_GLUED = re.compile(r"(?i)(max|min)(?:imi[sz](?:ar|e))?_?([^\W\d_]\w*)|([^\W\d_]\w*?)_?(max|min)")
_NOUN = re.compile(r"(?:max|min)imi[sz]a(?:cao|tion)")
_USUAL = ("z", "f", "fo", "x0", "obj")
# No more are looked at, which keeps the work linear.
_SENSES = 50


def with_sense_nouns(lines: list[Line]) -> list[Line]:
    """Takes a noun such as "maximização" for the sense, if nothing else gives one."""
    if any("SENSE" in types(line) for line in lines):
        return lines
    for line in lines:
        for i, token in enumerate(line):
            word = fold(token.key) if token.type == "NAME" else ""
            heads = i == 0 and at(line, 1).type == "NAME" and at(line, 2).type == "EQUALS"
            if _NOUN.fullmatch(word) or (heads and word in ("maximo", "minimo")):
                token.type = "SENSE"
                return lines
    return lines


def without_set_braces(line: Line) -> Line:
    """Rewrites max {3x1 : x1 <= 4} without braces, and with a heading in place of the colon or the bar."""
    start = first(line, {"SENSE"}) + 1
    if at(line, start).text != "{" or line[-1].text != "}":
        return line
    bar = next((i for i in range(start, len(line)) if line[i].text in (":", "|")), None)
    if bar is None:
        return line
    return [*line[:start], *line[start + 1 : bar], line[bar].derive("HEADING", line[bar].text), *line[bar + 1 : -1]]


def with_usual_objective(lines: Sequence[Line], guesses: Guesses) -> list[Line]:
    """Rewrites rarer ways to put the objective, line by line: f(max) = ..., MAXL = ..., -max ..., max -z = ...."""
    uses = Counter(token.key for line in lines for token in line)
    lines = [_solved_for_title(line, lines) if uses["z"] in (1, 2) else line for line in lines]
    has_sense = any("SENSE" in types(line) for line in lines)
    lines = [_without_arguments(line if has_sense else _with_sense_apart(line, uses)) for line in lines]
    return [
        _with_signs_settled(_with_title_first(line, uses), guesses) if "SENSE" in types(line) else line
        for line in lines
    ]


def _solved_for_title(line: Line, lines: Sequence[Line]) -> Line:
    """Rewrites z - 3x1 - 5x2 = 0 as z = 0 - (-3x1 - 5x2), if z is in no other row and some line gives a sense."""
    start = first(line, {"SENSE"}) + 1 if "SENSE" in types(line) else 0
    title, terms, end = at(line, start), line[start + 1 : -2], line[-2:]
    if title.key != "z" or at(terms, 0).type != "SIGN" or [token.type for token in end] != ["EQUALS", "NUMBER"]:
        return line
    others = [other for other in lines if other is not line]
    is_used = any(token.key == "z" for other in others if "SENSE" not in types(other) for token in other)
    is_lone = [
        len(other) < 4 and types(other) <= {"SENSE", "NAME", "COLON"} and at(other, 1).key in ("", ":", "z")
        for other in others
        if "SENSE" in types(other)
    ]
    if is_used or types(terms) & RELATIONS or not (start or (is_lone and all(is_lone))):
        return line
    bracketed = [title.derive("OPEN", "("), *terms, title.derive("CLOSE", ")")]
    return [*line[: start + 1], *end, title.derive("SIGN", "-"), *bracketed]


def _with_sense_apart(line: Line, uses: Counter[str]) -> Line:
    sign = first(line, {"EQUALS"})
    name = at(line, sign - 1)
    match = _GLUED.fullmatch(name.text)
    if not match or sign == len(line) or uses[name.key] > 1 or at(line, sign - 2).type in ("SIGN", "NUMBER"):
        return line
    sense, title = match[1] or match[4], match[2] or match[3]
    return [*line[: sign - 1], name.derive("SENSE", sense), name.derive("NAME", title), *line[sign:]]


def _without_arguments(line: Line) -> Line:
    """Rewrites "f(x, y) =" as "f =", "f(max) =" as "max f =", and "z = f(x) =" as "z ="."""
    for start in [i for i, token in enumerate(line[:40]) if token.text == "(" and at(line, i - 1).type == "NAME"][:1]:
        end = start + first(line[start:], {"CLOSE"})
        name, inside = line[start - 1], line[start + 1 : end]
        is_term = at(line, start - 2).type in ("SIGN", "NUMBER", "TIMES") or types(line[:start]) & INEQUALITIES
        if is_term or at(line, end + 1).type != "EQUALS" or not types(inside) <= {"NAME", "COMMA", "DOTS", "SENSE"}:
            continue
        if types(inside) == {"SENSE"}:
            return [*line[: start - 1], *inside, name, *line[end + 1 :]]
        is_second_name = at(line, start - 2).type == "EQUALS"
        return line[: start - 1] + line[end + 2 :] if is_second_name else line[:start] + line[end + 1 :]
    return line


def _with_title_first(line: Line, uses: Counter[str]) -> Line:
    """Puts the sense and the name first in max(z = 3x1), max 3x1 = z and 3x1 = max."""
    place = first(line, {"SENSE"})
    end = place + first(line[place:], {"HEADING", "SEMICOLON"})
    body = line[place + 1 : end]
    follows_equals = at(line, place - 1).type == "EQUALS" and "EQUALS" not in types(line[: place - 1])
    if follows_equals and "SIGN" in types(line[:place]):
        return [line[place], *line[: place - 1], *line[place + 1 :]]
    if at(body, 0).type == "OPEN" and body[-1].type == "CLOSE" and first(body, {"EQUALS"}) < first(body, {"CLOSE"}):
        body = body[1:-1] if not types(body) & INEQUALITIES else body
    sign = first(body, RELATIONS)
    ends_in_a_name = sign == len(body) - 2 > 1 and body[sign].type == "EQUALS" and body[-1].type == "NAME"
    if ends_in_a_name and uses[body[-1].key] == 1:
        body = [body[-1], body[sign], *body[:sign]]
    return [*line[: place + 1], *body, *line[end:]]


def _with_signs_settled(line: Line, guesses: Guesses) -> Line:
    """Handles a minus before the sense, as in -max, or before the objective's name, as in max -z = ...."""
    place = first(line, {"SENSE"})
    sign = place + first(line[place:], RELATIONS)
    head = [token for token in line[place + 1 : sign] if token.type not in ("OPEN", "CLOSE")]
    if at(line, sign).type == "EQUALS" and len(head) == 2 and head[0].text == "-" and head[1].type == "NAME":
        title = head[1].derive("NAME", "f" if head[1].key == "w" else "w")
        guesses.add("negated-objective", head, name=title.text, old=head[1].text[:40])
        line, sign = [*line[: place + 1], title, *line[sign:]], place + 2
    if place != 1 or line[0].text != "-":
        return line
    dash, sense = line[:2]
    first_term = at(line, sign + 1 if at(line, sign).type == "EQUALS" else 2)
    # Whoever writes -max has negated the costs. Before positive ones, a dash with a space is a bullet.
    if sense.spaced and first_term.text != "-":
        guesses.once("list-marks", line, [(dash.place, sense.place - dash.place, "-")])
        return line[1:]
    guesses.add("minus-before-sense", line[:2], [(dash.place, 1, "")])
    return [sense.derive("SENSE", f"-{sense.text}"), *line[2:]]


def with_one_objective(statements: Sequence[Line], variables: Variables, guesses: Guesses) -> list[Line]:
    if not any("SENSE" in types(statement) for statement in statements):
        statements = [_with_leading_sense_apart(statement) for statement in statements]
    found = [_with_sense_first(s, variables, guesses) if "SENSE" in types(s) else s for s in statements]
    senses = [i for i, statement in enumerate(found) if statement[0].type == "SENSE"]
    # A title may say "maximise the profit" above the objective itself.
    if len(senses) > 1 and len(found[senses[0]]) > 1 and all(map(variables.is_word, found[senses[0]][1:])):
        guesses.add("skipped-text", found.pop(senses[0]))
        senses = [i - 1 for i in senses[1:]]
    if senses:
        return _with_distant_sum(found, senses[0], variables, guesses)
    for statement in found[:1]:
        if (title := _title(statement)) and (title.key in _USUAL or (variables.is_lone(title) and len(statement) > 3)):
            guesses.add("no-sense", [title])
    return found


def _with_leading_sense_apart(statement: Line) -> Line:
    """Rewrites Zmax = 3x1 as max Z = 3x1."""
    name = statement[0]
    if at(statement, 1).type != "EQUALS" or not (match := _FUSED.fullmatch(name.key)):
        return statement
    letter = name.text[0] if match[1] else name.text[-1]
    return [name.derive("SENSE", match[1] or match[2]), name.derive("NAME", letter), *statement[1:]]


def _title(statement: Line) -> Token | None:
    """The z of "z = ...", "the profit z = ..." or "z(x1, x2) = ..."."""
    sign = first(statement, {"EQUALS"})
    head = statement[:sign]
    if sign == len(statement) or not types(head) <= _HEAD:
        return None
    names = [token for token in head[: first(head[1:], {"OPEN"}) + 1] if token.type == "NAME"]
    return names[-1] if names else None


def _with_sense_first(statement: Line, variables: Variables, guesses: Guesses) -> Line:
    place = first(statement, {"SENSE"})
    sense, before, after = statement[place], statement[:place], statement[place + 1 :]
    if types(before) & INEQUALITIES:
        return statement
    if at(before, len(before) - 1).type == "OPEN" and at(after, 0).type == "CLOSE":
        before, after = before[:-1], after[1:]
    follows_sum = types(before) & {"EQUALS", "ARROW", "SIGN"} or variables.among(before)
    if follows_sum and all(token.text == "!" for token in after):
        return [sense, *_with_title_token(before[:-1] if before[-1].type == "ARROW" else before)]
    if at(after, 0).type == "EQUALS" or at(before, len(before) - 1).type == "EQUALS":
        return [sense, *_with_title_token(before + after)]
    if types(before) & (RELATIONS | {"SIGN"}) and not all(map(variables.is_word, before[-1:])):
        return statement
    if variables.among(before) or types(before) & RELATIONS:
        guesses.add("skipped-text", before)
    return [sense, *_with_title_token(after)]


def _with_title_token(line: Line) -> Line:
    line = line[at(line, 0).type in ("COLON", "LABEL") :]
    if title := _title(line):
        return [title.derive("TITLE", title.text), *line[first(line, {"EQUALS"}) + 1 :]]
    colon = first(line, {"COLON"})
    if 0 < colon < len(line) and types(line[:colon]) == {"NAME"}:
        return [line[colon - 1].derive("TITLE", line[colon - 1].text), *line[colon + 1 :]]
    return line[at(line, 0).type == "EQUALS" :]


def _with_distant_sum(statements: list[Line], place: int, variables: Variables, guesses: Guesses) -> list[Line]:
    """Joins "max" or "max z" on one line to "z = 3x1" on another, where z is nothing else."""
    sense, *rest = statements[place]
    if not types(rest) <= {"NAME", "TITLE"} or (len(rest) > 1 and variables.among(rest[:-1])):
        return statements
    if len(rest) > 1 and (rest[0].type == "TITLE" or not variables.is_word(rest[0])):
        return statements
    uses = Counter(token.key for i, s in enumerate(statements) if i != place for token in s)
    for i in sorted(range(len(statements)), key=lambda i: abs(i - place - 0.1))[1:]:
        other = statements[i]
        title = _title(other)
        named = title and uses[title.key] == 1 and (title.key in _USUAL or not title.key[-1].isdigit())
        if title and named and (title.key == rest[-1].key if len(rest) == 1 else i == place + 1 or title.key in _USUAL):
            sum_ = _with_title_token(other)
        elif not rest and i == place - 1 and not types(other) & (RELATIONS | {"KIND", "HEADING", "BOUNDS"}):
            sum_ = other
        else:
            continue
        return [[sense, *sum_] if j == place else s for j, s in enumerate(statements) if j != i]
    return statements


def with_one_sense(lines: list[Line], variables: Variables, guesses: Guesses) -> list[Line]:
    """Turns each max or min that has no sum into a word. If none has one, the likeliest is joined to the objective."""
    senses = [(i, j) for i, line in enumerate(lines) for j, token in enumerate(line) if token.type == "SENSE"]
    if with_sums := {(i, j) for i, j in senses[:_SENSES] if _has_sum(lines[i], j, variables)}:
        return _as_words(lines, set(senses[:_SENSES]) - with_sums)
    place = next((i for i, line in enumerate(lines) if _is_objective(line, variables)), -1)
    if not senses or place < 0:
        return lines
    # As in "a minimum of 4 units" and "480 min".
    amounts = {
        (i, j) for i, j in senses if "NUMBER" in types(lines[i][j - 1 : j] + lines[i][j + 1 : j + 3]) and i != place
    }
    if not (senses := [sense for sense in senses if sense not in amounts]):
        return _as_words(lines, amounts)
    i, j = min(senses[:_SENSES], key=lambda sense: _unlikeliness(lines, sense[0], sense[1], place))
    if (i, j) == (place - 1, 0) and lines[i][-1].type == "EQUALS":
        return _as_words(lines, {*senses, *amounts} - {(i, j)})
    sense = lines[i][j]
    if len({lines[row][column].key[1] == "a" for row, column in senses}) > 1 or sense.key.endswith("mum"):
        guesses.add("chosen-sense", [sense])
    lines = _as_words(lines, {*senses, *amounts})
    objective = _with_name_first(lines[place], variables)
    lines[place] = [sense, *(token for token in objective if token.place != sense.place)]
    # The rest of the sense's own sentence has done its work, and so has the x1, x2 under a max.
    between = [k for k in range(i + 1, place) if len(lines[k]) < 8 and types(lines[k]) <= {"NAME", "COMMA"}]
    is_spent = not variables.do_arithmetic(lines[i]) and not types(lines[i]) & RELATIONS
    spent = {*between, *[i] * is_spent}
    return [line for k, line in enumerate(lines) if k not in spent]


def _unlikeliness(lines: list[Line], i: int, j: int, objective: int) -> tuple[bool, bool, bool, int]:
    """A sort key for senses. One in a row's remark comes last; a verb beats "maximum"; the nearest above wins."""
    is_in_a_row = bool(types(lines[i]) & INEQUALITIES) and i != objective
    return is_in_a_row, lines[i][j].key.endswith("mum"), i > objective, abs(i - objective)


def _as_words(lines: list[Line], places: set[tuple[int, int]]) -> list[Line]:
    return [
        [replace(token, type="NAME") if (i, j) in places else token for j, token in enumerate(line)]
        for i, line in enumerate(lines)
    ]


def _has_sum(line: Line, sense: int, variables: Variables) -> bool:
    before, after, last = line[:sense], line[sense + 1 :], at(line, sense - 1)
    after = after[: first(after, {"HEADING", "SEMICOLON", "WHERE"})]
    is_in_a_remark = "SENSE" in types(before) and any(start < sense < end for start, end in brackets(line))
    is_after_a_row = types(before) & INEQUALITIES and last.type not in ("SEMICOLON", "COMMA", "AND")
    if is_in_a_remark or is_after_a_row:
        return False
    if last.type in ("ARROW", "EQUALS", "OPEN") and variables.do_arithmetic(before):
        return len(after) < 2
    body = after[: first(after, INEQUALITIES)]
    # As in "maximum capacity 2x1 + x2 <= 4".
    if len(body) < len(after) and not types(body) & {"COMMA", "AND", "COLON", "EQUALS"}:
        return False
    stands_alone = len(body) == 1 or at(body, len(body) - 2).type == "EQUALS"
    return variables.do_arithmetic(body) or (stands_alone and body[-1] in variables and variables.is_summed(body[-1]))


def _is_objective(line: Line, variables: Variables) -> bool:
    """Whether a line is a sum alone, or a sum equal to a name that is in no sum."""
    line = _with_name_first(line[: first(line, {"HEADING", "SEMICOLON"})], variables)
    sign = first(line, RELATIONS)
    if sign == len(line):
        return variables.do_arithmetic(line) and sum(map(variables.is_word, line)) < 2 * len(line) // 3
    is_named = line[sign].type == "EQUALS" and not variables.do_arithmetic(line[:sign])
    return is_named and not variables.is_summed(at(line, sign - 1)) and variables.do_arithmetic(line[sign:])


def _with_name_first(line: Line, variables: Variables) -> Line:
    """Drops a line's label, and rewrites 3x1 = z as z = 3x1."""
    line = line[at(line, 0).type == "LABEL" :]
    is_turned = first(line, RELATIONS) == len(line) - 2 and line[-2].type == "EQUALS" and variables.is_lone(line[-1])
    return [line[-1], line[-2], *line[:-2]] if is_turned else line
