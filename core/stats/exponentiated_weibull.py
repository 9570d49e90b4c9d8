"""The exponentiated Weibull distribution, as Haselsteiner and others (2020) fit it to wave heights."""

from dataclasses import dataclass

import numpy as np

from core.base.arrays import Floats, Values
from core.stats.papers import weighted_line
from core.stats.search import minimise
from core.stats.tally import Tally

EXPONENTS = (0.05, 2000.0)
"""The range in which the fit seeks the exponent."""


@dataclass(frozen=True, eq=False)
class ExponentiatedWeibull:
    """F(x) = (1 − exp(−(x/scale)^shape))^exponent. Parameters and arguments broadcast."""

    scale: Values
    shape: Values
    exponent: Values

    def log_survival(self, x: Values) -> Floats:
        return log_complement(self.exponent * log_complement(-self._reduced(x)))

    def survival(self, x: Values) -> Floats:
        return np.exp(self.log_survival(x))

    def exceeded_with(self, probability: Values) -> Floats:
        """The value that is exceeded with the given probability."""
        return self.at_log_survival(np.log(probability))

    def at_log_survival(self, log_survival: Values) -> Floats:
        reduced = np.abs(log_complement(log_complement(log_survival) / self.exponent))
        return self.scale * reduced ** (1 / self.shape)

    def density(self, x: Values) -> Floats:
        positive = np.asarray(x > 0)
        x = np.where(positive, x, self.scale)
        reduced = self._reduced(x)
        power = np.exp((self.exponent - 1) * log_complement(-reduced) - reduced)
        return positive * self.exponent * self.shape * reduced / x * power

    def _reduced(self, x: Values) -> Floats:
        return (np.maximum(x, 0) / self.scale) ** self.shape


def fit_exponentiated_weibull(
    sample: Floats | Tally, low: float | None = None, high: float | None = None
) -> ExponentiatedWeibull:
    """Least squares with weights x² and positions (k − ½)/n, of positive values along axis 0.

    For each exponent, the scale and shape come from the weighted line of ln x on ln(−ln(1 − F^(1/exponent))).
    The exponent minimises Σw(x − fitted x)². Only the values from `low` to `high` are fitted, at their ranks
    in the whole sample. The parameters are NaN for a column with fewer than three of them.
    """
    tally = Tally.of(sample)
    weights = tally.within(low, high) * tally.values**2
    log_probability, log_values = np.log1p(-tally.survival(0.5)), np.log(tally.values)

    def line(exponent: Floats) -> tuple[Floats, Floats, Floats]:
        reduced = np.log(np.maximum(-log_complement(log_probability / exponent), 1e-300))
        intercept, slope, _ = weighted_line(reduced, log_values, weights)
        with np.errstate(over="ignore", invalid="ignore"):
            error = (weights * (tally.values - np.exp(intercept + slope * reduced)) ** 2).sum(axis=0)
        return intercept, slope, error

    least, most = np.log(EXPONENTS)
    exponent = np.exp(minimise(lambda log: line(np.exp(log))[2], least, most, scan=9, steps=18))
    intercept, slope, _ = line(exponent)
    valid = np.where(((weights > 0).sum(axis=0) >= 3) & (slope > 1e-9), 1, np.nan)
    return ExponentiatedWeibull(valid * np.exp(intercept), 1 / (valid * slope), valid * exponent)


def log_complement(log_probability: Values) -> Floats:
    """ln(1 − p) from ln p, with all its digits at both ends."""
    with np.errstate(divide="ignore"):
        near_one, small = np.log(-np.expm1(log_probability)), np.log1p(-np.exp(log_probability))
    return np.where(log_probability > -0.7, near_one, small)
