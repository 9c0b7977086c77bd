"""An xlsx file's cells and defined names. Only the parts that are asked for are unpacked."""

import io
import re
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from typing import IO, Any, NamedTuple, cast

from app.model.errors import N_, InputError, excerpt
from app.model.lazy import cached_property
from app.reading.tables.cells import address_of

SHEETS = 50
UNPACKED_BYTES = 8 * 2**20
# The most XML elements that are read. A cell takes two or three.
ELEMENTS = 300_000
# The most steps taken to follow the formulas. Each cell that is visited and each term that is added is one.
STEPS = 1_000_000
LEFT, RIGHT, UP, DOWN = (0, -1), (0, 1), (-1, 0), (1, 0)
_MAIN = "{http://schemas.openxmlformats.org/spreadsheetml/2006/main}"


class Address(NamedTuple):
    """A cell's address. Rows and columns count from 1."""

    sheet: str
    row: int
    column: int

    def __str__(self) -> str:
        return address_of(self.row - 1, self.column - 1)

    def moved(self, down: int, right: int) -> "Address":
        return Address(self.sheet, self.row + down, self.column + right)

    def error(self, message: str, code: str = "file", **about: object) -> InputError:
        return InputError(code, message, line=None, column=None, cell=f"{excerpt(self.sheet)}!{self}", **about)


@dataclass(frozen=True)
class Content:
    """What a cell holds. `saved` is what was typed, or what its formula last gave.

    A formula that was filled into several cells, or that gives an array, is written for the cell `origin`.
    """

    saved: object = None
    shown_as: str = ""
    is_error: bool = False
    formula: str | None = None
    origin: Address | None = None
    is_array: bool = False


class ExcelTable(NamedTuple):
    """A range whose columns formulas call by name, as in Sales[Price]."""

    sheet: str
    cells: str
    columns: list[str]
    header_rows: int
    total_rows: int


class _Archive(zipfile.ZipFile):
    """Counts what is unpacked, and unpacks no part past the size that it declares."""

    room, element_room = UNPACKED_BYTES, ELEMENTS

    def open(self, name: Any, *_: Any, **__: Any) -> IO[bytes]:
        part = self.getinfo(name)
        if part.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise zipfile.BadZipFile
        self.room -= part.file_size
        if self.room < 0:
            message = N_(
                "Unpacked, the workbook’s cells and styles pass the limit of {limit} MB. "
                "Copy the problem’s sheet to a new workbook."
            )
            raise InputError("too-large", message, limit=UNPACKED_BYTES // 2**20)
        with super().open(part) as file:
            content = file.read(part.file_size)
        self.count(content.count(b"<") - content.count(b"</"))
        return io.BytesIO(content)

    def count(self, elements: int) -> None:
        self.element_room -= elements
        if self.element_room < 0:
            message = N_(
                "The workbook has more than {limit} cells, values and styles. "
                "Copy the problem’s sheet to a new workbook."
            )
            raise InputError("too-large", message, limit=ELEMENTS)


class Book:
    def __init__(self, data: bytes, filename: str) -> None:
        # openpyxl is slow to import. With defusedxml installed, it refuses XML entities.
        from openpyxl.reader.excel import ExcelReader

        self._filename, self._step_room = filename, STEPS
        self._sheets: dict[str, dict[Address, Content]] = {}
        with self._reading():
            reader: Any = ExcelReader(io.BytesIO(data), read_only=True, keep_links=False)
            reader.archive = self._archive = _Archive(io.BytesIO(data))
            reader.read_manifest()
            reader.read_workbook()
            parser, self._epoch = reader.parser, reader.wb.epoch
            if len(parser.sheets) > SHEETS:
                raise InputError("too-large", N_("The workbook has more than {limit} sheets."), limit=SHEETS)
            reader.read_strings()
            self._strings, self._formats = reader.shared_strings, self._number_formats()
            found = [(sheet, part) for sheet, part in parser.find_sheets() if part.Type.endswith("/worksheet")]
            self._parts = {str(sheet.name): part.target for sheet, part in found}
            self.visible = [str(sheet.name) for sheet, _ in found if sheet.state == "visible"]
            titles = dict(enumerate(str(sheet.name) for sheet in parser.sheets))
            self.active = titles.get(reader.wb._active_sheet_index)
            # By sheet and lower-case name. The sheet is None for a name of the whole workbook.
            self.names: dict[tuple[str | None, str], str] = {
                (titles.get(name.localSheetId), name.name.casefold()): name.attr_text or ""
                for name in parser.defined_names.definedName
            }
            # Programs that write workbooks work nothing out, and ask the spreadsheet to.
            settings = self._archive.read(parser.workbook_part_name)
            self._asks_to_recalculate = bool(re.search(rb"fullCalcOnLoad=.(?:1|true)", settings))

    @contextmanager
    def _reading(self) -> Iterator[None]:
        try:
            yield
        except (InputError, MemoryError):
            raise
        except Exception:  # A damaged file can make the zip, XML and workbook readers raise almost anything.
            message = N_("“{name}” is damaged, or is not an xlsx workbook.")
            raise InputError("file", message, name=self._filename) from None

    def _number_formats(self) -> list[str]:
        """Each style's number format. openpyxl's reader of styles is slow, and fails on many that Excel accepts."""
        from openpyxl.styles.numbers import BUILTIN_FORMATS
        from openpyxl.xml.functions import fromstring

        if "xl/styles.xml" not in self._archive.namelist():
            return []
        styles = fromstring(self._archive.read("xl/styles.xml"))
        known: dict[str | None, str] = {str(number): code for number, code in BUILTIN_FORMATS.items()}
        known |= {one.get("numFmtId"): one.get("formatCode", "")[:255] for one in styles.iter(f"{_MAIN}numFmt")}
        return [known.get(style.get("numFmtId"), "") for style in styles.iterfind(f"{_MAIN}cellXfs/{_MAIN}xf")]

    @cached_property
    def tables(self) -> dict[str, ExcelTable]:
        """The workbook's tables, by lower-case name."""
        from openpyxl.packaging.relationship import get_dependents, get_rels_path
        from openpyxl.worksheet.table import Table
        from openpyxl.xml.functions import fromstring

        found, archive = {}, cast(Any, self._archive)
        with self._reading():
            for sheet, part in self._parts.items():
                path = cast(Any, get_rels_path)(part)
                links = get_dependents(archive, path) if path in archive.namelist() else []
                for link in (link for link in links if link.Type.endswith("/table")):
                    table: Any = Table.from_tree(fromstring(archive.read(link.target)))
                    columns = [column.name.casefold() for column in table.tableColumns]
                    margins = table.headerRowCount or 0, table.totalsRowCount or 0
                    found[table.displayName.casefold()] = ExcelTable(sheet, table.ref, columns, *margins)
        return found

    def title(self, written: str) -> str | None:
        return next((title for title in self._parts if title.casefold() == written.casefold()), None)

    def cells(self, sheet: str) -> dict[Address, Content]:
        """A sheet's cells that hold something, row by row."""
        if sheet not in self._sheets:
            with self._reading():
                self._sheets[sheet] = self._without_placeholders(self._read_cells(sheet))
        return self._sheets[sheet]

    def __getitem__(self, cell: Address) -> Content:
        return self.cells(cell.sheet).get(cell) or Content()

    def spend(self, steps: int) -> None:
        """Counts steps against the limit `STEPS`."""
        self._step_room -= steps
        if self._step_room < 0:
            message = N_("The workbook’s formulas take more than {limit} steps to follow, which is the limit here.")
            raise InputError("too-large", message, limit=STEPS)

    def _read_cells(self, sheet: str) -> dict[Address, Content]:
        from openpyxl.styles.numbers import is_date_format
        from openpyxl.worksheet._reader import WorkSheetParser
        from openpyxl.xml.functions import iterparse

        source: Any = self._archive.open(self._parts[sheet])
        dated = {code for code in set(self._formats) if is_date_format(code)}
        dates = {style for style, code in enumerate(self._formats) if code in dated}
        parser: Any = WorkSheetParser(source, self._strings, data_only=True, epoch=self._epoch, date_formats=dates)
        cells: dict[Address, Content] = {}
        shared: dict[str, Content] = {}
        for row in (element for _, element in iterparse(source) if element.tag == f"{_MAIN}row"):
            for element, found in zip(row, parser.parse_row(row)[1], strict=True):
                cell, style = Address(sheet, found["row"], found["column"]), found["style_id"] or 0
                # A formula that gives "" has been worked out.
                saved = "" if found["value"] is None and found["data_type"] == "str" else found["value"]
                shown_as, is_error = "".join(self._formats[style : style + 1]), found["data_type"] == "e"
                content = replace(cells.get(cell) or Content(), saved=saved, shown_as=shown_as, is_error=is_error)
                if (formula := element.find(f"{_MAIN}f")) is not None:
                    written = Content(formula=f"={formula.text or ''}", origin=cell)
                    if formula.get("t") == "shared":
                        written = shared.setdefault(formula.get("si"), written)
                    elif formula.get("t") in ("array", "dataTable"):
                        written = replace(written, is_array=True)
                        cells |= dict.fromkeys(self._filled(sheet, formula.get("ref", str(cell))), written)
                    content = replace(written, saved=saved, shown_as=shown_as, is_error=is_error)
                if content.formula or saved is not None:
                    cells[cell] = content
            row.clear()
        return dict(sorted(cells.items()))

    def _filled(self, sheet: str, written: str) -> list[Address]:
        from openpyxl.worksheet.cell_range import CellRange

        area = CellRange(written)
        self._archive.count(area.size["rows"] * area.size["columns"])
        return [Address(sheet, row, column) for row, column in area.cells]

    def _without_placeholders(self, cells: dict[Address, Content]) -> dict[Address, Content]:
        """Forgets the 0 that some programs save as every formula's value, unless the sheet was really calculated."""
        formulas = {cell: content for cell, content in cells.items() if content.formula}
        if not self._asks_to_recalculate and any(content.saved for content in formulas.values()):
            return cells
        return cells | {cell: replace(content, saved=None) for cell, content in formulas.items() if content.saved == 0}
