"""What each statement of a typed problem means. The methods are named for the grammar's rules."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Any

from app.model.errors import N_, InputError, excerpt
from app.model.numbers import ZERO
from app.model.problem import REVERSED, Constraint, Relation
from app.reading.decimal_marks import Marks
from app.reading.draft import TIMES, Draft, checked_name
from app.reading.expressions import Expressions, Placed, PlacedAt
from app.reading.linear import Linear, added
from app.reading.parsing import misspelling, parsed
from app.reading.pasted.scanning import kind_of
from app.reading.pasted.tokens import Guesses, Line, Token, written

RELATION_SIGNS: dict[str, Relation] = {"AT_MOST": "<=", "AT_LEAST": ">=", "EQUALS": "="}
_SHORT_WORDS = ("de", "do", "da", "se", "if", "of")


class Statements(Expressions):
    def __init__(self, draft: Draft, statements: Sequence[Line], marks: Marks, guesses: Guesses) -> None:
        super().__init__(draft.variable, statements, marks)
        self.draft, self.guesses = draft, guesses
        self.under_bounds = False
        self._called_free: dict[str, Token] = {}

    def note_conflicts(self) -> None:
        for name, token in self._called_free.items():
            if self.draft.is_bounded_below(name):
                self.guesses.add("not-free", [token])

    def read(self, statement: Line) -> None:
        tree = parsed(statement)
        try:
            with PlacedAt(statement[0]):
                self.value(tree)
        except InputError as error:
            raise (_wordy(statement) or error) if error.code == "nonlinear" else error from None

    def objective(self, sense: Token, name: Token | None, value: Placed | None) -> None:
        if self.draft.sense:
            raise sense.error(N_("This is a second objective. A problem has only one."))
        form = value[0].finite() if value else Linear()
        self.draft.objective_name = checked_name(name.text) if name else None
        # -max f is min -f.
        is_negated = sense.key.startswith("-")
        form = form.negated() if is_negated else form
        self.draft.sense = "max" if (sense.key[1 + is_negated] in "aá") != is_negated else "min"
        self.draft.costs, self.draft.constant = form.terms, form.constant
        if name and name.key not in TIMES.join(form.terms).casefold().split(TIMES):
            self.objective_only = name.key

    def names(self, *tokens: Token) -> Line:
        return list(tokens[::2])

    def row(self, label: Token | None, *chain: Any) -> None:
        """A list of names among its sides makes it one row for each."""
        lists = [i for i, side in enumerate(chain) if isinstance(side, list)]
        if len(lists) > 1 or (lists and len(chain) > 5):
            raise chain[lists[-1]][0].error(N_("Only one list of names can stand in a row. Put each on its own line."))
        if not lists:
            self._relate(chain, checked_name(label.text) if label else "")
        for i in lists:
            for name in chain[i]:
                self._relate([*chain[:i], self.name(name), *chain[i + 1 :]], "")

    def declaration(self, names: Token | Line, *words: Token) -> None:
        # However often a kind is repeated, it is applied once.
        kinds = {kind_of(word) for word in {word.key: word for word in words}.values()}
        if kinds & {"positive", "negative"}:
            self.draft.notice("strict-as-weak")
        # "x ∈ R" beside "x >= 0" is no contradiction.
        called_free = "free" in kinds and not any(word.key.startswith(("∈", "in ", "em ")) for word in words)
        for token in names if isinstance(names, list) else [names]:
            (name,) = self.name(token)[0].terms
            if "binary" in kinds:
                self.draft.binary(name)
            if kinds & {"integer", "natural"}:
                self.draft.integer(name)
            if kinds & {"nonnegative", "positive", "natural"}:
                self.draft.bound_below(name, ZERO)
            if kinds & {"nonpositive", "negative"}:
                self.draft.non_positive(name)
            if "free" in kinds:
                self.draft.bound_below(name, None)
            if called_free:
                self._called_free[name] = token

    def constraints_heading(self, _: Token) -> None:
        self.under_bounds = False

    def bounds_heading(self, _: Token) -> None:
        self.under_bounds = True

    def _relate(self, chain: Sequence[Any], label: str) -> None:
        """Takes `side relation side ...` as bounds or as constraints."""
        sides: list[Linear] = [side for side, _ in chain[::2]]
        tokens: Line = list(chain[1::2])
        if any(token.text in ("<", ">") for token in tokens):
            self.draft.notice("strict-as-weak")
        if {"AT_MOST", "AT_LEAST"} <= {token.type for token in tokens}:
            raise tokens[1].error(N_("These signs point both ways. Put each constraint on its own line."))
        if len(sides) > 3 or (len(sides) == 3 and sides[0].terms):
            self.guesses.add("read-chain", tokens, count=str(len(tokens)))
        encloses = len(sides) == 3 and bool(sides[1].bare) and not (sides[0].terms or sides[2].terms)
        for (left, right), token in zip(pairwise(sides), tokens, strict=True):
            relation = RELATION_SIGNS[token.type]
            if not left.terms and right.terms:
                left, relation, right = right, REVERSED[relation], left
            with PlacedAt(token):
                self._relate_pair(left, relation, right, label, encloses or self.under_bounds)

    def _relate_pair(self, left: Linear, relation: Relation, right: Linear, label: str, bound: bool) -> None:
        name = None if right.terms else left.bare
        value = right.constant
        is_sign = not label and ((relation == ">=" and value <= 0) or (relation == "<=" and value == 0))
        if name and right.infinite and relation == ("<=" if right.infinite > 0 else ">="):
            if right.infinite < 0:
                self.draft.bound_below(name, None)
        elif name and (bound or is_sign) and not right.infinite:
            if relation != "<=":
                self.draft.bound_below(name, value)
            if relation == "<=" and value == ZERO:
                self.draft.non_positive(name)
            elif relation != ">=":
                self.draft.bound_above(name, value)
        elif self.under_bounds:
            raise InputError("syntax", N_("Under “bounds”, each line limits one variable, as in x1 <= 4."))
        else:
            both = added([left, right.negated()])
            terms = {name: entry for name, entry in both.terms.items() if entry}
            self.draft.constrain(Constraint(terms, relation, -both.constant, label))


def _wordy(statement: Line) -> InputError | None:
    """Words side by side parse as a product, but were hardly meant as one."""
    for a, b in pairwise(statement):
        words = [token for token in (a, b) if token.key.isalpha() and (len(token.key) > 2 or token.key in _SHORT_WORDS)]
        if a.type == b.type == "NAME" and words:
            message = N_(
                "“{text}” cannot be read. A name has no spaces (use _), a label ends with a colon, "
                "and a remark starts with #. Between two variables, a + or a - is missing."
            )
            return misspelling(statement) or a.error(message, text=excerpt(written([a, b])))
    return None
