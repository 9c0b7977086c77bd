"""The wording of the Lagrangian dual by column generation, where it differs from Dantzig-Wolfe's."""

from app.explain.blocks import Blocks, Line, Sentence
from app.explain.decomposition.pictures import bounds_plot, region_picture
from app.explain.decomposition.steps import master_narrator
from app.explain.decomposition.teacher import ColumnTeacher, LeavingTeacher, MasterTeacher, SlackTeacher
from app.explain.decomposition.view import MasterView, constraints_named, free_symbol
from app.explain.integer.verdicts import no_integer_point
from app.explain.lagrangian.formulas import dual_at, multiplier, relaxation_blocks
from app.explain.lagrangian.pictures import dual_plot
from app.explain.lagrangian.teacher import PointTeacher, RelaxedRowsTeacher
from app.explain.lagrangian.verdicts import DualTask, dual_solved
from app.explain.style import Style
from app.methods.decomposition.state import GenerationState
from app.methods.lagrangian.columns import LagrangeColumns
from app.methods.lagrangian.relaxation import Relaxation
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
        links = [
            style.math(
                multiplier(relaxation, i, style), "=", style.sum([(sign, self.symbols.price(i))]), "=", values[i]
            )
            for i, sign in enumerate(relaxation.multipliers((ONE,) * (len(values) + 1)))
        ]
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


def picture(state: GenerationState, method: LagrangeColumns, style: Style, reveal: bool) -> Blocks:
    view, relaxation = LagrangianView(method.at(state), style), method.split(state.chosen)
    tried = [(relaxation.multipliers(each.prices)[0], each.bound) for each in state.rounds if each.bound is not None]
    dual = dual_plot(relaxation, tried, state.vertices, state.ending is not None, style)
    return *region_picture(view), *dual, *bounds_plot(view)


class ColumnsTask(DualTask[LagrangeColumns]):
    def request(self) -> Blocks:
        method, style = self.method, self.style
        asked = style.say(
            "Relax {rows}, and solve the Lagrangian dual by column generation. Show every step.",
            rows=constraints_named(method.suggested_rows(), style),
        )
        return (Sentence(asked),)


TEACHERS = (RelaxedRowsTeacher, MasterPointTeacher, SlackTeacher, LagrangianColumnTeacher, LagrangianLeavingTeacher)
NARRATORS = (master_narrator(LagrangianView),)
VERDICTS = (dual_solved, no_integer_point)
