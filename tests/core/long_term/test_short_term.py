import numpy as np
import pytest

from core.long_term.short_term import RayleighMaximum, roughly


@pytest.mark.parametrize("heel", [0.0, 2.0])
def test_rough_maxima_are_as_good_as_promised(heel):
    random = np.random.default_rng(1)
    sigma, count = random.uniform(1, 4, (500, 1)), random.uniform(1, 2000, (500, 1))
    exact = RayleighMaximum(sigma, count, heel * random.uniform(-1, 1, (500, 1)))
    for reduced in (0.5, 3, 6, 10.5):
        x = exact.mean + reduced * sigma
        assert roughly(exact).log_cdf(x) == pytest.approx(exact.log_cdf(x), rel=4e-5, abs=0)
    assert roughly(exact)[:9].quantile(-1.0) == pytest.approx(exact[:9].quantile(-1.0), abs=5e-6)
