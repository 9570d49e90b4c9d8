"""Return values of upwell at every deck point."""

import numpy as np

from core.air_gap.by_storms import StormFit
from core.air_gap.methods import Climate, Method, prepare_method, shares_by_direction
from core.air_gap.result import AirGapMap
from core.air_gap.upwell import UpwellModel
from core.base.arrays import Floats
from core.base.errors import InputError
from core.base.general import ReturnPeriods
from core.base.progress import SILENT, Progress
from core.base.results import Notice, warning
from core.base.wording import counted, listed
from core.hydro.headings import coverage_warnings, spacing_warnings
from core.hydro.platform import Platform
from core.hydro.seas import outside_warnings, resolution_warnings, share_outside
from core.long_term.sea_state_sum import MATTERS
from core.stats.bootstrap import few_resamples


def air_gap_map(
    model: UpwellModel, climate: Climate, return_periods: ReturnPeriods, progress: Progress = SILENT
) -> AirGapMap:
    """Find the return values of upwell at every deck point, by the method that the model's settings name."""
    settings, database = model.settings, model.database
    years = np.array([np.nan]) if settings.method == "sea_state" else return_periods.years
    method = prepare_method(model, climate, years, progress.part(0, 0.2))
    blocks = progress.part(0.2, 1).shares(method.exposure.point_blocks())
    parts = [_map_block(method, years, block, part) for block, part in blocks]
    upwell, direction, hit, interval = (
        None if pieces[0] is None else np.concatenate(pieces, axis=-1) for pieces in zip(*parts, strict=True)
    )
    assert upwell is not None
    assert direction is not None

    notices = [*method.notices, *spacing_warnings(database.heading), *resolution_warnings(database)]
    notices += _failures(model, upwell)
    if settings.method == "contour" and coverage_warnings(database.heading):
        notices.append(warning("The map is the worst of the transfer functions' headings only, not of all."))
    if interval is not None:
        notices += few_resamples(settings)
    if model.platform == Platform():
        notices.append(
            warning("The platform's heading and still-water air gap are only the defaults. Enter its own.")
        )
    if not database.diffraction:
        notices.append(warning("The map lacks diffraction: the hull is taken not to disturb the waves."))
    outside = _share_outside(method, upwell)
    notices += outside_warnings(outside, database)
    return AirGapMap(
        deck=model.deck,
        platform=model.platform,
        settings=settings,
        return_periods=years,
        upwell=model.with_inclination(upwell),
        direction=direction,
        hit_probability=hit,
        upwell_interval=None if interval is None else model.with_inclination(interval),
        outside_share=outside,
        diffraction=database.diffraction,
        notices=tuple(notices),
    )


def _map_block(method: Method, years: Floats, points: slice, progress: Progress) -> tuple[Floats | None, ...]:
    """Wave-frequency upwell, governing direction, probability of a hit and interval, for some points."""
    model = method.exposure.model
    short_term = method.exposure.short_term(points)
    long_term = method.long_term(short_term)
    upwell = method.values(short_term, long_term, years)

    direction = np.empty_like(upwell)
    for row, values in enumerate(upwell):
        directions, shares = shares_by_direction(method.exposure, method.shares(short_term, row, values))
        direction[row] = np.where(np.isnan(values), np.nan, directions[shares.argmax(axis=0)])

    deck, hit = model.without_inclination(model.deck_height[points], points), None
    if long_term is not None:
        hit = -np.expm1(-long_term.yearly_exceedances(deck))
    elif model.settings.method == "sea_state":
        hit = -np.expm1(short_term.log_cdf(deck)[0])
    interval = None
    if isinstance(long_term, StormFit) and model.settings.resamples:
        interval = long_term.interval(years, model.settings, progress)
    return upwell, direction, hit, interval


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
