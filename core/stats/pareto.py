"""The generalised Pareto distribution of excesses over a threshold.

Fits work along axis 0 on the excesses. The parameters are NaN for a column that cannot be fitted.
"""

from dataclasses import dataclass

import numpy as np
import scipy

from core.base.arrays import Floats, Values
from core.stats.extreme_value import spread

PARETO_SHAPES = (-1.0, 2.0)
"""The likelihood fit keeps the shape within these, since beyond them it can grow without bound."""

_MOST_STEPS = 60
_LEAST_BEND = -25.0


@dataclass(frozen=True, eq=False)
class Pareto:
    """1 − F(x) = (1 + shape·(x − location)/scale)^(−1/shape). Parameters and arguments broadcast.

    A positive shape means a heavy tail, and zero is the exponential distribution.
    """

    location: Values
    scale: Values
    shape: Values

    def exceeded_with(self, probability: Values) -> Floats:
        """The value that is exceeded with the given probability."""
        exponential = -np.log(probability)
        return self.location + self.scale * exponential * scipy.special.exprel(self.shape * exponential)


def fit_exponential(excess: Floats) -> Pareto:
    """Moments and likelihood give the same."""
    return Pareto(0.0, np.where(np.isnan(spread(excess)), np.nan, excess.mean(axis=0))[()], 0.0)


def fit_pareto_by_moments(excess: Floats) -> Pareto:
    """Match the mean and the standard deviation (n − 1). The shape is always below ½."""
    mean = fit_exponential(excess).scale
    shape = (1 - mean**2 / excess.var(axis=0, ddof=1)) / 2
    return Pareto(0.0, mean * (1 - shape), shape)


def fit_pareto_by_likelihood(excess: Floats) -> Pareto:
    """The summit nearest to the fit by moments, or else one of `PARETO_SHAPES`.

    For a given ratio of shape to scale the best shape is the mean of ln(1 + ratio·excess). So the search
    has one dimension, the "bend" ln(1 + ratio·largest excess), in which it takes Newton's steps.
    """
    columns = excess.reshape(len(excess), -1)
    largest = np.where(np.isnan(spread(columns)), np.nan, columns.max(axis=0))
    unit = np.ascontiguousarray((columns / largest).T)
    start = fit_pareto_by_moments(unit.T)
    bend = np.log1p(np.maximum(start.shape / start.scale, -0.9))
    shape, ratio = np.full((2, len(unit)), np.nan)
    active = np.flatnonzero(np.isfinite(largest))
    for _ in range(_MOST_STEPS):
        ratio[active] = np.expm1(np.where(np.abs(bend[active]) < 1e-5, 1e-5, bend[active]))
        shape[active], step = _climb(unit[active], ratio[active])
        bend[active] += step
        inside = (shape[active] > PARETO_SHAPES[0]) | (step > 0)
        inside &= ((shape[active] < PARETO_SHAPES[1]) | (step < 0)) & (bend[active] > _LEAST_BEND)
        if not len(active := active[inside & (np.abs(step) > 2e-5)]):
            break
    uniform = (shape <= PARETO_SHAPES[0]) | (bend <= _LEAST_BEND)
    shape = np.where(uniform, PARETO_SHAPES[0], np.minimum(shape, PARETO_SHAPES[1]))
    scale = largest * np.where(uniform, 1, shape / ratio)
    return Pareto(0.0, scale.reshape(excess.shape[1:])[()], shape.reshape(excess.shape[1:])[()])


def _climb(unit: Floats, ratio: Floats) -> tuple[Floats, Floats]:
    """For samples as (sample, value): the best shape at each ratio, and the next step in the bend."""
    work = unit * ratio[:, None]
    work += 1
    shape = np.log(work).mean(axis=1)
    np.divide(unit, work, out=work)
    first, second = work.mean(axis=1), -np.einsum("sv,sv->s", work, work) / unit.shape[1]
    slope = 1 / ratio - first * (1 + 1 / shape)
    curvature = (1 + ratio) * ((first / shape) ** 2 - ratio**-2 - second * (1 + 1 / shape)) + slope
    return shape, slope / np.maximum(-curvature, np.abs(slope) + 1e-300)
