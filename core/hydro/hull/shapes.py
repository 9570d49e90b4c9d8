"""The wetted surface of a twin-pontoon or ring-pontoon hull.

The quarter x, y > 0 is cut into blocks along the faces of its boxes. Each side of a block that meets
the water is covered with panels, smaller towards its edges, where the flow changes fastest.
"""

from collections.abc import Iterator
from itertools import pairwise, product

import numpy as np

from core.base.arrays import Floats
from core.base.errors import InputError
from core.hydro.hull.panels import Panels, patch
from core.hydro.hull.settings import HullSettings

_PANELS = {"coarse": 500, "normal": 1400, "fine": 3600}  # Were they all alike, and as large as the pontoons'.
_COLUMN_PANEL = 0.6  # Of the size on the pontoons.
_GRADING = 0.7  # From 0 for even spacing to 1 for cosine spacing.
_DIGITS = 6


def build_hull(hull: HullSettings) -> Panels:
    """Raises `InputError` for parts that overlap or do not meet."""
    _check(hull)
    area = Panels(np.concatenate(list(_quarter(hull, np.inf)))).area.sum()
    size = np.sqrt(4 * area / _PANELS[hull.mesh])
    quarter = Panels(np.concatenate(list(_quarter(hull, size))))
    return quarter[quarter.area > 1e-8 * size**2].with_image(0).with_image(1)


def column_size(hull: HullSettings) -> tuple[float, float]:
    """Along x and y."""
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
        if size >= apart:
            raise InputError(
                f"The {parts} overlap: they measure {size:g} m along {axis}, and their centres are "
                f"{apart:g} m apart. Increase the column spacing in {axis}."
            )
    if not ring and round(along + length - hull.pontoon_length, _DIGITS) > 0:
        raise InputError(
            f"The columns span {along + length:g} m along x, so they reach beyond the pontoons, which are "
            f"{hull.pontoon_length:g} m long. Lengthen the pontoons or reduce the column spacing in x."
        )
    if hull.column_shape == "round" and overhangs(hull):
        raise InputError(
            f"Round columns of {breadth:g} m do not fit on pontoons {hull.pontoon_breadth:g} m broad. Widen "
            "the pontoons, or import the hull as a panel mesh."
        )


def _quarter(hull: HullSettings, size: float) -> Iterator[Floats]:
    x, y, half = hull.column_spacing_x / 2, hull.column_spacing_y / 2, hull.pontoon_breadth / 2
    keel, top = -hull.draught, hull.pontoon_height - hull.draught
    ring = hull.kind == "ring_pontoon"
    pontoons = [[(0, x + half if ring else hull.pontoon_length / 2), (y - half, y + half), (keel, top)]]
    if ring:
        pontoons.append([(x - half, x + half), (0, y), (keel, top)])
    dx, dy = np.divide(column_size(hull), 2)
    centres = [x, 0.0][: hull.columns // 2 - 1]
    columns = [[(max(at - dx, 0), at + dx), (y - dy, y + dy), (keel, 0)] for at in centres]

    is_round = hull.column_shape == "round"
    for corner, far, axis, side in _wetted_sides(np.round([*pontoons, *columns], _DIGITS)):
        on_column = far[2] == 0
        if not (on_column and is_round):
            yield _rectangle(corner, far, axis, side, size * (_COLUMN_PANEL if on_column else 1))
    if is_round:
        for at in centres:
            corners = np.concatenate(list(round_column(dx, top, size * _COLUMN_PANEL)))
            corners += [at, y, 0]
            yield corners[corners[..., 0].mean(axis=1) > 0]


def _wetted_sides(boxes: Floats) -> Iterator[tuple[Floats, Floats, int, int]]:
    """Two opposite corners of each, the axis of its normal, and the normal's sign. `boxes` is (n, xyz, 2)."""
    cuts = [np.unique(boxes[:, axis]) for axis in range(3)]

    def is_solid(point: Floats) -> bool:
        return bool(((boxes[..., 0] < point) & (point < boxes[..., 1])).all(axis=1).any())

    for spans in product(*map(pairwise, cuts)):
        block = np.array(spans)
        if not is_solid(block.mean(axis=1)):
            continue
        for axis, (end, side) in product(range(3), enumerate((-1, 1))):
            face = block.copy()
            face[axis] = block[axis, end]
            beyond = face.mean(axis=1) + side * np.eye(3)[axis] * 0.1 ** (_DIGITS + 1)
            if face[axis, 0] != 0 and not is_solid(beyond):  # At 0 lie the mirror planes and the surface.
                yield face[:, 0], face[:, 1], axis, side


def _rectangle(corner: Floats, far: Floats, axis: int, side: int, size: float) -> Floats:
    first, second = [(axis + 1) % 3, (axis + 2) % 3][::side]
    u, v = (_graded(corner[along], far[along], size) for along in (first, second))
    nodes = np.tile(corner, (len(u), len(v), 1))
    nodes[..., first], nodes[..., second] = u[:, None], v
    return patch(nodes)


def round_column(radius: float, foot: float, size: float) -> Iterator[Floats]:
    """Its wall, and the pontoon's top between the wall and the square around it."""
    sides = 8 * max(2, int(np.ceil(2 * np.pi * radius / size / 8)))
    angle = np.linspace(0, 2 * np.pi, sides + 1)
    ray = np.column_stack([np.cos(angle), np.sin(angle), np.zeros(sides + 1)])
    square = radius * ray / np.abs(ray).max(axis=1, keepdims=True)
    wall = _polygon_of_same_area(ray, radius)
    yield patch(wall[:, None] + _graded(foot, 0, size)[:, None] * [0, 0, 1])
    yield patch(np.stack([wall, square]) + np.array([0, 0, foot]))


def _polygon_of_same_area(ray: Floats, radius: float) -> Floats:
    """Its corners lie just outside the circle, but for the four where the circle touches its square."""
    sides = len(ray) - 1
    # Eight of the polygon's triangles have one long side, and the others two.
    stretch = np.roots([sides - 8, 8, -2 * np.pi / np.sin(2 * np.pi / sides)]).max()
    return radius * ray * np.where(np.arange(sides + 1) % (sides // 4), stretch, 1)[:, None]


def _graded(start: float, end: float, size: float) -> Floats:
    even = np.linspace(0, 1, max(1, int(np.ceil((end - start) / size))) + 1)
    share = even + _GRADING * ((1 - np.cos(np.pi * even)) / 2 - even)
    return start * (1 - share) + end * share
