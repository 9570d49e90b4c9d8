"""The Hermite model: a non-Gaussian process as a cubic of a Gaussian one."""

import numpy as np

from core.base.arrays import Floats

_STEP = 1e-7
_MOST_STEPS = 20
_CLOSE = 1e-4  # One more step from moments that are this close matches them to 1e-8.


def hermite_transform(u: Floats, skewness: Floats, kurtosis: Floats) -> Floats:
    """κ(u + c3(u² − 1) + c4(u³ − 3u)), with c3 and c4 matching the moments exactly.

    NaN where none do, or where the cubic does not rise all the way from 0 to u.
    """
    c3, c4 = hermite_coefficients(skewness, kurtosis)
    along = np.multiply.outer(np.linspace(0, 1, 9), u + np.zeros_like(c3))
    rising = (1 + 2 * c3 * along + 3 * c4 * (along**2 - 1) > 0).all(axis=0)
    value = (u + c3 * (u**2 - 1) + c4 * (u**3 - 3 * u)) / np.sqrt(1 + 2 * c3**2 + 6 * c4**2)
    return np.where(rising, value, np.nan)


def hermite_coefficients(skewness: Floats, kurtosis: Floats) -> tuple[Floats, Floats]:
    """Solve for c3 and c4 by Newton's method, from the values that are right for a nearly Gaussian process."""
    shape, target = np.shape(skewness), np.array([skewness, kurtosis]).reshape(2, -1)
    found, left = np.full_like(target, np.nan), np.arange(target.shape[1])
    c3, c4 = _nearly_gaussian(*target)
    with np.errstate(all="ignore"):
        for _ in range(_MOST_STEPS):
            moments = _moments(c3, c4)
            (a, c), (b, d) = (
                (_moments(*near) - moments) / _STEP for near in ((c3 + _STEP, c4), (c3, c4 + _STEP))
            )
            miss, determinant = moments - target, a * d - b * c
            c3, c4 = (
                c3 - (d * miss[0] - b * miss[1]) / determinant,
                c4 - (a * miss[1] - c * miss[0]) / determinant,
            )
            worst = np.abs(miss).max(axis=0)
            done, going = worst < _CLOSE, worst >= _CLOSE
            found[:, left[done]] = c3[done], c4[done]
            left, c3, c4, target = left[going], c3[going], c4[going], target[:, going]
            if not len(left):
                break
    return found[0].reshape(shape), found[1].reshape(shape)


def _nearly_gaussian(skewness: Floats, kurtosis: Floats) -> tuple[Floats, Floats]:
    """Invert the first two orders of the moments' series in c3² and c4."""
    c3, excess = np.clip(skewness / 6, -0.3, 0.3), (kurtosis - 3) / 24
    square = c3 * c3
    c4 = np.clip(excess - 2 * square, -0.02, 0.1)
    c4 = np.clip((excess - 2 * square - 2 / 3 * square**2) / (1 + 9 * c4 - 4 * square), -0.02, 0.1)
    return c3 / (1 + 6 * c4 - 5 / 3 * square), c4


def _moments(c3: Floats, c4: Floats) -> Floats:
    square = c3 * c3
    variance = 1 + 2 * square + 6 * c4 * c4
    third = c3 * (6 + 8 * square + c4 * (36 + 108 * c4))
    fourth = (
        3
        + c4 * (24 + c4 * (252 + c4 * (1296 + 3348 * c4)))
        + square * (60 + 60 * square + c4 * (576 + 2232 * c4))
    )
    return np.array([third / (variance * np.sqrt(variance)), fourth / variance**2])
