"""Many one-dimensional equations solved at once."""

from collections.abc import Callable

import numpy as np

from core.base.arrays import Floats, Values

_MOST_STEPS = 100


def solve(function: Callable[[Floats], Floats], low: Values, high: Values, tolerance: float = 1e-9) -> Floats:
    """Where an elementwise monotone `function` is within `tolerance` of zero, between `low` and `high`.

    Regula falsi with the weights of Anderson and Björck (1973): it keeps the bracket, and needs few
    steps on the nearly straight logarithm of a tail probability. The function always gets arrays of the
    full shape. An element with no root in its bracket gives NaN.
    """
    old, new = (np.array(bound, dtype=float) for bound in np.broadcast_arrays(low, high))
    with np.errstate(divide="ignore", invalid="ignore", over="ignore"):
        at_old, at_new = function(old), function(new)
        starts_solved = np.abs(at_old) <= tolerance
        new, at_new = np.where(starts_solved, old, new), np.where(starts_solved, at_old, at_new)
        bracketed = (np.sign(at_old) * np.sign(at_new) <= 0) | (np.abs(at_new) <= tolerance)
        for step in range(_MOST_STEPS):
            searching = bracketed & (np.abs(at_new) > tolerance) & (np.abs(new - old) > 1e-14 * np.abs(new))
            if not searching.any():
                break
            guess = new - at_new * (new - old) / (at_new - at_old)
            # Halve where an end is infinite, and every other step once convergence has proved slow.
            halve = ~np.isfinite(at_new - at_old) | (step > 10 and step % 2 == 1)
            guess = np.where(searching, np.where(halve, (old + new) / 2, guess), new)
            at_guess = function(guess)
            crossed = np.sign(at_guess) != np.sign(at_new)
            weight = 1 - at_guess / at_new
            at_old = np.where(crossed, at_new, at_old * np.where(weight > 0, weight, 0.5))
            old = np.where(crossed, new, old)
            new, at_new = guess, at_guess
    return np.where(bracketed & ~np.isnan(at_new), new, np.nan)
