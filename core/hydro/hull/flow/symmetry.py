"""Finding a hull's planes of symmetry. Each halves the work of the panel method, or better."""

from dataclasses import dataclass

import numpy as np
import scipy

from core.base.arrays import Complexes, Floats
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

    @property
    def whole(self) -> Panels:
        panels = self.part
        for axis in np.flatnonzero((self.mirrors < 0).any(axis=0)):
            panels = panels.with_image(int(axis))
        return panels

    @property
    def mode_signs(self) -> Floats:
        """The sign of each mode's flow on each image, as (image, mode)."""
        return np.hstack([self.mirrors, self.mirrors * self.mirrors.prod(axis=1, keepdims=True)])

    @property
    def mode_kinds(self) -> Floats:
        """One where a mode's flow is of a kind and otherwise zero, as (kind of flow, mode)."""
        return self.signs @ self.mode_signs / len(self.signs)

    def unfolded(self, potential: Complexes, heading: Floats) -> Complexes:
        """Give a potential on `part`, shaped (panel, the six modes and then the headings), on every image.

        A wave meets an image as the wave's own image meets the part, so that must be among the headings.
        """
        directions = np.column_stack([np.cos(np.radians(heading)), np.sin(np.radians(heading))])
        images = []
        for mirror, signs in zip(self.mirrors, self.mode_signs, strict=True):
            twin = (directions * mirror[:2] @ directions.T).argmax(axis=1)
            images.append(np.hstack([potential[:, :6] * signs, potential[:, 6 + twin]]))
        return np.array(images, dtype=potential.dtype)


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
