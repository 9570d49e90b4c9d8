"""Joint models, and synthetic records drawn from them."""

import numpy as np

from core.base.general import ReturnPeriods
from core.metocean.contours.contours import ContourSettings
from core.metocean.contours.direct_iform import direct_iform_contours
from core.metocean.joint_model.fit_data import sea_sample
from core.metocean.joint_model.fitting import joint_model
from core.metocean.joint_model.settings import MetoceanSettings
from tests.records import record


def north_sea(*years):
    return joint_model(MetoceanSettings(source="yao_north_sea"), ReturnPeriods(years or (100,)))


SWELL = {
    "hs_parameters": [0.4, 2.25, 1.29],
    "period_median": [4.0, 9.5],
    "period_deviation": [0.03, 0.3, 0.4],
    "period_tail": [0.08, 4.0],
}


def with_swell(*years, **changes):
    return joint_model(MetoceanSettings.from_values(SWELL | changes), ReturnPeriods(years or (100,)))


def drawn(count=30_000, seed=1, model=None):
    """Hs and period of independent sea states."""
    hs, period = (model or north_sea()).from_normal(*np.random.default_rng(seed).standard_normal((2, count)))
    return hs.copy(), period


def drawn_record(count=30_000, seed=1, **columns):
    hs, tp = drawn(count, seed)
    return record(hs, tp=tp, **columns)


def fitted(data, years=(100,), **settings):
    """The model and its sample."""
    chosen = MetoceanSettings(**settings)
    sample = sea_sample(data, chosen)
    return joint_model(chosen, ReturnPeriods(years), sample), sample


def direct_iform(data, *years):
    usual = MetoceanSettings()
    return direct_iform_contours(
        sea_sample(data, usual), usual, ReturnPeriods(years), ContourSettings("direct_iform")
    )
