"""Units as files write them: kN, N.m, m/s², deg/s, kN/m^2."""

import math
import re
from dataclasses import dataclass

from core.base.constants import GRAVITY

Dimension = tuple[int, int, int, int]
"""The powers of mass, length, time and angle."""

_BASES: dict[Dimension, dict[str, float]] = {
    (0, 0, 0, 0): {"-": 1, "1": 1, "%": 0.01},
    (1, 0, 0, 0): {"kg": 1, "tonne": 1e3, "t": 1e3},
    (0, 1, 0, 0): {"m": 1, "metre": 1, "meter": 1, "cm": 0.01, "mm": 1e-3, "ft": 0.3048, "in": 0.0254},
    (0, 0, 1, 0): {"s": 1, "sec": 1, "second": 1, "ms": 1e-3, "µs": 1e-6, "us": 1e-6, "min": 60, "h": 3600},
    (0, 0, -1, 0): {"Hz": 1},
    (0, 0, 0, 1): {"rad": 1, "radian": 1} | dict.fromkeys(("deg", "degree", "°"), math.pi / 180),
    (0, 1, -2, 0): {"g": GRAVITY},
    (1, 1, -2, 0): {"N": 1, "kN": 1e3, "MN": 1e6, "mN": 1e-3, "kgf": GRAVITY, "lbf": 4.4482216152605},
    (1, 2, -2, 0): {"Nm": 1, "kNm": 1e3, "MNm": 1e6},
    (1, -1, -2, 0): {
        "Pa": 1,
        "hPa": 100,
        "kPa": 1e3,
        "MPa": 1e6,
        "bar": 1e5,
        "mbar": 100,
        "psi": 6894.757293,
    },
}
_SYMBOLS = {symbol: (size, powers) for powers, sizes in _BASES.items() for symbol, size in sizes.items()}
# Capitals are forgiven, but for the prefixes milli and mega.
_ANY_CASE = {symbol.lower(): symbol for symbol in _SYMBOLS if symbol[:2].lower() not in ("mn", "mp")}
_PLAIN = str.maketrans("²³⁴⁻¹−\N{GREEK SMALL LETTER MU}º", "234-1-µ°")
_FACTOR = re.compile(r"([^\d^-]+|-|1)\^?(-?\d)?")


@dataclass(frozen=True)
class PhysicalUnit:
    """A unit: its size in SI, and what it measures."""

    size: float
    dimension: Dimension

    def froude_factor(self, scale: float, density_ratio: float = 1.0) -> float:
        """Full scale over model scale, for a model at 1:`scale` and full-scale over basin water density."""
        mass, length, time, _ = self.dimension
        return density_ratio**mass * scale ** (3 * mass + length + time / 2)


def parse_unit(text: str) -> PhysicalUnit | None:
    """Understand a unit's symbol. One that is empty or not known, such as volts, gives None."""
    size, dimension = 1.0, (0, 0, 0, 0)
    for place, part in enumerate(text.translate(_PLAIN).replace("**", "^").split("/")):
        for factor in re.split(r"[.*·\s]+", part.strip().rstrip(".")):
            if not (match := _FACTOR.fullmatch(factor)) or not (symbol := _symbol(match[1])):
                return None
            power = int(match[2] or 1) * (-1 if place else 1)
            one, (mass, length, time, angle) = _SYMBOLS[symbol]
            size *= one**power
            dimension = (
                dimension[0] + power * mass,
                dimension[1] + power * length,
                dimension[2] + power * time,
                dimension[3] + power * angle,
            )
    return PhysicalUnit(size, dimension)


def conversion(unit: str, wanted: str) -> float | None:
    """What turns values in `unit` into `wanted`. None unless both are known and measure the same."""
    have, want = parse_unit(unit), parse_unit(wanted)
    return have.size / want.size if have and want and have.dimension == want.dimension else None


def _symbol(word: str) -> str | None:
    if word in _SYMBOLS:
        return word
    return _ANY_CASE.get(word.lower()) or (
        _ANY_CASE.get(word.lower().removesuffix("s")) if word[3:] else None
    )
