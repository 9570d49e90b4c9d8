"""Wave spectra, in m²s/rad over angular frequency. Arguments broadcast."""

import numpy as np

from core.base.arrays import Floats, Values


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
