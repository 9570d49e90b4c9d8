"""Results as CSV tables, as an Excel workbook and as text."""

from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

import numpy as np

from core.base.errors import InputError
from core.base.progress import SILENT, Progress
from core.base.results import Column, Quantity, Table
from core.base.wording import with_unit
from core.project.batch import current_results
from core.project.files import replacing
from core.project.project import Project
from core.readers.text import is_number

_EXCEL_ROWS = 1_048_576
_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")


def result_tables(project: Project, inputs: bool = False) -> list[Table]:
    """The summary and every table of the current results; with `inputs`, the input data too."""
    results = current_results(project).values()
    tables = [summary_table(quantity for result in results for quantity in result.summary())]
    for result in results:
        tables += result.tables() + (result.input_tables() if inputs else [])
    return tables


def summary_table(quantities: Iterable[Quantity]) -> Table:
    rows = list(quantities)
    columns = [
        Column("quantity", "Quantity", [row.name for row in rows]),
        Column("value", "Value", [row.value for row in rows]),
        Column("unit", "Unit", [row.unit for row in rows]),
    ]
    return Table("summary", "Summary", columns)


def summary_text(project: Project) -> str:
    paragraphs = []
    for step, result in current_results(project).items():
        if quantities := result.summary():
            width = max(len(quantity.label) for quantity in quantities)
            lines = (f"  {quantity.label:<{width}}  {with_unit(quantity)}" for quantity in quantities)
            paragraphs.append("\n".join([step.title, *lines]).replace("\N{NO-BREAK SPACE}", " "))
    return "\n\n".join(paragraphs)


def write_tables(tables: Sequence[Table], folder: str | Path, progress: Progress = SILENT) -> None:
    """One CSV file for each table, named after it."""
    folder = Path(folder)
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"Cannot make the folder {folder}: {error.strerror}.") from None
    for table in progress.each(tables):
        write_csv(table, folder / f"{table.name}.csv")


def write_csv(table: Table, path: Path) -> None:
    import pandas as pd

    frame = pd.DataFrame({as_text(column.name): _cells(column.values) for column in table.columns})
    with replacing(path) as draft:
        frame.to_csv(draft, index=False, float_format="%.9g", lineterminator="\n", encoding="utf-8")


def write_workbook(tables: Sequence[Table], path: str | Path, progress: Progress = SILENT) -> None:
    """One Excel sheet for each table, with the columns' labels and units as its first row."""
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE
    from openpyxl.styles import Font
    from openpyxl.utils import get_column_letter

    def cell(value: Any, font: Any = None) -> Any:
        if not isinstance(value, str):
            return value if value is None or (value == value and value not in (np.inf, -np.inf)) else None
        text = WriteOnlyCell(sheet, ILLEGAL_CHARACTERS_RE.sub("", value))
        text.data_type, text.quotePrefix = "s", value.startswith(_FORMULA_STARTS)  # Never a formula.
        if font:
            text.font = font
        return text

    if long := [table.name for table in tables if len(table) >= _EXCEL_ROWS]:
        raise InputError(f"The table {long[0]} has more rows than Excel takes. Export it as CSV.")
    workbook = Workbook(write_only=True)
    for table, part in progress.shares(tables):
        sheet = workbook.create_sheet(table.name[:31])
        sheet.freeze_panes = "A2"
        columns = [
            c.values.tolist() if isinstance(c.values, np.ndarray) else list(c.values) for c in table.columns
        ]
        for index, (column, values) in enumerate(zip(table.columns, columns, strict=True), 1):
            longest = max((len(str(v)) for v in values[:200] if not isinstance(v, float)), default=0)
            sheet.column_dimensions[get_column_letter(index)].width = max(len(column.heading), longest, 9) + 3
        sheet.append([cell(column.heading, Font(bold=True)) for column in table.columns])
        for row in part.each(range(len(table))):
            sheet.append([cell(values[row]) for values in columns])
    with replacing(Path(path)) as draft:
        workbook.save(draft)


def as_text(cell: str) -> str:
    """Keep a spreadsheet from taking a user's text for a formula."""
    return f"'{cell}" if cell.startswith(_FORMULA_STARTS) and not is_number(cell) else cell


def _cells(values: Any) -> Any:
    if isinstance(values, np.ndarray) and values.dtype.kind == "M":
        return np.where(np.isnat(values), "", np.datetime_as_string(values, unit="s"))
    if isinstance(values, np.ndarray) and values.dtype.kind in "biuf":
        return values
    return [as_text(v) if isinstance(v, str) else "" if v != v else f"{v:.9g}" for v in values]
