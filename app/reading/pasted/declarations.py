"""Gives every statement about signs, kinds and bounds its own full list of names.

"x1, x2 >= 0 e inteiros" becomes two statements. Whatever stands for several variables is written out: xj with j = 1,
..., 4; x1, ..., x4; the vector x; "all".
"""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise

from app.model.errors import N_, excerpt
from app.reading.pasted.prose import GENERIC, NUMBERED
from app.reading.pasted.scanning import fold
from app.reading.pasted.tokens import Guesses, Line, Token, at, first, types
from app.reading.pasted.vocabulary import RELATIONS

LISTED = frozenset({"NAME", "COMMA", "DOTS", "ALL"})
_CONSTANT = frozenset({"NUMBER", "SIGN", "OVER", "OPEN", "CLOSE", "INFINITY", "LABEL", "KIND"}) | RELATIONS
# The most names in all, once ranges and lists are written out.
NAMES = 20_000
_PRODUCT = re.compile(r"(?:[^\W\d_][0-9]+){2,}")
_ITEM = re.compile(r"[0-9]+|\b[nmp]\b|\.{2,}|:|\b(?:a|to|ate)\b")
_VECTORS = 20
_STRAY_INDEX = N_("“{text}” goes only with signs, kinds and bounds, as in xj >= 0. Write each row out.")
# The clause that gives each index its values, as in j = 1, 2, 3.
Clauses = dict[str, Token]


def subject(statement: Line) -> slice | None:
    """Where the names are, if the statement only bounds or declares them."""
    start = first(statement, LISTED)
    end = start
    while at(statement, end).type in LISTED:
        end += 1
    if start == end or not types(statement[:start]) | types(statement[end:]) <= _CONSTANT:
        return None
    before, after = at(statement, start - 1).type, at(statement, end).type
    alone = before in RELATIONS | {"EDGE", "LABEL"} and after in RELATIONS | {"EDGE", "KIND"}
    return slice(start, end) if alone and len(statement) > end - start else None


def comma_list(names: Sequence[Token]) -> Line:
    return [token for name in names for token in (name.derive("COMMA", ","), name)][1:]


def check_names(count: int, token: Token) -> None:
    if count > NAMES:
        message = N_("Written out, the lists of variables hold more than {limit} names, which is the limit.")
        raise token.error(message, "too-large", limit=NAMES)


def with_names_first(statement: Line) -> Line:
    """Rewrites "int x1 x2" and "(x1, x2) integer" as "x1, x2 integer"."""
    close = first(statement, {"CLOSE"})
    inside = statement[1:close]
    if statement[0].type == "OPEN" and "COMMA" in types(inside) and types(inside) <= LISTED:
        statement = inside + statement[close + 1 :]
    present = types(statement)
    if "KIND" not in present or not present <= LISTED | {"KIND", "LABEL"}:
        return statement
    names = [token for token in statement if token.type in LISTED - {"COMMA"}]
    kinds = [token for token in statement if token.type == "KIND"]
    # Names with no commas are a list only if they look alike, or "x1 not integer" would declare a variable "not".
    spaced = any(a.type == b.type == "NAME" for a, b in pairwise(statement))
    if spaced and not all(name.key[-1].isdigit() or len(name.key) == 1 for name in names):
        return statement
    return comma_list(names) + kinds


def with_subjects(statements: Sequence[Line], guesses: Guesses) -> Iterator[Line]:
    """Gives a kind or a bound that has no names those just before it. A kind with none before it is about all."""
    run: list[Line] = []
    count = 0
    for statement in statements:
        opening = statement[0]
        if opening.type == "INDEX":
            yield statement
        elif types(statement) == {"KIND"}:
            names = _names_for_kind(opening, run, guesses)
            count += len(names)
            check_names(count, opening)
            yield names + statement
        elif opening.type in RELATIONS and run and run[-1][0].line == opening.line:
            count += len(run[-1])
            check_names(count, opening)
            yield run[-1] + statement
        else:
            where = subject(statement)
            same_line = bool(run) and run[-1][0].line == opening.line
            run = run if where and same_line else []
            run += [statement[where]] if where else []
            yield statement


def _names_for_kind(kind: Token, run: Sequence[Line], guesses: Guesses) -> Line:
    if not run or run[-1][0].line != kind.line:
        guesses.add("kind-for-all", [kind])
        return [kind.derive("ALL", kind.text)]
    # Portuguese shows by its singular that only the last is meant.
    singular = fold(kind.key).endswith(("o", "a", "livre"))
    names = [token for names in (run[-1:] if singular else run) for token in names if token.type != "COMMA"]
    if len(run) > 1:
        guesses.add("kind-for-some", [kind], names=excerpt(", ".join(name.text for name in names), 200))
    return comma_list(names)


class Families:
    """Writes out the names that stand for a family of variables, such as xj."""

    def __init__(self, statements: Sequence[Line], known: Iterable[str], guesses: Guesses) -> None:
        self._statements, self._guesses, self._count = statements, guesses, 0
        self._subjects = [subject(statement) for statement in statements]
        self._in_sums = {name.casefold(): name for name in known}
        self._names = dict(self._in_sums)
        for statement, where in zip(statements, self._subjects, strict=True):
            names = {token.key: token.text for token in statement if token.type == "NAME"}
            self._names |= names
            self._in_sums |= {} if where else names
        self._members: dict[str, list[tuple[str, str]]] = defaultdict(list)
        for key, name in self._names.items():
            if match := NUMBERED.fullmatch(key):
                self._members[match[1].rstrip("_")].append((match[2], name))

    def expand(self) -> Iterator[Line]:
        used: set[int] = set()
        for statement, where, clauses in zip(self._statements, self._subjects, self._clauses(), strict=True):
            if statement[0].type == "INDEX":
                if statement[0].place not in used:
                    raise statement[0].error(_STRAY_INDEX)
            elif where and any(self._stands_for_many(token, statement, clauses) for token in statement[where]):
                used.update(clause.place for clause in clauses.values())
                names = self._expand(statement[where], statement, clauses)
                before = [token for token in statement[: where.start] if token.type != "LABEL"]
                yield before + comma_list(names) + statement[where.stop :]
            else:
                self._check_written_out(statement, clauses)
                yield statement

    def _clauses(self) -> list[Clauses]:
        """The index clauses that apply to each statement. One applies on its line, back to the clause before it."""
        found: list[Clauses] = [{} for _ in self._statements]
        for order in (range(len(found)), range(len(found) - 1, -1, -1)):
            current: Clauses = {}
            line, adjoins = 0, False
            for i in order:
                opening = self._statements[i][0]
                # A clause on a line of its own belongs to the line above.
                if opening.line != line and not (adjoins and order.step < 0):
                    current = {}
                line, adjoins = opening.line, opening.type == "INDEX"
                if adjoins:
                    current = current | dict.fromkeys(re.findall(r"\b[ijk]\b", opening.key), opening)
                found[i] |= current
        return found

    def _stands_for_many(self, token: Token, statement: Line, clauses: Clauses) -> bool:
        if token.type in ("ALL", "DOTS"):
            return True
        if token.type != "NAME":
            return False
        if (match := GENERIC.fullmatch(token.key)) and match[2][-1] in clauses:
            return True
        if token.key in self._in_sums:
            return False
        if self._listed_in(token):
            return True
        if match:
            return match[1] in self._members
        # The vector x has a sign or a kind. With any other bound it is more likely a variable.
        signed = statement[-1].type == "KIND" or "0" in (statement[0].text, statement[-1].text)
        return signed and len(statement) < _VECTORS and all(self._is_vector(t) for t in statement if t.type == "NAME")

    def _listed_in(self, name: Token) -> list[str]:
        """x_{1,2} stands for x1 and x2, where those are in sums and it is not."""
        stem, *numbers = name.key.split("_")
        keys = [stem + number for number in numbers]
        is_list = len(keys) > 1 and all(key in self._in_sums for key in keys) and name.key not in self._in_sums
        return [self._in_sums[key] for key in keys] if is_list else []

    def _is_vector(self, name: Token) -> bool:
        return len(name.key) == 1 and name.key in self._members and name.key not in self._in_sums

    def _check_written_out(self, statement: Line, clauses: Clauses) -> None:
        for token in statement if clauses else ():
            if (match := GENERIC.fullmatch(token.key)) and match[2][-1] in clauses:
                raise clauses[match[2][-1]].error(_STRAY_INDEX)

    def _expand(self, tokens: Line, statement: Line, clauses: Clauses) -> Line:
        items = [token for token in tokens if token.type != "COMMA"]
        names: Line = []
        for i, token in enumerate(items):
            if token.type == "DOTS":
                texts = self._between(at(items, i - 2), at(items, i - 1), token, at(items, i + 1))
            elif at(items, i - 1).type == "DOTS":
                continue
            elif token.type == "ALL":
                texts = self._all(statement) if len(items) == 1 else []
            elif self._stands_for_many(token, statement, clauses):
                texts = self._listed_in(token) or self._family(token, clauses)
            else:
                texts = [token.text]
            self._spend(len(texts), token)
            names += [token.derive("NAME", text) for text in texts]
        if not names:
            raise items[0].error(N_("“{text}” stands for no variable of this problem."))
        return names

    def _spend(self, names: int, token: Token) -> None:
        self._count += names
        check_names(self._count, token)

    def _all(self, statement: Line) -> list[str]:
        self._spend(len(self._names), statement[0])
        return [name for key, name in self._names.items() if not _PRODUCT.fullmatch(key) and self._is_one_variable(key)]

    def _is_one_variable(self, key: str) -> bool:
        is_family = self._members.get(re.sub("_?[ijkn]+$", "", key))
        return key in self._in_sums or bool(NUMBERED.fullmatch(key)) or not is_family

    def _family(self, token: Token, clauses: Clauses) -> list[str]:
        match = GENERIC.fullmatch(token.key)
        stem, letters = (match[1], match[2].replace("_", "")) if match else (token.key, "")
        members = self._members.get(stem, [])
        self._spend(len(members), token)
        values = [self._values(clauses[letter], members) if letter in clauses else None for letter in letters]
        if len(values) == 1 and values[0] is not None:
            spelt = dict(members)
            return [spelt.get(str(value), f"{token.text[0]}{value}") for value in values[0]]
        allowed = [None if numbers is None else set(map(str, numbers)) for numbers in values]
        names = [name for digits, name in members if _fits(digits, allowed)]
        if not any(letter in clauses for letter in letters):
            self._guesses.add("name-for-many", [token], names=excerpt(", ".join(names), 200))
        return names

    def _values(self, clause: Token, members: Sequence[tuple[str, str]]) -> list[int] | None:
        """The values that a clause gives its index, or None if it says only "for all j"."""
        items = _ITEM.findall(re.sub(r"^[^=∈0-9]*", "", fold(clause.key)))
        values: list[int] = []
        for before, item in zip(["0", *items], items, strict=False):
            if item.isdigit() or item in "nmp":
                last = _last(item, members)
                values += [last] if before.isdigit() or not values else self._run(values[-2:], last, clause)
        return values or None

    def _run(self, start: Sequence[int], last: int, token: Token) -> range:
        """The numbers that dots stand for after 1, or after 1, 3, up to the last."""
        step = start[-1] - start[0] or 1
        if step < 0 or last < start[-1] or (last - start[-1]) % step:
            raise token.error(N_("It is not clear what the dots stand for here. Write the list out."))
        self._spend((last - start[-1]) // step, token)
        return range(start[-1] + step, last + 1, step)

    def _between(self, earlier: Token, before: Token, dots: Token, after: Token) -> list[str]:
        """What the dots and the name after them stand for."""
        low = re.fullmatch(r"(\D+)([0-9]{1,9})", before.key)
        high = low and re.fullmatch(rf"{re.escape(low[1])}_?([0-9]+|[nmp])", after.key)
        if not low or not high:
            raise dots.error(N_("It is not clear what the dots stand for here. Write the list out."))
        previous = earlier.key.removeprefix(low[1])
        start = [int(digits) for digits in (previous, low[2]) if re.fullmatch("[0-9]{1,9}", digits)]
        last = _last(high[1], self._members.get(low[1].rstrip("_"), []))
        return [before.text.rstrip("0123456789") + str(number) for number in self._run(start, last, dots)]


def _last(item: str, members: Sequence[tuple[str, str]]) -> int:
    """The value of a range's last item. For n, that is the family's highest index."""
    if item.isdigit():
        return int(item[:12])
    return max((int(digits[:12]) for digits, _ in members if digits.isdigit()), default=0)


def _fits(digits: str, allowed: Sequence[set[str] | None]) -> bool:
    if all(values is None for values in allowed):
        return True
    parts = digits.split("_") if "_" in digits else list(digits)
    return len(parts) == len(allowed) and all(v is None or part in v for part, v in zip(parts, allowed, strict=True))
