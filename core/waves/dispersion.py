"""The linear dispersion relation."""

import numpy as np

from core.base.arrays import Floats, Values
from core.base.constants import GRAVITY


def wave_number(frequency: Values, depth: float = np.inf) -> Floats:
    """k [rad/m] with ω² = g·k·tanh(k·depth), for ω > 0 in rad/s."""
    deep = np.asarray(frequency) ** 2 / GRAVITY
    if np.isinf(depth):
        return deep
    target = deep * depth
    kd = target / np.sqrt(np.tanh(target))  # Within 5 %, so four Newton steps reach rounding error.
    for _ in range(4):
        tanh = np.tanh(kd)
        kd = kd - (kd * tanh - target) / (tanh + kd * (1 - tanh**2))
    return kd / depth


def frequency_of(number: Values, depth: float = np.inf) -> Floats:
    """ω [rad/s] of the wave number k > 0 [rad/m]."""
    return np.sqrt(GRAVITY * number * np.tanh(number * depth))


def steepness(hs: Values, period: Values) -> Floats:
    """Give a sea state's steepness 2πHs/(gT²): Hs over the deep-water length of a wave of that period."""
    return np.asarray(2 * np.pi * hs / (GRAVITY * period**2))
