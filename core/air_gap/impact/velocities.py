"""The velocity with which the sea meets the deck, by each of the map's methods.

A wave cycle of upwell with the amplitude A passes the height a with the velocity ω√(A² − a²), where ω = √(m2/m0)
(Ochi). So the distribution of a sea state's largest velocity follows from that of its largest upwell, and the
engines that give the map give the velocity too. Only the points with a negative air gap are computed.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Annotated, Self

import numpy as np

from core.air_gap.maps import UpwellMap
from core.air_gap.methods.contour import contour_exposure
from core.air_gap.methods.sea_states import Climate, prepare_method
from core.air_gap.result import AirGapMap
from core.air_gap.upwell import Exposure, UpwellModel
from core.base.arrays import Floats, Integers, Metres, Speeds, Unit, Values, blocks
from core.base.progress import SILENT, Progress
from core.base.results import Notice, Result, warning
from core.base.wording import counted
from core.long_term.contour_search import ContourSearch, ContourSeas
from core.long_term.exceedance import EVERY_RATE
from core.long_term.sea_state_sum import SeaStateSum
from core.long_term.short_term import RayleighMaximum, ShortTerm
from core.metocean.contours.contours import Contours

_NEGLECTED = 1e-5  # The most of the exceedances that the sea states which are passed over can have.


@dataclass(frozen=True, eq=False)
class ImpactVelocities(Result):
    """`velocity` is (return period, point). It is zero where the deck stays dry, and NaN where the map is."""

    velocity: Speeds


@dataclass(frozen=True, eq=False)
class StormCycles(Result):
    """The wave cycles that give the storm method's upwell, as (return period, point). They know no deck height.

    Each figure is a mean over the storms' steps, weighted by the chance of exceeding that upwell.
    """

    frequency: Annotated[Floats, Unit("rad/s")]
    heel: Metres


@dataclass(frozen=True, eq=False)
class HardestImpact:
    """The largest impact velocity [m/s] in a sea state, as a `ShortTerm`. Arrays are (sea state, point).

    `room` has a value for each point: the upwell [m] of waves and wind heel at which the sea reaches the deck.
    """

    upwell: ShortTerm
    frequency: Floats
    room: Floats
    offset = 0.0

    @classmethod
    def at(cls, exposure: Exposure, points: Integers, room: Floats) -> Self:
        """Make it for some of the deck's points. `room` has a value for all of them."""
        upwell = exposure.short_term(points)
        return cls(upwell, _frequency(upwell, exposure), room[points])

    def __getitem__(self, states: Integers | slice) -> Self:
        return type(self)(self.upwell[states], self.frequency[states], self.room)

    def log_cdf(self, x: Values) -> Floats:
        heel = self.upwell.offset
        height = np.maximum(self.room - heel, 0)
        return self.upwell.log_cdf(heel + np.sqrt(height**2 + (x / self.frequency) ** 2))

    def quantile(self, log_probability: Values) -> Floats:
        heel = self.upwell.offset
        return crossing_velocity(
            self.upwell.quantile(log_probability) - heel, self.room - heel, self.frequency
        )


def crossing_velocity(amplitude: Values, height: Values, frequency: Values) -> Floats:
    """Give the velocity [m/s] with which a cycle passes a height [m], or zero if it stays below it.

    A height below the mean level gets the velocity at that level, which is the cycle's largest.
    """
    return frequency * np.sqrt(np.maximum(np.maximum(amplitude, 0) ** 2 - np.maximum(height, 0) ** 2, 0))


def storm_cycles(
    model: UpwellModel, climate: Climate, upwell: UpwellMap, progress: Progress = SILENT
) -> StormCycles:
    """Find the frequency and the heel that go with each of a storm map's values. Another method has none."""
    if model.settings.method != "storms":
        return StormCycles(np.empty((0, 0)), np.empty((0, 0)))
    method = prepare_method(model, climate, upwell.return_periods, EVERY_RATE, progress.part(0, 0.3))
    frequency, heel = np.empty((2, *upwell.values.upwell.shape))
    for block in progress.part(0.3, 1).each(method.exposure.point_blocks()):
        maxima = method.exposure.short_term(block)
        steps = SeaStateSum(maxima, method.exposure.weather.per_year)
        for row, level in enumerate(upwell.values.upwell[:, block]):
            weights = 1e-300 + steps.contributions(level)
            frequency[row, block], heel[row, block] = (
                (weights * values).sum(axis=0) / weights.sum(axis=0)
                for values in (_frequency(maxima, method.exposure), maxima.offset)
            )
    return StormCycles(frequency, heel)


def impact_velocities(
    model: UpwellModel,
    climate: Climate,
    result: AirGapMap,
    cycles: StormCycles,
    progress: Progress = SILENT,
) -> ImpactVelocities:
    """Find the impact velocity at each of the map's points and return periods, by the map's own method."""
    is_wet = result.air_gap < 0
    wet = np.flatnonzero(is_wet.any(axis=0))
    room = model.without_inclination(result.deck_height, heel=result.heel)
    velocity: Floats = np.zeros(is_wet.shape)
    if model.settings.method == "storms":
        upwell = model.without_inclination(result.upwell, heel=result.heel)
        velocity = crossing_velocity(upwell - cycles.heel, room - cycles.heel, cycles.frequency)
    elif len(wet) and climate.contours is not None and model.settings.method == "contour":
        for row in progress.each(np.flatnonzero(is_wet.any(axis=1)).tolist()):
            hit = np.flatnonzero(is_wet[row])
            velocity[row, hit] = _on_contour(model, climate.contours, row, hit, room)
    elif len(wet):
        years = result.return_periods
        method = prepare_method(model, climate, years, EVERY_RATE.covering(years), progress.part(0, 0.3))
        per_year = method.exposure.weather.per_year
        for points in progress.part(0.3, 1).each(_in_blocks(method.exposure, wet)):
            impact = HardestImpact.at(method.exposure, points, room)
            if model.settings.method == "sea_state":
                velocity[:, points] = impact.quantile(np.log(model.settings.fractile))
            else:
                velocity[:, points] = [_summed(impact, per_year, 1 / period) for period in years]
    velocity = np.where(is_wet, velocity, np.where(np.isnan(result.air_gap), np.nan, 0))
    return ImpactVelocities(velocity, notices=tuple(_under_water(result, room)))


def _in_blocks(exposure: Exposure, points: Integers) -> list[Integers]:
    return [points[block] for block in blocks(len(points), exposure.point_blocks()[0].stop)]


def _frequency(upwell: RayleighMaximum, exposure: Exposure) -> Floats:
    """Give ω [rad/s]. Upwell has one cycle for each of the first order's upcrossings."""
    return 2 * np.pi * upwell.count / (3600 * exposure.weather.hours)


def _summed(impact: HardestImpact, per_year: Floats, rate: float) -> Floats:
    """Solve for the velocity that the sea states exceed `rate` times a year; zero if impacts are rarer than that."""
    whole = SeaStateSum(impact, per_year)
    # No sea state alone gives more than all together. Those that add nothing even at that velocity are dropped.
    alone = np.log1p(-np.minimum(rate / np.maximum(per_year, 1e-300), 1 - 1e-12))
    least = np.where((per_year > rate)[:, None], impact.quantile(alone[:, None]), 0).max(axis=0)
    most = whole.contributions(least).max(axis=1)
    order = np.argsort(most)
    kept = order[most[order].cumsum() > _NEGLECTED * rate]
    return np.nan_to_num(whole[kept].level_at(rate)) if len(kept) else np.zeros_like(least)


def _on_contour(model: UpwellModel, contours: Contours, row: int, points: Integers, room: Floats) -> Floats:
    """The sea state of the hardest impact may be a shorter one than that of the highest upwell."""

    def impacts_in(seas: ContourSeas) -> Iterator[ShortTerm]:
        exposure = contour_exposure(model, contours, seas)
        return (HardestImpact.at(exposure, block, room) for block in _in_blocks(exposure, points))

    def velocity_or_shortfall(impact: ShortTerm) -> Floats:
        """Where the sea stays below the deck, the distance that it lacks leads the search on."""
        assert isinstance(impact, HardestImpact)
        upwell = impact.upwell.quantile(np.log(model.settings.fractile))
        velocity = crossing_velocity(upwell, impact.room, impact.frequency)
        return np.where(upwell > impact.room, velocity, upwell - impact.room)

    search = ContourSearch(contours, len(model.database.heading), impacts_in)
    return np.maximum(search.worst(row, velocity_or_shortfall).values, 0)


def _under_water(result: AirGapMap, room: Floats) -> list[Notice]:
    sunk = room <= (0 if result.heel is None else result.heel)
    sunk[result.deck.mapped] &= result.deck.counts[result.deck.mapped]
    if not sunk.any():
        return []
    return [
        warning(
            f"With its inclination and heel the deck reaches the water with no waves, at "
            f"{counted(int(sunk.sum()), 'point')}. The impact velocity there is that at the mean level, and the "
            "hydrostatic pressure is left out."
        )
    ]
