import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from core.stats.roots import solve
from core.stats.weibull import fit_weibull_by_moments, weibull_with_moments


@given(st.floats(-5, 5), st.floats(0.1, 10), st.floats(0.4, 20))
def test_scipys_moments_give_the_parameters_back(location, scale, shape):
    mean, variance, skewness = stats.weibull_min(shape, location, scale).stats("mvs")
    found = weibull_with_moments(mean, np.sqrt(variance), skewness)
    assert [found.location, found.scale, found.shape] == pytest.approx([location, scale, shape], abs=1e-5)


def test_a_fit_has_the_samples_moments():
    sample = 2 + 3 * np.random.default_rng(1).weibull(1.4, 300)
    fit = fit_weibull_by_moments(sample)
    moments = stats.weibull_min(fit.shape, fit.location, fit.scale).stats("mvs")
    assert moments == pytest.approx((sample.mean(), sample.var(ddof=1), stats.skew(sample)), rel=1e-8)


def test_columns_that_no_weibull_matches_fail_alone():
    draws = np.random.default_rng(1).exponential(size=500)
    fit = fit_weibull_by_moments(np.column_stack([draws, -draws, np.full(500, 0.1)]))
    assert np.isnan(fit.shape).tolist() == [False, True, True]


def test_roots_are_found_with_an_infinite_end_and_not_without_a_bracket():
    roots = solve(lambda x: np.log(x / np.array([1e-3, 7.0, 50.0])), np.zeros(3), 10.0)
    assert roots == pytest.approx([1e-3, 7, np.nan], rel=1e-8, nan_ok=True)
