"""A solver's file while it is being read. Unlike a `Draft`, it follows the solvers' rules for names and bounds."""

import re
from dataclasses import dataclass, replace
from math import inf
from typing import Literal

from app.model import limits
from app.model.errors import N_, InputError, Notice, excerpt
from app.model.lazy import regex
from app.model.names import Namer, in_course_order
from app.model.numbers import ONE, ZERO, Q
from app.model.problem import CLAIMS, Constraint, Problem, Relation, Sense, Terms, Variable
from app.model.renaming import changes, new_names, renamed
from app.reading.arithmetic import read_numeral, within_limit
from app.reading.draft import Reading, checked_name
from app.reading.files.portable import BOUND_ROW, CONSTANT, FILLER, SIGNATURE, is_added

# A bound or a right-hand side. The only floats are the two infinities.
Limit = Q | float
Kind = Literal["integer", "binary", "free"]

NUMBER = r"(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][+-]?[0-9]+)?"
INFINITIES = ("inf", "infinity")
NAMES_LISTED = 12
# The objective's name heads a row of every tableau.
SHORT_NAME = regex(r"[^\W\d_]\w{0,15}")

FEATURES = {
    "quadratic": N_("Quadratic terms are not solved here: Pivô takes linear and integer problems."),
    "sos": N_("Special ordered sets (SOS) are not solved here. Model them with binary variables."),
    "semicontinuous": N_("Semicontinuous variables are not solved here. Model them with binary variables."),
    "indicator": N_("Indicator constraints are not solved here. Model them with binary variables."),
    "objectives": N_("Problems with several objectives are not solved here. Keep only one."),
    "section": N_("The section {section} is not read here: Pivô takes linear and integer problems."),
}
Writer = Literal["Pivô", "GLPK", "lp_solve", "CBC", "HiGHS"]

# At the start of a line. CBC and HiGHS sign no file, but each has habits of its own.
_MARKS: dict[Writer, str] = {
    "Pivô": rf"[*\\] {SIGNATURE}[ \t]*$",
    "GLPK": r"\* Format: +(?:Free|Fixed) MPS",
    "lp_solve": r"\*<meta creator='lp_solve",
    "CBC": r"N +OBJROW[ \t]*$|OBJROW:|(\S++) <= \S++\n \1 Free$",
    "HiGHS": r"RHS_V ",
}


def unsupported(feature: str, section: str = "") -> InputError:
    return InputError("nonlinear" if feature == "quadratic" else "unsupported", FEATURES[feature], section=section)


@dataclass
class FileColumn:
    """A variable's bounds and type. A bound of None was never stated."""

    lower: Limit | None = None
    upper: Limit | None = None
    integer: bool = False

    def declare(self, kind: Kind) -> None:
        self.integer |= kind != "free"
        if kind != "integer":
            self.lower, self.upper = (ZERO, ONE) if kind == "binary" else (-inf, inf)

    def tighten(self, relation: Relation, bound: Limit) -> None:
        """Keeps the tighter of this bound and any that was stated."""
        if relation != "<=":
            self.lower = bound if self.lower is None else max(self.lower, bound)
        if relation != ">=":
            self.upper = bound if self.upper is None else min(self.upper, bound)

    def variable(self, name: str) -> Variable:
        lower, upper = (None if isinstance(end, float) else end for end in (self.lower or ZERO, self.upper))
        return Variable(name, lower, upper, self.integer)


@dataclass
class FileRow:
    """A constraint. One with two different `sides` is a range."""

    label: str
    terms: Terms
    sides: dict[Relation, Limit]


class Model:
    def __init__(self, size: limits.Size, format: str, *, infinite: float = 1e20, by_case: bool = True) -> None:
        self.size, self.format, self.infinite, self.by_case = size, format, infinite, by_case
        self.writer: Writer | None = None
        self.sense: Sense | None = None
        self.costs: Terms = {}
        self.constant = ZERO
        self.objective_name = ""
        self.columns: dict[str, FileColumn] = {}
        self.rows: list[FileRow] = []
        self._added_rows = 0
        self._spellings: dict[str, str] = {}
        self._noted: dict[str, dict[str, None]] = {}

    def variable(self, written: str) -> str:
        name = self._spellings.setdefault(written if self.by_case else written.casefold(), checked_name(written))
        if name != written:
            self.note("case-ignored", name)
        if name not in self.columns:
            self.columns[name] = FileColumn()
            self._check_size()
        return name

    def column(self, written: str) -> FileColumn:
        return self.columns[self.variable(written)]

    def add(self, row: FileRow) -> FileRow:
        checked_name(row.label)
        self.rows.append(row)
        self._added_rows += self.writer == "Pivô" and is_added(row.label)
        self._check_size()
        return row

    def _check_size(self) -> None:
        """What an export added does not count, so that a problem of the largest size comes back."""
        has_constant = self.writer == "Pivô" and CONSTANT in self.columns
        self.size.check(len(self.rows) - self._added_rows, len(self.columns) - has_constant)

    def bound(self, name: str, relation: Relation, limit: Limit) -> None:
        """Sets a bound. Unlike in typed text, a later bound replaces an earlier one."""
        column = self.column(name)
        if relation != "<=":
            column.lower = reachable(relation, limit)
        if relation != ">=":
            column.upper = reachable(relation, limit)

    def limit(self, unsigned: str) -> Limit:
        """A bound or a right-hand side, where a huge number stands for infinity."""
        if unsigned.lower() in INFINITIES:
            return inf
        if float(unsigned) >= self.infinite:
            self.note("huge-as-infinite", excerpt(unsigned))
            return inf
        return read_numeral(unsigned)

    def note(self, code: str, name: str = "") -> None:
        """Records a notice about a name. Those of one code become a single notice."""
        self._noted.setdefault(code, {})[name] = None

    def finish(self) -> Reading:
        if self.writer == "Pivô":
            self._undo_export()
        if not self.columns:
            raise InputError("empty", N_("The file has no variables."))
        variables = {name: self.columns[name].variable(name) for name in in_course_order(list(self.columns))}
        constraints = tuple(constraint for row in self.rows for constraint in self._constraints(row))
        self.size.check(len(constraints), len(variables))
        self._note_signs(constraints)
        new = _safe_names(list(variables))
        if changed := changes(new):
            self.note("file-renamed", changed)
        objective = self.objective_name
        if not SHORT_NAME.fullmatch(objective) or objective.casefold() in (*CLAIMS, *map(str.casefold, new.values())):
            objective = Namer(list(new.values())).numbered("zf", "")
        costs = {name: cost for name, cost in self.costs.items() if cost}
        problem = Problem(tuple(variables.values()), constraints, self.sense, costs, self.constant, objective)
        noted = (Notice(code, {"names": _listed(list(names))}) for code, names in self._noted.items())
        return Reading(renamed(problem, new), (Notice("read-file", {"format": self.format}), *noted))

    def _undo_export(self) -> None:
        """Takes out what Pivô added for other solvers, unless someone has since made another use of it."""
        column = self.columns.get(CONSTANT, FileColumn())
        if column.lower == column.upper == ONE and not any(CONSTANT in row.terms for row in self.rows):
            del self.columns[CONSTANT]
            self.constant = within_limit(self.constant + self.costs.pop(CONSTANT, ZERO))
        self.rows = [row for row in self.rows if not (_is_filler(row) or self._take_as_bound(row))]

    def _take_as_bound(self, row: FileRow) -> bool:
        if not BOUND_ROW.fullmatch(row.label) or len(row.terms) != 1 or len(row.sides) != 1:
            return False
        [(name, entry)], [(relation, side)] = row.terms.items(), row.sides.items()
        if entry <= 0 or isinstance(side, float):
            return False
        column = self.columns[name]
        # An export leaves a lower bound of 0 unsaid.
        column.lower = column.lower or ZERO
        column.tighten(relation, within_limit(side / entry))
        return True

    def _constraints(self, row: FileRow) -> list[Constraint]:
        terms = {name: entry for name, entry in row.terms.items() if entry}
        sides = [(relation, side) for relation, side in row.sides.items() if not isinstance(side, float)]
        constraints = [Constraint(terms, relation, side, row.label) for relation, side in sides]
        if len(constraints) == 2:
            first, second = constraints
            if first.rhs == second.rhs:
                return [replace(first, relation="=")]
            self.note("range-as-two", self._row_name(row))
            return [first, replace(second, label=row.label and f"{row.label[: limits.NAME_LENGTH - 6]}_range")]
        if not constraints:
            self.note("free-row-dropped", self._row_name(row))
        return constraints

    def _row_name(self, row: FileRow) -> str:
        return row.label or str(next(number for number, each in enumerate(self.rows, start=1) if each is row))

    def _note_signs(self, constraints: tuple[Constraint, ...]) -> None:
        """Adds a notice where the author seems to expect negative values that the format does not allow."""
        for name, column in self.columns.items():
            if column.lower is None and column.upper is not None and column.upper < 0:
                self.note("stays-nonnegative", name)
        for row in (row for row in constraints if len(row.terms) == 1):
            [(name, entry)] = row.terms.items()
            negative = row.rhs < 0 or (row.rhs == 0 and row.relation == "<=")
            if entry == 1 and negative and self.columns[name].lower is None:
                self.note("stays-nonnegative", name)


def _is_filler(row: FileRow) -> bool:
    return row.label == FILLER and not any(row.terms.values()) and row.sides == {">=": ZERO}


def reachable(relation: Relation, limit: Limit) -> Limit:
    """Returns the limit, or refuses an infinity that no number can meet, as in x >= +inf."""
    if isinstance(limit, float) and relation != ("<=" if limit > 0 else ">="):
        message = N_("No number is {relation} {infinity}. Check the sign, or use a smaller number.")
        raise InputError("syntax", message, relation=relation, infinity="+∞" if limit > 0 else "−∞")
    return limit


def subtract(limit: Limit, constant: Q) -> Limit:
    return limit if isinstance(limit, float) else within_limit(limit - constant)


def _listed(names: list[str]) -> str:
    return ", ".join(names[:NAMES_LISTED] + ["…"] * (len(names) > NAMES_LISTED))


def _safe_names(names: list[str]) -> dict[str, str]:
    """Each name's replacement. It is unchanged unless Pivô would take it for a claim, a cell or another variable."""
    folded = {name.casefold() for name in names}

    def mend(name: str) -> str:
        name = "".join(c if c.isprintable() and c != ":" else "_" for c in name)
        # The standard form makes x+, x- and x' out of x.
        derived = name[-1] in "+-'" and name[:-1].casefold() in folded
        return f"{name}_" if derived or name.casefold() in (*CLAIMS, "*") else name

    return dict(zip(names, new_names(names, mend, by_case=False), strict=True))


def writer_of(text: str) -> Writer | None:
    """Which program wrote an LP or MPS file. Each has its own way with the objective's sense and its constant.

    >>> writer_of("*<meta creator='lp_solve v5.5'>\\nROWS"), writer_of("ROWS")
    ('lp_solve', None)
    """
    return next((writer for writer, mark in _MARKS.items() if re.search(rf"(?m)^[ \t]*+(?:{mark})", text)), None)
