"""Single oscillators, solved exactly for a load that is linear between its samples.

A response is the displacement over the static displacement under a unit load. It is the real part of a
complex state, which in free vibration is only multiplied by exp(pole × time).
"""

import numpy as np
import scipy

from core.base.arrays import Complexes, Floats, Values


def pole(period: Values, damping_ratio: float) -> Complexes:
    """[1/s], for a damping ratio below 1."""
    return 2 * np.pi / np.asarray(period) * complex(-damping_ratio, np.sqrt(1 - damping_ratio**2))


def forced_states(load: Floats, step: float, period: float, damping_ratio: float) -> Complexes:
    """The state at each sample of the load, which rises from zero during the step before the first."""
    root = pole(period, damping_ratio)
    change = np.expm1(root * step)
    new = (change / (root * step) - 1) / root
    gain = -1j * abs(root) ** 2 / root.imag
    return scipy.signal.lfilter([gain * new, gain * (change / root - new)], [1, -1 - change], load)


def oscillator_response(load: Floats, step: float, period: float, damping_ratio: float) -> Floats:
    return forced_states(load, step, period, damping_ratio).real
