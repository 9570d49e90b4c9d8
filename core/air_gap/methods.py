"""The ways from sea states to return values of upwell, behind one interface."""

from dataclasses import dataclass, field
from typing import Protocol

import numpy as np

from core.air_gap.by_storms import fit_storms
from core.air_gap.screening import states_that_matter
from core.air_gap.upwell import Exposure, UpwellModel, Weather
from core.base.arrays import Floats
from core.base.errors import InputError
from core.base.progress import Progress
from core.base.results import Notice, Result, note, warning
from core.hydro.seas import worth_summing
from core.long_term.sea_state_sum import SeaStateSum
from core.long_term.short_term import RayleighMaximum
from core.long_term.storms.method import check_storm_count
from core.metocean.contours.contours import Contours
from core.metocean.joint_model.model import LEAST_HS, STEPS_WITH_DIRECTIONS, JointModel
from core.metocean.record.hindcast import Hindcast, SeaStates
from core.metocean.record.storms import Storms, StormSettings, rows_left_out

_HIGHEST_SHARE = 0.05
_DIRECTION_STEP = 15.0


@dataclass(frozen=True, eq=False)
class Climate(Result):
    """What is known of the site. Each method needs only some of it."""

    hindcast: Hindcast | None = None
    storms: Storms | None = None
    storm_settings: StormSettings | None = None
    """For the sum over the record, where the user has left storms out."""
    joint_model: JointModel | None = None
    contours: Contours | None = None


class LongTermDistribution(Protocol):
    def return_values(self, return_periods: Floats) -> Floats: ...

    def yearly_exceedances(self, x: Floats) -> Floats: ...


@dataclass(frozen=True, eq=False)
class Method:
    """The sea states that a method looks at, and how it combines their maxima.

    With `cases`, row i marks the states of return period i, and the worst of them at the fractile counts.
    """

    exposure: Exposure
    notices: list[Notice] = field(default_factory=list)
    storms: Storms | None = None
    cases: np.ndarray | None = None

    def long_term(self, short_term: RayleighMaximum, years: Floats) -> LongTermDistribution | None:
        if self.storms is not None:
            return fit_storms(short_term, self.storms)
        if self.cases is not None:
            return None
        return SeaStateSum(short_term, self.exposure.weather.per_year).tabulated(years[0])

    def values(
        self, short_term: RayleighMaximum, long_term: LongTermDistribution | None, years: Floats
    ) -> Floats:
        """Wave-frequency upwell, as (return period, point)."""
        if long_term is not None:
            return long_term.return_values(years)
        assert self.cases is not None
        levels = short_term.quantile(np.log(self.exposure.model.settings.fractile))
        return np.array([levels[states].max(axis=0) for states in self.cases])

    def shares(self, short_term: RayleighMaximum, row: int, values: Floats) -> Floats:
        """How much each sea state has to do with the values of one return period, as (state, point)."""
        shares = SeaStateSum(short_term, self.exposure.weather.per_year).contributions(values)
        if self.cases is not None:
            shares *= self.cases[row, :, None]
            shares = (np.arange(len(shares))[:, None] == shares.argmax(axis=0)).astype(float)
        return shares / shares.sum(axis=0)


def prepare_method(model: UpwellModel, climate: Climate, years: Floats, progress: Progress) -> Method:
    prepare = {
        "storms": _storms,
        "hindcast": _hindcast,
        "all_sea_states": _joint_model,
        "contour": _contour,
        "sea_state": _sea_state,
    }[model.settings.method]
    return prepare(model, climate, years, progress)


def _storms(model: UpwellModel, climate: Climate, years: Floats, progress: Progress) -> Method:
    assert climate.hindcast is not None
    assert climate.storms is not None
    notices = check_storm_count(len(climate.storms))
    weather, completions = model.recorded(climate.hindcast, climate.storms.rows)
    return Method(model.exposed_to(weather, progress), notices + completions, storms=climate.storms)


def _hindcast(model: UpwellModel, climate: Climate, years: Floats, progress: Progress) -> Method:
    hindcast = climate.hindcast
    assert hindcast is not None
    wanted = worth_summing(hindcast, needs_direction=True)
    left_out, notices = rows_left_out(hindcast, climate.storm_settings or StormSettings())
    weather, completions = model.recorded(hindcast, np.flatnonzero(wanted & ~left_out))
    notices += completions
    if years.max() > hindcast.years:
        notices.append(
            warning(
                f"This method knows no sea worse than those in the record's {hindcast.years:.3g} years, so "
                "values for longer return periods may be too low. Compare with the storm method."
            )
        )
    return Method(_screened(model, weather, years, progress), notices)


def _joint_model(model: UpwellModel, climate: Climate, years: Floats, progress: Progress) -> Method:
    joint = climate.joint_model
    assert joint is not None
    grid = joint.grid(*STEPS_WITH_DIRECTIONS)
    directions, weights = _direction_weights(model, climate.hindcast)
    per_year = np.outer(grid.weights, weights).ravel() * joint.states_per_year
    weather = Weather(_total_sea(model, joint, grid.hs, grid.period, directions), joint.state_hours, per_year)
    notices = [
        note("The joint model's total sea acts alone, with the same Hs and periods from all directions.")
    ]
    return Method(_screened(model, weather, years, progress), notices)


def _contour(model: UpwellModel, climate: Climate, years: Floats, progress: Progress) -> Method:
    contours, joint = climate.contours, climate.joint_model
    assert contours is not None
    assert joint is not None
    directions = model.platform.wave_direction(model.database.heading)
    row = np.arange(len(years)).repeat(contours.hs.shape[1] * len(directions))
    weather = Weather(
        _total_sea(model, joint, contours.hs, contours.period, directions),
        joint.state_hours,
        np.ones(len(row)),
    )
    notices = [note("The contour's total sea acts alone, from each heading of the transfer functions.")]
    return Method(model.exposed_to(weather, progress), notices, cases=row == np.arange(len(years))[:, None])


def _sea_state(model: UpwellModel, climate: Climate, years: Floats, progress: Progress) -> Method:
    settings = model.settings
    sea = SeaStates(*np.array([[settings.hs], [settings.tp], [settings.direction]]))
    weather = Weather({"total": sea}, settings.state_hours, np.ones(1))
    return Method(model.exposed_to(weather), cases=np.ones((1, 1), dtype=bool))


def _screened(model: UpwellModel, weather: Weather, years: Floats, progress: Progress) -> Exposure:
    rows = states_that_matter(model, weather, years, progress.part(0, 0.8))
    return model.exposed_to(weather[rows], progress.part(0.8, 1))


def _total_sea(
    model: UpwellModel, joint: JointModel, hs: Floats, period: Floats, directions: Floats
) -> dict[str, SeaStates]:
    """Repeat each sea state for each of the compass directions, which vary fastest."""
    hs, period = np.maximum(hs.ravel(), LEAST_HS), period.ravel()
    tp = model.waves.peak_period(hs, period, joint.period_name)
    count = len(directions)
    return {"total": SeaStates(hs.repeat(count), tp.repeat(count), np.tile(directions, len(hs)))}


def _direction_weights(model: UpwellModel, hindcast: Hindcast | None) -> tuple[Floats, Floats]:
    """Compass directions, at most 15° apart, and their probabilities."""
    settings = model.settings
    directions: Floats
    if settings.directions == "typed":
        sectors = np.array(settings.direction_weights)
        if not sectors.any():
            raise InputError("All direction weights are zero. Give at least one sector a weight.")
        parts = int(np.ceil(360 / len(sectors) / _DIRECTION_STEP))
        weights = sectors.repeat(parts)
        directions = (np.arange(len(weights)) - (parts - 1) / 2) * 360 / len(weights)
    else:
        directions = model.platform.wave_direction(np.arange(0, 360, _DIRECTION_STEP))
        weights = np.ones(len(directions))
    if settings.directions == "record":
        assert hindcast is not None
        known = hindcast.total[np.isfinite(hindcast.total.direction)]
        if not len(known.hs):
            raise InputError("The record has no directions. Type their weights in, or take them as equal.")
        highest = known.direction[known.hs >= np.quantile(known.hs, 1 - _HIGHEST_SHARE)]
        weights = np.bincount(heading_class(model, highest), minlength=len(directions)).astype(float)
    return directions[weights > 0] % 360, weights[weights > 0] / weights.sum()


def heading_class(model: UpwellModel, direction: Floats) -> np.ndarray:
    """The index of the 15° class of wave headings that each compass direction falls in."""
    heading = model.platform.wave_heading(np.nan_to_num(direction))
    return np.floor(heading / _DIRECTION_STEP + 0.5).astype(int) % round(360 / _DIRECTION_STEP)


def shares_by_direction(exposure: Exposure, shares: Floats) -> tuple[Floats, Floats]:
    """Compass directions 15° apart, and the sum of the sea states' shares in each, as (direction, point)."""
    headings = np.arange(0, 360, _DIRECTION_STEP)
    member = (
        heading_class(exposure.model, exposure.weather.leading.direction) == np.arange(len(headings))[:, None]
    )
    return exposure.model.platform.wave_direction(headings), np.array(
        [shares[row].sum(axis=0) for row in member]
    )
