"""A sea state's maximum by the Stokes-Hermite model: a cubic of the linear one."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

import numpy as np

from core.air_gap.crests.second_order import SecondOrder
from core.base.arrays import Flags, Floats, Integers, Values
from core.hydro.database import Selection
from core.long_term.short_term import RayleighMaximum
from core.stats.hermite import hermite_coefficients

_REACH = 8.0  # In u. The cubic goes on as a straight line beyond it, where no return period looks.
_LEAST_SLOPE = 0.3  # Of the cubic, whose slope is 1 for a Gaussian process.
_STEEPEST_C4 = 0.2
_USUAL_U = 4.5
_SETTLED = 2e-4  # After so small a step Newton's method is within 1e-8, as the engines' brackets need.
_MOST_STEPS = 40


@dataclass(frozen=True, eq=False, kw_only=True)
class HermiteMaximum(RayleighMaximum):
    """F = (1 − exp(−u²/2))^count at the level mean + scale·(u + c3(u² − 1) + c4(u³ − 3u)).

    `sigma` and `count` stay those of the first order.
    """

    scale: Floats
    c3: Floats
    c4: Floats
    doubtful: Flags
    """Where the model does not hold, and a cubic that rises stands in for it."""

    @classmethod
    def of(cls, linear: RayleighMaximum, second_order: SecondOrder, points: Selection) -> Self:
        """Add the second order to the `linear` maxima of upwell at some deck points."""
        cumulants = second_order.cumulants(points)
        variance = linear.sigma**2 + cumulants[0]
        deviation = np.sqrt(variance)
        skewness = cumulants[1] / (variance * deviation)
        c3, c4 = hermite_coefficients(skewness, 3 + cumulants[2] / variance**2)
        unmatched = np.isnan(c3) & np.isfinite(skewness)
        c3[unmatched], c4[unmatched] = skewness[unmatched] / 6, 0
        rising = np.clip(c4, _least_c4(c3), _STEEPEST_C4)
        return cls(
            linear.sigma,
            linear.count,
            linear.mean,
            scale=deviation / np.sqrt(1 + 2 * c3**2 + 6 * c4**2),
            c3=c3,
            c4=rising,
            doubtful=unmatched | (np.abs(rising - c4) > 0) | second_order.too_steep[:, None],
        )

    def __getitem__(self, states: Integers | slice) -> Self:
        arrays = {name: value[states] for name, value in vars(self).items() if isinstance(value, np.ndarray)}
        return replace(self, **arrays)

    def log_cdf(self, x: Values) -> Floats:
        y = np.asarray(x - self.mean, dtype=self.scale.dtype) / self.scale
        top, slope = self._at_reach
        within = np.clip(y, -self.c3, top)
        u = _inverse(within, self.c3, self.c4) + (y - within) / slope
        return self._of_u.log_cdf(u)

    def quantile(self, log_probability: Values) -> Floats:
        u = self._of_u.quantile(log_probability)
        within = np.minimum(u, _REACH)
        value, slope = _cubic(within, self.c3, self.c4)
        return self.mean + self.scale * (value + slope * (u - within))

    def in_single_precision(self) -> Self:
        arrays = {name: getattr(self, name).astype(np.float32) for name in ("scale", "c3", "c4")}
        return replace(self, **arrays)

    @cached_property
    def _of_u(self) -> RayleighMaximum:
        """The distribution of the largest u."""
        gaussian = RayleighMaximum(np.ones(()), self.count)
        return gaussian.in_single_precision() if self.scale.dtype == np.float32 else gaussian

    @cached_property
    def _at_reach(self) -> tuple[Floats, Floats]:
        return _cubic(_REACH, self.c3, self.c4)


def _cubic(u: Values, c3: Floats, c4: Floats) -> tuple[Floats, Floats]:
    """Give the value and the slope of u + c3(u² − 1) + c4(u³ − 3u), by Horner's rule."""
    cubic = c4 * u
    square = cubic + c3
    linear = square * u + (1 - 3 * c4)
    return linear * u - c3, (square + cubic) * u + linear


def _inverse(y: Floats, c3: Floats, c4: Floats) -> Floats:
    """Find the u within reach at which the cubic is y, by Newton's method."""
    # The start is the root of a parabola that meets the cubic at 0 and at a usual maximum, with its slope there.
    height, slope, bend = y + c3, 1 - (3 + _USUAL_U**2) * c4, c3 + 2 * _USUAL_U * c4
    root = slope + np.sqrt(np.maximum(slope * slope + 4 * bend * height, 0))
    u = np.minimum(2 * height / np.maximum(root, 1e-3), _REACH)
    value, slope = _cubic(u, c3, c4)
    return _polished(np.clip(u - (value - y) / slope, 0, _REACH), y, c3, c4)


def _polished(u: Floats, y: Floats, c3: Floats, c4: Floats, steps: int = _MOST_STEPS) -> Floats:
    value, slope = _cubic(u, c3, c4)
    step = (value - y) / slope
    u, left = u - step, np.abs(step) > _SETTLED
    if steps and left.any():
        u[left] = _polished(np.clip(u[left], 0, _REACH), y[left], c3[left], c4[left], steps - 1)
    return u


def _least_c4(c3: Floats) -> Floats:
    """Find the least c4 that keeps the cubic's slope up, within its reach. Raising c4 to it raises the maxima."""
    spare = 1 - _LEAST_SLOPE
    at_reach = -(spare + 2 * c3 * _REACH) / (3 * (_REACH**2 - 1))
    # With c3 < 0 the slope is least at u = −c3/3c4, if that is within reach.
    at_turn = (spare - np.sqrt(np.maximum(spare**2 - 4 * c3**2, 0))) / 6
    return np.where((c3 < 0) & (-c3 < 3 * _REACH * at_turn), at_turn, at_reach)
