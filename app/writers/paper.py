"""How blocks fit an A4 page. The PDF and LaTeX follow the same rules. Lengths are in ems of the body text."""

from dataclasses import dataclass, replace

from app.explain.blocks import (
    Beside,
    Block,
    Blocks,
    Cell,
    Entry,
    Figure,
    Fold,
    Formula,
    Grid,
    Line,
    Offer,
    Sentence,
    Tree,
)
from app.explain.maths import Math, Numeral
from app.writers.fonts import LINE, height, width
from app.writers.panels import Panel, as_formula, column_widths, panels

# The width of the text: 170 mm at 10.5 pt, less a margin for error.
TEXT_WIDTH = 45.0
# Anything taller than this may break across pages. A page is 67 high.
TALLEST = 56.0
# What the templates put around a cell, and between groups set side by side.
GAPS = {"tableau": 1.3, "table": 1.3, "system": 0.3}
ROW_GAP = 0.65
GUTTER = 2.0
# What a frame, a bullet or a hanging indent takes from a line.
INSET = 3.0
# A grid is set this much smaller before it is cut into panels.
SMALL = 0.85
FIGURE, WIDEST_FIGURE = 20.0, 25.0
NARROWEST_PROSE = 14.0
# The widths that a blank may have, in digits, and its height.
BLANK_DIGITS = range(8, 2, -1)
BLANK_HEIGHT = 2.4


@dataclass(frozen=True)
class FittedGrid:
    kind: str
    panels: list[Panel]
    small: bool


def fit_grid(grid: Grid, room: float) -> FittedGrid | Formula:
    """Fits a grid to the room: as it is, in a smaller size, cut into panels, or as a formula that wraps."""
    grid, gap = _with_blanks(grid, room), GAPS[grid.kind]
    small = grid.kind != "table" and _grid_width(grid) > room
    room = (room / SMALL if small else room) - _rules_width(grid)
    cut = panels(grid, room, gap, width) if grid.rows else []
    if len(cut) > 1 and (formula := as_formula(grid)):
        return formula
    return FittedGrid(grid.kind, cut, small)


def _with_blanks(grid: Grid, room: float) -> Grid:
    """Each slot becomes a blank, as wide as the room allows."""
    if not any(cell.slot for row in grid.rows for cell in row):
        return grid
    for digits in BLANK_DIGITS:
        blank = Cell((Math((Numeral("0" * digits),)),), ("blank",))
        blanked = replace(grid, rows=tuple(tuple(blank if cell.slot else cell for cell in row) for row in grid.rows))
        if _grid_width(blanked) <= room:
            break
    return blanked


def is_tall(panel: Panel) -> bool:
    return _panel_height(panel) > TALLEST


def share_a_page(cut: list[Panel]) -> bool:
    """Whether a grid's panels, with their captions, fit on one page."""
    return sum(_panel_height(panel) + 3 * LINE for panel in cut) <= TALLEST


def _panel_height(panel: Panel) -> float:
    heights = (
        max(BLANK_HEIGHT if "blank" in entry.marks else sum(map(height, entry.lines)) for entry in row)
        for row in panel.rows
    )
    return sum(each + ROW_GAP for each in heights)


def is_short(line: Line, room: float) -> bool:
    """Whether a paragraph can be kept on one page."""
    return width(line) < 8 * room


def is_compact(formula: Formula, room: float) -> bool:
    """Whether it can be set as one box, with no line wrapped and no page break."""
    return all(width((line,)) <= room for line in formula.lines) and _height(formula, room) <= TALLEST / 3


def group_widths(beside: Beside, room: float) -> list[float] | None:
    """The width of each group, if they fit side by side on one page."""
    needs = [max(map(_least_width, group), default=1.0) for group in beside.groups]
    spare = room - sum(needs) - GUTTER * (len(needs) - 1)
    if spare < 0 or len(needs) < 2:
        return None
    widths = [need + spare / len(needs) for need in needs]
    heights = (sum(_height(b, each) + LINE for b in group) for group, each in zip(beside.groups, widths, strict=True))
    return widths if max(heights) <= TALLEST else None


def printable_blocks(blocks: Blocks) -> Blocks:
    return tuple(block for block in blocks if not isinstance(block, Offer | Entry))


def stays_with_next(block: Block, following: Block | None) -> bool:
    """Whether a block introduces the next, and so stays on its page. A system leads in to its variables' signs."""
    if isinstance(block, Grid):
        return block.kind == "system" and isinstance(following, Formula) and following.in_a_row
    return isinstance(block, Sentence) and isinstance(following, Grid | Formula | Beside | Figure | Tree)


def _grid_width(grid: Grid) -> float:
    return sum(each + GAPS[grid.kind] for each in column_widths(grid, width)) + _rules_width(grid)


def _rules_width(grid: Grid) -> float:
    """The extra width of a system's vertical rules, since its columns have almost no gap."""
    return 1.1 * len(grid.rules_before) if grid.kind == "system" else 0


def _least_width(block: Block) -> float:
    match block:
        case Grid():
            return _grid_width(block) + 0.1
        case Formula(lines):
            return max((width((line,)) for line in lines), default=0) + 0.1
        case Figure():
            return FIGURE
        case Fold() | Beside() | Tree():
            return TEXT_WIDTH
    return NARROWEST_PROSE


def _height(block: Block, room: float) -> float:
    match block:
        case Grid(_, rows):
            return sum(max(height(cell.content) for cell in row) + ROW_GAP for row in rows)
        case Formula(lines):
            return sum(height((line,)) + ROW_GAP for line in lines)
        case Sentence(line):
            return (1 + width(line) // room) * height(line)
        case Figure():
            return FIGURE
        case Fold() | Beside() | Tree() | Offer() | Entry():
            return 0
    return sum(_height(Sentence(item), room) for item in block.items)
