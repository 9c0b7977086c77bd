"""The question of a small subproblem's optimum, which both methods ask."""

from abc import abstractmethod
from dataclasses import dataclass

from app.explain.blocks import Choice, Line, joined
from app.explain.decomposition.symbols import coordinates
from app.explain.duality.sums import substituted
from app.explain.maths import Math
from app.explain.style import Style
from app.explain.teacher import Teacher
from app.methods.dialogue import Answer, Judgement, State
from app.methods.lagrangian.subproblem import ask_point, listed_points
from app.model.problem import Point, Problem


@dataclass(frozen=True)
class PointQuestion:
    subproblem: Problem
    style: Style

    def title(self) -> Line:
        names = self.style.vector(map(self.style.name, self.subproblem.names))
        return self.style.say("Which point {names} solves the subproblem?", names=names)

    def choices(self) -> tuple[Choice, ...]:
        points = listed_points(self.subproblem)
        return tuple(Choice(answer, (coordinates(point, self.style),)) for answer, point in points.items())

    def solved(self) -> Line:
        best = listed_points(self.subproblem)[ask_point(self.subproblem).pick]
        return self.style.say("{point} solves the subproblem", point=coordinates(best, self.style))

    def worth(self, point: Point) -> Math:
        problem, style = self.subproblem, self.style
        return style.equals(problem.objective_name, substituted(problem.costs, point, style, problem.constant))

    def reason(self, answer: Answer) -> Line:
        point = listed_points(self.subproblem)[answer]
        return self.style.say(
            "{point} gives {value}, and no point that meets the subproblem’s constraints does better.",
            point=coordinates(point, self.style),
            value=self.worth(point),
        )

    def mistake(self, answer: Answer) -> Line:
        problem, style, points = self.subproblem, self.style, listed_points(self.subproblem)
        point, best = points[answer], points[ask_point(problem).pick]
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
            value=self.worth(point),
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


class PointTeacher(Teacher[State]):
    """What it says of an answer is the same in both methods. Each sets its own scene."""

    @property
    @abstractmethod
    def points(self) -> PointQuestion: ...

    def reason(self, answer: Answer) -> Line:
        return self.points.reason(answer)

    def mistake(self, answer: Answer, judgement: Judgement) -> Line:
        return self.points.mistake(answer)

    def hints(self) -> tuple[Line, Line]:
        return self.points.hints()
