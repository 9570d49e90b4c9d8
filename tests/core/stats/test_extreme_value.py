import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from core.stats import extreme_value as ev
from core.stats.bootstrap import bootstrap, percentile_interval, resamples, simulations

FITS = [
    ev.fit_gumbel_by_moments,
    ev.fit_gumbel_by_likelihood,
    ev.fit_frechet_by_likelihood,
    ev.fit_gev_by_moments,
    ev.fit_gev_by_likelihood,
]


def drawn(shape, size, seed=0):
    return stats.genextreme(-shape, 10, 2).rvs(size, random_state=seed)


@pytest.mark.parametrize(
    ("ours", "theirs"),
    [
        (ev.Gumbel(3, 2), stats.gumbel_r(3, 2)),
        (ev.Frechet(3, 2), stats.invweibull(2, scale=3)),
        (ev.Gev(3, 2, 0.3), stats.genextreme(-0.3, 3, 2)),
        (ev.Gev(3, 2, -0.3), stats.genextreme(0.3, 3, 2)),
        (ev.Gev(3, 2, 0.0), stats.gumbel_r(3, 2)),
    ],
)
def test_distributions_agree_with_scipy_inside_and_outside_their_range(ours, theirs):
    x, p = np.array([-20, 0, 1, 4, 9, 60.0]), np.array([1e-12, 0.01, 0.5, 0.99])
    assert ours.survival(x) == pytest.approx(theirs.sf(x), rel=1e-8)
    assert ours.exceeded_with(p) == pytest.approx(theirs.isf(p), rel=1e-8)


def test_gumbel_and_frechet_likelihood_fits_agree_with_scipy():
    sample = drawn(0.2, 40)
    gumbel, frechet = ev.fit_gumbel_by_likelihood(sample), ev.fit_frechet_by_likelihood(sample)
    assert (gumbel.location, gumbel.scale) == pytest.approx(stats.gumbel_r.fit(sample), rel=1e-7)
    assert (frechet.shape, 0, frechet.scale) == pytest.approx(stats.invweibull.fit(sample, floc=0), rel=1e-4)


@pytest.mark.parametrize("shape", [-0.4, -0.1, 0, 0.2, 0.9])
@pytest.mark.parametrize("size", [25, 300])
def test_gev_likelihood_fit_agrees_with_scipy(shape, size):
    sample = drawn(shape, size, size)
    fit = ev.fit_gev_by_likelihood(sample)
    expected = stats.genextreme.fit(sample, -shape, loc=10, scale=2)
    assert (-fit.shape, fit.location, fit.scale) == pytest.approx(expected, abs=5e-4)


@pytest.mark.parametrize("shape", [-0.3, 0, 0.3])
def test_l_moments_recover_a_gev(shape):
    fit = ev.fit_gev_by_moments(ev.Gev(10, 2, shape).exceeded_with((np.arange(100_000) + 0.5) / 100_000))
    assert (fit.location, fit.scale, fit.shape) == pytest.approx((10, 2, shape), abs=2e-3)


@pytest.mark.parametrize("fit", FITS)
def test_columns_are_fitted_each_by_itself_and_a_constant_one_gives_nan(fit):
    columns = np.column_stack([drawn(0.1, 30), np.full(30, 0.1), drawn(-0.2, 30, 1)])
    together = fit(columns).exceeded_with(0.01)
    assert np.isnan(together[1])
    assert together[::2] == pytest.approx([fit(c).exceeded_with(0.01) for c in columns.T[::2]], rel=1e-4)


@given(st.sampled_from(FITS), st.floats(1e-6, 1e9), st.integers(0, 99))
def test_fits_do_not_depend_on_the_unit(fit, unit, seed):
    sample = drawn(0.1, 20, seed)
    assert fit(sample * unit).exceeded_with(0.05) / unit == pytest.approx(
        fit(sample).exceeded_with(0.05), 1e-3
    )


def test_gev_fits_of_resamples_with_ties_stay_within_the_limits():
    shapes = bootstrap(lambda block: ev.fit_gev_by_likelihood(block).shape, resamples(drawn(0.5, 8), 300, 1))
    assert (shapes.min(), shapes.max()) == pytest.approx(ev.GEV_SHAPES, abs=1e-3)


def test_bootstrap_gives_the_standard_error_of_a_mean_and_repeats_with_its_seed():
    sample = drawn(0, 50)
    first, again, other = (bootstrap(lambda b: b.mean(axis=0), resamples(sample, 9000, s)) for s in (1, 1, 2))
    assert first.std() == pytest.approx(sample.std() / np.sqrt(50), rel=0.02)
    assert len(first) == 9000
    assert (first == again).all()
    assert (first != other).any()


def test_simulated_maxima_have_their_exact_interval():
    largest = bootstrap(lambda block: block.max(axis=0), simulations(ev.Gumbel(0, 1), 20, 40_000, 3))
    assert percentile_interval(largest, 0.9) == pytest.approx(stats.gumbel_r(np.log(20)).interval(0.9), 0.01)


def test_failed_resamples_are_left_out_of_an_interval():
    low, high = percentile_interval(np.array([[0, np.nan, 10], [np.nan] * 3]), 0.8)
    assert (low[0], high[0]) == pytest.approx((1, 9))
    assert np.isnan([low[1], high[1]]).all()
