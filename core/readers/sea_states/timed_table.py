"""Sea states in any table with a time in each row, metocean-api's CSV included."""

import re
from collections.abc import Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from core.base.arrays import Times
from core.base.progress import SILENT, Progress
from core.base.results import Notice, note, warning
from core.metocean.record.hindcast import HindcastSettings
from core.readers.sea_states.record import SeaStateFile, Variable
from core.readers.tables import times
from core.readers.tables.cells import key, kind
from core.readers.tables.table import DataTable

_KEYS = ("time_columns", "date_order", "time_zone")
_PARTS = (
    r"year|yr|yy|yyyy|aar|.{0,2}r(?<![a-z]r)|ar",
    r"month|mon?|mm|m|m.{0,2}ned|mnd",
    r"day|dy|dd|d|dag",
    r"hour|hr|hh|h|time|kl",
    r"minutes?|minutt|min|mn|mi|mm",
    r"seconds?|sec|ss|sekund",
)
_TIME_NAMES = r"(valid|obs)?(date|dato|time|tid)(time|tid|stamp|stempel|spunkt)?(utc|gmt)?|t|epoch|unixtime"
_CLOCK_NAMES = r"(time|tid|hour|hr|hh|hhmm|kl|klokke(slett|n)?|clock)(utc|gmt)?"
_SERIAL_DAYS = (10_000, 80_000)  # 1927 to 2119.


def open_table(table: DataTable, settings: HindcastSettings, progress: Progress = SILENT) -> SeaStateFile:
    columns = [table.column(name) for name in settings.time_columns] or find_time_columns(table)
    described = _descriptions(table.above)
    variables = [
        Variable(name, partial(table.numbers, place, True), unit, number=place + 1)
        for place, (name, unit) in enumerate(zip(table.names, table.units, strict=True))
        if place not in columns
    ]
    return SeaStateFile(
        source=table.source,
        format="metocean-api CSV" if described else "a table",
        variables=[
            replace(v, standard_name=d[0], unit=d[1]) if (d := described.get(v.name)) else v
            for v in variables
        ],
        times=partial(_times, table, columns, settings, progress),
        keys=_KEYS,
        time_names=[table.names[column] for column in columns],
    )


def find_time_columns(table: DataTable) -> list[int]:
    """Year, month, day and so on; or a date and its clock time; or one column with both."""
    keys, parts = [key(name) for name in table.names], list[int]()
    for pattern in _PARTS:
        found = [i for i, name in enumerate(keys) if re.fullmatch(pattern, name) and i not in parts]
        if not found or not table.is_numeric(found[0]):
            break
        parts.append(found[0])
    samples = [table.sample(column) for column in range(table.width)]
    clocks = [
        i for i, cell in enumerate(samples) if re.fullmatch(r"\d\d?:\d\d(:[\d.]+)?( ?[APap][Mm])?Z?", cell)
    ]
    if len(parts) >= 3:
        return parts + clocks[:1] * (len(parts) == 3)
    dates = [i for i, cell in enumerate(samples) if kind(cell) == "time" and i not in clocks]
    dates += [i for i, name in enumerate(keys) if re.fullmatch(_TIME_NAMES, name) and i not in clocks]
    if not dates:
        return []
    clocks += [i for i, name in enumerate(keys) if re.fullmatch(_CLOCK_NAMES, name) and table.is_numeric(i)]
    has_clock = len(re.findall(r"\d+", samples[dates[0]])) > 3 or re.search(r":|\d{9}", samples[dates[0]])
    return dates[:1] + [i for i in clocks if i != dates[0] and not has_clock][:1]


def _descriptions(lines: Sequence[str]) -> dict[str, tuple[str, str]]:
    """The standard name and unit of each column, from lines of #name;standard_name;long_name;units."""
    rows = [line.strip('",\t ')[1:].split(";") for line in lines if line.lstrip('"').startswith("#")]
    if not any(row[1:2] == ["standard_name"] for row in rows):
        return {}
    return {row[0].strip(): (row[1].strip(), row[3].strip()) for row in rows if len(row) >= 4}


def _times(
    table: DataTable, columns: Sequence[int], settings: HindcastSettings, progress: Progress
) -> tuple[Times, list[Notice]]:
    if not 0 < len(columns) <= len(_PARTS):
        raise table.error(
            "found no date and time. Choose their column (hindcast.time_columns), or those of the year, "
            "month, day and hour."
        )
    clock = (
        columns[-1] if len(columns) == 2 or (len(columns) > 3 and not table.is_numeric(columns[-1])) else None
    )
    date = [column for column in columns if column != clock or columns.count(column) > 1]
    if len(date) >= 3:
        stamps = times.from_parts(table.matrix(date), table.error)
    else:
        stamps = _dates(table, date[0], settings, progress)
    if clock is not None:
        stamps = replace(stamps, time=stamps.time + _time_of_day(table, clock))

    labels = [text for column in columns for text in (table.units[column], table.names[column].split()[-1])]
    zone = settings.time_zone or next(filter(times.is_zone, labels), None)
    time, notices = times.in_utc(stamps, zone, table.error)
    if not (zone or stamps.zoned) and re.search("lo[ck]al|norsk", " ".join(labels), re.IGNORECASE):
        notices.append(warning("The times seem to be local. Give their time zone (hindcast.time_zone)."))
    return time, [*table.notices, *notices]


def _dates(table: DataTable, column: int, settings: HindcastSettings, progress: Progress) -> times.Stamps:
    if table.is_numeric(column):
        counts, label = table.numbers(column), f"{table.names[column]} {table.units[column]}"
        if since := re.search(r"\w+ since .+", label, re.IGNORECASE):
            return times.from_counts(counts, since[0], table.error)
        if _SERIAL_DAYS[0] < counts.min() <= counts.max() < _SERIAL_DAYS[1] and "jd" not in label.lower():
            stamps = times.from_counts(np.round(counts * 1440), "minutes since 1899-12-30", table.error)
            return replace(stamps, notices=[note("The times are taken as Excel's serial numbers of days.")])
        if re.search(r"unix|epoch|stamp", label, re.IGNORECASE) and counts.max() < 1.94e9:
            stamps = times.from_counts(counts, "seconds since 1970-01-01 00:00 UTC", table.error)
            return replace(stamps, notices=[note("The times are taken as seconds since 1970.")])
    return times.from_texts(table.texts(column), settings.date_order, table.error, progress)


def _time_of_day(table: DataTable, column: int) -> np.ndarray:
    """From 13:30, or from numbers: hours, 1330, or a spreadsheet's fraction of a day."""
    if table.is_numeric(column):
        values = table.numbers(column)
        hours = values * 24 if values.max() < 1 else values
        if values.max() > 24:
            hours = np.where(values % 100 < 60, values // 100 + values % 100 / 60, -1)
        if (wrong := (hours < 0) | (hours > 24)).any():
            raise table.error(f"{values[wrong][0]:g} is not a time of day.", int(wrong.argmax()))
        return np.round(60 * hours).astype(int) * np.timedelta64(60, "s")
    day, cells = "2000-01-01", table.texts(column)
    stamps = times.from_texts(
        [f"{day} {cell or '?'}" for cell in cells],
        None,
        lambda _, row: table.error(f"{cells[row or 0]!r} is not a time of day.", row),
    )
    return stamps.time - np.datetime64(day)
