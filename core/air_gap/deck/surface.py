"""Values between deck points, for drawing and for named points. Columns and other holes stay blank."""

from dataclasses import dataclass

import numpy as np
import scipy

from core.base.arrays import Floats, Integers

_PIXELS = 250
_HOLE = 2.2  # A gap this many times the spacing around it is a hole.
_LEAST_FILL = 0.5  # Of a grid's nodes that have a point.


@dataclass(frozen=True, eq=False)
class Surface:
    """A raster over the deck. Each pixel is a weighted sum of the points around it, or NaN.

    `corners` and `weights` are (row, column, corner); rows follow `y` and columns follow `x`.
    """

    x: Floats
    y: Floats
    corners: Integers
    weights: Floats

    def of(self, values: Floats) -> Floats:
        """The raster of one value per point."""
        return np.einsum("ijk,ijk->ij", values[self.corners], self.weights)

    def nearest(self, values: Floats) -> Floats:
        """Give each place the value of its nearest point, for values that cannot be averaged, such as directions."""
        corner = np.take_along_axis(
            self.corners, np.nan_to_num(self.weights).argmax(axis=2)[..., None], axis=2
        )
        return np.where(np.isnan(self.weights[..., 0]), np.nan, values[corner[..., 0]])


def deck_surface(x: Floats, y: Floats) -> Surface | None:
    """Bilinear on a grid, linear on triangles otherwise. None if the points span no area."""
    if not _spans_area(x, y):
        return None
    pixel = max(np.ptp(x), np.ptp(y)) / _PIXELS
    across, along = (np.linspace(v.min(), v.max(), int(np.ptp(v) / pixel) + 2) for v in (x, y))
    grid = _on_grid(across, along, x, y)
    if grid and np.isfinite(grid[1]).mean() > _LEAST_FILL / 2:  # A staggered grid has no whole cell.
        return Surface(across, along, *grid)
    return Surface(across, along, *_on_triangles(across, along, x, y))


def surrounding(x: Floats, y: Floats, place: tuple[float, float]) -> tuple[Integers, Floats] | None:
    """Find the points around a place and their weights. A place in a hole or beyond the points has none."""
    if not (_spans_area(x, y) and x.min() <= place[0] <= x.max() and y.min() <= place[1] <= y.max()):
        return None
    across, along = np.array(place)[:, None]
    for interpolate in (_on_grid, _on_triangles):
        found = interpolate(across, along, x, y)
        if found and np.isfinite(found[1]).all():
            return found[0][0, 0], found[1][0, 0]
    return None


def _spans_area(x: Floats, y: Floats) -> bool:
    return len(x) >= 3 and bool(np.linalg.matrix_rank(np.c_[x - x.mean(), y - y.mean()], tol=1e-3) == 2)


def _on_grid(across: Floats, along: Floats, x: Floats, y: Floats) -> tuple[Integers, Floats] | None:
    (xs, column), (ys, row) = (np.unique(v.round(2), return_inverse=True) for v in (x, y))
    if len(x) < _LEAST_FILL * len(xs) * len(ys):
        return None
    point = np.full((len(ys), len(xs)), -1)
    point[row, column] = np.arange(len(row))
    i, u = _cells(xs, across)
    j, v = _cells(ys, along[:, None])
    corners = np.stack([point[j, i], point[j, i + 1], point[j + 1, i], point[j + 1, i + 1]], axis=-1)
    weights = np.stack([(1 - u) * (1 - v), u * (1 - v), (1 - u) * v, u * v], axis=-1)
    weights[(corners < 0).any(axis=-1)] = np.nan
    return corners, weights


def _cells(lines: Floats, places: Floats) -> tuple[Integers, Floats]:
    """The interval that each place lies in, and how far along; NaN in one far wider than both neighbours."""
    width = np.diff(lines)
    around = np.pad(width, 1, constant_values=np.inf)
    width = np.where(width > _HOLE * np.maximum(around[:-2], around[2:]), np.nan, width)
    cell = np.clip(np.searchsorted(lines, places) - 1, 0, len(width) - 1)
    return cell, np.clip((places - lines[cell]) / width[cell], 0, 1)


def _on_triangles(across: Floats, along: Floats, x: Floats, y: Floats) -> tuple[Integers, Floats]:
    points = np.c_[x, y]
    mesh = scipy.spatial.Delaunay(points)
    vertices = points[mesh.simplices]
    longest = np.linalg.norm(vertices - np.roll(vertices, 1, axis=1), axis=2).max(axis=1)
    neighbours = min(7, len(points))
    reach = scipy.spatial.KDTree(points).query(points, neighbours)[0][:, 1:].mean(axis=1)
    spans_hole = longest > _HOLE * reach[mesh.simplices].mean(axis=1)

    pixels = np.stack(np.meshgrid(across, along), axis=-1)
    triangle = mesh.find_simplex(pixels)
    transform = mesh.transform[triangle]
    first_two = np.einsum("...ij,...j->...i", transform[..., :2, :], pixels - transform[..., 2, :])
    weights = np.concatenate([first_two, 1 - first_two.sum(axis=-1, keepdims=True)], axis=-1)
    weights[(triangle < 0) | spans_hole[triangle]] = np.nan
    return mesh.simplices[triangle], weights
