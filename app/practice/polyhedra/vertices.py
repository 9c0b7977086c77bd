"""With vertices and rays: where tight constraints meet, the weight of a term, and the objective over the list."""

from collections.abc import Iterable, Iterator
from itertools import combinations

from app.explain.blocks import Cell, Formula, Grid, Line, Sentence
from app.explain.polyhedra import naming
from app.explain.polyhedra.vertices import optimum, trials
from app.explain.polyhedra.vertices.combination import TermWording
from app.explain.polyhedra.vertices.teacher import stage_of_test
from app.explain.style import Style
from app.explain.teacher import Scene
from app.methods.mistakes import Mistake
from app.methods.polyhedra.vertices.generators import Ranking
from app.methods.polyhedra.vertices.method import Taken, Vertices, VerticesState
from app.methods.polyhedra.vertices.trials import TightSet
from app.methods.simplex.mistakes import SimplexMistake
from app.model.errors import N_
from app.model.numbers import ONE, Q
from app.practice.calculation import Calculation, back_substitutions, substitution
from app.practice.drill import Cells, Drill, Drills, Entries, Slip
from app.practice.simplex.pivot.ratios import RatioSlip
from app.practice.typed import NOTHING
from app.practice.vertex_slips import VertexSlip

# The objective is asked for over a list no longer than this.
VALUES = 10
# No variable has this name.
WEIGHT = "*"


class CombinationSlip(Mistake):
    WEIGHTS_SWAPPED = "weights-swapped", N_("Weights of the two ends swapped"), "combination"
    REST_NOT_SCALED = "rest-not-scaled", N_("Remainder not divided by its weight"), "combination"
    CONSTANT_ALONG_A_RAY = "constant-along-a-ray", N_("Objective’s constant added along a ray"), "combination"


class Crossing(Drill):
    kind = "crossing"
    implied = NOTHING

    def __init__(self, method: Vertices, state: VerticesState, trial: TightSet, style: Style) -> None:
        super().__init__(style)
        self.trials, self.trial, self.stage = method.trials, trial, stage_of_test(method, state, style)

    def answers(self) -> Cells:
        return self.trial.point or dict.fromkeys(self.trials.names, NOTHING)

    def calculations(self, name: str) -> Iterator[Calculation]:
        if self.trial.point:
            yield from back_substitutions(name, (side.constraint for side in self.trial.sides), self.trial.point)

    def scene(self, sheet: Entries) -> Scene:
        style = self.style
        rows = tuple(Cell((style.name(name),)) for name in self.expected), tuple(map(sheet.cell, self.expected))
        how = Sentence(style.say("If the equations fix no single point, type - in every cell."), "note")
        title = style.say("Find the point that makes {sides} tight", sides=naming.numbers(self.trial.sides, style))
        return Scene(self.stage, title, (*trials.system(self.trials, self.trial, style), Grid("table", rows, 1), how))

    def label(self, name: str) -> Line:
        return self.style.say("the value of {x} at that point", x=self.style.name(name))

    def working(self, name: str) -> Line:
        return trials.solutions(self.trial, self.style)

    def idea(self) -> Line:
        return self.style.say("Solve one equation for one variable, substitute it in the others, and go on like that.")

    def slips(self) -> Iterator[Slip]:
        style, point = self.style, self.trial.point
        for first, second in combinations(point or (), 2):
            assert point is not None
            said = style.say("The values of {names} are swapped.", names=style.names((first, second)))
            yield Slip(VertexSlip.COORDINATES_SWAPPED, {first: point[second], second: point[first]}, said)
        for other in self.trials.every_set or self.trials.sets:
            if other.point:
                said = style.say("That point comes from {sides} instead.", sides=naming.numbers(other.sides, style))
                yield Slip(VertexSlip.OTHER_LINES_CROSSED, other.point, said)


class Weight(Drill):
    kind = "weight"

    def __init__(self, step: Taken, style: Style) -> None:
        super().__init__(style)
        self.rest, self.name, self.wording = step.rest, step.name, TermWording(step.rest, step.number - 1, style)
        self.weight, self.after = self.rest.weight(self.name), self.rest.after(self.name)

    def answers(self) -> Cells:
        return {WEIGHT: self.weight} | self.after.vector

    def calculations(self, name: str) -> Iterator[Calculation]:
        rest = self.rest
        if name == WEIGHT:
            yield from (Calculation(start=s.slack(rest.vector), divisor=rest.slack(s, self.name)) for s in rest.sides)
        else:
            left = ONE if rest.has_ray else ONE - self.weight
            yield Calculation([(-self.weight, rest.offered[self.name][name])], rest.vector[name], left)

    def scene(self, sheet: Entries) -> Scene:
        style, wording, name = self.style, self.wording, self.name
        head = (Cell((wording.weight,)), *(Cell((style.name(x),)) for x in self.after.vector))
        grid = Grid("table", (head, tuple(map(sheet.cell, self.expected))), head=1, rules_before=(1,))
        given = Formula((wording.current, naming.named(name, self.rest.offered[name], style)), in_a_row=True)
        title = style.say("Find {weight} and {rest}", weight=wording.weight, rest=wording.next)
        return Scene(
            style.say("The combination"),
            title,
            (Sentence(wording.plan(name)), given, wording.slacks(name, False), grid),
        )

    def label(self, name: str) -> Line:
        if name == WEIGHT:
            return self.style.say("the weight {weight}", weight=self.wording.weight)
        return self.style.say("the value of {x} in {rest}", x=self.style.name(name), rest=self.wording.next)

    def working(self, name: str) -> Line:
        if name == WEIGHT:
            return self.wording.least(self.name)
        return self.style.say("What is left is {rest}.", rest=self.wording.remainder(self.name))

    def idea(self) -> Line:
        return self.style.say(
            "In each constraint, divide the first number by the second. The least ratio is the weight."
        )

    def slips(self) -> Iterator[Slip]:
        style, wording = self.style, self.wording
        if not self.rest.has_ray:
            said = style.say(
                "That is the weight of {rest}, not that of {x}.", rest=wording.next, x=naming.letter(self.name)
            )
            yield Slip(CombinationSlip.WEIGHTS_SWAPPED, {WEIGHT: ONE - self.weight}, said)
            said = style.say("You still have to divide by the weight that is left, {weight}.", weight=ONE - self.weight)
            yield Slip(
                CombinationSlip.REST_NOT_SCALED,
                {x: v * (ONE - self.weight) for x, v in self.after.vector.items()},
                said,
            )
        for side, ratio in self.rest.ratios(self.name):
            said = style.say(
                "That is the ratio of {side}, but the weight cannot be that large.", side=naming.number(side)
            )
            yield Slip(SimplexMistake.NOT_MINIMUM_RATIO, {WEIGHT: ratio}, said)
        said = style.say("The ratio is upside down: the slack of {p} goes on top.", p=wording.p)
        yield Slip(RatioSlip.RATIO_UPSIDE_DOWN, {WEIGHT: 1 / self.weight}, said)


class Values(Drill):
    kind = "values-over-the-list"

    def __init__(self, ranking: Ranking, style: Style) -> None:
        super().__init__(style)
        self.ranking, self.found, self.z = ranking, ranking.found, style.name(style.problem.objective_name)

    def answers(self) -> dict[str, Q]:
        return {name: self.ranking.value(name) for name in self.found.named}

    def calculations(self, name: str) -> Iterator[Calculation]:
        problem = self.style.problem
        yield substitution(problem.costs, self.found.named[name], problem.constant * (name in self.found.points))

    def scene(self, sheet: Entries) -> Scene:
        style, problem = self.style, self.style.problem
        objective = Formula((style.math(self.z, "=", style.linear(problem.costs, problem.constant)),))
        blocks = (objective, *optimum.tables(self.ranking, style, cell=sheet.cell))
        return Scene(style.say("The objective over the list"), style.say("Work out {z} for each row", z=self.z), blocks)

    def label(self, name: str) -> Line:
        if name in self.found.points:
            return self.style.say("the value of {x} at {letter}", x=self.z, letter=naming.letter(name))
        return self.style.say("the change in {z} along {x}", z=self.z, x=naming.letter(name))

    def working(self, name: str) -> Line:
        style, problem, vector = self.style, self.style.problem, self.found.named[name]
        terms = [
            (ONE if c > 0 else -ONE, style.math(abs(c), "·", style.factor(vector[x])))
            for x, c in problem.costs.items()
            if c
        ]
        total = style.sum([*terms, *[(problem.constant, None)] * (name in self.found.points)])
        return style.say("The objective gives {value}.", value=style.math(total, "=", self.ranking.value(name)))

    def idea(self) -> Line:
        return self.style.say(
            "Put each row’s numbers into the objective. Along a direction, its constant does not count."
        )

    def slips(self) -> Iterator[Slip]:
        style, constant = self.style, self.style.problem.constant
        for name, value in self.answers().items():
            if name in self.found.points:
                said = style.say("The objective’s constant, {constant}, is missing.", constant=constant)
                yield Slip(VertexSlip.CONSTANT_FORGOTTEN, {name: value - constant}, said)
            else:
                said = style.say(
                    "The constant {constant} is no part of the change along a direction.", constant=constant
                )
                yield Slip(CombinationSlip.CONSTANT_ALONG_A_RAY, {name: value + constant}, said)


def _before(state: VerticesState, method: Vertices, style: Style) -> Iterable[Drill]:
    question = method.ask(state)
    if not method.is_listed(state):
        if isinstance(trial := method.tests[state.tried], TightSet):
            yield Crossing(method, state, trial, style)
    elif question and question.kind == "best" and len(method.found.named) <= VALUES:
        yield Values(method.ranking, style)


def _weight(step: Taken, style: Style) -> Iterable[Drill]:
    yield Weight(step, style)


DRILLS = Drills(after_step=(_weight,), before_question=(_before,))
