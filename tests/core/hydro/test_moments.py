from dataclasses import replace

import numpy as np
import pytest
from scipy.integrate import simpson
from scipy.interpolate import RegularGridInterpolator

from core.base.errors import InputError
from core.hydro.headings import heading_weights, spacing_warnings, spread_weights
from core.hydro.platform import Platform
from core.hydro.seas import WaveSettings, acting_seas, share_outside, weigh_seas
from core.metocean.record.hindcast import SeaStates
from core.project.analyses.data import HYDRO
from core.waves.spectra import jonswap
from tests.records import record

TOTAL = WaveSettings(components="total")


def test_a_platform_pointing_south_meets_waves_from_north_east_at_315():
    assert Platform(heading=180).wave_heading(np.array([45.0, 180])).tolist() == [315, 180]


def test_moments_match_direct_integration(project):
    database, platform = project.result(HYDRO), Platform(heading=70)
    sea = SeaStates(np.array([3.0, 9, 0]), np.array([6.3, 14, np.nan]), np.array([261.0, 12, np.nan]))
    (weights,) = weigh_seas({"total": sea}, TOTAL, database, platform).values()
    found = weights.moments(database.upwell(1.2))

    squared = np.abs(database.upwell(1.2)) ** 2
    table = RegularGridInterpolator(
        (np.r_[database.heading, 360], database.frequency), np.concatenate([squared, squared[:1]])
    )
    frequency = np.linspace(*database.frequency[[0, -1]], 40001)
    for state in (0, 1):
        heading = np.full_like(frequency, (70 - sea.direction[state] - 180) % 360)
        density = table(np.c_[heading, frequency]).T * jonswap(frequency, sea.hs[state], sea.tp[state], 3.3)
        expected = [simpson(density * frequency**n, x=frequency) for n in (0, 2)]
        assert found[:, state] == pytest.approx(np.array(expected), rel=2e-5)
    assert not found[:, 2].any()


def test_the_share_outside_the_frequencies_is_that_of_the_closed_form(project):
    database = project.result(HYDRO)
    sea = SeaStates(np.array([2.0]), np.array([4.0]), np.array([0.0]))
    weights = weigh_seas({"total": sea}, replace(TOTAL, gamma=1), database, Platform())
    assert share_outside(weights) == pytest.approx(-np.expm1(-1.25 * (2 / 4) ** 4), rel=1e-5)


def test_headings_wrap_round_the_circle():
    weights = heading_weights(np.arange(0.0, 360, 90), np.array([315.0, 360, 90]))
    assert weights == pytest.approx(np.array([[0.5, 0, 0, 0.5], [1, 0, 0, 0], [0, 1, 0, 0]]))
    assert "90° apart" in spacing_warnings(np.arange(0.0, 360, 90))[0].text


@pytest.mark.parametrize("headings", [np.arange(0, 181, 15), np.arange(0, 271, 15), [0], [0, 180]])
def test_headings_are_never_extrapolated(headings):
    headings = np.array(headings, dtype=float)
    assert heading_weights(headings, headings[-1:])[0, -1] == 1
    with pytest.raises(InputError, match="do not cover the weather"):
        heading_weights(headings, np.array([300.0]))


def test_a_missing_direction_is_borrowed_from_close_by_only():
    hindcast = record([7] * 8, tp=[10] * 8, direction=[200, 210, *[np.nan] * 6])
    seas, (notice,) = acting_seas(hindcast, np.array([0, 3]), TOTAL)
    assert seas["total"].direction.tolist() == [200, 210]
    assert "direction of the total sea is missing in 1 sea state" in notice.text
    with pytest.raises(InputError, match="2000-01-01 21:00"):
        acting_seas(hindcast, np.array([7]), TOTAL)
    with pytest.raises(InputError, match="no direction"):
        acting_seas(record([7, 7], tp=[10, 10]), np.array([0]), TOTAL)


@pytest.mark.parametrize("exponent", [1, 4, 40])
def test_spreading_is_the_integral_of_the_interpolated_response(exponent):
    headings = np.arange(0.0, 360, 15)
    values, offsets = np.random.default_rng(0).uniform(1, 2, 24), np.linspace(-90, 90, 18001)
    for mean in (0, 123.4, 359.9):
        spread = np.cos(np.radians(offsets)).clip(0) ** exponent
        expected = np.average(np.interp(mean + offsets, headings, values, period=360), weights=spread)
        assert spread_weights(headings, np.array([mean]), exponent) @ values == pytest.approx(
            expected, rel=2e-4
        )


def test_the_total_height_can_take_the_wind_seas_period_and_direction():
    hindcast = record(
        [7, 5],
        tp=[15, 16],
        direction=[300, 310],
        wind_sea_hs=[4, 0.1],
        wind_sea_tp=[9, np.nan],
        wind_sea_direction=[180, np.nan],
    )
    (sea,) = acting_seas(hindcast, np.arange(2), WaveSettings("total_as_wind_sea"))[0].values()
    assert [sea.hs.tolist(), sea.tp.tolist(), sea.direction.tolist()] == [[7, 5], [9, 16], [180, 310]]
