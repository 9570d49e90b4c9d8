"""The panels of a round column at the origin, and of all else that lies in the square around it.

Places in plan are complex numbers. The column is a polygon with the circle's area, so that its
buoyancy does not depend on the mesh.
"""

from collections.abc import Collection, Iterator

import numpy as np

from core.base.arrays import Complexes, Floats
from core.hydro.hull.panels import graded, patch

_FEWEST_SIDES = 16
_SIDE = 0.8  # Of the panel size.


def standing_column(radius: float, foot: float, size: float) -> Iterator[Floats]:
    """Its wall from the height `foot`, and the pontoon's top between the wall and the square."""
    sides = _sides(radius, size)
    ray = np.exp(1j * np.linspace(0, 2 * np.pi, sides + 1))
    wall = touching_polygon(radius, sides)
    square = radius * ray / np.maximum(np.abs(ray.real), np.abs(ray.imag))
    yield _wall(wall, foot, 0, size)
    yield _level(wall, square, foot, size)


def touching_polygon(radius: float, sides: int) -> Complexes:
    """Give a polygon of the circle's area, anticlockwise and with its first corner again at the end.

    Four corners stay on the circle, where it touches the square, and the rest move out to make up the area.
    """
    stretch = np.roots([sides - 8, 8, -2 * np.pi / np.sin(2 * np.pi / sides)]).max()
    corner = np.arange(sides + 1) % sides
    ray: Complexes = np.exp(2j * np.pi * corner / sides)
    return radius * ray * np.where(corner % (sides // 4), stretch, 1)


def corner_radius(radius: float, size: float) -> float:
    """Of a `through_column`: from its centre to its corners, and to the sides of its square."""
    step = 2 * np.pi / _sides(radius, size)
    return float(radius * np.sqrt(step / np.sin(step)))


def through_column(
    radius: float, keel: float, top: float, breadth: float, directions: Collection[int], size: float
) -> Iterator[Floats]:
    """One that reaches the keel, where narrower pontoons meet it. `directions` are quarter turns from +x."""
    sides, reach, half = _sides(radius, size), corner_radius(radius, size), breadth / 2
    wall = reach * np.exp(1j * np.linspace(0, 2 * np.pi, sides + 1))
    yield _wall(wall, top, 0, size)
    yield _level(wall, 0 * wall, keel, size)

    # The first quadrant, with a pontoon along +x. Mirrored in the diagonal, it has one along +y.
    arc = wall[: sides // 4 + 1]
    meeting = np.interp(half, arc.imag, arc.real) + 1j * half
    for turn in range(4):
        along_x, along_y = turn in directions, (turn + 1) % 4 in directions
        joint, bare = np.r_[arc[arc.imag < half], meeting], arc
        if along_x and along_y and meeting.real <= half:  # The pontoons meet each other, and hide the wall.
            joint, bare = np.r_[arc[: sides // 8 + 1], half + 1j * half], arc[:0]
        else:
            bare = np.r_[meeting, bare[bare.imag > half]] if along_x else bare
            bare = np.r_[bare[bare.real > half], 1j * meeting.conjugate()] if along_y else bare
        yield _wall(1j**turn * bare, keel, top, size)
        if along_x:
            yield from _stub(1j**turn * joint, 1j**turn * (reach + 1j * joint.imag), keel, top, size)
        if along_y:
            inner, outer = 1j ** (turn + 1) * np.conj([joint, reach + 1j * joint.imag])
            yield from (corners[:, ::-1] for corners in _stub(inner, outer, keel, top, size))


def _stub(joint: Complexes, end: Complexes, keel: float, top: float, size: float) -> Iterator[Floats]:
    """Half of a pontoon between the column and its square. Both lines run from the middle to the side."""
    yield _level(joint, end, top, size)
    yield _level(end, joint, keel, size)
    yield _wall(end[-1] + (joint[-1] - end[-1]) * _shares(abs(joint[-1] - end[-1]), size), keel, top, size)


def _sides(radius: float, size: float) -> int:
    return 8 * int(np.ceil(max(2 * np.pi * radius / (_SIDE * size), _FEWEST_SIDES) / 8))


def _shares(length: float, size: float) -> Floats:
    return graded(0, 1, size / max(length, 1e-9))


def _wall(line: Complexes, low: float, high: float, size: float) -> Floats:
    """Make the panels of a vertical wall on `line`, which faces to the right of it."""
    return _panels(line[:, None], graded(low, high, size))


def _level(left: Complexes, right: Complexes, height: float, size: float) -> Floats:
    """The strip between two lines. It faces up if they are to the left and right of their direction."""
    shares = _shares(np.abs(right - left).max(), 2 * size)
    return _panels(left + shares[:, None] * (right - left), height)


def _panels(plan: Complexes, height: Floats | float) -> Floats:
    return patch(np.stack(np.broadcast_arrays(plan.real, plan.imag, height), axis=2))
