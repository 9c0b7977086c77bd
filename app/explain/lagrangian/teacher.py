"""What both Lagrangian methods say: which constraints to relax, which point is best, and what the bound shows."""

from abc import abstractmethod
from collections.abc import Iterator

from app.explain.blocks import Block, Blocks, Cell, Choice, Grid, Line, Offer, Sentence, joined, paragraph
from app.explain.decomposition.teacher import RowsTeacher, StageTeacher
from app.explain.decomposition.view import constraints_named, coordinates
from app.explain.duality.sums import left, ruled_table, substituted
from app.explain.lagrangian.formulas import iterates_table, multiplier_values, objective_at
from app.explain.maths import Math
from app.explain.numerals import decimal
from app.explain.sizes import fits_a_session
from app.explain.style import Style
from app.explain.task import M, TaskWording
from app.explain.teacher import Attempt, Scene
from app.explain.verdicts import Verdict, at_point
from app.methods.decomposition.split import DONE, row_of
from app.methods.dialogue import Answer, Judgement, State
from app.methods.lagrangian.outcomes import DualSolved, ReferenceValue, ReferenceValues, closes_gap, round_bound
from app.methods.lagrangian.relaxation import Relaxation, listed_points, unbounded_variable
from app.methods.lagrangian.subgradient import OutOfSteps
from app.methods.outcomes import Outcome
from app.model.numbers import Q
from app.model.plain import plain_text
from app.model.problem import Point, Problem


class RelaxedRowsTeacher(RowsTeacher):
    stages = ("relax",)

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


class PointTeacher(StageTeacher[State]):
    """Asks which of a few listed points solves the subproblem."""

    stages = ("point",)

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


def _limit(bound: Math, style: Style) -> Math:
    return style.math(style.name(style.problem.objective_name), "<=" if style.problem.sense == "max" else ">=", bound)


def _row(label: Line, reference: ReferenceValue, style: Style) -> tuple[Cell, ...]:
    if reference.value is None:
        words = style.say("too long to find") if reference.status == "stopped" else style.say("there is none")
        return left(*label), Cell(words), Cell()
    rounded = Math((decimal(reference.value, style.language.decimal_mark),))
    return left(*label), Cell((style.number(reference.value),)), Cell((rounded,), ("faint",))


def comparison(bound: Q, others: ReferenceValues, style: Style) -> Grid:
    rows = [
        _row(style.say("Linear relaxation"), others.linear, style),
        _row(style.say("Lagrangian bound"), ReferenceValue("optimal", bound), style),
        _row(style.say("Integer optimum"), others.integer, style),
    ]
    return ruled_table(
        ((), (style.name(style.problem.objective_name),), ()), rows[: 3 if style.problem.has_integers else 2]
    )


def _consequences(bound: Q, incumbent: Point | None, style: Style) -> Iterator[Block]:
    problem, whole = style.problem, round_bound(bound, style.problem)
    if whole != bound:
        yield style.sentence("The objective can only be whole, so {bound}.", bound=_limit(style.number(whole), style))
    if incumbent is None:
        return
    where, values = at_point(incumbent, style)
    value = style.equals(problem.objective_name, problem.objective(incumbent))
    found = style.say("The best feasible point met on the way has {value}, with {point}.", value=value, point=where)
    proved = style.say("It reaches the bound, so it is optimal.") if closes_gap(bound, incumbent, problem) else ()
    yield paragraph(found, proved)
    yield from values


def _remarks(bound: Q, others: ReferenceValues, style: Style) -> Iterator[Line]:
    """What the dual's optimum shows about the linear relaxation and the duality gap."""
    if not style.problem.has_integers:
        yield style.say("With no integer variable, the dual’s optimum is the problem’s own.")
        return
    linear, integer = others.linear.value, others.integer.value
    if linear == bound:
        yield style.say(
            "The bound is no better than the linear relaxation’s. That always happens when the constraints "
            "that are kept have only whole vertices (the integrality property)."
        )
    elif linear is not None:
        yield style.say(
            "The bound beats the linear relaxation’s by {gain}, because the subproblem keeps its variables whole.",
            gain=abs(bound - linear),
        )
    if integer == bound:
        yield style.say("There is no duality gap.")
    elif integer is not None:
        yield style.say("No multipliers can close the duality gap of {gap}.", gap=abs(integer - bound))
    elif others.integer.status == "infeasible":
        yield style.say("The dual has an optimum, though no integer point is feasible.")


def dual_solved(outcome: DualSolved, style: Style) -> Verdict:
    line = style.say(
        "The dual is solved: the best bound is {bound}, with {multipliers}.",
        bound=_limit(style.number(outcome.bound), style),
        multipliers=multiplier_values(outcome.relaxation, outcome.multipliers, style),
    )
    details = list(_consequences(outcome.bound, outcome.incumbent, style))
    details.append(comparison(outcome.bound, outcome.references, style))
    lessons = tuple(_remarks(outcome.bound, outcome.references, style))
    return Verdict(line, (*details, *([paragraph(*lessons)] if lessons else [])))


def _offer_columns(relaxation: Relaxation, style: Style) -> Blocks:
    if not fits_a_session(style.problem):
        return ()
    rows = ", ".join(str(i + 1) for i in relaxation.linking)
    fields = {"problem": plain_text(style.problem), "method": "lagrange-columns", "relax": rows}
    return (Offer(style.say("Solve this dual exactly, by column generation"), fields),)


def out_of_steps(outcome: OutOfSteps, style: Style) -> Verdict:
    known, relaxation = outcome.known, outcome.relaxation
    best = next(k for k, each in enumerate(outcome.trail) if each.value == known["bound"])
    line = style.say(
        "The run stops at iteration {last}. The best bound is {bound}, from iteration {best}.",
        last=len(outcome.trail) - 1,
        bound=_limit(style.number(known["bound"]), style),
        best=best,
    )
    why = style.sentence(
        "It is valid, with {multipliers}. Other multipliers may give a better one: this method can rule that out "
        "only when the bound reaches the incumbent.",
        multipliers=multiplier_values(relaxation, known["multipliers"], style),
    )
    consequences = _consequences(known["bound"], known.get("values"), style)
    compared = comparison(known["bound"], outcome.references, style)
    iterates = iterates_table(outcome.trail, relaxation, style)
    return Verdict(line, (why, *consequences, compared, *_offer_columns(relaxation, style), iterates))


class DualTask(TaskWording[M]):
    def number_asked(self, outcome: Outcome) -> tuple[Line, Q] | None:
        """A quiz asks for the dual's optimal value. The multipliers need not be unique, so they are not asked."""
        if not isinstance(outcome, DualSolved):
            return None
        rows = constraints_named(outcome.relaxation.linking, self.style)
        return self.style.say("Relax {rows}. The Lagrangian dual’s optimal value:", rows=rows), outcome.bound
