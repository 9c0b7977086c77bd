"""The pieces that the graphical method's sentences share."""

from dataclasses import dataclass

from app.explain.blocks import Line, joined
from app.explain.maths import Math, Word
from app.explain.style import Style
from app.methods.graphical.plane_problem import Border, PlaneProblem
from app.model.errors import N_
from app.model.geometry import XY
from app.model.numbers import ZERO, Q, dot

SIDES = {"above": N_("above"), "below": N_("below"), "left": N_("left"), "right": N_("right")}
PLACES = {
    "above": N_("above the line"),
    "below": N_("below the line"),
    "left": N_("to the left of the line"),
    "right": N_("to the right of the line"),
}


@dataclass(frozen=True)
class Phrases:
    geometry: PlaneProblem
    style: Style

    @property
    def z(self) -> Math:
        return self.style.name(self.geometry.problem.objective_name)

    def level(self, value: Q) -> Math:
        return self.style.math(self.z, "=", value)

    def stated(self, border: Border, relation: str = "") -> Math:
        left = self.style.linear(self.geometry.point(border.normal))
        return self.style.math(left, relation or border.relation, border.rhs)

    def equation(self, border: Border) -> Math:
        return self.stated(border, "=")

    def lettered(self, letter: str) -> Math:
        return self.style.math(Word(letter), "=", self.style.vector(self.geometry.lettered[letter]))

    def place(self, side: str) -> Line:
        return self.style.say(PLACES[side])

    def substituted(self, rates: XY, point: XY, constant: Q = ZERO) -> Math:
        """A sum with the point's numbers put in, and its result."""
        style = self.style
        terms: list[tuple[Q, Math | None]] = [
            (Q(1 if rate > 0 else -1), style.math(abs(rate), "·", style.factor(x)))
            for rate, x in zip(rates, point, strict=True)
            if rate
        ]
        return style.math(style.sum([*terms, (constant, None)]), "=", dot(rates, point) + constant)

    def drawing(self, border: Border) -> Line:
        """The sentence that says how to draw a constraint's line."""
        style, points = self.style, self.style.listed(map(self.style.vector, border.drawing_points))
        if not border.is_line:
            return style.say("This constraint has no variable, so it has no line.")
        if all(border.normal):
            return style.say("The line {line} passes through {points}.", line=self.equation(border), points=points)
        if border.normal[0]:
            return style.say("The line {line} is vertical, through {point}.", line=self.equation(border), point=points)
        return style.say("The line {line} is horizontal, through {point}.", line=self.equation(border), point=points)

    def trial(self, border: Border, point: XY) -> Line:
        """A point off the line, tried in the constraint."""
        style = self.style
        tried = style.say(
            "The point {point} lies {place} {line}, and gives {sum}.",
            line=self.equation(border),
            point=style.vector(point),
            place=self.place(border.side_of(point)),
            sum=self.substituted(border.normal, point),
        )
        claim = style.math(dot(border.normal, point), border.relation, border.rhs)
        if border.admits(point):
            return joined(tried, style.say("It is true that {claim}.", claim=claim))
        return joined(tried, style.say("It is false that {claim}.", claim=claim))

    def side_reason(self, border: Border) -> Line:
        style = self.style
        if border.side == "everywhere":
            return style.say("{claim} is true at every point, so it rules nothing out.", claim=self.stated(border))
        if border.side == "nowhere":
            return style.say("{claim} is false at every point, so it rules everything out.", claim=self.stated(border))
        if border.side == "line":
            return style.say("An equation holds on its line, and on neither side of it.")
        stated, place = self.stated(border), self.place(border.side)
        kept = style.say("So {constraint} holds on the line and {place}.", constraint=stated, place=place)
        return joined(self.trial(border, border.test_point), kept)

    def direction_reason(self) -> Line:
        style, geometry = self.style, self.geometry
        (first, second), (across, up) = geometry.problem.names, geometry.gradient
        if up:
            message = N_("One unit up adds 1 to {x}, which changes {z} by {rate}.")
        else:
            message = N_("One unit to the right adds 1 to {x}, which changes {z} by {rate}.")
        rate = style.say(message, x=style.name(second if up else first), z=self.z, rate=up or across)
        place, gradient = self.place(geometry.better_side), style.vector(geometry.gradient)
        if geometry.problem.sense == "max":
            message = N_("We maximise, so the better points are {place}, where the gradient {gradient} points.")
        else:
            message = N_("We minimise, so the better points are {place}, against the gradient {gradient}.")
        return joined(rate, style.say(message, place=place, gradient=gradient))
