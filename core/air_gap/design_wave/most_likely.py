"""The mean wave of a sea state, given that the upwell at one point reaches a level at time 0."""

from dataclasses import replace

import numpy as np

from core.air_gap.design_wave.trains import IncidentWave, WaveTrain
from core.air_gap.upwell import UpwellModel
from core.base.arrays import Floats, Integers
from core.base.errors import InputError
from core.hydro.headings import spread_weights
from core.metocean.record.hindcast import SeaStates

_NEGLIGIBLE = 1e-10  # Of the largest spectral density.


def most_likely_wave(
    model: UpwellModel, seas: dict[str, SeaStates], point: Integers, upwell: float, repeat: float
) -> tuple[IncidentWave, float]:
    """Give the wave whose wave-frequency upwell peaks at `upwell` [m], and that upwell's standard deviation [m].

    `seas` holds one sea state of each system. A component has the amplitude x·S·conj(R)·dω/m0, where S is its
    share of the spectrum and R its transfer function. The frequencies are multiples of 2π/`repeat` [s].
    """
    database, step = model.database, 2 * np.pi / repeat
    frequency = step * np.arange(np.ceil(database.frequency[0] / step), database.frequency[-1] / step)
    spectra = {name: model.waves.density(frequency, sea.hs, sea.tp) for name, sea in seas.items()}
    total = np.sum(list(spectra.values()), axis=0)
    kept = total > _NEGLIGIBLE * total.max(initial=0)
    wave = IncidentWave(frequency[kept], (), database.water_depth)

    trains, m0 = [], 0.0
    for name, sea in seas.items():
        headings, shares = _headings(model, name, sea)
        at_point = (raos[:, 0] for raos in wave.upwell_raos(model, name, headings, point))
        for heading, share, raos in zip(headings, shares, at_point, strict=True):
            variance = share * spectra[name][kept] * step
            trains.append(WaveTrain(name, float(heading), variance * raos.conj()))
            m0 += float(variance @ np.abs(raos) ** 2)
    if not m0 > 0:
        raise InputError("The sea state gives no upwell at this point, so no wave of it reaches the level.")
    scaled = tuple(replace(train, amplitude=train.amplitude * upwell / m0) for train in trains)
    return replace(wave, trains=scaled), float(np.sqrt(m0))


def _headings(model: UpwellModel, system: str, sea: SeaStates) -> tuple[Floats, Floats]:
    """Give a system's headings and their shares of its variance: its own, or if it is spread the database's."""
    heading = model.platform.wave_heading(sea.direction)
    spreading = model.waves.swell_spreading if system == "swell" else model.waves.spreading
    if not spreading:
        return heading, np.ones(1)
    shares = spread_weights(model.database.heading, heading, spreading)[0]
    return model.database.heading[shares > 1e-6], shares[shares > 1e-6]
