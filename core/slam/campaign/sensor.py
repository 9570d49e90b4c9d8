"""The dynamics of a slamming sensor, and their removal."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import scipy

from core.base.arrays import Complexes, Floats
from core.series.series import even_times

_TAPER_PERIODS = 3
_SHARPENING = 0.2  # Cross-validation judges the whole window, which is mostly quiet, and so rounds the peak.


@dataclass(frozen=True)
class Sensor:
    """One or two modes [Hz]. They act in series, unless `first_share` gives the first one's part of a sum."""

    frequencies: Sequence[float]
    damping_ratios: Sequence[float]
    first_share: float | None = None

    def transfer(self, frequency: Floats) -> Complexes:
        """The reading over the force, at frequencies in Hz."""
        modes = [
            1 / (1 - (frequency / natural) ** 2 + 2j * damping * frequency / natural)
            for natural, damping in zip(self.frequencies, self.damping_ratios, strict=True)
        ]
        if self.first_share is None:
            return np.prod(modes, axis=0)
        return self.first_share * modes[0] + (1 - self.first_share) * modes[-1]

    def reading(self, force: Floats, step: float) -> Floats:
        """What the sensor shows for a force along the last axis that begins and ends at zero."""
        count = force.shape[-1]
        size = scipy.fft.next_fast_len(3 * count, real=True)
        return np.fft.irfft(np.fft.rfft(force, size) * self.transfer(np.fft.rfftfreq(size, step)), size)[
            ..., :count
        ]

    def recovered(self, reading: Floats, step: float, smoothing: float = 1.0) -> Floats:
        """The force behind readings as (panel, sample), by Tikhonov regularisation.

        The penalty is on the force's curvature. Its weight is `smoothing` times a fifth of that which
        minimises the reading's generalised cross-validation score.
        """
        count = reading.shape[1]
        edge = int(np.clip(_TAPER_PERIODS / (min(self.frequencies) * step), 1, max(count // 5, 1)))
        # A straight line passes the sensor unchanged. The rest is tapered, so that its ends meet.
        trend = np.linspace(reading[:, :edge].mean(axis=1), reading[:, -edge:].mean(axis=1), count, axis=1)
        from_end = np.minimum(np.arange(count), np.arange(count)[::-1])
        spectrum = np.fft.rfft((reading - trend) * np.sin(np.pi / 2 * np.minimum(from_end / edge, 1)) ** 2)

        frequency = np.fft.rfftfreq(count, step)
        transfer = self.transfer(frequency)
        gain, curvature = np.abs(transfer) ** 2, (frequency / min(self.frequencies)) ** 4
        weights = np.geomspace(1e-10, 1e2, 61)[:, None]
        rejected = weights * curvature / (gain + weights * curvature)
        score = np.einsum("pf,wf->pw", np.abs(spectrum) ** 2, rejected**2) / rejected.sum(axis=1) ** 2
        weight = smoothing * _SHARPENING * weights[score.argmin(axis=1)]
        return trend + np.fft.irfft(spectrum * transfer.conj() / (gain + weight * curvature), count)


def amplitude_spectrum(time: Floats, signal: Floats) -> tuple[Floats, Floats]:
    """Frequencies above zero [Hz], and the level at each in decibels over the highest."""
    even = even_times(time)
    size = np.abs(np.fft.rfft(scipy.signal.detrend(np.interp(even, time, signal))))[1:] + 1e-300
    return np.fft.rfftfreq(len(even), even[1] - even[0])[1:], 20 * np.log10(
        np.maximum(size / size.max(), 1e-6)
    )
