"""The verdict on a Lagrangian bound, which is compared with the linear relaxation's and the integer optimum."""

from collections.abc import Iterator

from app.explain.blocks import Block, Blocks, Cell, Grid, Line, Offer, paragraph
from app.explain.decomposition.view import constraints_named
from app.explain.duality.sums import left, ruled
from app.explain.lagrangian.formulas import iterates_table, multiplier_values
from app.explain.maths import Math
from app.explain.numerals import decimal
from app.explain.sizes import fits_a_session
from app.explain.style import Style
from app.explain.task import M, TaskWording
from app.explain.verdicts import Verdict, at_point
from app.methods.lagrangian.outcomes import DualSolved, ReferenceValue, ReferenceValues, closes_gap, round_bound
from app.methods.lagrangian.relaxation import Relaxation
from app.methods.lagrangian.subgradient import OutOfSteps
from app.methods.outcomes import Outcome
from app.model.numbers import Q
from app.model.plain import plain_text
from app.model.problem import Point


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
    return ruled(((), (style.name(style.problem.objective_name),), ()), rows[: 3 if style.problem.has_integers else 2])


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
    details = [
        *_consequences(outcome.bound, outcome.incumbent, style),
        comparison(outcome.bound, outcome.references, style),
    ]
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
    return Verdict(
        line,
        (
            why,
            *_consequences(known["bound"], known.get("values"), style),
            comparison(known["bound"], outcome.references, style),
            *_offer_columns(relaxation, style),
            iterates_table(outcome.trail, relaxation, style),
        ),
    )


class DualTask(TaskWording[M]):
    def number_asked(self, outcome: Outcome) -> tuple[Line, Q] | None:
        """A quiz asks for the dual's optimal value. The multipliers need not be unique, so they are not asked."""
        if not isinstance(outcome, DualSolved):
            return None
        rows = constraints_named(outcome.relaxation.linking, self.style)
        return self.style.say("Relax {rows}. The Lagrangian dual’s optimal value:", rows=rows), outcome.bound
