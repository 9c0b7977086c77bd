"""The verdict of a what-if, set against the optimum before the change."""

from app.explain.blocks import Blocks, Cell, Grid, Line, paragraph
from app.explain.style import Style
from app.explain.verdicts import Verdict, verdict
from app.methods.what_if.results import Before, NowInfeasible, NowOptimal, NowUnbounded
from app.model.problem import Point


def _with(outcome: NowOptimal | NowInfeasible | NowUnbounded, comparison: Blocks, style: Style) -> Verdict:
    """The verdict of the same ending in any other method, with the comparison first under it."""
    said = verdict(outcome, style)
    return Verdict(said.line, (*comparison, *said.details))


def _optimal(outcome: NowOptimal, style: Style) -> Verdict:
    before, point = outcome.before, outcome.certificate.point
    if before.pivots:
        basis = style.say("Iterations since the change: {count}.", count=before.pivots)
    else:
        basis = style.say("The {-tableau} was still optimal, so no iteration was needed.")
    return _with(outcome, (paragraph(_difference(before, point, style), basis), _table(before, point, style)), style)


def _difference(before: Before, point: Point, style: Style) -> Line:
    now = style.problem.objective(point)
    z, amount = style.name(style.problem.objective_name), abs(now - before.objective)
    if not amount:
        return style.say("The change leaves the optimal value of {z} as it was.", z=z)
    if now > before.objective:
        return style.say("The change raises the optimal value of {z} by {amount}.", z=z, amount=amount)
    return style.say("The change lowers the optimal value of {z} by {amount}.", z=z, amount=amount)


def _table(before: Before, point: Point, style: Style) -> Grid:
    problem = style.problem
    old = {problem.objective_name: before.objective} | before.point
    new = {problem.objective_name: problem.objective(point)} | point
    rows: list[tuple[Line, ...]] = [(style.say("Optimum"), *((style.name(name),) for name in new))]
    for title, values in ((style.say("Before"), old), (style.say("After"), new)):
        rows.append((title, *((style.number(values[name]),) if name in values else ("—",) for name in new)))
    cells = tuple((Cell(title, ("left",)), *map(Cell, rest)) for title, *rest in rows)
    return Grid("table", cells, head=1, stub=1)


def _lost(outcome: NowInfeasible | NowUnbounded, style: Style) -> Verdict:
    value = style.equals(style.problem.objective_name, outcome.before.objective)
    return _with(outcome, (style.sentence("Before the change it had an optimum, {value}.", value=value),), style)


VERDICTS = (_optimal, _lost)
