"""What is wrong with an answer in the graphical method, shown by a point that the student can try."""

from app.explain.blocks import Line, joined
from app.explain.graphical.phrases import Phrases
from app.methods.dialogue import Answer
from app.methods.graphical.border import Border
from app.methods.graphical.method import GraphicalState
from app.methods.graphical.mistakes import GraphicalMistake
from app.model.geometry import along, between
from app.model.numbers import ONE, Q


def mistake(phrases: Phrases, state: GraphicalState, answer: Answer, code: str | None) -> Line:
    chart, style = phrases.chart, phrases.style
    match code:
        case GraphicalMistake.WRONG_HALF_PLANE:
            return _half_plane(phrases, chart.constraints[state.drawn], answer)
        case GraphicalMistake.WRONG_DIRECTION:
            return joined(style.say("That way {z} gets worse.", z=phrases.z), phrases.direction_reason())
        case GraphicalMistake.EMPTY_REGION_MISSED:
            return style.say("Look at the shading first: is any point left that meets every constraint drawn so far?")
        case GraphicalMistake.REGION_NOT_EMPTY:
            point = chart.marked_points(min(state.drawn + 1, len(chart.constraints)))[0]
            return style.say("The point {point} meets every constraint so far.", point=style.vector(point))
        case GraphicalMistake.LEVEL_LINE_STOPS:
            return style.say(
                "The level line {level} already misses the region, and so does every better one.",
                level=phrases.level(chart.levels[-1]),
            )
    return _goes_on(phrases, answer)


def _half_plane(phrases: Phrases, border: Border, answer: Answer) -> Line:
    style = phrases.style
    if not border.is_line or (answer != "line" and border.relation != "="):
        return phrases.side_reason(border)
    # A point on the chosen side breaks an equation, and one on the kept side shows that there is more than the line.
    side = answer if border.relation == "=" else border.side
    near = [along(border.intercepts[0], border.normal, by / max(map(abs, border.normal))) for by in (ONE, -ONE)]
    point = next(point for point in (border.test_point, *near) if border.side_of(point) == side)
    if border.relation == "=":
        return joined(phrases.trial(border, point), phrases.side_reason(border))
    return joined(phrases.trial(border, point), style.say("An inequality keeps a whole side, as well as its line."))


def _goes_on(phrases: Phrases, letter: Answer) -> Line:
    chart, style = phrases.chart, phrases.style
    point = chart.lettered[letter]
    target = chart.beyond if chart.escape else chart.lettered[chart.leaders[0]]
    # Halfway there, so as not to name the answer.
    better = between(point, target, Q(1, 2))
    return style.say(
        "At {letter}, {level}, but the line can slide on: {point} is in the region too, and has {better}.",
        letter=letter,
        level=phrases.level(chart.value(point)),
        point=style.vector(better),
        better=phrases.level(chart.value(better)),
    )
