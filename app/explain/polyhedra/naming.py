"""How sides, vertices, rays and lines are written."""

from collections.abc import Iterable, Mapping, Sequence

from app.explain.blocks import Cell, Grid, Line
from app.explain.maths import Math, Symbol, Word
from app.explain.style import Style
from app.methods.polyhedra.constraints import NumberedConstraint
from app.model.numbers import Q
from app.model.problem import Point


def letter(name: str) -> Math:
    """The name of a vertex (upright, as in the graphical method), or of a ray or a line (r or d, with a number)."""
    return Math((Word(name) if name.isupper() else Symbol(name[0], name[1:]),))


def named(name: str | Math, vector: Point, style: Style) -> Math:
    return style.math(letter(name) if isinstance(name, str) else name, "=", style.vector(vector.values()))


def number(side: NumberedConstraint) -> str:
    return f"({side.number})"


def numbers(sides: Iterable[NumberedConstraint], style: Style) -> Line:
    return style.listed(map(number, sides))


def quoted(side: NumberedConstraint, style: Style) -> Line:
    return f"{number(side)} ", style.constraint(side.constraint)


def violation(side: NumberedConstraint, point: Point, style: Style) -> Line:
    """The clause that says how a point breaks a constraint, with the point's own numbers."""
    return style.say(
        "it breaks {side}, whose left side comes to {left}", side=quoted(side, style), left=side.left(point)
    )


def combined(weights: Mapping[str, Q], style: Style) -> Math:
    return style.sum((weight, letter(name)) for name, weight in weights.items())


def point_letter(style: Style) -> str:
    return next((each for each in "pqw" if all(name[0].casefold() != each for name in style.problem.names)), "p")


def the_point(style: Style, step: int | None = None) -> Math:
    """The given point or, with a `step`, what is left of it after that one."""
    return Math((Symbol(point_letter(style), "" if step is None else str(step)),))


def no_vertex(lines: Sequence[Point], style: Style) -> Line:
    direction = style.vector(lines[0].values())
    return style.say(
        "The region holds a whole line, with direction {direction}, so it has no vertex.", direction=direction
    )


def side_table(
    sides: Iterable[NumberedConstraint], head: Sequence[Line], rows: Iterable[Sequence[Cell]], style: Style
) -> Grid:
    """Each side with its number, and then the given columns."""
    body = (
        (Cell((number(side),), ("faint",)), Cell((style.constraint(side.constraint),), ("left",)), *cells)
        for side, cells in zip(sides, rows, strict=True)
    )
    return Grid("table", ((Cell(), Cell(style.say("Constraint"), ("left",)), *map(Cell, head)), *body), head=1, stub=1)
