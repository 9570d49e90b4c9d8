"""A first look at a file, for the import dialog."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import islice
from pathlib import Path

from core.base.errors import InputError
from core.base.results import Column, Source, Table
from core.readers.tables.excel import is_workbook, sheet_as_text, sheet_names
from core.readers.tables.table import DataTable, parse_table
from core.readers.text import TextFile, as_text, read_bytes, read_start

ROWS = 100
NOTHING = Table("preview", "Preview", [])

_START_BYTES = 200_000
_MOST_COLUMNS = 200


@dataclass(frozen=True)
class Preview:
    format: str = ""
    table: Table = NOTHING
    """The beginning of the file."""
    keys: Collection[str] | None = None
    """The settings that matter for this file. None stands for all."""
    offers: Mapping[str, Sequence[str]] = field(default_factory=dict)
    """For a setting that is typed, the values that the file suggests."""
    guesses: Mapping[str, str] = field(default_factory=dict)
    """For a setting that is left empty, what the reader takes."""
    columns: Table | None = None
    """Every column of the file, with what it is used as or why it is passed over."""


def start_of(path: Path, sheet: str = "") -> tuple[TextFile, list[str]]:
    """The first whole lines of a text file or a sheet, and the names of a workbook's sheets."""
    data = read_start(path, _START_BYTES)
    if is_workbook(data):
        source, data = read_bytes(path)
        return sheet_as_text(source, data, sheet, most_rows=2 * ROWS)[0], sheet_names(source, data)
    file = as_text(Source(path.name, ""), data)
    is_cut = len(data) == _START_BYTES
    return replace(file, data=file.data[: file.data.rfind(b"\n") + 1]) if is_cut else file, []


def columns_of(table: DataTable) -> Table:
    head = table.head(ROWS)
    columns = [
        Column(str(place), head.names[place], head.shown(place), head.units[place])
        for place in range(min(head.width, _MOST_COLUMNS))
    ]
    return replace(NOTHING, columns=columns)


def lines_of(file: TextFile) -> Table:
    lines = [line.replace("\0", " ")[:200] for _, line in islice(file.lines(), ROWS) if line.strip("\0 \t")]
    return replace(NOTHING, columns=[Column("line", "First lines", lines)])


def preview_table(path: Path, sheet: str = "") -> tuple[Preview, Sequence[str]]:
    """Of any file: as a table if it is one, else as lines. With the names of its columns."""
    file, sheets = start_of(path, sheet)
    offers = {"sheet": sheets} if sheets else {}
    try:
        table = parse_table(file)
    except InputError:
        return Preview("", NOTHING if b"\0" in file.data else lines_of(file), offers=offers), []
    return Preview("an Excel table" if sheets else "a table", columns_of(table), offers=offers), table.names
