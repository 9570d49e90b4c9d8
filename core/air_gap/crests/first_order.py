"""First-order transfer functions between the database's grid points, with their phase."""

import numpy as np

from core.base.arrays import Complexes, Floats, interpolation
from core.hydro.database import ALL, DeckPoints, RaoDatabase, Selection
from core.hydro.headings import heading_weights
from core.waves.dispersion import wave_number


def delay(frequency: Floats, heading: float, points: DeckPoints, depth: float) -> Floats:
    """How far the incident wave at each point lags that at the origin, in radians, as (frequency, point)."""
    along = points.x * np.cos(np.radians(heading)) + points.y * np.sin(np.radians(heading))
    return np.outer(wave_number(frequency, depth), along)


def local_raos(
    database: RaoDatabase, raos: Complexes, heading: float, frequency: Floats, points: Selection = ALL
) -> Complexes:
    """`raos` at those deck points as (frequency, point), with phases against the incident wave at each point.

    Those phases change slowly, and can be interpolated. The amplitude comes from |RAO|², as everywhere.
    Outside the database's frequencies the result is zero.
    """
    weights = heading_weights(database.heading, np.array([heading % 360]))[0]
    local, squared = np.zeros(raos.shape[1:], dtype=complex), np.zeros(raos.shape[1:])
    for index in np.flatnonzero(weights):
        lag = delay(
            database.frequency, database.heading[index], database.points[points], database.water_depth
        )
        local += weights[index] * raos[index] * np.exp(1j * lag)
        squared += weights[index] * np.abs(raos[index]) ** 2
    spread = interpolation(database.frequency, frequency)
    between = (spread @ local.view(float)).view(complex)  # A real product is four times quicker.
    size = np.sqrt((spread @ squared) / np.maximum(between.real**2 + between.imag**2, 1e-100))
    return size * between
