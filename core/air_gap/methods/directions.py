"""How likely each wave direction is in a joint model, and which directions govern."""

from collections.abc import Iterable
from types import EllipsisType

import numpy as np

from core.air_gap.upwell import Exposure, UpwellModel
from core.base.arrays import Degrees, Floats, Integers
from core.base.errors import InputError
from core.base.results import Notice
from core.long_term.directions import CLASS_HEADINGS, CLASS_STEP, equal_direction_warnings, record_counts
from core.long_term.exceedance import ExceedanceCurve
from core.metocean.record.hindcast import Hindcast


def direction_weights(model: UpwellModel, hindcast: Hindcast | None) -> tuple[Degrees, Floats]:
    """Give compass directions, at most 15° apart, and their probabilities, as the model's settings ask."""
    settings = model.settings
    weights: Floats
    directions, weights = model.platform.wave_direction(CLASS_HEADINGS), np.ones(len(CLASS_HEADINGS))
    if settings.directions == "typed":
        sectors = np.array(settings.direction_weights)
        if not sectors.any():
            raise InputError("All direction weights are zero. Give at least one sector a weight.")
        parts = int(np.ceil(360 / len(sectors) / CLASS_STEP))
        weights = sectors.repeat(parts)
        directions = (np.arange(len(weights)) - (parts - 1) / 2) * 360 / len(weights)
    elif settings.directions == "record":
        weights = np.zeros(0) if hindcast is None else record_counts(model.platform, hindcast)
        if not weights.any():
            raise InputError("The record has no directions. Type their weights in, or take them as equal.")
    return directions[weights > 0] % 360, weights[weights > 0] / weights.sum()


def summed_by_direction(
    exposure: Exposure, batches: Iterable[tuple[Integers | EllipsisType, Floats]]
) -> Floats:
    """Add up batches of (sea states, their values at each point), giving (class of heading, point)."""
    classes = np.arange(len(CLASS_HEADINGS))[:, None]
    sums = [(exposure.heading_class[states] == classes) @ values for states, values in batches]
    return np.sum(sums, axis=0)


def direction_warnings(
    model: UpwellModel, hindcast: Hindcast, years: float, curve: ExceedanceCurve, by_direction: Floats
) -> list[Notice]:
    """Warn if the record's own directions would raise the map's largest value.

    `by_direction` is each class's exceedances of the return value with equal directions, as (class, point).
    Weighing them anew tells how much oftener that level is exceeded, and the curve what that does to the value.
    """
    counts = record_counts(model.platform, hindcast)
    if not counts.any():
        return []
    oftener = len(counts) * counts / counts.sum() @ by_direction / by_direction.sum(axis=0)
    equal = curve.level_at(1 / years)
    own = equal - np.log(np.maximum(oftener, 1e-9)) / curve.slope(equal)
    advice = "Under Directions, choose the record's, unless the platform's heading is not yet known."
    return equal_direction_warnings(equal, own, years, model.subjects(), advice)
