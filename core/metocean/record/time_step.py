"""The sampling step of a record, and thinning one whose step changes."""

import numpy as np

from core.base.arrays import Flags, Floats, Times
from core.metocean.record.hindcast import hours_between

_BLOCK = 48
_USUAL_HOURS = np.array([1 / 6, 1 / 4, 1 / 3, 1 / 2, 1, 2, 3, 4, 6, 12, 24])
_COARSEST_HOURS = 6  # Stretches that are sparser than this are gaps, unless the whole record is.
_LEAST_SHARE = 0.1
_CLOSE = 0.75


def local_steps(time: Times) -> Floats:
    """The step [h] in each stretch of about 48 samples, whatever single samples are missing or late."""
    hours = hours_between(time)
    if len(hours) < _BLOCK:
        steps, counts = np.unique(hours, return_counts=True)
        return steps[[counts.argmax()]]
    stretches = hours[: len(hours) // _BLOCK * _BLOCK].reshape(-1, _BLOCK)
    short, long = np.sort(stretches)[:, [_BLOCK // 4, 2 * _BLOCK // 3]].T
    # Short intervals that follow each other are the step. Ones that alternate with long ones are not.
    is_short = stretches < 1.25 * short[:, None]
    steps = np.where((is_short[:, 1:] & is_short[:, :-1]).any(axis=1), short, long)
    usual = _USUAL_HOURS[np.abs(np.log(steps[:, None] / _USUAL_HOURS)).argmin(axis=1)]
    is_even = (stretches == steps[:, None]).mean(axis=1) > 0.6
    return np.where(~is_even & (np.abs(steps / usual - 1) < 0.2), usual, steps)


def sampling_step(steps: Floats) -> float:
    """The coarsest of the local steps that holds for a tenth of the time or more."""
    steps = np.sort(steps[steps <= max(_COARSEST_HOURS, float(np.median(steps)))])
    share = np.cumsum(steps) / steps.sum()
    return float(steps[np.searchsorted(share, 1 - _LEAST_SHARE)])


def on_step(time: Times, step_hours: float) -> Flags:
    """Which samples to keep so that each stands for one step: of those that crowd, the nearest to the grid.

    The choice goes by time alone. Keeping the highest of each group would raise return values, and
    averaging would lower them.
    """
    close = hours_between(time) < _CLOSE * step_hours
    crowded = np.r_[close, False] | np.r_[False, close]
    if not crowded.any():
        return ~crowded
    seconds, step = time.astype(np.int64), max(round(3600 * step_hours), 1)
    phases, counts = np.unique(seconds % step, return_counts=True)
    slot, offset = np.divmod(seconds - phases[counts.argmax()] + step // 2, step)
    order = np.lexsort((np.abs(offset - step // 2), slot))
    keep = ~crowded
    keep[order[np.r_[True, np.diff(slot[order]) > 0]]] = True
    return keep
