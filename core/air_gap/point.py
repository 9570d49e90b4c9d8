"""Why one point has the air gap that it has."""

from dataclasses import dataclass, replace
from typing import Annotated

import numpy as np

from core.air_gap.methods.contour import design_sea_state
from core.air_gap.methods.directions import summed_by_direction
from core.air_gap.methods.sea_states import Climate, Method, prepare_method
from core.air_gap.result import AirGapMap
from core.air_gap.upwell import Exposure, UpwellModel
from core.base.arrays import Degrees, Floats, Integers, Metres, Seconds, Times, Unit, Years
from core.base.errors import InputError
from core.base.progress import SILENT, Progress
from core.base.results import Column, Quantity, Result, Table
from core.base.settings import Settings, setting
from core.base.wording import listed
from core.hydro.headings import spread_weights
from core.long_term.directions import CLASS_HEADINGS
from core.long_term.exceedance import EVERY_RATE, Span
from core.long_term.storms.engine import by_storms
from core.long_term.storms.maxima import maxima_as_set
from core.metocean.record.hindcast import SeaStates
from core.stats.weibull import Weibull

Density = Annotated[Floats, Unit("m²s/rad")]
_MOST_LISTED = 20


@dataclass(frozen=True)
class PointSettings(Settings):
    section = "air_gap_point"
    caption = "Point"

    point: int | None = setting(
        None, "Point", blank="the governing one", help="The number of the point to explain"
    )
    return_period: float | None = setting(
        None,
        "Return period",
        unit="years",
        above=0,
        blank="the shortest",
        help="One of the map's return periods",
    )


@dataclass(frozen=True, eq=False)
class Curves:
    """Amplitudes for the leading wave system of the sea state that governs, and the spectra of all its systems."""

    period: Seconds
    motion: Floats
    elevation: Floats
    upwell: Floats
    wave_spectrum: Density
    upwell_spectrum: Density


@dataclass(frozen=True, eq=False)
class PointDetails(Result):
    index: int
    """Of the point, in the map."""
    row: int
    """Of the return period, in the map."""
    number: int
    upwell: Annotated[float, Unit("m")]
    deck_height: Annotated[float, Unit("m")]
    curves: Curves
    states: SeaStates
    """The storms' worst steps, or else the sea states, that have the largest `shares` of the exceedances."""
    time: Times | None
    shares: Floats
    directions: Degrees
    direction_shares: Floats
    levels: Metres | None = None
    return_periods: Years | None = None
    """Of the `levels`: the long-term distribution."""
    most_probable: Metres | None = None
    weibull: Weibull | None = None
    own_levels: Metres | None = None
    """What the record's own storms give at the same return periods, with no fit."""

    def summary(self) -> list[Quantity]:
        return [
            Quantity("air_gap_point.point", "Point", self.number),
            Quantity("air_gap_point.upwell", "Upwell", self.upwell, "m", 2),
            Quantity("air_gap_point.air_gap", "Air gap", self.deck_height - self.upwell, "m", 2),
        ]

    def tables(self) -> list[Table]:
        states = [
            *([] if self.time is None else [Column("time", "Time", self.time, "UTC")]),
            Column("hs", "Hs", self.states.hs, "m", 1),
            Column("tp", "Tp", self.states.tp, "s", 1),
            Column("direction", "From", self.states.direction, "deg", 0),
            Column("share_percent", "Share of exceedances", 100 * self.shares, "%", 1),
        ]
        order = [index for index in np.argsort(-self.direction_shares) if self.direction_shares[index] > 5e-4]
        directions = [
            Column("direction", "From", self.directions[order], "deg", 0),
            Column("share_percent", "Share of exceedances", 100 * self.direction_shares[order], "%", 1),
        ]
        what = "Sea states" if self.most_probable is None else "Storms"
        return [
            Table("air_gap_point_states", f"{what} that govern", states),
            Table("air_gap_point_directions", "Directions that govern", directions),
        ]


@dataclass(frozen=True, eq=False)
class GoverningStates:
    """The sea states behind the map's value at one point and return period, whose places are `index` and `row`."""

    index: int
    row: int
    method: Method
    all_shares: Floats
    """Each of the method's sea states' share of the exceedances."""
    states: Integers
    """The storms' worst steps, or else the sea states, that have the largest `shares`, in that order."""
    shares: Floats


def governing_states(
    model: UpwellModel, climate: Climate, result: AirGapMap, settings: PointSettings, progress: Progress
) -> GoverningStates:
    """Find the sea states that govern at the point and the return period that the settings name."""
    row = _row(result, settings.return_period)
    index = int(result.governing[row]) if settings.point is None else result.points.index(settings.point)
    point, years = np.array([index]), result.return_periods
    if np.isnan(result.upwell[row, index]):
        raise InputError(f"The map has no result at point {result.points.number[index]}. Choose another.")
    if climate.contours is not None:
        method = design_sea_state(model, climate.contours, row, point)
    else:
        method = prepare_method(model, climate, years, EVERY_RATE.covering(years), progress)
    heel = None if result.heel is None else result.heel[point]
    shares = method.shares(point, model.without_inclination(result.upwell[row, point], point, heel))
    return GoverningStates(index, row, method, shares, *_largest_shares(method, shares))


def explain_point(
    model: UpwellModel,
    climate: Climate,
    result: AirGapMap,
    settings: PointSettings,
    progress: Progress = SILENT,
) -> PointDetails:
    found = governing_states(model, climate, result, settings, progress)
    index, row, method, states = found.index, found.row, found.method, found.states
    point, years = np.array([index]), result.return_periods
    weather = method.exposure.weather[states]
    details = PointDetails(
        index=index,
        row=row,
        number=int(result.points.number[index]),
        upwell=float(result.upwell[row, index]),
        deck_height=float(result.deck_height[index]),
        curves=_curves(method.exposure, states[0], point),
        states=weather.leading,
        time=weather.time,
        shares=found.shares,
        directions=model.platform.wave_direction(CLASS_HEADINGS),
        direction_shares=summed_by_direction(method.exposure, [(..., found.all_shares)]),
    )
    if model.settings.method in ("contour", "sea_state"):
        return details
    heel = None if result.heel is None else result.heel[point]
    return _with_distribution(details, method, point, heel, years, EVERY_RATE.covering(years))


def _row(result: AirGapMap, years: float | None) -> int:
    if years is None or np.isnan(result.return_periods[0]):
        return 0
    if years not in result.return_periods:
        raise InputError(
            f"The map has no {years:g}-year values, only {listed(result.return_periods)}. Choose one of those as "
            "the return period of the point or the design wave, or leave it empty."
        )
    return int(np.flatnonzero(result.return_periods == years)[0])


def _largest_shares(method: Method, shares: Floats) -> tuple[Integers, Floats]:
    states = np.arange(len(shares))
    if (storms := method.storms) is not None:
        states = np.array([steps[shares[steps].argmax()] for steps in np.split(states, storms.starts[1:])])
        shares = np.add.reduceat(shares, storms.starts)
    order = np.argsort(-shares)[:_MOST_LISTED]
    order = order[shares[order] > 1e-3 * shares.max()]
    return states[order], shares[order]


def _with_distribution(
    details: PointDetails, method: Method, point: Integers, heel: Floats | None, years: Years, span: Span
) -> PointDetails:
    """Add the long-term distribution, from a return period of one year or less."""
    model, storms, states = method.exposure.model, method.storms, method.sum_at(point)
    shortest = min(years[0], 1 if storms is None else max(1, 2 / storms.per_year))
    periods = np.geomspace(shortest, 10 * max(years[-1], 1000), 25)
    if storms is None:
        levels = states.tabulated(span).return_values(periods)
    else:
        maxima = maxima_as_set(states.short_term, storms)
        found = by_storms(states.short_term, maxima, storms, periods)
        levels = found.values
        details = replace(
            details,
            most_probable=maxima.most_probable[:, 0],
            weibull=found.model.most_probable,
            own_levels=model.with_inclination(found.own_values, point, heel)[:, 0],
        )
    return replace(details, levels=model.with_inclination(levels, point, heel)[:, 0], return_periods=periods)


def _curves(exposure: Exposure, state: int, point: Integers) -> Curves:
    model, database = exposure.model, exposure.model.database
    frequency = np.geomspace(database.frequency[0], database.frequency[-1], 300)
    seas = {name: sea for name, sea in exposure.weather[np.array([state])].seas.items() if sea.hs[0] > 0}

    def squared(raos: np.ndarray, system: str) -> Floats:
        spreading = model.waves.swell_spreading if system == "swell" else model.waves.spreading
        heading = model.platform.wave_heading(seas[system].direction)
        weights = spread_weights(database.heading, heading, spreading)[0]
        return np.interp(frequency, database.frequency, weights @ np.abs(raos[..., 0]) ** 2)

    spectra = {name: model.waves.density(frequency, sea.hs, sea.tp) for name, sea in seas.items()}
    upwell = {name: squared(model.raos(name, point), name) for name in seas}
    leading = max(seas, key=lambda name: seas[name].hs[0])
    return Curves(
        period=2 * np.pi / frequency,
        motion=np.sqrt(squared(database.vertical_motion(point), leading)),
        elevation=np.sqrt(squared(database.elevation[..., point], leading)),
        upwell=np.sqrt(upwell[leading]),
        wave_spectrum=np.sum(list(spectra.values()), axis=0),
        upwell_spectrum=np.sum([spectra[name] * upwell[name] for name in seas], axis=0),
    )
