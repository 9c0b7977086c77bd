"""The graphical method's worked solution."""

from app.explain.blocks import Beside, Blocks, Cell, Formula, Grid, Line, Mark, Section, Sentence, paragraph
from app.explain.graphical.drawing import Drawing
from app.explain.graphical.phrases import Phrases
from app.explain.style import Style
from app.methods.graphical.method import Directed, Drawn


def _drawn(step: Drawn, style: Style) -> Section:
    chart, phrases = step.chart, Phrases(step.chart, style)
    if not step.count:
        return Section(style.say("Signs and bounds"), (Sentence(start(phrases)),))
    border = chart.constraints[step.count - 1]
    drawing = Drawing(phrases, step.count, border)
    drawing.test_point(border)
    words = Sentence(phrases.drawing(border)), Sentence(phrases.side_reason(border))
    title = style.say("Constraint {number}: {constraint}", number=step.count, constraint=phrases.stated(border))
    return Section(title, (Beside((words, (drawing.figure(),))),))


def start(phrases: Phrases) -> Line:
    style, bounds = phrases.style, phrases.chart.bounds
    if not bounds:
        return style.say("Both variables are free, so we start from the whole plane.")
    return style.say("We start from the points with {bounds}.", bounds=style.listed(map(phrases.stated, bounds)))


def _directed(step: Directed, style: Style) -> Section:
    chart, phrases = step.chart, Phrases(step.chart, style)
    drawing = Drawing(phrases, len(chart.constraints))
    drawing.level(chart.first_level)
    drawing.better()
    words = Sentence(level_lines(phrases)), Sentence(phrases.direction_reason())
    return Section(style.say("The level line"), (Beside((words, (drawing.figure(),))),))


def level_lines(phrases: Phrases) -> Line:
    problem, style = phrases.chart.problem, phrases.style
    return style.say(
        "The dashed level line holds the points with {equation}. Each other value of {z} gives a parallel line.",
        equation=style.math(style.linear(problem.costs, problem.constant), "=", phrases.chart.first_level),
        z=phrases.z,
    )


def optimum(phrases: Phrases, letter: str) -> Blocks:
    chart, style = phrases.chart, phrases.style
    drawing = Drawing(phrases, len(chart.constraints))
    drawing.optimum()
    point = chart.lettered[letter]
    lines = chart.lines_at(point)
    if len(lines) == 2:
        lead = style.say("{letter} is where these two lines cross:", letter=letter)
    else:
        lead = style.say("The region has no vertex. {letter} is one point of this line:", letter=letter)
    value = style.math(phrases.z, "=", phrases.substituted(chart.gradient, point, chart.problem.constant))
    return (
        drawing.figure(),
        paragraph(last_contact(phrases), lead),
        Formula(tuple(map(phrases.equation, lines))),
        style.sentence("So {point}, and {value}.", point=phrases.lettered(letter), value=value),
        *vertex_table(phrases, chart.leaders),
    )


def last_contact(phrases: Phrases) -> Line:
    chart, style = phrases.chart, phrases.style
    first, last = chart.leaders[0], chart.leaders[-1]
    if first != last:
        return style.say(
            "The level line leaves the region along the whole edge from {first} to {last}: all of it is optimal.",
            first=first,
            last=last,
        )
    if chart.level_rays:
        return style.say(
            "The level line leaves the region along an endless edge through {letter}: all of it is optimal.",
            letter=first,
        )
    return style.say("{letter} is the last point of the region that the level line touches.", letter=first)


def no_end(phrases: Phrases) -> Blocks:
    chart, style = phrases.chart, phrases.style
    assert chart.escape is not None
    drawing, letter = Drawing(phrases, len(chart.constraints)), chart.leaders[0]
    for value in dict.fromkeys((chart.first_level, chart.levels[-1])):
        drawing.level(value)
    drawing.plane.ray(chart.lettered[letter], chart.escape)
    drawing.letters()
    said = style.sentence(
        "From {point} the region goes on for ever in the direction {direction}, and {z} improves all the way. "
        "The level line never leaves it.",
        point=phrases.lettered(letter),
        direction=style.vector(chart.escape),
        z=phrases.z,
    )
    return drawing.figure(), said, *vertex_table(phrases)


def vertex_table(phrases: Phrases, best: tuple[str, ...] = ()) -> Blocks:
    chart, style = phrases.chart, phrases.style
    if not chart.region.vertices:
        return ()
    values = [phrases.z] if chart.problem.sense else []
    head = [Cell(style.say("Vertex")), *(Cell((name,)) for name in (*map(style.name, chart.problem.names), *values))]
    rows = [(*head, *[Cell()] * bool(best))]
    for letter, point in chart.lettered.items():
        marks: tuple[Mark, ...] = ("band",) if letter in best else ()
        numbers = [Cell((style.number(x),), marks) for x in (*point, *[chart.value(point)] * len(values))]
        remark = Cell(style.say("optimal vertex") if marks else (), (*marks, "left"))
        rows.append((Cell((letter,), marks), *numbers, *[remark] * bool(best)))
    return (Grid("table", tuple(rows), head=1, stub=1),)


NARRATORS = (_drawn, _directed)
