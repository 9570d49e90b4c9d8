"""Wave spectra, in m²s/rad over angular frequency. Arguments broadcast."""

import numpy as np

from core.base.arrays import Floats, Values
from core.base.constants import GRAVITY


def jonswap(frequency: Values, hs: Values, tp: Values, gamma: Values) -> Floats:
    """JONSWAP with the usual normalising factor 1 − 0.287 ln γ. γ = 1 is Pierson-Moskowitz."""
    peak = 2 * np.pi / np.asarray(tp)
    ratio = frequency / peak
    tail = ratio**-4
    log_gamma = np.log(gamma)
    exponent = log_gamma * peak_enhancement(ratio) - 1.25 * tail
    return (1 - 0.287 * log_gamma) * 5 / 16 * hs**2 * tail / frequency * np.exp(exponent)


def peak_enhancement(ratio: Floats) -> Floats:
    """The exponent of γ at `ratio` times the peak frequency."""
    return np.exp(-0.5 * ((ratio - 1) / np.where(ratio <= 1, 0.07, 0.09)) ** 2)


def automatic_gamma(hs: Values, tp: Values) -> Floats:
    """5 for steep seas, 1 for long ones, and exp(5.75 − 1.15 Tp/√Hs) between."""
    ratio = tp / np.sqrt(hs)
    return np.where(ratio <= 3.6, 5.0, np.exp(5.75 - 1.15 * np.clip(ratio, 3.6, 5)))


def tz_over_tp(gamma: Values) -> Floats:
    """The zero-crossing period of a JONSWAP sea over its peak period."""
    return np.polyval([0.0003341, -0.006230, 0.05037, 0.6673], gamma)


def developed_period(hs: Values) -> Floats:
    """Give the peak period [s] of a fully developed wind sea of the height `hs` [m]."""
    return 6.6 * np.cbrt(hs)


def torsethaugen(frequency: Values, hs: Values, tp: Values) -> Floats:
    """The simplified two-peak spectrum of Torsethaugen and Haver (2004)."""
    developed = developed_period(hs)
    windy = tp <= developed
    distance = np.where(
        windy, (developed - tp) / (developed - 2 * np.sqrt(hs)), (tp - developed) / (25 - developed)
    )
    distance = np.minimum(distance, 1)
    share = np.where(
        windy, 0.7 + 0.3 * np.exp(-((distance / 0.5) ** 2)), 0.6 + 0.4 * np.exp(-((distance / 0.3) ** 2))
    )
    first, second = share * hs, hs * np.sqrt(np.maximum(1 - share**2, 1e-12))
    steepness = 2 * np.pi / GRAVITY * np.where(windy, first / tp**2, hs / developed**2)
    gamma = np.maximum(35 * steepness ** (6 / 7) * np.where(windy, 1, 1 + 6 * distance), 1)
    second_tp = np.where(windy, developed + 2, developed_period(second))

    def peak(height: Floats, period: Values) -> Floats:
        tail = (frequency * period / (2 * np.pi)) ** -4
        return height**2 * period / (32 * np.pi) * 3.26 * tail * np.exp(-tail)

    enhancement = gamma ** peak_enhancement(np.asarray(frequency * tp / (2 * np.pi)))
    return peak(first, tp) * (1 + 1.1 * np.log(gamma) ** 1.19) / gamma * enhancement + peak(second, second_tp)
