"""Linear interpolation between a database's headings, never beyond them."""

import numpy as np

from core.base.arrays import Flags, Floats
from core.base.errors import InputError
from core.base.results import Notice, warning
from core.base.wording import listed

_ALWAYS_BRIDGED = 45.0
_NEVER_BRIDGED = 90.0
_COARSE = 30.0
_ROUNDING = 1e-3
_SPREAD_STEP = 0.5


def heading_weights(headings: Floats, wanted: Floats) -> Floats:
    """The weight of each of the database's `headings` in each `wanted` one, as (wanted, heading)."""
    width = _widths(headings)
    wanted = (wanted + _ROUNDING) % 360
    before = (np.searchsorted(headings, wanted, side="right") - 1) % len(headings)
    beyond = (wanted - headings[before]) % 360 - _ROUNDING
    share = np.where(beyond > _ROUNDING, beyond / width[before], 0.0)
    outside = (share > 0) & ~_bridged(width)[before]
    if outside.any():
        first = before[outside][0]
        raise InputError(
            f"The transfer functions' headings ({listed(headings, 14)}°) do not cover the weather: there is "
            f"none between {headings[first]:g}° and {headings[first] + width[first]:g}°, and waves travel at "
            f"{wanted[outside][0] - _ROUNDING:.0f}°. {_advice(headings, wanted[outside][0] - _ROUNDING)}"
        )
    weights = np.zeros((len(wanted), len(headings)))
    rows = np.arange(len(wanted))
    weights[rows, before] = 1 - share
    weights[rows, (before + 1) % len(headings)] += share
    return weights


def spread_weights(headings: Floats, mean: Floats, exponent: float) -> Floats:
    """`heading_weights` for waves that are spread as cosⁿ over ±90° about each `mean` heading."""
    if exponent == 0:
        return heading_weights(headings, mean)
    circle = np.arange(0, 360, _SPREAD_STEP)
    place = mean % 360 / _SPREAD_STEP
    neighbours = np.array([np.floor(place), np.ceil(place)], dtype=int) % len(circle)
    centres, row = np.unique(neighbours, return_inverse=True)
    cosine = np.cos(np.radians(circle - circle[centres, None]))
    spread = np.where(cosine > 1e-9, np.abs(cosine) ** exponent, 0)
    reached = spread.any(axis=0)
    table = (spread / spread.sum(axis=1, keepdims=True))[:, reached] @ heading_weights(
        headings, circle[reached]
    )
    before, after = table[row.reshape(neighbours.shape)]
    return before + (place % 1)[:, None] * (after - before)


def coverage_warnings(headings: Floats) -> list[Notice]:
    width = _widths(headings)
    if _bridged(width).all():
        return []
    start = headings[width.argmax()]
    return [
        warning(
            f"There is no heading between {start:g}° and {start + width.max():g}°, so waves from that side "
            f"cannot be analysed. {_advice(headings, start + width.max() / 2)}"
        )
    ]


def radian_warnings(headings: Floats) -> list[Notice]:
    if not _seem_radians(headings):
        return []
    return [
        warning(
            f"The headings ({listed(headings.round(3))}) all lie within 2π of zero, so they seem to be in "
            "radians. Upwell takes them as degrees: convert them, and import again."
        )
    ]


def spacing_warnings(headings: Floats) -> list[Notice]:
    width = _widths(headings)
    widest = width[_bridged(width)].max(initial=0)
    if widest <= _COARSE + _ROUNDING:
        return []
    return [
        warning(
            f"The transfer functions' headings are up to {widest:g}° apart. Interpolation between them may "
            "miss the worst heading."
        )
    ]


def _seem_radians(headings: Floats) -> bool:
    signed = (headings + 180) % 360 - 180
    return bool(
        np.abs(signed).max() < 2 * np.pi + 0.02 and (np.abs(signed * 2 - np.round(signed * 2)) > 0.01).any()
    )


def _advice(headings: Floats, lacking: float) -> str:
    """Say how to get a heading that is lacking. Mirroring is advised only where it would supply it."""
    if _seem_radians(headings):
        return "The headings seem to be in radians: convert them to degrees, and import again."
    both = np.unique(np.r_[headings, -headings].round(2) % 360)
    before = (np.searchsorted(both, lacking % 360 + _ROUNDING, side="right") - 1) % len(both)
    helps = _bridged(_widths(both))[before] or abs(both[before] - lacking % 360) <= _ROUNDING
    if helps and len(both) > len(headings):
        return "Turn on mirroring if the platform is symmetric about y = 0, or import more headings."
    return "Mirroring cannot fill that: import transfer functions with more headings."


def _widths(headings: Floats) -> Floats:
    """The angle from each heading to the next, round the circle."""
    return np.diff(headings, append=headings[0] + 360)


def _bridged(width: Floats) -> Flags:
    """Which intervals lie within the database: a wide one is a hole, unless the whole grid is that coarse."""
    return width <= np.clip(np.median(width), _ALWAYS_BRIDGED, _NEVER_BRIDGED) + _ROUNDING
