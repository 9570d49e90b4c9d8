"""Putting results into sentences and into tables that fit a page."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from core.base.results import Column, Finding, Result, Table
from core.base.wording import grouped, years_text
from core.project.report.document import (
    Block,
    Bullets,
    Callout,
    Failing,
    Figure,
    KeyValues,
    NumberedTable,
    Paragraph,
    Reference,
    Run,
    Section,
    runs_of,
)

Words = Run | Figure | NumberedTable | KeyValues | Sequence[Run]


def told(*words: Words, findings: Sequence[Finding] = ()) -> list[Block]:
    """Give a paragraph, any findings as a list, and then the figures and tables that the paragraph names."""
    runs: list[Run] = []
    named: list[Block] = []
    for part in words:
        if isinstance(part, Figure | NumberedTable | KeyValues):
            runs.append(Reference(part.key))
            named.append(part)
        else:
            runs += filter(None, runs_of(part))
    items = [Failing(finding.sentence) if finding.fails else finding.sentence for finding in findings]
    return [Paragraph(runs), *[Bullets(items)] * bool(items), *named] if runs else []


def metres(value: float, decimals: int = 2) -> str:
    return f"{number(value, decimals)}\N{NO-BREAK SPACE}m" if np.isfinite(value) else "unknown"


def number(value: float, decimals: int = 2) -> str:
    return f"{value:z.{decimals}f}".replace("-", "−") if np.isfinite(value) else ""


def is_synthetic(result: Result) -> bool:
    return bool(getattr(result, "synthetic", False))


def capitalised(text: str) -> str:
    return text[:1].upper() + text[1:]


def in_periods(years: Iterable[float], values: Iterable[str]) -> str:
    """Write "16.2 m in 100 years and 21.3 m in 10 000 years"."""
    return joined(f"{value} in {years_text(period)}" for period, value in zip(years, values, strict=True))


def joined(words: Iterable[str]) -> str:
    """Write "a, b and c", however many there are."""
    *first, last = [*words] or [""]
    return " and ".join(filter(None, [", ".join(first), last]))


def exported(table: Table) -> str:
    return f"the exported table “{table.title}” ({table.name})"


def named(tables: Iterable[Table], name: str) -> Table:
    return next(table for table in tables if table.name == name)


def table_of(headings: Sequence[str | Column], rows: Sequence[Sequence[Any]]) -> Table:
    """Make a table from its rows. A heading that is only text is also its column's name."""
    columns = [Column(heading, heading, ()) if isinstance(heading, str) else heading for heading in headings]
    return Table(
        "", "", [replace(column, values=[row[at] for row in rows]) for at, column in enumerate(columns)]
    )


def only(table: Table, *names: str, rows: Any = slice(None)) -> Table:
    """Keep the columns with these names, or all, and some of the rows."""
    columns = [column for column in table.columns if column.name in names or not names]
    return replace(
        table, columns=[replace(column, values=np.asarray(column.values)[rows]) for column in columns]
    )


def relabelled(table: Table, name: str, labels: Mapping[str, str]) -> Table:
    """Put people's words in the place of a column's codes."""
    columns = [
        replace(column, values=[labels.get(code, code) for code in column.values])
        if column.name == name
        else column
        for column in table.columns
    ]
    return replace(table, columns=columns)


def across_periods(table: Table, keys: Sequence[str], values: Sequence[str]) -> Table:
    """Turn a table that has rows for each return period into one that has columns for each."""
    places = list(zip(*(table[key].tolist() for key in keys), strict=True))
    periods = [years_text(years) for years in table["return_period"]]
    order = list(dict.fromkeys(places))
    order = sorted(order) if table[keys[0]].dtype.kind == "f" else order
    columns = list(only(table, *keys, rows=[places.index(place) for place in order]).columns)
    for period in dict.fromkeys(periods):
        row_of = {place: row for row, place in enumerate(places) if periods[row] == period}
        for column in only(table, *values).columns:
            cells = [column.values[row_of[place]] if place in row_of else np.nan for place in order]
            columns.append(
                replace(column, name=column.name + period, label=f"{column.label}, {period}", values=cells)
            )
    return replace(table, columns=columns)


def folded(table: Table, times: int) -> Table:
    """Cut a long and narrow table into pieces that stand side by side."""
    rows = -(-len(table) // times)
    if len(table) <= 8:
        return table
    columns = []
    for start in range(0, len(table), rows):
        if start:  # An empty column parts the pieces.
            columns.append(Column(f"gap{start}", "", [""] * rows))
        for column in table.columns:
            cells = list(column.values[start : start + rows])
            cells += ["" if isinstance(cells[0], str) else np.nan] * (rows - len(cells))
            columns.append(replace(column, name=f"{column.name}{start}", values=cells))
    return replace(table, columns=columns)


def tidied(table: Table) -> Table:
    """Drop the columns that hold nothing, and write return periods as people do."""
    columns = [
        column for column in table.columns if any(cell == cell and cell != "" for cell in column.values)
    ]
    for place, column in enumerate(columns):
        if column.name == "return_period":
            columns[place] = replace(column, values=[grouped(years) for years in column.values])
    return replace(table, columns=columns)


def all_text(sections: Iterable[Section]) -> Iterator[str]:
    """Yield every piece of text in the sections, in order, but for numbers in tables."""
    for section in (inner for outer in sections for inner in outer.walk()):
        yield section.title
        for block in section.blocks:
            wordings: Iterable[Any]
            match block:
                case Paragraph():
                    wordings = [block.text]
                case Bullets() | Callout():
                    wordings = block.items
                case Figure():
                    wordings = [block.caption]
                case KeyValues():
                    wordings = [block.caption, *block.rows]
                case NumberedTable():
                    cells = (cell for column in block.table.columns for cell in column.values)
                    wordings = [
                        block.table.title,
                        *(cell for cell in cells if isinstance(cell, str)),
                        block.note,
                    ]
            for wording in wordings:
                runs = (run for run in runs_of(wording) if not isinstance(run, Reference))
                yield "".join(run if isinstance(run, str) else run.text for run in runs)
