"""The wording of the Lagrangian dual by column generation, where it differs from Dantzig-Wolfe's."""

from app.explain.blocks import Blocks, Line
from app.explain.decomposition.steps import master_narrator
from app.explain.decomposition.teacher import ColumnTeacher, LeavingTeacher, MasterTeacher, SlackTeacher
from app.explain.decomposition.view import MasterView, constraints_named, free_symbol
from app.explain.integer.verdicts import no_integer_point
from app.explain.lagrangian.formulas import dual_at, multiplier, relaxation_blocks
from app.explain.lagrangian.teacher import DualTask, PointTeacher, RelaxedRowsTeacher, dual_solved
from app.methods.decomposition.generation import GenerationState
from app.methods.lagrangian.columns import LagrangeColumns
from app.methods.lagrangian.relaxation import Relaxation
from app.model.errors import N_
from app.model.numbers import ONE
from app.model.problem import Problem


class LagrangianView(MasterView):
    """The master of a Lagrangian dual. Its prices stand for the multipliers."""

    @property
    def relaxation(self) -> Relaxation:
        return Relaxation(self.at.split.problem, self.at.split.linking)

    def introduction(self) -> Blocks:
        why = self.style.sentence(
            "By linear duality, that bound is the value of the best average of those points that meets the relaxed "
            "constraints. The master looks for its weights {weight}, and its last row, of convexity, makes them add up "
            "to 1. A subproblem supplies the points, one at a time.",
            weight=free_symbol("λαβ", self.style, "j"),
        )
        return *relaxation_blocks(self.relaxation, self.style), why

    def bound_remark(self) -> Line:
        style, relaxation = self.style, self.relaxation
        values = relaxation.multipliers(self.at.master.prices)
        links = []
        for i, sign in enumerate(relaxation.multipliers((ONE,) * (len(values) + 1))):
            price = style.sum([(sign, self.price(i))])
            links.append(style.math(multiplier(relaxation, i, style), "=", price, "=", values[i]))
        return style.say("This bound is {L} for {links}.", L=dual_at(None, style), links=style.listed(links))


class MasterPointTeacher(MasterTeacher, PointTeacher[GenerationState]):
    @property
    def subproblem(self) -> Problem:
        return self.view.at.subproblem

    def context(self) -> tuple[Line, Blocks]:
        return self.view.stage(), (*self.so_far(), *self.master(), *self.view.subproblem())


class LagrangianColumnTeacher(ColumnTeacher):
    view_type = LagrangianView


class LagrangianLeavingTeacher(LeavingTeacher):
    view_type = LagrangianView


class ColumnsTask(DualTask[LagrangeColumns]):
    def request(self) -> Blocks:
        rows = constraints_named(self.method.suggested_rows(), self.style)
        message = N_("Relax {rows}, and solve the Lagrangian dual by column generation. Show every step.")
        return (self.style.sentence(message, rows=rows),)


TEACHERS = (RelaxedRowsTeacher, MasterPointTeacher, SlackTeacher, LagrangianColumnTeacher, LagrangianLeavingTeacher)
NARRATORS = (master_narrator(LagrangianView),)
VERDICTS = (dual_solved, no_integer_point)
