"""The dual values, read from the last board, and the known ways to misread them."""

from collections.abc import Iterator
from dataclasses import dataclass

from app.explain.blocks import Line
from app.explain.simplex.partition import inverse
from app.explain.simplex.view import View
from app.methods.mistakes import Mistake
from app.methods.simplex.proofs import dual_values
from app.model.errors import N_
from app.model.lazy import cached_property
from app.model.numbers import Q
from app.model.standard import StandardForm
from app.practice.drill import Slip
from app.practice.written_sums import products


class DualValueSlip(Mistake):
    DUAL_SIGN = "dual-sign", N_("Dual value with the wrong sign"), "duals"
    DUAL_WRONG_COLUMNS = "dual-wrong-columns", N_("Dual values from the wrong columns"), "duals"
    DUAL_IS_SLACK = "dual-is-slack", N_("Slack’s value taken for the dual value"), "duals"


@dataclass(frozen=True)
class Duals:
    form: StandardForm
    view: View

    @cached_property
    def rows(self) -> dict[str, int]:
        """The constraints that are asked. Equations that repeat one another share their worth in any way."""
        problem, is_whole = self.form.problem, len(self.view.tableau.equations) == len(self.form.rows)
        asked = range(len(problem.constraints) if problem.sense else 0)
        return {f"dual:{i + 1}": i for i in asked if is_whole or self.slack(i) is not None}

    @cached_property
    def right(self) -> dict[str, Q]:
        values = dual_values(self.form, self.view.tableau)
        return {name: values[i] for name, i in self.rows.items()}

    def slack(self, row: int) -> int | None:
        name, names = self.form.rows[row].slack, self.view.tableau.names
        return names.index(name) if name in names else None

    def working(self, name: str) -> Line:
        view, style, tableau, i = self.view, self.view.style, self.view.tableau, self.rows[name]
        if (j := self.slack(i)) is None:
            moves = [self.form.rows[i].sign * row[tableau.equations.index(i)] for row in inverse(tableau)[0]]
            costs = [tableau.columns[k].cost * view.goal_sign for k in tableau.basis]
            return style.say(
                "One more unit on the right of constraint {number} moves {basics} by {moves}, and so {z} by {sum}.",
                number=i + 1,
                basics=style.vector(map(view.name, tableau.basis)),
                moves=style.vector(moves),
                z=view.goal,
                sum=products(style, zip(costs, moves, strict=True)),
            )
        if j in tableau.basis:
            return style.say("{x} is basic, so constraint {number} has the dual value 0.", x=view.name(j), number=i + 1)
        return style.say(
            "The {-reduced cost} of {x} is {cost}: {effect}. One more unit on the right of constraint {number} acts as "
            "{same}, so it changes {z} by {value}.",
            x=view.name(j),
            cost=view.reduced_cost(j),
            effect=view.effect(j, 1),
            number=i + 1,
            same=style.math(view.name(j), "=", -1 if self.form.rows[i].source.relation == "<=" else 1),
            z=view.goal,
            value=self.right[name],
        )

    def slips(self) -> Iterator[Slip]:
        view, style, tableau = self.view, self.view.style, self.view.tableau
        slacks = {name: j for name, i in self.rows.items() if (j := self.slack(i)) is not None}
        if len(self.rows) > 1:
            line = style.say(
                "You read the {-reduced costs} of {read}. A constraint’s dual value is in the column of its own slack.",
                read=style.listed(map(view.name, self.rows.values())),
            )
            if any(slacks.get(name) != i for name, i in self.rows.items()) and len(slacks) == len(self.rows):
                for sign in (1, -1):
                    first = {name: view.reduced_cost(i) * sign for name, i in self.rows.items()}
                    yield Slip(DualValueSlip.DUAL_WRONG_COLUMNS, first, line)
        if any(values := {name: tableau.solution()[j] for name, j in slacks.items()}.values()):
            line = style.say(
                "Those are the values of {names}. The dual values come from their {-reduced costs}.",
                names=style.listed(map(view.name, slacks.values())),
            )
            yield Slip(DualValueSlip.DUAL_IS_SLACK, dict(zip(slacks, values, strict=True)), line)
        priced = [name for name, value in self.right.items() if value]
        for names in filter(None, (priced, *([name] for name in priced))):
            line = style.say(
                "You have the wrong sign in {typed}. {working}",
                typed=style.listed(-self.right[name] for name in names),
                working=self.working(names[0]),
            )
            yield Slip(DualValueSlip.DUAL_SIGN, {name: -self.right[name] for name in names}, line)
