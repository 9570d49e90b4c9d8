"""The wetted surface of a three-column hull, as floating wind turbines have.

Every part is an upright prism, so the hull is a stack of layers, each with a plan of its own. The walls follow
the plans' edges, and a level face lies wherever a plan differs from the next. Only the half y > 0 is built.
Places in plan are complex numbers.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import numpy as np

from core.base.arrays import Complexes, Floats
from core.base.errors import InputError
from core.hydro.hull.panels import Panels, graded, patch
from core.hydro.hull.settings import HullSettings
from core.hydro.hull.shapes.round_columns import touching_polygon

_SQUARES = {"coarse": 900, "normal": 2400, "fine": 6000}  # The unit of panel size makes this many squares.
_ALONG_PONTOON, _ACROSS_PONTOON = 2.2, 0.75  # In that unit.
_FEWEST_SIDES = 12
_TOUCHING = 0.98  # Of the distance between two centres.
_SLIVER = 1e-5  # m


@dataclass(frozen=True)
class Cylinder:
    centre: complex
    diameter: float
    foot: float
    top: float


def outer_centres(hull: HullSettings) -> list[complex]:
    """Give the places of the outer columns, of which the second lies on −x."""
    forward = hull.column_distance * complex(0.5, np.sqrt(0.75))
    return [forward, complex(-hull.column_distance), forward.conjugate()]


def cylinders(hull: HullSettings) -> list[Cylinder]:
    """List the base columns, the outer columns and the centre column, as far as the hull has them."""
    keel, found = -hull.draught, []
    shoulder = keel + (hull.base_height if hull.base_diameter else 0)
    if hull.base_diameter:
        found += [Cylinder(centre, hull.base_diameter, keel, shoulder) for centre in outer_centres(hull)]
    found += [Cylinder(centre, hull.column_diameter, shoulder, 0) for centre in outer_centres(hull)]
    if hull.centre_column_diameter:
        foot = keel + (hull.pontoon_height if hull.pontoons == "star" else 0)
        found.append(Cylinder(0, hull.centre_column_diameter, foot, 0))
    return found


def pontoon_axes(hull: HullSettings) -> list[tuple[complex, complex]]:
    """Give the two ends of each pontoon."""
    centres = outer_centres(hull)
    if hull.pontoons == "star":
        return [(0, centre) for centre in centres]
    return list(pairwise([*centres, centres[0]])) if hull.pontoons == "perimeter" else []


def build_three_columns(hull: HullSettings) -> Panels:
    """Raises `InputError` for parts that overlap or break the surface."""
    _check(hull)
    area = Panels(np.array(list(_half(hull, np.inf)))).area.sum()
    size = np.sqrt(2 * area / _SQUARES[hull.mesh])
    half = Panels(np.array(list(_half(hull, size))))
    return half[half.area > 1e-8 * size**2].with_image(1)


def _check(hull: HullSettings) -> None:
    heights = {"pontoons": hull.pontoon_height * (hull.pontoons != "none")}
    heights["base columns"] = hull.base_height if hull.base_diameter else 0
    for parts, height in heights.items():
        if height >= hull.draught:
            raise InputError(
                f"The {parts} are {height:g} m high, so they break the surface at a draught of "
                f"{hull.draught:g} m. Increase the draught or lower the {parts}."
            )
    if hull.base_diameter and hull.base_diameter <= hull.column_diameter:
        raise InputError(
            f"The base columns, of {hull.base_diameter:g} m, must be wider than the columns on them, of "
            f"{hull.column_diameter:g} m. Widen them, or leave their diameter empty."
        )
    widest, centre = hull.base_diameter or hull.column_diameter, hull.centre_column_diameter
    needed = max(widest / np.sqrt(3), (widest + centre) / 2 if centre else 0)
    if needed >= _TOUCHING * hull.column_distance:
        raise InputError(
            f"The columns overlap or touch at {hull.column_distance:g} m from the centre. Increase that "
            f"distance to more than {needed / _TOUCHING:.1f} m."
        )
    if hull.pontoons != "none" and hull.pontoon_breadth >= _TOUCHING * hull.column_distance:
        raise InputError(
            f"The pontoons overlap: they are {hull.pontoon_breadth:g} m broad, and the columns are only "
            f"{hull.column_distance:g} m from the centre. Make the pontoons narrower."
        )


@dataclass(frozen=True, eq=False)
class _Prism:
    """`cells` is a grid of nodes (u, v) that covers the `plan`, a Shapely polygon."""

    plan: Any
    cells: Complexes
    foot: float
    top: float


def _prisms(hull: HullSettings, size: float) -> list[_Prism]:
    prisms, parts = [], cylinders(hull)
    for part in parts:
        radius = part.diameter / 2
        sides = 12 * int(np.ceil(max(2 * np.pi * radius / size, _FEWEST_SIDES + 1e-9) / 12))
        rim = touching_polygon(radius, sides) * (part.centre / abs(part.centre) if part.centre else 1)
        # The rings are closer towards the edge, and towards a column that stands on this one.
        inner = [o.diameter / 2 for o in parts if o.centre == part.centre and o.diameter < part.diameter]
        rings = graded(inner[0], radius, size) if inner else graded(-radius, radius, size)
        rings = (
            np.r_[np.linspace(0, rings[0], 3)[:-1], rings] if inner else np.r_[0, rings[rings > radius / 8]]
        )
        cells = part.centre + np.outer(rings / radius, rim)
        prisms.append(_Prism(_polygon(cells[-1]), cells, part.foot, part.top))
    half, keel = hull.pontoon_breadth / 2, -hull.draught
    for start, end in pontoon_axes(hull):
        along = np.linspace(0, abs(end - start), 2 * int(abs(end - start) / (2 * size * _ALONG_PONTOON)) + 3)
        across = graded(-half, half, 2 * half / (2 * np.ceil(half / (size * _ACROSS_PONTOON) + 1e-9) - 0.5))
        cells = start + (end - start) / along[-1] * (along[:, None] + 1j * across)
        plan = _polygon(cells[[0, -1, -1, 0], [0, 0, -1, -1]])
        prisms.append(_Prism(plan, cells, keel, keel + hull.pontoon_height))
    return prisms


def _half(hull: HullSettings, size: float) -> Iterator[Floats]:
    """Yield the corners of each panel."""
    import shapely

    prisms = _prisms(hull, size)
    levels = np.unique(np.round([(prism.foot, prism.top) for prism in prisms], 6))
    reach = 3 * hull.column_distance
    below = shapely.Polygon()
    for foot, top in pairwise(levels):
        plans = [prism.plan for prism in prisms if prism.foot < (foot + top) / 2 < prism.top]
        plan = shapely.union_all(plans, grid_size=_SLIVER / 100) & shapely.box(-reach, 0, reach, reach)
        yield from _walls(plan, foot, top, size)
        ending = [prism for prism in prisms if abs(prism.top - foot) < _SLIVER]
        starting = [prism for prism in prisms if abs(prism.foot - foot) < _SLIVER]
        yield from _level_face(below - plan, ending, foot)
        yield from (corners[::-1] for corners in _level_face(plan - below, starting, foot))
        below = plan


def _walls(plan: Any, foot: float, top: float, size: float) -> Iterator[Floats]:
    heights = graded(foot, top, size * (1 if top == 0 else _ACROSS_PONTOON))
    for polygon in _pieces(plan):
        for ring in (polygon.exterior, *polygon.interiors):
            for start, end in pairwise(np.array(ring.coords)):
                if max(start[1], end[1]) > _SLIVER:  # The plane of symmetry is no wall.
                    count = int(np.hypot(*end - start) / (size * _ALONG_PONTOON)) + 1
                    x, y = np.linspace(start, end, count + 1).T[..., None]
                    yield from patch(np.stack(np.broadcast_arrays(x, y, heights), axis=2))


def _level_face(face: Any, prisms: list[_Prism], height: float) -> Iterator[Floats]:
    """Cover `face` with panels that face up: the cells of each prism in turn, cut to what is still bare."""
    import shapely

    for prism in prisms:
        nodes = np.stack([prism.cells.real, prism.cells.imag], axis=2)
        cells = shapely.polygons(
            [nodes[u : u + 2, v : v + 2].reshape(4, 2)[[0, 2, 3, 1]] for u, v in _cells(nodes)]
        )
        for piece in _pieces(shapely.intersection(cells, face)):
            for corners in _quadrilaterals(piece):
                yield np.column_stack([corners, np.full(4, height)])
        face = face - prism.plan


def _cells(nodes: Floats) -> Iterator[tuple[int, ...]]:
    return np.ndindex(nodes.shape[0] - 1, nodes.shape[1] - 1)


def _quadrilaterals(piece: Any) -> Iterator[Floats]:
    """Divide a polygon into a fan of them if it is convex, and otherwise into triangles that repeat a corner."""
    import shapely

    is_convex = piece.convex_hull.area - piece.area < _SLIVER * piece.length
    for part in [piece] if is_convex else _pieces(shapely.constrained_delaunay_triangles(piece)):
        corners = np.array(part.exterior.coords)[:-1]
        for first in range(1, len(corners) - 1, 2):
            yield corners[np.minimum([0, first, first + 1, first + 2], len(corners) - 1)]


def _pieces(geometry: Any) -> list[Any]:
    """List the polygons, anticlockwise, without slivers and without corners that lie on a straight side."""
    import shapely

    parts = shapely.get_parts(shapely.get_parts(geometry))
    solid = parts[shapely.area(parts) > _SLIVER * shapely.length(parts)]
    return list(shapely.orient_polygons(shapely.simplify(solid, _SLIVER)))


def _polygon(corners: Complexes) -> Any:
    import shapely

    return shapely.Polygon(np.column_stack([corners.real, corners.imag]))
