"""Results as an Excel workbook.

Programs read its sheets by position too. So the tables of the first release come first, and the overview comes
last, although the workbook opens on it.
"""

import errno
import io
import math
import os
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

import numpy as np

from core.base.errors import InputError
from core.base.files import replacing
from core.base.progress import SILENT, Progress
from core.base.results import Table
from core.base.wording import counted, printable
from core.project.export import overview
from core.project.export.colours import GREY, HEAD_FILL, INK, NAVY, RED, RULE, WARNING_FILL
from core.project.export.completing import Completed
from core.project.export.tables import FORMULA_STARTS, sheet_tables

OVERVIEW = "Overview"

_EXCEL_ROWS = 1_048_576
_WIDEST_COLUMN = 80
_OVERVIEW_WIDTHS = (30, 42, 72, 30)  # In letters.
_LINE_HEIGHT, _HIGHEST_ROW = 15, 409  # In points.
_FIRST_RELEASED = """
    summary storms storms_left_out hs_return_values period_classes hs_fits scatter_diagram hs_confidence
    hs_by_sector hs_by_month contour_tops contour_sea_states contours contour_outside contour_band
    short_term storm_model storm_maxima long_term_ratios long_term design_points contributions peaks
    peak_sample threshold_fits threshold_values sweep air_gap_governing air_gap air_gap_point_states
    air_gap_point_directions air_gap_headings air_gap_thresholds air_gap_runs air_gap_unlike
    air_gap_difference crests_compared crests crests_by_model model_tests model_test_predictions
    slam_impacts slam_fits slam_bands slam_regressions slam_profile slam_order slam_velocities
    column_periods column_load_models column_envelope column_history column_largest_amplification
    column_amplification
"""


def write_workbook(ready: Completed, path: str | Path, progress: Progress = SILENT) -> None:
    """Write one sheet for each table, with the columns' labels and units as its first row, and the overview."""
    from openpyxl import Workbook

    tables = sorted(sheet_tables(ready.project), key=lambda table: table.name not in _FIRST_RELEASED.split())
    if long := [table.name for table in tables if len(table) >= _EXCEL_ROWS]:
        raise InputError(f"The table {long[0]} has more rows than Excel takes. Export it as CSV.")
    workbook, content, sheets = Workbook(write_only=True), io.BytesIO(), dict[str, Table]()
    # The sheets pass through temporary files, which can fill a disk too.
    with replacing(Path(path)) as draft, _disk_errors():
        try:
            for table, part in progress.shares(tables):
                sheet = workbook.create_sheet(_free_title(table.name, sheets))
                sheets[sheet.title] = table
                _fill(sheet, table, part)
            _Overview(workbook.create_sheet(OVERVIEW)).fill(ready, sheets)
            workbook.active = len(tables)
            workbook.views[0].firstSheet = max(len(tables) - 4, 0)
            workbook.save(content)
        finally:
            for sheet in workbook.worksheets:  # One that is left open complains when it is collected.
                with suppress(Exception):
                    sheet.close()
        draft.write_bytes(content.getvalue())


@contextmanager
def _disk_errors() -> Iterator[None]:
    """Turn lxml's error for a failed write, which is named as in IO_ENOSPC, into Python's own."""
    from lxml.etree import SerialisationError

    try:
        yield
    except SerialisationError as error:
        code = getattr(errno, str(error).removeprefix("IO_"), errno.EIO)
        raise OSError(code, os.strerror(code)) from None


def _free_title(name: str, taken: Mapping[str, Table]) -> str:
    """Excel takes 31 letters."""
    titles = (name[:31], *(f"{name[:28]}~{number}" for number in range(2, 100)))
    return next(title for title in titles if title not in taken)


def _text(sheet: Any, text: str) -> Any:
    """Make a cell whose text is never taken for a formula."""
    from openpyxl.cell import WriteOnlyCell

    cell = WriteOnlyCell(sheet, printable(text))
    cell.data_type, cell.quotePrefix = "s", text.startswith(FORMULA_STARTS)
    return cell


def _fill(sheet: Any, table: Table, progress: Progress) -> None:
    from openpyxl.styles import Font
    from openpyxl.utils import get_column_letter

    def cell(value: Any) -> Any:
        if isinstance(value, str):
            return _text(sheet, value)
        return value if value is None or (value == value and value not in (np.inf, -np.inf)) else None

    sheet.freeze_panes = "A2"
    columns = [
        c.values.tolist() if isinstance(c.values, np.ndarray) else list(c.values) for c in table.columns
    ]
    headings = [_text(sheet, column.heading) for column in table.columns]
    for index, (heading, values) in enumerate(zip(headings, columns, strict=True), 1):
        longest = max(
            (len(str(v)) for v in [heading.value, *values[:200]] if not isinstance(v, float)), default=0
        )
        sheet.column_dimensions[get_column_letter(index)].width = min(max(longest, 9) + 3, _WIDEST_COLUMN)
        heading.font = Font(bold=True)
    sheet.append(headings)
    for row in progress.each(range(len(table))):
        sheet.append([cell(values[row]) for values in columns])


class _Overview:
    """Writes the overview sheet from the top down."""

    def __init__(self, sheet: Any) -> None:
        self._sheet, self._rows = sheet, 0
        sheet.sheet_view.showGridLines, sheet.sheet_view.tabSelected = False, True
        sheet.sheet_properties.tabColor = NAVY
        sheet.sheet_properties.pageSetUpPr.fitToPage = True
        sheet.page_setup.orientation, sheet.page_setup.fitToHeight = "landscape", 0
        for letter, width in zip("ABCD", _OVERVIEW_WIDTHS, strict=True):
            sheet.column_dimensions[letter].width = width

    def fill(self, ready: Completed, sheets: Mapping[str, Table]) -> None:
        project = ready.project
        title, facts = overview.heading(project)
        self._row(title, size=18, bold=True, color=NAVY)
        self._row(facts, color=GREY)
        if ready.left_out:
            self._heading("This workbook is incomplete")
            for notice in ready.left_out:
                self._row(notice.text, fill=WARNING_FILL)
        self._heading("Verdict")
        for index, (sentence, fails) in enumerate(overview.verdict_lines(project)):
            self._row(sentence, bold=not index, color=RED if fails else INK)
        self._heading("Warnings")
        for text in overview.warning_lines(project) or [""]:
            self._row(text or "None.", fill=WARNING_FILL if text else "")
        self._heading("Sheets", "Sheet", "Holds", "Units", "Design case")
        for name, table in sheets.items():
            case = overview.case_of(project, table)
            self._row(
                name,
                f"{table.title}: {counted(len(table), 'row')}",
                overview.units_of(table),
                case,
                link=name,
            )
        for table in overview.basis_tables(project):
            self._heading(table.title, *(column.heading for column in table.columns))
            for row in zip(*(column.values for column in table.columns), strict=True):
                self._row(*map(str, row))

    def _heading(self, text: str, *labels: str) -> None:
        self._row("")
        self._row(text, size=13, bold=True, color=NAVY)
        if labels:
            self._row(*labels, *[""] * (len(_OVERVIEW_WIDTHS) - len(labels)), bold=True, fill=HEAD_FILL)

    def _row(self, *texts: str, fill: str = "", link: str = "", size: int = 11, **font: Any) -> None:
        """Add a row. A single text spans all columns. `link` names the sheet that the first cell leads to."""
        from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
        from openpyxl.worksheet.hyperlink import Hyperlink

        self._rows += 1
        cells, widths = [_text(self._sheet, text) for text in texts], list(_OVERVIEW_WIDTHS)
        if len(cells) == 1:
            self._sheet.merged_cells.add(f"A{self._rows}:D{self._rows}")
            widths = [sum(widths)]
        for cell in cells:
            cell.font = Font(name="Calibri", size=size, **font)
            cell.alignment = Alignment(wrap_text=True, vertical="top")
            if len(cells) > 1:
                cell.border = Border(bottom=Side("thin", RULE))
            if fill:
                cell.fill = PatternFill("solid", fgColor=fill)
        if link:
            cells[0].font = Font(name="Calibri", size=size, color="0563C1", underline="single")
            cells[0].row = self._rows
            cells[0].hyperlink = Hyperlink(ref="", location=f"'{link}'!A1")
        # Excel fits no row to merged cells by itself.
        lines = max(
            math.ceil(len(text) * size / 11 / width) for text, width in zip(texts, widths, strict=False)
        )
        self._sheet.row_dimensions[self._rows].height = min(
            max(lines, 1) * _LINE_HEIGHT * size / 11, _HIGHEST_ROW
        )
        self._sheet.append(cells)
