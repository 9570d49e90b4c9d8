"""The sea states that can exist, and a check on those that the user types in."""

import numpy as np

from core.base.arrays import Floats, Values
from core.base.constants import GRAVITY
from core.base.results import Notice, warning
from core.waves.dispersion import steepness

STEEPEST_TP = 1 / 15
"""The largest 2πHs/(gTp²) that is usually taken to occur, and then only in short seas."""

HIGHEST_OVER_DEPTH = 0.6
"""The Hs, as a share of the depth, at which breaking saturates a sea."""


def period_at_steepness(hs: Values, limit: Values) -> Floats:
    """Give the period [s] at which Hs [m] has the steepness 2πHs/(gT²) of `limit`."""
    return np.asarray(np.sqrt(2 * np.pi * hs / (GRAVITY * limit)))


def sea_state_warnings(hs: float, tp: float | None, water_depth: float = np.inf) -> list[Notice]:
    """Warn of a typed sea state that waves cannot have. `tp` is None where no period is given."""
    notices = []
    if tp is not None and (steep := float(steepness(hs, tp))) > STEEPEST_TP:
        notices.append(
            warning(
                f"Hs {hs:g} m with Tp {tp:g} s is steeper than a sea can be: 2πHs/(gTp²) is {steep:.3f}, and "
                f"waves break at about {STEEPEST_TP:.3f}. This Hs needs a Tp of at least "
                f"{period_at_steepness(hs, STEEPEST_TP):.1f} s. Check that the period is Tp, and not Tz."
            )
        )
    if hs > HIGHEST_OVER_DEPTH * water_depth:
        notices.append(
            warning(
                f"Hs {hs:g} m is too high for the water depth of {water_depth:g} m, where breaking limits it "
                f"to about {HIGHEST_OVER_DEPTH * water_depth:.1f} m. Check both."
            )
        )
    return notices
