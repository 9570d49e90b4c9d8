"""The distribution of a response's maximum within one sea state."""

from dataclasses import dataclass
from typing import Protocol, Self

import numpy as np

from core.base.arrays import Floats, Integers, Values

_TINY = 1e-30


class ShortTerm(Protocol):
    """Maxima of several responses in several sea states. All arrays are (sea state, response)."""

    def log_cdf(self, x: Values) -> Floats:
        """ln F(x)."""

    def quantile(self, log_probability: Values) -> Floats:
        """The x at which ln F has the given value. −1 gives the most probable maximum."""


@dataclass(frozen=True, eq=False)
class RayleighMaximum:
    """The largest of `count` peaks of a Gaussian process: F = (1 − exp(−(x − mean)²/2σ²))^count."""

    sigma: Floats
    count: Floats
    mean: Values = 0.0

    @classmethod
    def from_moments(cls, m0: Floats, m2: Floats, seconds: float, mean: Values = 0.0) -> Self:
        """With one peak per zero-upcrossing period. A response with no variance stays at its mean."""
        m0 = np.maximum(m0, _TINY)
        return cls(np.sqrt(m0), np.maximum(seconds / (2 * np.pi) * np.sqrt(m2 / m0), 1), mean)

    def __getitem__(self, states: Integers) -> Self:
        mean = self.mean[states] if isinstance(self.mean, np.ndarray) else self.mean
        return type(self)(self.sigma[states], self.count[states], mean)

    def log_cdf(self, x: Values) -> Floats:
        # In place, since the long-term methods spend most of their time here.
        work = (x - self.mean) / self.sigma
        np.clip(work, 1e-7, 37, out=work)  # Within these, exp is neither 1 nor slowly underflowing.
        work *= work
        work *= -0.5
        np.exp(work, out=work)
        np.negative(work, out=work)
        np.log1p(work, out=work)
        work *= self.count
        return work

    def quantile(self, log_probability: Values) -> Floats:
        return self.mean + self.sigma * np.sqrt(-2 * np.log(-np.expm1(log_probability / self.count)))
