"""A sample as values with counts, so that a fit to a long record costs no more than one to a short."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from core.base.arrays import Floats, Integers, Values


@dataclass(frozen=True, eq=False)
class Tally:
    """Values that ascend along axis 0, and how often each occurs. The two broadcast to (value, ...).

    Further axes hold separate samples. A count may be zero or a fraction.
    """

    values: Floats
    counts: Floats

    @classmethod
    def of(cls, sample: "Floats | Self") -> "Tally":
        """Make a tally in which each observation, along axis 0 of `sample`, counts once."""
        if isinstance(sample, Tally):
            return sample
        return cls(np.sort(sample, axis=0), np.ones(np.shape(sample)))

    @property
    def total(self) -> Floats:
        return self.counts.sum(axis=0)

    def survival(self, offset: float = 0.0) -> Floats:
        """1 − (k − offset)/(n + 1 − 2·offset) for rank k. Equal values share their middle rank.

        It lies strictly between 0 and 1, also where nothing is counted.
        """
        from_top = np.cumsum(self.counts[::-1], axis=0)[::-1] - self.counts / 2 + 0.5
        return np.clip((from_top - offset) / np.maximum(self.total + 1 - 2 * offset, 1), 1e-15, 1 - 1e-15)

    def within(self, low: float | None, high: float | None) -> Floats:
        """The counts, with zero outside the range. None leaves an end open."""
        low, high = -np.inf if low is None else low, np.inf if high is None else high
        return self.counts * ((self.values >= low) & (self.values <= high))

    def highest(self, size: Values) -> Floats:
        """The counts of the highest `size` observations, with zero for the rest."""
        above = np.cumsum(self.counts[::-1], axis=0)[::-1] - self.counts
        return np.clip(size - above, 0, self.counts)

    def moments(self) -> tuple[Floats, Floats, Floats]:
        """The mean, the standard deviation (n − 1) and the plain skewness; NaN where nothing varies."""
        with np.errstate(divide="ignore", invalid="ignore"):
            shares = self.counts / self.total
            mean = (shares * self.values).sum(axis=0)
            residual = self.values - mean
            square = shares * residual**2
            variance = square.sum(axis=0)
            variance = np.where(variance > (1e-12 * mean) ** 2, variance, np.nan)
            deviation = np.sqrt(variance * self.total / (self.total - 1))
            return mean, deviation, (square * residual).sum(axis=0) / variance**1.5


def narrow_classes(sample: Floats, width: float) -> tuple[Floats, Integers]:
    """Positive values in classes of the given relative width: their ascending means, and each value's class.

    Values that are rounded more coarsely than that stay as they are.
    """
    step = np.floor(np.log(sample) / width).astype(int)
    step -= step.min()
    counts = np.bincount(step)
    index = (np.cumsum(counts > 0) - 1)[step]
    # Rounding undoes the error of the sum, so that a class of equal values has exactly their value.
    return (np.bincount(index, sample) / counts[counts > 0]).round(9), index


def narrow_tally(sample: Floats, width: float = 0.002, counts: Floats | None = None) -> Tally:
    """Positive values in `narrow_classes`. By default each counts once."""
    values, index = narrow_classes(sample, width)
    return Tally(values, np.bincount(index, counts).astype(float))
