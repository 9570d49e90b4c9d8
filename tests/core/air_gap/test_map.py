from dataclasses import replace

import numpy as np
import pytest

from core.air_gap.deck.surface import deck_surface
from core.air_gap.settings import AirGapSettings
from core.base.errors import Cancelled, InputError
from core.base.general import ReturnPeriods
from core.base.progress import Progress
from core.hydro.platform import Platform
from core.hydro.preparation import HydroSettings
from core.project.analyses.air_gap import AIR_GAP
from core.project.analyses.data import RAO_FILE, RECORD
from tests.records import said


def mapped(project, *settings):
    return project.with_settings(*settings).run([AIR_GAP]).result(AIR_GAP)


def with_database(project, **changes):
    file = project.result(RAO_FILE)
    changes = {name: change(getattr(file.database, name)) for name, change in changes.items()}
    return project.with_result(RAO_FILE, replace(file, database=replace(file.database, **changes)))


def test_the_governing_point_has_the_least_air_gap_and_sets_the_gap_needed(project):
    result = mapped(project, ReturnPeriods((1000, 10, 10)))
    table = result.governing_table()
    assert table["return_period"].tolist() == [10, 1000]
    assert table["air_gap"] == pytest.approx(15 - result.upwell.max(axis=1))
    assert table["needed_air_gap"] == pytest.approx(result.upwell.max(axis=1))


def test_turning_platform_and_weather_together_changes_nothing(project):
    record = project.result(RECORD)
    turned = {
        name: replace(record.system(name), direction=(record.system(name).direction + 77) % 360)
        for name in ("total", "wind_sea", "swell")
    }
    result = mapped(project.with_result(RECORD, replace(record, **turned)), Platform(heading=277))
    assert result.upwell == pytest.approx(project.result(AIR_GAP).upwell, rel=1e-6)


def test_under_a_fixed_deck_upwell_grows_with_the_asymmetry_factor(project):
    fixed = with_database(project, motions=np.zeros_like)
    plain, raised = (mapped(fixed, AirGapSettings(asymmetry=a, swell_asymmetry=a)) for a in (1, 1.3))
    assert raised.upwell == pytest.approx(1.3 * plain.upwell, rel=1e-6)


def test_a_point_that_fails_leaves_the_others_standing(project):
    result = mapped(with_database(project, elevation=lambda e: np.where(np.arange(12) == 9, np.nan, e)))
    assert np.flatnonzero(np.isnan(result.upwell[0])).tolist() == [1, 9]  # With its mirror image.
    assert result.upwell[:, 2:9] == pytest.approx(project.result(AIR_GAP).upwell[:, 2:9])
    assert "failed at 2 points" in said(result)


def test_too_few_short_periods_warn(project):
    assert "outside" not in said(project.result(AIR_GAP))
    cut = with_database(
        project, frequency=lambda f: f[:8], motions=lambda m: m[:, :8], elevation=lambda e: e[:, :8]
    )
    assert "outside the transfer functions' periods (8 to 40 s)" in said(mapped(cut))


def test_a_platform_that_has_not_been_described_warns(project):
    assert "only the defaults" in said(mapped(project, Platform()))
    assert "only the defaults" not in said(project.result(AIR_GAP))


def test_widely_spaced_periods_warn(project):
    assert "no period between" not in said(project.result(AIR_GAP))
    thin = with_database(
        project, frequency=lambda f: f[::2], motions=lambda m: m[:, ::2], elevation=lambda e: e[:, ::2]
    )
    assert "no period between 5 and 7 s" in said(mapped(thin))


def test_half_the_headings_are_refused_without_mirroring(project):
    with pytest.raises(InputError, match="Turn on mirroring"):
        mapped(project, replace(project.settings(HydroSettings), mirror=False))


def test_a_run_can_be_cancelled_midway(project):
    progress = Progress(lambda fraction, _: fraction > 0 and progress.cancel())
    with pytest.raises(Cancelled):
        project.with_settings(Platform(heading=3)).run([AIR_GAP], progress)


@pytest.mark.parametrize("scatter", [0, 0.8])
def test_the_drawn_surface_holds_a_plane_and_leaves_a_column_blank(scatter):
    x, y = np.mgrid[-40:41:4.0, -40:41:4.0].reshape(2, -1) + np.random.default_rng(0).uniform(
        -scatter, scatter, (2, 441)
    )
    kept = np.maximum(abs(x - 20), abs(y - 20)) > 7
    surface = deck_surface(x[kept], y[kept])
    raster, (across, along) = surface.of(x[kept] - 2 * y[kept]), np.meshgrid(surface.x, surface.y)
    drawn, from_column = np.isfinite(raster), np.maximum(abs(across - 20), abs(along - 20))
    assert raster[drawn] == pytest.approx((across - 2 * along)[drawn], abs=1e-9)
    assert not drawn[from_column < 4].any()
    assert drawn[(from_column > 9) & (np.maximum(abs(across), abs(along)) < 39)].all()


def test_points_on_a_line_have_no_surface():
    assert deck_surface(np.arange(5.0), 2 * np.arange(5.0)) is None


def test_a_tilt_beyond_linear_theory_warns(project):
    """With a pitch of 1° for each metre of wave, the angle is the most probable crest: 3·√(2 ln 1000) or 11."""
    pitch = np.radians([0, 0, 0, 0, 10, 0])  # The file's length scale is 10 m.
    pitching = with_database(project, motions=lambda motions: np.ones_like(motions) * pitch)
    assert "pitches by 11°" in said(mapped(pitching, AirGapSettings("sea_state", hs=12, tp=14)))
    assert "beyond linear" not in said(mapped(pitching, AirGapSettings("sea_state", hs=10, tp=14)))
