"""Synthetic transfer functions of a sound floating body: one oscillator in each mode."""

import numpy as np

from core.hydro.database import NO_POINTS, RaoDatabase
from core.waves.dispersion import wave_number


def floating(periods, heave=21.0, tilt=35.0, damping=0.05, cancellation=None, step=30):
    """`heave` and `tilt` are natural periods [s]. The heave force changes sign at the period `cancellation`."""
    frequency, heading = np.sort(2 * np.pi / np.asarray(periods, float)), np.arange(0.0, 360, step)
    k, angle = wave_number(frequency), np.radians(heading)[:, None]

    def oscillator(period):
        ratio = frequency * period / (2 * np.pi)
        return 1 / (1 - ratio**2 + 2j * damping * ratio)

    def force(zero):
        return np.exp(-12 * k) * (1 - (frequency * zero / (2 * np.pi)) ** 2 if zero else 1)

    motions = np.zeros((len(heading), len(frequency), 6), complex)
    motions[..., 0], motions[..., 1] = (-1j * force(None) * turn(angle) for turn in (np.cos, np.sin))
    motions[..., 2] = force(cancellation) * oscillator(heave)
    slope = 1j * k * force(0.8 * tilt if tilt > 25 else None) * oscillator(tilt)
    motions[..., 3], motions[..., 4] = -slope * np.sin(angle), slope * np.cos(angle)
    return RaoDatabase(heading, frequency, motions, NO_POINTS, motions[..., :0])


def drawn_semi(seed):
    """A semi-submersible with random natural periods, and periods that resolve its heave resonance."""
    generator = np.random.default_rng(seed)
    heave, damping = generator.uniform(18, 25), generator.uniform(0.03, 0.1)
    periods = np.r_[np.arange(4, 26, generator.choice([0.5, 1.0])), 27, 30, 35, 45, 100]
    cancellation = heave * generator.uniform(0.85, 0.95)
    return floating(
        periods, heave, generator.uniform(35, 70), damping, cancellation, generator.choice([10, 15, 30])
    )
