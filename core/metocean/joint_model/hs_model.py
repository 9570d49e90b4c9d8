"""The long-term distribution of Hs: fitting it, and judging its tail."""

from dataclasses import fields

import numpy as np

from core.base.arrays import Floats
from core.metocean.joint_model.settings import HS_FITS, MetoceanSettings
from core.stats.exponentiated_weibull import ExponentiatedWeibull, fit_exponentiated_weibull
from core.stats.lonowe import LoNoWe, fit_lonowe
from core.stats.tally import Tally
from core.stats.weibull import Weibull, fit_weibull, fit_weibull_on_paper

HsDistribution = Weibull | ExponentiatedWeibull | LoNoWe

FITS = {
    "exponentiated_weibull": "Exponentiated Weibull",
    "lonowe": "LoNoWe",
    **{method: f"Weibull, {label.lower()}" for method, label in HS_FITS.items()},
}

_TAIL_SHARE = 0.001
_FEWEST_IN_TAIL = 10


def fit_hs(tally: Tally, settings: MetoceanSettings) -> HsDistribution:
    """The parameters are NaN for a sample that the distribution cannot be fitted to."""
    low, high = settings.fit_from, settings.fit_to
    if settings.hs_model == "exponentiated_weibull":
        return fit_exponentiated_weibull(tally, low, high)
    if settings.hs_model == "lonowe":
        return fit_lonowe(tally, low, high, settings.shift_point)
    if settings.hs_method == "weighted_least_squares":
        return fit_weibull_on_paper(tally, low, high, weight_power=2)
    return fit_weibull(tally, settings.hs_method, low, high)


def fit_title(settings: MetoceanSettings) -> str:
    """Name the distribution and its method of fitting, as in "Weibull, moments"."""
    return FITS[settings.hs_method if settings.hs_model == "weibull3" else settings.hs_model]


def parameters(law: object) -> dict[str, float]:
    """List the parameters of one distribution or period law, by name."""
    return {field.name: float(getattr(law, field.name)) for field in fields(law)}  # type: ignore[arg-type]


def is_sound(law: object) -> bool:
    return bool(np.isfinite(list(parameters(law).values())).all())


def tail_errors(distribution: HsDistribution, tally: Tally) -> tuple[float, float]:
    """The mean and root mean square of fitted less observed Hs, over the highest 0.1 % of the data."""
    weights = tally.highest(max(_TAIL_SHARE * float(tally.total), _FEWEST_IN_TAIL))
    error: Floats = distribution.exceeded_with(tally.survival()) - tally.values
    return float(np.average(error, weights=weights)), float(np.sqrt(np.average(error**2, weights=weights)))
