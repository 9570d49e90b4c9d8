"""Upwell at the deck points in a set of sea states. All the map's methods build on this."""

from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import Self

import numpy as np

from core.air_gap.crests.hermite_maximum import HermiteMaximum
from core.air_gap.crests.second_order import SecondOrder
from core.air_gap.deck.layout import Deck
from core.air_gap.settings import AirGapSettings
from core.base.arrays import Complexes, Flags, Floats, Integers, blocks
from core.base.progress import SILENT, Progress
from core.base.results import Notice, Result, warning
from core.hydro.database import ALL, RaoDatabase, Selection
from core.hydro.moments import SeaWeights
from core.hydro.platform import Platform
from core.hydro.seas import WaveSettings, acting_seas, completed, weigh_seas
from core.long_term.directions import heading_class
from core.long_term.short_term import RayleighMaximum
from core.long_term.subjects import Subjects
from core.metocean.record.hindcast import Hindcast, SeaStates

_BLOCK_VALUES = 180_000  # Sea states × points at a time: more is no quicker, and Cancel acts soon.
_FEWEST_POINTS = 32  # Fewer make the matrix products inefficient.


@dataclass(frozen=True, eq=False)
class Weather:
    """Sea states, each lasting `hours` and occurring `per_year` times a year."""

    seas: dict[str, SeaStates]
    hours: float
    per_year: Floats
    time: np.ndarray | None = None
    tilt: Complexes | None = None
    """The sine of the wind heel, as a vector x + iy towards the lee side."""

    def __len__(self) -> int:
        return len(self.per_year)

    def __getitem__(self, rows: Integers | Flags | slice) -> Self:
        return replace(
            self,
            seas={name: sea[rows] for name, sea in self.seas.items()},
            per_year=self.per_year[rows],
            time=None if self.time is None else self.time[rows],
            tilt=None if self.tilt is None else self.tilt[rows],
        )

    @cached_property
    def leading(self) -> SeaStates:
        """The Hs of all systems together, with the period and direction of the highest."""
        hs, tp, direction = np.array([[s.hs, s.tp, s.direction] for s in self.seas.values()]).swapaxes(0, 1)
        highest = hs.argmax(axis=0)
        return SeaStates(np.linalg.norm(hs, axis=0), np.choose(highest, tp), np.choose(highest, direction))


@dataclass(frozen=True, eq=False)
class UpwellModel(Result):
    """The platform, its deck, and how waves are taken to act on it.

    Upwell does not depend on how high the deck is, so `deck` and `platform` hold none of the project's heights.
    """

    database: RaoDatabase
    deck: Deck
    platform: Platform
    waves: WaveSettings
    settings: AirGapSettings

    @property
    def is_hermite(self) -> bool:
        return self.settings.crest_model == "hermite"

    def second_order(self, seas: dict[str, SeaStates]) -> SecondOrder:
        """Prepare the second order of Stokes-Hermite crests, which the wind sea or total sea gives alone."""
        (sea,) = (sea for system, sea in seas.items() if system != "swell")
        heading = self.platform.wave_heading(sea.direction)
        return SecondOrder.of(self.database, self.waves, sea.hs, sea.tp, heading)

    def raos(self, system: str, points: Selection = ALL) -> Complexes:
        """Form the first-order RAOs of upwell in one wave system, shaped (heading, frequency, point)."""
        if self.is_hermite:
            return self.database.upwell(1.0, points)
        if system == "swell":
            return self.database.upwell(self.settings.swell_asymmetry, points)
        asymmetry = np.nan_to_num(self.deck.asymmetry[:, None, points], nan=self.settings.asymmetry)
        return self.database.upwell(asymmetry, points)

    def recorded(self, hindcast: Hindcast, rows: Integers) -> tuple[Weather, list[Notice]]:
        """The weather in some of a record's rows."""
        seas, notices = acting_seas(hindcast, rows, self.waves)
        tilt = self.tilt(hindcast, rows, notices)
        per_year = hindcast.weights[rows] / hindcast.years
        return Weather(
            seas=seas, hours=hindcast.step_hours, per_year=per_year, time=hindcast.time[rows], tilt=tilt
        ), notices

    def tilt(self, hindcast: Hindcast, rows: Integers, notices: list[Notice]) -> Complexes | None:
        """Give `Weather.tilt` in some of a record's rows, and add to the notices where the wind is missing."""
        if not self.settings.wind_heel:
            return None
        speed = completed(hindcast, hindcast.wind_speed, rows, "wind speed", notices)
        direction = completed(hindcast, hindcast.wind_direction, rows, "wind direction", notices)
        lee = np.exp(1j * np.radians(self.platform.wave_heading(direction)))
        return np.sin(np.radians(self.settings.wind_heel * speed**2)) * lee

    def heel(self, tilt: Complexes | None, points: Selection) -> Floats | float:
        """Give the upwell [m] that wind heel adds, as (sea state, point)."""
        chosen = self.deck.points[points]
        return 0.0 if tilt is None else np.outer(tilt.real, chosen.x) + np.outer(tilt.imag, chosen.y)

    def heel_warnings(self) -> list[Notice]:
        """Warn, on behalf of a method whose sea states have no wind, if a heel is asked for."""
        text = (
            "Only the storms and the record's sea states have a wind, so a contour, a joint model or one sea state "
            "lacks the wind heel. For those, allow for it by a mean inclination."
        )
        return [warning(text)] if self.settings.wind_heel else []

    def subjects(self, heel: Floats | None = None) -> Subjects:
        """Give the deck's points, as the engines' checks speak of them. Only those that can govern give warnings."""
        judged = self.deck.counts.copy()
        judged[self.deck.named] = True
        names = [self.deck.title_of(index) for index in range(len(judged))]
        return Subjects("m", names, judged, partial(self.with_inclination, heel=heel))

    def exposed_to(self, weather: Weather, progress: Progress = SILENT) -> "Exposure":
        return Exposure(
            self, weather, weigh_seas(weather.seas, self.waves, self.database, self.platform, progress)
        )

    def with_inclination(self, upwell: Floats, points: Selection = ALL, heel: Floats | None = None) -> Floats:
        """Add the mean and the slow inclination to the upwell [m] that waves and wind heel give.

        `heel` is the steady part of that upwell at each of the points. The slow inclination joins only the rest.
        """
        (mean, slow), steady = self._inclination(points), 0.0 if heel is None else heel
        waves = np.maximum(upwell - steady, 0)
        return upwell + mean + (np.hypot(waves, slow) - waves)

    def without_inclination(
        self, upwell: Floats, points: Selection = ALL, heel: Floats | None = None
    ) -> Floats:
        """Undo `with_inclination`. The result is below the `heel` where inclination alone exceeds the upwell."""
        (mean, slow), steady = self._inclination(points), 0.0 if heel is None else heel
        left = upwell - mean - steady
        return steady + np.sqrt(np.maximum(left, slow) ** 2 - slow**2) + np.minimum(left - slow, 0)

    def _inclination(self, points: Selection) -> Floats:
        angles = np.radians([self.settings.mean_angle, self.settings.low_frequency_angle])
        return np.outer(np.sin(angles), np.hypot(self.deck.points.x[points], self.deck.points.y[points]))


@dataclass(frozen=True, eq=False)
class Exposure:
    """The upwell model together with the sea states that act on it."""

    model: UpwellModel
    weather: Weather
    weights: dict[str, SeaWeights]

    @cached_property
    def heading_class(self) -> Integers:
        """The class of each sea state's heading."""
        return heading_class(self.model.platform, self.weather.leading.direction)

    def point_blocks(self) -> list[slice]:
        return blocks(len(self.model.deck.points), max(_BLOCK_VALUES // len(self.weather), _FEWEST_POINTS))

    @cached_property
    def second_order(self) -> SecondOrder:
        return self.model.second_order(self.weather.seas)

    def short_term(self, points: Selection) -> RayleighMaximum:
        """Give the maxima of upwell at some points, by the crest model of the settings."""
        mean = self.model.heel(self.weather.tilt, points)
        linear = self.of({system: self.model.raos(system, points) for system in self.weights}, mean)
        return HermiteMaximum.of(linear, self.second_order, points) if self.model.is_hermite else linear

    def of(self, raos: dict[str, Complexes], mean: Floats | float) -> RayleighMaximum:
        """The maxima of responses that have the given RAOs in each wave system."""
        first, *others = (weights.moments(raos[system]) for system, weights in self.weights.items())
        m0, m2 = sum(others, first)
        return RayleighMaximum.from_moments(m0, m2, 3600 * self.weather.hours, mean)
