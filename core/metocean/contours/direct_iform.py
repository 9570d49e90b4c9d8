"""Direct IFORM (Derbanne and de Hauteclocque 2019): contours from a record, with no joint model.

The record is projected on each direction in the plane of Hs and period. The peaks of a projection have a
return value, and the contour is what the half-planes of all those values leave.
"""

import numpy as np
import scipy

from core.base.arrays import Floats, Integers, Times, Years
from core.base.errors import InputError
from core.base.general import ReturnPeriods
from core.base.progress import SILENT, Progress
from core.base.results import Notice, note, warning
from core.base.wording import years_text
from core.metocean.contours.contours import Contours, ContourSettings, finished_contours
from core.metocean.contours.methods import outline_within
from core.metocean.joint_model.fit_data import SeaSample
from core.metocean.joint_model.model import LEAST_HS
from core.metocean.joint_model.settings import MetoceanSettings
from core.metocean.record.hindcast import hours_between
from core.metocean.record.scatter import PERIODS
from core.stats.pareto import fit_exponential, fit_pareto_by_likelihood
from core.stats.rounding import threshold_location

_DIRECTIONS = 120
_WINDOW_HOURS = 48.0
_TOP_SHARE = 0.1
_FEWEST_PEAKS, _FEW_PEAKS = 8, 30
_SHORTEST_PERIOD = 0.5  # s
_WELL_BEYOND = 4.0  # Record lengths. A record exceeds the value of so long a period one time in five.
_CLEARLY_BELOW = 0.97


def direct_iform_contours(
    sample: SeaSample,
    metocean: MetoceanSettings,
    return_periods: ReturnPeriods,
    settings: ContourSettings,
    progress: Progress = SILENT,
) -> Contours:
    """Find a contour for each return period. `metocean` gives only the duration of a sea state."""
    states, years = _sea_states(sample), return_periods.years
    centre, spread = np.median(states, axis=1), states.std(axis=1)
    angle = 2 * np.pi * np.arange(_DIRECTIONS) / _DIRECTIONS
    normals = np.column_stack([np.cos(angle), np.sin(angle)]).round(12) / spread
    reach = max(int(_WINDOW_HOURS / sample.step_hours), 1)
    places = _places(sample.time[sample.has_period], sample.step_hours, reach)
    # Calms count as time, and sea states without a period do not.
    without = float(np.average(~sample.has_period, weights=sample.counts))
    length, weights = sample.years * (1 - (1 - sample.calm_share) * without), sample.counts[sample.has_period]

    def top_peaks(values: Floats) -> tuple[Floats, float, float]:
        """Give the peaks to fit, where they begin, and the years that they stand for."""
        rows, location = _top_peaks(values, places, reach)
        return values[rows], location, length / float(weights[rows].mean())

    tops = [top_peaks(normal @ states) for normal in progress.each(list(normals))]
    levels = np.array([_return_values(*top, years) for top in tops])
    floors = [[-1, 0, LEAST_HS], [0, -1, _SHORTEST_PERIOD]]
    points = [
        outline_within(
            np.r_[np.c_[normals, -level], floors], _inside(centre, normals, level), spread, settings.points
        )
        for level in levels.T
    ]
    hs, period = np.array(points).swapaxes(0, 1)
    notices = [
        _tail_note(*top_peaks(states[0]), years[-1], hs[-1, 0]),
        *_cautions(sample, min(len(peaks) for peaks, _, _ in tops), years, hs[:, 0]),
    ]
    if metocean.source != "data":
        notices.append(
            warning("Direct IFORM draws its contours from the record, and not from the chosen model.")
        )
    return finished_contours(
        hs,
        period,
        settings,
        period_name=sample.period_name,
        return_periods=years,
        state_hours=sample.state_hours(metocean),
        notices=notices,
    )


def _sea_states(sample: SeaSample) -> Floats:
    """Give Hs and period as (2, sea state), for the sea states that have both."""
    if sample.diagram is not None:
        raise InputError(
            "Direct IFORM needs a record of sea states, and a scatter diagram has no storms. Import a record "
            "and fit the model to it, or choose another contour method."
        )
    states = np.array([sample.hs, sample.period])[:, sample.has_period]
    if not states.size or not np.ptp(states, axis=1).all():
        raise InputError(
            f"Direct IFORM needs Hs and {PERIODS[sample.period_name]} that both vary, which the record does "
            "not have. Choose another period under Metocean fit, or import another record."
        )
    return states


def _places(time: Times, step_hours: float, reach: int) -> Integers:
    """Number the sea states by their steps in time, with each long gap cut to just over `reach` steps."""
    steps = np.clip(np.round(hours_between(time) / step_hours), 1, reach + 1)
    return np.r_[0, np.cumsum(steps)].astype(int)


def _top_peaks(values: Floats, places: Integers, reach: int) -> tuple[Integers, float]:
    """Find the top tenth of the values that are the largest within `reach` steps, and where they begin."""
    series = np.full(places[-1] + 1, -np.inf)
    series[places] = values
    largest = scipy.ndimage.maximum_filter1d(series, 2 * reach + 1, mode="constant", cval=-np.inf)
    rows = np.flatnonzero(values == largest[places])
    rows = rows[np.r_[True, np.diff(places[rows]) > reach]]  # Of equal neighbours, the first counts.
    threshold = float(np.quantile(values[rows], 1 - _TOP_SHARE))
    top = rows[values[rows] >= threshold]
    return top, threshold_location(values[top], threshold)


def _return_values(peaks: Floats, location: float, length: float, years: Years) -> Floats:
    """Fit a generalised Pareto distribution, with a shape from −1 to 0, to the peaks of `length` years."""
    if len(peaks) < _FEWEST_PEAKS:
        raise InputError(
            f"The record is too short for direct IFORM: its {length:.2g} years have {len(peaks)} peaks to "
            f"fit, and it takes {_FEWEST_PEAKS}. Use a longer record, or another contour method."
        )
    probability = length / (len(peaks) * years)
    if probability[0] >= 1:
        raise InputError(
            f"Direct IFORM cannot reach a return period as short as {years_text(years[0])}. Give a longer "
            "one, or choose another contour method."
        )
    law = fit_pareto_by_likelihood(peaks - location)
    if law.shape > 0:
        law = fit_exponential(peaks - location)
    # Peaks that are all alike, as in the highest bin of a binned period, have no tail to fit.
    return np.nan_to_num(location + law.exceeded_with(probability), nan=peaks.max())


def _inside(centre: Floats, normals: Floats, levels: Floats) -> Floats:
    """Check that the median sea state lies within all the half-planes, and give it back."""
    if (normals @ centre >= levels).any() or centre[0] <= LEAST_HS or centre[1] <= _SHORTEST_PERIOD:
        raise InputError(
            "Direct IFORM cannot enclose this record: most of it has one Hs or one period. Check the record, "
            "or choose another contour method."
        )
    return centre


def _tail_note(peaks: Floats, location: float, length: float, years: float, top: float) -> Notice:
    """Say how much the `top` [m] of the contour for `years` owes to the shape fitted to the `peaks` of Hs."""
    unbounded = location + np.mean(peaks - location) * np.log(len(peaks) * years / length)
    return note(
        "Direct IFORM counts storms and not sea states, and its top can be far too low: compare with IFORM. "
        f"It is {top:.1f} m in {years_text(years)}, where the same peaks give {unbounded:.1f} m with an "
        "exponential tail, the heaviest that it allows."
    )


def _cautions(sample: SeaSample, peaks: int, years: Years, tops: Floats) -> list[Notice]:
    notices = []
    if sample.weighted:
        notices.append(
            note("Direct IFORM weights the rate of its peaks by month, but not the fit of their sizes.")
        )
    if peaks < _FEW_PEAKS:
        notices.append(warning(f"Direct IFORM rests on as few as {peaks} peaks in a direction."))
    largest = sample.hs.max()
    for row in np.flatnonzero((years >= _WELL_BEYOND * sample.years) & (tops < _CLEARLY_BELOW * largest))[
        -1:
    ]:
        notices.append(
            warning(
                f"The contour for {years_text(years[row])} tops out at Hs {tops[row]:.1f} m, below the "
                f"{largest:.1f} m seen in the record's {sample.years:.3g} years. It may be too low: compare "
                "with IFORM."
            )
        )
    return notices
