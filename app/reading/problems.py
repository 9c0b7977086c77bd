"""Tells what kind of text was given, and hands it to its reader."""

import re
from collections.abc import Callable
from contextlib import suppress
from functools import partial

from app.model import limits
from app.model.errors import InputError
from app.model.networks import Graph
from app.reading.decimal_marks import NUMERAL, Marks, settle, usual_mark
from app.reading.dictionary import read_dictionary
from app.reading.draft import Reading
from app.reading.extent import check_extent, check_statements
from app.reading.files import read_file_format
from app.reading.files.detection import kind_of
from app.reading.networks.finding import has_table_heading, is_plain, read_network, with_table_offered
from app.reading.networks.words import kind_in
from app.reading.tableau import read_tableau
from app.reading.tables.cells import SEPARATORS, key_of
from app.reading.tables.filling import read_table
from app.reading.tables.notes import with_notices, without_notes
from app.reading.tables.structure import find_sheet
from app.reading.typed import lines_of, read_typed, uncommented_lines

# A longer text may take more than a tenth of a second to read.
LIGHT_CHARACTERS = 8000


def read_problem(
    text: str, size: limits.Size = limits.SOLVE, lang: str = "en", filename: str | None = None, as_stored: bool = False
) -> Reading:
    """Reads a problem in any form that Pivô accepts.

    `lang` settles numbers such as 15.000, where nothing else in the text does. `as_stored` reads as version 0.1 did,
    for a text that a set of that version holds.

    >>> read_problem("max z = 3x1 + 5x2; x1 + x2 <= 4").problem.names
    ('x1', 'x2')
    >>> read_problem("max; z = 3x1; x2 = 4 - x1").options
    {'basis': ['x2']}
    """
    limits.report_work(ahead=limits.SECONDS if LIGHT_CHARACTERS < len(text) <= limits.TEXT_BYTES else 0)
    if not as_stored:
        check_extent(lines_of(text))
    lines = uncommented_lines(text)
    if (bare := without_notes(text)) != text:
        return with_notices(read_problem(bare, size, lang, filename, as_stored), text)
    programme = partial(_read_programme, text, lines, size, lang, filename, as_stored)
    if as_stored:
        return programme()
    try:
        network = read_network(text, size, lang)
    except InputError:
        if reading := _instead_of_network(text, lines, programme):
            return reading
        raise
    if network is None:
        return with_table_offered(programme(), lang)
    # Under a heading that names its kind, A -> B = 4 is an arc. But A - B = 4 may still be an equation.
    codes = {notice.code for notice in network.notices}
    is_guess = any(code.startswith("read-as") for code in codes)
    if isinstance(network.problem.network, Graph) and not (is_guess or codes & {"network-arcs", "network-edges"}):
        return network
    reading = None if has_table_heading(text) else _instead_of_network(text, lines, programme, is_guess)
    return reading if reading and (is_guess or not _has_heading_as_header(reading)) else network


def _has_heading_as_header(reading: Reading) -> bool:
    """Whether a heading such as “Assignment problem” was taken for the names of a tableau's variables."""
    is_tableau = any(notice.code == "read-tableau" for notice in reading.notices)
    return is_tableau and bool(kind_in(key_of(" ".join(reading.problem.names))))


def _instead_of_network(
    text: str, lines: list[str], programme: Callable[[], Reading], is_guess: bool = False
) -> Reading | None:
    """What reads as a linear programme is one, unless it is only a title's max, with the table under it skipped."""
    with suppress(InputError):
        if not is_plain(text) and _may_be_a_programme(text, lines):
            reading = programme()
            is_whole = not any(notice.code.startswith("skipped") for notice in reading.notices)
            return reading if reading.problem.constraints or is_whole or is_guess else None
    return None


def _may_be_a_programme(text: str, lines: list[str]) -> bool:
    """The typed reader takes seconds over a large table of costs, which has no equation for it."""
    if len(text) <= LIGHT_CHARACTERS or "=" in text or kind_of(text, None):
        return True
    check_statements(lines, SEPARATORS)
    return bool(find_sheet(text))


def _read_programme(
    text: str, lines: list[str], size: limits.Size, lang: str, filename: str | None, as_stored: bool
) -> Reading:
    marks = Marks() if as_stored else settle(NUMERAL.findall("\n".join(lines)), usual_mark(lang))
    try:
        reading = read_file_format(text, size, filename, as_stored)
    except InputError as error:
        return _instead_of_file(error, text, lines, size, lang)
    if reading:
        return _marks_of_file(text, lang).apply_to(reading, text)
    # A spreadsheet may save thousands of blank rows.
    check_statements(lines, SEPARATORS)
    if reading := read_table(text, size, lang):
        return reading
    check_statements(lines)
    try:
        reading = read_tableau(lines, size, marks, as_stored) or read_dictionary(lines, size, marks)
    except InputError as error:
        return _instead_of_tableau(error, text, size, lang, as_stored)
    return marks.apply_to(reading, text) if reading else read_typed(text, size, lang, as_stored)


def _marks_of_file(text: str, lang: str) -> Marks:
    """The marks of a solver's file, which always has decimal points. A number such as 1.200 may get a notice."""
    if not re.search(r"[0-9]\.[0-9]", text):
        return Marks(usual_mark(lang))
    marks = settle(re.findall(r"(?<![\w.])[0-9]+\.[0-9]+", text), usual_mark(lang))
    return Marks(".", marks.guessed if marks.decimal == "," else ())


def _instead_of_file(error: InputError, text: str, lines: list[str], size: limits.Size, lang: str) -> Reading:
    """Retries a faulty file as typed text, whose reader joins the names that a PDF splits in LINDO's, as X 1."""
    if error.code == "syntax":
        with suppress(InputError):
            check_statements(lines)
            reading = read_typed(text, size, lang)
            codes = {notice.code for notice in reading.notices}
            if codes - {"assumed-nonnegative", "strict-as-weak"} == {"joined-name"}:
                return reading
    raise error


def _instead_of_tableau(error: InputError, text: str, size: limits.Size, lang: str, as_stored: bool) -> Reading:
    """Retries a faulty tableau or dictionary as typed text. A title or LaTeX can make a problem look like one."""
    if error.code != "too-large":
        with suppress(InputError):
            reading = read_typed(text, size, lang, as_stored)
            rows = reading.problem.constraints
            lone_sense = re.search(r"(?im)(?:^|;)[ \t]{0,80}(?:max|min)[a-z]{0,6}[ \t:]*(?:$|;|\r)", text)
            if any(row.relation != "=" for row in rows) or (rows and reading.problem.costs and not lone_sense):
                return reading
    raise error
