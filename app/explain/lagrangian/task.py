"""What a printed sheet asks of a Lagrangian relaxation."""

from dataclasses import replace

from app.explain.blocks import Blocks, Line, Sentence, paragraph
from app.explain.decomposition.rows import constraints_named
from app.explain.decomposition.task import rows_of_the_key
from app.explain.lagrangian.function import multipliers_are
from app.explain.lagrangian.moves import StepWording
from app.explain.task import M, TaskWording
from app.methods.decomposition.rows import DONE
from app.methods.lagrangian.ascent import PATIENCE, DualIterate, Relaxed, SubgradientMove
from app.methods.lagrangian.columns import LagrangeColumns
from app.methods.lagrangian.outcomes import DualSolved
from app.methods.lagrangian.subgradient import Subgradient
from app.methods.outcomes import Outcome
from app.model.numbers import ZERO, Q


class _DualTask(TaskWording[M]):
    def number_asked(self, outcome: Outcome) -> tuple[Line, Q] | None:
        """The multipliers need not be unique, so they are not asked."""
        if not isinstance(outcome, DualSolved):
            return None
        rows = constraints_named(outcome.relaxation.linking, self.style)
        return self.style.say("Relax {rows}. The Lagrangian dual’s optimal value:", rows=rows), outcome.bound


class ColumnsTask(_DualTask[LagrangeColumns]):
    def request(self) -> Blocks:
        method, style = self.method, self.style
        asked = style.say(
            "Relax {rows}, and solve the Lagrangian dual by column generation. Show every step.",
            rows=constraints_named(rows_of_the_key(method), style),
        )
        return (Sentence(asked),)


class SubgradientTask(_DualTask[Subgradient]):
    def request(self) -> Blocks:
        method, style = self.method, self.style
        rows = rows_of_the_key(method)
        asked = style.say(
            "Relax {rows}, and use the subgradient method. Show every step. Most steps to take: {count}.",
            rows=constraints_named(rows, style),
            count=method.steps,
        )
        _, steps = method.apply(replace(method.start()[0], chosen=rows), DONE) if method.asks_rows else method.start()
        start = next((step for step in steps if isinstance(step, Relaxed)), None)
        if start is None:
            return (Sentence(asked),)
        state = start.state
        first = DualIterate(state.multipliers, {}, ZERO, ZERO, state.incumbent, method.rho)
        telling = StepWording(SubgradientMove(start.relaxation, 0, first), style)
        settings = style.say(
            "Start from {multipliers}, with an incumbent worth {value}. The step’s length is {length}, with {rho}, "
            "where the gap is between the incumbent and the best bound, and the squares are "
            "of the subgradient’s entries.",
            multipliers=multipliers_are(start.relaxation, state.multipliers, style),
            value=state.incumbent,
            length=telling.formula(),
            rho=style.math(telling.rho, "=", method.rho),
        )
        halving = style.say("Halve {rho} after {count} steps with no better bound.", rho=telling.rho, count=PATIENCE)
        return (paragraph(asked, settings, halving if method.steps > PATIENCE else ()),)
