"""The letters of a master problem. None is one that the problem's own names use."""

from dataclasses import dataclass

from app.explain.maths import Math, Symbol
from app.explain.numerals import symbol
from app.explain.style import Style
from app.methods.decomposition.master import Kind, MasterColumn
from app.methods.decomposition.split import Split
from app.model.problem import Point

VARIABLES: dict[Kind, str] = {"vertex": "λαβ", "ray": "μνκ", "slack": "sfσ", "artificial": "agδ"}
INVERSE = Math((Symbol("B", "", "−1"),))


def free_letter(letters: str, style: Style) -> str:
    taken = {symbol(name).base.casefold() for name in (*style.problem.names, style.problem.objective_name)}
    return next((letter for letter in letters if letter.casefold() not in taken), letters[0].upper())


def lettered(letters: str, style: Style, sub: object = "", sup: object = "") -> Math:
    return Math((Symbol(free_letter(letters, style), str(sub), str(sup)),))


def coordinates(point: Point, style: Style) -> Math:
    return style.vector(point[name] for name in style.problem.names)


def integer_point(number: int, style: Style) -> Math:
    """x² where the variables are x1, x2 and so on."""
    symbols = [symbol(name) for name in style.problem.names]
    if all(each.sub and each.base == symbols[0].base for each in symbols):
        return Math((Symbol(symbols[0].base, "", str(number)),))
    return lettered("pqξ", style, sup=number)


@dataclass(frozen=True)
class MasterSymbols:
    """As in the book, the prices are u over a linear subproblem and v over an integer one."""

    split: Split
    is_integer: bool
    style: Style

    def spelt(self, column: MasterColumn) -> str:
        return f"{free_letter(VARIABLES[column.kind], self.style)}{column.number}"

    def variable(self, column: MasterColumn) -> Math:
        return self.style.name(self.spelt(column))

    def source(self, column: MasterColumn) -> Math:
        """The vertex or the ray that a column stands for."""
        if column.kind == "ray":
            return lettered("rdρ", self.style, sup=column.number)
        if self.is_integer:
            return integer_point(column.number, self.style)
        return lettered("vpq", self.style, sup=column.number)

    def located(self, column: MasterColumn) -> Math:
        return self.style.math(self.source(column), "=", coordinates(column.point, self.style))

    def price(self, row: int) -> Math:
        """By its constraint's number, which is 0 for the convexity row."""
        number = self.split.linking[row] + 1 if row < len(self.split.linking) else 0
        return lettered("vπω" if self.is_integer else "uyπ", self.style, number)

    def goal(self, in_phase_one: bool) -> Math:
        return lettered("wξ", self.style) if in_phase_one else self.style.name(self.style.problem.objective_name)
