"""Cutting a hull into the strips and plates on which drag acts. Places in plan are complex numbers."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Annotated

import numpy as np

from core.base.arrays import Floats, Metres, Unit
from core.base.errors import InputError
from core.hydro.hull.drag.settings import DragSettings
from core.hydro.hull.settings import HullSettings
from core.hydro.hull.shapes import four_columns, three_columns

_STRIP = 5.0  # m. It is a tenth of a 6 s wave.
_MOST_STRIPS = 40  # Of one member.
_UP = np.array([0.0, 0.0, 1.0])


@dataclass(frozen=True, eq=False)
class Strips:
    """Each resists flow in two `directions` (strip, 2, xyz), with Cd times the area that each meets.

    A plate has only one direction, and its second is zero.
    """

    places: Metres
    directions: Floats
    areas: Annotated[Floats, Unit("m2")]

    @property
    def levers(self) -> Floats:
        """The velocity along each direction for a unit velocity in each mode, as (strip × 2, mode)."""
        moments = np.cross(self.places[:, None], self.directions)
        return np.concatenate([self.directions, moments], axis=2).reshape(-1, 6)


def drag_strips(hull: HullSettings, drag: DragSettings) -> Strips:
    """Gather those of a built hull and the further ones. Raises `InputError` if there are none."""
    built = _of_three_columns if hull.kind == "three_column" else _of_four_columns
    parts = [] if hull.kind == "panel_mesh" else list(built(hull, drag))
    for row, member in enumerate(drag.members, 1):
        low, high = sorted(
            np.array([[member.x1, member.y1, member.z1], [member.x2, member.y2, member.z2]]),
            key=lambda end: end[2],
        )
        if low[2] >= 0 or np.array_equal(low, high):
            raise InputError(f"Member {row} of the drag has no length under water. z is up from still water.")
        if high[2] > 0:
            high = low + (high - low) * low[2] / (low[2] - high[2])
        parts.append(_member(low, high, member.coefficient * np.full(2, member.width)))
    parts += [
        _plate(plate.x + 1j * plate.y, plate.z, plate.coefficient * plate.area) for plate in drag.plates
    ]
    if not parts:
        raise InputError(
            "A panel mesh does not tell where its drag acts. List its members or plates under Viscous drag, or "
            "choose the damping ratio."
        )
    return Strips(*(np.concatenate([getattr(part, name) for part in parts]) for name in vars(parts[0])))


def _of_four_columns(hull: HullSettings, drag: DragSettings) -> Iterator[Strips]:
    x, y, is_ring = hull.column_spacing_x / 2, hull.column_spacing_y / 2, hull.kind == "ring_pontoon"
    half = hull.pontoon_breadth / 2
    end = x + half if is_ring else hull.pontoon_length / 2
    widths = drag.column_coefficient * np.array(four_columns.column_size(hull))
    for side in (-1, 1):
        yield _pontoon(-end + 1j * side * y, end + 1j * side * y, hull, drag)
        if is_ring:
            yield _pontoon(side * x - 1j * (y - half), side * x + 1j * (y - half), hull, drag)
        for at in np.linspace(-x, x, hull.columns // 2) + 1j * side * y:
            yield _member(_at(at, hull.pontoon_height - hull.draught), _at(at, 0), widths)


def _of_three_columns(hull: HullSettings, drag: DragSettings) -> Iterator[Strips]:
    for part in three_columns.cylinders(hull):
        widths = np.full(2, drag.column_coefficient * part.diameter)
        yield _member(_at(part.centre, part.foot), _at(part.centre, part.top), widths)
        disc, is_base = drag.plate_coefficient * np.pi / 4, part.top < 0
        meets_pontoon = hull.pontoons == "star" or (hull.pontoons == "perimeter" and part.centre != 0)
        if is_base:
            yield _plate(part.centre, part.top, disc * (part.diameter**2 - hull.column_diameter**2))
        if is_base or (part.foot == -hull.draught and not meets_pontoon):
            yield _plate(part.centre, part.foot, disc * part.diameter**2)
    for start, end in three_columns.pontoon_axes(hull):
        # A base column's faces have their own drag, so a pontoon counts only outside it.
        covered = (hull.base_diameter or 0) / 2 * (end - start) / abs(end - start)
        yield _pontoon(start + (covered if start else 0), end - covered, hull, drag)


def _pontoon(start: complex, end: complex, hull: HullSettings, drag: DragSettings) -> Strips:
    height = hull.pontoon_height / 2 - hull.draught
    widths = drag.pontoon_coefficient * np.array([hull.pontoon_height, hull.pontoon_breadth])
    return _member(_at(start, height), _at(end, height), widths)


def _member(start: Floats, end: Floats, widths: Floats) -> Strips:
    """`widths` hold Cd, and meet horizontal flow and then the flow across that: along y and x, for a column."""
    length = float(np.linalg.norm(end - start))
    axis, count = (end - start) / length, min(int(np.ceil(length / _STRIP)), _MOST_STRIPS)
    level = np.cross(_UP, axis) if axis[:2].any() else np.array([0.0, 1.0, 0.0])
    level /= np.linalg.norm(level)
    return Strips(
        places=start + np.outer((np.arange(count) + 0.5) / count, end - start),
        directions=np.tile([level, np.cross(axis, level)], (count, 1, 1)),
        areas=np.tile(widths * length / count, (count, 1)),
    )


def _plate(centre: complex, height: float, area: float) -> Strips:
    return Strips(_at(centre, height)[None], np.array([[_UP, 0 * _UP]]), np.array([[area, 0]]))


def _at(place: complex, height: float) -> Floats:
    return np.array([place.real, place.imag, height])
