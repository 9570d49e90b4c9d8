"""Return values of upwell at every deck point: the slow part of the map, which knows no deck height.

The engines of `core.long_term` solve and check. This module gives them the deck's points, a block at a time.
"""

from dataclasses import dataclass, replace

import numpy as np

from core.air_gap.methods.contour import contour_directions, contour_search, design_sea_state
from core.air_gap.methods.crest_checks import caveat, crest_warnings, implied_asymmetry
from core.air_gap.methods.directions import direction_warnings, summed_by_direction
from core.air_gap.methods.sea_states import Climate, Method, prepare_method
from core.air_gap.upwell import UpwellModel
from core.base.arrays import Degrees, Floats, Integers, Metres, Years, side_by_side
from core.base.errors import InputError
from core.base.general import ReturnPeriods
from core.base.progress import SILENT, Progress
from core.base.results import Notice, Result, note, warning
from core.base.wording import counted, listed
from core.hydro.database import PITCH, ROLL
from core.hydro.headings import coverage_warnings, spacing_warnings
from core.hydro.seas import outside_warnings, resolution_warnings, share_outside
from core.long_term.directions import CLASS_HEADINGS
from core.long_term.exceedance import EVERY_RATE, ExceedanceCurve, Span
from core.long_term.return_periods import reachable
from core.long_term.sea_state_sum import MATTERS
from core.long_term.short_term import steady_part
from core.long_term.storms.engine import by_storms, storm_warnings
from core.long_term.storms.maxima import maxima_as_set
from core.long_term.storms.method import StormModel
from core.stats.bootstrap import few_resamples

_LARGEST_TILT = 10.0  # deg


@dataclass(frozen=True, eq=False)
class PointValues:
    """The upwell of waves and wind heel as (return period, point), and what goes with it."""

    upwell: Metres
    direction: Degrees
    distribution: StormModel | ExceedanceCurve | None = None
    """It gives the rate at which any level is exceeded. A contour has none."""
    interval: Metres | None = None
    own_storms: Metres | None = None
    """The upwell that the record's own storms give, with no fit."""
    heel: Metres | None = None
    """The upwell that wind heel gives each point in its worst sea state, if the method has a heel."""
    implied_asymmetry: Floats | None = None
    """For Stokes-Hermite crests, the factor with which linear crests give the same upwell."""


@dataclass(frozen=True, eq=False)
class UpwellMap(Result):
    """All that the sea does at the deck points, from which the air gap at any deck height follows at once."""

    return_periods: Years
    values: PointValues
    outside_share: float


def upwell_map(
    model: UpwellModel,
    climate: Climate,
    return_periods: ReturnPeriods,
    progress: Progress = SILENT,
    values_only: bool = False,
) -> UpwellMap:
    """Find the return values of upwell at every deck point, by the method that the model's settings name.

    With `values_only` the sums are quicker, but their distribution holds only between the return periods.
    """
    if values_only or not model.is_hermite:
        return _solved(model, climate, return_periods, progress, values_only)

    def linear_upwell(linear: UpwellModel, part: Progress) -> Floats:
        return _solved(linear, climate, return_periods, part, values_only=True).values.upwell

    found = _solved(model, climate, return_periods, progress.part(0, 0.75), values_only=False)
    factors = implied_asymmetry(model, found.values.upwell, linear_upwell, progress.part(0.75, 1))
    return replace(
        found,
        values=replace(found.values, implied_asymmetry=factors),
        notices=(caveat(model, factors), *found.notices),
    )


def _solved(
    model: UpwellModel, climate: Climate, return_periods: ReturnPeriods, progress: Progress, values_only: bool
) -> UpwellMap:
    settings, database = model.settings, model.database
    years = np.array([np.nan]) if settings.method == "sea_state" else return_periods.years
    if climate.contours is not None and settings.method == "contour":
        years, (values, notices) = climate.contours.return_periods, _by_contour(model, climate, progress)
        point = _worst_point(model, values)
        method = design_sea_state(model, climate.contours, 0, point)
    else:
        span = Span.between(years) if values_only else EVERY_RATE.covering(years)
        method = prepare_method(model, climate, years, span, progress.part(0, 0.2))
        if method.storms is not None:
            years, unreached = reachable(years, method.storms.per_year, "storms")
            values, notices = _by_storms(method, years, progress.part(0.2, 1))
            notices += unreached
        elif settings.method == "sea_state":
            values, notices = _in_one_state(method), []
        else:
            values, notices = _by_sum(method, climate, years, span, progress.part(0.2, 1))
        point = _worst_point(model, values)

    outside, outside_notices = outside_the_periods(method, point, values.upwell[0, point])
    notices += [*method.notices, *_failures(model, values), *outside_notices]
    notices += _tilt_warnings(method, point, values.upwell[0, point])
    notices += [*spacing_warnings(database.heading), *resolution_warnings(database)]
    if settings.method not in ("storms", "hindcast"):
        notices += model.heel_warnings()
    if model.is_hermite:
        notices += crest_warnings(method, values.upwell[-1 if settings.method != "contour" else 0])
    if not database.diffraction:
        notices.append(warning("The map lacks diffraction: the hull is taken not to disturb the waves."))
    return UpwellMap(return_periods=years, values=values, outside_share=outside, notices=tuple(notices))


def _by_storms(method: Method, years: Years, progress: Progress) -> tuple[PointValues, list[Notice]]:
    exposure, storms, model = method.exposure, method.storms, method.exposure.model
    assert storms is not None
    fits, shares, heels = [], [], []
    for block, part in progress.shares(exposure.point_blocks()):
        steps = method.sum_at(block)
        maxima = maxima_as_set(steps.short_term, storms)
        fits.append(by_storms(steps.short_term, maxima, storms, years, model.settings, part))
        heels.append(steady_part(steps.short_term))
        rough = steps.roughly()
        shares.append(
            [summed_by_direction(exposure, [(..., rough.contributions(x))]) for x in fits[-1].values]
        )
    found = side_by_side(fits)
    values = PointValues(
        upwell=found.values,
        direction=_governing_direction(model, np.concatenate(shares, axis=-1)),
        distribution=found.model,
        interval=found.interval,
        own_storms=found.own_values,
        heel=side_by_side(heels),
    )
    notices = storm_warnings(found, years, model.subjects(values.heel))
    return values, [*notices, *few_resamples(model.settings)]


def _by_sum(
    method: Method, climate: Climate, years: Years, span: Span, progress: Progress
) -> tuple[PointValues, list[Notice]]:
    exposure, model = method.exposure, method.exposure.model
    parts, shares = [], []
    for block, part in progress.shares(exposure.point_blocks()):
        summed = method.sum_at(block).tabulated(span, part.part(0, 0.7))
        solved = map(summed.solved, part.part(0.7, 1).each(list(years)))
        found = [(x, summed_by_direction(exposure, batches)) for x, batches in solved]
        upwell = np.array([x for x, _ in found])
        shares.append(np.array([by_direction for _, by_direction in found]))
        direction, heel = _governing_direction(model, shares[-1]), steady_part(summed.whole.short_term)
        parts.append(PointValues(upwell, direction, summed.curve, heel=heel))
    values, record = side_by_side(parts), climate.hindcast
    if model.settings.method != "all_sea_states" or model.settings.directions != "equal" or record is None:
        return values, []
    assert isinstance(values.distribution, ExceedanceCurve)
    first = np.concatenate([block[0] for block in shares], axis=-1)
    return values, direction_warnings(model, record, years[0], values.distribution, first)


def _by_contour(model: UpwellModel, climate: Climate, progress: Progress) -> tuple[PointValues, list[Notice]]:
    assert climate.contours is not None
    search = contour_search(model, climate.contours)
    found, notices = search.solved(model.settings.fractile, model.subjects(), progress)
    notices.append(note("The contour's total sea acts alone, from each heading of the transfer functions."))
    if coverage_warnings(model.database.heading):
        notices.append(warning("The map is the worst of the transfer functions' headings only, not of all."))
    upwell = np.array([seas.values for seas in found])
    direction = contour_directions(model)[np.array([seas.direction for seas in found])]
    return PointValues(upwell, np.where(np.isnan(upwell), np.nan, direction)), notices


def _in_one_state(method: Method) -> PointValues:
    exposure = method.exposure
    maximum = exposure.short_term(slice(None))
    upwell = maximum.quantile(np.log(exposure.model.settings.fractile))
    direction = np.where(np.isnan(upwell), np.nan, exposure.weather.leading.direction)
    return PointValues(upwell, direction, ExceedanceCurve.of_one_state(maximum))


def _governing_direction(model: UpwellModel, shares: Floats) -> Degrees:
    """`shares` is (return period, class of heading, point)."""
    direction = model.platform.wave_direction(CLASS_HEADINGS)[shares.argmax(axis=1)]
    return np.where(shares.sum(axis=1) > 0, direction, np.nan)


def _worst_point(model: UpwellModel, values: PointValues) -> Integers:
    """At the shortest return period, whose sea states are the shortest too."""
    if np.isnan(values.upwell.sum(axis=0))[model.deck.counts].all():
        raise InputError(f"There is no result at any deck point, since {_why_failed(model)}.")
    return np.nanargmax(values.upwell[0], keepdims=True)


def outside_the_periods(method: Method, point: Integers, upwell: Floats) -> tuple[float, list[Notice]]:
    """Give the largest share of wave variance outside the periods in the sea states that matter, and judge it."""
    shares, outside = method.shares(point, upwell), share_outside(method.exposure.weights)
    largest = float(outside[shares >= min(MATTERS, shares.max())].max())
    return largest, outside_warnings(largest, method.exposure.model.database, usual=float(shares @ outside))


def _tilt_warnings(method: Method, point: Integers, upwell: Floats) -> list[Notice]:
    """Warn if the platform tilts too far for linear theory in the sea state that matters most at a point."""
    exposure = method.exposure
    turning = exposure.model.database.motions[..., [ROLL, PITCH]]
    maxima = exposure.of(dict.fromkeys(exposure.weights, turning), 0.0)
    worst = method.shares(point, upwell).argmax(axis=0, keepdims=True)
    angles = np.degrees(maxima[worst].quantile(-1.0)[0])
    if not angles.max() > _LARGEST_TILT:
        return []
    return [
        warning(
            f"The platform {'rolls' if angles.argmax() == 0 else 'pitches'} by {angles.max():.0f}° in the sea that "
            "governs, which is beyond linear theory. Check its natural periods and damping."
        )
    ]


def _why_failed(model: UpwellModel) -> str:
    if model.settings.method == "storms":
        return "no Weibull distribution matches the storms' most probable maxima. Try another threshold"
    return "the transfer functions have no value there"


def _failures(model: UpwellModel, values: PointValues) -> list[Notice]:
    failed = np.isnan(values.upwell.sum(axis=0))
    if not failed.any():
        return []
    return [
        warning(
            f"The analysis failed at {counted(int(failed.sum()), 'point')}, since {_why_failed(model)}. Left "
            f"blank, though one of them may govern: {listed(model.deck.points.number[failed])}."
        )
    ]
