"""Names for the changing cells and the constraints, from the text beside them."""

import re
from collections import Counter
from collections.abc import Sequence

from app.model.problem import Relation
from app.reading.tables import words
from app.reading.tables.cells import is_numeral, key_of
from app.reading.tables.xlsx.book import Address, Book
from app.reading.tables.xlsx.formulas import Area

LEFT, RIGHT, UP, DOWN = (0, -1), (0, 1), (-1, 0), (1, 0)
# How far a label may be from its cell, and how long a name may be.
REACH = 40
LENGTH = 24
_FILLER = re.compile(r"(?i)\([^()]*\)|['’](?=s\b)|^(?:#|n[oº°]?\.?|number|n[uú]mero|quantidade|qtde?\.?) ?(?:of|de) ")


def text_at(book: Book, cell: Address) -> str:
    saved = book[cell].saved
    return " ".join(saved[:200].split()) if isinstance(saved, str) else ""


def relation_at(book: Book, cell: Address) -> Relation | None:
    """The relation that a cell holds, if any. Some programs store a lone = as a formula."""
    content = book[cell]
    text = text_at(book, cell) or (content.formula if content.formula in ("=", "==") else "")
    return words.relation_in(key_of(text).strip("'\" "))


def labels_of(book: Book, cell: Address, towards: tuple[int, int], reach: int = REACH) -> list[str]:
    """The texts in one direction from a cell, the nearest first."""
    line = (cell.moved(towards[0] * far, towards[1] * far) for far in range(1, reach + 1))
    texts = (text_at(book, other) for other in line if not relation_at(book, other))
    return [text for text in texts if text and not is_numeral(text)]


def _name(book: Book, cell: Address, towards: tuple[int, int], skipped: int = 0) -> str:
    """A name made from a cell's label, without a unit in brackets or “number of”, and cut at the end of a word."""
    labels = labels_of(book, cell, towards, 2 if towards in (RIGHT, DOWN) else REACH)
    text = "".join(labels[skipped : skipped + 1])
    name = words.as_name(_FILLER.sub("", text)) or words.as_name(text)
    return name if len(name) <= LENGTH else name[: LENGTH + 1].rpartition("_")[0] or name[:LENGTH]


def variable_names(book: Book, areas: Sequence[Area]) -> dict[Address, str]:
    """Names for the changing cells, from the first set of labels that tells them all apart. Empty if none does."""
    cells = list(dict.fromkeys(cell for area in areas for cell in area.cells))
    above, left, far_above, far_left, below, right = (
        [_name(book, cell, towards, skipped) for cell in cells]
        for towards, skipped in ((UP, 0), (LEFT, 0), (UP, 1), (LEFT, 1), (DOWN, 0), (RIGHT, 0))
    )
    ways = [left, above, far_left, far_above, _joined(left, above), _joined(far_left, left), below, right]
    if len({cell.row for cell in cells}) == 1 and len(cells) > 1:
        ways = [above, far_above, below, left, _joined(far_above, above)]
    elif len(areas) > 1:
        each = {cell: name for area in areas for cell, name in variable_names(book, [area]).items()}
        ways.append([each.get(cell, "") for cell in cells])
    # Periods are often headed by numbers, which name nothing.
    ways += [_numbered(left), _numbered(above)] * (len(set(left)) > 1 or len(set(above)) > 1)
    for names in ways:
        if all(names) and len(set(map(str.casefold, names))) == len(cells):
            return dict(zip(cells, names, strict=True))
    if len(areas) == 1 and 1 < len(rows := areas[0].rows) < 10 and 1 < len(rows[0]) < 10:
        return {cell: f"x{i}{j}" for i, row in enumerate(rows, start=1) for j, cell in enumerate(row, start=1)}
    return {}


def constraint_labels(book: Book, cells: Sequence[Address | None]) -> list[str]:
    """Each constraint's label: the text at its left, and the text above too if several totals share a row."""
    left = {cell: _name(book, cell, LEFT) for cell in cells if cell and book[cell].formula}
    shared = Counter((cell.sheet, cell.row, name) for cell, name in left.items())
    labels = {
        cell: f"{name} {_name(book, cell, UP)}".strip() if shared[cell.sheet, cell.row, name] > 1 else name
        for cell, name in left.items()
    }
    uses = Counter(labels.values())
    found = (labels[cell].replace("_", " ") if cell in labels and uses[labels[cell]] == 1 else "" for cell in cells)
    return ["" if words.HEADING.fullmatch(key_of(label)) else label for label in found]


def _joined(firsts: list[str], seconds: list[str]) -> list[str]:
    return [first and second and f"{first}_{second}" for first, second in zip(firsts, seconds, strict=True)]


def _numbered(names: list[str]) -> list[str]:
    return [name and f"{name}_{names[: j + 1].count(name)}" for j, name in enumerate(names)]
