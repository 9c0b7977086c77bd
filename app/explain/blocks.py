"""The few kinds of block that every explanation is made of. Strings in them are text, never markup."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Final, Literal, overload

from app.explain.maths import Math, numeral
from app.model.lazy import cached_property
from app.model.limits import report_work

if TYPE_CHECKING:
    from app.model.numbers import Q

Line = tuple[str | Math, ...]
# "band": in the chosen row or column. "pivot": where they cross. "flag": what a sentence points at.
# "faint": a label or a zero. "left", "centre": alignment, which is otherwise to the right.
# "settled": a number that the student typed and got right. "blank": room to write in, as wide as its content.
Mark = Literal["band", "pivot", "flag", "faint", "left", "centre", "settled", "blank", "z"]
# Of a node in a tree. "found": it gave a feasible point. "best": it gave the incumbent.
Fate = Literal["open", "current", "branched", "found", "best", "infeasible", "pruned"]


class Emphasis(str):
    """Text of a line, in bold or in italics. To whatever has no faces, it is plain text."""

    bold: bool
    italic: bool

    def __new__(cls, text: str, bold: bool = False, italic: bool = False) -> "Emphasis":
        self = super().__new__(cls, text)
        self.bold, self.italic = bold, italic
        return self

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Emphasis) and vars(self) == vars(other) and str(self) == str(other)

    def __ne__(self, other: object) -> bool:
        return not self == other

    __hash__ = str.__hash__

    def between(self, written: str, bold: str, italic: str) -> str:
        """`written` inside a format's markup for its faces, each given with a {} where the text goes."""
        for markup in [italic] * self.italic + [bold] * self.bold:
            written = markup.replace("{}", written)
        return written


@dataclass(frozen=True, slots=True)
class Choice:
    """An answer on offer: a button on the page, and only its label on paper."""

    answer: str
    label: Line


@dataclass(frozen=True, slots=True)
class Slot:
    """A place to type: a field on the page, a blank on paper. A slot named "answer" is the whole answer."""

    name: str
    # What a screen reader calls it.
    label: str
    value: str = ""
    is_refused: bool = False
    # Values and their labels, if it is picked and not typed.
    options: tuple[tuple[str, str], ...] = ()
    # Only in a quiz, which is marked elsewhere: every way to write the right answer, and what it is worth.
    right: tuple[str, ...] = ()
    weight: int = 1
    is_shuffled: bool = False
    # Refused only because it follows from a slip in another slot.
    follows: bool = False


@dataclass(slots=True, unsafe_hash=True)
class Cell:
    """A cell of a grid. A quantity has the same `id` in every notation, and `answer` makes the cell a button."""

    content: Final[Line] = ()
    marks: Final[tuple[Mark, ...]] = ()
    id: Final[str] = ""
    answer: Final[str | None] = None
    slot: Final[Slot | None] = None


@dataclass(slots=True, unsafe_hash=True)
class CostCell(Cell):
    """A boxed cell of a "costs" grid, with its content in the middle. "faint" shades it.

    `corner` stands at the top right, `sign` at the top left and `foot` at the bottom left. `strokes` has a letter of
    "nesw" for each side to which a line is drawn from the middle.
    """

    corner: Final[Line] = ()
    sign: Final[Line] = ()
    foot: Final[Line] = ()
    strokes: Final[str] = ""


@dataclass
class NumberRow(Sequence[Cell]):
    """A row whose middle is exact numbers, each with its marks and id. Their cells are made only if asked for."""

    before: tuple[Cell, ...]
    numbers: Sequence["Q"]
    marks: tuple[tuple[Mark, ...], ...]
    ids: tuple[str, ...]
    after: tuple[Cell, ...]

    @cached_property
    def _cells(self) -> tuple[Cell, ...]:
        lines = [(Math((numeral(str(number)),)),) for number in self.numbers]
        return (*self.before, *map(Cell, lines, self.marks, self.ids), *self.after)

    def __len__(self) -> int:
        return len(self.before) + len(self.numbers) + len(self.after)

    def __iter__(self) -> Iterator[Cell]:
        return iter(self._cells)

    @overload
    def __getitem__(self, place: int) -> Cell: ...
    @overload
    def __getitem__(self, place: slice) -> tuple[Cell, ...]: ...
    def __getitem__(self, place: int | slice) -> Cell | tuple[Cell, ...]:
        return self._cells[place]


def outer_cells(row: Sequence[Cell]) -> Sequence[Cell]:
    """A row's cells, less the plain numbers in the middle of a `NumberRow`, which are slow to make."""
    return row.before + row.after if type(row) is NumberRow else row


@dataclass(frozen=True)
class Grid:
    """A "tableau" has inner rules, a "table" is ruled above and below, and a "system" aligns equations.

    "costs" is a table of `CostCell`s, with plain cells for margins.
    Every row has the same length. The first `head` rows and `stub` columns are headings: a grid
    that is split repeats them. `rules_above` and `rules_before` number rows and columns.
    """

    kind: Literal["tableau", "table", "system", "costs"]
    rows: tuple[Sequence[Cell], ...]
    head: int = 0
    stub: int = 0
    rules_above: tuple[int, ...] = ()
    rules_before: tuple[int, ...] = ()
    # For screen readers; never printed.
    description: str = ""
    # The column of right-hand sides, which a narrow screen keeps in sight. A simplex tableau's is found by its ids.
    values: int | None = None
    # What it is a drawing of, so that the page can find the grid that a `Change` led to.
    subject: object = field(default=None, compare=False, repr=False)
    change: "Change | None" = None


@dataclass(frozen=True)
class Operation:
    """One stage of a `Change`, which rewrites a `row` or a `column` of the grid. `line` stands beside it."""

    line: Line
    caption: Line
    row: int | None = None
    column: int | None = None


@dataclass(frozen=True)
class Change:
    """How a pivot made a grid, for the page to show in place. Paper has the same in the section's own blocks.

    `before` is the old grid, cell for cell, with its pivot at the row and column `pivot`. `notes` tell what the
    `operations` leave out. With `whole_rows`, a row is an equation, and is shown whole if any of it changes.
    `order` says how the operations depend on one another, where their lines do not show it.
    """

    before: Grid
    operations: tuple[Operation, ...]
    pivot: tuple[int, int] | None = None
    notes: "Blocks" = ()
    whole_rows: bool = False
    order: Line = ()


@dataclass(frozen=True)
class WorkedPivot:
    """A `change`, the `subject` of the grid that it leads to, a way to `draw` that grid, and a line to go under it."""

    change: Change
    subject: object
    draw: Callable[[], Grid]
    outcome: Line


@dataclass(frozen=True)
class Sentence:
    """A paragraph. A "verdict" is the result, set to stand out; a "note" is an aside; an "aim" states the problem.

    A `tight` one is a new line of the paragraph before it, which the page sets with no gap.
    """

    line: Line
    tone: Literal["plain", "verdict", "note", "aim"] = "plain"
    tight: bool = False


@dataclass(frozen=True)
class Formula:
    """Displayed mathematics, one line under another or, `in_a_row`, side by side. A long line wraps."""

    lines: tuple[Math, ...]
    in_a_row: bool = False


@dataclass(frozen=True)
class Bullets:
    """A list. It is numbered if it has a `first` number, and stands inside `depth` others."""

    items: tuple[Line, ...]
    first: int | None = None
    depth: int = 0


@dataclass(frozen=True)
class Fold:
    """Closed on the page until it is asked for, and printed whole on paper."""

    title: Line
    blocks: "Blocks"


@dataclass(frozen=True)
class Beside:
    """Groups of blocks side by side where there is room, else one under another."""

    groups: tuple["Blocks", ...]


@dataclass(frozen=True)
class Figure:
    """A picture. `svg` is a whole drawing in print colours, whose classes let the page restyle it."""

    svg: str
    description: str


@dataclass(frozen=True, slots=True)
class TreeNode:
    """A node of a tree. `edge` is the branch to it, `note` its fate in words, and `answer` makes it a button."""

    id: str
    parent: str | None
    title: Line
    edge: Line = ()
    lines: tuple[Line, ...] = ()
    fate: Fate = "open"
    note: Line = ()
    answer: str | None = None


@dataclass(frozen=True)
class Tree:
    """A search tree. Parents come before their children, who are in order. `description` is never printed."""

    nodes: tuple[TreeNode, ...]
    description: str


@dataclass(frozen=True)
class Offer:
    """A button that starts another session, from the fields of a lecturer's link. Paper leaves it out."""

    label: Line
    fields: Mapping[str, str] = field(default_factory=dict)


@dataclass(frozen=True)
class Entry:
    """A line to type, after its `lead`. `example` shows its form. Paper leaves it out."""

    lead: Line
    slot: Slot
    example: str = ""


@dataclass(frozen=True)
class Prompt:
    """What an exam asks, between its `label` and its `points`. It stays whole, on the page of its room. Paper only."""

    label: str
    blocks: "Blocks"
    points: str = ""


@dataclass(frozen=True)
class Room:
    """Room to answer on paper, so many `lines` high: ruled, or `squared`, and then perhaps with named `axes`.

    With a `lead`, a short line for the result follows, and then its `unit`.
    """

    lines: int
    squared: bool = False
    axes: tuple[Math, ...] = ()
    lead: str = ""
    unit: str = ""


Block = Sentence | Formula | Grid | Bullets | Fold | Beside | Figure | Tree | Offer | Entry | Prompt | Room
Blocks = tuple[Block, ...]


class _MadeWhenRead:
    """A field that is given blocks, or a function to make them the first time that they are read."""

    def __set__(self, section: "Section", blocks: Blocks | Callable[[], Blocks]) -> None:
        vars(section)["blocks"] = blocks

    def __get__(self, section: "Section | None", owner: type) -> Blocks:
        blocks: Blocks | Callable[[], Blocks] = vars(section)["blocks"] if section else ()
        if callable(blocks):
            report_work()
            blocks = vars(section)["blocks"] = blocks()
        return blocks


@dataclass(frozen=True)
class Section:
    """A titled part of a worked solution. `news` is what a student who does not open it must still be told."""

    title: Line
    # A pivot gives a function: the click that shows it in place never reads its blocks.
    blocks: _MadeWhenRead = _MadeWhenRead()
    news: Line = ()
    # If it is a pivot: makes what the page shows in place of it.
    worked: Callable[[], WorkedPivot] | None = field(default=None, compare=False)


@dataclass(frozen=True)
class Document:
    """A whole file to print or export. `language` is a BCP 47 tag.

    `continued` heads the later panels of a grid too wide for the page. `blanks` label the lines to write on under
    the title, such as a name. `footer` stands on every page, to say which document the page belongs to.
    The lines of the `letterhead` stand above the title, and the `preamble` comes before the sections.
    """

    title: str
    subtitle: str
    language: str
    sections: tuple[Section, ...]
    continued: str = ""
    blanks: tuple[str, ...] = ()
    footer: str = ""
    letterhead: tuple[str, ...] = ()
    preamble: Blocks = ()


def joined(*lines: Line, by: str = " ") -> Line:
    """The lines that are not empty, as one.

    >>> joined(("Right.",), (), ("Go on.",))
    ('Right.', ' ', 'Go on.')
    """
    parts: list[str | Math] = []
    for line in filter(None, lines):
        parts += [by, *line] if parts else line
    return tuple(parts)


def walk(blocks: Blocks) -> Iterator[Block]:
    """Every block, those inside others too."""
    for block in blocks:
        yield block
        if isinstance(block, Fold | Prompt):
            yield from walk(block.blocks)
        elif isinstance(block, Beside):
            for group in block.groups:
                yield from walk(group)


def slots(blocks: Blocks) -> Iterator[Slot]:
    for block in walk(blocks):
        if isinstance(block, Entry):
            yield block.slot
        elif isinstance(block, Grid):
            yield from (cell.slot for row in block.rows for cell in outer_cells(row) if cell.slot)


def paragraph(*lines: Line) -> Sentence:
    return Sentence(joined(*lines))
