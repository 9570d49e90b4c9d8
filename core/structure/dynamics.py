"""The beam's response to point loads: the exact static response, plus what each mode adds to it."""

from dataclasses import dataclass

import numpy as np

from core.base.arrays import Floats, blocks
from core.base.blas import one_blas_thread
from core.base.progress import SILENT, Progress
from core.structure.beam import Modes
from core.structure.oscillator import forced_states, pole

STEPS_PER_PERIOD = 200
MOST_STEPS = 40_000
_FREE_PERIODS = 5
_FREE_STEPS = 1500


@dataclass(frozen=True, eq=False)
class Motion:
    """The beam's response in time. Axis 0 of each array runs over moment, shear and displacement, in SI."""

    time: Floats
    least: Floats
    most: Floats
    """(3, station): the envelope."""
    histories: Floats
    """(3, watched station, time)."""


def respond(
    modes: Modes,
    damping_ratio: float,
    heights: Floats,
    time: Floats,
    force: Floats,
    stations: Floats,
    watched: list[int],
    progress: Progress = SILENT,
) -> Motion:
    """From rest, under `force` [N] as (load, sample), and for some periods of free vibration after it."""
    span, first_period = time[-1] - time[0], modes.period[0]
    steps = (len(time) - 1) * int(np.ceil(STEPS_PER_PERIOD * span / first_period / (len(time) - 1)))
    forced, step = np.linspace(
        time[0], time[-1], min(steps, max(MOST_STEPS, len(time) - 1)) + 1, retstep=True
    )
    # The samples after the load crowd at its end, where the short modes are still alive.
    free = _FREE_PERIODS * first_period * np.linspace(0, 1, _FREE_STEPS + 1)[1:] ** 2
    load = np.array([np.interp(forced, time, one, right=0) for one in force])

    drivers = np.zeros((len(heights) + len(modes.period), len(forced) + len(free)))
    drivers[: len(heights), : len(forced)] = load
    shares = modes.participation(heights)
    for mode, period in enumerate(progress.each(modes.period.tolist())):
        static = np.einsum("l,lt->t", shares[mode], load)
        states = forced_states(static, float(step), period, damping_ratio)
        after = states[-1] * np.exp(pole(period, damping_ratio) * free)
        drivers[len(heights) + mode] = np.concatenate([states.real - static, after.real])

    effects = np.concatenate([modes.beam.influence(stations, heights), modes.at(stations)], axis=2)
    least, most, histories = np.zeros(effects.shape[:2]), np.zeros(effects.shape[:2]), []
    with one_blas_thread():
        for block in blocks(drivers.shape[1], 2000):
            response = effects @ drivers[:, block]
            least, most = np.minimum(least, response.min(axis=2)), np.maximum(most, response.max(axis=2))
            histories.append(response[:, watched])
    return Motion(np.concatenate([forced, forced[-1] + free]), least, most, np.concatenate(histories, axis=2))
