"""Sea states in any table with a time in each row, metocean-api's CSV included."""

import re
from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from core.base.arrays import Floats, Times
from core.base.progress import SILENT, Progress
from core.base.results import Notice, note, warning
from core.base.wording import listed
from core.metocean.record.hindcast import HindcastSettings
from core.readers.sea_states.formats import heading
from core.readers.sea_states.places import given_site, nearest_with_waves
from core.readers.sea_states.record import SeaStateFile, Variable
from core.readers.tables import times
from core.readers.tables.cells import key, kind
from core.readers.tables.table import DataTable

_KEYS = ("time_columns", "date_order", "time_zone")
_PARTS = (
    r"year|yr|yy|yyyy|aar?|.{0,2}r(?<![a-z]r)|ar",
    r"month|mon?|mm|m|m.{0,2}ned|mnd",
    r"day|dy|dd|d|dag",
    r"hour|hr|hh|h|time|kl",
    r"minutes?|minutt|min|mn|mi|mm",
    r"seconds?|sec|ss|sekund",
)
_TIME_NAMES = (
    r"(valid|obs|utc)?(date|dato|time|tid)(time|tid|stamp|stempel|spunkt)?(utc|gmt)?|t|fecha|"
    r"(time)?(epoch|unix|posix|secondssince)\w*"
)
_CLOCK_NAMES = r"(time|tid|hour|hr|hh|hhmm|kl|klokke(slett|n)?|clock)(utc|gmt)?"
_SERIAL_DAYS = (10_000, 80_000)  # 1927 to 2119.
# 1977 to 2031, which no date written as digits, from 1940 on, can be taken for.
_UNIX_SECONDS = (2.3e8, 1.94e9)
_LOCAL = r"(?i:lo[ck]al|norsk)|(?<![A-Z])(?:[A-Z]{1,2}[SD]T|LT)\b"  # EST and PST each name several zones.
_PACKED = (r"(cc|yy)yymm", r"ddhh(mm)?")
_DATE_IN_DIGITS = r"(19|20)\d\d(0[1-9]|1[012])[0-3]\d(\.\d+|(\d\d){0,3})"
_COMPASS = re.findall(r"\w+", "N NNE NE ENE E ESE SE SSE S SSW SW WSW W WNW NW NNW")


def open_table(table: DataTable, settings: HindcastSettings, progress: Progress = SILENT) -> SeaStateFile:
    columns = [table.column(name) for name in settings.time_columns] or find_time_columns(table)
    described = heading.descriptions_in(table.above)
    variables = [_variable(table, place) for place in range(table.width) if place not in columns]
    if "VCAR" in table.names:  # Canada's MEDS counts longitude westwards.
        variables = [_westwards(v) if v.name == "LONGITUDE" else v for v in variables]
    if {"Xp", "Yp"} <= set(table.names):
        variables.append(_swan_points(table))
    position, site = heading.position_in(table.above[:-1]), given_site(settings)

    def read_times() -> tuple[Times, list[Notice]]:
        time, notices = _times(table, columns, settings, progress)
        if position and site:
            north, east = np.array(position)[:, None]
            notices.append(nearest_with_waves(table.source.name, north, east, site, bool)[1])
        return time, notices

    return SeaStateFile(
        source=table.source,
        format="metocean-api CSV" if described else "a table",
        variables=[replace(variable, **described.get(variable.name, {})) for variable in variables],
        times=read_times,
        keys=_KEYS,
        time_names=[table.names[column] for column in columns],
        heading="\n".join(table.above[:-1]),
        position=lambda: position,
    )


def _variable(table: DataTable, place: int) -> Variable:
    def texts() -> NDArray[np.object_]:
        return np.array(table.texts(place), object)

    def read() -> Floats:
        if table.sample(place).upper() in _COMPASS:
            return _bearings(table, place)
        return table.numbers(place, missing=True)

    has_words = table.has_words(place)
    return Variable(
        table.names[place], read, table.units[place], number=place + 1, texts=texts if has_words else None
    )


def _westwards(longitude: Variable) -> Variable:
    return replace(longitude, read=lambda: -np.abs(longitude.values))


def _swan_points(table: DataTable) -> Variable:
    """Number the points of a SWAN table as they first appear, so that one can be chosen as a station."""

    def read() -> Floats:
        x, y = (table.numbers(table.column(name)) for name in ("Xp", "Yp"))
        _, first, code = np.unique(x + 1j * y, return_index=True, return_inverse=True)
        return first.argsort().argsort()[code] + 1.0

    return Variable("point", read)


def _bearings(table: DataTable, place: int) -> Floats:
    """Read points of the compass, such as SSW, as degrees."""
    cells, code = np.unique([cell.upper() for cell in table.texts(place)], return_inverse=True)
    for index, cell in enumerate(cells):
        if cell not in _COMPASS and kind(cell) == "text":
            raise table.error(
                f"{str(cell)[:30]!r} is not a point of the compass.", int((code == index).argmax())
            )
    return np.array([22.5 * _COMPASS.index(cell) if cell in _COMPASS else np.nan for cell in cells])[code]


def find_time_columns(table: DataTable) -> list[int]:
    """Year, month, day and so on; or a date and its clock time; or one column with both."""
    keys, parts = [key(name) for name in table.names], list[int]()
    packed = [i for pattern in _PACKED for i, name in enumerate(keys) if re.fullmatch(pattern, name)]
    if len(packed) == len(_PACKED):
        return packed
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
        return [0] if re.fullmatch(_DATE_IN_DIGITS, samples[0]) and not table.has_header else []
    clocks += [i for i, name in enumerate(keys) if re.fullmatch(_CLOCK_NAMES, name) and table.is_numeric(i)]
    has_clock = len(re.findall(r"\d+", samples[dates[0]])) > 3 or re.search(r":|\d{9}", samples[dates[0]])
    return dates[:1] + [i for i in clocks if i != dates[0] and not has_clock][:1]


def _times(
    table: DataTable, columns: Sequence[int], settings: HindcastSettings, progress: Progress
) -> tuple[Times, list[Notice]]:
    if not 0 < len(columns) <= len(_PARTS):
        raise table.error(
            "found no date and time. Choose their column (hindcast.time_columns), or those of the year, "
            "month, day and hour."
        )
    stamps = _stamps(table, columns, settings, progress)
    labels = [text for column in columns for text in (table.units[column], table.names[column].split()[-1])]
    above = table.above[:-1]
    zone = settings.time_zone or next(filter(times.is_zone, labels), None) or heading.zone_in(above)
    if not (zone or stamps.zoned):
        zone = _zone_in_column(table)
    time, notices = times.in_utc(stamps, zone, table.error)
    seems_local = re.search(_LOCAL, " ".join(labels)) or heading.speaks_of_a_zone(above)
    if seems_local and not (zone or stamps.zoned):
        notices.append(warning("The times seem to be local. Give their time zone (hindcast.time_zone)."))
    return time, [*table.notices, *notices]


def _zone_in_column(table: DataTable) -> str | None:
    """Find the time zone in a column of its own, which must have the same in every row."""
    column = next((place for place, name in enumerate(table.names) if heading.names_a_zone(name)), None)
    if column is None or not (said := list(dict.fromkeys(filter(None, table.texts(column))))):
        return None
    if len(said) > 1 or not (zone := heading.zone_in([f"{table.names[column]}: {said[0]}"])):
        raise table.error(
            f"{table.names[column]} has {listed(said)}, which is not one known time zone. Give the zone "
            "(hindcast.time_zone), such as +02:00 or Europe/Helsinki."
        )
    return zone


def _stamps(
    table: DataTable, columns: Sequence[int], settings: HindcastSettings, progress: Progress
) -> times.Stamps:
    if len(columns) == 2 and all(map(table.is_numeric, columns)):
        month, day = table.matrix(columns).T
        if 180_001 <= month.min() <= month.max() <= 225_012:  # As 199501 and 311800: CCYYMM and DDHHmm.
            day = day * (100 if day.max() < 10_000 else 1)
            parts = [month // 100, month % 100, day // 10_000, day // 100 % 100, day % 100]
            return times.from_parts(np.column_stack(parts), table.error)
    clock = (
        columns[-1] if len(columns) == 2 or (len(columns) > 3 and not table.is_numeric(columns[-1])) else None
    )
    date = [column for column in columns if column != clock or columns.count(column) > 1]
    if len(date) >= 3:
        stamps = times.from_parts(table.matrix(date), table.error)
    else:
        stamps = _dates(table, date[0], settings, progress)
    return stamps if clock is None else replace(stamps, time=stamps.time + _time_of_day(table, clock))


def _dates(table: DataTable, column: int, settings: HindcastSettings, progress: Progress) -> times.Stamps:
    if table.is_numeric(column):
        counts, label = table.numbers(column), f"{table.names[column]} {table.units[column]}"
        if since := re.search(r"\w+ since .+", label, re.IGNORECASE):
            return times.from_counts(counts, since[0], table.error)
        if _SERIAL_DAYS[0] < counts.min() <= counts.max() < _SERIAL_DAYS[1] and "jd" not in label.lower():
            stamps = times.from_counts(np.round(counts * 1440), "minutes since 1899-12-30", table.error)
            return replace(stamps, notices=[note("The times are taken as Excel's serial numbers of days.")])
        if 18e6 < counts.min() <= counts.max() < 23e6 and (counts % 1).any():  # As 20200131.180000.
            return times.from_texts([f"{count:.6f}".replace(".", "T") for count in counts], None, table.error)
        for name, size in (("seconds", 1), ("milliseconds", 1000)):
            if _counts_from_1970(counts / size, label, is_plain=size == 1):
                stamps = times.from_counts(counts / size, "seconds since 1970-01-01 00:00 UTC", table.error)
                return replace(stamps, notices=[note(f"The times are taken as {name} since 1970.")])
    return times.from_texts(table.texts(column), settings.date_order, table.error, progress)


def _counts_from_1970(seconds: Floats, label: str, is_plain: bool) -> bool:
    """Tell counted seconds from dates that are written as digits, such as 2401311800."""
    if re.search("unix|epoch|posix", label, re.IGNORECASE):
        return bool(seconds.max() < 1e10)
    if not _UNIX_SECONDS[0] < seconds.max() < _UNIX_SECONDS[1]:
        return False
    month, day, hour, minute = (seconds // size % 100 for size in (1e6, 1e4, 100, 1))
    as_digits = (month >= 1) & (month <= 12) & (day >= 1) & (day <= 31) & (hour < 24) & (minute < 60)
    return not (is_plain and as_digits.all())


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
