"""The teachers that both Lagrangian methods use: for the constraints to relax, and for a small subproblem's optimum."""

from abc import abstractmethod
from typing import Any

from app.explain.blocks import Blocks, Choice, Line, Sentence, joined
from app.explain.decomposition.teacher import RowsTeacher
from app.explain.decomposition.view import constraints_named, coordinates
from app.explain.duality.sums import substituted
from app.explain.lagrangian.formulas import objective_at
from app.explain.teacher import Attempt, Scene, Teacher
from app.methods.decomposition.split import DONE, row_of
from app.methods.decomposition.state import GenerationState
from app.methods.dialogue import Answer, Judgement, State
from app.methods.lagrangian.subgradient_state import SubgradientState
from app.methods.lagrangian.subproblem import listed_points, unbounded_variable
from app.model.problem import Problem


class RelaxedRowsTeacher(RowsTeacher):
    @classmethod
    def suits(cls, state: SubgradientState | GenerationState) -> bool:
        return state.stage == "relax"

    def title(self) -> Line:
        return self.style.say("Which constraints do we relax?")

    def lead(self) -> Line:
        return self.style.say(
            "Pick a constraint to move it to the objective, with a multiplier. "
            "The more are relaxed, the easier the subproblem, but the weaker the bound may be."
        )

    def places(self) -> tuple[Line, Line]:
        return self.style.say("kept"), self.style.say("relaxed")

    def reason(self, answer: Answer) -> Line:
        style = self.style
        rows = self.state.chosen if answer == DONE else (row_of(answer),)
        said = style.say("We relax {rows}.", rows=constraints_named(rows, style))
        if answer == DONE or self.state.chosen:
            return said
        return joined(said, style.say("With one multiplier alone, the dual function can be plotted."))

    def mistake(self, answer: Answer, judgement: Judgement) -> Line:
        style = self.style
        if answer == DONE:
            return style.say("With no constraint relaxed, the subproblem would be the whole problem. Pick one.")
        name = unbounded_variable(self.method.split((*self.state.chosen, row_of(answer))))
        return style.say(
            "Without constraint {number}, nothing would bound {x}, and the dual function could be infinite.",
            number=row_of(answer) + 1,
            x=style.name(name or ""),
        )

    def hints(self) -> tuple[Line, Line]:
        return (
            self.style.say("Relax the constraints that make the problem hard, and keep those that are easy to meet."),
            self.style.say(
                "If what is kept has only whole vertices, the bound is no better than the linear relaxation’s."
            ),
        )


class PointTeacher(Teacher[State]):
    """Asks which of a few listed points solves the subproblem."""

    @classmethod
    def suits(cls, state: Any) -> bool:
        return bool(state.stage == "point")

    @property
    @abstractmethod
    def subproblem(self) -> Problem: ...

    @abstractmethod
    def context(self) -> tuple[Line, Blocks]:
        """The scene's stage, and the blocks that state the subproblem."""

    def question(self, attempt: Attempt) -> Scene:
        style, points, (stage, blocks) = self.style, listed_points(self.subproblem), self.context()
        names = style.vector(map(style.name, self.subproblem.names))
        choices = tuple(Choice(answer, (coordinates(point, style),)) for answer, point in points.items())
        return Scene(stage, style.say("Which point {names} solves the subproblem?", names=names), blocks, choices)

    def demonstration(self) -> Scene:
        pick, (stage, blocks) = self.asked.pick, self.context()
        best = coordinates(listed_points(self.subproblem)[pick], self.style)
        title = self.style.say("{point} solves the subproblem", point=best)
        return Scene(stage, title, (*blocks, Sentence(self.reason(pick))))

    def reason(self, answer: Answer) -> Line:
        point = listed_points(self.subproblem)[answer]
        return self.style.say(
            "{point} gives {value}, and no point that meets the subproblem’s constraints does better.",
            point=coordinates(point, self.style),
            value=objective_at(point, self.subproblem, self.style),
        )

    def mistake(self, answer: Answer, judgement: Judgement) -> Line:
        problem, style, points = self.subproblem, self.style, listed_points(self.subproblem)
        point, best = points[answer], points[self.asked.pick]
        for row in problem.constraints:
            if not row.admits(point):
                return style.say(
                    "{point} breaks {row}, which was not relaxed: its left side is {side}.",
                    point=coordinates(point, style),
                    row=style.constraint(row),
                    side=substituted(row.terms, point, style),
                )
        said = style.say(
            "{point} gives {value}, but another point reaches {best}.",
            point=coordinates(point, style),
            value=objective_at(point, self.subproblem, self.style),
            best=problem.objective(best),
        )
        if style.problem.admits(point) and not style.problem.admits(best):
            return joined(said, style.say("The subproblem’s point is free to break the relaxed constraints."))
        return said

    def hints(self) -> tuple[Line, Line]:
        style = self.style
        return (
            style.say("Only the subproblem’s own objective and constraints count here."),
            style.say(
                "A variable helps if its coefficient is {sign}. "
                "Raise those that help most, as far as the constraints allow.",
                sign=style.sign_word(-self.subproblem.to_minimum),
            ),
        )
