import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import integrate, optimize, stats

from core.base.errors import InputError
from core.long_term.short_term import RayleighMaximum
from core.long_term.storms.maxima import storm_maxima
from core.long_term.storms.method import StormModel, check_storm_count
from core.stats.weibull import Weibull


@given(st.lists(st.tuples(st.floats(0.2, 4), st.floats(100, 3000)), min_size=1, max_size=30))
def test_a_storms_maximum_matches_scipys_root_and_integrals(steps):
    sigma, count = np.array(steps).T

    def cdf(x):
        return np.prod(stats.rayleigh.cdf(x, scale=sigma) ** count)

    top = 9 * sigma.max()
    mean = integrate.quad(lambda x: 1 - cdf(x), 0, top)[0]
    square = integrate.quad(lambda x: 2 * x * (1 - cdf(x)), 0, top)[0]
    found = storm_maxima(RayleighMaximum(sigma[:, None], count[:, None]), np.array([0]))
    assert found.most_probable.item() == pytest.approx(optimize.brentq(lambda x: cdf(x) - 1 / np.e, 0, top))
    assert found.mean.item() == pytest.approx(mean, rel=1e-5)
    assert found.deviation.item() == pytest.approx(np.sqrt(square - mean**2), rel=3e-4)


@pytest.mark.parametrize(
    ("location", "scale", "shape", "ratio_scale"),
    [(5, 2, 1.2, 0.06), (10, 0.3, 2, 0.08), (-1, 6, 3.5, 0.005), (4, 1, 0.7, 0.2)],
)
def test_return_values_match_direct_integration(location, scale, shape, ratio_scale):
    model = StormModel(Weibull(location, scale, shape), 1.0, ratio_scale, 12.0)
    weibull = stats.weibull_min(shape, location, scale)
    periods = np.array([1, 100, 10000.0])
    reduced = np.linspace(-30, 4, 200001)
    mode = weibull.isf(np.exp(-np.exp(reduced))).clip(1e-3)
    for period, x in zip(periods, model.return_values(periods)[:, 0], strict=True):
        beyond = stats.gumbel_r.sf(x / mode, 1, ratio_scale) * np.exp(reduced - np.exp(reduced))
        assert 12 * integrate.simpson(beyond, x=reduced) == pytest.approx(1 / period, rel=2e-3)


def test_a_return_period_shorter_than_the_time_between_storms_is_refused():
    with pytest.raises(InputError, match="no 1-year value"):
        StormModel(Weibull(5, 2, 1.2), 1.0, 0.06, 0.8).return_values(np.array([1.0]))


def test_few_storms_warn_and_too_few_are_refused():
    assert not check_storm_count(50)
    assert "only 10 storms" in check_storm_count(10)[0].text
    with pytest.raises(InputError, match="gives 3 storms"):
        check_storm_count(3)
