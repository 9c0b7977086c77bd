"""Solving the equations that complementary slackness gives."""

from collections.abc import Iterable, Iterator, Mapping, Sequence

from app.explain.blocks import Line
from app.explain.duality.complementary import SideWording
from app.explain.maths import Math
from app.explain.style import Style
from app.explain.teacher import Scene
from app.methods.duality.complementary import EquationsSolved, Side
from app.methods.mistakes import Mistake
from app.model.errors import N_
from app.model.numbers import Q
from app.model.problem import Constraint
from app.practice.calculation import Calculation, back_substitutions, substitution
from app.practice.drill import Drill, Drills, Entries, Slip
from app.practice.duality.points import PointDrill
from app.practice.listed import Item, form


class EquationSlip(Mistake):
    DUAL_VALUES_NEGATED = "dual-values-negated", N_("Dual values with the opposite sign"), "slackness"


def _solved(step: EquationsSolved, style: Style) -> Iterable[Drill]:
    if step.is_tested:
        yield Count(step, style)
    if step.found:
        yield OtherSolution(step, step.found, style)


def elimination_working(
    name: str, equations: Sequence[Constraint], values: Mapping[str, Q], shown: Mapping[str, Math], style: Style
) -> Line:
    """An unknown of a solved system, from the shortest equation that holds it."""
    row = min((row for row in equations if row.terms.get(name)), key=lambda row: sum(map(bool, row.terms.values())))
    equation = style.math(style.sum((a, shown[x]) for x, a in row.terms.items()), "=", row.rhs)
    result = style.math(shown[name], "=", values[name])
    if others := [style.math(shown[x], "=", values[x]) for x, a in row.terms.items() if a and x != name]:
        return style.say(
            "Eliminating among the equations gives {others}. Then {equation} gives {result}.",
            others=style.listed(others),
            equation=equation,
            result=result,
        )
    return style.say("{condition} gives {limit}.", condition=equation, limit=result)


def negation_slips(values: Mapping[str, Q], style: Style) -> Iterator[Slip]:
    if any(values.values()):
        line = style.say(
            "Your values, {values}, have the opposite sign. Put them back into the equations to see it.",
            values=style.listed(-value for value in values.values()),
        )
        yield Slip(EquationSlip.DUAL_VALUES_NEGATED, {name: -value for name, value in values.items()}, line)


class Count(PointDrill):
    kind = "solution-count"

    def listing(self) -> Iterator[tuple[str, Item]]:
        style = self.style
        options = {
            "none": style.text("no solution"),
            "one": style.text("exactly one"),
            "many": style.text("infinitely many"),
        }
        yield (
            "count",
            Item(self.side.solutions.count, style.say("the number of solutions"), self.wording.count(), options),
        )

    def scene(self, sheet: Entries) -> Scene:
        style = self.style
        note = style.sentence("Leave the signs and the other constraints aside for now.")
        blocks = (*self.wording.system(), note, *form(sheet, {"count": style.say("Solutions")}))
        return Scene(self.stage, style.say("How many solutions do the equations have?"), blocks)

    def idea(self) -> Line:
        return self.style.say(
            "Eliminate one unknown at a time. Watch for a contradiction, or for an unknown left over."
        )


class OtherSolution(PointDrill):
    kind = "other-solution"

    def __init__(self, step: EquationsSolved, found: Side, style: Style) -> None:
        super().__init__(step, style)
        self.found = SideWording(found, style)
        names = self.side.other.names
        self.asked = {f"value:{i + 1}": names[i] for i in self.side.unknowns if i not in self.side.solutions.open}

    def listing(self) -> Iterator[tuple[str, Item]]:
        style, found = self.style, self.found.side
        shown, equations = {name: style.name(name) for name in found.point}, list(self.side.equations.values())
        for cell, name in self.asked.items():
            working = elimination_working(name, equations, found.point, shown, style)
            yield cell, Item(found.point[name], style.say("the value of {x}", x=shown[name]), working)
        if not self.step.is_tested:
            label = style.say("the value of {x}", x=style.name(found.problem.objective_name))
            yield (
                "objective",
                Item(found.value, label, style.say("At this point it is {sum}.", sum=self.found.objective_value)),
            )

    def calculations(self, name: str) -> Iterator[Calculation]:
        found = self.found.side
        if name in self.asked:
            yield from back_substitutions(self.asked[name], self.side.equations.values(), found.point)
        else:
            yield substitution(found.problem.costs, found.point, found.problem.constant)

    def scene(self, sheet: Entries) -> Scene:
        style, wording, other = self.style, self.wording, self.side.other
        leads: dict[str, Line] = {cell: (style.math(style.name(name), "="),) for cell, name in self.asked.items()}
        if not self.step.is_tested:
            objective = style.equals(other.objective_name, style.linear(other.costs, other.constant))
            leads["objective"] = (style.math(objective, "="),)
        title = (
            style.say("What is the primal’s solution?")
            if self.side.is_dual
            else style.say("What is the dual’s solution?")
        )
        return Scene(self.stage, title, (*wording.system(), *wording.choice(self.found.side), *form(sheet, leads)))

    def idea(self) -> Line:
        return self.style.say("Solve the equations together, by substitution or by elimination.")

    def slips(self) -> Iterator[Slip]:
        if not self.side.is_dual:
            yield from negation_slips(
                {cell: self.found.side.point[name] for cell, name in self.asked.items()}, self.style
            )


DRILLS = Drills(after_step=(_solved,))
