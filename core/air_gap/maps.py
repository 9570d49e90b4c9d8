"""Return values of upwell at every deck point: the slow part of the map, which knows no deck height."""

from dataclasses import dataclass

import numpy as np

from core.air_gap.by_storms import StormFit
from core.air_gap.methods import Climate, Method, prepare_method, shares_by_direction
from core.air_gap.upwell import UpwellModel
from core.base.arrays import Degrees, Floats, Metres, Years, side_by_side
from core.base.errors import InputError
from core.base.general import ReturnPeriods
from core.base.progress import SILENT, Progress
from core.base.results import Notice, Result, warning
from core.base.wording import counted, listed
from core.hydro.headings import coverage_warnings, spacing_warnings
from core.hydro.seas import outside_warnings, resolution_warnings, share_outside
from core.long_term.exceedance import ExceedanceCurve
from core.long_term.sea_state_sum import MATTERS, TabulatedSum
from core.long_term.storms.method import StormModel
from core.stats.bootstrap import few_resamples


@dataclass(frozen=True, eq=False)
class PointValues:
    """Wave-frequency upwell and what goes with it. The last axis of every array is the point."""

    upwell: Metres
    direction: Degrees
    distribution: StormModel | ExceedanceCurve | None
    """It gives the rate at which any level is exceeded. A contour has none."""
    interval: Metres | None


@dataclass(frozen=True, eq=False)
class UpwellMap(Result):
    """All that the sea does at the deck points, from which the air gap at any deck height follows at once."""

    return_periods: Years
    values: PointValues
    outside_share: float


def upwell_map(
    model: UpwellModel, climate: Climate, return_periods: ReturnPeriods, progress: Progress = SILENT
) -> UpwellMap:
    """Find the return values of upwell at every deck point, by the method that the model's settings name."""
    settings, database = model.settings, model.database
    years = np.array([np.nan]) if settings.method == "sea_state" else return_periods.years
    method = prepare_method(model, climate, years, progress.part(0, 0.2))
    blocks = progress.part(0.2, 1).shares(method.exposure.point_blocks())
    values = side_by_side([_map_block(method, years, block, part) for block, part in blocks])

    notices = [*method.notices, *spacing_warnings(database.heading), *resolution_warnings(database)]
    notices += _failures(model, values.upwell)
    if settings.method == "contour" and coverage_warnings(database.heading):
        notices.append(warning("The map is the worst of the transfer functions' headings only, not of all."))
    if values.interval is not None:
        notices += few_resamples(settings)
    if not database.diffraction:
        notices.append(warning("The map lacks diffraction: the hull is taken not to disturb the waves."))
    outside = _share_outside(method, values.upwell)
    notices += outside_warnings(outside, database)
    return UpwellMap(return_periods=years, values=values, outside_share=outside, notices=tuple(notices))


def _map_block(method: Method, years: Floats, points: slice, progress: Progress) -> PointValues:
    model = method.exposure.model
    short_term = method.exposure.short_term(points)
    long_term = method.long_term(short_term, years)
    upwell = method.values(short_term, long_term, years)

    direction = np.empty_like(upwell)
    for row, values in enumerate(upwell):
        directions, shares = shares_by_direction(method.exposure, method.shares(short_term, row, values))
        direction[row] = np.where(np.isnan(values), np.nan, directions[shares.argmax(axis=0)])

    distribution: StormModel | ExceedanceCurve | None = None
    interval = None
    if isinstance(long_term, StormFit):
        distribution = long_term.model
        if model.settings.resamples:
            interval = long_term.interval(years, model.settings, progress)
    elif isinstance(long_term, TabulatedSum):
        distribution = long_term.curve
    elif model.settings.method == "sea_state":
        distribution = ExceedanceCurve.of_one_state(short_term)
    return PointValues(upwell=upwell, direction=direction, distribution=distribution, interval=interval)


def _share_outside(method: Method, upwell: Floats) -> float:
    """At the worst point and the shortest return period, whose sea states are the shortest too."""
    worst = np.nanargmax(upwell[0], keepdims=True)
    shares = method.shares(method.exposure.short_term(worst), 0, upwell[0, worst])[:, 0]
    return float(share_outside(method.exposure.weights)[shares >= min(MATTERS, shares.max())].max())


def _failures(model: UpwellModel, upwell: Floats) -> list[Notice]:
    failed = np.isnan(upwell.sum(axis=0))
    reason = "the return period is shorter than the time between the sea states"
    if model.settings.method == "storms":
        reason = "no Weibull distribution matches the storms' most probable maxima. Try another threshold"
    if failed[model.deck.counts].all():
        raise InputError(f"There is no result at any deck point, since {reason}.")
    if not failed.any():
        return []
    return [
        warning(
            f"The analysis failed at {counted(int(failed.sum()), 'point')}, since {reason}. Left blank, though "
            f"one of them may govern: {listed(model.deck.points.number[failed])}."
        )
    ]
