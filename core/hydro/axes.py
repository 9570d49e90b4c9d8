"""Moving motions between points and axes, and the incident wave to which all phases refer."""

from collections.abc import Sequence

import numpy as np

from core.base.arrays import Complexes, Floats
from core.hydro.database import ROLL, RaoDatabase
from core.waves.dispersion import wave_number


def incident_wave(database: RaoDatabase, x: Floats, y: Floats) -> Complexes:
    """The undisturbed elevation at the points (x, y) [m], as (heading, frequency, point)."""
    heading = np.radians(database.heading)[:, None, None]
    number = wave_number(database.frequency, database.water_depth)[:, None]
    return np.exp(-1j * number * (x * np.cos(heading) + y * np.sin(heading)))


def motions_of_origin(motions: Complexes, point: Sequence[float]) -> Complexes:
    """Find the origin's motions from those (..., 6) of the body's `point` [m]. Rotations are in radians."""
    rotation = motions[..., ROLL:]
    return np.concatenate([motions[..., :ROLL] - np.cross(rotation, point), rotation], axis=-1)


def in_global_axes(motions: Complexes, angle: float) -> Complexes:
    """Resolve motions (..., 6) globally, from body axes that are turned `angle` [deg] anticlockwise."""
    cos, sin = np.cos(np.radians(angle)), np.sin(np.radians(angle))
    return motions @ np.kron(np.eye(2), [[cos, sin, 0], [-sin, cos, 0], [0, 0, 1]])
