"""The LoNoWe distribution: lognormal below a shift point, and Weibull above."""

from dataclasses import dataclass

import numpy as np
import scipy

from core.base.arrays import Floats, Values
from core.stats.search import minimise
from core.stats.tally import Tally
from core.stats.weibull import Weibull

_SHIFT_SCORES = (-1.0, 4.0)  # Where the fit seeks the shift point, in standard deviations of ln x.


@dataclass(frozen=True, eq=False)
class LoNoWe:
    """The distribution and its density are continuous at `shift`. Parameters and arguments broadcast."""

    log_mean: Values
    log_deviation: Values
    shift: Values

    @property
    def tail(self) -> Weibull:
        """The two-parameter Weibull distribution that continuity leaves."""
        score = self._score(self.shift)
        hazard = -scipy.special.log_ndtr(-score)
        shape = np.exp(hazard - score**2 / 2) / (np.sqrt(2 * np.pi) * self.log_deviation * hazard)
        return Weibull(0.0, self.shift * hazard ** (-1 / shape), shape)

    def log_survival(self, x: Values) -> Floats:
        return np.where(x <= self.shift, scipy.special.log_ndtr(-self._score(x)), self.tail.log_survival(x))

    def survival(self, x: Values) -> Floats:
        return np.exp(self.log_survival(x))

    def exceeded_with(self, probability: Values) -> Floats:
        """The value that is exceeded with the given probability."""
        return self.at_log_survival(np.log(probability))

    def at_log_survival(self, log_survival: Values) -> Floats:
        body = np.exp(self.log_mean - self.log_deviation * scipy.special.ndtri_exp(log_survival))
        return np.where(body <= self.shift, body, self.tail.at_log_survival(log_survival))

    def density(self, x: Values) -> Floats:
        body = np.exp(-(self._score(x) ** 2) / 2) / (np.sqrt(2 * np.pi) * self.log_deviation)
        return np.where(x <= self.shift, body / np.maximum(x, 1e-300), self.tail.density(x))

    def _score(self, x: Values) -> Floats:
        return (np.log(np.maximum(x, 1e-300)) - self.log_mean) / self.log_deviation


def fit_lonowe(
    sample: Floats | Tally, low: float | None = None, high: float | None = None, shift: float | None = None
) -> LoNoWe:
    """The lognormal part has the mean and standard deviation of ln x, of positive values along axis 0.

    Unless it is given, the shift point minimises Σx²(x − fitted x)² over the values from `low` to `high`,
    at the positions k/(n + 1). The parameters are NaN for a column with fewer than three of them.
    """
    tally = Tally.of(sample)
    mean, deviation, _ = Tally(np.log(tally.values), tally.counts).moments()
    if shift is not None:
        return LoNoWe(mean, deviation, np.full(mean.shape, shift))
    weights, survival = tally.within(low, high) * tally.values**2, tally.survival()
    body, log_survival = np.exp(mean - deviation * scipy.special.ndtri(survival)), np.log(survival)

    def shifted(score: Floats) -> LoNoWe:
        return LoNoWe(mean, deviation, np.exp(mean + deviation * score))

    def error(score: Floats) -> Floats:
        trial = shifted(score)
        fitted = np.where(body <= trial.shift, body, trial.tail.at_log_survival(log_survival))
        return (weights * (tally.values - fitted) ** 2).sum(axis=0)

    return shifted(np.where((weights > 0).sum(axis=0) >= 3, minimise(error, *_SHIFT_SCORES), np.nan))
