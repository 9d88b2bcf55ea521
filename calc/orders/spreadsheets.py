"""The rows of a CSV or .xlsx file as text, however Excel's settings wrote them."""

import csv
import datetime
import io
import warnings
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from calc.orders import files
from calc.sheet import InputError
from calc.sheet.errors import quoted

SUFFIXES = (".csv", ".tsv", ".xlsx")
_LARGEST, _LARGEST_UNPACKED = 10 * files.MEGABYTE, 50 * files.MEGABYTE
_MOST_ROWS, _MOST_COLUMNS = 20_000, 1000

Grid = list[tuple[int, list[str | None]]]  # None stands for a formula that has no stored result


@dataclass(frozen=True)
class Row:
    """The cells that hold something, by their column's heading."""

    number: int
    where: str
    cells: dict[str, str]
    problems: list[str]


def _csv_grids(path: Path) -> Iterator[Grid]:
    text = files.read_text(path, _LARGEST)
    for delimiter in ";,\t":
        rows = csv.reader(io.StringIO(text), delimiter=delimiter)
        try:
            yield [(number, list(cells)) for number, cells in enumerate(rows, 1)]
        except csv.Error as error:
            raise InputError(f"{path}, line {rows.line_num}: {error}. Check its quotes.") from None


def _cell_text(cell: Any, formula: Any) -> str | None:
    value = cell.value
    if value is None:
        is_empty_text = cell.data_type in ("s", "str")
        return None if formula.data_type == "f" and not is_empty_text else ""
    if isinstance(value, datetime.datetime):
        return value.date().isoformat()
    if isinstance(value, int | float) and not isinstance(value, bool):
        return f"{100 * value:.12g} %" if "%" in cell.number_format else f"{value:.15g}"
    return files.plain_spaces(str(value))


def _xlsx_grids(path: Path) -> list[Grid]:
    import openpyxl

    content = files.read_bytes(path, _LARGEST)
    grids = []
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            if sum(each.file_size for each in archive.infolist()) > _LARGEST_UNPACKED:
                raise ValueError("it is too large unpacked")
        with warnings.catch_warnings(action="ignore"):
            values, formulas = (
                openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=data_only)
                for data_only in (True, False)
            )
            for sheets in zip(values.worksheets, formulas.worksheets, strict=True):
                grids.append(_sheet_grid(*sheets))
    except Exception as error:  # openpyxl raises whatever its parsers do
        raise InputError(f"{path}: it cannot be read ({error}). Save it again as .xlsx.") from None
    return grids


def _sheet_grid(values: Any, formulas: Any) -> Grid:
    grid: Grid = []
    for sheet in (values, formulas):
        sheet.reset_dimensions()  # Some programs store a wrong size, which would hide cells.
    for number, rows in enumerate(zip(values.rows, formulas.rows, strict=True), 1):
        cells = [_cell_text(*pair) for pair in zip(*rows, strict=True)]
        if any(cell != "" for cell in cells):
            grid.append((number, cells))
            if len(grid) > _MOST_ROWS or any(cells[_MOST_COLUMNS:]):
                raise ValueError("it has too many rows or columns")
    return grid


def _row(path: Path, number: int, headings: list[str], cells: list[str | None]) -> Row:
    row = Row(number, f"{path}, row {number}", {}, [])
    for column, cell in enumerate(cells):
        heading = headings[column] if column < len(headings) else ""
        if cell is None:
            problem = f"the formula under {quoted(heading)} has no result. Save the file in Excel."
        elif not cell.strip():
            continue
        elif not heading:
            problem = f"{quoted(cell)} stands under no heading. Is a decimal comma out of quotes?"
        elif heading in row.cells:
            problem = f"the column {quoted(heading)} is repeated. Keep one."
        else:
            row.cells[heading] = cell.strip()
            continue
        row.problems.append(f"{row.where}: {problem}")
    return row


def read_rows(path: Path, known_heading: str) -> list[Row]:
    """The rows below the header, which is the first row that holds `known_heading`."""
    grids = _xlsx_grids(path) if path.suffix.lower() == ".xlsx" else _csv_grids(path)
    for grid in grids:
        for position, (_, cells) in enumerate(grid):
            headings = [(cell or "").strip() for cell in cells]
            if known_heading.lower() in map(str.lower, headings):
                rows = (_row(path, n, headings, cells) for n, cells in grid[position + 1 :])
                return [row for row in rows if row.cells or row.problems]
    raise InputError(f'{path}: no row has the heading "{known_heading}". Add that column.')
