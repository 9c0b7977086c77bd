"""The ends of a variable's interval."""

from collections.abc import Iterable, Iterator

from app.explain.blocks import Cell, Grid, Line, paragraph
from app.explain.feasibility.phrases import bounds_shown, tag, worked
from app.explain.feasibility.steps import known_values
from app.explain.style import Style
from app.explain.teacher import Scene
from app.methods.feasibility.fourier import Eliminating, Fourier
from app.methods.feasibility.intervals import RowInterval
from app.methods.feasibility.rows import Bound
from app.methods.mistakes import Mistake
from app.model.errors import N_
from app.model.numbers import Q
from app.practice.calculation import Calculation, substitution
from app.practice.drill import Drill, Drills, Entries, Slip


class IntervalSlip(Mistake):
    LOOSEST_BOUND = "loosest-bound", N_("Loosest bound taken for the tightest"), "interval"
    INTERVAL_ENDS_SWAPPED = "interval-ends-swapped", N_("Interval’s ends swapped"), "interval"
    KNOWN_VALUE_LEFT_OUT = "known-value-left-out", N_("Known values left out of a bound"), "interval"


class IntervalEnds(Drill):
    """Asks for the finite ends of the interval."""

    kind = "interval-ends"

    def __init__(self, interval: RowInterval, style: Style) -> None:
        super().__init__(style)
        self.interval = interval
        ends = {"low": interval.floor, "high": interval.ceiling}
        self.tightest: dict[str, Bound] = {name: bound for name, bound in ends.items() if bound}

    def answers(self) -> dict[str, Q]:
        return {name: bound.at(self.interval.known) for name, bound in self.tightest.items()}

    def calculations(self, name: str) -> Iterator[Calculation]:
        yield substitution(self.tightest[name].terms, self.interval.known, self.tightest[name].constant)

    def scene(self, sheet: Entries) -> Scene:
        style, interval, x = self.style, self.interval, self.style.name(self.interval.name)
        heads = {"low": style.say("At least"), "high": style.say("At most")}
        rows = tuple(Cell(heads[name], ("centre",)) for name in self.tightest), tuple(map(sheet.cell, self.tightest))
        lead = paragraph(known_values(interval, style), style.say("The bounds on {x} are:", x=x))
        blocks = (lead, *bounds_shown(interval.bounds, style), Grid("table", rows, head=1))
        return Scene(style.say("The way back"), style.say("Find the interval of {x}", x=x), blocks)

    def label(self, name: str) -> Line:
        x = self.style.name(self.interval.name)
        if name == "low":
            return self.style.say("the least value of {x}", x=x)
        return self.style.say("the greatest value of {x}", x=x)

    def working(self, name: str) -> Line:
        bound = self.tightest[name]
        said = worked(bound, self.interval.known, self.style)
        return self.style.say("The tightest row on this side is {row}: {bound}.", row=tag(bound.row), bound=said)

    def idea(self) -> Line:
        return self.style.say("Work out each bound. Take the largest lower one, and the smallest upper one.")

    def slips(self) -> Iterator[Slip]:
        style, known, right = self.style, self.interval.known, self.answers()
        for name, tightest in self.tightest.items():
            for bound in self.interval.bounds:
                if bound.relation == tightest.relation:
                    said = style.say(
                        "That is the bound of row {row}, but all must hold, and another is tighter.", row=tag(bound.row)
                    )
                    yield Slip(IntervalSlip.LOOSEST_BOUND, {name: bound.at(known)}, said)
            said = style.say("That is only the constant of row {row}: put the known values in.", row=tag(tightest.row))
            yield Slip(IntervalSlip.KNOWN_VALUE_LEFT_OUT, {name: tightest.constant}, said)
        if len(right) == 2:
            said = style.say("The ends are swapped: the rows with ≥ give the least value.")
            yield Slip(IntervalSlip.INTERVAL_ENDS_SWAPPED, {"low": right["high"], "high": right["low"]}, said)


def _way_back(state: Eliminating, method: Fourier, style: Style) -> Iterable[Drill]:
    if state.asking == "value":
        interval = method.interval(state)
        # With an equation, or with bounds that are plain numbers, the value itself is all that there is to find.
        if any(bound.terms and bound.relation != "=" for bound in interval.bounds):
            yield IntervalEnds(interval, style)


DRILLS = Drills(before_question=(_way_back,))
