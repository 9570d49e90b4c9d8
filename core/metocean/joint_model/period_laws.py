"""The distributions of the period given Hs. Each maps a standard normal score to ln T."""

from abc import ABC, abstractmethod
from dataclasses import dataclass

import numpy as np
import scipy

from core.base.arrays import Floats, Values
from core.base.constants import GRAVITY

_MEAN_SCORES = np.linspace(-8, 8, 161)


class LognormalPeriod(ABC):
    """Base of the laws in which ln T is normal for a given Hs. Arguments and parameters broadcast."""

    @abstractmethod
    def log_mean(self, hs: Values) -> Floats: ...

    @abstractmethod
    def log_deviation(self, hs: Values) -> Floats: ...

    def log_period(self, hs: Values, score: Values) -> Floats:
        return self.log_mean(hs) + score * self.log_deviation(hs)

    def score(self, hs: Values, log_period: Values) -> Floats:
        """Give the standard normal score of ln T at this Hs. It is the inverse of `log_period`."""
        return (log_period - self.log_mean(hs)) / self.log_deviation(hs)

    def slope(self, hs: Values, score: Values) -> Floats:
        """Give the derivative of `log_period` with respect to the score."""
        return self.log_deviation(hs)

    def log_density(self, hs: Values, score: Values) -> Floats:
        """Per second, at the period that has the score. It is largest at the score −`log_deviation`."""
        return (
            -(score**2) / 2 - np.log(np.sqrt(2 * np.pi) * self.slope(hs, score)) - self.log_period(hs, score)
        )


@dataclass(frozen=True, eq=False)
class PowerLaw(LognormalPeriod):
    """ln T has the mean a1 + a2·Hs^a3 and the variance b1 + b2·exp(−b3·Hs)."""

    a1: Values
    a2: Values
    a3: Values
    b1: Values
    b2: Values
    b3: Values

    def log_mean(self, hs: Values) -> Floats:
        return self.a1 + self.a2 * np.power(hs, self.a3)

    def log_deviation(self, hs: Values) -> Floats:
        return np.sqrt(self.b1 + self.b2 * np.exp(-self.b3 * hs))


@dataclass(frozen=True, eq=False)
class PowerDeviationLaw(PowerLaw):
    """ln T has the mean a1 + a2·Hs^a3 and the standard deviation b1 + b2·exp(−b3·Hs), as in DNV-RP-C205."""

    def log_deviation(self, hs: Values) -> Floats:
        return np.asarray(self.b1 + self.b2 * np.exp(-self.b3 * hs))


@dataclass(frozen=True, eq=False)
class SquareRootLaw(LognormalPeriod):
    """T has the median c1 + c2√(Hs/g), and ln T the standard deviation c3 + c4/(1 + c5·Hs).

    Haselsteiner and others (2020).
    """

    c1: Values
    c2: Values
    c3: Values
    c4: Values
    c5: Values

    def log_mean(self, hs: Values) -> Floats:
        return np.log(self.c1 + self.c2 * np.sqrt(hs / GRAVITY))

    def log_deviation(self, hs: Values) -> Floats:
        return np.asarray(self.c3 + self.c4 / (1 + self.c5 * hs))


@dataclass(frozen=True, eq=False)
class SwellTailLaw(SquareRootLaw):
    """The square-root law up to its median. Above it, ln T is longer by d1·`swell_reach`·`bend`.

    Swell gives moderate seas more long periods than a lognormal distribution has. `log_mean` and
    `log_deviation` remain those of the lognormal part.
    """

    d1: Values
    d2: Values

    def stretch(self, hs: Values) -> Floats:
        """What the slope has gained far out in the tail."""
        return self.d1 * swell_reach(hs, self.d2)

    def log_period(self, hs: Values, score: Values) -> Floats:
        return super().log_period(hs, score) + self.stretch(hs) * bend(score)

    def score(self, hs: Values, log_period: Values) -> Floats:
        """Above the median it is the root of a quadratic, written so that nothing cancels."""
        above, deviation, stretch = log_period - self.log_mean(hs), self.log_deviation(hs), self.stretch(hs)
        with np.errstate(invalid="ignore", divide="ignore"):
            square = above * (above + 2 * stretch)
            bent = square / ((above + stretch) * deviation + stretch * np.sqrt(square + deviation**2))
        return np.where((above > 0) & (above < np.inf), bent, above / deviation)

    def slope(self, hs: Values, score: Values) -> Floats:
        return self.log_deviation(hs) + self.stretch(hs) * np.maximum(score, 0) / np.hypot(1, score)


PeriodLaw = PowerLaw | PowerDeviationLaw | SquareRootLaw | SwellTailLaw


def swell_reach(hs: Values, peak: Values) -> Floats:
    """1 at the Hs `peak`. It falls to 0 in calms, and in seas too high for swell to govern."""
    return np.asarray(hs / peak * np.exp(1 - hs / peak))


def bend(score: Values) -> Floats:
    """0 up to the median, from where it curves smoothly towards a slope of 1."""
    return np.asarray(np.hypot(1, np.maximum(score, 0)) - 1)


def period_at(law: PeriodLaw, hs: Values, score: Values) -> Floats:
    """The period that is exceeded as often as the standard normal `score`."""
    return np.exp(law.log_period(hs, score))


def period_statistics(law: PeriodLaw, hs: Values) -> tuple[Floats, Floats, Floats]:
    """The period's mean, and its 5 and 95 % values."""
    score = scipy.special.ndtri(0.95)
    low, high = period_at(law, hs, -score), period_at(law, hs, score)
    periods = period_at(law, hs, _MEAN_SCORES.reshape(-1, *[1] * low.ndim))
    return np.average(periods, axis=0, weights=np.exp(-(_MEAN_SCORES**2) / 2)), low, high
