"""Says why a line is no arc."""

from app.model.errors import N_, InputError
from app.model.lazy import regex
from app.reading.networks.sheet import Sheet
from app.reading.tables.cells import TableCell, key_of

# As in AB 4.
GLUED = regex(r"\s*([^\W\d_])([^\W\d_])[\s:=]+-?[0-9][0-9.,/]*\s*")
_NO_NUMBER = regex(r"\W*\w+(?:\s*[-–—>→<↔,;|]+\s*|\s+)\w+[\s,;|):=]*")
_LOWER_BOUND = regex(
    r"\b(?:min(?:im[ao]|imum)?|lower(?: bound)?|limite inferior|at least|pelo menos|lb|l(?= ?=))[ .:=]*[0-9]"
)
# By language, as what is typed must be.
_MIN_COST_ARC = {"pt": "A -> B custo 3 capacidade 12", "en": "A -> B cost 3 capacity 12"}
_MISSING = {
    "max-flow": N_("This arc has no capacity. Write it after the nodes, or inf if there is no limit."),
    "spanning-tree": N_("This edge has no weight. Write it after the nodes, as in {example}."),
    "shortest-path": N_("This arc has no length. Write it after the nodes, as in {example}."),
    "min-cost-flow": N_("This arc has no cost. Write it after the nodes, as in {example}."),
}


def not_understood(sheet: Sheet, cell: TableCell, kind: str | None) -> InputError:
    line = sheet.lines[cell.row][:300]
    examples = {"spanning-tree": "A -- B 3", "min-cost-flow": _MIN_COST_ARC.get(sheet.lang, _MIN_COST_ARC["en"])}
    example = examples.get(kind or "", "A -> B 4")
    if _LOWER_BOUND.search(key_of(line)):
        message = N_("An arc cannot have a lower bound here. Write the problem as a linear programme instead.")
    elif glued := GLUED.fullmatch(line):
        message = N_("If this is an arc, part its two nodes: {a} -> {b} goes one way, and {a} -- {b} both.")
        return cell.error(message, a=glued[1], b=glued[2])
    elif kind in _MISSING and _NO_NUMBER.fullmatch(line):
        message = _MISSING[kind]
    else:
        message = N_("This line was not understood. Write an arc as in {example}.")
    return cell.error(message, example=example)
