"""Linear interpolation between a database's headings, never beyond them."""

import numpy as np

from core.base.arrays import Flags, Floats
from core.base.errors import InputError
from core.base.results import Notice
from core.base.wording import listed

_ALWAYS_BRIDGED = 45.0
_NEVER_BRIDGED = 90.0
_COARSE = 30.0
_ROUNDING = 1e-3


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
            f"{wanted[outside][0] - _ROUNDING:.0f}°. Turn on mirroring if the platform is symmetric about "
            "y = 0, or import more headings."
        )
    weights = np.zeros((len(wanted), len(headings)))
    rows = np.arange(len(wanted))
    weights[rows, before] = 1 - share
    weights[rows, (before + 1) % len(headings)] += share
    return weights


def coverage_warnings(headings: Floats) -> list[Notice]:
    width = _widths(headings)
    if _bridged(width).all():
        return []
    start = headings[width.argmax()]
    return [
        Notice(
            f"There is no heading between {start:g}° and {start + width.max():g}°, so waves from that side "
            "cannot be analysed. Turn on mirroring if the platform is symmetric about y = 0."
        )
    ]


def spacing_warnings(headings: Floats) -> list[Notice]:
    width = _widths(headings)
    widest = width[_bridged(width)].max(initial=0)
    if widest <= _COARSE + _ROUNDING:
        return []
    return [
        Notice(
            f"The transfer functions' headings are up to {widest:g}° apart. Interpolation between them may "
            "miss the worst heading."
        )
    ]


def _widths(headings: Floats) -> Floats:
    """The angle from each heading to the next, round the circle."""
    return np.diff(headings, append=headings[0] + 360)


def _bridged(width: Floats) -> Flags:
    """Which intervals lie within the database: a wide one is a hole, unless the whole grid is that coarse."""
    return width <= np.clip(np.median(width), _ALWAYS_BRIDGED, _NEVER_BRIDGED) + _ROUNDING
