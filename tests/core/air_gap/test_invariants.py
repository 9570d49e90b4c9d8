"""What must not change a map: one table of changes, over every method, with the map's features combined."""

from dataclasses import replace

import numpy as np
import pytest

from core.air_gap.deck.layout import DeckSettings, Zone
from core.air_gap.settings import AirGapSettings
from core.base.general import ReturnPeriods
from core.hydro.platform import Platform
from core.hydro.seas import WaveSettings
from core.long_term.responses.settings import ResponseSettings
from core.long_term.settings import LongTermSettings
from core.metocean.contours.contours import ContourSettings
from core.metocean.joint_model.settings import MetoceanSettings
from core.metocean.record.hindcast import HOUR, SYSTEMS
from core.metocean.record.storms import StormSettings
from core.project.analyses.air_gap import AIR_GAP
from core.project.analyses.data import RECORD
from core.project.analyses.long_term import LONG_TERM
from tests.core.air_gap.test_map import mapped
from tests.records import said

HEADING = 200
FEATURES = (
    Platform(HEADING, 12),
    AirGapSettings(
        mean_angle=1, low_frequency_angle=3, wind_heel=0.004, swell_asymmetry=1.2, directions="record"
    ),
    WaveSettings(spreading=4, swell_spreading=4),
    DeckSettings(zones=(Zone("Low", (-40, -30, -20, 30), height=-2),)),
    StormSettings("total", 6.5),
    MetoceanSettings(state_hours=3),
    ReturnPeriods((100, 10000)),
)
METHODS = {
    "storms": {},
    "storms by the worst step": {StormSettings: {"most_probable": "peak_step"}},
    "storms by least squares": {StormSettings: {"fit": "least_squares", "fit_from": 0.3}},
    "storms with Hermite crests": {AirGapSettings: {"crest_model": "hermite"}},
    "hindcast": {},
    "all_sea_states": {},
    "contour": {},
    "contour by direct IFORM": {ContourSettings: {"method": "direct_iform"}},
    "sea_state": {},
    "sea_state with Hermite crests": {AirGapSettings: {"crest_model": "hermite"}},
}
WITH_WIND = ("storms", "hindcast")


def changed(project, section, **values):
    return project.with_settings(replace(project.settings(section), **values))


def with_record(project, **columns):
    return project.with_result(RECORD, replace(project.result(RECORD), **columns))


def with_directions(project, change):
    record = project.result(RECORD)
    seas = {
        name: replace(record.system(name), direction=change(record.system(name).direction))
        for name in SYSTEMS
    }
    project = with_record(project, wind_direction=change(record.wind_direction), **seas)
    return changed(project, AirGapSettings, direction=change(project.settings(AirGapSettings).direction))


def turning(project):
    turned = with_directions(project, lambda direction: (direction + 77) % 360)
    return mapped(changed(turned, Platform, heading=HEADING + 77)).upwell, mapped(project).upwell


def mirroring(project):
    mirrored = mapped(with_directions(project, lambda direction: (2 * HEADING - direction) % 360))
    return mirrored.upwell.reshape(-1, 3, 4)[:, ::-1].reshape(-1, 12), mapped(project).upwell


def a_steady_wind(project):
    """It heels the platform by 20°, so that the upwell on the windward side is negative."""
    ones = np.ones_like(project.result(RECORD).tz)
    windy = with_record(project, wind_speed=40 * ones, wind_direction=HEADING * ones)
    heeled, level = (mapped(changed(windy, AirGapSettings, wind_heel=heel)) for heel in (0.0125, 0))
    has_wind = heeled.settings.method in WITH_WIND
    assert ("lacks the wind heel" in said(heeled)) != has_wind
    return heeled.upwell + has_wind * heeled.points.x * np.sin(np.radians(20)), level.upwell


def splitting_a_sea(project):
    total = project.result(RECORD).total
    split = with_record(
        project, wind_sea=replace(total, hs=0.6 * total.hs), swell=replace(total, hs=0.8 * total.hs)
    )
    return mapped(split).upwell, mapped(changed(split, WaveSettings, components="total")).upwell


def a_doubled_record(project):
    record = project.result(RECORD)
    doubled = record.select(np.tile(np.arange(len(record.time)), 2))
    time = np.r_[record.time, record.time + 12 * 8766 * HOUR]
    return mapped(project.with_result(RECORD, replace(doubled, time=time))).upwell, mapped(project).upwell


def hourly_steps(project):
    record = project.result(RECORD)
    rows = np.arange(len(record.time)).repeat(3)
    time = record.time[rows] + np.arange(len(rows)) % 3 * HOUR
    hourly = replace(record.select(rows), time=time, step_hours=1.0)
    return mapped(project.with_result(RECORD, hourly)).upwell, mapped(project).upwell


def other_return_periods(project):
    usual, other = mapped(project), mapped(project, ReturnPeriods((3, 100)))
    return other.upwell[-1], usual.upwell[0]


def a_hit_with_other_return_periods(project):
    usual, other = (mapped(project, ReturnPeriods(years)).hit_probability for years in ((100, 10000), (10,)))
    return other, usual


def one_response_in_place_of_the_deck(project):
    project = changed(project, AirGapSettings, mean_angle=0, low_frequency_angle=0, directions="equal")
    method = project.settings(AirGapSettings).method
    response = ResponseSettings(kind="linear", quantity="upwell", point=9)
    one = project.with_settings(response, LongTermSettings((method,), resamples=0)).run([LONG_TERM])
    return one.result(LONG_TERM).values[0], mapped(project).upwell[:, 8]


FITTED_PERIODS = {"all_sea_states": 6e-3, "contour": 6e-3}
# The relative tolerance, and the methods that need another. None where the change has no meaning.
INVARIANTS = {
    turning: (1e-6, {}),
    mirroring: (1e-6, {}),
    a_steady_wind: (1e-5, {}),
    # The second order is by its definition that of the wind sea alone.
    splitting_a_sea: (1e-5, {"storms with Hermite crests": None}),
    # Fits feel the number of samples, through n − 1, the plotting positions and the classes that are full enough.
    a_doubled_record: (1.5e-3, {"storms by least squares": 0.03, "hindcast": 1e-6, **FITTED_PERIODS}),
    # The worst step's most probable maximum is by its definition that of one step, however long.
    hourly_steps: (7e-4, {"storms by the worst step": 0.012, **FITTED_PERIODS}),
    other_return_periods: (1e-5, {}),
    a_hit_with_other_return_periods: (1e-5, {"contour": None, "contour by direct IFORM": None}),
    one_response_in_place_of_the_deck: (1e-5, {"sea_state": None, "sea_state with Hermite crests": None}),
}
TABLE = [
    pytest.param(method, change, tolerance, id=f"{method}, {change.__name__}")
    for method in METHODS
    for change, (usual, others) in INVARIANTS.items()
    if (tolerance := others.get(method, usual))
]


@pytest.fixture(scope="module")
def maps(project):
    """The sample study by each method, with all the features and its map."""
    found = {}
    for method, changes in METHODS.items():
        one = changed(project.with_settings(*FEATURES), AirGapSettings, method=method.split()[0])
        for section, values in changes.items():
            one = changed(one, section, **values)
        found[method] = one.run([AIR_GAP])
    return found


@pytest.mark.parametrize(("method", "change", "tolerance"), TABLE)
def test_the_map_is_unchanged_by(maps, method, change, tolerance):
    found, expected = change(maps[method])
    assert found == pytest.approx(expected, rel=tolerance, abs=0)
