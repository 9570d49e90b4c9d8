"""The one reader of tables in text and Excel files, as people really save them.

    table = read_table(path, progress)
    force = table.numbers(table.column("Measured force"))

It takes any usual encoding, line end and delimiter, decimal commas, gzip, titles, comments, empty rows,
units in the header or beneath it, and no header at all. docs/input-formats.md has the rules.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from core.base.arrays import Floats, Integers
from core.base.errors import InputError
from core.base.progress import SILENT, Progress
from core.base.results import Notice, Source
from core.base.wording import listed
from core.readers import limits
from core.readers.tables.body import TableBody, to_numbers
from core.readers.tables.cells import key, may_be_thousands, name_and_unit, plain, to_number
from core.readers.tables.excel import is_workbook, sheet_as_text
from core.readers.tables.layout import (
    COMMENT,
    find_layout,
    find_marks,
    first_lines,
    split,
    with_brackets_whole,
    with_header_on_one_line,
)
from core.readers.text import TextFile, as_text, read_bytes

FILE_PATTERNS = "*.csv *.txt *.dat *.tsv *.asc *.xlsx *.xlsm *.gz"
"""For a file dialog's filter."""

_MOST_LOOSE_BYTES = 5_000_000


@dataclass(frozen=True, eq=False)
class DataTable:
    """Columns are spoken of by their place, from 0. A bad cell is an error only once its column is used."""

    source: Source
    names: Sequence[str]
    """Without their units. A column that has no name is called "column 1", "column 2" and so on."""
    units: Sequence[str]
    """As written; empty where the file gives none."""
    has_header: bool
    above: Sequence[str]
    """The lines before the data: titles, comments and the header."""
    notices: Sequence[Notice]
    """Pass them on to the result."""
    lines: Integers
    """The line of the file, or the row of the sheet, that each row stands on."""
    _decimal: str
    _columns: Sequence[NDArray[Any]]
    _first_bad: dict[int, tuple[int, str]]

    def __len__(self) -> int:
        return len(self.lines)

    @property
    def width(self) -> int:
        return len(self.names)

    def error(self, problem: str, row: int | None = None) -> InputError:
        """An error that names the file, and the row's line."""
        where = "" if row is None else f", line {self.lines[row]}"
        is_total = row == len(self) - 1 and re.match("'(tot|sum|mean|average|snitt)", problem, re.IGNORECASE)
        advice = " Delete the row of totals below the data." if is_total else ""
        return InputError(f"{self.source.name}{where}: {problem}{advice}")

    def find(self, *names: str) -> int | None:
        """The column with the first of these names that there is, whatever its case, blanks and unit."""
        for name in names:
            whole = [i for i in range(self.width) if key(self.names[i] + self.units[i]) == key(name)]
            bare = [i for i in range(self.width) if key(self.names[i]) == key(name_and_unit(name)[0])]
            exact = [i for i in bare if self.names[i] == name]
            if len(found := exact or whole or bare) > 1:
                raise self.error(
                    f"{name!r} names the columns {listed(i + 1 for i in found)}. Rename them, or give the "
                    "column's number."
                )
            if found:
                return found[0]
        return None

    def column(self, wanted: str) -> int:
        """The column that a user has asked for, by its name or by its number from 1."""
        if (found := self.find(wanted)) is not None:
            return found
        if (number := re.fullmatch(r"(?:column)?(\d{1,5})", key(wanted))) and 0 < int(
            number[1]
        ) <= self.width:
            return int(number[1]) - 1
        raise self.error(f"there is no column {wanted!r}. The columns are {listed(self.names, 30)}.")

    def is_numeric(self, column: int) -> bool:
        """Whether it holds numbers rather than times, words or nothing."""
        values = self._columns[column]
        return values.dtype.kind == "f" and not np.isnan(values).all()

    def has_words(self, column: int) -> bool:
        """Whether it holds words or times rather than numbers or nothing."""
        return self._columns[column].dtype.kind != "f"

    def numbers(self, column: int, missing: bool = False) -> Floats:
        """With `missing`, an empty cell or a mark such as NaN gives NaN; otherwise it is an error."""
        values, bad = self._columns[column], self._first_bad.get(column)
        if values.dtype.kind != "f":
            values, bad = to_numbers(values, self._decimal)
        name = self.names[column]
        if bad:
            row, cell = bad
            doubt = " Is its mark a decimal mark, or does it part thousands?" * may_be_thousands(cell)
            raise self.error(f"{cell[:30]!r} is not a number (in {name}).{doubt}", row)
        if not missing and (absent := np.isnan(values)).any():
            raise self.error(f"a value is missing in {name}.", int(absent.argmax()))
        return values

    def matrix(self, columns: Sequence[int] | None = None, missing: bool = False) -> Floats:
        """The numbers of these columns, or of all, as (row, column)."""
        chosen = range(self.width) if columns is None else columns
        return np.stack([self.numbers(column, missing) for column in chosen]).T

    def texts(self, column: int) -> list[str]:
        """The cells as text, which is empty where a value is missing."""
        values = self._columns[column]
        if values.dtype.kind != "f":
            return [plain(cell) for cell in values]
        return ["" if value != value else f"{value:.15g}" for value in self.numbers(column, True).tolist()]

    def shown(self, column: int) -> list[str]:
        """As `texts`, but a bad cell among numbers is left empty rather than refused."""
        return replace(self, _first_bad={}).texts(column)

    def sample(self, column: int) -> str:
        """One of the column's first cells that is not empty."""
        return next(filter(None, self.head(20).shown(column)), "")

    def head(self, rows: int) -> "DataTable":
        columns = [values[:rows] for values in self._columns]
        bad = {column: first for column, first in self._first_bad.items() if first[0] < rows}
        return replace(self, lines=self.lines[:rows], _columns=columns, _first_bad=bad)


@dataclass(frozen=True)
class Cells:
    """A small file cell by cell, for what is no plain table, such as a matrix with labels on its edges."""

    file: TextFile
    rows: dict[int, list[str]]
    """By line number, without comments and empty lines."""
    decimal: str
    notices: Sequence[Notice]

    def number(self, cell: str) -> float | None:
        """Read one cell as a number. An empty cell gives NaN, and text gives None."""
        return to_number(cell, self.decimal)


def read_table(path: Path, progress: Progress = SILENT, sheet: str = "") -> DataTable:
    """Read a text table, or a workbook's named sheet, or else its first sheet that has numbers."""
    file, notices = table_text(*read_bytes(path, progress.part(0, 0.1)), sheet, progress.part(0.1, 0.2))
    return parse_table(file, progress.part(0.2, 1), notices)


def read_cells(path: Path, sheet: str = "") -> Cells:
    file, notices = table_text(*read_bytes(path), sheet)
    limits.check(path.name, len(file.data), _MOST_LOOSE_BYTES, "bytes for a table of this kind")
    delimiter, decimal = find_marks(file, first_lines(file))
    lines = enumerate((text for _, text in file.lines()), 1)
    rows = {
        number: with_brackets_whole(split(text, delimiter))
        for number, text in lines
        if not re.match(COMMENT, text)
    }
    return Cells(file, {number: cells for number, cells in rows.items() if any(cells)}, decimal, notices)


def table_text(
    source: Source, data: bytes, sheet: str = "", progress: Progress = SILENT
) -> tuple[TextFile, list[Notice]]:
    """The content of a text file or a workbook as text."""
    return sheet_as_text(source, data, sheet, progress) if is_workbook(data) else (as_text(source, data), [])


def parse_table(
    file: TextFile,
    progress: Progress = SILENT,
    notices: Sequence[Notice] = (),
    ragged: bool = False,
    is_small: bool = False,
) -> DataTable:
    """Parse a text table.

    With `ragged`, rows of blank-separated values may lack their last ones. `is_small` says that no number that
    is used reaches a thousand, so that the point in 1.234 is surely a decimal mark.
    """
    file = with_header_on_one_line(file)
    layout = find_layout(file, ragged, is_small)
    progress.update(0)
    most_rows, width = file.data.count(b"\n", layout.start) + 1, len(layout.kinds)
    limits.check(file.source.name, most_rows, limits.ROWS, "lines")
    limits.check(file.source.name, most_rows * width, limits.CELLS, "cells")
    columns = [np.empty(most_rows, object if kind in ("time", "text") else float) for kind in layout.kinds]
    body = TableBody(
        file=file,
        layout=layout,
        ragged=ragged,
        columns=columns,
        lines=np.empty(most_rows, np.int32),
        next_line=file.line_number(layout.start),
    )
    for offset, chunk in file.chunks(layout.start, progress):
        body.add(chunk, is_last=offset + len(chunk) == len(file.data))
    if not body.count:
        raise file.error("found no rows of numbers.")
    names = [*layout.names, *[""] * (width - len(layout.names))]
    return DataTable(
        source=file.source,
        names=[name or f"column {place}" for place, name in enumerate(names, 1)],
        units=[*layout.units, *[""] * (width - len(layout.units))],
        has_header=bool(layout.names),
        above=layout.above,
        notices=[*notices, *layout.notices],
        lines=body.lines[: body.count],
        _decimal=layout.decimal,
        _columns=[column[: body.count] for column in columns],
        _first_bad=body.first_bad,
    )
