"""Idealised impacts, and the measures of a recorded one."""

from dataclasses import dataclass

import numpy as np

from core.base.arrays import Floats

SHAPES = {"triangle": "Triangle", "rectangle": "Rectangle", "half_sine": "Half sine"}
EDGE_LEVEL = 0.05
"""The share of its peak at which a pulse is taken to begin and end."""


def ideal_pulse(shape: str, steps: int, rise_share: float = 0.5) -> Floats:
    """A unit pulse that lasts `steps` steps, from zero to zero. A jump takes one step."""
    phase = np.arange(steps + 2) / steps
    if shape == "triangle":
        apex = np.clip(round(rise_share * steps), 1, steps) / steps
        return np.interp(phase, [0, apex, max(1, apex + 1 / steps)], [0, 1, 0])
    return (np.sin(np.pi * phase) if shape == "half_sine" else 1.0) * ((phase > 0) & (phase <= 1))


@dataclass(frozen=True)
class Pulse:
    """The measures of one recorded pulse, in the signal's unit and in seconds."""

    peak: float
    time: float
    rise: float
    duration: float
    impulse: float
    whole: bool
    """False if it runs beyond the signal, so that its times and impulse are lower bounds."""


def measure_pulse(time: Floats, signal: Floats, edge_level: float = EDGE_LEVEL) -> Pulse:
    """The pulse about the largest value, between the nearest crossings of `edge_level` times that value."""
    top = int(signal.argmax())
    peak = float(signal[top])
    if peak <= 0:
        return Pulse(peak=peak, time=float(time[top]), rise=0.0, duration=0.0, impulse=0.0, whole=True)
    level = edge_level * peak
    before, after = np.flatnonzero(signal[:top] < level), top + np.flatnonzero(signal[top:] < level)
    start = crossing(time, signal, before[-1], level) if len(before) else time[0]
    end = crossing(time, signal, after[0] - 1, level) if len(after) else time[-1]
    within = np.concatenate([[start], time[(time > start) & (time < end)], [end]])
    impulse = float(np.trapezoid(np.interp(within, time, signal), within))
    whole = bool(len(before) and len(after))
    return Pulse(
        peak=peak,
        time=float(time[top]),
        rise=float(time[top] - start),
        duration=float(end - start),
        impulse=impulse,
        whole=whole,
    )


def crossing(time: Floats, signal: Floats, index: int, level: float) -> float:
    """When the signal passes `level`, between the sample `index` and the next."""
    share = (level - signal[index]) / (signal[index + 1] - signal[index])
    return float(time[index] + share * (time[index + 1] - time[index]))
