"""The directions of a record's highest seas, and the check on taking all directions as equally likely."""

import numpy as np

from core.base.arrays import Degrees, Floats, Integers
from core.base.results import Notice, warning
from core.base.wording import years_text
from core.hydro.platform import Platform
from core.long_term.subjects import Subjects
from core.metocean.record.hindcast import Hindcast

CLASS_STEP = 15.0
"""The width of a class of wave headings, in degrees."""
CLASS_HEADINGS = np.arange(0, 360, CLASS_STEP)

_HIGHEST_SHARE = 0.05
_TELLING = 0.015  # Of the largest value.


def heading_class(platform: Platform, direction: Degrees) -> Integers:
    """Give the index of the class of wave headings that each compass direction falls in."""
    heading = platform.wave_heading(np.nan_to_num(direction))
    return np.floor(heading / CLASS_STEP + 0.5).astype(int) % len(CLASS_HEADINGS)


def record_counts(platform: Platform, hindcast: Hindcast) -> Floats:
    """Count the record's highest sea states in each class of heading. All are zero if it has no directions."""
    rows = np.isfinite(hindcast.total.direction)
    known, weights = hindcast.total[rows], hindcast.weights[rows]
    if not len(known.hs):
        return np.zeros(len(CLASS_HEADINGS))
    high = known.hs >= np.quantile(known.hs, 1 - _HIGHEST_SHARE)
    classes = heading_class(platform, known.direction[high])
    return np.bincount(classes, weights[high], len(CLASS_HEADINGS)).astype(float)


def equal_direction_warnings(
    equal: Floats, own: Floats, years: float, subjects: Subjects, advice: str
) -> list[Notice]:
    """Warn if the largest response is higher with the record's `own` directions than with `equal` ones."""
    worst, worst_now = (subjects.worst(np.isfinite(own), subjects.shown(values)) for values in (own, equal))
    if worst is None or worst_now is None or own[worst] <= (1 + _TELLING) * equal[worst_now]:
        return []
    return [
        warning(
            "The joint model takes all directions as equally likely, though the record has its own. In "
            f"{years_text(years)} it gives {subjects.written(equal, worst_now)}{subjects.where(worst_now)}, and "
            f"with the record's directions about {subjects.written(own, worst)}{subjects.where(worst)}. {advice}"
        )
    ]
