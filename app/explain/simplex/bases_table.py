"""The table of every basis, and the ways from it into a simplex."""

from collections.abc import Iterator
from dataclasses import dataclass

from app.explain.blocks import Blocks, Cell, Grid, Line, Mark, Offer, Sentence
from app.explain.maths import Math, Symbol
from app.explain.simplex.view import View
from app.explain.style import Style
from app.methods.simplex.state import Simplex
from app.methods.simplex.survey import Basis, BasisList
from app.model.numbers import Q
from app.model.plain import plain_text, typed_names

# Each offer carries the whole problem, so only the first few of each kind are made.
OFFERS = 6


@dataclass(frozen=True)
class BasesTable:
    survey: BasisList
    style: Style

    @property
    def view(self) -> View:
        """For the signs, which are the same at every basis."""
        return View(Simplex(self.survey.first, "primal", "bland"), self.style)

    def name(self, columns: tuple[int, ...]) -> Math:
        return self.style.vector(map(self.view.name, columns), "{}") if columns else self.style.math("∅")

    def reduced_cost(self, basis: Basis, j: int) -> Q:
        return self.view.row_sign * basis.costs[j]

    def blocks(self, judged: bool, offered: bool = False, band: str | None = None) -> Blocks:
        """Until it is `judged`, nothing says which solutions are feasible."""
        rows = [self._heading(judged), *(self._row(basis, judged, offered, band) for basis in self.survey.bases)]
        primal = 1 + judged
        dual = primal + len(self.survey.form.columns) + 1
        description = self.style.text("Every basis, with its primal and dual solutions")
        grid = Grid("table", tuple(rows), 1, 1, (), (primal, dual), description)
        key = self.style.say(
            "On the left is the primal solution, with its value. On the right are the dual values, "
            "and the {-reduced costs} of the nonbasic variables, in order."
        )
        return grid, Sentence(key, "note")

    def _heading(self, judged: bool) -> tuple[Cell, ...]:
        style, form = self.style, self.survey.form
        lines: list[Line] = [
            *((style.name(column.name),) for column in form.columns),
            (style.name(form.problem.objective_name),),
            *((Math((Symbol(style.dual_letter, str(i + 1)),)),) for i in range(len(form.problem.constraints))),
            style.say("Costs"),
        ]
        verdict = (Cell(style.say("Feasible"), ("left",)),) if judged else ()
        return Cell(style.say("Basis"), ("left",)), *verdict, *map(Cell, lines)

    def _verdict(self, basis: Basis) -> Line:
        if basis.is_optimal:
            return self.style.say("both: optimal")
        if basis.primal_feasible:
            return self.style.say("primal only")
        return self.style.say("dual only") if basis.dual_feasible else self.style.say("neither")

    def _row(self, basis: Basis, judged: bool, offered: bool, band: str | None) -> tuple[Cell, ...]:
        style, optimal = self.style, judged and basis.is_optimal
        marks: tuple[Mark, ...] = ("band",) if optimal or basis.answer == band else ()

        def cell(content: Math, *own: Mark) -> Cell:
            return Cell((content,), (*marks, *own))

        costs = [self.reduced_cost(basis, j) for j in range(len(basis.costs)) if j not in basis.columns]
        return (
            Cell((self.name(basis.columns),), ("left", *marks), answer=basis.answer if offered else None),
            *((Cell(self._verdict(basis), ("left", *marks)),) if judged else ()),
            *(
                cell(style.number(value)) if j in basis.columns else cell(style.number(value), "faint")
                for j, value in enumerate(basis.solution)
            ),
            cell(style.number(basis.objective)),
            *(cell(style.number(dual)) for dual in basis.duals),
            cell(style.vector(costs) if costs else style.math("—")),
        )

    def offers(self) -> Iterator[Offer]:
        """Each simplex can start where its own side is feasible."""
        text, unfinished = plain_text(self.survey.form.problem), [b for b in self.survey.bases if not b.is_optimal]
        for basis in [b for b in unfinished if b.primal_feasible][:OFFERS]:
            label = self.style.say("Primal simplex from {basis}", basis=self.name(basis.columns))
            yield Offer(
                label,
                {"problem": text, "method": "primal", "basis": typed_names(self.survey.form.problem, basis.names)},
            )
        for basis in [b for b in unfinished if b.dual_feasible][:OFFERS]:
            label = self.style.say("Dual simplex from {basis}", basis=self.name(basis.columns))
            yield Offer(
                label, {"problem": text, "method": "dual", "basis": typed_names(self.survey.form.problem, basis.names)}
            )
