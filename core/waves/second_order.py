"""Second-order random waves, long-crested.

With complex amplitudes z at a point, the second order is Re Σᵢⱼ (K⁺ᵢⱼ zᵢzⱼ + K⁻ᵢⱼ zᵢz̄ⱼ).
"""

import numpy as np

from core.base.arrays import Complexes, Floats
from core.base.constants import GRAVITY
from core.base.results import Notice, warning
from core.waves.dispersion import wave_number

_DEEP = 2.0  # k·d


def highest_frequency(hs: float) -> float:
    """Shorter components than this ride on the long ones, and would make the second order diverge."""
    return float(np.sqrt(2 * GRAVITY / hs))


def stokes_kernels(frequency: Floats) -> tuple[Floats, Floats]:
    """K⁺ and K⁻ of undisturbed waves in deep water, in 1/m."""
    k = frequency**2 / GRAVITY
    return (k[:, None] + k) / 4, -np.abs(k[:, None] - k) / 4


def depth_warnings(tp: float, depth: float) -> list[Notice]:
    """Warn if a `depth` [m] is too little for the deep-water kernels, in a sea of the peak period `tp` [s]."""
    text = "The water is not deep for these waves, so the deep-water second order is too low."
    return [warning(text)] if wave_number(2 * np.pi / tp, depth) * depth < _DEEP else []


def cumulants(
    amplitude: Floats, first_order: Complexes, sums: Complexes | Floats, differences: Complexes | Floats
) -> Floats:
    """What the second order adds to the mean and the variance, and the third and fourth cumulant.

    `amplitude` is √(S·Δω) of each component and `first_order` is (component, response); the result is
    (4, response). With η = cᵀu + uᵀQu in standard normal u, the sums over Q's eigenvalues λ are traces
    of its powers: Σ2λ², Σ(6c²λ + 8λ³) and Σ48(c²λ² + λ⁴).
    """
    plus, minus = (np.outer(amplitude, amplitude) * kernel for kernel in (sums, differences))
    form = np.block([[(plus + minus).real, (minus - plus).imag], [-(plus + minus).imag, (minus - plus).real]])
    linear = np.concatenate([amplitude[:, None] * first_order.real, -amplitude[:, None] * first_order.imag])
    square, turned = form @ form, form @ linear
    return np.array(
        np.broadcast_arrays(
            np.trace(form),
            2 * np.trace(square),
            6 * (linear * turned).sum(axis=0) + 8 * (square * form).sum(),
            48 * ((turned**2).sum(axis=0) + (square**2).sum()),
        )
    )


def stokes_history(frequency: Floats, amplitudes: Complexes, highest: float) -> Floats:
    """The second-order elevation in time, of components on the frequencies of `numpy.fft.rfftfreq`.

    Both Stokes kernels separate into products of two linear signals, so no double sum is needed. Sums
    of two components must stay below the last frequency.
    """
    count = 2 * (len(frequency) - 1)

    def signal(weight: Floats | float) -> Complexes:
        return count * np.fft.ifft(np.where(frequency <= highest, weight * amplitudes, 0), count)

    plain = signal(1.0)
    sums = (plain * signal(frequency**2 / GRAVITY)).real / 2
    beats = np.fft.rfft((signal(frequency) * plain.conj()).real)
    return sums - np.fft.irfft(frequency * beats, count) / (2 * GRAVITY)
