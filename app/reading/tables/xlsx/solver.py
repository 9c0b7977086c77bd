"""The model that Solver stores with a sheet, in hidden names such as solver_adj and solver_lhs1."""

import re
from contextlib import suppress

from app.model.errors import N_, InputError, excerpt
from app.model.problem import REVERSED, Relation
from app.reading.tables.notes import note
from app.reading.tables.xlsx.book import Address, Book
from app.reading.tables.xlsx.formulas import Area, Chain, Node, Unreadable, parse
from app.reading.tables.xlsx.layout import shown_conditions
from app.reading.tables.xlsx.model import CellModel, SolverConstraint

_RELATIONS: dict[int, Relation] = {1: "<=", 2: "=", 3: ">="}
_INTEGER, _BINARY = 4, 5
_MAX, _MIN, _TARGET = 1, 2, 3
_YES = 1


def stored_settings(book: Book) -> dict[str, dict[str, str]]:
    """Solver's settings for each sheet that has a model. Solver leaves some on any sheet where it was opened."""
    found: dict[str | None, dict[str, str]] = {}
    for (sheet, name), meaning in book.names.items():
        if name.startswith("solver_"):
            found.setdefault(sheet, {})[name.removeprefix("solver_")] = meaning.removeprefix("=")
    # Other programs store them for the whole workbook.
    loose = found.pop(None, {})
    owner = book.title(loose.get("adj", "").split(",")[0].rpartition("!")[0].strip("'").replace("''", "'"))
    if loose and (owner or book.active):
        found.setdefault(owner or book.active, loose)
    return {
        sheet: settings
        for sheet, settings in found.items()
        if sheet and book.title(sheet) and ("adj" in settings or ("lhs1" in settings and settings.get("num") != "0"))
    }


class StoredModel:
    def __init__(self, book: Book, sheet: str, settings: dict[str, str]) -> None:
        self.book, self.sheet, self.settings = book, sheet, settings

    def read(self) -> CellModel:
        # A long list of changing cells goes on in solver_adj1, solver_adj2 and so on.
        changing = [area for key in self._keys("adj[0-9]*") for area in self._areas(key)]
        if not changing:
            message = N_(
                "Solver’s model on the sheet “{sheet}” names no changing cells. Choose them in Solver, and save."
            )
            raise InputError("file", message, sheet=excerpt(self.sheet))
        model = CellModel(self.sheet, changing, is_non_negative=self._number("neg", _YES) == _YES)
        model.notes = note("solver", [excerpt(self.sheet)])
        if "neg" not in self.settings:
            model.notes += note("non-negative", [model.shown(area) for area in changing])
        # A deleted constraint keeps its names, past the count.
        for number in range(1, self._number("num", len(self._keys("lhs[0-9]+"))) + 1):
            self._read_constraint(model, number)
        # LibreOffice has an option that makes every variable an integer.
        if "lo_eng" in self.settings and self._number("int", 0) == _YES:
            model.integers += [cell for area in changing for cell in area.cells]
        if model.integers + model.binaries and self._number("rlx", 0) == _YES:
            model.notes += note("relaxed", [model.shown(cell) for cell in model.integers + model.binaries])
        model.notes += note("not-stored", self._only_shown(model))
        self._read_objective(model)
        return model

    def _keys(self, pattern: str) -> list[str]:
        return sorted((key for key in self.settings if re.fullmatch(pattern, key)), key=lambda key: (len(key), key))

    def _broken(self, key: str) -> InputError:
        message = N_(
            "Solver’s model on the sheet “{sheet}” cannot be read: {name} is “{text}”. "
            "Open Solver, mend the model, and save."
        )
        text = excerpt(self.settings.get(key, ""))
        return InputError("file", message, sheet=excerpt(self.sheet), name=excerpt(f"solver_{key}"), text=text)

    def _number(self, key: str, default: int | None = None) -> int:
        if not re.fullmatch("[0-9]{1,6}", written := self.settings.get(key, str(default))):
            raise self._broken(key)
        return int(written)

    def _formula(self, key: str) -> Node:
        if "#REF!" not in (written := self.settings.get(key, "")):
            with suppress(Unreadable):
                return parse(self.book, Address(self.sheet, 1, 1), written)
        raise self._broken(key)

    def _areas(self, key: str) -> list[Area]:
        areas, nodes = [], [self._formula(key)]
        while nodes:
            if isinstance(node := nodes.pop(), Area):
                areas.append(node)
            elif isinstance(node, Chain) and node.operators[0] == ",":
                nodes += node.operands[::-1]
            else:
                raise self._broken(key)
        return areas

    def _read_constraint(self, model: CellModel, number: int) -> None:
        kind = self._number(f"rel{number}")
        for left in self._areas(f"lhs{number}"):
            if kind in _RELATIONS:
                model.conditions.append(SolverConstraint(left, _RELATIONS[kind], self._formula(f"rhs{number}")))
            elif kind in (_INTEGER, _BINARY):
                (model.integers if kind == _INTEGER else model.binaries).extend(left.cells)
            else:
                message = N_("Solver’s constraint on {cell} is of a kind that is not linear, such as “dif”.")
                raise left.first.error(message, "nonlinear")

    def _read_objective(self, model: CellModel) -> None:
        if not self.settings.get("opt"):
            model.notes += note("no-objective", [excerpt(self.sheet)])
            return
        (cell, *others), kind = self._areas("opt"), self._number("typ", _MAX)
        if others or cell.size > 1 or kind not in (_MAX, _MIN, _TARGET):
            raise self._broken("opt" if others or cell.size > 1 else "typ")
        if kind == _TARGET:
            model.conditions.append(SolverConstraint(cell, "=", self._formula("val")))
            model.notes += note("target", [f"{model.shown(cell)} = {excerpt(self.settings['val'])}"])
        else:
            model.objective, model.sense = cell.first, "max" if kind == _MAX else "min"

    def _only_shown(self, model: CellModel) -> list[str]:
        """The relations written beside formulas on the sheet that Solver was not given, or was given otherwise."""
        stored: set[tuple[Address, Relation]] = set()
        for one in model.conditions:
            stored |= {(cell, one.relation) for cell in one.left.cells}
            if isinstance(one.right, Area):
                stored |= {(cell, REVERSED[one.relation]) for cell in one.right.cells}
        return [
            f"{left} {relation} {right}"
            for left, relation, right in shown_conditions(self.book, self.sheet)
            if self.book[left].formula and not {(left, relation), (right, REVERSED[relation])} & stored
        ]
