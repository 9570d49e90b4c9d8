"""A surface of flat panels."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from core.base.arrays import Flags, Floats, Metres

_GRADING = 0.7  # From 0 for even spacing to 1 for cosine spacing.


@dataclass(frozen=True, eq=False)
class Panels:
    """`corners` is (panel, 4, xyz), anticlockwise as seen from the water. A triangle repeats a corner."""

    corners: Metres

    def __len__(self) -> int:
        return len(self.corners)

    def __getitem__(self, chosen: Flags) -> "Panels":
        return Panels(self.corners[chosen])

    @cached_property
    def triangles(self) -> Floats:
        """Two for each panel, as (panel, 2, 3, xyz)."""
        return self.corners[:, [[0, 1, 2], [0, 2, 3]]]

    @cached_property
    def triangle_areas(self) -> Floats:
        """Vectors along the normals, as (panel, 2, xyz)."""
        first, second, third = np.moveaxis(self.triangles, 2, 0)
        return np.cross(second - first, third - first) / 2

    @cached_property
    def area(self) -> Floats:
        return np.linalg.norm(self.triangle_areas.sum(axis=1), axis=1)

    @cached_property
    def normal(self) -> Floats:
        """The panels' unit normals, which point into the water."""
        return self.triangle_areas.sum(axis=1) / self.area[:, None]

    @cached_property
    def centre(self) -> Floats:
        share = np.einsum("ptx,px->pt", self.triangle_areas, self.normal) / self.area[:, None]
        return np.einsum("pt,ptx->px", share, self.triangles.mean(axis=2))

    @cached_property
    def diagonal(self) -> Floats:
        """The greatest distance between two corners of each panel."""
        return np.linalg.norm(self.corners[:, :, None] - self.corners[:, None], axis=3).max(axis=(1, 2))

    @property
    def draught(self) -> float:
        return float(-self.corners[..., 2].min())

    def flipped(self) -> "Panels":
        return Panels(self.corners[:, ::-1])

    def with_image(self, axis: int) -> "Panels":
        """Together with its mirror image in the plane x = 0 (axis 0) or y = 0 (axis 1)."""
        image = self.flipped().corners * np.where(np.arange(3) == axis, -1, 1)
        return Panels(np.concatenate([self.corners, image]))

    def edges(self) -> Floats:
        """List the four sides of every panel, shaped (panel × 4, end, xyz)."""
        return np.stack([self.corners, np.roll(self.corners, -1, axis=1)], axis=2).reshape(-1, 2, 3)


def patch(nodes: Floats) -> Floats:
    """The corners of the panels between `nodes` (u, v, xyz), whose normals lie along u × v."""
    corners = [nodes[:-1, :-1], nodes[1:, :-1], nodes[1:, 1:], nodes[:-1, 1:]]
    return np.stack(corners, axis=2).reshape(-1, 4, 3)


def graded(start: float, end: float, size: float) -> Floats:
    """Nodes at most `size` apart on average, and closer towards both ends."""
    even = np.linspace(0, 1, max(1, int(np.ceil((end - start) / size))) + 1)
    share = even + _GRADING * ((1 - np.cos(np.pi * even)) / 2 - even)
    return start * (1 - share) + end * share
