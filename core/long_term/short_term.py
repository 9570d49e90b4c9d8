"""The distribution of a response's maximum within one sea state."""

from dataclasses import dataclass
from typing import ClassVar, Protocol, Self

import numpy as np

from core.base.arrays import Floats, Integers, Values
from core.stats.extreme_value import gumbel_with_moments

_TINY = 1e-30


class ShortTerm(Protocol):
    """Maxima of several responses in several sea states. All arrays are (sea state, response)."""

    def log_cdf(self, x: Values) -> Floats:
        """Give ln F(x), the logarithm of the probability that a sea state's maximum stays below x, as a new array."""

    def quantile(self, log_probability: Values) -> Floats:
        """The x at which ln F has the given value. −1 gives the most probable maximum."""

    def __getitem__(self, states: Integers | slice) -> Self: ...

    @property
    def offset(self) -> Values:
        """The steady part of each maximum, such as a heel, which the waves' randomness does not scale."""


def steady_part(maxima: ShortTerm) -> Floats | None:
    """Give each response's offset in the sea state with its largest most probable maximum; None if it has none."""
    if not isinstance(maxima.offset, np.ndarray):
        return None
    return np.take_along_axis(maxima.offset, maxima.quantile(-1.0).argmax(axis=0)[None], axis=0)[0]


@dataclass(frozen=True, eq=False)
class RayleighMaximum:
    """The largest of `count` peaks of a Gaussian process: F = (1 − exp(−(x − mean)²/2σ²))^count."""

    sigma: Floats
    count: Floats
    mean: Values = 0.0
    _precision: ClassVar[type[np.floating]] = np.float64
    _within: ClassVar[tuple[float, float]] = (1e-7, 18)
    """In standard deviations. Within these, exp is not 1, and nothing underflows, which is slow."""

    @classmethod
    def from_moments(cls, m0: Floats, m2: Floats, seconds: float, mean: Values = 0.0) -> Self:
        """With one peak per zero-upcrossing period. A response with no variance stays at its mean."""
        m0 = np.maximum(m0, _TINY)
        return cls(np.sqrt(m0), np.maximum(seconds / (2 * np.pi) * np.sqrt(m2 / m0), 1), mean)

    def __getitem__(self, states: Integers | slice) -> Self:
        mean = self.mean[states] if isinstance(self.mean, np.ndarray) else self.mean
        return type(self)(self.sigma[states], self.count[states], mean)

    @property
    def offset(self) -> Values:
        return self.mean

    def log_cdf(self, x: Values) -> Floats:
        # In place, since the long-term methods spend most of their time here.
        work = (np.asarray(x, self._precision) - self.mean) / self.sigma
        np.clip(work, *self._within, out=work)
        work *= work
        work *= -0.5
        np.exp(work, out=work)
        np.negative(work, out=work)
        np.log1p(work, out=work)
        work *= self.count
        return work

    def quantile(self, log_probability: Values) -> Floats:
        chance = -np.expm1(np.asarray(log_probability, self._precision) / self.count)
        return self.mean + self.sigma * np.sqrt(-2 * np.log(chance))

    def in_single_precision(self) -> "RayleighMaximum":
        mean = self.mean.astype(np.float32) if isinstance(self.mean, np.ndarray) else float(self.mean)
        return _RoughRayleigh(self.sigma.astype(np.float32), self.count.astype(np.float32), mean)


class _RoughRayleigh(RayleighMaximum):
    _precision = np.float32
    _within = (1e-3, 12)


def roughly(maxima: ShortTerm) -> ShortTerm:
    """Give maxima whose `log_cdf` takes a third less time, and is good to about 10⁻⁵ of itself down to 10⁻²⁵.

    They are in single precision. That serves wherever a table or a tolerance is coarser still.
    """
    return maxima.in_single_precision() if isinstance(maxima, RayleighMaximum) else maxima


@dataclass(frozen=True, eq=False)
class WeibullMaximum:
    """The largest of `count` peaks: F = (1 − exp(−(x/scale)^shape))^count."""

    scale: Floats
    shape: Floats
    count: Floats
    offset = 0.0

    def __getitem__(self, states: Integers | slice) -> Self:
        return type(self)(self.scale[states], self.shape[states], self.count[states])

    def log_cdf(self, x: Values) -> Floats:
        reduced = np.maximum(x / self.scale, 1e-7) ** self.shape
        return self.count * np.log1p(-np.exp(-np.clip(reduced, 1e-15, 700)))

    def quantile(self, log_probability: Values) -> Floats:
        return self.scale * (-np.log(-np.expm1(log_probability / self.count))) ** (1 / self.shape)


@dataclass(frozen=True, eq=False)
class GumbelMaximum:
    """A sea state's maximum with the Gumbel distribution F = exp(−exp(−(x − location)/scale))."""

    location: Floats
    scale: Floats
    offset = 0.0

    @classmethod
    def from_moments(cls, mean: Floats, deviation: Floats, repeats: float = 1.0) -> Self:
        """The largest of `repeats` independent maxima with these moments, as in a longer sea state."""
        one = gumbel_with_moments(mean, np.maximum(deviation, 1e-9 * mean + _TINY))
        return cls(one.location + one.scale * np.log(repeats), np.asarray(one.scale))

    def __getitem__(self, states: Integers | slice) -> Self:
        return type(self)(self.location[states], self.scale[states])

    def log_cdf(self, x: Values) -> Floats:
        return -np.exp(np.clip((self.location - x) / self.scale, -700, 600))

    def quantile(self, log_probability: Values) -> Floats:
        return self.location - self.scale * np.log(-np.asarray(log_probability))
