from dataclasses import replace

import numpy as np
import pytest
from scipy import integrate, optimize

from core.air_gap.deck.layout import DeckColumn, DeckSettings, Zone
from core.air_gap.methods import sea_states
from core.air_gap.point import PointSettings
from core.air_gap.runs import RunComparisonSettings, RunFiles
from core.air_gap.settings import AirGapSettings
from core.air_gap.studies import AirGapThresholdSettings, HeadingStudy, HeadingStudySettings
from core.base.errors import InputError
from core.base.general import ReturnPeriods
from core.hydro.platform import Platform
from core.hydro.seas import WaveSettings
from core.long_term.responses.settings import ResponseSettings
from core.metocean.record.storms import StormSettings
from core.project.analyses import air_gap
from core.project.analyses.air_gap import AIR_GAP
from core.project.analyses.data import RECORD
from core.project.analyses.kept_runs import COMPARISON, KEPT_RUNS
from core.project.analyses.long_term import LONG_TERM, SWEEP
from core.project.storage.loading import import_input
from core.project.storage.store import open_project, save_project
from core.waves.spectra import jonswap
from tests.core.air_gap.test_map import mapped, with_database
from tests.records import said
from tests.samples import NORTH_SEA


@pytest.fixture
def still(project):
    """A deck that does not move, over undisturbed waves."""
    return with_database(project, motions=np.zeros_like, elevation=np.ones_like)


def result_of(project, analysis, *settings):
    return project.with_settings(*settings).run([analysis]).result(analysis)


def sea_moments(hs, tp):
    frequency = np.linspace(2 * np.pi / 40, np.pi, 4001)
    density = jonswap(frequency, np.asarray(hs)[..., None], np.asarray(tp)[..., None], 3.3)
    m0, m2 = (integrate.simpson(density * frequency**n, x=frequency) for n in (0, 2))
    return np.sqrt(m0), 10800 * np.sqrt(m2 / m0) / (2 * np.pi)


def test_one_sea_state_gives_the_rayleigh_fractile_with_inclination(still):
    settings = AirGapSettings("sea_state", hs=12, tp=13, asymmetry=1.1, mean_angle=1, low_frequency_angle=4)
    result = mapped(still, settings)
    sigma, count = sea_moments(12 * 1.1, 13)
    wave = sigma * np.sqrt(-2 * np.log(1 - 0.9 ** (1 / count)))
    radius = np.hypot(result.points.x, result.points.y)
    mean, slow = radius * np.sin(np.radians(1)), radius * np.sin(np.radians(4))
    assert result.upwell[0] == pytest.approx(mean + np.hypot(wave, slow), rel=1e-5)
    chance = 1 - (1 - np.exp(-((15 - mean) ** 2 - slow**2) / (2 * sigma**2))) ** count
    assert result.hit_probability == pytest.approx(chance, rel=1e-3)
    assert result.summary()[0].name == "air_gap.sea_state.point"


def test_the_joint_model_map_matches_a_direct_double_integral(still):
    settings = AirGapSettings("all_sea_states", asymmetry=1)
    result = mapped(still, NORTH_SEA, settings, ReturnPeriods((100,)))
    hs, u = np.meshgrid(np.arange(5, 28, 0.25), np.arange(-4, 4.1, 0.5), indexing="ij")
    tp = np.exp(1.09 + 1.019 * hs**0.2 + u * np.sqrt(0.005 + 0.1022 * np.exp(-0.36 * hs)))
    z = (hs - 0.4) / 2.25
    weight = 1.29 / 2.25 * z**0.29 * np.exp(-(z**1.29) - u**2 / 2) / np.sqrt(2 * np.pi) * 0.125
    sigma, count = sea_moments(hs, tp)

    def excess(x):
        return 2922 * (weight * -np.expm1(count * np.log1p(-np.exp(-(x**2) / 2 / sigma**2)))).sum() - 0.01

    assert result.upwell[0] == pytest.approx(optimize.brentq(excess, 10, 30), rel=2e-4)


def test_a_single_typed_direction_governs(project):
    settings = AirGapSettings("all_sea_states", directions="typed", direction_weights=np.eye(24)[5])
    result = mapped(project, NORTH_SEA, Platform(heading=0), settings)
    assert set(result.direction.ravel()) == {75}


@pytest.mark.parametrize("gap", [4.0, 9.0, 20.0])
def test_screening_the_record_changes_nothing(project, monkeypatch, gap):
    settings = AirGapSettings("hindcast", wind_heel=0.004), ReturnPeriods((1, 100)), Platform(200, gap)
    screened = mapped(project, *settings)
    monkeypatch.setattr(sea_states, "states_that_matter", lambda model, weather, *_: np.arange(len(weather)))
    whole = mapped(project, *settings)
    assert screened.upwell == pytest.approx(whole.upwell, rel=2e-5)
    assert screened.hit_probability == pytest.approx(whole.hit_probability, rel=1e-3)
    assert "knows no sea worse" in said(screened)


@pytest.mark.parametrize("method", ["storms", "hindcast"])
def test_a_deck_at_the_return_value_is_hit_once_in_the_return_period(project, method):
    settings = AirGapSettings(method, mean_angle=1, low_frequency_angle=3)
    first = mapped(project, settings)
    second = mapped(project, settings, Platform(200, first.needed_air_gap[0]))
    assert second.hit_probability[first.governing[0]] == pytest.approx(-np.expm1(-0.01), rel=1e-4)


def test_a_storm_that_is_left_out_leaves_the_sum_over_the_record(project):
    whole = project.with_settings(AirGapSettings("hindcast"))
    worst = result_of(whole, air_gap.POINT).time[0]
    without = whole.with_settings(StormSettings(left_out=[str(worst)]))
    assert worst not in result_of(without, air_gap.POINT).time
    assert mapped(without).needed_air_gap[0] < mapped(whole).needed_air_gap[0]


def test_a_steady_wind_lowers_the_lee_side(still):
    record = still.result(RECORD)
    north = replace(record, wind_speed=np.full_like(record.tz, 20), wind_direction=np.zeros_like(record.tz))
    windy = still.with_result(RECORD, north).with_settings(Platform(heading=90), ReturnPeriods((10,)))
    level, heeled = (mapped(windy, AirGapSettings("hindcast", wind_heel=heel)) for heel in (0, 0.005))
    # With +x to the east, a north wind blows towards −y.
    assert (heeled.upwell - level.upwell)[0] == pytest.approx(
        -level.points.y * np.sin(np.radians(2)), abs=1e-4
    )


def test_zones_set_the_factor_for_their_headings_and_the_deck_height(still):
    zones = (
        Zone("Bow", (0, -30, 40, 30), 1.5, 330, 30),
        Zone("Low", (-40, -30, -20, -30, -30, 1), height=-2),
    )
    zoned = still.with_settings(DeckSettings(zones=zones), Platform(heading=180))
    ahead, abeam = (mapped(zoned, AirGapSettings("sea_state", asymmetry=1, direction=d)) for d in (0, 90))
    assert ahead.upwell[0] / abeam.upwell[0] == pytest.approx(np.where(ahead.points.x > 0, 1.5, 1))
    assert np.flatnonzero(abeam.deck.raised).tolist() == [0, 4]
    assert abeam.needed_air_gap == pytest.approx(abeam.upwell[0, 0] + 2)


def test_points_off_the_deck_or_near_a_column_do_not_govern(project):
    column = DeckColumn(-30, 0, 10, 10, "round")
    result = mapped(project, DeckSettings((-30, -20, 10, 20), (column,), column_distance=15.01))
    assert result.points.number[result.deck.counts].tolist() == [2, 3, 7, 10, 11]
    assert result.upwell == pytest.approx(project.result(AIR_GAP).upwell)
    assert result.needed_air_gap == pytest.approx(result.upwell[:, result.deck.counts].max(axis=1))
    with pytest.raises(InputError, match="Every point is outside"):
        mapped(project, DeckSettings((100, 100, 101, 101)))


def test_the_bootstrap_is_seeded_and_surrounds_the_value(project):
    first, again = (mapped(project, AirGapSettings(resamples=100)) for _ in range(2))
    low, high = first.upwell_interval
    assert np.array_equal(first.upwell_interval, again.upwell_interval)
    assert ((0.7 * first.upwell < low) & (low < first.upwell) & (first.upwell < high)).all()
    assert (high < 1.3 * first.upwell).all()
    assert first.governing_table()["air_gap_low"] == pytest.approx(15 - high[[0, 1], first.governing])


def test_a_points_details_add_up_to_its_value(project):
    details = result_of(project, air_gap.POINT, PointSettings(point=7, return_period=10000))
    assert details.upwell == project.result(AIR_GAP).upwell[1, 6]
    assert np.interp(np.log(1e4), np.log(details.return_periods), details.levels) == pytest.approx(
        details.upwell, rel=1e-3
    )
    assert details.direction_shares.sum() == pytest.approx(1)
    assert details.directions[details.direction_shares.argmax()] == project.result(AIR_GAP).direction[1, 6]
    variance = -np.trapezoid(details.curves.wave_spectrum, 2 * np.pi / details.curves.period)
    assert 4 * np.sqrt(abs(variance)) == pytest.approx(details.states.hs[0], rel=0.003)


def test_the_studies_repeat_the_map(project):
    study = result_of(project, air_gap.THRESHOLD_STUDY, AirGapThresholdSettings((7, 6, 25)))
    higher = mapped(project, StormSettings("wind_sea", 7))
    assert study.needed[:2] == pytest.approx(
        np.array([project.result(AIR_GAP).needed_air_gap, higher.needed_air_gap])
    )
    assert np.isnan(study.needed[2]).all()
    assert "No result at 25 m" in said(study)
    turned = result_of(project, air_gap.HEADING_STUDY, HeadingStudySettings(90))
    assert turned.needed[1] == pytest.approx(mapped(project, Platform(90)).needed_air_gap)


def test_another_projects_map_is_compared_and_kept(project, tmp_path):
    other = project.with_settings(WaveSettings("wind_sea"))
    save_project(other, tmp_path / "No swell.upwell")
    both = import_input(project.with_settings(RunFiles([tmp_path / "No swell.upwell"])), KEPT_RUNS)
    save_project(both.run([COMPARISON]), tmp_path / "both.upwell")
    comparison = open_project(tmp_path / "both.upwell").result(COMPARISON)
    assert comparison.difference == pytest.approx(mapped(other).upwell - project.result(AIR_GAP).upwell)
    assert comparison.unlike == {"Waves: Seas": ("Wind sea and swell", "Wind sea alone")}
    with pytest.raises(InputError, match="There are: No swell"):
        result_of(both, COMPARISON, RunComparisonSettings(minus="Absent"))


def test_the_map_s_method_and_the_deck_s_height_outdate_no_long_term_result(project):
    project = project.with_settings(ResponseSettings(kind="linear", quantity="upwell", point=1))
    others = project.with_settings(
        AirGapSettings("sea_state", hs=5.0), replace(project.settings(Platform), still_water_air_gap=3.0)
    )
    for step in (LONG_TERM, SWEEP):
        assert others.fingerprint(step) == project.fingerprint(step)
        assert project.with_settings(AirGapSettings(asymmetry=1.1)).fingerprint(step) != project.fingerprint(
            step
        )


def test_rounding_does_not_choose_among_headings_that_are_equally_good():
    for noise in (-1e-6, 1e-6):
        needed = np.array([[15.0], [14.0], [15.0], [14.0 + noise]])
        study = HeadingStudy(np.arange(0.0, 360, 90), np.array([100.0]), needed)
        assert study.summary()[0].value == 90
