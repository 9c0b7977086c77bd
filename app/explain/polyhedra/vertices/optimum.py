"""The optimum, read off the list."""

from collections.abc import Callable, Collection

from app.explain.blocks import Blocks, Cell, Line, Section, Sentence, joined
from app.explain.polyhedra import naming
from app.explain.polyhedra.vertices.listing import vector_table
from app.explain.voice import Voice
from app.methods.polyhedra.ranking import Ranking
from app.methods.polyhedra.vertices import Compared


def tables(
    ranking: Ranking, voice: Voice, offered: Collection[str] = (), cell: Callable[[str], Cell] | None = None
) -> Blocks:
    found, z = ranking.found, voice.name(voice.problem.objective_name)
    cell = cell or (lambda name: Cell((voice.number(ranking.value(name)),)))
    blocks: Blocks = (vector_table(found.points, (z,), cell, voice, offered),)
    if directions := found.rays | found.lines:
        blocks += (vector_table(directions, voice.say("Change in {z}", z=z), cell, voice),)
    return blocks


def escape(ranking: Ranking, voice: Voice) -> Line:
    assert ranking.escape is not None
    about = {"x": naming.letter(ranking.escape), "z": voice.name(voice.problem.objective_name)}
    rate = voice.say("Each step along {x} changes {z} by {rate}.", rate=ranking.value(ranking.escape), **about)
    if ranking.escape in ranking.found.lines:
        return joined(rate, voice.say("A line goes both ways for ever, and one of them improves {z}.", z=about["z"]))
    return joined(rate, voice.say("That is an improvement, and a ray has no end."))


def no_escape(ranking: Ranking, voice: Voice) -> Line:
    z = voice.name(voice.problem.objective_name)
    if ranking.found.rays or ranking.found.lines:
        return voice.say("The region is unbounded, but none of its directions improves {z}.", z=z)
    return voice.say("The region has no ray, so {z} cannot improve without end.", z=z)


def _at(ranking: Ranking, name: str, voice: Voice) -> Line:
    value = voice.equals(voice.problem.objective_name, ranking.value(name))
    return voice.say("{x} gives {value}", x=naming.letter(name), value=value)


def why(ranking: Ranking, answer: str, voice: Voice) -> Line:
    if ranking.escape:
        return escape(ranking, voice)
    best = voice.say(
        "{best}, which none of the others beats, and so no combination does.", best=_at(ranking, answer, voice)
    )
    return joined(no_escape(ranking, voice), best)


def why_not(ranking: Ranking, answer: str, voice: Voice) -> Line:
    if ranking.escape:
        return escape(ranking, voice)
    if answer not in ranking.found.points:
        return no_escape(ranking, voice)
    better = next(
        name for name, p in ranking.found.points.items() if ranking.loss(p) < ranking.loss(ranking.found.points[answer])
    )
    about = {"yours": _at(ranking, answer, voice), "better": _at(ranking, better, voice)}
    if voice.problem.sense == "max":
        return voice.say("{yours}, but {better}, and we are maximising.", **about)
    return voice.say("{yours}, but {better}, and we are minimising.", **about)


def _compared(step: Compared, voice: Voice) -> Section:
    said = Sentence(why(step.ranking, step.best, voice))
    return Section(voice.say("The objective over the list"), (*tables(step.ranking, voice), said))


NARRATORS = (_compared,)
