"""A stand-in for the elevations when a file has motions only: the incident wave, as if there were no hull."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from core.base.errors import InputError
from core.base.results import warning
from core.base.wording import grouped
from core.hydro.axes import incident_wave
from core.hydro.database import DeckPoints, RaoDatabase

_MOST_POINTS = 10_000
_WARNING = warning(
    "No diffraction: the wave under the deck is taken as undisturbed. The hull raises the real wave, above "
    "all near the columns, so the air gap comes out too large. Use this for screening only."
)


def with_undisturbed_wave(database: RaoDatabase, extent: Sequence[float], spacing: float) -> RaoDatabase:
    """On a grid over `extent`, (least x, most x, least y, most y), at most `spacing` apart; all in m."""
    aft, fore, starboard, port = extent
    if aft >= fore or starboard >= port:
        raise InputError("The deck's extent must go from a lower x to a higher, and the same for y.")
    along, across = (np.ceil(size / spacing - 1e-9) + 1 for size in (fore - aft, port - starboard))
    if along * across > _MOST_POINTS:
        raise InputError(f"The deck grid has more than {grouped(_MOST_POINTS)} points. Raise its spacing.")
    grid = np.meshgrid(np.linspace(aft, fore, int(along)), np.linspace(starboard, port, int(across)))
    x, y = grid[0].ravel(), grid[1].ravel()
    return replace(
        database,
        points=DeckPoints(np.arange(1, len(x) + 1), x, y),
        elevation=incident_wave(database, x, y),
        diffraction=False,
        outline=np.array([[aft, starboard], [fore, starboard], [fore, port], [aft, port]]),
        notices=(*database.notices, _WARNING),
    )
