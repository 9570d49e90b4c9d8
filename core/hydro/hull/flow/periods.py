"""Choosing the frequencies [rad/s] and headings at which a hull is solved."""

from collections.abc import Sequence

import numpy as np

from core.base.arrays import Floats
from core.base.errors import InputError
from core.hydro.hull.motions import Resonance
from core.hydro.hull.settings import HullSettings
from core.waves.dispersion import frequency_of, wave_number

_RELATIVE_STEP = 0.2
_RELATIVE_STEP_KEPT = 0.05
_PHASE_STEP = 0.65  # rad, across the whole hull, from one frequency to the next
_MOST_FREQUENCIES = 400
_PEAK_DROP = 0.04
_LEAST_DAMPING = 0.002
_RESONANCE_STEP = 0.35
_RESONANCE_REACH = 0.25  # Of its frequency, to each side.


def headings(hull: HullSettings) -> Floats:
    return np.linspace(0, 360, 4 * int(np.ceil(90 / hull.heading_step - 1e-9)), endpoint=False)


def first_frequencies(hull: HullSettings, span: float) -> Floats:
    """Close enough to follow the interference of waves from parts that lie `span` metres apart."""
    if hull.periods:
        return np.unique(2 * np.pi / np.array(hull.periods))
    if hull.shortest_period >= hull.longest_period:
        raise InputError(
            f"The shortest period, {hull.shortest_period:g} s, must be less than the longest, "
            f"{hull.longest_period:g} s."
        )
    depth, highest = hull.water_depth or np.inf, 2 * np.pi / hull.shortest_period
    steps = [2 * np.pi / hull.longest_period]
    while steps[-1] < highest or len(steps) < 4:
        by_phase = float(frequency_of(wave_number(steps[-1], depth) + _PHASE_STEP / span, depth))
        steps.append(min(by_phase, steps[-1] * (1 + _RELATIVE_STEP)))
        if len(steps) > _MOST_FREQUENCIES:
            raise InputError(
                f"Waves down to {hull.shortest_period:g} s would need more than {_MOST_FREQUENCIES} periods "
                f"on a hull {span:.0f} m across. Increase the shortest period."
            )
    last = np.interp(highest, steps, np.arange(len(steps)))
    return np.interp(np.linspace(0, last, len(steps)), np.arange(len(steps)), steps)


def polynomial_weights(solved: Floats, wanted: Floats, count: int) -> Floats:
    """Give the (wanted, solved) matrix of the polynomial through `count` frequencies around each one wanted.

    Beyond the two ends it is constant.
    """
    wanted, count = np.clip(wanted, solved[0], solved[-1]), min(count, len(solved))
    first = np.clip(np.searchsorted(solved, wanted, side="right") - count // 2, 0, len(solved) - count)
    near = first[:, None] + np.arange(count)
    nodes, itself = solved[near], np.eye(count, dtype=bool)
    factors = (wanted[:, None, None] - nodes[:, None]) / (nodes[..., None] - nodes[:, None] + itself)
    weights = np.zeros((len(wanted), len(solved)))
    np.put_along_axis(weights, near, np.where(itself, 1, factors).prod(axis=2), axis=1)
    return weights


def beside_peaks(frequency: Floats, height: Floats) -> Floats:
    """The midpoints on both sides of each peak from which `height` falls too fast, highest peaks first."""
    middle = height[1:-1]
    peaks = 1 + np.flatnonzero((middle >= height[:-2]) & (middle > height[2:]))
    return np.array(
        [
            (frequency[peak] + frequency[side]) / 2
            for peak in peaks[np.argsort(-height[peaks])]
            if min(height[peak - 1], height[peak + 1]) < (1 - _PEAK_DROP) * height[peak]
            for side in (peak - 1, peak + 1)
        ]
    )


def final_frequencies(
    solved: Floats, resonances: Sequence[Resonance], step: float = _RELATIVE_STEP_KEPT
) -> Floats:
    """Close enough for straight lines between them: at a resonance, a third of its damping ratio apart."""
    steps = np.ceil(np.diff(np.log(solved)) / step).astype(int)
    frequency = np.unique(np.concatenate([solved, *map(np.linspace, solved[:-1], solved[1:], steps + 1)]))
    for resonance in resonances:
        width = max(resonance.damping_ratio, _LEAST_DAMPING)
        count = int(np.arcsinh(_RESONANCE_REACH / width) / _RESONANCE_STEP)
        along = _RESONANCE_STEP * np.arange(-count, count + 1)
        wanted = resonance.frequency * (1 + width * np.sinh(along))
        spacing = resonance.frequency * width * np.cosh(along) * _RESONANCE_STEP
        apart = np.abs(wanted[:, None] - frequency).min(axis=1) > spacing / 3
        frequency = np.union1d(frequency, wanted[apart & (frequency[0] < wanted) & (wanted < frequency[-1])])
    return frequency
