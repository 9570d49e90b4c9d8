"""Calms in the gaps and weighting by month, through every analysis that uses the record."""

from dataclasses import replace

import numpy as np
import pytest

from core.air_gap.settings import AirGapSettings
from core.base.errors import InputError
from core.hydro.platform import Platform
from core.long_term.peaks.annual_maxima import annual_maxima
from core.long_term.settings import LongTermSettings
from core.metocean.contours.contours import ContourSettings
from core.metocean.joint_model.return_values import ReturnValueSettings
from core.metocean.record.hindcast import SYSTEMS, HindcastSettings, SeaStates, select_years
from core.metocean.record.storms import StormSettings, find_storms
from core.metocean.record.synthetic import synthetic_hindcast
from core.project.analyses.air_gap import AIR_GAP
from core.project.analyses.data import HINDCAST, RECORD, STORMS
from core.project.analyses.limits import LIMIT_EXCEEDANCE
from core.project.analyses.long_term import LONG_TERM, PEAKS
from core.project.analyses.metocean import CONTOURS, JOINT_MODEL, RETURN_VALUES
from core.project.storage.store import open_project, save_project
from tests.records import record, said

WINTER = (0, 1, 2, 9, 10, 11)


@pytest.fixture(scope="module")
def twice():
    """Four years, and the same four again."""
    once = synthetic_hindcast(4)
    both = once.select(np.tile(np.arange(len(once.time)), 2))
    return replace(both, time=np.r_[once.time, once.time + np.timedelta64(1461, "D")], notices=())


def figures(project, hindcast, **choices):
    """Run everything that rests on the record."""
    project = project.with_result(RECORD, hindcast)
    for settings in (
        replace(project.settings(HindcastSettings), **choices),
        LongTermSettings(methods=("hindcast", "storms"), resamples=20),
        ReturnValueSettings(sectors=2, resamples=20),
        ContourSettings(method="direct_iform"),
        AirGapSettings(method="hindcast"),
        replace(project.settings(Platform), still_water_air_gap=6.0),
    ):
        project = project.with_settings(settings)
    project = project.run([PEAKS, LONG_TERM, RETURN_VALUES, CONTOURS, AIR_GAP, LIMIT_EXCEEDANCE])
    parts, limit = project.result(RETURN_VALUES), project.result(LIMIT_EXCEEDANCE)
    summed, by_storms = (estimate.values for estimate in project.result(LONG_TERM).estimates)
    return project, {
        "storms a year": project.result(STORMS).per_year,
        "peaks a year": project.result(PEAKS).fit.per_year,
        "by storms": by_storms,
        "sum": summed,
        "joint model": project.result(JOINT_MODEL).return_value(100),
        "sectors": [part.hs[0] for part in parts.sectors],
        "July": parts.months[6].hs,
        "direct IFORM": project.result(CONTOURS).hs.max(axis=1),
        "map": project.result(AIR_GAP).upwell,
        "limit": [limit.percent[-1], limit.spells_per_year[-1], limit.mean_hours[-1]],
    }


def test_weighting_restores_a_record_that_has_lost_half_its_winters(project, twice):
    gappy = twice.select((twice.calendar_year < 1964) | ~np.isin(twice.month, WINTER))
    _, whole = figures(project, twice)
    biased, plain = figures(project, gappy)
    mended, weighted = figures(project, gappy, weight_by_month=True)
    assert "hindcast.weight_by_month" in said(biased.result(HINDCAST))
    assert plain["storms a year"] < 0.75 * whole["storms a year"]
    assert plain["limit"][0] < 0.8 * whole["limit"][0]
    # The lost winters are copies of the kept ones, so sums come out exactly. Fits feel the number of data.
    exact = {"storms a year": 1e-4, "peaks a year": 1e-4, "sum": 1e-4, "map": 1e-4, "limit": 1e-4}
    fitted = {"joint model": 1e-4, "sectors": 1e-4, "July": 1e-6, "by storms": 0.012, "direct IFORM": 0.018}
    for name, tolerance in (exact | fitted).items():
        assert weighted[name] == pytest.approx(whole[name], rel=tolerance), name
    assert "rate only" in said(mended.result(STORMS))
    assert "not the fit of their sizes" in said(mended.result(CONTOURS))
    assert "not weighted" in said(annual_maxima(mended.result(HINDCAST), StormSettings(), "calendar", 0.4))


def test_gaps_as_calms_are_zero_heights_to_every_analysis(project, twice, tmp_path):
    ice = twice.month < 4
    nothing = np.where(ice, np.nan, 1)
    seas = {name: twice.system(name) for name in SYSTEMS}
    still = {n: SeaStates(s.hs * ~ice, s.tp * nothing, s.direction * nothing) for n, s in seas.items()}
    gappy = replace(twice.select(~ice), extent=twice.time[[0, -1]])
    _, expected = figures(project, replace(twice, **still))
    short, plain = figures(project, gappy)
    mended, calm = figures(project, gappy, missing_is_calm=True)
    assert "January, February, March and April. If they are sea ice" in said(short.result(HINDCAST))
    assert not any(notice.is_warning for notice in mended.result(HINDCAST).notices[1:])
    for name, value in expected.items():
        assert calm[name] == pytest.approx(value, rel=1e-9), name
    assert calm["storms a year"] == pytest.approx(plain["storms a year"] * np.mean(~ice))
    assert calm["July"] == pytest.approx(plain["July"], rel=1e-9)  # Ice in winter is nothing to July.

    save_project(mended, tmp_path / "ice.upwell")
    assert open_project(tmp_path / "ice.upwell").run([HINDCAST]).result(HINDCAST).years == pytest.approx(8)


def test_calms_reach_the_ends_of_the_files_but_not_beyond_the_chosen_years():
    hours = 24 * np.arange(366 + 365 + 365)
    hs = np.where((hours < 24 * 30) | (hours >= 24 * 700), np.nan, 2.0)
    for years, days in (({}, 1096), ({"last_year": 2001}, 731), ({"first_year": 2001}, 730)):
        hindcast = select_years(record(hs, hours), HindcastSettings(missing_is_calm=True, **years))
        assert len(hindcast.time) == days
        assert (np.diff(hindcast.time) == np.timedelta64(1, "D")).all()


def test_an_outage_is_not_ice(twice):
    gappy = twice.select(twice.calendar_year != 1963)
    assert "sea ice" not in said(select_years(gappy, HindcastSettings()))
    calmed = select_years(gappy, HindcastSettings(missing_is_calm=True))
    assert "return values are too low" in said(calmed)
    assert calmed.coverage == pytest.approx(gappy.coverage)


def test_a_month_without_data_cannot_be_weighted(twice):
    with pytest.raises(InputError, match="nothing from March"):
        select_years(twice.select(twice.month != 2), HindcastSettings(weight_by_month=True))


def test_storms_warn_where_weighting_would_change_their_sizes():
    days = np.arange(366 + 365)
    hs = np.where(days % 5, 1.0, np.where(days < 31, 12.0, 7.0))
    kept = (days < 366) | (days >= 366 + 31)  # The one January that is left has the worst storms.
    hindcast = select_years(record(hs[kept], 24 * days[kept]), HindcastSettings(weight_by_month=True))
    storms = find_storms(hindcast, StormSettings())
    assert storms.per_year == pytest.approx(365.25 / 5, rel=0.02)
    assert "return values from storms are probably too low" in said(storms)
