"""A sheet of an Excel workbook as tab-separated text, with one line for each of its rows."""

import datetime
import io
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import islice
from typing import Any

from core.base.errors import Cancelled, InputError
from core.base.progress import SILENT, Progress
from core.base.results import Notice, Source, note
from core.base.wording import listed
from core.readers import limits
from core.readers.text import TextFile

_ZIP, _OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_EXCEL_ROWS = 1_048_576


def is_workbook(data: bytes) -> bool:
    return data.startswith((_ZIP, _OLD_EXCEL))


def sheet_names(source: Source, data: bytes) -> list[str]:
    with _workbook(source, data) as book:
        return [sheet.title for sheet in book.worksheets]


def sheet_as_text(
    source: Source, data: bytes, name: str = "", progress: Progress = SILENT, most_rows: int = _EXCEL_ROWS
) -> tuple[TextFile, list[Notice]]:
    """The named sheet, or else the first that has numbers. Formulas give the values that Excel last saved."""
    with _workbook(source, data) as book:
        titles = [sheet.title for sheet in book.worksheets]
        chosen = [s for s in book.worksheets if not name or s.title.casefold() == name.casefold()]
        if not chosen:
            raise InputError(f"{source.name} has no sheet {name!r}. Its sheets are {listed(titles, 12)}.")
        text = ""
        for sheet in chosen:
            text, has_numbers = _text(sheet, progress, most_rows)
            if has_numbers:
                break
        said = f"{source.name} has the sheets {listed(titles)}, of which {sheet.title} was read."
        return TextFile(source, text.encode(errors="replace")), [note(said)] * (len(titles) > 1 and not name)


@contextmanager
def _workbook(source: Source, data: bytes) -> Iterator[Any]:
    import openpyxl

    if data.startswith(_OLD_EXCEL):
        raise InputError(
            f"{source.name} is in Excel's old format, or has a password. Save it as plain .xlsx or as CSV."
        )
    try:
        size = sum(item.file_size for item in zipfile.ZipFile(io.BytesIO(data)).infolist())
        limits.check(source.name, size, limits.UNPACKED_BYTES, "bytes when unpacked")
        warnings.filterwarnings("ignore", module="openpyxl")  # They are about styles and drawings.
        yield openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True, keep_links=False)
    except (InputError, Cancelled):
        raise
    except Exception as error:  # A damaged workbook can fail in zipfile, zlib, the XML parser or openpyxl.
        raise InputError(f"{source.name} is damaged, or is not an Excel workbook (.xlsx).") from error


def _text(sheet: Any, progress: Progress, most_rows: int) -> tuple[str, bool]:
    expected = sheet.max_row or _EXCEL_ROWS
    sheet.reset_dimensions()  # Some programs write them wrongly.
    rows, has_numbers = [], False
    for index, row in enumerate(islice(sheet.iter_rows(values_only=True), most_rows)):
        if index % 200 == 0:
            progress.update(min(index / expected, 1))
        has_numbers = has_numbers or any(isinstance(value, int | float) for value in row)
        rows.append("\t".join(map(_cell, row)).rstrip("\t"))
    tabs = max((row.count("\t") for row in rows[:2000]), default=0)
    return "".join(row + "\t" * (tabs - row.count("\t")) + "\n" for row in rows), has_numbers


def _cell(value: Any) -> str:
    if isinstance(value, str):
        return " ".join(value.replace('"', "'").split())
    if isinstance(value, datetime.datetime | datetime.time):
        return value.isoformat()
    return "" if value is None else str(value)
