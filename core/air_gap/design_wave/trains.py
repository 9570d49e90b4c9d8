"""Long-crested trains of linear waves, and the platform's response to them with its phase.

Transfer functions are interpolated by squared amplitude, as in the map, and by phase. That of upwell is first referred
to the incident wave at its own point, so that its phase turns slowly from one frequency or heading to the next.
"""

from collections.abc import Iterable, Iterator, Sequence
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
        total = np.zeros((len(self.frequency), len(points)), complex)
        for system in dict.fromkeys(train.system for train in self.trains):
            trains = [train for train in self.trains if train.system == system]
            raos = self.upwell_raos(model, system, [train.heading for train in trains], points)
            for train, at_heading in zip(trains, raos, strict=True):
                total += train.amplitude[:, None] * at_heading
        return total

    def upwell_raos(
        self, model: UpwellModel, system: str, headings: Iterable[float], points: Integers
    ) -> Iterator[Complexes]:
        """Give for each heading the upwell at some points, per metre of a system's waves at the origin."""
        database, at = model.database, model.database.points[points]
        local = model.raos(system, points) / incident_wave(database, at.x, at.y)
        for heading in headings:
            yield interpolated(database, local, heading, self.frequency) * self.travel(heading, at.x, at.y)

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
    at_heading = _between(raos[[first, second]], np.array([weights[second]]))[0]
    return _between(at_heading, np.interp(frequency, database.frequency, np.arange(len(database.frequency))))


def _between(values: Complexes, places: Floats) -> Complexes:
    """Interpolate along the first axis, at fractional indices. The phase takes the shorter way round."""
    values = np.concatenate([values, values[-1:]])  # So that the last one begins an interval too.
    size, phase = np.abs(values), np.angle(values)
    start = np.where(size[:-1] > _NO_PHASE * size[1:], phase[:-1], phase[1:])
    end = np.where(size[1:] > _NO_PHASE * size[:-1], phase[1:], phase[:-1])
    turn = (end - start + np.pi) % (2 * np.pi) - np.pi
    below = places.astype(int)
    share = (places - below).reshape(-1, *[1] * (values.ndim - 1))
    squared = (1 - share) * size[below] ** 2 + share * size[below + 1] ** 2
    return np.sqrt(squared) * np.exp(1j * (start[below] + share * turn[below]))
