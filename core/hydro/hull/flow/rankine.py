"""The part of the Green function that is the same at every frequency: 1/r, integrated over flat panels."""

import numpy as np

from core.base.arrays import Floats
from core.hydro.hull.panels import Panels

_NEAR = 4.0  # Diagonals. From farther away, a panel is taken as a point.
_IN_PLANE = 1e-7  # Of the diagonal.


class RankineIntegrals:
    """Integrates over `panels`, of which the warped ones are made flat."""

    def __init__(self, panels: Panels) -> None:
        self._panels = panels
        spokes = panels.corners - panels.centre[:, None]
        spokes -= np.einsum("pcx,px->pc", spokes, panels.normal)[..., None] * panels.normal[:, None]
        along = spokes[:, 2] - spokes[:, 0]
        along /= np.linalg.norm(along, axis=1, keepdims=True)
        self._axes = np.stack([along, np.cross(panels.normal, along), panels.normal], axis=1)
        self._corners = np.einsum("pax,pcx->acp", self._axes[:, :2], spokes)

    def at(self, points: Floats) -> tuple[Floats, Floats]:
        """Give ∫1/r and ∫∂(1/r)/∂n over each panel, as (point, panel). On a panel, it is the principal value."""
        panels = self._panels
        squared = (points**2).sum(axis=1)[:, None] + (panels.centre**2).sum(axis=1)
        squared -= 2 * points @ panels.centre.T
        point, panel = near = np.nonzero(squared < (_NEAR * panels.diagonal) ** 2)
        squared[near] = 1
        single = panels.area / np.sqrt(squared)
        double = (points @ panels.normal.T - (panels.centre * panels.normal).sum(axis=1)) * single / squared
        local = np.einsum("pax,px->ap", self._axes[panel], points[point] - panels.centre[panel])
        height = np.where(np.abs(local[2]) < _IN_PLANE * panels.diagonal[panel], 0, local[2])
        x, y = self._corners[..., panel] - local[:2, None]
        single[near], double[near] = _exactly(x, y, height)
        return single, double


def _exactly(x: Floats, y: Floats, height: Floats) -> tuple[Floats, Floats]:
    """Integrate side by side, with the solid angle of the triangle between each side and the point's foot.

    `x` and `y` are (corner, pair), in the panel's plane and from the foot of the point, which is at `height`.
    """
    distance = np.sqrt(x**2 + y**2 + height**2)
    next_x, next_y, next_distance = (np.roll(values, -1, axis=0) for values in (x, y, distance))
    side = np.sqrt((next_x - x) ** 2 + (next_y - y) ** 2) + 1e-30
    cross, both, above = x * next_y - y * next_x, distance + next_distance, np.abs(height)
    dot = x * next_x + y * next_y + height**2
    solid_angle = 2 * np.arctan2(cross, distance * next_distance + dot + above * both).sum(axis=0)
    along_sides = cross / side * np.log((both + side) / np.maximum(both - side, 1e-30))
    return along_sides.sum(axis=0) - above * solid_angle, np.sign(height) * solid_angle
