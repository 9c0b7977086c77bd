"""The question of which row a pair of bounds gives. It may be typed in any equivalent form."""

from dataclasses import dataclass, replace

from app.methods.dialogue import ALLOWED, RIGHT, Judgement, Question, wrong
from app.methods.feasibility.elimination import BoundPair, Sorting
from app.methods.feasibility.mistakes import FeasibilityMistake
from app.methods.feasibility.rows import TURNS, Bound, added, half_space, scaled
from app.methods.inequalities import TypedInequality, likeliest_reading
from app.model.errors import N_, InputError, excerpt
from app.model.numbers import ONE, ZERO, Q
from app.model.problem import Constraint
from app.model.rounding import shortened
from app.reading.reader import Conventions, Inequality, read_inequality

# How many pairs are asked for each variable. The tutor forms the other pairs.
ASKED_PAIRS = 2


def asked_pairs(sorting: Sorting) -> list[BoundPair]:
    """The pairs with the most terms. One whose row has no variable is asked only if all are like it."""
    pairs = sorted(_pairs(sorting), key=lambda pair: -len(pair.lower.terms) - len(pair.upper.terms))
    return [pair for pair in pairs if pair.row(sorting.system.names).terms][:ASKED_PAIRS] or pairs[:1]


def _pairs(sorting: Sorting) -> list[BoundPair]:
    return [BoundPair(lower, upper) for lower in sorting.lower for upper in sorting.upper]


@dataclass(frozen=True)
class PairQuestion:
    sorting: Sorting
    pair: BoundPair
    decimal_mark: str | None = None

    @property
    def names(self) -> tuple[str, ...]:
        return self.sorting.system.names

    @property
    def row(self) -> Constraint:
        return self.pair.row(self.names)

    @property
    def question(self) -> Question[TypedInequality]:
        left = " + ".join(f"{entry} {name}" for name, entry in self.row.terms.items()).replace("+ -", "- ")
        return Question("pair", (), TypedInequality(self.row, {}, f"{left or 0} <= {self.row.rhs}"))

    def understand(self, given: object) -> TypedInequality:
        conventions = Conventions(self.decimal_mark, self.names)
        return likeliest_reading(given, self.question.pick, conventions, self._read, self.judge)

    def _read(self, text: str, conventions: Conventions) -> Inequality:
        typed = read_inequality(text, conventions)
        if typed is None:
            raise InputError("syntax", N_("Write the row as one inequality, such as 5 - x2 <= 2x3."))
        if unknown := [name for name in typed.row.terms if name not in self.names]:
            message = N_("There is no variable “{name}” here. The row can use: {names}.")
            usable = excerpt(", ".join(self.names[1:]), 300)
            raise InputError("unknown-answer", message, name=excerpt(unknown[0]), names=usable)
        return replace(typed, row=replace(typed.row, terms=added(self.names, (ONE, typed.row.terms))))

    def judge(self, answer: Inequality) -> Judgement:
        typed = answer.row
        if self.sorting.name in typed.terms:
            return wrong(FeasibilityMistake.VARIABLE_NOT_ELIMINATED)
        if typed.relation == "=":
            return wrong(FeasibilityMistake.PAIR_AS_EQUATION)
        if _is_like(typed, self.row):
            return RIGHT
        if self._is_rounded(answer):
            return ALLOWED
        if _is_like(typed, Constraint(self.row.terms, ">=", self.row.rhs)):
            return wrong(FeasibilityMistake.PAIR_TURNED_ROUND)
        if typed.terms and self.other_pair(typed):
            return wrong(FeasibilityMistake.OTHER_PAIR)
        return wrong(
            FeasibilityMistake.SIGN_KEPT_ON_MOVING
            if any(_is_like(typed, row) for row in self._slips())
            else FeasibilityMistake.WRONG_PAIR_ROW
        )

    def other_pair(self, typed: Constraint) -> BoundPair | None:
        return next((pair for pair in _pairs(self.sorting) if _is_like(typed, pair.row(self.names))), None)

    def _slips(self) -> list[Constraint]:
        """Terms that changed sides and kept their signs."""
        lower, upper = self.pair.lower, self.pair.upper
        lefts = self.row.terms, added(self.names, (ONE, lower.terms), (ONE, upper.terms))
        rights = self.row.rhs, upper.constant + lower.constant
        return [Constraint(left, "<=", right) for left in lefts for right in rights]

    def _is_rounded(self, typed: Inequality) -> bool:
        """The row as it stands or divided by one of its numbers, from the exact bounds or from rounded ones."""
        places, way = max(typed.places.values()), -1 if typed.row.relation == ">=" else 1
        if not places or typed.row.relation == "=":
            return False
        rounded = [
            BoundPair(*(_shortened(bound, places, how) for bound in (self.pair.lower, self.pair.upper))).row(self.names)
            for how in (0, 1)
        ]
        rows = (self.row, *rounded)
        if any(row.terms.keys() != typed.row.terms.keys() for row in rounded):
            rows = rows[:1]
        scales = [[Q(way)] * len(rows)] + [
            [entry / row.terms[name] for row in rows]
            for name, entry in typed.row.terms.items()
            if not typed.places[name] and entry * self.row.terms.get(name, ZERO) * way > 0
        ]
        return any(typed.rounds(*map(scaled, rows, factors)) for factors in scales)


def _shortened(bound: Bound, places: int, how: int) -> Bound:
    terms = {name: shortened(entry, places)[how] for name, entry in bound.terms.items()}
    return replace(bound, terms=terms, constant=shortened(bound.constant, places)[how])


def _is_like(one: Constraint, other: Constraint) -> bool:
    """Whether two inequalities hold at the same points."""
    if one.terms.keys() != other.terms.keys():
        return False
    if not one.terms:
        return one.admits({}) == other.admits({})
    ours, theirs = (scaled(row, half_space(row, TURNS[row.relation][0])[2]) for row in (one, other))
    return (ours.terms, ours.rhs) == (theirs.terms, theirs.rhs)
