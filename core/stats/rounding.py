"""Where a sample over a threshold really begins, when its values are rounded."""

import numpy as np

from core.base.arrays import Floats

_FINEST_PART = 10  # The step is sought down to this part of the least difference between two values.
_OFF_GRID = 0.02  # Of a step. It allows for single precision, and for a change of unit.
_FEWEST_VALUES = 4


def rounding_step(values: Floats) -> float:
    """Find the step of the even grid on which all the values lie. It is 0 if they lie on none."""
    different = np.unique(values.round(5))
    if len(different) < _FEWEST_VALUES:
        return 0.0
    above, least = different - different[0], np.diff(different).min()
    for parts in range(1, _FINEST_PART + 1):
        step = above[-1] / np.round(above[-1] / least * parts)
        if np.abs(above / step - np.round(above / step)).max() < _OFF_GRID:
            return float(step)
    return 0.0


def threshold_location(values: Floats, threshold: float) -> float:
    """Give the location for a fit to `values`, which are all those at or above the threshold.

    A rounded value stands for those down to half a step below it. So the location is half a step below the
    lowest rounded value that the threshold lets in. Without rounding it is the threshold, or just below a
    value that equals it, since some likelihoods are infinite at the location.
    """
    lowest = float(values.min())
    if step := rounding_step(values):
        return round(lowest - step * (float(np.floor((lowest - threshold) / step + 1e-6)) + 0.5), 9)
    if lowest <= threshold < values.max():
        return threshold - float(np.diff(np.unique(values)).min()) / 2
    return threshold
