"""The undisturbed wave of unit amplitude. Its pressure is divided by ρg, so that at z = 0 it is the elevation."""

import numpy as np

from core.base.arrays import Complexes, Floats
from core.hydro.database import DeckPoints
from core.waves.dispersion import wave_number


def incident_wave(frequency: float, depth: float, heading: Floats, places: Floats) -> Complexes:
    """Give the pressure at `places` (..., xyz), shaped (..., heading)."""
    k, z = wave_number(frequency, depth), places[..., 2:]
    decay = (np.exp(k * z) + np.exp(-k * (z + 2 * depth))) / (1 + np.exp(-2 * k * depth))
    return decay * np.exp(-1j * k * (places[..., :2] @ _directions(heading)))


def incident_gradient(frequency: float, depth: float, heading: Floats, places: Floats) -> Complexes:
    """Give the pressure's gradient, shaped (..., xyz, heading). Times ig/ω it is the water's velocity."""
    k, pressure = (
        wave_number(frequency, depth),
        incident_wave(frequency, depth, heading, places)[..., None, :],
    )
    upwards = k * np.tanh(k * (places[..., 2, None, None] + depth))
    return np.concatenate([-1j * k * _directions(heading) * pressure, upwards * pressure], axis=-2)


def on_surface(points: DeckPoints) -> Floats:
    return np.column_stack([points.x, points.y, np.zeros(len(points))])


def _directions(heading: Floats) -> Floats:
    return np.array([np.cos(np.radians(heading)), np.sin(np.radians(heading))])
