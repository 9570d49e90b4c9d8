"""What the lines above a table say of its time zone, its position and its columns."""

import re
from collections.abc import Sequence
from itertools import takewhile
from typing import Any

from core.readers.sea_states.places import place_name
from core.readers.sea_states.record import Position
from core.readers.tables import times
from core.readers.tables.cells import key, to_number

_OFFSETS = (
    r"(utc|gmt)offset(seconds|minutes|hours)?|(timezone)?offset(from)?(utc|gmt)(seconds|minutes|hours)?"
)
_ZONES = r"time?zone(name)?|tz(name|info)|tidssone"
_SECONDS = {"seconds": 1, "minutes": 60}
_ZONE_IN_WORDS = r"(?<![a-z])(?:utc|gmt) ?[-+] ?\d\d?(?::?\d\d)?(?![\d.])"


def facts_in(lines: Sequence[str]) -> dict[str, str]:
    """Gather what is given as "name: value" or "name,value", or as a row of names over rows of values.

    The names come back in lower case, without blanks or punctuation. What differs between the rows is left out.
    """
    facts: dict[str, str] = {}
    rows = [[cell.strip(' "') for cell in re.split(r"[,;\t]", line.strip('#%!/ \t,;"'))] for line in lines]
    for place, names in enumerate(rows):
        if len(names) > 2 and _are_names(names):
            facts |= _shared_values(names, rows[place + 1 :])
    for row in rows:
        if len(row) == 2 and not re.search("[:=]", row[0].rstrip(":= ")):
            facts.setdefault(key(row[0]), row[1])
        for cell in row:
            if found := re.fullmatch(r"([^:=]+?) *[:=] *(.+)", cell):
                facts.setdefault(key(found[1]), found[2])
    return facts


def _are_names(cells: Sequence[str]) -> bool:
    return not any(re.search(r"[:=]|^[-+\d.]+$", cell) for cell in cells)


def _shared_values(names: Sequence[str], below: Sequence[Sequence[str]]) -> dict[str, str]:
    further = takewhile(lambda row: not _are_names(row), below[1:])
    rows = takewhile(lambda row: len(row) == len(names), [*below[:1], *further])
    columns = zip(names, zip(*rows, strict=True), strict=False)
    return {key(name): values[0] for name, values in columns if len(set(values)) == 1}


def zone_in(lines: Sequence[str]) -> str | None:
    """Find the time zone. An offset counts before a zone's name, since the times then keep to it all year."""
    facts = facts_in(lines)
    for name, text in facts.items():
        if names_a_zone(name) and (number := to_number(text)) is not None:
            size = next((size for unit, size in _SECONDS.items() if unit in name), 3600)
            if abs(minutes := number * size / 60) <= 14 * 60:
                return (
                    f"{'-' if minutes < 0 else '+'}{int(abs(minutes) // 60):02}:{round(abs(minutes) % 60):02}"
                )
    for name, text in facts.items():
        is_named = re.fullmatch(
            r"(Africa|America|Asia|Atlantic|Australia|Europe|Indian|Pacific)/[\w/]+", text
        )
        if names_a_zone(name) and (times.is_zone(text) or is_named):
            return text
    said = {found.replace(" ", "") for found in re.findall(_ZONE_IN_WORDS, "\n".join(lines), re.IGNORECASE)}
    return said.pop() if len(said) == 1 and times.is_zone(*said) else None


def names_a_zone(name: str) -> bool:
    """Tell whether a column of this name gives the time zone."""
    return bool(re.fullmatch(f"{_OFFSETS}|{_ZONES}", key(name)))


def speaks_of_a_zone(lines: Sequence[str]) -> bool:
    """Tell whether the lines have something to say of the time zone, other than that it is UTC."""
    speaking = (
        line for line in lines if re.search(r"time.?zone|local (\w+ )?time|lokal tid", line, re.IGNORECASE)
    )
    return any(not re.search(r"(utc|gmt)(?! ?[-+_]| ?offset)", line, re.IGNORECASE) for line in speaking)


def position_in(lines: Sequence[str]) -> Position | None:
    given = {place_name(name): _degrees(text) for name, text in facts_in(lines).items()}
    north, east = given.get("latitude"), given.get("longitude")
    return (north, east) if north is not None and east is not None and abs(north) <= 90 else None


def _degrees(text: str) -> float | None:
    """Read a latitude or longitude such as -124.13 or 124.13 W."""
    if not (found := re.fullmatch(r"([\d.]+) ?°? ?([NSEW])", text)):
        return to_number(text)
    return to_number("-" * (found[2] in "SW") + found[1])


def descriptions_in(lines: Sequence[str]) -> dict[str, dict[str, Any]]:
    """Read what metocean-api says of each column, in lines of #name;standard_name;long_name;units."""
    rows = [line.strip('",\t ')[1:].split(";") for line in lines if line.lstrip('"').startswith("#")]
    if not any(len(row) > 3 for row in rows):  # Older files part these lines with commas.
        rows = [";".join(row).split(",") for row in rows]
    if not any(row[1:2] == ["standard_name"] for row in rows):
        return {}
    fields = ("standard_name", "long_name", "unit")
    return {
        row[0].strip(): dict(zip(fields, map(str.strip, row[1:]), strict=False))
        for row in rows
        if len(row) >= 4
    }
