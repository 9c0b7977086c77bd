"""The dual's region beside the primal's, where both are plane."""

from dataclasses import replace
from itertools import combinations

from app.explain.blocks import Beside, Blocks, Sentence
from app.explain.pictures.projection import Projection, project
from app.explain.style import Style
from app.model.dual import dual_of
from app.model.geometry import XY, HalfPlane, crossing
from app.model.numbers import ZERO
from app.model.problem import Point
from app.model.standard import StandardForm


def dual_projection(form: StandardForm, style: Style) -> Projection | None:
    """The dual's plane, if it has one. Each line is keyed by the primal variable whose reduced cost is 0 on it."""
    problem = form.problem
    if len(form.rows) != 2 or len(problem.constraints) != 2 or problem.sense is None or problem.has_integers:
        return None
    dual = dual_of(problem, style.dual_letter).problem
    seen = project(dual) if len(dual.names) == 2 else None
    if seen is None:
        return None
    slacks = {name: row.slack or "" for name, row in zip(dual.names, form.rows, strict=True)}
    keys = [problem.names[side.number - 1] if side.number else slacks[side.key] for side in seen.sides]
    return replace(seen, sides=tuple(replace(side, key=key) for side, key in zip(seen.sides, keys, strict=True)))


def dual_point(costs: Point, form: StandardForm) -> XY | None:
    """The multipliers that give these reduced costs; None if the two equations leave them open."""
    lines = [HalfPlane(c.entries[0], c.entries[1], c.cost - costs.get(c.name, ZERO)) for c in form.columns]
    found = next(filter(None, (crossing(*pair) for pair in combinations(lines, 2))), None)
    if found is None:
        return None
    first, second = form.by_constraint(dict(enumerate(found)))
    return form.problem.to_minimum * first, form.problem.to_minimum * second


def paired(primal: Blocks, dual: Blocks, style: Style) -> Blocks:
    titles = Sentence(style.say("The primal"), "note"), Sentence(style.say("The dual"), "note")
    dual = tuple(block for block in dual if block not in primal)
    return (Beside(((titles[0], *primal), (titles[1], *dual))),)
