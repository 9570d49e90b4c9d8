"""Dates and times in their usual spellings, as UTC."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from core.base.arrays import Flags, Floats, Times, blocks
from core.base.errors import InputError
from core.base.progress import SILENT, Progress
from core.base.results import Notice, note
from core.base.wording import written

Fail = Callable[[str, int | None], InputError]
"""Makes the error for a problem, and the row that has it."""

_SECOND = np.timedelta64(1, "s")
_FIRST_YEAR, _LAST_YEAR = 1800, 2250
_CENTURY_BREAK = 40  # The longest reanalyses begin in 1940.
_MONTHS = ("jan", "feb", "mar", "apr", "ma[yi]", "jun", "jul", "aug", "sep", "o[ck]t", "nov", "de[cs]")
_ORDERS = {"year_first": [0, 1, 2], "day_first": [2, 1, 0], "month_first": [2, 0, 1]}
_ZONES = {
    "": 0,
    "z": 0,
    "utc": 0,
    "gmt": 0,
    "cet": 1,
    "cest": 2,
    "eet": 2,
    "eest": 3,
    "awst": 8,
    "aest": 10,
    "nzst": 12,
}
_STEPS = {"d": 86400, "h": 3600, "m": 60, "s": 1}

# These match a cell's shape, in which every digit is 0.
_CLOCK = (
    r"(?:(?:[-t_, ]+(?:kl\.? )?|(?<=0{8}))(?P<hour>00?)(?:[-:.h]?(?P<minute>00)(?:[-:.]?(?P<second>00?)"
    r"(?:[.,](?P<tenth>0)0*)?)?)?)? ?(?P<half>[ap]m)? ?(?P<zone>z|utc|gmt|cest|cet)? ?"
    r"(?:(?P<sign>[-+])(?P<zone_hour>00?)(?::?(?P<zone_minute>00))?)?"
)
_DATES = (
    r"(?P<a>0{4}|00?)(?P<mark>[-./ ]) ?(?:(?P<b>00?)|(?P<month>[a-z]{3,9}))[-./ ]+(?P<c>0{4}|00?)",
    r"(?P<month>[a-z]{3,9})\.? (?P<a>00?),? (?P<c>0{4})",
    r"(?P<a>0{4})(?P<b>00)(?P<c>00)",
)
_FIELDS = ("a", "b", "c", "hour", "minute", "second", "tenth", "zone_hour", "zone_minute")
_ZEROED = bytes.maketrans(b"123456789", b"0" * 9)
_LONGEST = 48


@dataclass(frozen=True, eq=False)
class Stamps:
    """Times as read. Those that named their own zone are UTC already."""

    time: Times
    zoned: bool = False
    notices: Sequence[Notice] = ()


def from_parts(parts: Floats, fail: Fail) -> Stamps:
    """From rows of year, month, day and, if they are there, hour, minute and second."""
    clock = np.zeros((len(parts), 3))
    clock[:, : parts.shape[1] - 3] = parts[:, 3:]
    time, valid = _assembled(parts[:, :3], clock)
    if not valid.all():
        found = " ".join(f"{part:g}" for part in parts[valid.argmin()])
        raise fail(f"'{found}' is not a year, month, day and time.", int(valid.argmin()))
    return Stamps(time, notices=_century_note(parts[:, 0]))


def from_texts(cells: Sequence[str], order: str | None, fail: Fail, progress: Progress = SILENT) -> Stamps:
    """`order` is day_first, month_first or year_first; it is needed only where the dates leave it open."""
    fields = np.zeros((len(cells), len(_FIELDS)))
    orders, zoned = set(_ORDERS), set[bool]()
    for block in progress.each(blocks(len(cells), 50_000)):
        for rows, digits, shape in _by_shape(cells[block]):
            rows += block.start
            if not (found := _matched(shape)):
                raise fail(f"{cells[rows[0]][:40]!r} is not a date and time.", int(rows[0]))
            fields[rows] = _fields(found, digits)
            orders &= _possible_orders(found)
            zoned.add(bool(found["zone"] or found["sign"]))
    if len(zoned) > 1 or not orders:
        raise fail("the times are written in several ways. Write them all alike.", None)

    clock = np.column_stack([fields[:, 3], fields[:, 4], fields[:, 5] + fields[:, 6] / 10])
    tried = [order] if order in orders else [name for name in _ORDERS if name in orders]
    readings = {name: _assembled(fields[:, _ORDERS[name]], clock) for name in tried}
    progress.update(1)
    sound = [name for name, (_, valid) in readings.items() if valid.all()]
    if not sound:
        row = int(max((valid for _, valid in readings.values()), key=np.count_nonzero).argmin())
        if other := next((name for name, (_, valid) in readings.items() if valid[row]), None):
            unlike = cells[int(readings[other][1].argmin())]
            raise fail(
                f"{cells[row]!r} has the {other.replace('_', ' ')}, but {unlike!r} cannot have. Write all the "
                "dates alike.",
                row,
            )
        raise fail(f"{cells[row]!r} is not a date and time that exists.", row)
    time = readings[sound[0]][0]
    for other in sound[1:]:
        if (differ := readings[other][0] != time).any():
            row, choices = int(differ.argmax()), " or ".join(sound)
            raise fail(
                f"the order of day, month and year in {cells[row]!r} is ambiguous. Choose the order of the "
                f"dates (hindcast.date_order): {choices}.",
                row,
            )
    notices = _century_note(fields[:, _ORDERS[sound[0]][0]])
    if sound[0] != "year_first":
        notices.append(note(f"The dates are read with the {sound[0].replace('_', ' ')}."))
    return Stamps(
        time - (3600 * fields[:, 7] + 60 * fields[:, 8]).astype(int) * _SECOND, True in zoned, notices
    )


def from_counts(counts: Floats, unit: str, fail: Fail) -> Stamps:
    """From numbers with a unit such as "hours since 1900-01-01", as in the CF conventions."""
    found = re.fullmatch(r"(days?|hours?|minutes?|seconds?|[dhs]) since (.+)", unit.strip(), re.IGNORECASE)
    if not found:
        raise fail(f"the unit of time is {unit!r}, where one like 'hours since 1900-01-01' belongs.", None)
    origin = from_texts([re.sub(r":0\.0$", ":00", found[2])], "year_first", lambda text, _: fail(text, None))
    with np.errstate(over="ignore"):
        seconds = counts * _STEPS[found[1][0].lower()] + origin.time[0].astype(int)
    first, last = (np.datetime64(str(year), "s").astype(int) for year in (_FIRST_YEAR, _LAST_YEAR))
    if not (valid := (seconds >= first) & (seconds < last)).all():
        raise fail(f"{counts[valid.argmin()]:g} {unit} is not a possible time.", int(valid.argmin()))
    return Stamps(np.round(seconds).astype(np.int64).astype("datetime64[s]"), origin.zoned)


def is_zone(text: str) -> bool:
    return bool(text) and _offset(text) is not None


def in_utc(stamps: Stamps, zone: str | None, fail: Fail) -> tuple[Times, list[Notice]]:
    """`zone` is an offset such as +01:00, or a name such as CET (fixed) or Europe/Oslo (with summer time)."""
    import pandas as pd

    if stamps.zoned:
        return stamps.time, [*stamps.notices, note("The times name their zone, and are converted to UTC.")]
    if not zone:
        return stamps.time, [*stamps.notices, note("The times are taken as UTC.")]
    notices = [*stamps.notices, note(f"The times are taken as {zone}, and given in UTC.")]
    if (offset := _offset(zone)) is not None:
        return stamps.time - offset * _SECOND, notices
    local = pd.DatetimeIndex(stamps.time)
    # The hour that comes twice in autumn is summer time the first time round.
    summer = ~local.duplicated(keep="first" if local[0] <= local[-1] else "last")
    try:
        time = local.tz_localize(zone, ambiguous=summer, nonexistent="NaT").tz_convert(None).to_numpy()
    except (KeyError, ValueError, OSError):
        raise InputError(f"{zone!r} is not a time zone. Write it like +01:00 or Europe/Oslo.") from None
    if (skipped := np.isnat(time)).any():
        row = int(skipped.argmax())
        raise fail(
            f"{written(stamps.time[row])} does not exist in {zone}, whose clocks were put forward then. If "
            "the file has no summer time, give its zone as an offset such as +01:00.",
            row,
        )
    return time.astype("datetime64[s]"), notices


def _offset(zone: str) -> int | None:
    """Give a time zone's offset, in seconds east of Greenwich."""
    found = re.fullmatch(r"([a-z]*) ?(?:([-+])(\d\d?)(?::?(\d\d))?)?", zone.strip().lower())
    if not found or found[1] not in _ZONES or int(found[3] or 0) > 14:
        return None
    shift = 3600 * int(found[3] or 0) + 60 * int(found[4] or 0)
    return 3600 * _ZONES[found[1]] + (-shift if found[2] == "-" else shift)


def _by_shape(cells: Sequence[str]) -> list[tuple[np.ndarray, np.ndarray, str]]:
    """A column has few shapes, so each is parsed once: its rows, their characters as digits, and itself."""
    import pandas as pd

    text = np.array([cell.encode("ascii", "replace") for cell in cells], dtype=f"S{_LONGEST}")
    shapes = np.frombuffer(text.tobytes().lower().translate(_ZEROED), text.dtype)
    code, distinct = pd.factorize(shapes.astype(object))
    digits = text.view(np.uint8).reshape(len(text), _LONGEST) - np.uint8(ord("0"))
    groups = np.split(np.argsort(code, kind="stable"), np.cumsum(np.bincount(code))[:-1])
    return [(rows, digits[rows], shape.decode()) for rows, shape in zip(groups, distinct, strict=True)]


def _matched(shape: str) -> re.Match[str] | None:
    matches = (re.fullmatch(date + _CLOCK, shape) for date in _DATES)
    return next((found for found in matches if found), None)


def _fields(found: re.Match[str], digits: np.ndarray) -> Floats:
    named = found.groupdict()
    fields = np.zeros((len(digits), len(_FIELDS)))
    for place, name in enumerate(_FIELDS):
        if named.get(name):
            fields[:, place] = digits[:, slice(*found.span(name))] @ 10 ** np.arange(len(named[name]))[::-1]
    if month := named.get("month"):
        fields[:, 1] = next((number for number, m in enumerate(_MONTHS, 1) if re.match(m, month)), 0)
    if named["half"]:
        fields[:, 3] = fields[:, 3] % 12 + 12 * (named["half"] == "pm")
    fields[:, 7:] *= -1 if named["sign"] == "-" else 1
    fields[:, 7] += _ZONES[named["zone"] or ""]
    return fields


def _possible_orders(found: re.Match[str]) -> set[str]:
    named = found.groupdict()
    if len(named["a"]) == 4:
        return {"year_first"}
    if named.get("month") or named.get("mark") == ".":
        return {"day_first"}
    year_may_lead = len(named["c"]) < 4 and len(named["a"]) == 2
    return {"day_first", "month_first"} | ({"year_first"} if year_may_lead else set())


def _assembled(date: Floats, clock: Floats) -> tuple[Times, Flags]:
    """The times of rows of (year, month, day) and (hour, minute, second), and which of them exist."""
    year = date[:, 0]
    century = np.select([year < 0, year < _CENTURY_BREAK, year < 100], [0, 2000, 1900], 0)
    date = np.column_stack([year + century, date[:, 1:]])
    valid = ((date >= [_FIRST_YEAR, 1, 1]) & (date <= [_LAST_YEAR, 12, 31]) & (date % 1 == 0)).all(axis=1)
    valid &= ((clock >= 0) & (clock <= [24, 59, 60])).all(axis=1)
    year, month, day = np.where(valid[:, None], date, 1).astype(int).T
    months = ((year - 1970) * 12 + month - 1).astype("datetime64[M]")
    days = months.astype("datetime64[D]") + (day - 1).astype("timedelta64[D]")
    seconds = np.round(np.where(valid[:, None], clock, 0) @ [3600, 60, 1]).astype(int)
    return days + seconds * _SECOND, valid & (days.astype("datetime64[M]") == months)


def _century_note(years: Floats) -> list[Notice]:
    span = f"{1900 + _CENTURY_BREAK} to {1999 + _CENTURY_BREAK}"
    return [note(f"Years of two digits are taken as {span}.")] if (years < 100).any() else []
