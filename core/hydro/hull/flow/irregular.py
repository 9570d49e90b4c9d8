"""Removing irregular frequencies, at which the water that the hull displaces could resonate.

There the equations on the hull alone have no single solution. Green's theorem also says that the flow is zero
inside the hull, and asking for that at points of the inner waterplane leaves only the true one.
"""

import numpy as np

from core.base.arrays import Floats
from core.base.constants import GRAVITY
from core.hydro.hull import waterline
from core.hydro.hull.flow.symmetry import Symmetry

_ONSET = (0.45, 0.8)  # Of the first irregular ω²: the points' weight grows from nothing to all between these.
# Against the hull's own equations. With more, the points would also damp true resonances, as of a moonpool.
_WEIGHT = 0.03
_POINTS_PER_WAVE = 5
_FEWEST, _MOST = 24, 400  # In one of the symmetric parts.
_CLEARANCE = 0.3  # Of the greatest distance from the waterline, within each column.


class InnerPoints:
    """Scattered `places` (point, xyz) on the waterplane inside one symmetric part of a hull.

    They are close enough for waves of the `highest` frequency, and lie on no grid, which nodal lines could follow.
    """

    def __init__(self, symmetry: Symmetry, highest: float) -> None:
        lines = waterline.waterlines(symmetry.whole)
        columns = tuple(line for line in lines if waterline.enclosed_area(line) > 0)
        self._first = np.inf
        if columns:
            self._first = 2 * np.pi / waterline.irregular_period(columns, symmetry.part.draught)
        self.places, self._area = np.empty((0, 3)), np.empty(0)
        if not self._share(highest):
            return
        spacing = 2 * np.pi * GRAVITY / highest**2 / _POINTS_PER_WAVE
        for column in columns:
            area = waterline.enclosed_area(column)
            count = int(np.clip(area / spacing**2, _FEWEST, _MOST * len(symmetry.mirrors) / len(columns)))
            places = _scattered(column, lines, count)
            ours = places[(places[:, (symmetry.mirrors < 0).any(axis=0)] > 0).all(axis=1)]
            self.places = np.vstack([self.places, ours])
            self._area = np.r_[self._area, np.full(len(ours), area / max(len(places), 1))]

    def weights(self, frequency: float) -> Floats:
        """Give the area [m²] that each point stands for, faded out smoothly where no irregular frequency is near."""
        return _WEIGHT * self._area * self._share(frequency)

    def _share(self, frequency: float) -> float:
        return float(np.sin(np.interp((frequency / self._first) ** 2, _ONSET, (0, np.pi / 2))) ** 2)


def _scattered(column: Floats, lines: tuple[Floats, ...], count: int) -> Floats:
    """Spread at most `count` points evenly over a column, by the additive sequence of the plastic number."""
    shares = (0.5 + np.arange(30 * count)[:, None] * [0.7548776662, 0.5698402910]) % 1
    x, y = (column.min(axis=0) + shares * np.ptp(column, axis=0)).T
    inside = waterline.distance_into_hull(
        x, y, (column, *(h for h in lines if waterline.enclosed_area(h) < 0))
    )
    return np.column_stack([x, y, 0 * x])[inside > _CLEARANCE * max(inside.max(), 0)][:count]
