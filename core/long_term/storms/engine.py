"""The engine of the storm method: the fit, and its check against the record's own storms.

It serves one response and every point of a deck alike. The last axis of every array is the response.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np

from core.base.arrays import Flags, Floats, Metres, Years
from core.base.progress import SILENT, Progress
from core.base.results import Notice, note, warning
from core.base.wording import listed, years_text
from core.long_term.short_term import ShortTerm, roughly
from core.long_term.storms.maxima import StormMaxima, summing
from core.long_term.storms.method import StormModel, fit_storm_model, storm_interval
from core.long_term.subjects import Subjects
from core.metocean.record.storms import Storms
from core.stats.bootstrap import BootstrapSettings
from core.stats.roots import solve

_TELLING = 0.03  # Of the waves' part of the value. A smaller difference from the record's own storms does not matter.
_ALARMING = 0.05
_GROSS = 0.15  # So much is alarming however likely the fit makes the worst storm.
_LEAST_LIKELY = 0.01
_NEGLECTED = 1e-4  # Of the exceedances, in one step.
_FAR_BELOW = 7  # Standard deviations of a storm's maximum.


@dataclass(frozen=True, eq=False)
class StormValues:
    """Return values as (return period, response); NaN where the fit failed."""

    model: StormModel
    values: Floats
    own_values: Floats
    """What the record's own storms give, with no fit."""
    surprise: Floats
    """For each response, the probability under the fit that so many storms all stay below the record's worst."""
    interval: Floats | None

    @property
    def lies_low(self) -> Flags:
        """Mark the responses whose fit is below the record's own storms by more than chance, and enough to matter."""
        return self.falls_short(_ALARMING) & (self.surprise > 1 - _LEAST_LIKELY) | self.falls_short(_GROSS)

    def falls_short(self, share: float) -> Flags:
        """Mark the responses whose fit is below the own storms by over a share of its value, less the steady part."""
        waves = self.values - self.model.offset - self.model.offset_slope * self.values
        return np.asarray((self.own_values - self.values > share * np.abs(waves)).any(axis=0))


def by_storms(
    steps: ShortTerm,
    maxima: StormMaxima,
    storms: Storms,
    years: Years,
    resampling: BootstrapSettings | None = None,
    progress: Progress = SILENT,
) -> StormValues:
    """Fit the storms' `maxima`, which are those of the `steps`, and solve for return periods within reach."""
    model, interval = fit_storm_model(maxima, storms.per_year, storms.settings), None
    if resampling is not None and resampling.resamples:
        interval = storm_interval(maxima, model, storms.settings, years, resampling, progress)
    worst = model.most_probable.survival(maxima.most_probable.max(axis=0))
    return StormValues(
        model=model,
        values=model.return_values(years),
        own_values=own_values(roughly(steps), maxima, storms, years),
        surprise=np.exp(-len(storms) * worst),
        interval=interval,
    )


def own_values(steps: ShortTerm, maxima: StormMaxima, storms: Storms, years: Years) -> Floats:
    """Solve for the levels that the record's storms exceed 1/T times a year, at the rate Σ(1 − ΠF) over its years."""
    ranked = np.sort(maxima.most_probable, axis=0)[::-1]
    expected, values = storms.years / years, np.empty((len(years), ranked.shape[1]))
    # A storm exceeds its most probable maximum more often than not, so twice as many storms bound the level.
    ranks = np.minimum(2 * expected, len(ranked)).astype(int)
    lows = np.vstack([ranked, (maxima.mean - _FAR_BELOW * maxima.deviation).min(axis=0)])
    for rank in np.unique(ranks):
        # Most steps are too low to count at that bound, and count still less above it.
        least = _NEGLECTED * expected[ranks == rank].max()
        rows = np.flatnonzero((steps.log_cdf(lows[rank]) < -least).any(axis=1))
        if not len(rows):
            return np.full_like(values, np.nan)
        some = steps[rows]
        by_storm = summing(np.unique(np.searchsorted(rows, storms.starts)), len(rows))
        for row in np.flatnonzero(ranks == rank):
            high = some.quantile(-expected[row] / len(rows)).max(axis=0)
            values[row] = solve(partial(_excess, some, by_storm, expected[row]), lows[rank], high, 1e-3)
    return values


def _excess(steps: ShortTerm, by_storm: Callable[[Floats], Floats], expected: float, x: Floats) -> Floats:
    """Give the logarithm of how many storms exceed x, over the `expected` number."""
    return np.log(-np.expm1(by_storm(steps.log_cdf(x))).sum(axis=0) / expected)


def storm_warnings(found: StormValues, years: Years, subjects: Subjects) -> list[Notice]:
    """Set the fit beside the record, and warn where they differ by more than chance and enough to matter."""
    notices = _shortfall_notices(found, years, subjects)
    high = found.surprise < _LEAST_LIKELY
    if (high & subjects.judged).any():
        notices.append(
            warning(
                f"The worst storm lies well below what the fit expects{subjects.how_many(high)}, so the return "
                "values may be too high. Look at the fit on Weibull paper."
            )
        )
    if found.interval is not None:
        lacking = np.isnan(found.interval).any(axis=(0, 1)) & np.isfinite(found.values[0])
        if (lacking & subjects.judged).any():
            where = subjects.how_many(lacking)
            notices.append(
                warning(f"The storm method has no interval{where}: too many resamples cannot be fitted.")
            )
    return notices


def _shortfall_notices(found: StormValues, years: Years, subjects: Subjects) -> list[Notice]:
    """Give both numbers where the fit is furthest below the own storms: as a note, if chance can explain them."""
    shortfall, short = found.own_values - found.values, found.falls_short(_TELLING)
    if (worst := subjects.worst(short, shortfall.max(axis=0))) is None:
        return []
    pairs = ", and ".join(
        f"{subjects.written(found.values[row], worst)} in {years_text(years[row])}, where those storms give "
        f"{subjects.written(found.own_values[row], worst)}"
        for row in dict.fromkeys([0, int(shortfall[:, worst].argmax())])
    )
    numbers = f"At {subjects.names[worst]} it gives {pairs}." if subjects.names else f"It gives {pairs}."
    below = f"below the record's own storms{subjects.how_many(short)}"
    if not (found.lies_low & subjects.judged).any():
        return [note(f"The storm fit lies somewhat {below}, as it may by chance. {numbers}")]
    look = "Map “Fit less own storms”, look" if subjects.names else "Look"
    return [
        warning(
            f"The storm fit lies well {below}, so its values may be too low. {numbers} {look} at the worst "
            "storms on Weibull paper, and try another threshold or a fit to the upper range."
        )
    ]


def threshold_warnings(thresholds: Metres) -> list[Notice]:
    """Warn, for a threshold study, of the thresholds at which the fit lies well below the record's own storms."""
    text = (
        f"With a threshold of {listed(thresholds)} m the storm fit lies well below the record's own storms, so "
        "the values there may be too low. A run at one of them gives both numbers."
    )
    return [warning(text)] if len(thresholds) else []
