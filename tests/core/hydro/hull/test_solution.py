import numpy as np
import pytest

from core.base.errors import Cancelled
from core.base.progress import Progress
from core.hydro.database import HEAVE, PITCH, SURGE
from core.hydro.hull.flow import panel_method
from core.hydro.hull.flow.periods import beside_peaks
from core.hydro.hull.imported import PanelMesh
from core.hydro.hull.panels import Panels
from core.hydro.hull.settings import HullSettings
from core.hydro.hull.solving import solve_flow
from core.waves.dispersion import wave_number
from tests.hulls import BARGE, barge, barge_with_moonpool, flow_round, modelled, solved


@pytest.fixture(scope="module")
def solution():
    return solved()


@pytest.mark.parametrize("depth", [None, 200.0])
def test_in_long_waves_the_hull_follows_the_water(depth):
    database = solved(barge(size=2.5), periods=(120,), water_depth=depth, damping_ratio=0).database
    k = wave_number(database.frequency[0], depth or np.inf)
    motions = database.motions[0, 0]
    assert motions[HEAVE] == pytest.approx(1, abs=0.002)
    assert motions[SURGE] == pytest.approx(-1j / np.tanh(k * (depth or np.inf)), rel=0.01)
    assert motions[PITCH] == pytest.approx(1j * k, rel=0.04)
    assert database.elevation[0, 0] == pytest.approx(np.exp(-1j * k * database.points.x), abs=0.001)


def test_moving_the_hull_off_its_planes_of_symmetry_changes_nothing():
    options = {"periods": (8.5, 11), "deck_length": 120, "deck_breadth": 120, "damping_ratio": 0}
    centred = solved(**options).database
    moved = solved(Panels(barge().corners + np.array([20, -20, 0])), **options).database
    index = {(x, y): i for i, (x, y) in enumerate(zip(moved.points.x - 20, moved.points.y + 20, strict=True))}
    pairs = [
        (i, index[at])
        for i, at in enumerate(zip(centred.points.x, centred.points.y, strict=True))
        if at in index
    ]
    ours, theirs = np.array(pairs).T
    assert np.abs(moved.upwell(1.0, theirs)) == pytest.approx(np.abs(centred.upwell(1.0, ours)), rel=1e-4)


def test_natural_periods_do_not_depend_on_the_origin(solution):
    moved = solved(Panels(barge().corners + np.array([20, 0, 0])))
    assert moved.natural_periods == pytest.approx(solution.natural_periods, rel=1e-3)
    assert list(solution.natural_periods) == ["heave", "roll", "pitch"]


def test_the_periods_resolve_the_resonance_and_agree_with_solving_each(solution):
    database = solution.database
    near = np.abs(database.period / solution.natural_periods["heave"] - 1) < 0.1
    direct = solved(periods=tuple(database.period[near])).database
    assert near.sum() >= 8
    assert database.motions[:, near, HEAVE] == pytest.approx(direct.motions[..., HEAVE], abs=0.01)
    assert database.elevation[:, near] == pytest.approx(direct.elevation, abs=0.01)
    dense = solved(periods=tuple(np.linspace(0.9, 1.1, 41) * solution.natural_periods["heave"])).database
    peak = np.abs(dense.motions[0, :, HEAVE]).max()
    assert np.abs(database.motions[0, :, HEAVE]).max() == pytest.approx(peak, rel=0.015)


def test_typed_periods_that_step_over_a_resonance_get_a_warning(solution):
    natural = solution.natural_periods["heave"]
    for result, expected in ((solution, False), (solved(periods=(0.7 * natural, 1.3 * natural)), True)):
        texts = [notice.text for notice in result.notices if "heave" in notice.text]
        assert any("too far apart" in text for text in texts) == expected


def test_the_added_damping_is_that_share_of_critical(solution):
    at = (solution.natural_periods["heave"],)
    force = abs(flow_round(periods=at).flows.excitation[0, 0, HEAVE])
    bare, damped = (abs(solved(periods=at, damping_ratio=z).database.motions[0, 0, HEAVE]) for z in (0, 0.1))
    assert force * (1 / damped - 1 / bare) == pytest.approx(2 * 0.1 * 1025 * 9.80665 * 600, rel=1e-3)


def test_mooring_gives_surge_and_yaw_natural_periods():
    result = solved(periods=(100,), mooring_kn_per_m=(40, 0, 0), mooring_knm_per_degree=(0, 0, 100))
    inertia = np.diag(flow_round(periods=(100,)).flows.added_mass[0].real)[[0, 5]] + 6150e3 * np.array(
        [1, 121]
    )
    expected = 2 * np.pi * np.sqrt(inertia / [40e3, 100e3 * 180 / np.pi])
    assert [result.natural_periods[mode] for mode in ("surge", "yaw")] == pytest.approx(expected, rel=0.002)


def test_the_deep_water_function_takes_over_without_a_step(monkeypatch):
    assert not panel_method.feels_bottom(2 * np.pi / 7, 60, 10)
    quick = solved(periods=(7,), water_depth=60).database
    monkeypatch.setattr(panel_method, "_DEEP", np.inf)
    full = solved(periods=(7,), water_depth=60).database
    assert 0 < np.abs(quick.upwell() - full.upwell()).max() < 0.002


def test_a_solve_in_finite_depth_repeats_exactly():
    first, second = (solved(periods=(12,), water_depth=30).database.elevation for _ in range(2))
    assert np.array_equal(first, second)


def test_only_a_sharp_peak_gets_more_frequencies():
    assert beside_peaks(np.arange(7.0), np.array([1, 1.99, 2, 1.98, 2.95, 3, 2])).tolist() == [4.5, 5.5]


def test_a_sharp_peak_of_the_elevation_is_found():
    def database(**changes):
        return solved(barge_with_moonpool(), deck_length=40, **changes).database

    chosen, first = database(), database(periods=tuple(2 * np.pi / modelled(barge_with_moonpool()).frequency))
    peak = np.abs(database(periods=(*chosen.period, *np.linspace(7, 7.3, 16))).elevation).max()
    assert np.abs(first.elevation).max() < 0.7 * peak
    assert np.abs(chosen.elevation).max() == pytest.approx(peak, rel=0.01)
    assert chosen.elevation == pytest.approx(database(periods=tuple(chosen.period)).elevation, abs=0.02)


def test_progress_names_each_period_and_can_be_cancelled():
    seen = []

    def report(fraction, text):
        seen.append((fraction, text))
        if "period 3 of" in text:
            progress.cancel()

    progress = Progress(report, "Hull")
    with pytest.raises(Cancelled):
        solve_flow(HullSettings(**BARGE), PanelMesh(barge()), progress=progress)
    assert any(text.startswith("Hull: 40.0 s, period 1 of") for _, text in seen)
    assert (np.diff([fraction for fraction, _ in seen]) > -1e-12).all()
