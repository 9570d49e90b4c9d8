"""Many one-dimensional minima found at once."""

from collections.abc import Callable

import numpy as np

from core.base.arrays import Floats, Values

_GOLDEN = (np.sqrt(5) - 1) / 2


def minimise(
    function: Callable[[Floats], Floats], low: Values, high: Values, scan: int = 12, steps: int = 22
) -> Floats:
    """Where an elementwise `function` is least between `low` and `high`: a scan, then golden sections.

    A dip inside the range is preferred to a lower value at one of its ends. NaN counts as infinite.
    """

    def cost(x: Floats) -> Floats:
        value = function(x)
        return np.where(np.isnan(value), np.inf, value)

    spacing = (high - low) / (scan - 1)
    costs = np.array([cost(np.asarray(low + index * spacing)) for index in range(scan)])
    dips = np.zeros(costs.shape, dtype=bool)
    dips[1:-1] = (costs[1:-1] < costs[:-2]) & (costs[1:-1] < costs[2:])
    best = np.where(dips | ~dips.any(axis=0), costs, np.inf).argmin(axis=0)
    near, far = low + np.maximum(best - 1, 0) * spacing, low + np.minimum(best + 1, scan - 1) * spacing
    inner = far + _GOLDEN * (near - far)
    at_inner = cost(inner)
    for _ in range(steps):
        trial = near + _GOLDEN * (far - near)
        at_trial = cost(trial)
        better = at_trial < at_inner
        near, far = np.where(better, inner, trial), np.where(better, far, near)
        inner, at_inner = np.where(better, trial, inner), np.minimum(at_trial, at_inner)
    return inner
