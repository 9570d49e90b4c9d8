"""The three-parameter Weibull distribution, for one variable or many at once."""

from dataclasses import dataclass

import numpy as np
import scipy

from core.base.arrays import Floats, Values
from core.stats.papers import WEIBULL, weighted_line
from core.stats.roots import solve
from core.stats.search import minimise
from core.stats.tally import Tally

WEIBULL_FITS = {"moments": "Moments", "least_squares": "Least squares", "likelihood": "Likelihood"}
"""The methods of `fit_weibull`, as the choices of a setting."""

_SHAPES = (0.1, 500.0)
_LOG_GAPS = (np.log(1e-6), np.log(20.0))  # From the location to the least value, in standard deviations.


@dataclass(frozen=True, eq=False)
class Weibull:
    """1 − F(x) = exp(−((x − location)/scale)^shape). Parameters and arguments broadcast."""

    location: Values
    scale: Values
    shape: Values

    def log_survival(self, x: Values) -> Floats:
        with np.errstate(over="ignore"):
            return -((np.maximum(x - self.location, 0) / self.scale) ** self.shape)

    def survival(self, x: Values) -> Floats:
        return np.exp(self.log_survival(x))

    def exceeded_with(self, probability: Values) -> Floats:
        """The value that is exceeded with the given probability."""
        return self.at_log_survival(np.log(probability))

    def at_log_survival(self, log_survival: Values) -> Floats:
        return self.location + self.scale * np.abs(log_survival) ** (1 / self.shape)

    def density(self, x: Values) -> Floats:
        above = np.asarray(x > self.location)
        reduced = np.where(above, (x - self.location) / self.scale, 1)
        return above * self.shape / self.scale * reduced ** (self.shape - 1) * self.survival(x)

    @property
    def mean(self) -> Floats:
        return self.location + self.scale * _raw_moment(1, self.shape)

    @property
    def deviation(self) -> Floats:
        return self.scale * np.sqrt(_variance(self.shape))


def weibull_with_moments(mean: Values, deviation: Values, skewness: Values) -> Weibull:
    """The parameters are NaN where no Weibull distribution has that skewness (below about −1.13)."""
    low, high = (np.full(np.shape(skewness), np.log(shape)) for shape in _SHAPES)
    target = np.arcsinh(skewness)
    shape = np.exp(solve(lambda log_shape: np.arcsinh(_skewness(np.exp(log_shape))) - target, low, high))
    scale = deviation / np.sqrt(_variance(shape))
    return Weibull(mean - scale * _raw_moment(1, shape), scale, shape)


def fit_weibull(
    sample: Floats | Tally, method: str, low: float | None = None, high: float | None = None
) -> Weibull:
    """By one of `WEIBULL_FITS`, along axis 0. The range applies to least squares only."""
    if method == "least_squares":
        return fit_weibull_on_paper(sample, low, high)
    return {"moments": fit_weibull_by_moments, "likelihood": fit_weibull_by_likelihood}[method](sample)


def fit_weibull_by_moments(sample: Floats | Tally) -> Weibull:
    """Match the mean, the standard deviation (n − 1) and the plain skewness m3/m2^1.5 along axis 0.

    The parameters are NaN for a column that no Weibull distribution matches, such as a constant one.
    """
    tally = sample if isinstance(sample, Tally) else Tally(sample, np.ones(sample.shape))
    return weibull_with_moments(*tally.moments())


def fit_weibull_on_paper(
    sample: Floats | Tally,
    low: float | None = None,
    high: float | None = None,
    location: Values | None = None,
    weight_power: float = 0,
) -> Weibull:
    """The least-squares line of ln(−ln(1 − F)) on ln(x − location) along axis 0, with F = k/(n + 1).

    Only the values from `low` to `high` are fitted, at their ranks in the whole sample, with weights
    x^`weight_power`. Unless it is given, the location is the one below them that makes them straightest.
    The parameters are NaN for a column with too few different values in the range.
    """
    tally = Tally.of(sample)
    counts, ordinate = tally.within(low, high), WEIBULL.ordinate(tally.survival())
    if location is not None:
        counts = counts * (tally.values > location)
    above, least, spread = _above_least(tally.values, counts, 3 if location is None else 2)
    weights = counts * np.abs(tally.values) ** weight_power

    def line(gap: Floats) -> tuple[Floats, Floats, Floats]:
        return weighted_line(np.log(above + gap), ordinate, weights)

    if location is None:
        gap = spread * np.exp(minimise(lambda log_gap: -line(spread * np.exp(log_gap))[2], *_LOG_GAPS))
    else:
        gap = least - location
    intercept, slope, _ = line(gap)
    return Weibull(least - gap, np.exp(-intercept / slope), slope)


def fit_weibull_by_likelihood(sample: Floats | Tally, location: Values | None = None) -> Weibull:
    """Maximum likelihood along axis 0. With a given location, the values at or below it are left out.

    For shapes under 1, or rounded data with many equal to the least value, the likelihood grows without end
    towards that value. The location is then put below it by half the step to the next.
    The parameters are NaN for a column with too few different values.
    """
    tally = Tally.of(sample)
    counts = tally.counts if location is None else tally.counts * (tally.values > location)
    above, least, spread = _above_least(tally.values, counts, 3 if location is None else 2)
    shares = counts / np.maximum(counts.sum(axis=0), 1e-300)

    def profile(gap: Floats) -> tuple[Floats, Floats, Floats]:
        """The best scale and shape, and their mean negative log-likelihood less 1."""
        logs = np.log(above + gap)
        top = logs.max(axis=0)
        logs = logs - top
        mean = (shares * logs).sum(axis=0)

        def score(log_shape: Floats) -> Floats:
            powers = shares * np.exp(np.exp(log_shape) * logs)
            return np.log((powers * logs).sum(axis=0) / powers.sum(axis=0) - mean) + log_shape

        shape = np.exp(solve(score, np.full(mean.shape, np.log(_SHAPES[0])), np.log(_SHAPES[1]), 1e-11))
        log_power = np.log((shares * np.exp(shape * logs)).sum(axis=0))
        return np.exp(top + log_power / shape), shape, top + log_power - np.log(shape) - (shape - 1) * mean

    if location is None:
        best = minimise(lambda log_gap: profile(spread * np.exp(log_gap))[2], *_LOG_GAPS)
        step = np.where(above > 0, above, np.inf).min(axis=0)
        gap = np.where(best < _LOG_GAPS[0] + 0.01, step / 2, spread * np.exp(best))
    else:
        gap = least - location
    scale, shape, _ = profile(gap)
    return Weibull(least - gap, scale, shape)


def _above_least(values: Floats, counts: Floats, fewest: int) -> tuple[Floats, Floats, Floats]:
    """Each counted value's excess over the least one, that least one, and the standard deviation.

    The last two are NaN for a column with fewer than `fewest` different values.
    """
    counted = counts > 0
    highest_so_far = np.maximum.accumulate(np.where(counted, values, -np.inf), axis=0)
    different = counted[0] + (highest_so_far[1:] > highest_so_far[:-1]).sum(axis=0)
    least = np.where(different >= fewest, np.where(counted, values, np.inf).min(axis=0), np.nan)
    spread = np.where(different >= fewest, Tally(values, counts).moments()[1], np.nan)
    return np.where(counted, values - least, 0), least, spread


def _raw_moment(order: int, shape: Values) -> Floats:
    return scipy.special.gamma(1 + order / shape)


def _variance(shape: Values) -> Floats:
    return _raw_moment(2, shape) - _raw_moment(1, shape) ** 2


def _skewness(shape: Values) -> Floats:
    mean, variance = _raw_moment(1, shape), _variance(shape)
    return (_raw_moment(3, shape) - 3 * mean * variance - mean**3) / variance**1.5
