"""The limit on a contour's steepness 2πHs/(gT²): a constant, a line in the period, or the stricter of both."""

from dataclasses import dataclass

import numpy as np

from core.base.arrays import Floats, Metres, Seconds
from core.base.errors import InputError
from core.stats.roots import solve
from core.waves.dispersion import steepness
from core.waves.limits import period_at_steepness

USUAL_LIMITS = {"tz": ((6.0, 12.0), (0.1, 0.06667)), "tp": ((8.0, 15.0), (0.06667, 0.04))}
"""Periods [s] and the limits there, by the period's name: those commonly quoted from DNV-RP-C205."""


@dataclass(frozen=True)
class SteepnessLimit:
    """The limit is linear in the period between `periods` [s], constant beyond them, and at most `constant`."""

    constant: float | None
    periods: tuple[float, ...]
    limits: tuple[float, ...]

    def __post_init__(self) -> None:
        if len(self.periods) != len(self.limits):
            raise InputError(
                f"The steepness limit has {len(self.periods)} in its list of periods (steepness_periods) and "
                f"{len(self.limits)} in its list of limits (steepness_limits). Give one limit for each period."
            )
        if (np.diff(self.periods) <= 0).any():
            raise InputError("The periods of the steepness limit must ascend.")
        periods, limits = np.array(self.periods), np.array(self.limits)
        # The highest Hs goes as limit × T², whose slope is least at the long end of each stretch.
        for period in periods[1:][2 * limits[1:] + periods[1:] * np.diff(limits) / np.diff(periods) < 0][:1]:
            raise InputError(
                f"The steepness limit falls so fast towards {period:g} s that longer seas would have to be "
                "lower than shorter ones. Check its periods and limits."
            )

    def __bool__(self) -> bool:
        return bool(self.constant or self.periods)

    def lengthened(self, hs: Metres, period: Seconds) -> Floats:
        """Give the periods, each lengthened to the limit where its sea state is steeper."""
        if self.constant:
            period = np.maximum(period, period_at_steepness(hs, self.constant))
        if not self.periods:
            return period

        def excess(trial: Floats) -> Floats:
            return np.log(steepness(hs, trial) / np.interp(trial, self.periods, self.limits))

        shortest, longest = (period_at_steepness(hs, limit(self.limits)) for limit in (max, min))
        return np.fmax(period, solve(excess, shortest, longest))
