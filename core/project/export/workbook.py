"""Results as an Excel workbook."""

import io
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

import numpy as np

from core.base.errors import InputError
from core.base.files import replacing
from core.base.progress import SILENT, Progress
from core.base.results import Table
from core.project.export.tables import FORMULA_STARTS

_EXCEL_ROWS = 1_048_576


def write_workbook(tables: Sequence[Table], path: str | Path, progress: Progress = SILENT) -> None:
    """Write one sheet for each table, with the columns' labels and units as its first row."""
    from openpyxl import Workbook

    if long := [table.name for table in tables if len(table) >= _EXCEL_ROWS]:
        raise InputError(f"The table {long[0]} has more rows than Excel takes. Export it as CSV.")
    workbook, content = Workbook(write_only=True), io.BytesIO()
    with replacing(
        Path(path)
    ) as draft:  # The sheets pass through temporary files, which can fill a disk too.
        try:
            for table, part in progress.shares(tables):
                _fill(workbook.create_sheet(table.name[:31]), table, part)
            workbook.save(content)
        finally:
            for sheet in workbook.worksheets:  # One that is left open complains when it is collected.
                with suppress(Exception):
                    sheet.close()
        draft.write_bytes(content.getvalue())


def _fill(sheet: Any, table: Table, progress: Progress) -> None:
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE
    from openpyxl.styles import Font
    from openpyxl.utils import get_column_letter

    def cell(value: Any, font: Any = None) -> Any:
        if not isinstance(value, str):
            return value if value is None or (value == value and value not in (np.inf, -np.inf)) else None
        text = WriteOnlyCell(sheet, ILLEGAL_CHARACTERS_RE.sub("", value))
        text.data_type, text.quotePrefix = "s", value.startswith(FORMULA_STARTS)  # Never a formula.
        if font:
            text.font = font
        return text

    sheet.freeze_panes = "A2"
    columns = [
        c.values.tolist() if isinstance(c.values, np.ndarray) else list(c.values) for c in table.columns
    ]
    for index, (column, values) in enumerate(zip(table.columns, columns, strict=True), 1):
        longest = max((len(str(v)) for v in values[:200] if not isinstance(v, float)), default=0)
        sheet.column_dimensions[get_column_letter(index)].width = max(len(column.heading), longest, 9) + 3
    sheet.append([cell(column.heading, Font(bold=True)) for column in table.columns])
    for row in progress.each(range(len(table))):
        sheet.append([cell(values[row]) for values in columns])
