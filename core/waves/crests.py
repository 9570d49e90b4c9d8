"""The distribution of single crest heights: P(C > x) = exp(−(x/(a·Hs))^b), after Forristall (2000)."""

import numpy as np

from core.base.arrays import Floats, Values
from core.base.constants import GRAVITY
from core.waves.dispersion import wave_number

RAYLEIGH = (1 / np.sqrt(8), 2.0)
"""a and b of linear waves."""


def t1_over_tp(gamma: Values) -> Floats:
    """The mean period m0/m1 of a JONSWAP sea over its peak period."""
    return np.polyval([0.0003610, -0.006556, 0.04936, 0.7303], gamma)


def steepness_and_ursell(hs: Values, t1: Values, depth: float = np.inf) -> tuple[Floats, Floats]:
    """Give the steepness and the Ursell number of a sea state with the mean period `t1`."""
    frequency = 2 * np.pi / np.asarray(t1)
    return hs * frequency**2 / (2 * np.pi * GRAVITY), hs / (wave_number(frequency, depth) ** 2 * depth**3)


def forristall(steepness: Floats, ursell: Floats, short_crested: bool) -> tuple[Floats, Floats]:
    """a and b of second-order waves."""
    if short_crested:
        a = 0.3536 + 0.2568 * steepness + 0.0800 * ursell
        return a, 2 - 1.7912 * steepness - 0.5302 * ursell + 0.284 * ursell**2
    return 0.3536 + 0.2892 * steepness + 0.1060 * ursell, 2 - 2.1597 * steepness + 0.0968 * ursell**2
