"""From a point near the optimum to the exact vertex beside it."""

from collections.abc import Mapping
from dataclasses import replace

from app.methods.interior.survey import survey
from app.methods.outcomes import Optimal
from app.model.certificates import DualValues
from app.model.linear_algebra import independent, null_space
from app.model.numbers import ZERO, dot
from app.model.problem import Point, Problem
from app.model.standard import StandardForm


def rounded(form: StandardForm, sizes: Mapping[str, float]) -> tuple[Optimal, int]:
    """The largest independent columns are taken for the basis. Also the pivots that it still needed to be optimal."""
    columns = sorted(form.columns, key=lambda column: -sizes.get(column.name, 0.0))
    finished = survey(form.problem, [columns[j].name for j in independent([column.entries for column in columns])])
    outcome = finished.outcome
    assert isinstance(outcome, Optimal)
    point = outcome.certificate.point
    if any(change.kind == "split" for change in form.substitutions):
        vertex, _ = cornered(form.problem, point)
        if vertex != point:
            outcome = replace(outcome, certificate=DualValues(vertex, outcome.certificate.duals), other=point)
    return outcome, finished.last.pivots


def cornered(problem: Problem, point: Point) -> tuple[Point, bool]:
    """Moves within the point's face until it is a vertex; False if there is none, as the region holds a line.

    A basic solution can fall short of one, since a free variable that is not basic rests at 0.
    """
    names = problem.names
    rows = [*problem.constraints, *(bound for variable in problem.variables for bound in variable.as_constraints())]
    walls = [(tuple(row.terms.get(name, ZERO) for name in names), row.rhs) for row in rows]
    at = tuple(point[name] for name in names)
    while True:
        tight = [normal for normal, limit in walls if dot(normal, at) == limit]
        ways = null_space(tight, len(names))
        moves = [
            ((limit - dot(normal, at)) / rate, way)
            for way in ways
            for normal, limit in walls
            if (rate := dot(normal, way))
        ]
        if not moves:
            return dict(zip(names, at, strict=True)), not ways
        length, way = min(moves, key=lambda move: abs(move[0]))
        at = tuple(value + length * rate for value, rate in zip(at, way, strict=True))
