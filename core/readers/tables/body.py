"""Parsing the rows of a table whose layout is known, a piece at a time."""

import io
import re
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import NDArray

from core.base.arrays import Floats, Integers
from core.base.errors import InputError
from core.readers.tables.cells import MISSING, to_number
from core.readers.tables.layout import BLANKS, COMMENT, TableLayout, split
from core.readers.text import TextFile

_COMMENT_LINE = re.compile(f"^{COMMENT}.*".encode(), re.MULTILINE)


@dataclass
class TableBody:
    """Fills the columns from one piece of the file after another."""

    file: TextFile
    layout: TableLayout
    ragged: bool
    columns: list[NDArray[Any]]
    lines: Integers
    next_line: int
    count: int = 0
    first_bad: dict[int, tuple[int, str]] = field(default_factory=dict)

    def add(self, chunk: bytes, is_last: bool) -> None:
        if any(mark in chunk for mark in b"#%!/`"):
            chunk = _COMMENT_LINE.sub(b"", chunk)
        frame, width = self._frame(chunk), len(self.columns)
        absent = frame.isna().to_numpy()
        doubtful = np.flatnonzero(absent[:, width - 1] | ~absent[:, width:].all(axis=1))
        keep = np.ones(len(frame), bool)
        texts = chunk.split(b"\n") if len(doubtful) else []
        for row in doubtful.tolist():
            cells = split(texts[row].decode(), self.layout.delimiter)
            keep[row] = any(cells)
            if keep[row]:
                self._check_width(
                    cells, row, ends_file=is_last and not b"".join(texts[row + 1 : row + 9]).strip()
                )
        rows = slice(self.count, self.count + int(keep.sum()))
        for place, column in enumerate(self.columns):
            values = frame[place].to_numpy()[keep]
            if values.dtype.kind not in "fiu":
                values = np.where(absent[keep, place], "", values)
            if column.dtype.kind == "f" and (values.dtype.kind not in "fiu" or np.isinf(values).any()):
                values, bad = to_numbers(values, self.layout.decimal)
                if bad:
                    self.first_bad.setdefault(place, (self.count + bad[0], bad[1]))
            column[rows] = values
        self.lines[rows] = self.next_line + np.flatnonzero(keep)
        self.count, self.next_line = rows.stop, self.next_line + len(frame)

    def _frame(self, chunk: bytes) -> Any:
        """One row for each line, and a spare column that shows which rows are too long."""
        import pandas as pd

        layout = self.layout
        chunk = chunk if chunk.endswith(b"\n") else chunk + b"\n"
        first_row = (layout.delimiter.join("0" * (layout.span + 1)) + "\n").encode()
        try:
            frame = pd.read_csv(
                io.BytesIO(first_row + chunk),
                sep=r"\s+" if layout.delimiter == BLANKS else layout.delimiter,
                decimal=layout.decimal if layout.decimal != layout.delimiter else ".",
                header=None,
                dtype={place: object for place, column in enumerate(self.columns) if column.dtype == object},
                na_values=MISSING,
                keep_default_na=False,
                skip_blank_lines=False,
                skipinitialspace=layout.delimiter != BLANKS,
                low_memory=False,
            )
        except (ValueError, OverflowError):
            frame = pd.DataFrame()
        if len(frame) == chunk.count(b"\n") + 1 and b"\0" not in chunk:
            return frame.iloc[1:]
        for row, line in enumerate(chunk.decode().split("\n")):
            if line.count('"') % 2 or "\0" in line:
                problem = "the file is damaged here." if "\0" in line else "a quotation mark is not closed."
                raise self.file.error(problem, self.next_line + row)
            if len(cells := split(line, layout.delimiter)) > layout.span + 1:
                raise self._wrong_width(len(cells), row)
        raise self.file.error("the rows from here on cannot be read as a table.", self.next_line)

    def _check_width(self, cells: list[str], row: int, ends_file: bool) -> None:
        width = len(self.columns)
        if any(cells[width:]):
            raise self._wrong_width(len(cells), row)
        usual = max(place for place, kind in enumerate(self.layout.kinds, 1) if kind != "missing")
        if ends_file and len(cells) < usual and not (self.ragged and self.file.data.endswith(b"\n")):
            raise self._wrong_width(len(cells), row, " The file seems to be cut off.")
        # Between blanks, nothing shows which of the values is absent.
        if len(cells) < width and self.layout.delimiter == BLANKS and not self.ragged:
            raise self._wrong_width(len(cells), row)

    def _wrong_width(self, found: int, row: int, cause: str = "") -> InputError:
        problem = f"found {found} value{'s' * (found > 1)} where {len(self.columns)} belong.{cause}"
        return self.file.error(problem, self.next_line + row)


def to_numbers(cells: NDArray[Any], decimal: str) -> tuple[Floats, tuple[int, str] | None]:
    """The cells as numbers, and the row and text of the first that is none."""
    import pandas as pd

    code, distinct = pd.factorize(cells, use_na_sentinel=False)
    found = [to_number(str(cell), decimal) for cell in distinct]
    bad = next((index for index, value in enumerate(found) if value is None), None)
    first = None if bad is None else (int((code == bad).argmax()), str(distinct[bad]))
    return np.array(found, dtype=float)[code], first
