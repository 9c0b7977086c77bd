"""The verdict of a what-if, set against the optimum before the change."""

from app.explain.blocks import Blocks, Cell, Grid, Line, paragraph
from app.explain.verdicts import Verdict, verdict
from app.explain.voice import Voice
from app.methods.what_if.results import Before, NowInfeasible, NowOptimal, NowUnbounded
from app.model.problem import Point


def _with(outcome: NowOptimal | NowInfeasible | NowUnbounded, comparison: Blocks, voice: Voice) -> Verdict:
    """The verdict of the same ending in any other method, with the comparison first under it."""
    said = verdict(outcome, voice)
    return Verdict(said.line, (*comparison, *said.details))


def _optimal(outcome: NowOptimal, voice: Voice) -> Verdict:
    before, point = outcome.before, outcome.certificate.point
    if before.pivots:
        basis = voice.say("Iterations since the change: {count}.", count=before.pivots)
    else:
        basis = voice.say("The tableau was still optimal, so no iteration was needed.")
    return _with(outcome, (paragraph(_difference(before, point, voice), basis), _table(before, point, voice)), voice)


def _difference(before: Before, point: Point, voice: Voice) -> Line:
    now = voice.problem.objective(point)
    z, amount = voice.name(voice.problem.objective_name), abs(now - before.objective)
    if not amount:
        return voice.say("The change leaves the optimal value of {z} as it was.", z=z)
    if now > before.objective:
        return voice.say("The change raises the optimal value of {z} by {amount}.", z=z, amount=amount)
    return voice.say("The change lowers the optimal value of {z} by {amount}.", z=z, amount=amount)


def _table(before: Before, point: Point, voice: Voice) -> Grid:
    problem = voice.problem
    old = {problem.objective_name: before.objective} | before.point
    new = {problem.objective_name: problem.objective(point)} | point
    rows: list[tuple[Line, ...]] = [(voice.say("Optimum"), *((voice.name(name),) for name in new))]
    for title, values in ((voice.say("Before"), old), (voice.say("After"), new)):
        rows.append((title, *((voice.number(values[name]),) if name in values else ("—",) for name in new)))
    cells = tuple((Cell(title, ("left",)), *map(Cell, rest)) for title, *rest in rows)
    return Grid("table", cells, head=1, stub=1)


def _lost(outcome: NowInfeasible | NowUnbounded, voice: Voice) -> Verdict:
    value = voice.equals(voice.problem.objective_name, outcome.before.objective)
    return _with(outcome, (voice.sentence("Before the change it had an optimum, {value}.", value=value),), voice)


VERDICTS = (_optimal, _lost)
