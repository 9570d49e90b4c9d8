"""Where a hull cuts the surface, and the deck points that lie over open water."""

import numpy as np

from core.base.arrays import Floats
from core.base.constants import GRAVITY
from core.base.errors import InputError
from core.base.polygons import distance_to, distance_to_edge, is_inside, polygon
from core.base.wording import grouped
from core.hydro.database import DeckPoints
from core.hydro.hull.panels import Panels
from core.hydro.hull.settings import HullSettings

CLEARANCE = 0.5  # m. Nearer a column than this, the elevation shows the steps from panel to panel.
_MOST_POINTS = 10_000
_BESSEL_ZERO = 2.404826  # The first of J0.


def waterlines(panels: Panels) -> tuple[Floats, ...]:
    """Polygons as (corner, 2): anticlockwise round a column, and clockwise round a moonpool."""
    edges = panels.edges()
    edges = edges[(edges[..., 2] == 0).all(axis=1) & (np.abs(edges[:, 0] - edges[:, 1]).max(axis=1) > 1e-4)]
    end, start = (edges[..., 0] + 1j * edges[..., 1]).T
    loops, free = [], np.ones(len(edges), dtype=bool)
    while free.any():
        chain = [int(free.argmax())]
        while True:
            free[chain[-1]] = False
            gap = np.where(free, np.abs(start - end[chain[-1]]), np.inf)
            if gap.min() >= abs(start[chain[0]] - end[chain[-1]]):
                break
            chain.append(int(gap.argmin()))
        loops.append(np.column_stack([start[chain].real, start[chain].imag]))
    return tuple(loops)


def enclosed_area(corners: Floats) -> float:
    """Give a polygon's area, which is negative if its corners run clockwise."""
    x, y = corners.T
    return float(x @ np.roll(y, -1) - y @ np.roll(x, -1)) / 2


def irregular_period(columns: tuple[Floats, ...], draught: float) -> float:
    """The longest period [s] at which water inside the hull could resonate, which spoils a panel method.

    It follows from the waterplane's lowest wave number as a membrane. That is at least the one of its
    bounding rectangle and of the circle of its area, so this is exact for such columns and else too long.
    """
    number = min(
        max(
            np.pi * np.hypot(*1 / np.ptp(column, axis=0)),
            _BESSEL_ZERO * np.sqrt(np.pi / enclosed_area(column)),
        )
        for column in columns
    )
    return float(2 * np.pi / np.sqrt(GRAVITY * number / np.tanh(number * draught)))


def deck_outline(hull: HullSettings) -> Floats:
    """Give the deck's corners, shaped (corner, 2)."""
    import shapely

    if not hull.deck_outline:
        return np.array([[1, 1], [-1, 1], [-1, -1], [1, -1]]) * [hull.deck_length / 2, hull.deck_breadth / 2]
    corners = polygon(hull.deck_outline, "The deck's outline")
    if not shapely.Polygon(corners).is_valid:
        raise InputError("The deck's outline crosses itself or has no area. Give its corners in turn.")
    return corners


def deck_points(hull: HullSettings, lines: tuple[Floats, ...]) -> DeckPoints:
    """A grid centred on the deck's extent and cut to its outline, numbered along x first."""
    outline = deck_outline(hull)
    counts = [int(size / hull.point_spacing + 1e-9) + 1 for size in np.ptp(outline, axis=0)]
    if counts[0] * counts[1] > _MOST_POINTS:
        raise InputError(
            f"A point spacing of {hull.point_spacing:g} m gives {grouped(counts[0] * counts[1])} deck "
            f"points, and at most {grouped(_MOST_POINTS)} can be solved. Increase the spacing."
        )
    axes = (hull.point_spacing * (np.arange(count) - (count - 1) / 2) for count in counts)
    middle = (outline.min(axis=0) + outline.max(axis=0)) / 2
    x, y = (values.ravel() + at for values, at in zip(np.meshgrid(*axes), middle, strict=True))
    wet = (distance_into_hull(x, y, lines).round(6) <= -CLEARANCE) & (distance_to(outline, x, y) < 1e-6)
    if not wet.any():
        raise InputError("No deck point lies over open water. Enlarge the deck or reduce the point spacing.")
    return DeckPoints(np.arange(1, wet.sum() + 1), x[wet], y[wet])


def distance_into_hull(x: Floats, y: Floats, lines: tuple[Floats, ...]) -> Floats:
    """Measure from each point to the nearest waterline: positive within the hull, and negative over water.

    A point is over water if it is within as many moonpools as columns.
    """
    enclosed, distance = np.zeros(len(x)), np.full(len(x), np.inf)
    for line in (line for line in lines if len(line) > 2):
        enclosed += np.sign(enclosed_area(line)) * is_inside(line, x, y)
        distance = np.minimum(distance, distance_to_edge(line, x, y))
    return np.where(enclosed > 0, distance, -distance)
