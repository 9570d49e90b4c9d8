"""Results as CSV tables and as text."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import replace
from pathlib import Path, PureWindowsPath
from typing import Any

import numpy as np

from core.base.errors import InputError
from core.base.files import replacing, replacing_all
from core.base.progress import SILENT, Progress
from core.base.results import Column, Notice, Quantity, Table, warning
from core.base.wording import listed, with_unit
from core.project.assessment import assess
from core.project.batch import current_results
from core.project.cases import case_names, view
from core.project.comparing import comparable, compare_sides, sides
from core.project.export.completing import Completed
from core.project.findings import all_results
from core.project.project import Project
from core.project.pruning import without_untouched
from core.readers.text import is_number

FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")


def result_tables(project: Project, inputs: bool = False) -> list[Table]:
    """The summary, every table of the base's current results, and the verdict; with `inputs`, the input data too."""
    results = all_results(project)
    tables = [summary_table(quantity for result in results for quantity in result.summary())]
    for result in results:
        tables += result.tables() + (result.input_tables() if inputs else [])
    return tables + _unasked_comparison(project, tables)


def _unasked_comparison(project: Project, tables: Sequence[Table]) -> list[Table]:
    """Give the comparison that the Compare page and the report show where none has been chosen."""
    if project.case_name or not comparable(project):
        return []
    try:
        compared = compare_sides(project, *sides(project)).tables()
    except InputError:
        return []
    return [table for table in compared if table.name not in (known.name for known in tables)]


def folder_tables(project: Project, inputs: bool = False) -> list[Table]:
    """List the project's tables, and then each design case's, whose names begin with its folder."""
    tables, taken = result_tables(project, inputs), set[str]()
    for number, name in enumerate(case_names(project), 1):
        folder = _folder_name(name)
        while folder.casefold() in taken:
            folder += f" ({number})"
        taken.add(folder.casefold())
        tables += _case_tables(project, name, f"{folder}/", inputs)
    return tables


def sheet_tables(project: Project) -> list[Table]:
    """List the project's tables, and then each design case's, whose names begin with its number."""
    numbered = enumerate(case_names(project), 1)
    return result_tables(project) + [t for n, name in numbered for t in _case_tables(project, name, f"{n} ")]


def _case_tables(project: Project, name: str, prefix: str, inputs: bool = False) -> list[Table]:
    tables = result_tables(without_untouched(view(project, name)), inputs)
    return [replace(table, name=prefix + table.name) for table in tables]


def _folder_name(case: str) -> str:
    """Make a case's name into one that Windows takes for a folder, and that no table has."""
    name = re.sub(r'[<>:"/\\|?*]|^[. ]|[. ]$|\.(?=csv$)', "_", case, flags=re.IGNORECASE)
    return f"_{name}" if PureWindowsPath(name).is_reserved() else name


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
    if (assessment := assess(project)).verdicts:
        lines = (f"  {line}" for line in assessment.statements())
        paragraphs.append("\n".join(["Verdict", *lines]).replace("\N{NO-BREAK SPACE}", " "))
    return "\n\n".join(paragraphs)


def write_folder(ready: Completed, folder: Path, progress: Progress = SILENT) -> list[Notice]:
    """Write a project's tables. Where some are left out, it warns of older files that could pass for them."""
    tables = folder_tables(ready.project)
    write_tables(tables, folder, progress)
    written = {folder / f"{table.name}.csv" for table in tables}
    others = {file for place in {path.parent for path in written} for file in place.glob("*.csv")} - written
    if not (ready.left_out and others):
        return []
    names = listed(sorted(file.relative_to(folder).as_posix() for file in others), 4)
    return [warning(f"The folder holds older files that are not of this export: {names}.")]


def write_tables(tables: Sequence[Table], folder: str | Path, progress: Progress = SILENT) -> None:
    """Write one CSV file for each table, named after it. If one cannot be written, none is replaced."""
    folder = Path(folder)
    for place in dict.fromkeys([folder, *((folder / table.name).parent for table in tables)]):
        try:
            place.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            raise InputError(f"Cannot make the folder {place}: {error.strerror}.") from None
    with replacing_all() as draft_of:
        for table in progress.each(tables):
            _write_rows(table, draft_of(folder / f"{table.name}.csv"))


def write_csv(table: Table, path: Path) -> None:
    with replacing(path) as draft:
        _write_rows(table, draft)


def _write_rows(table: Table, path: Path) -> None:
    import pandas as pd

    frame = pd.DataFrame({as_text(column.name): _cells(column.values) for column in table.columns})
    frame.to_csv(path, index=False, float_format="%.9g", lineterminator="\n", encoding="utf-8")


def as_text(cell: str) -> str:
    """Keep a spreadsheet from taking a user's text for a formula."""
    return f"'{cell}" if cell.startswith(FORMULA_STARTS) and not is_number(cell) else cell


def _cells(values: Any) -> Any:
    if isinstance(values, np.ndarray) and values.dtype.kind == "M":
        return np.where(np.isnat(values), "", np.datetime_as_string(values, unit="s"))
    if isinstance(values, np.ndarray) and values.dtype.kind in "biuf":
        return values
    return [as_text(v) if isinstance(v, str) else "" if v != v else f"{v:.9g}" for v in values]
