"""The integrals of the Green function over a hull's panels, as seen from a set of points."""

import numpy as np

from core.base.arrays import Floats, blocks
from core.base.progress import SILENT, Progress
from core.hydro.hull.flow.rankine import RankineIntegrals
from core.hydro.hull.flow.wave_term import Singles, WaveTerm
from core.hydro.hull.panels import Panels

_PAIRS_AT_ONCE = 16_000  # So few that their arrays stay in the processor's cache.
_SCALE = -1 / (4 * np.pi)


def mode_normals(panels: Panels) -> Floats:
    """Give each panel's velocity along its normal for a unit velocity in each mode, as (panel, mode)."""
    return np.hstack([panels.normal, np.cross(panels.centre, panels.normal)])


class Influence:
    """Keeps what is the same at every frequency. `points` are (point, xyz), in the water or in the hull."""

    def __init__(self, panels: Panels, points: Floats, depth: float, progress: Progress = SILENT) -> None:
        self._blocks = blocks(len(points), max(_PAIRS_AT_ONCE // len(panels), 1))
        self._points, self._centres = points.T.astype(np.float32), panels.centre.T.astype(np.float32)
        normals, weight = mode_normals(panels), _SCALE * panels.area[:, None]
        self._areas = (weight * panels.normal).T.astype(np.float32)
        self._sources = (weight * normals).astype(np.complex64)

        # The first of each pair is for deep water, and the second adds the image in the sea bed.
        layers = 1 + int(np.isfinite(depth))
        self._single = np.empty((layers, len(points), 6))
        self._double = np.empty((layers, len(points), len(panels)), dtype=np.float32)
        self._surface = np.empty((len(points), len(panels)), dtype=np.float32)
        rankine = RankineIntegrals(panels)
        for rows in progress.each(self._blocks):
            images = points[rows] * [1, 1, -1]
            direct, surface = np.array(rankine.at(points[rows])), np.array(rankine.at(images))
            self._surface[rows] = 2 * _SCALE * surface[0] * panels.normal[:, 2]
            totals = [direct + surface]
            if layers == 2:
                totals.append(totals[0] + rankine.at(images - [0, 0, 2 * depth]))
            for layer, (single, double) in enumerate(totals):
                self._single[layer, rows], self._double[layer, rows] = (
                    _SCALE * single @ normals,
                    _SCALE * double,
                )

    def integrals(self, wave: WaveTerm, progress: Progress = SILENT) -> tuple[Singles, Singles]:
        """Give ∫G·n over all panels as (point, mode), and ∫∂G/∂n over each as (point, panel)."""
        single = self._single[int(wave.has_bed)].astype(np.complex64)
        double = np.empty(self._surface.shape, dtype=np.complex64)
        for rows in progress.each(self._blocks):
            x, y, z = self._points[:, rows, None]
            x, y = self._centres[0] - x, self._centres[1] - y
            distance = np.sqrt(x * x + y * y) + np.float32(1e-12)
            value, by_distance, by_height = wave.at(distance, z, self._centres[2])
            single[rows] += value @ self._sources
            by_distance *= (x * self._areas[0] + y * self._areas[1]) / distance
            by_height *= self._areas[2]
            np.add(by_distance, by_height, out=double[rows])
            double[rows] += self._double[int(wave.has_bed), rows] + wave.deep_number * self._surface[rows]
        return single, double
