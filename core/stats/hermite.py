"""The Hermite model: a non-Gaussian process as a cubic of a Gaussian one."""

import numpy as np

from core.base.arrays import Floats

_STEP = 1e-7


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
    """By Newton's method, from the values that are right for a nearly Gaussian process."""
    target = np.array([skewness, kurtosis])
    c3, c4 = np.clip(skewness / 6, -0.3, 0.3), np.clip((kurtosis - 3 - 4 / 3 * skewness**2) / 24, -0.02, 0.1)
    with np.errstate(all="ignore"):
        for _ in range(20):
            moments = _moments(c3, c4)
            (a, c), (b, d) = (
                (_moments(c3 + _STEP, c4) - moments) / _STEP,
                (_moments(c3, c4 + _STEP) - moments) / _STEP,
            )
            miss = moments - target
            c3, c4 = (
                c3 - (d * miss[0] - b * miss[1]) / (a * d - b * c),
                c4 - (a * miss[1] - c * miss[0]) / (a * d - b * c),
            )
        matched = (np.abs(_moments(c3, c4) - target) < 1e-8).all(axis=0)
    return np.where(matched, c3, np.nan), np.where(matched, c4, np.nan)


def _moments(c3: Floats, c4: Floats) -> Floats:
    variance = 1 + 2 * c3**2 + 6 * c4**2
    third = c3 * (6 + 36 * c4 + 8 * c3**2 + 108 * c4**2)
    fourth = np.polyval([3348, 1296, 252, 24, 3], c4) + c3**2 * (60 + 576 * c4 + 2232 * c4**2 + 60 * c3**2)
    return np.array([third / variance**1.5, fourth / variance**2])
