"""The Gumbel, Fréchet and generalised extreme value (GEV) distributions.

Parameters and arguments broadcast. Every fit works along axis 0, so one call refits all the resamples of a
bootstrap. The parameters are NaN for a column that cannot be fitted, such as a constant one.
"""

from dataclasses import dataclass

import numpy as np
import scipy

from core.base.arrays import Floats, Values
from core.stats.roots import solve

GEV_SHAPES = (-1.0, 2.0)
"""The likelihood fit keeps the shape within these, since beyond them the likelihood grows without bound."""

_BENDS = np.arange(-12.1, 25, 1.5)
_GOLDEN = (np.sqrt(5) - 1) / 2


class _Maximum:
    """A distribution given by its reduced variate −ln(−ln F), the ordinate of Gumbel paper."""

    def reduced(self, x: Values) -> Floats:
        raise NotImplementedError

    def at_reduced(self, variate: Values) -> Floats:
        raise NotImplementedError

    def log_cdf(self, x: Values) -> Floats:
        with np.errstate(over="ignore"):
            return -np.exp(-self.reduced(x))

    def survival(self, x: Values) -> Floats:
        return -np.expm1(self.log_cdf(x))

    def exceeded_with(self, probability: Values) -> Floats:
        """The value that is exceeded with the given probability."""
        with np.errstate(divide="ignore", over="ignore"):
            return self.at_reduced(-np.log(-np.log1p(-np.asarray(probability))))


@dataclass(frozen=True, eq=False)
class Gumbel(_Maximum):
    """The Gumbel distribution, F(x) = exp(−exp(−(x − location)/scale))."""

    location: Values
    scale: Values

    def reduced(self, x: Values) -> Floats:
        return (np.asarray(x) - self.location) / self.scale

    def at_reduced(self, variate: Values) -> Floats:
        return self.location + self.scale * np.asarray(variate)


@dataclass(frozen=True, eq=False)
class Frechet(_Maximum):
    """F(x) = exp(−(scale/x)^shape), for x > 0."""

    scale: Values
    shape: Values

    def reduced(self, x: Values) -> Floats:
        with np.errstate(divide="ignore"):
            return self.shape * np.log(np.maximum(x, 0) / self.scale)

    def at_reduced(self, variate: Values) -> Floats:
        return self.scale * np.exp(variate / self.shape)


@dataclass(frozen=True, eq=False)
class Gev(_Maximum):
    """F(x) = exp(−(1 + shape·(x − location)/scale)^(−1/shape)).

    A positive shape means a heavy tail, and zero is Gumbel. SciPy's `genextreme` has the opposite sign.
    """

    location: Values
    scale: Values
    shape: Values

    def reduced(self, x: Values) -> Floats:
        shape = _off_zero(self.shape)
        with np.errstate(divide="ignore"):
            return np.log1p(np.maximum(shape * (x - self.location) / self.scale, -1)) / shape

    def at_reduced(self, variate: Values) -> Floats:
        shape = _off_zero(self.shape)
        return self.location + self.scale * np.expm1(shape * variate) / shape


def gumbel_with_moments(mean: Values, deviation: Values) -> Gumbel:
    scale = np.sqrt(6) / np.pi * deviation
    return Gumbel(mean - np.euler_gamma * scale, scale)


def fit_gumbel_by_moments(sample: Floats) -> Gumbel:
    """Match the mean and the standard deviation (n − 1)."""
    deviation = np.where(np.isnan(spread(sample)), np.nan, sample.std(axis=0, ddof=1))
    return gumbel_with_moments(sample.mean(axis=0), deviation[()])


def fit_gumbel_by_likelihood(sample: Floats) -> Gumbel:
    least, width = sample.min(axis=0), spread(sample)
    location, scale = _likeliest_gumbel((sample - least) / width)
    return Gumbel(least + width * location, width * scale)


def fit_frechet_by_likelihood(sample: Floats) -> Frechet:
    """The logarithm of a Fréchet variable is Gumbel. All values must be above zero."""
    fit = fit_gumbel_by_likelihood(np.log(np.where(sample > 0, sample, np.nan)))
    return Frechet(np.exp(fit.location), 1 / fit.scale)


def fit_gev_by_moments(sample: Floats) -> Gev:
    """Match the first three L-moments, which exist for tails too heavy to have a skewness."""
    count = len(sample)
    excess = np.moveaxis(np.sort(sample - sample.min(axis=0), axis=0) / spread(sample), 0, -1)
    below = np.arange(count)
    b0 = excess.mean(axis=-1)
    b1 = (excess * below).mean(axis=-1) / (count - 1)
    b2 = (excess * below * (below - 1)).mean(axis=-1) / ((count - 1) * max(count - 2, 1))

    def mismatch(shape: Floats) -> Floats:
        shape = _off_zero(shape)
        return np.expm1(shape * np.log(3)) / np.expm1(shape * np.log(2)) - (3 * b2 - b0) / (2 * b1 - b0)

    shape = _off_zero(solve(mismatch, np.full(np.shape(b0), -10.0), 1 - 1e-6), 1e-7)
    gamma = scipy.special.gamma(1 - shape)
    scale = spread(sample) * (2 * b1 - b0) * shape / (gamma * np.expm1(shape * np.log(2)))
    return Gev(sample.mean(axis=0) - scale * (gamma - 1) / shape, scale, shape[()])


def fit_gev_by_likelihood(sample: Floats) -> Gev:
    """The shape stays within `GEV_SHAPES`. A fit that ends at one of them deserves a warning.

    The logarithm of the distance from a GEV's end point is Gumbel. So the search has one dimension, the
    "bend": the logarithm of the ratio of the largest and the least value's distances from that point.
    """
    least, width = sample.min(axis=0), spread(sample)
    unit = (sample - least) / width

    def profile(bend: Values) -> tuple[Floats, Gev]:
        bend = _off_zero(bend)
        stretch = np.expm1(bend)
        logarithm = np.log1p(stretch * unit)
        location, scale = _likeliest_gumbel(logarithm / bend)
        mean, shape = logarithm.mean(axis=0), bend * scale
        likelihood = np.log(stretch / shape) - (mean / bend - location) / scale - mean
        outside = np.maximum(GEV_SHAPES[0] - shape, shape - GEV_SHAPES[1])
        fit = Gev(
            least + width * np.expm1(bend * location) / stretch,
            width * shape * np.exp(bend * location) / stretch,
            shape,
        )
        return np.where(outside > 0, -1e6 - outside, likelihood), fit

    grid = np.array([profile(bend)[0] for bend in _BENDS])
    # A true maximum is preferred to the rise towards a limit of the shape, however high that is.
    allowed = grid > -1e6
    summit = np.zeros_like(allowed)
    summit[1:-1] = (grid[1:-1] >= np.maximum(grid[:-2], grid[2:])) & allowed[:-2] & allowed[2:]
    best = _BENDS[np.argmax(np.nan_to_num(grid) + 1e3 * summit, axis=0)]

    near, far = best - 1.5, best + 1.5  # Golden-section search; `inner` is the best point so far.
    inner = far + _GOLDEN * (near - far)
    at_inner = profile(inner)[0]
    for _ in range(24):
        trial = near + far - inner
        at_trial = profile(trial)[0]
        better = at_trial > at_inner
        near, far = np.where(better, inner, trial), np.where(better, far, near)
        inner, at_inner = np.where(better, trial, inner), np.where(better, at_trial, at_inner)
    return profile(inner)[1]


def spread(sample: Floats) -> Floats:
    """The range along axis 0, or NaN where the values are all alike."""
    width = np.ptp(sample, axis=0)
    return np.where(width > 1e-12 * np.abs(sample).max(axis=0), width, np.nan)


def _likeliest_gumbel(unit: Floats) -> tuple[Floats, Floats]:
    """Location and scale for values from 0 to 1, by Newton's method on the likelihood equation."""
    mean = unit.mean(axis=0)
    scale = np.minimum(0.78 * unit.std(axis=0), mean)
    for _ in range(50):
        weight = np.exp(unit / -scale)
        total = weight.sum(axis=0)
        weight *= unit
        first, second = weight.sum(axis=0) / total, (weight * unit).sum(axis=0) / total
        step = (scale - mean + first) / (1 + (second - first**2) / scale**2)
        if not (np.abs(step) > 1e-9 * scale).any():
            break
        scale = scale - step
    return -scale * np.log(total / len(unit)), scale


def _off_zero(value: Values, least: float = 1e-12) -> Floats:
    return np.where(np.abs(value) < least, least, value)
