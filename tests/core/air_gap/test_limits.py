from dataclasses import replace

import numpy as np
import pytest

from core.air_gap.deck.layout import DeckSettings, NamedPoint, Zone
from core.air_gap.limits.sea_states import LimitSettings
from core.air_gap.margins import AssessmentSettings
from core.air_gap.settings import AirGapSettings
from core.base.errors import InputError
from core.hydro.platform import Platform
from core.hydro.preparation import HydroSettings
from core.hydro.seas import WaveSettings
from core.metocean.record.hindcast import HOUR, SeaStates
from core.project.analyses.air_gap import AIR_GAP, UPWELL_MODEL
from core.project.analyses.data import HINDCAST, RECORD
from core.project.analyses.limits import LIMIT_EXCEEDANCE, LIMITS
from core.project.batch import run_all
from tests.core.air_gap.test_map import with_database
from tests.records import said

LOW_DECK = Platform(heading=200, still_water_air_gap=7)


def found(project, *settings, step=LIMITS):
    return project.with_settings(*settings).run([step]).result(step)


def with_record(project, hs, tp=10.0, direction=20.0, hours=None, step=3.0):
    hours = step * np.arange(len(hs)) if hours is None else np.array(hours)
    record = project.result(RECORD).select(np.arange(len(hs)))
    total = SeaStates(*(np.array(values, dtype=float) for values in np.broadcast_arrays(hs, tp, direction)))
    time = np.datetime64("2001-01-31T12:00:00") + hours.astype(int) * HOUR
    return project.with_result(RECORD, replace(record, time=time, step_hours=step, total=total))


@pytest.mark.parametrize(
    "waves",
    [WaveSettings(), WaveSettings(spectrum="torsethaugen"), WaveSettings(automatic_gamma=True, spreading=4)],
)
def test_the_map_of_a_limiting_sea_state_has_just_the_margin_left(project, waves):
    zones = (Zone("Bow", (0, -30, 40, 30), 1.4, 60, 200, height=1),)
    deck = DeckSettings(
        outline=(-40, -30, 40, 10), zones=zones, named_points=(NamedPoint("Boat", -20, 9, -3.5),)
    )
    air_gap = AirGapSettings(method="sea_state", fractile=0.8, mean_angle=1, low_frequency_angle=3)
    project = project.with_settings(waves, deck, air_gap, AssessmentSettings((1.5, 0)))
    limits = found(project, LimitSettings(fractile=0.8, periods=(16, 8, 12)))
    assert {3, 12} <= set(limits.point.ravel())
    for period, heading in [(0, 0), (1, 4), (2, 9)]:
        direction = limits.platform.wave_direction(limits.heading[heading])
        sea = replace(air_gap, hs=limits.hs[period, heading], tp=limits.tp[period], direction=direction)
        result = found(project, sea, step=AIR_GAP)
        counted = np.r_[np.flatnonzero(result.deck.counts), 12]
        assert result.air_gap[0, counted].min() == pytest.approx(1.5, abs=1e-4)
        assert result.air_gap[0, limits.point[period, heading]] == pytest.approx(1.5, abs=1e-4)


def test_the_limit_is_in_proportion_to_the_room_that_the_margin_leaves(project):
    none, some = (found(project, LimitSettings(margin), AssessmentSettings((9,))) for margin in (0, 3))
    assert none.hs.shape == (30, 12)
    assert some.hs == pytest.approx(none.hs * 12 / 15)
    with pytest.raises(InputError, match="below the margin of 15 m with no waves"):
        found(project, LimitSettings(15))


def test_the_answer_passes_over_limits_that_are_too_steep_to_be_reached(project):
    limits = found(project, LimitSettings(periods=(4, 6, 8, 10, 12, 14)))
    assert limits.too_steep.all(axis=1).tolist() == [True, True, True, False, False, False]
    assert not limits.too_steep[limits.lowest]
    assert limits.hs[0].min() < limits.hs[3:].min()
    assert limits.answer()[0].figure == f"Hs {limits.hs[3:].min():.2f} m"


def test_limits_say_what_they_lack(project):
    assert [notice.is_warning for notice in found(project, LOW_DECK).notices] == [False]
    assert "lack the wind heel" in said(found(project, AirGapSettings(wind_heel=0.002)))
    assert "At Tp 38 s, up to" in said(found(project, LimitSettings(12, periods=(1.5, 12, 38))))
    half = replace(project.settings(HydroSettings), mirror=False)
    assert "headings only" in said(found(project, half))
    assert "do not go all round" in said(found(project, half, step=LIMIT_EXCEEDANCE))


@pytest.mark.parametrize("step", [1.0, 3.0])
def test_spells_are_counted_in_the_month_that_they_begin_and_end_at_a_long_gap(project, step):
    limit = found(project, LimitSettings(periods=(10,))).hs[0, 0]
    hs = limit * np.array([0.99, 1.01, 1.2, 0.5, 1.01, 1.01, 1.01, 1.01, 0.99, 0.2])
    hours = 12 + step * np.array([-4, -3, -2, -1, 0, 1, 2, 30, 31, 32])
    passed = found(with_record(project, hs, hours=hours, step=step), step=LIMIT_EXCEEDANCE)
    assert passed.percent[[0, 1, -1]] == pytest.approx([50, 400 / 6, 60])
    assert passed.spells[[0, 1, -1]].tolist() == [1, 2, 3]
    assert passed.mean_hours[[0, 1, -1]] == pytest.approx(step * np.array([2, 2, 2]))
    assert passed.longest_hours[[0, 1, -1]] == pytest.approx(step * np.array([2, 3, 3]))
    assert passed.spells_per_year[-1] == pytest.approx(3 * 8766 / (10 * step))
    assert np.isnan(passed.percent[2:12]).all()


def test_the_time_above_the_limit_is_that_of_the_record_s_own_sea_states(project):
    project = project.with_settings(LOW_DECK, WaveSettings("total"), LimitSettings(periods=(10,)))
    project = project.run([LIMIT_EXCEEDANCE])
    model, hindcast = project.result(UPWELL_MODEL), project.result(HINDCAST)
    weather, _ = model.recorded(hindcast, np.flatnonzero(hindcast.total.hs > 1))
    upwell = model.exposed_to(weather).short_term(slice(None)).quantile(np.log(0.9)).max(axis=1)
    assert (upwell > 7).sum() > 500
    expected = 100 * (upwell > 7).sum() / len(hindcast.time)
    assert project.result(LIMIT_EXCEEDANCE).percent[-1] == pytest.approx(expected, rel=0.02)


def test_a_record_without_directions_or_periods_is_given_the_worst(project):
    limits = found(project, LimitSettings(periods=(10,)))
    hs = limits.hs.min() * np.array([0.99, 1.01])
    passed = found(with_record(project, hs, direction=np.nan), step=LIMIT_EXCEEDANCE)
    assert passed.percent[-1] == 50
    assert "no directions" in said(passed)
    passed = found(with_record(project, [1, 20], tp=[10, np.nan]), step=LIMIT_EXCEEDANCE)
    assert "1 sea state above the limit lack" in said(passed)
    assert found(with_record(project, [1, 2]), step=LIMIT_EXCEEDANCE).answer()[0].figure == "never"


def test_a_study_gets_the_months_only_with_a_record(project):
    project = project.without(AIR_GAP, AirGapSettings).with_settings(LimitSettings())
    assert run_all(project).is_current(LIMIT_EXCEEDANCE)
    without = run_all(project.without(RECORD))
    assert without.is_current(LIMITS)
    assert not without.is_current(LIMIT_EXCEEDANCE)


def test_a_limit_that_still_falls_at_the_longest_period_warns(project):
    falling = with_database(project, motions=lambda m: m * np.linspace(-3, 1, m.shape[1])[:, None])
    assert "lowest at the longest Tp, 25 s" in said(found(falling, LOW_DECK))
    assert "lowest at the longest" not in said(found(project, LOW_DECK))
