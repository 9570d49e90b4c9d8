"""Impact under the deck: every method against a direct calculation, and where features meet."""

from dataclasses import replace

import numpy as np
import pytest
import scipy

from core import api
from core.air_gap.impact.pressures import wetted_area
from core.air_gap.methods.sea_states import total_sea
from core.air_gap.upwell import Weather
from core.hydro.seas import worth_summing
from core.project.analyses.air_gap import AIR_GAP, CLIMATE, UPWELL_MODEL
from core.project.analyses.data import HINDCAST
from core.project.analyses.loads import DECK_IMPACT
from core.project.analyses.metocean import CONTOURS
from core.waves.spectra import jonswap

METHODS = ("storms", "hindcast", "all_sea_states", "contour", "sea_state")
DECK = {
    "zones": [{"name": "Low", "corners": [0, -50, 50, 0], "height": -2, "asymmetry": 1.3}],
    "named_points": [{"name": "Lifeboat", "x": 5, "y": 0, "height": -3}],
}


def hit(project, gap=None, **air_gap):
    """Run the impact, by default with the deck where half of it is wetted at the first return period."""
    project = api.configure(project, "air_gap", **air_gap).run([AIR_GAP])
    gap = np.median(project.result(AIR_GAP).upwell[0]) - 0.002 if gap is None else gap
    return api.configure(project, "platform", still_water_air_gap=gap).run([DECK_IMPACT])


def sigma_and_omega(model, weather):
    weights = model.exposed_to(weather).weights
    m0, m2 = np.maximum(sum(w.moments(model.raos(system)) for system, w in weights.items()), 1e-30)
    return np.sqrt(m0), np.sqrt(m2 / m0)


@pytest.mark.parametrize("crests", [{}, {"crest_model": "hermite"}], ids=["asymmetry", "hermite"])
@pytest.mark.parametrize("method", METHODS)
def test_pressure_is_zero_exactly_where_the_air_gap_is_not_negative(project, method, crests):
    project = api.configure(api.configure(project, "air_gap", **crests), "deck", **DECK)
    project = hit(project, method=method, mean_angle=1, low_frequency_angle=3, wind_heel=0.002)
    table = api.table(project, "deck_impact")
    assert 0.2 < (table.air_gap < 0).mean() < 0.99
    assert list(table.pressure_kpa > 0) == list(table.air_gap < 0)
    assert list(table.pressure_kpa) == pytest.approx(list(1.025 * np.pi * table.velocity**2))
    assert set(api.table(project, "deck_impact_places").name) == {"Lifeboat", "Low"}


@pytest.mark.parametrize("gap", [4.0, None])
def test_the_sum_over_the_record_with_heel_and_inclination_equals_a_direct_one(project, gap):
    project = hit(project, gap, method="hindcast", wind_heel=0.002, mean_angle=1)
    model, record, impact = (project.result(step) for step in (UPWELL_MODEL, HINDCAST, DECK_IMPACT))
    weather, _ = model.recorded(record, np.flatnonzero(worth_summing(record, needs_direction=True)))
    (sigma, omega), points = sigma_and_omega(model, weather), model.deck.points
    heights = impact.result.deck_height - np.hypot(points.x, points.y) * np.sin(np.radians(1))
    heights = np.maximum(heights - model.heel(weather.tilt, slice(None)), 0)
    for years, velocity in zip((100, 10_000), impact.velocity, strict=True):
        cycle = np.exp(-np.minimum((heights**2 + (velocity / omega) ** 2) / (2 * sigma**2), 600))
        cycles = 3600 * weather.hours * omega / (2 * np.pi)
        rate = -np.expm1(cycles * np.log1p(-cycle)).sum(axis=0) / record.years
        assert rate[velocity > 0] == pytest.approx(1 / years, rel=3e-3)


def test_the_contour_gives_the_hardest_impact_anywhere_on_it(project):
    project = hit(project, method="contour")
    model, contours, impact = (project.result(step) for step in (UPWELL_MODEL, CONTOURS, DECK_IMPACT))
    directions = model.platform.wave_direction(model.database.heading)
    for row, velocity in enumerate(impact.velocity):
        sea = total_sea(model, contours.period_name, contours.hs[row], contours.period[row], directions)
        sigma, omega = sigma_and_omega(model, Weather({"total": sea}, 3.0, np.ones(len(sea.hs))))
        squared = -2 * sigma**2 * np.log(1 - 0.9 ** (2 * np.pi / (10_800 * omega)))
        direct = (omega**2 * np.maximum(squared - impact.result.deck_height**2, 0)).max(axis=0)
        assert velocity**2 == pytest.approx(direct, rel=5e-3, abs=0.03)


@pytest.mark.parametrize("method", ["storms", "hindcast"])
def test_a_steady_heel_is_the_same_as_a_deck_that_is_lower_by_it(project, method):
    record = project.result(HINDCAST)
    steady = np.ones(len(record.time))
    project = project.without(CLIMATE).with_result(
        HINDCAST, replace(record, wind_speed=20 * steady, wind_direction=200 * steady)
    )
    heeled = hit(project, 8.0, method=method, wind_heel=0.005, low_frequency_angle=2).result(DECK_IMPACT)
    point = heeled.result.points.x.argmin()
    lower = 8 + heeled.result.points.x[point] * np.sin(np.radians(2))
    upright = hit(project, lower, method=method, low_frequency_angle=2).result(DECK_IMPACT)
    assert (heeled.velocity[:, point] > 0).all()
    assert heeled.velocity[:, point] == pytest.approx(upright.velocity[:, point], rel=2e-3)


def test_hermite_crests_give_the_amplitude_and_the_first_order_the_frequency(project):
    linear, hermite = (
        hit(project, 4.0, method="sea_state", **crests).result(DECK_IMPACT)
        for crests in ({"asymmetry": 1.0}, {"crest_model": "hermite"})
    )
    assert (hermite.velocity > linear.velocity).all()
    assert hermite.velocity**2 / (hermite.result.upwell**2 - 16) == pytest.approx(
        linear.velocity**2 / (linear.result.upwell**2 - 16)
    )


def test_a_dry_deck_says_so(project):
    impact = hit(project, 40.0).result(DECK_IMPACT)
    assert not impact.pressure_kpa.any()
    assert not impact.wetted[0].any()
    assert [finding.figure for finding in impact.answer()] == ["None", "None"]
    assert list(impact.governing) == list(impact.result.governing)


def test_a_point_outside_the_deck_cannot_govern_and_is_not_wetted_area(project):
    whole = hit(project, 3.0).result(DECK_IMPACT)
    points, worst = whole.result.points, whole.governing[0]
    side = -np.sign(points.x[worst])
    outline = [0, points.y.min(), side * points.x.max(), points.y.max()]
    half = hit(api.configure(project, "deck", outline=outline), 3.0).result(DECK_IMPACT)
    assert points.x[half.governing[0]] * side >= 0
    assert half.governing_kpa[0] < whole.governing_kpa[0]
    assert whole.wetted[0] == pytest.approx(np.ptp(points.x) * np.ptp(points.y))
    assert half.wetted[0] == pytest.approx(whole.wetted[0] / 2, rel=0.01)
    assert half.wetted[1] == pytest.approx(1)


def test_the_wetted_area_of_a_sloping_sea_is_a_triangle(project):
    deck = project.result(AIR_GAP).deck
    x, y = deck.points.x, deck.points.y
    area, share = wetted_area(deck, ((x - x.min()) / np.ptp(x) + (y - y.min()) / np.ptp(y) - 0.5)[None])
    assert share == pytest.approx(1 / 8, rel=0.01)
    assert area == pytest.approx(np.ptp(x) * np.ptp(y) / 8, rel=0.01)


def test_a_deck_that_leans_into_the_water_is_warned_of(project):
    project = hit(project, 3.0, method="sea_state", mean_angle=20)
    assert np.isfinite(project.result(DECK_IMPACT).velocity).all()
    assert any("reaches the water with no waves" in text for text in api.warnings(project))


def test_a_simulated_sea_hits_the_deck_as_often_and_as_hard_as_the_formula_says(project):
    """1500 sea states of half an hour, made from the upwell's spectrum with normal amplitudes."""
    project = hit(project, method="sea_state", state_hours=0.5, fractile=0.9)
    model, rng = project.result(UPWELL_MODEL), np.random.default_rng(7)
    heading = int(np.abs(model.database.heading - 45).argmin())
    direction = float(model.platform.wave_direction(model.database.heading)[heading])
    project = hit(api.configure(project, "waves", gamma=2.0), direction=direction)
    point, samples, runs = 0, 7200, 1500
    omega = 2 * np.pi * np.fft.rfftfreq(samples, 0.25)[1:]
    squared = np.interp(
        omega, model.database.frequency, np.abs(model.raos("total")[heading, :, point]) ** 2, 0, 0
    )
    variance = np.r_[0, squared * jonswap(omega, 12.0, 14.0, 2.0) * omega[0]][
        : np.flatnonzero(squared)[-1] + 2
    ]
    sigma, frequency = np.sqrt(variance.sum()), np.r_[0, omega][: len(variance)]
    height = 3.2 * sigma
    parts = np.sqrt(variance) * (rng.normal(size=(runs, len(variance), 2)) @ [1, 1j]) * samples / 2
    upwell, rise = (np.fft.irfft(parts * factor, samples) for factor in (1, 1j * frequency))
    run, step = np.nonzero((upwell[:, :-1] < height) & (upwell[:, 1:] >= height))
    share = (height - upwell[run, step]) / (upwell[run, step + 1] - upwell[run, step])
    velocity = (1 - share) * rise[run, step] + share * rise[run, step + 1]
    hardest = np.zeros(runs)
    np.maximum.at(hardest, run, velocity)

    spread = np.sqrt(variance @ frequency**2)
    expected = runs * 1800 * spread / sigma / (2 * np.pi) * np.exp(-(3.2**2) / 2)
    assert len(velocity) == pytest.approx(expected, abs=3 * np.sqrt(2 * expected))  # Impacts come in groups.
    assert scipy.stats.kstest(velocity, scipy.stats.rayleigh(scale=spread).cdf).pvalue > 0.01
    for fractile in (0.5, 0.9, 0.97):
        ours = hit(project, height, fractile=fractile).result(DECK_IMPACT).velocity[0, point]
        assert np.mean(hardest <= ours) == pytest.approx(
            fractile, abs=3 * np.sqrt(fractile * (1 - fractile) / runs)
        )
