"""Which drills a step of the subgradient method takes, and the titles of both Lagrangian methods' mistakes."""

from collections.abc import Iterator

from app.explain.lagrangian.moves import StepWording
from app.explain.style import Style
from app.methods.lagrangian.ascent import EXACT_STEPS, Ascent, Evaluated, MultipliersMoved
from app.methods.lagrangian.subgradient import Subgradient
from app.practice.drill import Drill, Drills
from app.practice.lagrangian.function import DualValue, Penalised
from app.practice.lagrangian.step import NextMultipliers


def _subproblem(state: Ascent, method: Subgradient, style: Style) -> Iterator[Drill]:
    """With every multiplier at 0, the objective is the problem's own."""
    if state.stage == "point" and any(state.multipliers):
        yield Penalised(method.split(state.chosen), state.multipliers, len(state.trail), style)


def _evaluated(step: Evaluated, style: Style) -> Iterator[Drill]:
    if step.move.number <= EXACT_STEPS:
        yield DualValue(StepWording(step.move, style))


def _moved(step: MultipliersMoved, style: Style) -> Iterator[Drill]:
    if step.move.number < EXACT_STEPS:
        yield NextMultipliers(StepWording(step.move, style))


DRILLS = Drills(after_step=(_evaluated, _moved), before_question=(_subproblem,))
