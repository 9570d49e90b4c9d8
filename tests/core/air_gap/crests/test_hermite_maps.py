from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from core.air_gap.crests.hermite_maximum import HermiteMaximum
from core.air_gap.crests.models import CrestSettings, crest_models
from core.air_gap.deck.layout import DeckSettings, Zone
from core.air_gap.limits.sea_states import LimitSettings
from core.air_gap.methods import sea_states
from core.air_gap.settings import METHODS, AirGapSettings
from core.base.errors import InputError
from core.base.general import ReturnPeriods
from core.hydro.platform import Platform
from core.hydro.seas import WaveSettings
from core.long_term.responses.settings import ResponseSettings
from core.long_term.settings import LongTermSettings
from core.long_term.short_term import RayleighMaximum
from core.project.analyses.air_gap import AIR_GAP
from core.project.analyses.data import HYDRO, RECORD
from core.project.analyses.limits import LIMITS
from core.project.analyses.loads import DECK_IMPACT
from core.project.analyses.long_term import LONG_TERM, RESPONSE
from core.project.storage.store import open_project, save_project
from tests.core.air_gap.test_map import mapped, with_database
from tests.records import said
from tests.samples import NORTH_SEA

HERMITE = AirGapSettings(crest_model="hermite")
ONE_STATE = replace(HERMITE, method="sea_state", hs=12, tp=11.5, direction=150)


class GivenMoments:
    too_steep = np.array([False])

    def __init__(self, skewness, excess):
        self.cumulants = lambda points: np.array([0, skewness, excess], dtype=float).reshape(3, 1, 1)


def maximum_with(skewness, excess):
    linear = RayleighMaximum(np.ones((1, 1)), np.full((1, 1), 1000.0), 0.5)
    return HermiteMaximum.of(linear, GivenMoments(skewness, excess), slice(None))


@given(st.floats(-1.5, 1.5), st.floats(-0.5, 8))
def test_any_moments_give_a_rising_distribution_that_its_quantile_inverts(skewness, excess):
    maximum = maximum_with(skewness, excess)
    log_probability = -np.geomspace(20, 1e-14, 30)
    levels = np.array([maximum.quantile(value)[0, 0] for value in log_probability])
    assert (np.diff(levels) > 0).all()
    assert [maximum.log_cdf(level)[0, 0] for level in levels] == pytest.approx(log_probability, rel=1e-6)


def test_gaussian_moments_give_the_rayleigh_maximum_and_a_cubic_that_turns_is_doubted():
    assert maximum_with(0, 0).quantile(-1.0) == pytest.approx(0.5 + np.sqrt(-2 * np.log(-np.expm1(-1e-3))))
    assert [maximum_with(*m).doubtful.item() for m in ((0.26, 0.1), (0, -0.3))] == [False, True]


@pytest.mark.parametrize(
    "waves",
    [WaveSettings(gamma=4), WaveSettings(automatic_gamma=True), WaveSettings(spectrum="torsethaugen")],
)
@pytest.mark.parametrize(("hs", "tp"), [(12, 11.5), (16.3, 17.2), (3.1, 7.7)])
def test_the_lattice_gives_what_the_crests_page_finds_in_the_sea_state_itself(project, waves, hs, tp):
    settings = CrestSettings(hs=hs, tp=tp, heading=30, quantity="upwell")
    expected = crest_models(project.result(HYDRO), waves, settings).models
    # The page gives the level at its mean u, which is a fractile that follows from the linear map.
    state = replace(ONE_STATE, hs=hs, tp=tp)
    platform = Platform(heading=0)
    linear = [
        mapped(
            project, waves, platform, replace(state, crest_model="asymmetry", asymmetry=1, fractile=f)
        ).upwell[0]
        for f in (0.55, 0.6)
    ]
    hermite = [mapped(project, waves, platform, replace(state, fractile=f)).upwell[0] for f in (0.55, 0.6)]
    share = (expected["linear"].maximum - linear[0]) / (linear[1] - linear[0])
    assert hermite[0] + share * (hermite[1] - hermite[0]) == pytest.approx(
        expected["hermite"].maximum, rel=2e-3
    )


@pytest.mark.parametrize("method", METHODS)
def test_linear_crests_with_the_implied_factor_give_the_same_upwell(project, method):
    settings = replace(HERMITE, method=method, wind_heel=0.002, mean_angle=1)
    project = project.with_settings(NORTH_SEA, ReturnPeriods((100,)), WaveSettings(spreading=6))
    result = mapped(project, settings)
    assert np.isfinite(result.upwell).all()
    point = result.governing[0]
    factor = result.implied_asymmetry[0, point]
    linear = mapped(project, replace(settings, crest_model="asymmetry", asymmetry=factor))
    assert linear.upwell[0, point] == pytest.approx(result.upwell[0, point], rel=1e-3)
    assert "lack second-order diffraction" in said(result)
    assert result.tables()[-1]["implied_asymmetry"] == pytest.approx(result.implied_asymmetry[0])


def test_a_low_sea_implies_no_asymmetry(project):
    result = mapped(project, replace(ONE_STATE, hs=0.05))
    assert result.implied_asymmetry == pytest.approx(1, abs=0.01)


def test_screening_loses_nothing(project, monkeypatch):
    settings = replace(HERMITE, method="hindcast")
    screened = mapped(project, settings)
    monkeypatch.setattr(sea_states, "states_that_matter", lambda _, weather, *__: np.arange(len(weather)))
    assert screened.upwell == pytest.approx(mapped(project, settings).upwell, rel=1e-4)


@pytest.mark.parametrize("method", ["storms", "hindcast", "contour"])
def test_the_long_term_upwell_at_a_point_is_the_map_s(project, method):
    project = project.with_settings(
        NORTH_SEA,
        replace(HERMITE, method=method),
        ResponseSettings(kind="linear", quantity="upwell", point=10),
        LongTermSettings(methods=(method,), resamples=0),
    ).run([AIR_GAP, LONG_TERM])
    (table,) = (table for table in project.result(LONG_TERM).tables() if table.name == "long_term")
    assert table["value"] == pytest.approx(project.result(AIR_GAP).upwell[:, 9], rel=3e-3)
    assert "second-order diffraction" in said(project.result(RESPONSE))


def test_the_map_of_a_limiting_sea_state_has_just_the_margin_left(project):
    project = project.with_settings(HERMITE, LimitSettings(margin=1, periods=(14,))).run([LIMITS])
    limits = project.result(LIMITS)
    direction = float(limits.platform.wave_direction(limits.heading[2]))
    result = mapped(project, replace(ONE_STATE, hs=float(limits.hs[0, 2]), tp=14, direction=direction))
    assert result.air_gap.min() == pytest.approx(1, abs=1e-3)
    assert "second-order diffraction" in said(limits)


def test_the_deck_is_hit_just_where_the_air_gap_is_negative_and_the_file_keeps_the_factor(project, tmp_path):
    gap = float(np.median(mapped(project, HERMITE).upwell[0]))
    project = project.with_settings(HERMITE, Platform(heading=200, still_water_air_gap=gap)).run(
        [DECK_IMPACT]
    )
    result = project.result(AIR_GAP)
    assert ((project.result(DECK_IMPACT).velocity > 0) == (result.air_gap < 0)).all()
    save_project(project, tmp_path / "a.upwell")
    assert (
        open_project(tmp_path / "a.upwell").result(AIR_GAP).implied_asymmetry == result.implied_asymmetry
    ).all()


def test_a_sea_that_is_too_steep_is_refused_or_doubted(project):
    with pytest.raises(InputError, match="too steep for Stokes-Hermite"):
        mapped(project, replace(ONE_STATE, hs=25, tp=6))
    troughs = with_database(project, elevation=lambda elevation: 1j * elevation, motions=np.zeros_like)
    result = mapped(troughs, replace(ONE_STATE, hs=16, tp=10))
    assert np.isfinite(result.upwell).all()
    assert "too steep for the Hermite cubic" in said(result)
    assert "too steep" not in said(mapped(project, replace(ONE_STATE, tp=14)))


def test_swell_that_governs_with_no_second_order_is_warned_of(project):
    record = project.result(RECORD)
    split = replace(record, swell=replace(record.wind_sea, hs=4 / 3 * record.wind_sea.hs))
    assert "Swell holds 64%" in said(mapped(project.with_result(RECORD, split), HERMITE))
    assert "Swell holds" not in said(mapped(project, HERMITE))


def test_a_zone_s_factor_is_not_used_and_that_is_said(project):
    zone = Zone(corners=(-50, -50, 50, -50, 50, 50, -50, 50), asymmetry=1.5)
    result = mapped(project, ONE_STATE, DeckSettings(zones=(zone,)))
    assert result.upwell == pytest.approx(mapped(project, ONE_STATE).upwell)
    assert "zones' asymmetry factors are not used" in said(result)
