"""Points against polygons in plan. A polygon is an array of its corners, shaped (corner, 2)."""

import numpy as np

from core.base.arrays import Flags, Floats
from core.base.errors import InputError


def polygon(numbers: tuple[float, ...], what: str) -> Floats:
    """Corners as (corner, 2), from x and y in turn."""
    if len(numbers) < 4 or len(numbers) % 2:
        raise InputError(f"{what} needs x and y of at least two corners, but has {len(numbers)} numbers.")
    if len(numbers) == 4:
        x0, y0, x1, y1 = numbers
        numbers = (x0, y0, x1, y0, x1, y1, x0, y1)
    return np.reshape(numbers, (-1, 2)).astype(float)


def is_inside(corners: Floats, x: Floats, y: Floats) -> Flags:
    """Tell for each point whether it lies within the polygon. One that is exactly on the edge does not."""
    import shapely

    return shapely.contains_xy(shapely.Polygon(_ring(corners)), x, y)


def distance_to_edge(corners: Floats, x: Floats, y: Floats) -> Floats:
    """Measure from each point, inside or outside, to the nearest side of the polygon."""
    import shapely

    return shapely.distance(shapely.LineString(_ring(corners)), shapely.points(x, y))


def distance_to(corners: Floats, x: Floats, y: Floats) -> Floats:
    """Measure from each point to the polygon. The distance is zero inside it."""
    return np.where(is_inside(corners, x, y), 0, distance_to_edge(corners, x, y))


def _ring(corners: Floats) -> Floats:
    return np.vstack([corners, corners[:1]])
