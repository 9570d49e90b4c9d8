import numpy as np
import pytest

from core.long_term.storms.method import StormModel
from core.stats.weibull import Weibull

CREST = StormModel(Weibull(5.54, 1.5782, 1.1649), 1.0479, 0.0628, 23.196)
UPWELL = StormModel(Weibull(4.076, 3.9826, 2.4719), 1.0, 0.0579, 11.25)


@pytest.mark.parametrize(
    ("what", "model", "source", "published", "tolerance"),
    [
        ("crest", CREST, "Yao 2014, table 6.7", (16.6, 22.3), 0.05),
        ("upwell", UPWELL, "Patino 2018, table 5-6", (14.21, 17.6), 0.03),
    ],
)
def test_published_storm_models(compare, what, model, source, published, tolerance):
    years = np.array([100.0, 10000])
    for period, value, ours in zip(years, published, model.return_values(years)[:, 0], strict=True):
        compare(f"Storm method, {period:g}-year {what} [m]", source, value, ours, abs=tolerance)
