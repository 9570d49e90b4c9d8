"""The sea states that each of the map's methods looks at. The contour's are searched for, in `by_contour`."""

from dataclasses import dataclass, field

import numpy as np

from core.air_gap.methods.directions import direction_weights
from core.air_gap.methods.screening import states_that_matter
from core.air_gap.upwell import Exposure, UpwellModel, Weather
from core.base.arrays import Degrees, Floats, Integers, Years
from core.base.errors import InputError
from core.base.progress import Progress
from core.base.results import Notice, Result, note
from core.hydro.database import Selection
from core.hydro.seas import check_inside, period_notes, share_outside, worth_summing
from core.long_term.exceedance import Span
from core.long_term.sea_state_sum import SeaStateSum, check_state_count, highest_seas, record_warnings
from core.long_term.storms.method import check_storm_count
from core.metocean.contours.contours import Contours
from core.metocean.joint_model.model import LEAST_HS, STEPS_WITH_DIRECTIONS, JointModel
from core.metocean.record.advice import has_directions, record_advice
from core.metocean.record.hindcast import Hindcast, SeaStates
from core.metocean.record.storms import Storms, StormSettings, rows_left_out, threshold_advice
from core.waves.limits import sea_state_warnings


@dataclass(frozen=True, eq=False)
class Climate(Result):
    """What is known of the site. Each method needs only some of it."""

    hindcast: Hindcast | None = None
    storms: Storms | None = None
    storm_settings: StormSettings | None = None
    """For the sum over the record, where the user has left storms out."""
    joint_model: JointModel | None = None
    contours: Contours | None = None


@dataclass(frozen=True, eq=False)
class Method:
    """The sea states that a method looks at, acting on the platform. The storm method has them in `storms`."""

    exposure: Exposure
    notices: list[Notice] = field(default_factory=list)
    storms: Storms | None = None

    def sum_at(self, points: Selection) -> SeaStateSum:
        """Give the maxima of wave-frequency upwell at some points, with how often each sea state occurs."""
        return SeaStateSum(self.exposure.short_term(points), self.exposure.weather.per_year)

    def shares(self, point: Integers, upwell: Floats) -> Floats:
        """Give each sea state's share of the exceedances of one point's wave-frequency upwell."""
        exceedances = self.sum_at(point).contributions(upwell)[:, 0]
        return exceedances / exceedances.sum()


def prepare_method(
    model: UpwellModel, climate: Climate, years: Years, span: Span, progress: Progress
) -> Method:
    """Gather the sea states. The sums keep those that decide the rates of exceedance within the `span`."""
    if model.settings.method == "storms":
        return _storms(model, climate, progress)
    if model.settings.method == "sea_state":
        return _sea_state(model)
    in_record = model.settings.method == "hindcast"
    weather, notices = _record(model, climate, years) if in_record else _joint_model(model, climate)
    check_state_count(years, weather.per_year.sum())
    check_covered(model.exposed_to(weather[highest_seas(weather.leading.hs, weather.per_year)]))
    rows = states_that_matter(model, weather, span, progress.part(0, 0.8))
    return Method(model.exposed_to(weather[rows], progress.part(0.8, 1)), notices)


def check_covered(exposure: Exposure) -> None:
    """Refuse sea states whose waves lie mostly outside the transfer functions' periods."""
    share = np.average(share_outside(exposure.weights), weights=exposure.weather.per_year)
    check_inside(float(share), exposure.model.database)


def total_sea(
    model: UpwellModel, period_name: str, hs: Floats, period: Floats, directions: Degrees
) -> SeaStates:
    """Repeat each sea state for each of the compass directions, which vary fastest."""
    hs, period = np.maximum(hs.ravel(), LEAST_HS), period.ravel()
    tp = model.waves.peak_period(hs, period, period_name)
    return SeaStates(hs.repeat(len(directions)), tp.repeat(len(directions)), np.tile(directions, len(hs)))


def _storms(model: UpwellModel, climate: Climate, progress: Progress) -> Method:
    assert climate.hindcast is not None
    assert climate.storms is not None
    if not has_directions(climate.hindcast):  # No threshold would help, so this is said first.
        raise InputError(f"The storm method cannot map this record. {record_advice(climate.hindcast)}")
    notices = check_storm_count(
        len(climate.storms), threshold_advice(climate.hindcast, climate.storms.settings)
    )
    weather, completions = model.recorded(climate.hindcast, climate.storms.rows)
    return Method(model.exposed_to(weather, progress), notices + completions, storms=climate.storms)


def _sea_state(model: UpwellModel) -> Method:
    settings = model.settings
    sea = SeaStates(*np.array([[settings.hs], [settings.tp], [settings.direction]]))
    weather = Weather({"total": sea}, settings.state_hours, np.ones(1))
    notices = sea_state_warnings(settings.hs, settings.tp, model.database.water_depth)
    return Method(model.exposed_to(weather), notices)


def _record(model: UpwellModel, climate: Climate, years: Years) -> tuple[Weather, list[Notice]]:
    hindcast = climate.hindcast
    assert hindcast is not None
    wanted = worth_summing(hindcast, needs_direction=True)
    left_out, notices = rows_left_out(hindcast, climate.storm_settings or StormSettings())
    weather, completions = model.recorded(hindcast, np.flatnonzero(wanted & ~left_out))
    return weather, [*notices, *completions, *record_warnings(years, hindcast.years)]


def _joint_model(model: UpwellModel, climate: Climate) -> tuple[Weather, list[Notice]]:
    joint = climate.joint_model
    assert joint is not None
    grid = joint.grid(*STEPS_WITH_DIRECTIONS)
    directions, weights = direction_weights(model, climate.hindcast)
    per_year = np.outer(grid.weights, weights).ravel() * joint.states_per_year
    sea = total_sea(model, joint.period_name, grid.hs, grid.period, directions)
    alone = note("The joint model's total sea acts alone, with the same Hs and periods from all directions.")
    return Weather({"total": sea}, joint.state_hours, per_year), [alone, *period_notes(joint.period_name)]
