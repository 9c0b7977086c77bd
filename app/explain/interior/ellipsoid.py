"""The ellipsoid method's steps, and its table of centres."""

import math

from app.explain.blocks import Blocks, Bullets, Formula, Line, Offer, Section, paragraph
from app.explain.floats import real
from app.explain.interior.numbers import letter, table, vectors, with_value
from app.explain.interior.steps import single_point
from app.explain.interior.teacher import FloatingPointTeacher, nothing_to_iterate
from app.explain.maths import Fraction, Math, Sign
from app.explain.sizes import fits_a_session
from app.explain.style import Style
from app.methods.interior.ellipsoid import BallChosen, EllipsoidCut, EllipsoidState, FloatInequality, NoRoomLeft
from app.methods.interior.floats import inner
from app.methods.interior.outcomes import PointFound
from app.methods.outcomes import Outcome
from app.model.errors import N_
from app.model.numbers import Q
from app.model.plain import plain_text
from app.model.problem import Constraint

LISTED_INEQUALITIES = 12


def inequality_name(inequality: FloatInequality, style: Style) -> Line:
    row = style.constraint(inequality.source)
    if inequality.number:
        return style.say("constraint {number} ({row})", number=inequality.number, row=row)
    return style.say("the bound {row}", row=row)


def _as_at_least(row: Constraint) -> Constraint:
    return row if row.relation == ">=" else Constraint({name: -a for name, a in row.terms.items()}, ">=", -row.rhs)


def _first_ball(step: BallChosen, style: Style) -> Section:
    state = step.state
    ball, n = state.ellipsoid, len(state.ellipsoid.axes)
    if not n:
        return single_point(style)
    rows = tuple((style.constraint(_as_at_least(inequality.source)),) for inequality in step.inequalities)
    flat = style.say(
        "The equations leave no volume, so the ellipsoids are kept within them, in dimension {n}.",
        n=style.math(letter("n"), "=", n),
    )
    radius = with_value("radius", state.parameters["radius"], style)
    if step.is_radius_given:
        first = style.say("The first ellipsoid is the ball of radius {radius}, with D = r²I.", radius=radius)
    else:
        first = style.say(
            "The first ellipsoid is a ball, with D = r²I. Pivô chose {radius}, which reaches past every constraint "
            "and takes in a vertex, if there is one.",
            radius=radius,
        )
    sliding = style.say(
        "At a feasible centre the objective makes the cut, and the better half is kept. The method stops when "
        "the best centre is within ε of the most that the ellipsoid could offer."
    )
    giving_up = style.say(
        "It gives up if a whole ellipsoid violates a row, or has less volume than a ball of radius ε."
    )
    rule = style.say(
        "If the centre y violates a row, the half of the ellipsoid on that side holds no feasible point. "
        "The next ellipsoid is the smallest that holds the other half:"
    )
    settings = (*vectors(style, (letter("y"), ball.centre)), with_value("epsilon", state.parameters["epsilon"], style))
    blocks: Blocks = (
        paragraph(style.say("Each inequality and bound is written as ax ≥ b."), flat if n < len(ball.centre) else ()),
        *([Bullets(rows)] if 0 < len(rows) <= LISTED_INEQUALITIES else []),
        paragraph(rule),
        Formula(_update(n, style)),
        paragraph(sliding if step.optimises else giving_up, first),
        Formula(settings, in_a_row=True),
    )
    news = style.say("The first centre is already feasible.") if state.ending == "feasible" else ()
    return Section(style.say("The start"), blocks, news)


def _update(n: int, style: Style) -> tuple[Math, ...]:
    a, g, y, d = map(letter, "agyD")
    root = style.math(Sign("√", "none"), "(", letter("a", "T"), d, a, ")")
    shape = style.math(Q(1, 4), d)
    if n > 1:
        shape = style.math(Q(n * n, n * n - 1), "(", d, "-", Q(2, n + 1), g, letter("g", "T"), ")")
    return (
        style.math(g, "=", Fraction(style.math(d, a), root)),
        style.math(y, "←", y, "+", Q(1, n + 1), g),
        style.math(d, "←", shape),
    )


def _cut(step: EllipsoidCut, style: Style) -> Section:
    before, after, centre, inequality = step.before, step.after, step.centre, step.inequality
    n = len(before.axes)
    if inequality:
        side = inner(inequality.normal, before.centre) * (-1 if inequality.source.relation == "<=" else 1)
        why = style.say(
            "The centre violates {wall}: there the left side is {side}. The cut runs through the centre, "
            "parallel to that row.",
            wall=inequality_name(inequality, style),
            side=real(side, style, trim=True),
        )
    else:
        why = style.say("The centre is feasible, so the objective makes the cut: the half in which it is worse goes.")
    share = real(math.exp(n * (after.log_radius - before.log_radius)), style, trim=True)
    g = [(n + 1) * (new - old) for new, old in zip(after.centre, before.centre, strict=True)]
    shown = vectors(style, (letter("g"), g), (letter("y"), after.centre))
    landing = N_("The new centre is feasible.") if centre.is_feasible else N_("The new centre is not feasible.")
    gap: Line = ()
    if centre.gap is not None:
        gap = style.say("The best centre so far can be beaten by {gap} at most.", gap=real(centre.gap, style))
    blocks: Blocks = (
        paragraph(why, style.say("The volume is multiplied by {share}.", share=share)),
        *([Formula(shown, in_a_row=True)] if shown else []),
        paragraph(style.say(landing), gap),
    )
    return Section(style.say("Iteration {number}", number=centre.number), blocks)


def _no_room_left(step: NoRoomLeft, style: Style) -> Section:
    if step.inequality:
        said = style.say(
            "Every point of the ellipsoid violates {wall}. Since no cut removed a feasible point, "
            "the first ball held none.",
            wall=inequality_name(step.inequality, style),
        )
    else:
        said = style.say(
            "The ellipsoid has less volume than a ball of radius {epsilon}, and no centre was feasible.",
            epsilon=real(step.epsilon, style, trim=True),
        )
    doubt = style.say("That alone does not prove that the region is empty, so it is checked in exact fractions.")
    return Section(style.say("No room is left"), (paragraph(said, doubt),), said)


class EllipsoidTeacher(FloatingPointTeacher[EllipsoidState]):
    narrators = (_first_ball, _cut, _no_room_left, nothing_to_iterate)

    def iterates(self, most: int) -> Blocks:
        state, style = self.state, self.style
        if not state.trail or not state.ellipsoid.axes:
            return ()
        has_gap = state.bound is not None
        head = [*self.headings(), style.say("Mean radius"), style.say("Feasible?"), *[style.say("Gap")] * has_gap]
        rows = [
            [
                *self.entries(centre.number, centre.point, centre.objective),
                self.entry(centre.radius),
                style.say("yes") if centre.is_feasible else style.say("no"),
                *[self.entry(centre.gap)] * has_gap,
            ]
            for centre in state.trail
        ]
        return (table(head, rows, most, style.text("The iterates, in floating point")),)

    def analysis(self, outcome: Outcome) -> Blocks:
        problem = self.style.problem
        if not (isinstance(outcome, PointFound) and problem.sense and fits_a_session(problem)):
            return ()
        fields = {"problem": plain_text(problem), "method": self.method.name, "goal": "optimum"}
        return (Offer(self.style.say("Cut with the objective, to find the optimum"), fields),)
