"""A parametric bootstrap that asks which distributions could have given the fit.

The plain bootstrap spreads refits around the fitted distribution, and its intervals for a far tail are too
low and too narrow. Here each set of random numbers is turned into the distribution whose sample, made from
those numbers, has the very fit that was observed. Percentiles over these distributions are exact confidence
limits where only a location and a scale are fitted, and close to it with a shape as well.
"""

from collections.abc import Callable
from typing import TypeVar

import numpy as np

from core.base.arrays import Floats
from core.base.progress import SILENT, Progress
from core.stats.extreme_value import Gev
from core.stats.pareto import Pareto
from core.stats.weibull import Weibull

D = TypeVar("D", Pareto, Weibull, Gev)

_CORRECTIONS = 3
_SHAPES = (-1.5, 2.5)


def could_have_given(
    fitted: D, refit: Callable[[Floats], D], uniform: Floats, progress: Progress = SILENT
) -> D:
    """One distribution for each column of random probabilities, which are (value, resample).

    `refit` fits along axis 0, and must follow a change of unit and, if it fits a location, of origin.
    """
    family = type(fitted)
    shape = np.broadcast_to(fitted.shape, uniform.shape[1])
    found = refit(family(0.0, 1.0, shape).exceeded_with(uniform))
    for _ in progress.each(range(_CORRECTIONS)):
        if not (np.abs(found.shape - fitted.shape) > 1e-4).any():
            break
        if family is Weibull:
            shape = shape * fitted.shape / found.shape
        else:
            shape = np.clip(shape + fitted.shape - found.shape, *_SHAPES)
        found = refit(family(0.0, 1.0, shape).exceeded_with(uniform))
    scale = fitted.scale / found.scale
    return family(fitted.location - scale * found.location, scale, shape)
