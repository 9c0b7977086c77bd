"""The optimum, read off the list."""

from collections.abc import Callable, Collection

from app.explain.blocks import Blocks, Cell, Line, Section, Sentence, joined
from app.explain.polyhedra import naming
from app.explain.polyhedra.vertices.listing import vector_table
from app.explain.style import Style
from app.methods.polyhedra.vertices.generators import Ranking
from app.methods.polyhedra.vertices.method import Compared


def tables(
    ranking: Ranking, style: Style, offered: Collection[str] = (), cell: Callable[[str], Cell] | None = None
) -> Blocks:
    found, z = ranking.found, style.name(style.problem.objective_name)
    cell = cell or (lambda name: Cell((style.number(ranking.value(name)),)))
    blocks: Blocks = (vector_table(found.points, (z,), cell, style, offered),)
    if directions := found.rays | found.lines:
        blocks += (vector_table(directions, style.say("Change in {z}", z=z), cell, style),)
    return blocks


def why_unbounded(ranking: Ranking, style: Style) -> Line:
    assert ranking.improving_direction is not None
    about = {"x": naming.letter(ranking.improving_direction), "z": style.name(style.problem.objective_name)}
    rate = style.say(
        "Each step along {x} changes {z} by {rate}.", rate=ranking.value(ranking.improving_direction), **about
    )
    if ranking.improving_direction in ranking.found.lines:
        return joined(rate, style.say("A line goes both ways for ever, and one of them improves {z}.", z=about["z"]))
    return joined(rate, style.say("That is an improvement, and a ray has no end."))


def why_bounded(ranking: Ranking, style: Style) -> Line:
    z = style.name(style.problem.objective_name)
    if ranking.found.rays or ranking.found.lines:
        return style.say("The region is unbounded, but none of its directions improves {z}.", z=z)
    return style.say("The region has no ray, so {z} cannot improve without end.", z=z)


def _at(ranking: Ranking, name: str, style: Style) -> Line:
    value = style.equals(style.problem.objective_name, ranking.value(name))
    return style.say("{x} gives {value}", x=naming.letter(name), value=value)


def why(ranking: Ranking, answer: str, style: Style) -> Line:
    if ranking.improving_direction:
        return why_unbounded(ranking, style)
    best = style.say(
        "{best}, which none of the others beats, and so no combination does.", best=_at(ranking, answer, style)
    )
    return joined(why_bounded(ranking, style), best)


def why_not(ranking: Ranking, answer: str, style: Style) -> Line:
    if ranking.improving_direction:
        return why_unbounded(ranking, style)
    if answer not in ranking.found.points:
        return why_bounded(ranking, style)
    better = next(
        name for name, p in ranking.found.points.items() if ranking.loss(p) < ranking.loss(ranking.found.points[answer])
    )
    about = {"yours": _at(ranking, answer, style), "better": _at(ranking, better, style)}
    if style.problem.sense == "max":
        return style.say("{yours}, but {better}, and we are maximising.", **about)
    return style.say("{yours}, but {better}, and we are minimising.", **about)


def _compared(step: Compared, style: Style) -> Section:
    said = Sentence(why(step.ranking, step.best, style))
    return Section(style.say("The objective over the list"), (*tables(step.ranking, style), said))


NARRATORS = (_compared,)
