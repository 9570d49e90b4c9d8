"""The wetted surface of a twin-pontoon or ring-pontoon hull.

The quarter x, y > 0 is cut into blocks along the faces of its boxes. Each side of a block that meets
the water is covered with panels, smaller towards its edges, where the flow changes fastest.
"""

from collections.abc import Iterator
from itertools import pairwise, product

import numpy as np

from core.base.arrays import Floats
from core.base.errors import InputError
from core.hydro.hull.panels import Panels, graded, patch
from core.hydro.hull.settings import HullSettings
from core.hydro.hull.shapes.round_columns import corner_radius, standing_column, through_column

_SQUARES = {"coarse": 400, "normal": 1200, "fine": 3000}  # The unit of panel size makes this many squares.
# In that unit. The flow changes far faster round a pontoon than along it.
_ON_COLUMN, _ROUND_PONTOON, _ALONG_PONTOON = 0.58, 0.55, 1.7
_TOUCHING = 0.98  # Of the distance between two centres.
_DIGITS = 6


def build_hull(hull: HullSettings) -> Panels:
    """Raises `InputError` for parts that overlap or do not meet."""
    _check(hull)
    area = Panels(np.concatenate(list(_quarter(hull, np.inf)))).area.sum()
    size = np.sqrt(4 * area / _SQUARES[hull.mesh])
    quarter = Panels(np.concatenate(list(_quarter(hull, size))))
    return quarter[quarter.area > 1e-8 * size**2].with_image(0).with_image(1)


def column_size(hull: HullSettings) -> tuple[float, float]:
    """Give a column's size [m] along x and along y."""
    if hull.column_shape == "round":
        return hull.column_diameter, hull.column_diameter
    return hull.column_length, hull.column_breadth


def overhangs(hull: HullSettings) -> bool:
    """Whether the columns are wider than the pontoons, and so reach down to the keel."""
    length, breadth = column_size(hull)
    return max(breadth, length if hull.kind == "ring_pontoon" else 0) > hull.pontoon_breadth


def _check(hull: HullSettings) -> None:
    length, breadth = column_size(hull)
    along, across, ring = hull.column_spacing_x, hull.column_spacing_y, hull.kind == "ring_pontoon"
    if hull.columns not in (4, 6):
        raise InputError(f"A hull has four or six columns, not {hull.columns}.")
    if hull.pontoon_height >= hull.draught:
        raise InputError(
            f"The pontoons are {hull.pontoon_height:g} m high, so they break the surface at a draught of "
            f"{hull.draught:g} m. Increase the draught or lower the pontoons."
        )
    for parts, axis, size, apart in (
        ("pontoons", "y", hull.pontoon_breadth, across),
        ("pontoons", "x", hull.pontoon_breadth if ring else 0, along),
        ("columns", "y", breadth, across),
        ("columns", "x", length, along / (hull.columns / 2 - 1)),
    ):
        if size >= _TOUCHING * apart:
            raise InputError(
                f"The {parts} overlap or touch: they measure {size:g} m along {axis}, and their centres are "
                f"{apart:g} m apart. Increase the column spacing in {axis}."
            )
    if not ring and round(along + length - hull.pontoon_length, _DIGITS) > 0:
        raise InputError(
            f"The columns span {along + length:g} m along x, so they reach beyond the pontoons, which are "
            f"{hull.pontoon_length:g} m long. Lengthen the pontoons or reduce the column spacing in x."
        )


def _quarter(hull: HullSettings, size: float) -> Iterator[Floats]:
    x, y, half = hull.column_spacing_x / 2, hull.column_spacing_y / 2, hull.pontoon_breadth / 2
    keel, top = -hull.draught, hull.pontoon_height - hull.draught
    ring, is_round, through = hull.kind == "ring_pontoon", hull.column_shape == "round", overhangs(hull)
    fine, radius = size * _ON_COLUMN, hull.column_diameter / 2
    dx, dy = np.divide(column_size(hull), 2)
    end = x + half if ring else hull.pontoon_length / 2
    if is_round and through:
        dx = dy = corner_radius(radius, fine)
        end = end if ring else max(end, x + 1.001 * dx)  # The polygon reaches a little beyond the circle.
    pontoons = [[(0, end), (y - half, y + half), (keel, top)]]
    if ring:
        pontoons.append([(x - half, x + half), (0, y), (keel, top)])
    centres = [x, 0.0][: hull.columns // 2 - 1]
    columns = [
        [(max(at - dx, 0), at + dx), (y - dy, y + dy), (keel if through else top, 0)] for at in centres
    ]

    boxes = np.round([*pontoons, *columns], _DIGITS)
    for corner, far, axis, side in _wetted_sides(boxes, boxes[len(pontoons) if is_round else len(boxes) :]):
        is_long = (far - corner > hull.pontoon_breadth + 0.1**_DIGITS) & [True, True, False]
        sizes = np.full(3, fine) if far[2] == 0 else size * np.where(is_long, _ALONG_PONTOON, _ROUND_PONTOON)
        yield _rectangle(corner, far, axis, side, sizes)
    for at in centres if is_round else ():
        if through:
            directions = (2, 3) if ring and at else (0, 2)
            parts = through_column(radius, keel, top, hull.pontoon_breadth, directions, fine)
        else:
            parts = standing_column(radius, top, fine)
        corners = np.concatenate(list(parts)) + np.array([at, y, 0])
        yield corners[corners[..., 0].mean(axis=1) > 0]


def _wetted_sides(boxes: Floats, left_bare: Floats) -> Iterator[tuple[Floats, Floats, int, int]]:
    """Two opposite corners of each, the axis of its normal, and the normal's sign. A box is (xyz, 2)."""
    cuts = [np.unique(boxes[:, axis]) for axis in range(3)]
    for spans in product(*map(pairwise, cuts)):
        block = np.array(spans)
        if not _within(boxes, block.mean(axis=1)) or _within(left_bare, block.mean(axis=1)):
            continue
        for axis, (end, side) in product(range(3), enumerate((-1, 1))):
            face = block.copy()
            face[axis] = block[axis, end]
            beyond = face.mean(axis=1) + side * np.eye(3)[axis] * 0.1 ** (_DIGITS + 1)
            if face[axis, 0] != 0 and not _within(boxes, beyond):  # The mirrors and the surface are at 0.
                yield face[:, 0], face[:, 1], axis, side


def _within(boxes: Floats, point: Floats) -> bool:
    return bool(((boxes[..., 0] < point) & (point < boxes[..., 1])).all(axis=1).any())


def _rectangle(corner: Floats, far: Floats, axis: int, side: int, sizes: Floats) -> Floats:
    first, second = [(axis + 1) % 3, (axis + 2) % 3][::side]
    u, v = (graded(corner[along], far[along], sizes[along]) for along in (first, second))
    nodes = np.tile(corner, (len(u), len(v), 1))
    nodes[..., first], nodes[..., second] = u[:, None], v
    return patch(nodes)
