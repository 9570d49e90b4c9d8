from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import integrate, stats

from core.base.errors import InputError
from core.hydro.seas import WaveSettings
from core.long_term.responses.formulas import crest_response, generic_response
from core.long_term.responses.settings import ResponseSettings
from core.long_term.responses.tabulated import ResponseTable, ResponseTableSettings, tabulated_response
from core.project.analyses.long_term import RESPONSE
from core.waves.spectra import jonswap
from tests import samples
from tests.records import record, said

WAVES = WaveSettings()


def cdf(response, hs, tp, x, hours=3.0):
    return np.exp(response.in_seas(np.array([hs]), np.array([tp]), hours).short_term.log_cdf(x)).item()


@given(st.floats(1, 20), st.floats(5, 22), st.floats(0.5, 3), st.floats(0.02, 0.3))
def test_the_generic_maximum_is_gumbel_with_the_stated_moments(hs, tp, c2, c6):
    response = generic_response(ResponseSettings(coefficients=(2, c2, 3, 14, 70, c6)), WAVES)
    maximum = response.in_seas(np.array([hs]), np.array([tp]), 3).short_term
    mean = 2 * hs**c2 * (1 + np.cos(2 * np.pi * (tp - 14) / 70) ** 3)
    law = stats.gumbel_r(maximum.location.item(), maximum.scale.item())
    assert (law.mean(), law.std()) == pytest.approx((mean, c2 * c6 * mean))
    assert cdf(response, hs, tp, mean, hours=1) ** 3 == pytest.approx(law.cdf(mean))


@pytest.mark.parametrize(("place", "value"), [(0, 0), (1, -1), (2, -2), (4, 0), (5, 0)])
def test_impossible_coefficients_are_named(place, value):
    coefficients = [1, 1, 1, 15, 100, 0.1]
    coefficients[place] = value
    with pytest.raises(InputError, match=f"c{place + 1} must be"):
        generic_response(ResponseSettings(coefficients=coefficients), WAVES)


@pytest.mark.parametrize(
    ("model", "depth", "a", "b"),
    [  # By hand: Hs 12 m, T1 = 0.83448 × 14 s, so S = 0.056331; at 60 m, k = 0.030960 /m and U = 0.05796.
        ("rayleigh", None, 0.35355, 2.0),
        ("forristall_long", None, 0.36989, 1.87834),
        ("forristall_long", 60, 0.37604, 1.87867),
        ("forristall_short", 60, 0.37270, 1.86932),
    ],
)
def test_crests_follow_forristall(model, depth, a, b):
    settings = ResponseSettings(kind="crest", model=model, water_depth=depth)
    expected = stats.weibull_min.cdf(14, b, scale=12 * a) ** (10800 / (0.77768 * 14))
    assert cdf(crest_response(settings, WAVES), 12.0, 14.0, 14.0) == pytest.approx(expected, rel=1e-3)


def test_forristalls_steepness_follows_a_given_ratio_of_periods():
    given = ResponseSettings(kind="crest", model="forristall_long", tz_over_tp=0.7115)
    by_gamma = crest_response(replace(given, tz_over_tp=None), WaveSettings(gamma=1))
    level = [
        response.in_seas(np.array([12.0]), np.array([14.0]), 3).short_term.quantile(-1.0).item()
        for response in (crest_response(given, WAVES), by_gamma)
    ]
    assert level[0] == pytest.approx(level[1], rel=2e-4)
    assert "deep water" in said(by_gamma)


@pytest.mark.parametrize(
    ("values", "kind"),
    [
        ({"model": "rayleigh"}, "crest"),
        ({"quantity": "roll"}, "linear"),
        ({"model": "rayleigh", "kind": "table"}, "table"),
        ({}, "generic"),
    ],
)
def test_a_studys_keys_imply_the_kind(values, kind):
    assert ResponseSettings.from_values(values).kind == kind


def test_a_record_with_only_tz_is_converted_and_says_so():
    response = generic_response(ResponseSettings(tz_over_tp=0.8), WAVES)
    maxima, notices = response.in_record(record([4, 5, 6], tz=[8, 8, 12]), np.arange(3))
    direct = response.in_seas(np.array([4.0, 5, 6]), np.array([10.0, 10, 15]), 3)
    assert maxima.short_term.location == pytest.approx(direct.short_term.location)
    assert "Tz/0.8" in notices[0].text


@pytest.mark.parametrize(
    ("quantity", "mode", "factor", "derivative", "order", "unit"),
    [("heave", 2, 1, "displacement", 0, "m"), ("pitch", 4, 180 / np.pi, "velocity", 1, "deg/s")],
)
def test_a_motion_matches_direct_integration(project, quantity, mode, factor, derivative, order, unit):
    settings = ResponseSettings(kind="linear", quantity=quantity, derivative=derivative, direction=350)
    response = project.with_settings(settings).run([RESPONSE]).result(RESPONSE)
    grid, frequency = 2 * np.pi / samples.PERIODS, np.linspace(2 * np.pi / 40, np.pi, 8000)
    rao = np.array([factor * samples.motions(period, 30)[mode] for period in samples.PERIODS]) * grid**order
    spectrum = np.interp(frequency, grid, np.abs(rao) ** 2) * jonswap(frequency, 9, 12, 3.3)
    maximum = response.in_seas(np.array([9.0]), np.array([12.0]), 3).short_term
    assert maximum.sigma.item() ** 2 == pytest.approx(integrate.simpson(spectrum, x=frequency), rel=1e-4)
    assert response.measure.unit == unit


def test_a_deck_quantity_needs_a_point_that_exists(project):
    for point, message in ((None, "needs a deck point"), (99, "no deck point with the number 99")):
        with pytest.raises(InputError, match=message):
            project.with_settings(ResponseSettings(kind="linear", quantity="upwell", point=point)).run(
                [RESPONSE]
            )


def tabulated(hs, tp, mean):
    table = ResponseTable(
        np.array(hs, float), np.array(tp, float), np.array(mean), 0.1 * np.array(mean), "kN"
    )
    return tabulated_response(ResponseSettings(), WAVES, table, ResponseTableSettings())


def test_a_table_reproduces_a_power_law_inside_and_beyond_and_marks_what_is_outside():
    hs, tp = (values.ravel() for values in np.meshgrid([8, 12, 16], [10, 13, 16, 19]))
    response = tabulated(hs, tp, hs**2 * (1 + tp / 10))
    found = response.in_seas(np.array([9.5, 20, 2, 12, 8]), np.array([14.2, 13, 11, 25, 10]), 3)
    mean = found.short_term.location + np.euler_gamma * found.short_term.scale
    assert mean[:, 0] == pytest.approx([9.5**2 * 2.42, 400 * 2.3, 4 * 2.1, 144 * 2.9, 128])
    assert found.doubtful.tolist() == [False, True, True, True, False]
    assert "Hs^2.00" in said(response)
    hour_long = replace(response, hours=1.0)
    assert cdf(hour_long, 12.0, 13.0, 400.0) == pytest.approx(cdf(response, 12.0, 13.0, 400.0) ** 3)


def test_a_table_along_one_line_is_interpolated_along_it():
    found = tabulated([10, 10, 10], [10, 12, 16], [1.0, 3, 5]).in_seas(
        np.array([10.0, 5]), np.array([14.0, 11]), 3
    )
    assert (found.short_term.location + np.euler_gamma * found.short_term.scale)[:, 0] == pytest.approx(
        [4, 1]
    )
    assert found.doubtful.tolist() == [False, True]
