"""A problem while it is being read, and the `Reading` that comes of it."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from app.model import limits
from app.model.errors import N_, InputError, Notice, excerpt
from app.model.fortet import linearise
from app.model.names import Namer, in_course_order
from app.model.numbers import ONE, ZERO, Q
from app.model.problem import CLAIMS, Constraint, Problem, Product, Relation, Sense, Terms, Variable

# Until a draft is finished, a product of binary variables is a term named by its factors, joined by this.
TIMES = "·"


@dataclass(frozen=True)
class Alternative:
    """Another way to read a text: the whole `text`, rewritten to say what the `notice` did not assume."""

    notice: Notice
    text: str


@dataclass(frozen=True)
class Reading:
    """A problem as it was read, with notices of what was assumed.

    For a typed tableau or dictionary, `options` holds its basis, `method` names the method that suits it, if any, and
    `notation` names its layout.
    """

    problem: Problem
    notices: tuple[Notice, ...] = ()
    options: Mapping[str, object] = field(default_factory=dict)
    method: str | None = None
    notation: str | None = None
    alternatives: tuple[Alternative, ...] = ()


class Draft:
    """Collects a problem's parts as a reader finds them. It enforces the size limits and supplies the defaults."""

    def __init__(self, size: limits.Size) -> None:
        self.size = size
        self.sense: Sense | None = None
        self.costs: Terms = {}
        self.constant = ZERO
        self.objective_name: str | None = None
        self._notices: list[Notice] = []
        self.constraints: list[Constraint] = []
        self._spellings: dict[str, str] = {}
        self._lower: dict[str, Q | None] = {}
        self._upper: dict[str, Q] = {}
        self._integers: set[str] = set()

    @property
    def names(self) -> list[str]:
        return list(self._spellings.values())

    def variable(self, written: str) -> str:
        """Registers a variable, and returns its name as first written: x1 and X1 are one variable."""
        key = written.casefold()
        if key not in self._spellings:
            if key in CLAIMS:
                message = N_("“{name}” is a reserved word. Give the variable another name.")
                raise InputError("syntax", message, name=written)
            self._spellings[key] = checked_name(written)
            self.size.check(len(self.constraints), len(self._spellings))
        return self._spellings[key]

    def constrain(self, constraint: Constraint) -> None:
        self.constraints.append(constraint)
        self.size.check(len(self.constraints), len(self._spellings))

    def bound_below(self, name: str, bound: Q | None) -> None:
        """Adds a lower bound, or with None makes the variable free. Of several bounds, the tightest wins."""
        self._lower[name] = max((b for b in (self._lower.get(name), bound) if b is not None), default=None)

    def is_bounded_below(self, name: str) -> bool:
        return self._lower.get(name) is not None

    def bound_above(self, name: str, bound: Q) -> None:
        self._upper[name] = min(self._upper.get(name, bound), bound)

    def bound(self, name: str, relation: Relation, value: Q) -> None:
        if relation != "<=":
            self.bound_below(name, value)
        if relation != ">=":
            self.bound_above(name, value)

    def declare(self, name: str, kind: str) -> None:
        """Applies one of the kinds of `pasted.vocabulary.KINDS`."""
        if kind in ("integer", "natural", "binary"):
            self._integers.add(name)
        if kind in ("nonnegative", "positive", "natural", "binary"):
            self.bound_below(name, ZERO)
        if kind in ("free", "nonpositive", "negative"):
            self.bound_below(name, None)
        if kind in ("nonpositive", "negative", "binary"):
            self.bound_above(name, ONE if kind == "binary" else ZERO)

    def notice(self, code: str, **about: str) -> None:
        if (notice := Notice(code, about)) not in self._notices:
            self._notices.append(notice)

    def finish(self) -> Reading:
        names = in_course_order(self.names)
        if not names:
            raise InputError("empty", N_("There is no problem here yet. Type an objective or a constraint."))
        if unsigned := [name for name in names if name not in self._lower]:
            self.notice("assumed-nonnegative", names=", ".join(unsigned))
        variables = tuple(
            Variable(name, self._lower.get(name, ZERO), self._upper.get(name), name in self._integers) for name in names
        )
        objective = self.objective_name
        if objective is None or objective.casefold() in self._spellings:
            objective = Namer(names).numbered("zf", "")
        costs = {name: cost for name, cost in self.costs.items() if cost}
        problem = Problem(variables, tuple(self.constraints), self.sense, costs, self.constant, objective)
        return Reading(self._with_products(problem), tuple(self._notices))

    def _with_products(self, problem: Problem) -> Problem:
        """Names each distinct product, the shortest first, and adds Fortet's constraints."""
        keys = {key for terms in (problem.costs, *(row.terms for row in problem.constraints)) for key in terms}
        place = {name: j for j, name in enumerate(problem.names)}
        found = {key: sorted(place[name] for name in key.split(TIMES)) for key in keys if TIMES in key}
        if not found:
            return problem
        rows, columns = sum(len(factors) + 1 for factors in found.values()), len(found)
        if len(self.constraints) + rows > self.size.constraints or len(place) + columns > self.size.variables:
            message = N_(
                "The products add {rows} constraints and {columns} variables. "
                "That passes the limit here of {most_rows} constraints and {most_columns} variables."
            )
            most = {"most_rows": self.size.constraints, "most_columns": self.size.variables}
            raise InputError("too-large", message, line=None, column=None, rows=rows, columns=columns, **most)
        namer, names = Namer([*place, problem.objective_name]), problem.names
        products = {
            key: Product(namer.numbered("yw", number), tuple(names[j] for j in found[key]))
            for number, key in enumerate(sorted(found, key=lambda key: (len(found[key]), found[key])), start=1)
        }

        def named(terms: Terms) -> Terms:
            return {products[key].name if key in products else key: entry for key, entry in terms.items()}

        constraints = tuple(replace(row, terms=named(row.terms)) for row in problem.constraints)
        typed = replace(problem, costs=named(problem.costs), constraints=constraints, products=tuple(products.values()))
        return linearise(typed)


def checked_name(written: str) -> str:
    if len(written) > limits.NAME_LENGTH:
        message = N_("The name {name} is longer than {limit} characters.")
        raise InputError("too-large", message, name=excerpt(written), limit=limits.NAME_LENGTH)
    return str(written)
