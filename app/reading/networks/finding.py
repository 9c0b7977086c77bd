"""Tells whether a text is a table or a network, and which. Also offers a linear programme as a table, if it is one."""

import re
from contextlib import suppress
from dataclasses import replace
from functools import partial

from app.model import limits
from app.model.errors import N_, InputError, Notice
from app.model.lazy import regex
from app.model.networks import Network
from app.model.plain_networks import network_text
from app.model.recognition import table_of
from app.reading.draft import Alternative, Reading
from app.reading.extent import LONG_STATEMENT, check_extent
from app.reading.networks import words
from app.reading.networks.arcs import find_arcs
from app.reading.networks.cost_tables import is_tableau, read_cost_table, shows_assignment, shows_transportation
from app.reading.networks.faults import GLUED, not_understood
from app.reading.networks.graphs import read_graph, read_matrix, shows_arcs
from app.reading.networks.matrix import find_matrix
from app.reading.networks.sheet import QUOTED, Sheet, is_value
from app.reading.tables.cells import first, key_of
from app.reading.typed import lines_of

_ALGEBRA = regex(r"[<>]=|=[<>]|[≤≥≦≧⩽⩾∈]|\\[lg]e(?:q\w*)?\b|&[lg]e;|&[lg]t;=|\+[^\n=+]{1,80}=|=[^\n=+]{1,80}\+")
_LONG = 12_000
# How many lines of words may stand around a list of arcs.
_TITLES = 50
_EDGE = regex(r"\s*\w+ ?-- ?\w+ (?:cost .*|\S+)\s*$")
_ARC = regex(r'(?:-[->]|[→—↔]) ?["\w][^;,\n]{0,200}+(?:;|, |\n)')
_OF_NODES = regex(r"nodes:|\s*\w+:? (?:supply|demand|oferta|demanda):? \S+\s*$")


def is_plain(text: str) -> bool:
    """Whether a text opens with a heading as Pivô writes it."""
    return bool(words.PLAIN_HEADING.match(text))


def has_table_heading(text: str) -> bool:
    """Whether a text opens with just a table's kind and sense, in either language."""
    return bool(words.TABLE_HEADING.match(key_of(text.lstrip()[:100])))


def read_network(text: str, size: limits.Size = limits.SOLVE, lang: str = "en") -> Reading | None:
    """Returns None for a text that shows no table and no network.

    >>> read_network(",Recife,Natal,Oferta\\nSalvador,4,M,30\\nDemanda,20,10").problem.network.destinations
    ('Recife', 'Natal')
    >>> read_network("caminho mínimo de A a C\\nA → B 2\\nB → C 3").problem.names
    ('xA_B', 'xB_C')
    """
    if _ALGEBRA.search(re.sub(rf"{QUOTED}|#.*", "", text) if is_plain(text) else text):
        return None
    check_extent(lines := lines_of(text))
    if len(text) > _LONG and not _may_be_one(lines, size):
        return None
    sheet = Sheet(lines, lang)
    network = _network(sheet, size, is_plain(text))
    if network is None and sheet.kind is None:
        _refuse_glued_arcs(sheet)
        _refuse_bare_square(sheet)
    return sheet.reading(network, text, partial(text_in, lang)) if network else None


def _may_be_one(lines: list[str], size: limits.Size) -> bool:
    """A glance at a long text, which spares a solver's file the search, and refuses what is far too large at once."""
    filled = [line for line in lines if line.strip()]
    ends = key_of("\n".join(f"{line[:200]} {line[-200:]}" for line in (*filled[:12], *filled[-3:])))
    if not ((kind := words.kind_in(ends)) or words.TELLING.search(ends)):
        return False
    if "<" not in ends:
        size.check_graph(0, max(len(filled) - size.nodes, len(_ARC.findall("\n".join(filled)))) - _TITLES)
    else:
        # HTML may give each tag a line, and each cell's text another.
        size.check_graph(0, sum("<" not in line for line in filled) - (size.lines + 2) ** 2)
    is_table = kind in ("transportation", "assignment") if kind else key_of(filled[-1][:9]).startswith("demand")
    if is_table and not re.search(r"<|\\|\[|->|→|\b[xy]_?1\b", ends):
        # A cell holds three runs of digits at most, and a list of arcs has few cells to a line.
        runs = len(re.findall(r"[0-9][0-9./]*", filled[len(filled) // 2]))
        size.check_table((len(filled) - _TITLES) * (runs > 8), runs // 3 - 1)
    for number, line in enumerate(lines, start=1):
        if max(map(line.count, ",;\t|")) > limits.STATEMENT_SYMBOLS:
            raise InputError("too-large", LONG_STATEMENT, line=number, column=1, limit=limits.STATEMENT_SYMBOLS)
    return True


def _network(sheet: Sheet, size: limits.Size, is_sure: bool) -> Network | None:
    kind, is_table = sheet.kind, sheet.kind in ("transportation", "assignment")
    is_list = _is_list(sheet) and not (is_table and is_sure)
    matrix = None if is_list else find_matrix(sheet)
    if matrix and is_tableau(matrix):
        return None
    if matrix and (kind == "transportation" or (kind is None and shows_transportation(matrix))):
        return read_cost_table(sheet, matrix, "transportation", size)
    if matrix and kind == "assignment":
        return read_cost_table(sheet, matrix, "assignment", size)
    found = find_arcs(sheet, size)
    if (
        matrix
        and not found.has_titles
        and (shows_arcs(matrix) or (kind == "min-cost-flow" and shows_transportation(matrix)))
    ):
        return read_matrix(sheet, matrix, size) if kind or matrix.header else None
    is_linked = (
        is_list or found.has_titles or sum(arc.link != "pair" for arc in found.arcs) > max(len(sheet.rows) / 2, 1)
    )
    if found.arcs and (is_linked or (kind and not is_table)):
        return read_graph(sheet, found, size, found.arcs[0].tail)
    if matrix and kind is None and shows_assignment(matrix):
        return read_cost_table(sheet, matrix, "assignment", size)
    heading = sheet.words(sheet.heading_row)
    if (
        sheet.rows
        and not (is_table or found.arcs or found.nodes)
        and 0 < len(heading) < 9
        and "=" not in "".join(sheet.lines)
    ):
        raise not_understood(sheet, found.unclear or first(sheet.rows[0]), kind)
    if not heading or not (is_sure or is_list or found.has_titles or not sheet.rows):
        return None
    if not sheet.rows:
        raise heading[0].error(N_("Nothing follows this heading."))
    if is_table:
        raise heading[0].error(N_("The table has no cell that may be used."))
    return read_graph(sheet, found, size, heading[0])


def _refuse_glued_arcs(sheet: Sheet) -> None:
    if len(sheet.rows) > 1 and all(GLUED.fullmatch(sheet.lines[first(row).row][:300]) for row in sheet.rows):
        raise not_understood(sheet, first(sheet.rows[0]), None)


def _refuse_bare_square(sheet: Sheet) -> None:
    rows = sheet.rows
    if len(rows) > 1 and all(len(row) == len(rows) and all(map(is_value, row.values())) for row in rows):
        message = N_(
            "These numbers need a title above them, such as “assignment” or “shortest path”. If they are a tableau, "
            "it needs a header with the names of the variables."
        )
        raise first(rows[0]).error(message)


def _is_list(sheet: Sheet) -> bool:
    """Whether the arcs are drawn, each with its number. Two dashes may also be a matrix's mark for no arc."""
    bare = (
        re.sub(QUOTED, "q", line) for row, line in enumerate(sheet.lines) if row != sheet.heading_row or ";" in line
    )
    lines = [line for line in bare if re.search("[0-9∞]|inf", line) and not _OF_NODES.match(line)]
    return 2 * sum(bool(words.ARROW.search(line) or _EDGE.match(line)) for line in lines) > len(lines)


def text_in(lang: str, network: Network) -> str:
    """The plain syntax in the user's language, unless a name would then be taken for one of its words."""
    if lang == "pt" and len(text := network_text(network, lang)) <= _LONG and not _ALGEBRA.search(text):
        with suppress(InputError):
            sheet = Sheet(lines_of(text), lang)
            if _network(sheet, limits.SOLVE, False) == network and not (sheet.notices or sheet.left_out):
                return text
    return network_text(network)


def with_table_offered(reading: Reading, lang: str) -> Reading:
    """Adds a notice to a linear programme that is a transportation or an assignment problem, and that table's text."""
    if (table := table_of(reading.problem)) is None:
        return reading
    notice = Notice(f"is-{table.kind}", {"rows": str(len(table.sources)), "columns": str(len(table.destinations))})
    offer = Alternative(notice, text_in(lang, table))
    return replace(reading, notices=(*reading.notices, notice), alternatives=(*reading.alternatives, offer))
