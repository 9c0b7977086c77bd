"""Text that may not mean what it seems to.

Where a token has two readings, as 14(2) and 5E1 have, the rest of the text decides, and a notice says how. Text that
would parse but can hardly mean what it says is refused, or warned of.
"""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import pairwise

from app.model.errors import N_, excerpt
from app.reading.pasted.line_breaks import with_marked_names
from app.reading.pasted.scanning import fold
from app.reading.pasted.tokens import Guesses, Line, Token, at, first, types, written
from app.reading.pasted.vocabulary import INEQUALITIES, RELATIONS

_EXPONENT = re.compile(r"([0-9.,]+)(e[0-9]{1,2})")
_UNIT = re.compile(r"k|hs?|hrs?|k?g|mg|m[23l]?|km|l|t|un|[a-z]{3,}")
_MARKS = str.maketrans({"'": "p", "+": "p", "-": "n"})
_SCALES = re.compile(r"k|mil|[mb]ilh(?:ao|oes)|(?:hundred|thousand|[mb]illion|dozen)s?|duzias?")


def with_exponents_settled(lines: Sequence[Line], guesses: Guesses) -> list[Line]:
    """Reads 5E1 as five times E1, if such terms are in the objective and one of those names recurs."""
    terms = {
        token.place: (token, match.end(1))
        for line in lines
        for i, token in enumerate(line)
        if token.type == "NUMBER" and (match := _EXPONENT.fullmatch(token.key)) and _is_a_term(line, i)
    }
    is_in_objective = any(token.place in terms for line in lines if not types(line) & INEQUALITIES for token in line)
    is_in_objective |= any(token.place in terms for line in lines if "SENSE" in types(line) for token in line[:8])
    if not is_in_objective or len({token.key[cut:] for token, cut in terms.values()}) == len(terms):
        return list(lines)
    example, cut = next(iter(terms.values()))
    number, name = excerpt(example.key[:cut]), written([example])[cut:]
    # As numbers they would leave a problem only if it has other variables.
    has_others = any(token.type == "NAME" and token.key != "z" for line in lines for token in line)
    edits = [(place + cut, 1, "*10^") for place, (_, cut) in terms.items()] * has_others
    read, other = f"{number}·{name}", f"{number}·10^{name[1:]}"
    guesses.add("ambiguous-number", [example], edits, number=number + name, read=read, other=other)
    return [[part for token in line for part in _split_exponent(token, terms.get(token.place))] for line in lines]


def _split_exponent(token: Token, term: tuple[Token, int] | None) -> Line:
    if term is None or term[0] is not token:
        return [token]
    cut = term[1]
    name = Token("NAME", token.text[cut:], token.key[cut:], token.place + cut, False)
    return [token.derive("NUMBER", token.text[:cut]), name]


def _is_a_term(line: Line, i: int) -> bool:
    """Whether a number could be a whole term: no variable follows it, and it is not a right-hand side or a bound."""
    before, after = at(line, i - 1), at(line, i + 1)
    if after.type in ("NAME", "TIMES", "OPEN") or before.type in ("TIMES", "OVER"):
        return False
    starts_side = before.type in RELATIONS or (before.type == "SIGN" and at(line, i - 2).type in RELATIONS)
    if starts_side:
        return after.type == "SIGN"
    is_bound = after.type in RELATIONS and at(line, i + 2).type == "NAME" and before.text != "+"
    return not is_bound


def with_row_ends_settled(lines: Sequence[Line], guesses: Guesses) -> None:
    """Marks as `spaced` a row number, a label or a unit that is glued to a right-hand side, so it is no factor."""
    rows = [line for line in lines if types(line) & RELATIONS and "SENSE" not in types(line)]
    endings = [(number, line, end) for number, line in enumerate(rows, start=1) if (end := _glued_ending(line))]
    uses = Counter(token.key for line in lines for token in line if token.type == "NAME")
    uses.subtract(token.key for _, line, end in endings for token in line[end:] if token.type == "NAME")
    numbered = [(number, line[end - 1 :]) for number, line, end in endings if at(line, end + 1).key.isdigit()]
    for _, line, end in endings:
        names = [token for token in line[end:] if token.type == "NAME"]
        is_label = line[end].type == "OPEN" or _UNIT.fullmatch(line[end].key)
        if names and is_label and not any(uses[name.key] for name in names) and "SIGN" not in types(line[end:]):
            line[end].spaced = True
    if numbered := [(number, tokens) for number, tokens in numbered if at(tokens, 3).type == "CLOSE"]:
        _settle_numbers(numbered, guesses)


def _glued_ending(line: Line) -> int:
    """Where a bracket or a name starts that is glued to the last right-hand side, and ends the line. Else 0."""
    relation = max(i for i, token in enumerate(line) if token.type in RELATIONS)
    end = relation + 2 + (at(line, relation + 1).type == "SIGN")
    rest = [token for token in line[end:] if token.type not in ("COMMA", "SEMICOLON")]
    if at(line, end - 1).type != "NUMBER" or not rest or rest[0].spaced:
        return 0
    is_bracket = rest[0].type == "OPEN" and first(rest, {"CLOSE"}) == len(rest) - 1
    return end if is_bracket or (len(rest) == 1 and rest[0].type == "NAME") else 0


def _settle_numbers(numbered: Sequence[tuple[int, Line]], guesses: Guesses) -> None:
    """Takes the brackets of 14(2) for row numbers if they count up by one, or match their rows. Else they multiply."""
    values = [int(tokens[2].key[:9]) for _, tokens in numbered]
    counts_up = len(values) > 1 and all(b == a + 1 for a, b in pairwise(values))
    brackets = [tokens[1] for _, tokens in numbered]
    if counts_up or values == [number for number, _ in numbered]:
        guesses.once("row-number", numbered[0][1][1:4], [(bracket.place, 0, "*") for bracket in brackets])
        for bracket in brackets:
            bracket.spaced = True
    else:
        guesses.once("bracket-as-factor", numbered[0][1][:4], [(bracket.place, 0, " ") for bracket in brackets])


def with_plain_names(lines: Sequence[Line], guesses: Guesses) -> list[Line]:
    """Renames x3' and x3^+ to x3p, and x3^- to x3n, since the standard form uses the marked names."""
    lines = [_with_marks(line) for line in lines]
    taken = {token.key for line in lines for token in line}
    new: dict[str, str] = {}
    for line in lines:
        for i, token in enumerate(line):
            if token.type == "NAME" and token.key[-1] in "'+-":
                if token.key not in new:
                    name = token.text.translate(_MARKS)
                    while name.casefold() in taken:
                        name += "_"
                    taken.add(name.casefold())
                    new[token.key] = name
                    guesses.add("renamed", [token], name=excerpt(name))
                line[i] = token.derive("NAME", new[token.key])
    return list(lines)


def _with_marks(line: Line) -> Line:
    """Joins primes and raised signs to their names. The apostrophe of "let's" is no prime."""
    if not types(line) & (RELATIONS | {"SENSE", "KIND"}) or not types(line) & {"OTHER", "POWER"}:
        return line
    kept = list(line)
    for i, token in enumerate(line):
        before, after = at(line, i - 1), at(line, i + 1)
        is_in_word, is_quote = after.type == "NAME" and not after.spaced, before.text.isalpha() and len(before.text) > 2
        if token.text in "'’" and (is_in_word or is_quote):
            kept[i] = token.derive("OTHER", '"')
    return with_marked_names(kept, ())


def check_scale(word: Token) -> None:
    """Refuses a word such as the "mil" of "10 mil". Dropping it like a unit would change the number."""
    if _SCALES.fullmatch(fold(word.key)):
        raise word.error(N_("“{text}” changes the number before it. Write the number in digits alone, such as 10000."))


def check_likely_errors(statements: Sequence[Line]) -> None:
    parts: dict[str, str] = {}
    for statement in statements:
        for i, token in enumerate(statement):
            if token.type != "NAME":
                continue
            after, then = at(statement, i + 1), at(statement, i + 2)
            if token.key in ("or", "ou") and after.type in ("NAME", "NUMBER") and types(statement) & RELATIONS:
                message = N_("All the constraints hold together. A choice with “{text}” needs a binary variable.")
                raise token.error(message)
            is_part = after.type == "SIGN" and not after.spaced and then.type in RELATIONS | {"SIGN", "EDGE", "COMMA"}
            if is_part and then.spaced and parts.setdefault(token.key, after.text) != after.text:
                message = N_("A name cannot end in + or -. Call the two parts {text}p and {text}n.")
                raise token.error(message)


def note_idle_statements(statements: Sequence[Line], guesses: Guesses) -> None:
    """Warns of a sense with nothing to optimise, and of x1, x2 = 0, where ≥ was probably lost in copying."""
    for statement in statements:
        if types(statement) == {"SENSE"}:
            guesses.add("empty-objective", statement)
        elif types(statement[:-2]) == {"NAME", "COMMA"} and statement[-2].type == "EQUALS":
            guesses.add("all-fixed", statement)


def note_lone_words(statements: Sequence[Line], guesses: Guesses) -> None:
    """Warns of a name that is used only once while the others recur, or that only ends rows, as a unit would."""
    names = {token.key: token for statement in statements for token in statement if token.type == "NAME"}
    uses = Counter(token.key for statement in statements for token in statement if token.type == "NAME")
    ending = Counter(s[-1].key for s in statements if _may_end_in_a_slip(s))
    declaring = (s for s in statements if s[-1].type == "KIND" or _is_sign(s))
    declared = {token.key for statement in declaring for token in statement}
    recur = sum(count > 1 for count in uses.values()) * 2 >= len(uses)
    for key, name in names.items():
        once = recur and uses[key] == 1 and key.isalpha() and len(key) > (3 if key in declared else 1)
        lost_its_number = uses[key] == 1 and key not in declared and f"{key.removesuffix('l')}1" in names
        if once or lost_its_number or uses[key] == ending[key]:
            guesses.add("lone-word", [name])


def _may_end_in_a_slip(statement: Line) -> bool:
    """Whether a row's last name could be a unit, the letter O for a zero, or a number that was never given."""
    before = at(statement, len(statement) - 2).type
    return statement[0].type != "SENSE" and (before == "NUMBER" or (before in RELATIONS))


def _is_sign(statement: Line) -> bool:
    return statement[-1].text == "0" and types(statement[:-2]) <= {"NAME", "COMMA"}


def note_like_names(statements: Sequence[Line], guesses: Guesses) -> None:
    """Warns of names that differ only by an accent or a plural, and of My1, which may mean M times y1."""
    names = {token.key: token for statement in statements for token in statement if token.type == "NAME"}
    seen: dict[str, Token] = {}
    for key, name in names.items():
        stem = fold(key).removesuffix("s") if len(key) > 3 else fold(key)
        if (other := seen.setdefault(stem, name)) is not name:
            guesses.add("like-names", [name], other=other.text[:64])
        elif name.text[0] == "M" and key[1:] in names and (len(key) == 2 or key[-1].isdigit()):
            guesses.add("big-m", [name], other=name.text[1:64])
