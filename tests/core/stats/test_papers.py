import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from core.stats.papers import GUMBEL, LOGNORMAL, WEIBULL, plotting_positions, thinned
from core.stats.tally import Tally, narrow_classes
from core.stats.weibull import WEIBULL_FITS, fit_weibull, fit_weibull_by_likelihood, fit_weibull_on_paper

SAMPLE = 2 + 3 * np.random.default_rng(1).weibull(1.6, 400)


def parameters(fit):
    return np.array([fit.location, fit.scale, fit.shape])


@pytest.mark.parametrize(
    ("paper", "family", "slope"),
    [
        (WEIBULL, stats.weibull_min(1.5), 1.5),
        (GUMBEL, stats.gumbel_r(3, 2), 0.5),
        (LOGNORMAL, stats.lognorm(0.25), 4),
    ],
)
def test_a_family_is_straight_on_its_paper(paper, family, slope):
    survival = np.geomspace(0.99, 1e-14, 30)
    x, y = paper.abscissa(family.isf(survival)), paper.ordinate(survival)
    assert np.diff(y) / np.diff(x) == pytest.approx(slope)
    assert paper.survival(y) == pytest.approx(survival, rel=1e-9, abs=0)


@given(st.integers(1, 600_000))
def test_thinning_keeps_the_tail_and_both_ends(count):
    kept = thinned(count)
    assert kept[0] == 0
    assert len(kept) <= 500
    assert kept[-200:].tolist() == list(range(max(count - 200, 0), count))


@given(st.floats(-3, 3), st.floats(0.2, 8), st.floats(0.8, 4))
def test_a_straight_sample_gives_its_line_back(location, scale, shape):
    sample = stats.weibull_min(shape, location, scale).isf(plotting_positions(200))
    assert parameters(fit_weibull_on_paper(sample)) == pytest.approx([location, scale, shape], abs=1e-3)


def test_values_outside_the_range_count_by_rank_only():
    sample = stats.weibull_min(1.4, 1, 2).isf(plotting_positions(500))
    spoilt = np.where(sample < 2, sample / 3, np.where(sample > 6, 2 * sample, sample))
    assert parameters(fit_weibull_on_paper(spoilt, 2, 6)) == pytest.approx([1, 2, 1.4], abs=1e-3)


def test_a_given_location_gives_the_plain_regression():
    line = stats.linregress(np.log(np.sort(SAMPLE) - 1), np.log(-np.log(plotting_positions(400))))
    expected = [1, np.exp(-line.intercept / line.slope), line.slope]
    assert parameters(fit_weibull_on_paper(SAMPLE, location=1.0)) == pytest.approx(expected)


@pytest.mark.parametrize("location", [None, 1.0])
def test_the_likelihood_fit_is_scipys(location):
    shape, *rest = stats.weibull_min.fit(SAMPLE, **({} if location is None else {"floc": location}))
    assert parameters(fit_weibull_by_likelihood(SAMPLE, location)) == pytest.approx([*rest, shape], rel=1e-4)


@pytest.mark.parametrize("method", WEIBULL_FITS)
def test_columns_are_fitted_as_if_alone_and_fail_alone(method):
    fits = parameters(fit_weibull(np.column_stack([SAMPLE, np.full(400, 3.0), SAMPLE**2]), method))
    assert np.isnan(fits[:, 1]).all()
    assert fits[:, 2] == pytest.approx(parameters(fit_weibull(SAMPLE**2, method)), rel=1e-4)


@pytest.mark.parametrize("method", WEIBULL_FITS)
def test_narrow_classes_hardly_change_a_fit(method):
    sample = 0.5 + 2 * np.random.default_rng(2).weibull(1.3, 20_000)
    values, index = narrow_classes(sample, 0.002)
    ours, exact = (fit_weibull(s, method) for s in (Tally(values, np.bincount(index) * 1.0), sample))
    assert ours.exceeded_with(1e-6) == pytest.approx(exact.exceeded_with(1e-6), rel=2e-3)


def test_coarse_rounding_does_not_draw_the_likelihood_into_its_pole():
    truth = stats.weibull_min(1.29, 0.4, 2.25)
    fit = fit_weibull_by_likelihood((2 * truth.isf(plotting_positions(3000))).round() / 2)
    assert fit.location == 0.25
    assert fit.exceeded_with(1e-5) == pytest.approx(truth.isf(1e-5), rel=0.1)
