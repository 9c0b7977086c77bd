"""Solving the equations that complementary slackness gives."""

from collections.abc import Iterable, Iterator, Mapping, Sequence

from app.explain.blocks import Line
from app.explain.duality.complementary import Telling
from app.explain.maths import Math
from app.explain.teacher import Scene
from app.explain.voice import Voice
from app.methods.duality.sides import Side, Solved
from app.methods.mistakes import Mistake
from app.model.errors import N_
from app.model.numbers import Q
from app.model.problem import Constraint
from app.practice.calculation import Calculation, back_substitutions, substitution
from app.practice.drill import Drill, Drills, Slip
from app.practice.duality.points import PointDrill
from app.practice.listed import Item, form
from app.practice.sheet import Sheet


class EquationSlip(Mistake):
    DUAL_VALUES_NEGATED = "dual-values-negated", N_("Dual values with the opposite sign"), "slackness"


def _solved(step: Solved, voice: Voice) -> Iterable[Drill]:
    if step.in_doubt:
        yield Count(step, voice)
    if step.found:
        yield OtherSolution(step, step.found, voice)


def solving(
    name: str, equations: Sequence[Constraint], values: Mapping[str, Q], shown: Mapping[str, Math], voice: Voice
) -> Line:
    """An unknown of a solved system, from the shortest equation that holds it."""
    row = min((row for row in equations if row.terms.get(name)), key=lambda row: sum(map(bool, row.terms.values())))
    equation = voice.math(voice.sum((a, shown[x]) for x, a in row.terms.items()), "=", row.rhs)
    result = voice.math(shown[name], "=", values[name])
    if others := [voice.math(shown[x], "=", values[x]) for x, a in row.terms.items() if a and x != name]:
        return voice.say(
            "Eliminating among the equations gives {others}. Then {equation} gives {result}.",
            others=voice.listed(others),
            equation=equation,
            result=result,
        )
    return voice.say("{condition} gives {limit}.", condition=equation, limit=result)


def negated(values: Mapping[str, Q], voice: Voice) -> Iterator[Slip]:
    if any(values.values()):
        line = voice.say(
            "Your values, {values}, have the opposite sign. Put them back into the equations to see it.",
            values=voice.listed(-value for value in values.values()),
        )
        yield Slip(EquationSlip.DUAL_VALUES_NEGATED, {name: -value for name, value in values.items()}, line)


class Count(PointDrill):
    kind = "solution-count"

    def listing(self) -> Iterator[tuple[str, Item]]:
        voice = self.voice
        options = {
            "none": voice.text("no solution"),
            "one": voice.text("exactly one"),
            "many": voice.text("infinitely many"),
        }
        yield "count", Item(self.side.solutions.count, voice.say("the number of solutions"), self.told.count(), options)

    def scene(self, sheet: Sheet) -> Scene:
        voice = self.voice
        note = voice.sentence("Leave the signs and the other constraints aside for now.")
        blocks = (*self.told.system(), note, *form(sheet, {"count": voice.say("Solutions")}))
        return Scene(self.stage, voice.say("How many solutions do the equations have?"), blocks)

    def idea(self) -> Line:
        return self.voice.say(
            "Eliminate one unknown at a time. Watch for a contradiction, or for an unknown left over."
        )


class OtherSolution(PointDrill):
    kind = "other-solution"

    def __init__(self, step: Solved, found: Side, voice: Voice) -> None:
        super().__init__(step, voice)
        self.found = Telling(found, voice)
        names = self.side.other.names
        self.asked = {f"value:{i + 1}": names[i] for i in self.side.unknowns if i not in self.side.solutions.open}

    def listing(self) -> Iterator[tuple[str, Item]]:
        voice, found = self.voice, self.found.side
        shown, equations = {name: voice.name(name) for name in found.point}, list(self.side.equations.values())
        for cell, name in self.asked.items():
            working = solving(name, equations, found.point, shown, voice)
            yield cell, Item(found.point[name], voice.say("the value of {x}", x=shown[name]), working)
        if not self.step.in_doubt:
            label = voice.say("the value of {x}", x=voice.name(found.problem.objective_name))
            yield "objective", Item(found.value, label, voice.say("At this point it is {sum}.", sum=self.found.worth))

    def calculations(self, name: str) -> Iterator[Calculation]:
        found = self.found.side
        if name in self.asked:
            yield from back_substitutions(self.asked[name], self.side.equations.values(), found.point)
        else:
            yield substitution(found.problem.costs, found.point, found.problem.constant)

    def scene(self, sheet: Sheet) -> Scene:
        voice, told, other = self.voice, self.told, self.side.other
        leads: dict[str, Line] = {cell: (voice.math(voice.name(name), "="),) for cell, name in self.asked.items()}
        if not self.step.in_doubt:
            objective = voice.equals(other.objective_name, voice.linear(other.costs, other.constant))
            leads["objective"] = (voice.math(objective, "="),)
        title = (
            voice.say("What is the primal’s solution?")
            if self.side.is_dual
            else voice.say("What is the dual’s solution?")
        )
        return Scene(self.stage, title, (*told.system(), *told.choice(self.found.side), *form(sheet, leads)))

    def idea(self) -> Line:
        return self.voice.say("Solve the equations together, by substitution or by elimination.")

    def slips(self) -> Iterator[Slip]:
        if not self.side.is_dual:
            yield from negated({cell: self.found.side.point[name] for cell, name in self.asked.items()}, self.voice)


DRILLS = Drills(after_step=(_solved,))
