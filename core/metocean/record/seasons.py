"""How a record's gaps fall over the seasons, and the two remedies: calms in the gaps, and weights by month."""

import calendar

import numpy as np

from core.base.arrays import Flags, Floats, Integers, Times
from core.base.errors import InputError
from core.base.results import Notice, note, warning
from core.base.wording import counted, grouped, listed

MONTH_DAYS = np.array([31, 28.25, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31])

_MOST_CALMS = 10_000_000
_SEASONAL_BIAS = 0.1
_HEAVY_WEIGHT = 3.0
_LEAST_GAPS = 0.02  # Of the time. Less than this cannot matter, whatever its cause.
_IN_SEASON = 0.8  # Of the missing time.
_LONGEST_SEASON = 9  # months


def month_of(time: Times) -> Integers:
    """Give each time's month, counted from 0 for January."""
    return time.astype("datetime64[M]").astype(int) % 12


def missing_times(time: Times, step_hours: float, extent: Times) -> Times:
    """List the steps that a record lacks, from the first time of its `extent` to the last."""
    step = np.timedelta64(round(3600 * step_hours), "s")
    before = max(int((time[0] - extent[0]) // step), 0)
    counts = np.maximum(np.r_[np.round(np.diff(time) / step) - 1, (extent[1] - time[-1]) // step], 0).astype(
        int
    )
    if before + counts.sum() > _MOST_CALMS:
        raise InputError(
            f"The gaps hold more than {grouped(_MOST_CALMS)} steps. Check the record's first and last times."
        )
    within = np.arange(1, counts.sum() + 1) - (np.cumsum(counts) - counts).repeat(counts)
    return np.r_[time[0] - step * np.arange(before, 0, -1), time.repeat(counts) + step * within]


def gap_season(time: Times, step_hours: float, extent: Times) -> tuple[float, Flags]:
    """Give the share of the `extent` that has no data, and the months that such gaps keep to, if they do.

    Those are the months of which a quarter or more is missing in at least two years, and in one year of four.
    """
    months = np.arange(extent[0].astype("datetime64[M]"), extent[1].astype("datetime64[M]") + 2)
    edges = np.clip(months.astype("datetime64[s]"), *extent)
    hours = np.diff(edges) / np.timedelta64(1, "h")
    missing = np.maximum(hours - np.diff(np.searchsorted(time, edges)) * step_hours, 0)
    month = month_of(months[:-1])
    years = np.bincount(month, missing > np.maximum(hours / 4, 2 * step_hours), 12)
    season = years >= np.maximum(np.bincount(month, minlength=12) / 4, 2)
    keeps_to_it = (
        missing[season[month]].sum() >= _IN_SEASON * missing.sum() and season.sum() <= _LONGEST_SEASON
    )
    return float(missing.sum() / hours.sum()), season & keeps_to_it


def ice_warnings(share: float, season: Flags) -> list[Notice]:
    """Suggest calms for gaps that keep to a season. The arguments are those that `gap_season` gives."""
    if share < _LEAST_GAPS or not season.any():
        return []
    return [
        warning(
            f"The gaps come back year after year in {_named(season)}. If they are sea ice, they are time without "
            "waves, and return values are too high until you take the gaps as calms (hindcast.missing_is_calm)."
        )
    ]


def calm_notices(count: int, share: float, season: Flags) -> list[Notice]:
    """Say that `count` missing steps have become calms, and warn if they do not look like sea ice."""
    said = f"Took {counted(count, 'missing step')}, {share:.1%} of the time, as calms."
    if share < _LEAST_GAPS or season.any():
        return [note(said)] * bool(count)
    return [
        warning(
            f"{said} The gaps do not come back in one season, as sea ice does. If there were waves in them, "
            "return values are too low."
        )
    ]


def weight_notices(years_by_month: Floats, years: float) -> list[Notice]:
    """Say how the months are weighted, and refuse a record that lacks one."""
    if not years_by_month.all():
        raise InputError(
            f"The record has nothing from {_named(years_by_month == 0)}, so it cannot be weighted by month. Turn "
            "that off (hindcast.weight_by_month), or take the gaps as calms if they are sea ice."
        )
    weights = years / years_by_month
    least, most = (f"{weights[m]:.2f} in {calendar.month_name[m + 1]}" for m in weights.argsort()[[0, -1]])
    said = f"The sea states are weighted so that each month counts by its length: from {least} to {most}."
    is_heavy = bool(weights.max() > _HEAVY_WEIGHT)
    return [
        Notice(said + " So much weight on so few data makes return values uncertain." * is_heavy, is_heavy)
    ]


def bias_warnings(month: Integers, hs: Floats) -> list[Notice]:
    """Compare how often high seas come with how often they would if every month were covered alike."""
    samples = np.bincount(month, minlength=12)
    if not samples.all():
        absent = _named(samples == 0)
        return [
            warning(f"The record has nothing from {absent}: return values hold for its own seasons only.")
        ]
    high = hs >= np.quantile(hs, 0.98)
    ratio = high.mean() / np.average(np.bincount(month, high) / samples, weights=MONTH_DAYS)
    if abs(ratio - 1) <= _SEASONAL_BIAS:
        return []
    return [
        warning(
            f"The record covers the seasons unevenly, so high seas come {abs(ratio - 1):.0%} too "
            f"{'often' if ratio > 1 else 'seldom'} in it, and return values are too "
            f"{'high' if ratio > 1 else 'low'}. If there were waves in the gaps, weight the months "
            "(hindcast.weight_by_month) or use whole years."
        )
    ]


def _named(months: Flags) -> str:
    return listed((calendar.month_name[1 + int(index)] for index in np.flatnonzero(months)), 12)
