"""Distributions for peaks over a threshold and for annual maxima, with their intervals."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import scipy

from core.base.arrays import Floats, Years, blocks
from core.base.errors import InputError
from core.base.progress import SILENT, Progress
from core.stats import extreme_value, pareto
from core.stats.bootstrap import BootstrapSettings, percentile_interval
from core.stats.extreme_value import GEV_SHAPES, Gev, Gumbel
from core.stats.inversion import could_have_given
from core.stats.pareto import PARETO_SHAPES, Pareto
from core.stats.roots import solve
from core.stats.weibull import Weibull, fit_weibull_by_likelihood

OVER_THRESHOLD = {"pareto": "Generalised Pareto", "exponential": "Exponential", "weibull": "Weibull"}
ANNUAL = {"gev": "GEV", "gumbel": "Gumbel"}
MODELS = OVER_THRESHOLD | ANNUAL

_VALUES_AT_ONCE = 25_000


@dataclass(frozen=True, eq=False)
class PeakFit:
    """A distribution fitted to `count` events in `years`. Exponential and Gumbel ones have the shape 0."""

    model: str
    method: str
    distribution: Pareto | Weibull | Gev
    count: int
    years: float

    @property
    def per_year(self) -> float:
        return self.count / self.years

    @property
    def has_shape(self) -> bool:
        return self.model not in ("exponential", "gumbel")

    @property
    def end_point(self) -> float:
        """The largest value that the distribution allows."""
        fit = self.distribution
        return float(fit.location - fit.scale / fit.shape) if fit.shape < 0 else np.inf

    def return_values(self, return_periods: Years) -> Floats:
        """NaN for a return period that is no longer than the time between events."""
        probability = 1 / (return_periods * self.per_year)
        return self.distribution.exceeded_with(np.where(probability < 1, probability, np.nan))

    def interval(
        self, return_periods: Years, settings: BootstrapSettings, progress: Progress = SILENT
    ) -> Floats:
        """As (low or high, return period). Over a threshold, the rate of events is uncertain too."""
        generator = np.random.default_rng(settings.seed)
        rates = np.full(settings.resamples, self.per_year)
        if self.model in OVER_THRESHOLD:
            rates = generator.gamma(self.count, 1 / self.years, settings.resamples)
        fitted: Any = self.distribution
        values = []
        for block, part in progress.shares(blocks(settings.resamples, _VALUES_AT_ONCE // self.count)):
            uniform = np.maximum(generator.random((len(rates[block]), self.count)).T, 1e-300)
            possible = could_have_given(fitted, _FITS[self.model][self.method], uniform, part)
            values.append(
                possible.exceeded_with(np.minimum(1 / np.outer(return_periods, rates[block]), 1 - 1e-9))
            )
        bounds = percentile_interval(np.hstack(values), settings.confidence)
        return np.where(np.isnan(self.return_values(return_periods)), np.nan, bounds)


def fit_peaks(values: Floats, years: float, model: str, method: str, threshold: float = 0.0) -> PeakFit:
    """Fit `model` to the peaks of `years`, by "likelihood" or "moments".

    `threshold` is where the peaks begin, as `Storms.location` gives it. Annual maxima have none.
    """
    fit = _FITS[model][method](values - threshold)
    location, scale, shape = float(fit.location + threshold), float(fit.scale), float(fit.shape)
    advice = "Lower the threshold" if model in OVER_THRESHOLD else "Use more years"
    if not np.isfinite([location, scale, shape]).all():
        raise InputError(f"The {len(values)} values are too alike for a {MODELS[model]} fit. {advice}.")
    least, most = {"pareto": PARETO_SHAPES, "gev": GEV_SHAPES}.get(model, (-np.inf, np.inf))
    if method == "likelihood" and not least + 1e-3 < shape < most - 1e-3:
        raise InputError(
            f"The {MODELS[model]} likelihood of these {len(values)} values has no maximum: the shape runs to "
            f"{shape:.2g}. {advice}, fit by moments, or choose another distribution."
        )
    return PeakFit(
        model=model,
        method=method,
        distribution=replace(fit, location=location, scale=scale, shape=shape),
        count=len(values),
        years=years,
    )


def _weibull_by_moments(excess: Floats) -> Weibull:
    """Fit a Weibull distribution to the excesses by their moments, with its location at zero."""
    mean = pareto.fit_exponential(excess).scale
    target = np.log1p(excess.var(axis=0, ddof=1) / mean**2)

    def mismatch(inverse_shape: Floats) -> Floats:
        log_moment = scipy.special.gammaln
        return log_moment(1 + 2 * inverse_shape) - 2 * log_moment(1 + inverse_shape) - target

    inverse_shape = solve(mismatch, np.full(np.shape(mean), 1e-3), 10.0)
    return Weibull(0.0, mean / scipy.special.gamma(1 + inverse_shape), 1 / inverse_shape)


def _as_gev(fit: Callable[[Floats], Gumbel]) -> Callable[[Floats], Gev]:
    def fitted(sample: Floats) -> Gev:
        gumbel = fit(sample)
        return Gev(gumbel.location, gumbel.scale, 0.0)

    return fitted


_FITS: dict[str, dict[str, Callable[[Floats], Any]]] = {
    "pareto": {"likelihood": pareto.fit_pareto_by_likelihood, "moments": pareto.fit_pareto_by_moments},
    "exponential": {"likelihood": pareto.fit_exponential, "moments": pareto.fit_exponential},
    "weibull": {
        "likelihood": lambda excess: fit_weibull_by_likelihood(excess, 0.0),
        "moments": _weibull_by_moments,
    },
    "gev": {"likelihood": extreme_value.fit_gev_by_likelihood, "moments": extreme_value.fit_gev_by_moments},
    "gumbel": {
        "likelihood": _as_gev(extreme_value.fit_gumbel_by_likelihood),
        "moments": _as_gev(extreme_value.fit_gumbel_by_moments),
    },
}
