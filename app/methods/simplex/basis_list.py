"""Every basis of a standard form, with its primal and dual solutions."""

from dataclasses import dataclass
from itertools import combinations
from math import comb

from app.methods.simplex.bases import eliminate, slack_basis
from app.methods.simplex.proofs import dual_values
from app.methods.simplex.tableau import Tableau
from app.model.errors import N_, InputError
from app.model.linear_algebra import rank
from app.model.numbers import Q, Vector
from app.model.problem import Point
from app.model.standard import StandardForm

MOST_BASES = 2000


@dataclass(frozen=True)
class Basis:
    """One basis, with its solutions. `solution` and the reduced `costs` of the minimum run over every column."""

    columns: tuple[int, ...]
    names: tuple[str, ...]
    solution: Vector
    costs: Vector
    point: Point
    objective: Q
    duals: Vector

    @property
    def answer(self) -> str:
        return ",".join(self.names) or "∅"

    @property
    def primal_feasible(self) -> bool:
        return all(value >= 0 for value in self.solution)

    @property
    def dual_feasible(self) -> bool:
        return all(cost >= 0 for cost in self.costs)

    @property
    def is_optimal(self) -> bool:
        return self.primal_feasible and self.dual_feasible


@dataclass(frozen=True)
class BasisList:
    """All bases of a form, and the `singular` sets of columns. Equations that contradict leave both empty."""

    form: StandardForm
    first: Tableau
    redundant: tuple[int, ...]
    bases: tuple[Basis, ...] = ()
    singular: tuple[tuple[int, ...], ...] = ()

    @property
    def optimal(self) -> list[Basis]:
        return [basis for basis in self.bases if basis.is_optimal]

    @property
    def feasible(self) -> list[Basis]:
        return [basis for basis in self.bases if basis.primal_feasible]


def list_bases(form: StandardForm) -> BasisList:
    check_count(form)
    found = eliminate(form, slack_basis(form))
    if found.contradiction is not None:
        return BasisList(form, found.tableau, found.redundant)
    tableau, bases, singular = found.tableau, [], []
    for columns in combinations(range(len(form.columns)), len(tableau.rows)):
        # One set differs little from the next, so a pivot or two is cheaper than a fresh elimination.
        if moved := moved_to(tableau, columns):
            tableau = moved
            bases.append(_basis(form, tableau, columns))
        else:
            singular.append(columns)
    return BasisList(form, found.tableau, found.redundant, tuple(bases), tuple(singular))


def check_count(form: StandardForm) -> None:
    """Refuses a form with too many sets of columns to try. Their number depends on the rank of A."""
    rows, width = list(zip(*(column.entries for column in form.columns), strict=True)), len(form.columns)
    # The first few rows usually settle it, and spare a large problem its whole elimination.
    for count in (min(8, len(rows)), len(rows)):
        least = rank(rows[:count])
        most = min(width, least + len(rows) - count)
        if min(comb(width, least), comb(width, most)) > MOST_BASES:
            message = N_(
                "There are more than {limit} ways to choose a basis among these {columns} columns, too many to list. "
                "The simplex visits only a few of them."
            )
            raise InputError("too-large", message, limit=MOST_BASES, columns=width)


def moved_to(tableau: Tableau, columns: tuple[int, ...]) -> Tableau | None:
    """The tableau with these columns basic; None if they are dependent."""
    wanted = set(columns)
    for j in sorted(wanted - set(tableau.basis)):
        row = next((i for i, k in enumerate(tableau.basis) if k not in wanted and tableau.rows[i][j]), None)
        if row is None:
            return None
        tableau = tableau.pivot(row, j)
    return tableau


def _basis(form: StandardForm, tableau: Tableau, columns: tuple[int, ...]) -> Basis:
    point = form.point(tableau.point())
    return Basis(
        columns=columns,
        names=tuple(form.columns[j].name for j in columns),
        solution=tableau.solution(),
        costs=tableau.objective.costs,
        point=point,
        objective=form.problem.objective(point),
        duals=dual_values(form, tableau),
    )
