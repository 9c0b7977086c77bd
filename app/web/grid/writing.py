"""From the grid's cells to the problem's text, or to the faults in them."""

import re
from functools import lru_cache
from typing import cast

from app.explain.language import LANGUAGES, Language
from app.model import limits
from app.model.errors import InputError, excerpt
from app.model.names import Namer
from app.model.numbers import ONE, ZERO, Q
from app.model.plain import plain_text
from app.model.problem import Constraint, Problem, Relation, Sense, Terms, Variable
from app.model.renaming import with_plain_subscript
from app.reading import read_problem
from app.reading.reader import Conventions, read_infinity, read_number
from app.web.grid.cells import (
    COST,
    HEAD,
    KIND,
    KINDS,
    LOWER,
    NAME,
    RELATION,
    RELATIONS,
    RHS,
    SENSES,
    SIGN,
    SIGNS,
    UPPER,
    Cells,
    Line,
    Place,
)


def cell_name(cells: Cells, place: Place, language: Language) -> str:
    """A cell in words, for a screen reader and for an error."""
    say, (row, column) = language.say, place
    name = excerpt(cells[NAME, column].strip() or f"#{column}", 20)
    if isinstance(row, int):
        return {
            HEAD: say("Name of constraint {row}", row=row),
            RELATION: say("Relation of constraint {row}", row=row),
            RHS: say("Right-hand side of constraint {row}", row=row),
        }.get(str(column)) or say("{name} in constraint {row}", name=name, row=row)
    if not isinstance(column, int):
        return say("Maximise or minimise") if column == HEAD else say("Constant of the objective")
    return {
        NAME: say("Name of variable {column}", column=column),
        COST: say("{name} in the objective", name=name),
        SIGN: say("Sign of {name}", name=name),
        LOWER: say("Lower bound of {name}", name=name),
        UPPER: say("Upper bound of {name}", name=name),
        KIND: say("Type of {name}", name=name),
    }[row]


class GridText:
    """`text` is None while there are `faults`. A blank cell is zero, and a blank row is no constraint."""

    def __init__(self, cells: Cells, language: Language) -> None:
        self.cells, self.language = cells, language
        self.faults: dict[Place, str] = {}
        self.names = {j: with_plain_subscript(cells[NAME, j].strip()) for j in cells.variables}
        problem = self._problem()
        self.text = None if self.faults else plain_text(problem)

    def _problem(self) -> Problem:
        cells = self.cells
        variables = tuple(map(self._variable, cells.variables))
        namer, objective = Namer(list(self.names.values())), cells[NAME, HEAD]
        if not _is_name(objective) or objective.casefold() in map(str.casefold, self.names.values()):
            objective = namer.numbered("zf", "")
        sense = cells.choice((COST, HEAD), SENSES)
        costs, constant = ({}, ZERO) if sense == "none" else (self._terms(COST), self._number((COST, RHS)))
        filled = [i for i in cells.constraints if any(cells[i, j].strip() for j in (*cells.variables, RHS))]
        constraints = tuple(map(self._constraint, filled))
        return Problem(
            variables, constraints, None if sense == "none" else cast(Sense, sense), costs, constant or ZERO, objective
        )

    def _variable(self, j: int) -> Variable:
        name, say = self.names[j], self.language.say
        if not _is_name(name):
            self._refuse(
                (NAME, j), say("Write a name that starts with a letter and is no keyword, such as x1 or wood.")
            )
        elif any(name.casefold() == self.names[k].casefold() for k in range(1, j)):
            self._refuse((NAME, j), say("Another variable is already called {name}.", name=name))
        kind, sign = self.cells.choice((KIND, j), KINDS), self.cells.choice((SIGN, j), SIGNS)
        if kind == "binary":
            return Variable(name, ZERO, ONE, integer=True)
        if sign == "bounds":
            return Variable(name, self._number((LOWER, j), "-inf"), self._number((UPPER, j), "inf"), kind == "integer")
        return Variable(name, ZERO if sign == ">=" else None, ZERO if sign == "<=" else None, kind == "integer")

    def _constraint(self, i: int) -> Constraint:
        label = self.cells[i, HEAD].strip()
        if label and not _is_label(label):
            self._refuse((i, HEAD), self.language.say("Write one word, such as wood or c1, or leave it blank."))
        relation = cast(Relation, self.cells.choice((i, RELATION), RELATIONS))
        return Constraint(self._terms(i), relation, self._number((i, RHS)) or ZERO, label)

    def _terms(self, row: Line) -> Terms:
        return {name: number for j, name in self.names.items() if (number := self._number((row, j)))}

    def _number(self, place: Place, infinity: str = "") -> Q | None:
        """None for a blank, and for the `infinity` that this cell takes."""
        say, text = self.language.say, " ".join(self.cells[place].split())
        if text in ("", "-", "−") or (infinity and read_infinity(text) == read_infinity(infinity)):
            return None
        try:
            number = read_number(text, Conventions(self.language.decimal_mark))
        except InputError:
            self._refuse(place, say("“{text}” is not a number. Write one such as 3, -2.5 or 7/2.", text=excerpt(text)))
            return None
        # The grid has no room for a notice, so it asks.
        if number.as_decimal:
            about = {"whole": re.sub("[.,]", "", text), "part": re.sub("[.,]", self.language.decimal_mark, text)}
            self._refuse(place, say("“{text}” can be read in two ways. Write {whole} or {part}.", text=text, **about))
        return number.value.plain

    def _refuse(self, place: Place, cause: str) -> None:
        self.faults[place] = f"{cell_name(self.cells, place, self.language)}: {cause}"


@lru_cache(maxsize=256)
def _is_name(name: str) -> bool:
    """The reader is the judge of names, so that the grid never writes what it would misread."""
    row = Constraint({name: ONE}, "<=", ONE)
    return len(name) <= limits.NAME_LENGTH and _survives(
        Problem((Variable(name),), (row,), "max", {name: Q(2)}, objective_name="z" * (1 + (name in ("z", "Z"))))
    )


@lru_cache(maxsize=256)
def _is_label(label: str) -> bool:
    row = Constraint({"x1": Q(2)}, "<=", ONE, label)
    return len(label) <= limits.NAME_LENGTH and _survives(Problem((Variable("x1"),), (row,), "max", {"x1": ONE}))


def _survives(problem: Problem) -> bool:
    try:
        return all(read_problem(plain_text(problem), lang=code).problem == problem for code in LANGUAGES)
    except InputError:
        return False
