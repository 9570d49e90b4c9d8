"""The units in which weather files give heights, periods, directions and speeds."""

import re
from functools import lru_cache

import numpy as np

from core.base.arrays import Floats
from core.readers.tables.cells import key

# For each quantity, its units with their spellings and their size in SI or degrees. The usual one is first.
_SPEEDS: dict[str, tuple[str, float]] = {
    "m/s": ("ms1?|mps|msec1?|met(er|re)s?(per)?sec(ond)?1?", 1),
    "cm/s": ("cms1?", 0.01),
    "knots": ("kn|kts?|knots?|knop", 1852 / 3600),
    "km/h": ("km[ht]r?1?|kph", 1 / 3.6),
    "mph": ("mph", 0.44704),
}
_UNITS: dict[str, dict[str, tuple[str, float]]] = {
    "hs": {
        "m": ("m|met(er|re)s?", 1),
        "dm": ("dm", 0.1),
        "cm": ("cm|centimet(er|re)s?", 0.01),
        "mm": ("mm", 0.001),
        "ft": ("ft|f[eo][eo]t", 0.3048),
        "m²": ("m2", 1),
    },
    "period": {"s": ("s|se[ck](ond|und)?(s|er)?", 1), "Hz": ("hz|hertz|s1|1s", 1), "rad/s": ("rads1", 1)},
    "direction": {
        "deg": ("(deg|grad|coming|going|from|to|fra|mot|true|0n90e|n$|t$|o$).*", 1),
        "rad": ("rad(ians?)?", 180 / np.pi),
    },
    "speed": _SPEEDS,
    "east": _SPEEDS,
    "north": _SPEEDS,
}
_FOREIGN = "(deg(rees?)?)?(c|celsius|f|k|kelvin)|[hk]?pa|mbar|percent|kgm.*|k?wm.*|m2s.*|mm(h|hr|day)1?"
_SUFFIX = r"(?:[\W_]+|(?<=height))(m|cm|ft|s|sec|hz|deg|degrees?|grader|m[/_]?s|mps|knots|kts?|met(?:er|re)s|seconds)$"
_NO_UNIT = r"(?<![a-z\d])\d\d+[\W_]+m$|(?-i:, S)$"  # A height above the sea, and MIKE's mark for swell.


def split_unit(name: str) -> tuple[str, str]:
    """Split the unit from names such as "hs_m" and "Hs, cm", but not from "wind at 10 m"."""
    found = not re.search(_NO_UNIT, name, re.IGNORECASE) and re.search(_SUFFIX, name, re.IGNORECASE)
    return (name[: found.start()], found[1]) if found else (name, "")


def usual_unit(quantity: str) -> str:
    return next(iter(_UNITS[quantity]))


@lru_cache(maxsize=2000)
def unit_of(quantity: str, written: str) -> str:
    """Name the unit that is written, if it is one of the quantity's."""
    if _is_foreign(written):
        return ""
    if quantity == "direction" and written.strip() in ("°", "º"):
        return "deg"
    if quantity == "period" and re.fullmatch(r"rad ?/ ?s(ec)?", written.lower()):
        return "rad/s"
    return next(
        (unit for unit, (form, _) in _UNITS[quantity].items() if re.fullmatch(form, key(written))), ""
    )


def is_unit(written: str) -> bool:
    """Tell whether it is known as a unit of anything."""
    return _is_foreign(written) or any(unit_of(quantity, written) for quantity in _UNITS)


def size_of(quantity: str, unit: str) -> float:
    return _UNITS[quantity][unit][1]


def converted(values: Floats, quantity: str, unit: str) -> Floats:
    """Bring values to metres, seconds or degrees. A frequency gives its period, and a variance its Hs."""
    with np.errstate(all="ignore"):
        if unit in ("Hz", "rad/s"):
            return np.where(values == 0, np.nan, (1 if unit == "Hz" else 2 * np.pi) / values)
        if unit == "m²":
            return np.where(values < 0, values, 4 * np.sqrt(values))
    return (
        values if size_of(quantity, unit) == 1 else np.clip(values, -1e300, 1e300) * size_of(quantity, unit)
    )


def _is_foreign(written: str) -> bool:
    return written.strip() == "%" or bool(re.fullmatch(_FOREIGN, key(written)))
