import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from core.stats.exponentiated_weibull import ExponentiatedWeibull, fit_exponentiated_weibull
from core.stats.lonowe import LoNoWe, fit_lonowe
from core.stats.papers import plotting_positions
from core.stats.weibull import Weibull

DISTRIBUTIONS = st.one_of(
    st.builds(Weibull, st.floats(0, 1), st.floats(0.3, 4), st.floats(0.8, 3)),
    st.builds(ExponentiatedWeibull, st.floats(0.1, 4), st.floats(0.5, 3), st.floats(0.3, 40)),
    st.builds(LoNoWe, st.floats(-0.3, 1), st.floats(0.4, 0.8), st.floats(1, 6)),
)


@given(DISTRIBUTIONS)
def test_quantile_survival_and_density_agree_far_into_the_tail(distribution):
    survival = np.geomspace(0.99, 1e-18, 25)
    x = distribution.exceeded_with(survival)
    assert distribution.survival(x) == pytest.approx(survival, rel=1e-9, abs=0)
    slope = (distribution.survival(x * (1 - 1e-7)) - distribution.survival(x * (1 + 1e-7))) / (2e-7 * x)
    assert distribution.density(x) == pytest.approx(slope, rel=1e-4, abs=0)


def test_the_exponentiated_weibull_is_scipys():
    x, ours, theirs = (
        np.linspace(0, 9, 19),
        ExponentiatedWeibull(0.2, 0.7, 8),
        stats.exponweib(8, 0.7, 0, 0.2),
    )
    assert ours.survival(x) == pytest.approx(theirs.sf(x))
    assert ours.density(x[1:]) == pytest.approx(theirs.pdf(x[1:]))


def test_lonowe_is_continuous_at_the_shift_point():
    model, body = LoNoWe(0.77, 0.6565, 2.9), stats.lognorm(0.6565, 0, np.exp(0.77))
    assert (model.tail.survival(2.9), model.tail.density(2.9)) == pytest.approx((body.sf(2.9), body.pdf(2.9)))


def test_exact_quantiles_give_the_exponentiated_weibull_back():
    sample = ExponentiatedWeibull(0.8, 0.9, 4.0).exceeded_with((np.arange(2000) + 0.5) / 2000)
    fit = fit_exponentiated_weibull(np.column_stack([sample, np.full(2000, 2.0)]))
    found = np.array([fit.scale, fit.shape, fit.exponent])
    assert found[:, 0] == pytest.approx([0.8, 0.9, 4], rel=2e-3)
    assert np.isnan(found[:, 1]).all()


def test_lonowe_finds_its_shift_point_and_tail():
    model = LoNoWe(0.6, 0.6, 5.0)
    fit = fit_lonowe(model.exceeded_with(plotting_positions(20_000)))
    assert fit.shift == pytest.approx(5, rel=0.1)
    assert fit.exceeded_with(1e-6) == pytest.approx(model.exceeded_with(1e-6), rel=0.02)
