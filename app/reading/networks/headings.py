"""What the titles of a table or a network ask for: the sense, the ends, and anything that is not solved here."""

import re
from collections.abc import Container
from dataclasses import replace

from app.model.errors import N_
from app.model.lazy import regex
from app.model.networks import GraphKind
from app.model.problem import Sense
from app.reading.networks import words
from app.reading.networks.arcs import TOKEN
from app.reading.networks.sheet import Name, Sheet, joined, says
from app.reading.tables.cells import TableCell, key_of
from app.reading.tables.words import GAIN

_KIND = "(?:" + "|".join(words.KINDS.values()) + ")(?: problem| method)?"
_SENSE = r"(?:max|min)(?:imum|imal|im[ao]s?)?\b\.?"
_AIM = rf"(?:{GAIN.pattern}|{words.EFFORT.pattern}|\b(?:z|weight|peso)\b)"
_STATED = regex(
    rf"(?m)\b(?:max|min)imi[sz]|^\W*{_SENSE}(?:\W*$| {_KIND})|\b{_KIND}(?: {_SENSE} ?[^\w\s]|\W+(?:de )?{_SENSE}\W*$)"
    rf"|(?:\b{_SENSE}[ -](?:total |de )?{_AIM}|{_AIM} (?:total )?(?:max|min)im[ao]s?\b)"
    r"(?![ :=]*(?:(?:of|de) )?[0-9]| (?:per|por)\b)"
)
_LONGEST = regex(r"\b(?:longest|heaviest|mais long[oa]|maior (?:caminho|rota|peso|custo)|caminho maximo)\b")
_CHEAPEST = regex(r"\b(?:min\w*[- ]cost|least cost|custo minimo|menor custo)\b")
_CONDITION = regex(
    r"via|through|passing|visiting|avoiding|without|except|including|containing"
    r"|passando|passe|visitando|evitando|sem|exceto|incluindo|contendo"
)
# These may follow the ends, and ask for nothing more.
_HARMLESS = regex(
    rf"{words.UNDIRECTED.pattern}|{words.DIRECTED.pattern}|\b(?:{_KIND}|{words.UNIT.pattern}|{words.NODE.pattern}"
    r"|by|using|with|in|por|pelo|usando|com|de|em|na|algorithm|algoritmo|metodo|s|graph|network|grafo|rede|below|abaixo)\b"
)


def senses_stated(titles: str) -> set[Sense]:
    """Those that are said of the objective. A limit, a unit and a person's name are none.

    >>> senses_stated("transporte: lucro maximo"), senses_stated("costs, max 30 t per plant")
    ({'max'}, set())
    """
    return {"max" if "max" in match[0] else "min" for match in _STATED.finditer(titles)}


def read_heading(sheet: Sheet, kind: GraphKind, nodes: Container[str], first_arc: int) -> dict[str, TableCell]:
    """The ends that a network's heading names. Words that may ask for more are noted, and another aim is refused."""
    cells = _words(sheet) if sheet.kind else []
    ends = _ends(cells, nodes) if kind in ("shortest-path", "max-flow") else {}
    spans = [_span(cells, end) for end in ends.values()]
    others = {i: cell for i, cell in enumerate(cells) if not any(i in span for span in spans)}
    for row in range(sheet.heading_row + 1 if sheet.kind else first_arc):
        said = " ".join(cell.key for cell in others.values()) if row == sheet.heading_row else key_of(sheet.lines[row])
        _check_aim(said[:500], kind, next(iter(sheet.words(row, TOKEN, sheet.lines[row].replace("#", " "))), None))
    # Between the two ends, one word is the “to”.
    asides = [cells[spans[0].stop : max(spans[1].start - 1, 0)]] if len(spans) == 2 else []
    asides += [cells[span.stop :] for span in spans[-1:]]
    before = cells[: spans[0].start] if spans else cells
    asides += [before[i:] for i, cell in enumerate(before) if says(_CONDITION, cell)][:1]
    sheet.left_out += [joined(aside) for aside in asides if aside and _asks_for_more(aside, nodes)]
    return ends


def _asks_for_more(aside: list[TableCell], nodes: Container[str]) -> bool:
    if any(cell.text.casefold() in nodes and not cell.text.islower() for cell in aside):
        return True
    rest = _HARMLESS.sub("", " ".join(cell.key for cell in aside if not says(words.TO, cell)))
    return bool(re.search(r"\w", rest)) or (len(aside) > 1 and aside[-1].text.casefold() in nodes)


def _check_aim(title: str, kind: GraphKind, start: TableCell | None) -> None:
    if start is None:
        return
    if kind == "max-flow" and _CHEAPEST.search(title):
        raise start.error(N_("Find the maximum flow first, and then give it as the supply of a min cost flow."))
    if kind != "max-flow" and ("max" in senses_stated(title) or _LONGEST.search(title) or GAIN.search(title)):
        message = N_(
            "This title asks for a maximum, but such a network is only minimised. Ask for the minimum, with the "
            "signs of the costs changed."
        )
        raise start.error(message)


def _words(sheet: Sheet) -> list[TableCell]:
    text = re.sub(r"^\s*#+", lambda marks: " " * len(marks[0]), sheet.lines[sheet.heading_row][:2000])
    cells = sheet.words(sheet.heading_row, TOKEN, text)[:60]
    cells = cells[: next((i for i, cell in enumerate(cells) if cell.text == ";" and type(cell) is TableCell), None)]
    return [cell for cell in cells if isinstance(cell, Name) or cell.text not in ",:|"]


def _span(cells: list[TableCell], name: TableCell) -> range:
    """The places of the words that make up a name."""
    start = next(i for i, cell in enumerate(cells) if cell.place == name.place)
    stops = range(start + 1, len(cells) + 1)
    return range(start, next(stop for stop in stops if len(joined(cells[start:stop]).text) >= len(name.text)))


def _ends(cells: list[TableCell], nodes: Container[str]) -> dict[str, TableCell]:
    """Reads “from A to D”. In “de Rio de Janeiro a Belém” only the nodes' names can tell where each one ends."""
    openings = [i for i, cell in enumerate(cells) if says(words.FROM, cell)]
    pairs = [
        (_named(cells[i + 1 : j], nodes), _named(cells[j + 1 :], nodes))
        for i in openings
        for j in range(i + 2, len(cells) - 1)
        if says(words.TO, cells[j])
    ]
    pairs += [(cells[j - 1], cells[j + 1]) for j in range(1, len(cells) - 1) if says(words.ARROW, cells[j])]
    if pairs:
        start, end = max(pairs, key=lambda pair: (sum(c.text.casefold() in nodes for c in pair), -len(pair[0].text)))
        return {"start": start, "end": end}
    starts = [_named(cells[i + 1 :], nodes) for i in openings if cells[i + 1 :]]
    return next(({"start": cell} for cell in starts if cell.text.casefold() in nodes), {})


def _named(cells: list[TableCell], nodes: Container[str]) -> TableCell:
    """The node that these words name, without “the node” before it or a remark after it."""
    skipped = next((i for i, cell in enumerate(cells[:-1]) if not says(words.NODE, cell)), len(cells) - 1)
    names = [joined(cells[i:j]) for i in range(skipped + 1) for j in range(len(cells), i, -1)]
    names = [form for name in names for form in (name, replace(name, text=name.text.rstrip(".?!") or name.text))]
    known = (name for name in names if name.text.casefold() in nodes)
    return max(known, key=lambda name: (len(name.text), name.column), default=joined(cells[skipped:]))
