"""MPS, free or in fixed columns. `cards_in` splits the text into fields, and `_MpsReader` reads those."""

import re
from collections.abc import Callable, Iterator
from dataclasses import replace
from math import inf
from typing import NamedTuple

from app.model import limits
from app.model.errors import N_, InputError, errors_at, excerpt
from app.model.lazy import regex
from app.model.numbers import ZERO, Q
from app.model.problem import REVERSED, Relation, Terms
from app.reading.arithmetic import read_numeral, within_limit
from app.reading.draft import Alternative, Reading, checked_name
from app.reading.files.model import INFINITIES, NUMBER, FileRow, Limit, Model, reachable, unsupported, writer_of
from app.reading.files.portable import NEGATED
from app.reading.files.tokens import SENSE

# What a line of each section looks like, to show beside one that does not.
SAMPLES = {
    "OBJSENSE": "MAX",
    "OBJNAME": "COST",
    "ROWS": "L  R1",
    "LAZYCONS": "L  R1",
    "COLUMNS": "X1  R1  2.5",
    "RHS": "RHS  R1  10",
    "RANGES": "RNG  R1  4",
    "BOUNDS": "UP  BND  X1  8",
}
REFUSED = (
    dict.fromkeys(("QUADOBJ", "QMATRIX", "QSECTION", "QCMATRIX"), "quadratic")
    | {"SOS": "sos", "SETS": "sos", "INDICATORS": "indicator"}
    | dict.fromkeys(("CSECTION", "GENCONS", "PWLOBJ", "PWLNAM", "PWLCON", "USERCUTS", "SCENARIOS"), "section")
)
FIELDS = ((1, 3), (4, 12), (14, 22), (24, 36), (39, 47), (49, 61))
GAPS = (0, 3, 12, 13, 22, 23, 36, 37, 38, 47, 48)
RELATIONS: dict[str, Relation] = {"L": "<=", "G": ">=", "E": "="}
BOUNDS: dict[str, Relation] = {"LO": ">=", "LI": ">=", "UP": "<=", "UI": "<=", "FX": "="}
# The comment by which Pivô or lp_solve says that a minimum stands for the maximum of its negative.
WAS_MAXIMUM = regex(rf"(?m)^[ \t]*+(?:\* {NEGATED}[ \t]*$|\*<meta origsense='MAX'>)")
WITHOUT_VALUE = ("FR", "MI", "PL", "BV")


class Card(NamedTuple):
    """A line of data, with its section and its fields."""

    section: str
    fields: list[str]
    line: int
    column: int

    def malformed(self) -> InputError:
        message = N_("This line does not fit the section {section}, whose lines look like “{sample}”.")
        return InputError("syntax", message, section=self.section, sample=SAMPLES[self.section])


def cards_in(text: str, *, fixed: bool) -> Iterator[Card]:
    section, number, column_name = "", 0, ""
    for number, line, heading in _content_lines(text):
        if section == "ENDATA":
            # CPLEX once wrote a quadratic objective after ENDATA.
            if heading in REFUSED:
                yield Card(heading, [], number, 1)
            continue
        if heading:
            section, fields = heading, line.split()[1:]
        else:
            fields = _fixed_fields(line) if fixed and section not in ("OBJSENSE", "OBJNAME") else line.split()
            if fixed and section == "COLUMNS" and fields:
                # A blank name continues the column above.
                column_name = line[slice(*FIELDS[1])].strip() or column_name
                fields = fields if line[:12].strip() or not column_name else [column_name, *fields]
        if "$" in fields[2:]:
            fields = fields[: fields.index("$", 2)]
        if fields and section not in ("", "NAME", "ENDATA"):
            if len(fields) == 1 and line[0] != " " and section not in ("OBJSENSE", "OBJNAME", *REFUSED):
                message = N_("MPS has no section named {name}.")
                raise InputError("syntax", message, line=number, name=excerpt(fields[0]))
            yield Card(section, fields, number, len(line) - len(line.lstrip()) + 1)
    if section != "ENDATA":
        message = N_("The MPS file does not end with ENDATA: it may have been cut short.")
        raise InputError("syntax", message, line=number)


def fits_fixed_columns(text: str) -> bool:
    data = (line for _, line, heading in _content_lines(text) if not heading and len(line.split()) > 1)
    return all(line[gap : gap + 1] in ("", " ") for line in map(_before_comment, data) for gap in GAPS)


def _content_lines(text: str) -> Iterator[tuple[int, str, str]]:
    """Each line that is no comment, with its number and the section that it heads, if any. It may be indented."""
    in_preamble = True
    for number, line in enumerate(text.split("\n"), start=1):
        words = line.split()
        if not words or line.startswith("*") or words[0] == "*":
            continue
        word = words[0].upper()
        if word in ("NAME", "OBJSENSE", "OBJNAME"):
            heads = in_preamble or len(words) == 1 or (len(words) == 2 and not line[0].isspace())
        elif word in ("QSECTION", "QCMATRIX", "CSECTION"):
            heads = len(words) <= 2 or not line[0].isspace()
        else:
            heads = len(words) == 1 and (word in SAMPLES or word in REFUSED or word == "ENDATA")
        in_preamble &= not (heads and word == "ROWS")
        yield number, line, word if heads else ""


def _before_comment(line: str) -> str:
    """In fixed columns, $ at the start of the third or fifth field opens a comment."""
    return next((line[:start] for start, _ in FIELDS[2::2] if line[start : start + 1] == "$"), line)


def _fixed_fields(line: str) -> list[str]:
    line = _before_comment(line)
    fields = [line[start:end].strip() for start, end in FIELDS[:-1]]
    # A number may run past the last field. A card's serial number, further right, is no part of it.
    if line[slice(*FIELDS[-1])].strip():
        fields.append(line[FIELDS[-1][0] :].split()[0])
    return [field for field in fields if field]


def read_mps(text: str, size: limits.Size, as_stored: bool = False) -> Reading:
    """Reads the file as free MPS. If that fails, as it does when a name has a space, it tries fixed columns."""
    try:
        return _MpsReader(size, as_stored).read(text, fixed=False)
    except InputError as free:
        if free.code != "syntax" or not fits_fixed_columns(text):
            raise
        try:
            return _MpsReader(size, as_stored).read(text, fixed=True)
        except InputError as fixed:
            raise max(free, fixed, key=lambda error: error.line or inf) from None


class _MpsReader:
    def __init__(self, size: limits.Size, as_stored: bool) -> None:
        self.model, self.as_stored = Model(size, "MPS"), as_stored
        # The objective's entry in RHS: its line, and the number as written.
        self.objective_side = 0, "0"
        self.rows: dict[str, FileRow] = {}
        self.free_rows: dict[str, Terms] = {}
        self.ranges: dict[str, Limit] = {}
        self.sets: dict[str, str] = {}
        self.among_integers = False
        self.marked: list[str] = []

    def read(self, text: str, *, fixed: bool) -> Reading:
        self.model.writer = None if self.as_stored else writer_of(text)
        sections: dict[str, Callable[[Card], None]] = {
            "OBJSENSE": self._sense,
            "OBJNAME": self._objective_name,
            "ROWS": self._row,
            "LAZYCONS": self._row,
            "COLUMNS": self._column,
            "RHS": self._side,
            "RANGES": self._range,
            "BOUNDS": self._bound,
        }
        for card in cards_in(text, fixed=fixed):
            with errors_at(card.line, card.column):
                if card.section in REFUSED:
                    raise unsupported(REFUSED[card.section], card.section)
                sections[card.section](card)
        self._set_objective()
        self._set_sense(text)
        self._set_ranges()
        self._set_default_bounds()
        reading = self.model.finish()
        if doubt := next((notice for notice in reading.notices if notice.code == "constant-in-doubt"), None):
            other = _with_sign_changed(text, self.model.objective_name, *self.objective_side)
            return replace(reading, alternatives=(Alternative(doubt, other),))
        return reading

    def _sense(self, card: Card) -> None:
        if not re.fullmatch(SENSE, word := " ".join(card.fields).lower()):
            raise card.malformed()
        self.model.sense = "max" if word.startswith("max") else "min"

    def _objective_name(self, card: Card) -> None:
        self.model.objective_name = " ".join(card.fields)

    def _row(self, card: Card) -> None:
        kind = card.fields[0].upper()
        if kind == "N" and len(card.fields) == 6:
            raise unsupported("objectives")
        if len(card.fields) != 2 or kind not in ("N", *RELATIONS):
            raise card.malformed()
        name = checked_name(card.fields[1])
        if name in self.rows or name in self.free_rows:
            raise InputError("syntax", N_("Two rows are named {name}."), name=excerpt(name))
        if kind == "N":
            self.free_rows[name] = {}
            self.model.objective_name = self.model.objective_name or name
        else:
            self.rows[name] = self.model.add(FileRow(name, {}, {RELATIONS[kind]: ZERO}))

    def _column(self, card: Card) -> None:
        words = [field.strip("'\"").upper() for field in card.fields]
        if "MARKER" in words[:-1] and words[-1] in ("INTORG", "INTEND", "SOSORG"):
            if words[-1] == "SOSORG":
                raise unsupported("sos")
            self.among_integers = words[-1] == "INTORG"
            return
        if len(card.fields) not in (3, 5):
            raise card.malformed()
        name = self.model.variable(card.fields[0])
        if self.among_integers and not self.model.column(name).integer:
            self.model.column(name).integer = True
            self.marked.append(name)
        for row, written in self._pairs(card.fields[1:]):
            terms = self.rows[row].terms if row in self.rows else self.free_rows[row]
            if name in terms:
                self.model.note("entries-added", f"({row}, {name})")
            terms[name] = within_limit(terms.get(name, ZERO) + _number(written))

    def _pairs(self, fields: list[str]) -> Iterator[tuple[str, str]]:
        for row, written in zip(fields[::2], fields[1::2], strict=True):
            if row not in self.rows and row not in self.free_rows:
                raise InputError("syntax", N_("The section ROWS has no row named {name}."), name=excerpt(row))
            yield row, written

    def _in_first_set(self, section: str, name: str) -> bool:
        if name and self.sets.setdefault(section, name) != name:
            self.model.note("set-ignored", excerpt(name))
            return False
        return True

    def _values(self, card: Card) -> list[tuple[str, str]]:
        """The pairs of row and number in a line of RHS or RANGES. The set's name may be left out."""
        if not 2 <= len(card.fields) <= 5:
            raise card.malformed()
        name, *fields = card.fields if len(card.fields) % 2 else ["", *card.fields]
        pairs = list(self._pairs(fields))
        return pairs if self._in_first_set(card.section, name) else []

    def _side(self, card: Card) -> None:
        for name, written in self._values(card):
            if name in self.rows:
                [relation] = sides = self.rows[name].sides
                sides[relation] = reachable(relation, self._limit(written))
            elif name == self.model.objective_name:
                self.model.constant, self.objective_side = -_number(written), (card.line, written)

    def _range(self, card: Card) -> None:
        self.ranges |= {name: self._limit(written) for name, written in self._values(card) if name in self.rows}

    def _bound(self, card: Card) -> None:
        kind, fields = card.fields[0].upper(), card.fields[1:]
        if kind in ("SC", "SI"):
            raise unsupported("semicontinuous")
        if kind in WITHOUT_VALUE and (len(fields) == 1 or (len(fields) == 2 and self._names_a_column(fields))):
            fields = [*fields, "0"]
        if kind not in (*BOUNDS, *WITHOUT_VALUE) or len(fields) not in (2, 3):
            raise card.malformed()
        group, name, written = ["", *fields][-3:]
        # lp_solve leaves a column with no entries out of COLUMNS.
        if name not in self.model.columns and self.model.writer != "lp_solve":
            raise InputError("syntax", N_("The section COLUMNS has no column named {name}."), name=excerpt(name))
        if self._in_first_set(card.section, group):
            self._set_bound(kind, name, written)

    def _names_a_column(self, fields: list[str]) -> bool:
        """Tells `BV BND x` from `BV x 1`."""
        return fields[1] in self.model.columns or fields[0] not in self.model.columns

    def _set_bound(self, kind: str, name: str, written: str) -> None:
        column = self.model.column(name)
        column.integer |= kind in ("LI", "UI")
        if kind in BOUNDS:
            self.model.bound(name, BOUNDS[kind], self._limit(written))
        if kind in ("FR", "MI"):
            column.lower = -inf
        if kind in ("FR", "PL"):
            column.upper = inf
        if kind == "BV":
            column.declare("binary")

    def _limit(self, written: str) -> Limit:
        sign, unsigned = _split_sign(written, INFINITIES)
        return sign * self.model.limit(unsigned)

    def _set_objective(self) -> None:
        model = self.model
        if model.objective_name and model.objective_name not in self.free_rows:
            message = N_("OBJNAME names {name}, which is not a row of type N.")
            raise InputError("syntax", message, name=excerpt(model.objective_name))
        model.costs = self.free_rows.pop(model.objective_name, {})
        for name in self.free_rows:
            model.note("second-objective", name)

    def _set_sense(self, text: str) -> None:
        """Settles the sense and the constant's sign, which depend on the program that wrote the file."""
        model = self.model
        is_negated = model.sense is None and model.writer is not None and bool(WAS_MAXIMUM.search(text))
        if model.sense is None and re.search(r"(?im)^\*[ \t]*SENSE:[ \t]*max", text):
            model.note("sense-in-comment")
        elif model.sense is None and model.writer in ("GLPK", "CBC") and model.costs:
            model.note("glpk-objective" if model.writer == "GLPK" else "cbc-objective")
        # lp_solve writes the constant of the function that it minimises, even under OBJSENSE MAX.
        keeps_sign = model.writer == "GLPK" or (model.writer == "lp_solve" and model.sense != "max")
        if keeps_sign:
            model.constant = -model.constant
        if is_negated:
            model.costs = {name: -cost for name, cost in model.costs.items()}
            model.sense, model.constant = "max", -model.constant
            model.note("maximum-restored")
        model.sense = model.sense or ("min" if model.objective_name else None)
        if model.constant:
            model.note("constant-as-written" if keeps_sign != is_negated else "objective-constant", str(model.constant))
            if model.writer is None:
                model.note("constant-in-doubt", str(-model.constant))

    def _set_ranges(self) -> None:
        for name, width in self.ranges.items():
            row = self.rows[name]
            [(relation, side)] = row.sides.items()
            if isinstance(side, float):
                continue
            if relation == "=":
                relation = ">=" if width > 0 else "<="
            row.sides = {relation: side}
            if not isinstance(width, float):
                row.sides[REVERSED[relation]] = side + abs(width) if relation == ">=" else side - abs(width)

    def _set_default_bounds(self) -> None:
        """Gives CPLEX's defaults to an integer with no bounds, and to a column with only a negative upper bound."""
        for name in self.marked:
            if (column := self.model.column(name)).lower is None and column.upper is None:
                column.declare("binary")
                self.model.note("marked-as-binary", name)
        for name, column in self.model.columns.items():
            if column.lower is None and column.upper is not None and column.upper < 0:
                column.lower = -inf
                self.model.note("no-lower-bound", name)


def _with_sign_changed(text: str, row: str, line: int, written: str) -> str:
    """The text with the other sign on that row's entry. In fixed columns, the fields after it stay in place."""
    other = written[1:] if written[0] == "-" else "-" + written.removeprefix("+")
    lines = text.split("\n")
    lines[line - 1] = re.sub(
        rf"(?<!\S)({re.escape(row)}\s++)({re.escape(written)}(?!\S) *)",
        lambda found: found[1] + f"{other} ".ljust(len(found[2])),
        lines[line - 1],
        count=1,
    )
    return "\n".join(lines)


def _split_sign(written: str, words: tuple[str, ...] = ()) -> tuple[int, str]:
    """A number's sign and the rest of it. An exponent may be written with D, as in Fortran."""
    unsigned = (written[1:] if written[0] in "+-" else written).lower().replace("d", "e")
    if not re.fullmatch(NUMBER, unsigned) and unsigned not in words:
        message = N_("“{found}” is not a number as MPS writes them, such as -1.5.")
        raise InputError("syntax", message, found=excerpt(written))
    return -1 if written[0] == "-" else 1, unsigned


def _number(written: str) -> Q:
    sign, unsigned = _split_sign(written)
    return sign * read_numeral(unsigned)
