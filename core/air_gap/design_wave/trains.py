"""Long-crested trains of linear waves, and the platform's response to them with its phase.

Transfer functions are interpolated by squared amplitude, as in the map, and by phase. That of upwell is first referred
to the incident wave at its own point, so that its phase turns slowly from one frequency or heading to the next.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Annotated

import numpy as np

from core.air_gap.upwell import UpwellModel
from core.base.arrays import Complexes, Floats, Integers, Unit, blocks
from core.base.blas import one_blas_thread
from core.hydro.axes import incident_wave
from core.hydro.database import HEAVE, PITCH, RaoDatabase
from core.hydro.headings import heading_weights
from core.waves.dispersion import wave_number

_NO_PHASE = 1e-6  # An amplitude this far below its neighbour's is rounding, and so is its phase.


@dataclass(frozen=True, eq=False)
class WaveTrain:
    """The part of a wave system that travels at one `heading`, with a complex `amplitude` for each frequency.

    Its elevation at the origin is the real part of Σ amplitude·exp(iωt).
    """

    system: str
    heading: Annotated[float, Unit("deg")]
    amplitude: Annotated[Complexes, Unit("m")]


@dataclass(frozen=True, eq=False)
class IncidentWave:
    """A sum of trains that share their frequencies. Methods give complex amplitudes, with frequency first."""

    frequency: Annotated[Floats, Unit("rad/s")]
    trains: tuple[WaveTrain, ...]
    water_depth: Annotated[float, Unit("m")]

    @property
    def number(self) -> Floats:
        """The wave numbers [rad/m]."""
        return wave_number(self.frequency, self.water_depth)

    def travel(self, heading: float, x: Floats, y: Floats) -> Complexes:
        """Give the factors, as (frequency, place), that take a train's amplitudes from the origin to (x, y) [m]."""
        angle = np.radians(heading)
        return np.exp(-1j * np.outer(self.number, x * np.cos(angle) + y * np.sin(angle)))

    def elevation(self, x: Floats, y: Floats) -> Complexes:
        """The undisturbed elevation [m] at the places (x, y) [m]."""
        return np.sum([t.amplitude[:, None] * self.travel(t.heading, x, y) for t in self.trains], axis=0)

    def upwell(self, model: UpwellModel, points: Integers) -> Complexes:
        """The wave-frequency upwell [m] at some of the deck's points."""
        parts = (
            train.amplitude[:, None] * self.upwell_raos(model, train.system, train.heading, points)
            for train in self.trains
        )
        return sum(parts, np.zeros((len(self.frequency), len(points)), complex))

    def upwell_raos(self, model: UpwellModel, system: str, heading: float, points: Integers) -> Complexes:
        """The upwell at some points per metre of a system's waves at the origin."""
        database, at = model.database, model.database.points[points]
        local = model.raos(system, points) / incident_wave(database, at.x, at.y)
        return interpolated(database, local, heading, self.frequency) * self.travel(heading, at.x, at.y)

    def motions(self, database: RaoDatabase) -> Complexes:
        """Heave [m], roll and pitch [rad]."""
        raos = database.motions[..., HEAVE : PITCH + 1]
        parts = [
            t.amplitude[:, None] * interpolated(database, raos, t.heading, self.frequency)
            for t in self.trains
        ]
        return np.sum(parts, axis=0)


def in_time(frequency: Floats, amplitudes: Complexes, time: Floats | Sequence[float]) -> Floats:
    """Sum complex amplitudes, shaped (frequency, ...), to values shaped (time, ...)."""
    parts = (np.exp(1j * np.outer(time[block], frequency)) for block in blocks(len(time), 1000))
    with one_blas_thread():
        return np.concatenate([(turns @ amplitudes).real for turns in parts])


def interpolated(database: RaoDatabase, raos: Complexes, heading: float, frequency: Floats) -> Complexes:
    """Take `raos`, shaped (heading, frequency, item), to one heading and to frequencies within the database's."""
    weights = heading_weights(database.heading, np.array([heading]))[0]
    first, second = np.flatnonzero(weights)[[0, -1]]
    at_heading = _between(raos[first], raos[second], weights[second])
    place = np.interp(frequency, database.frequency, np.arange(len(database.frequency)))
    below, above = np.floor(place).astype(int), np.ceil(place).astype(int)
    return _between(at_heading[below], at_heading[above], (place - below)[:, None])


def _between(first: Complexes, second: Complexes, share: Floats) -> Complexes:
    """Go a `share` of the way in squared amplitude and in phase, which takes the shorter way round."""
    before, after = np.abs(first), np.abs(second)
    start = np.angle(np.where(before > _NO_PHASE * after, first, second))
    end = np.angle(np.where(after > _NO_PHASE * before, second, first))
    turn = (end - start + np.pi) % (2 * np.pi) - np.pi
    return np.sqrt((1 - share) * before**2 + share * after**2) * np.exp(1j * (start + share * turn))
