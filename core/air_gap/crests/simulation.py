"""Synthetic model-test records, from a seeded second-order simulation in the time domain."""

import numpy as np

from core.air_gap.crests.first_order import delay, local_raos
from core.air_gap.crests.models import CrestSettings
from core.base.arrays import Complexes, Floats
from core.hydro.database import HEAVE, PITCH, RaoDatabase
from core.hydro.headings import heading_weights
from core.hydro.seas import WaveSettings
from core.waves.second_order import highest_frequency, stokes_history


def simulate(
    database: RaoDatabase, waves: WaveSettings, sea: CrestSettings, step: float, realisations: int, seed: int
) -> tuple[Floats, Floats, Floats]:
    """Time; elevation as (realisation, point, time); heave, roll and pitch as (realisation, 3, time).

    The elevation is the disturbed first order plus the incident wave's second order.
    """
    count = 2 * round(3600 * sea.state_hours / step / 2)
    frequency = 2 * np.pi * np.fft.rfftfreq(count, step)
    band = (frequency >= database.frequency[0]) & (frequency <= database.frequency[-1])
    inside = frequency[band]
    scale = np.sqrt(frequency[1] * waves.density(inside, np.array(sea.hs), np.array(sea.tp)))
    arriving = np.exp(-1j * delay(inside, sea.heading, database.points, database.water_depth)).T
    disturbed = local_raos(database, database.elevation, sea.heading, inside).T
    weights = heading_weights(database.heading, np.array([sea.heading % 360]))[0]
    modes = np.tensordot(weights, database.motions, 1).T[HEAVE : PITCH + 1]
    moving = np.array([np.interp(inside, database.frequency, mode) for mode in modes])

    def spectrum(components: Complexes) -> Complexes:
        whole = np.zeros((len(components), len(frequency)), dtype=complex)
        whole[:, band] = components
        return whole

    random, elevation, motions = np.random.default_rng(seed), [], []
    for _ in range(realisations):
        at_origin = scale * (random.standard_normal(len(inside)) + 1j * random.standard_normal(len(inside)))
        incident = at_origin * arriving
        second = [
            stokes_history(frequency, at_point, highest_frequency(sea.hs)) for at_point in spectrum(incident)
        ]
        elevation.append(count / 2 * np.fft.irfft(spectrum(incident * disturbed)) + second)
        motions.append(count / 2 * np.fft.irfft(spectrum(at_origin * moving)))
    return step * np.arange(count), np.array(elevation), np.array(motions)
