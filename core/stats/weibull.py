"""The three-parameter Weibull distribution, for one variable or many at once."""

from dataclasses import dataclass

import numpy as np
import scipy

from core.base.arrays import Floats, Values
from core.stats.roots import solve

_SHAPES = (0.1, 500.0)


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
        return self.location + self.scale * (-np.log(probability)) ** (1 / self.shape)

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


def fit_weibull_by_moments(sample: Floats) -> Weibull:
    """Match the mean, the standard deviation (n − 1) and the plain skewness m3/m2^1.5 along axis 0.

    The parameters are NaN for a column that no Weibull distribution matches, such as a constant one.
    """
    mean = sample.mean(axis=0)
    residual = sample - mean
    square = residual**2
    variance = square.mean(axis=0)
    variance = np.where(variance > (1e-12 * mean) ** 2, variance, np.nan)
    skewness = (square * residual).mean(axis=0) / variance**1.5
    return weibull_with_moments(mean, np.sqrt(variance * len(sample) / (len(sample) - 1)), skewness)


def _raw_moment(order: int, shape: Values) -> Floats:
    return scipy.special.gamma(1 + order / shape)


def _variance(shape: Values) -> Floats:
    return _raw_moment(2, shape) - _raw_moment(1, shape) ** 2


def _skewness(shape: Values) -> Floats:
    mean, variance = _raw_moment(1, shape), _variance(shape)
    return (_raw_moment(3, shape) - 3 * mean * variance - mean**3) / variance**1.5
