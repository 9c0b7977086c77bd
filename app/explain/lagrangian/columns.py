"""What is the Lagrangian master's own: its points, and the multipliers that its prices stand for."""

from app.explain.blocks import Blocks, Line, Sentence
from app.explain.decomposition.board import MasterView
from app.explain.decomposition.reasons import bound_reading
from app.explain.decomposition.steps import parts
from app.explain.decomposition.symbols import lettered
from app.explain.decomposition.teacher import MasterTeacher
from app.explain.lagrangian.function import dual_at, multiplier, relaxing
from app.explain.lagrangian.points import PointQuestion, PointTeacher
from app.explain.style import Style
from app.explain.teacher import Attempt, Scene
from app.methods.decomposition.state import Generation
from app.methods.lagrangian.relaxation import Relaxation
from app.model.numbers import ONE


@parts.register
def _parts(split: Relaxation, style: Style) -> Blocks:
    why = style.sentence(
        "By linear duality, that bound is the value of the best average of those points that meets the relaxed "
        "constraints. The master looks for its weights {weight}, and its last row, of convexity, makes them add up "
        "to 1. A subproblem supplies the points, one at a time.",
        weight=lettered("λαβ", style, "j"),
    )
    return *relaxing(split, style), why


@bound_reading.register
def _bound_reading(split: Relaxation, board: MasterView) -> Line:
    style, values = board.style, split.multipliers(board.at.master.prices)
    signs = split.multipliers((ONE,) * (len(values) + 1))
    links = [
        style.math(multiplier(split, i, style), "=", style.sum([(sign, board.symbols.price(i))]), "=", values[i])
        for i, sign in enumerate(signs)
    ]
    return style.say("This bound is {L} for {links}.", L=dual_at(None, style), links=style.listed(links))


class MasterPointTeacher(MasterTeacher, PointTeacher[Generation]):
    @classmethod
    def suits(cls, state: Generation) -> bool:
        return state.stage == "point"

    @property
    def points(self) -> PointQuestion:
        return PointQuestion(self.board.at.subproblem, self.style)

    def _facts(self) -> Blocks:
        return *self.so_far(), *self.master(), *self.board.subproblem()

    def question(self, attempt: Attempt) -> Scene:
        return Scene(self.board.stage(), self.points.title(), self._facts(), self.points.choices())

    def demonstration(self) -> Scene:
        return Scene(self.board.stage(), self.points.solved(), (*self._facts(), Sentence(self.reason(self.asked.pick))))
