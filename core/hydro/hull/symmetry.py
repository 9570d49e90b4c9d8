"""Finding a hull's planes of symmetry. Each halves the work of the panel method, or better."""

from dataclasses import dataclass

import numpy as np
import scipy

from core.base.arrays import Floats
from core.hydro.hull.panels import Panels

_SAME_PLACE = 1e-3  # Of a panel's diagonal.


@dataclass(frozen=True, eq=False)
class Symmetry:
    """The hull is `part` times each of the `mirrors` (image, xyz), of which the first changes nothing.

    Any flow is a sum of flows that are each even or odd about every plane. `signs` (kind of flow, image)
    holds their signs on the images.
    """

    part: Panels
    mirrors: Floats
    signs: Floats

    def images(self, vectors: Floats) -> Floats:
        """(n, xyz) as (image, n, xyz)."""
        return self.mirrors[:, None] * vectors


def find_symmetry(panels: Panels) -> Symmetry:
    """Uses x = 0 and y = 0 where every panel has a twin on the other side."""
    mirrors: Floats = np.ones((1, 3))
    signs: Floats = np.ones((1, 1))
    for axis in (0, 1):
        mirror = np.where(np.arange(3) == axis, -1.0, 1.0)
        near = panels.centre[:, axis] > 0
        if 2 * near.sum() == len(panels) and _are_twins(panels[near], panels[~near], mirror):
            panels = panels[near]
            mirrors, signs = np.concatenate([mirrors, mirrors * mirror]), np.kron([[1, 1], [1, -1]], signs)
    return Symmetry(panels, mirrors, signs)


def _are_twins(ours: Panels, theirs: Panels, mirror: Floats) -> bool:
    distance, twin = scipy.spatial.KDTree(theirs.centre).query(ours.centre * mirror)
    turned = np.linalg.norm(theirs.normal[twin] - ours.normal * mirror, axis=1)
    resized = np.abs(theirs.area[twin] / ours.area - 1)
    return bool((distance <= _SAME_PLACE * ours.diagonal).all() and max(turned.max(), resized.max()) < 0.01)
