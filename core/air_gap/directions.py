"""How likely each wave direction is in a joint model, and which directions govern."""

from collections.abc import Iterable
from types import EllipsisType

import numpy as np

from core.air_gap.upwell import CLASS_STEP, Exposure, UpwellModel
from core.base.arrays import Degrees, Floats, Integers
from core.base.errors import InputError
from core.base.results import Notice, warning
from core.base.wording import years_text
from core.long_term.exceedance import ExceedanceCurve
from core.metocean.record.hindcast import Hindcast

CLASS_HEADINGS = np.arange(0, 360, CLASS_STEP)

_HIGHEST_SHARE = 0.05
_TELLING = 0.015  # Of the largest upwell.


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
        weights = np.zeros(0) if hindcast is None else _record_counts(model, hindcast)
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


def equal_direction_warnings(
    model: UpwellModel, hindcast: Hindcast, years: float, curve: ExceedanceCurve, by_direction: Floats
) -> list[Notice]:
    """Warn if the record's own directions would raise the map's largest value.

    `by_direction` is each class's exceedances of the return value with equal directions, as (class, point).
    Weighing them anew tells how much oftener that level is exceeded, and the curve what that does to the value.
    """
    counts = _record_counts(model, hindcast)
    if not counts.any():
        return []
    oftener = len(counts) * counts / counts.sum() @ by_direction / by_direction.sum(axis=0)
    equal, subjects = curve.level_at(1 / years), model.subjects()
    own = equal - np.log(np.maximum(oftener, 1e-9)) / curve.slope(equal)
    worst, worst_now = (subjects.worst(np.isfinite(own), subjects.shown(values)) for values in (own, equal))
    if worst is None or worst_now is None or own[worst] <= (1 + _TELLING) * equal[worst_now]:
        return []
    return [
        warning(
            "All directions are taken as equally likely, though the record has its own. The largest upwell in "
            f"{years_text(years)} is {subjects.written(equal, worst_now)}, and with the record's directions it is "
            f"about {subjects.shown(own)[worst]:.1f} m. Under Directions, choose the record's, unless the "
            "platform's heading is not yet known."
        )
    ]


def _record_counts(model: UpwellModel, hindcast: Hindcast) -> Floats:
    """Count the record's highest sea states in each class of heading."""
    known = hindcast.total[np.isfinite(hindcast.total.direction)]
    if not len(known.hs):
        return np.zeros(len(CLASS_HEADINGS))
    highest = known.direction[known.hs >= np.quantile(known.hs, 1 - _HIGHEST_SHARE)]
    return np.bincount(model.heading_class(highest), minlength=len(CLASS_HEADINGS)).astype(float)
