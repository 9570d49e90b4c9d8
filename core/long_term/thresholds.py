"""How a fit over a threshold changes with the threshold. A sound one lies where little changes."""

from dataclasses import dataclass, replace

import numpy as np
import scipy

from core.base.arrays import Floats, Integers, Metres, Years
from core.base.errors import InputError
from core.base.findings import span
from core.base.general import ReturnPeriods
from core.base.progress import SILENT, Progress
from core.base.results import Column, Finding, Result, Table, note, warning
from core.base.settings import Settings, setting
from core.base.wording import years_text
from core.long_term.peaks.analysis import PeakSettings, interval_columns
from core.long_term.peaks.annual_maxima import heights
from core.long_term.peaks.fits import MODELS, OVER_THRESHOLD, fit_peaks
from core.long_term.responses.response import Measure, Response
from core.long_term.return_periods import reachable
from core.long_term.storms.analysis import analyse_storms, parameters
from core.long_term.storms.engine import threshold_warnings
from core.long_term.storms.method import FEWEST_STORMS, check_storm_count, storm_interval
from core.long_term.storms.responses import storm_responses
from core.metocean.record.hindcast import Hindcast
from core.metocean.record.storms import Storms, StormSettings, left_out_notices, storm_heights, storms_at
from core.stats.bootstrap import confidence_setting, few_resamples, resamples_setting, seed_setting

PARAMETERS = {
    "shape": "Shape",
    "scale": "Scale",
    "modified_scale": "Scale − shape × threshold",
    "location": "Location",
    "ratio_location": "Ratio location",
    "ratio_scale": "Ratio scale",
}
WITH_UNIT = ("scale", "modified_scale", "location")

_LOWEST_QUANTILE = 0.95
_MOST_THRESHOLDS = 16


@dataclass(frozen=True)
class ThresholdSettings(Settings):
    section = "threshold_study"
    caption = "Threshold study"

    of: str = setting(
        "peaks",
        "Study",
        choices={"peaks": "The peaks of Hs", "response": "The response, by the storm method"},
        help="What is fitted at each threshold",
    )
    thresholds: tuple[float, ...] = setting(
        (),
        "Thresholds",
        unit="m",
        above=0,
        blank="automatic",
        most=200,
        help="Left empty, they run from the highest 5 % of the sea states up to where few storms remain",
    )
    resamples: int = resamples_setting(100)
    confidence: float = confidence_setting()
    seed: int = seed_setting()


@dataclass(frozen=True, eq=False)
class ThresholdStudy(Result):
    """Arrays run over the thresholds first, and are NaN where one gave no fit.

    `mean_excess` is of peak Hs, as (threshold, low or mean or high). `values` is (threshold, return period),
    and `interval` (low or high, threshold, return period).
    """

    title: str
    measure: Measure
    thresholds: Metres
    counts: Integers
    mean_excess: Metres
    parameters: dict[str, Floats]
    return_periods: Years
    values: Floats
    interval: Floats | None
    confidence: float

    def parameter_unit(self, name: str) -> str:
        return self.measure.unit if name in WITH_UNIT else ""

    def answer(self) -> list[Finding]:
        """How far the choice of threshold moves each return value."""
        return [
            Finding(
                f"{self.measure.name} in {years_text(years)}",
                span(values[known].min(), values[known].max(), self.measure.unit),
                f"for thresholds of {self.thresholds[known].min():g} to {self.thresholds[known].max():g} m",
            )
            for years, values in zip(self.return_periods, self.values.T, strict=True)
            if (known := np.isfinite(values)).any()
        ]

    def tables(self) -> list[Table]:
        fits = [
            Column("threshold", "Threshold", self.thresholds, "m"),
            Column("storms", "Storms", self.counts),
            Column("mean_excess", "Mean excess", self.mean_excess[:, 1], "m", 3),
            *(
                Column(n, PARAMETERS[n], values, self.parameter_unit(n))
                for n, values in self.parameters.items()
            ),
        ]
        row, place = np.nonzero(np.isfinite(self.values.T))
        bounds = None if self.interval is None else self.interval[:, place, row]
        values = [
            Column("return_period", "Return period", self.return_periods[row], "years"),
            Column("threshold", "Threshold", self.thresholds[place], "m"),
            Column("value", self.measure.name, self.values[place, row], self.measure.unit),
            *interval_columns(bounds, self.confidence, self.measure.unit),
        ]
        return [Table("threshold_fits", "Fits", fits), Table("threshold_values", "Return values", values)]


_Fit = tuple[dict[str, float], Years, Floats, Floats | None, bool]
"""Parameters, the return periods that are reached, their values and intervals, and whether the fit lies low."""


def study_thresholds(
    hindcast: Hindcast,
    storm_settings: StormSettings,
    settings: ThresholdSettings,
    return_periods: ReturnPeriods,
    peaks: PeakSettings | None = None,
    response: Response | None = None,
    progress: Progress = SILENT,
) -> ThresholdStudy:
    """Of the response if one is given, and otherwise of the peaks of Hs."""
    thresholds = (
        np.unique(settings.thresholds) if settings.thresholds else _automatic(hindcast, storm_settings)
    )
    years, peaks = return_periods.years, peaks or PeakSettings()
    peaks = peaks if peaks.model in OVER_THRESHOLD else replace(peaks, model="pareto")
    counts, excess = np.zeros(len(thresholds), dtype=int), np.full((len(thresholds), 3), np.nan)
    values, interval = (
        np.full((len(thresholds), len(years)), np.nan),
        np.full((2, len(thresholds), len(years)), np.nan),
    )
    fitted: dict[str, Floats] = {}
    failures, low = [], np.zeros(len(thresholds), dtype=bool)
    for row, part in progress.shares(range(len(thresholds))):
        try:
            storms = storms_at(hindcast, storm_settings, thresholds[row])
            counts[row], excess[row] = len(storms), _mean_excess(storms, settings.confidence)
            check_storm_count(len(storms))
            if response is None:
                found, reached, levels, bounds, low[row] = _of_peaks(storms, peaks, years, settings, part)
            else:
                found, reached, levels, bounds, low[row] = _of_response(
                    response, hindcast, storms, return_periods, settings, part
                )
        except InputError as error:
            failures.append(f"No result at {thresholds[row]:g} m. {error}")
            continue
        values[row, np.isin(years, reached)] = levels
        interval[:, row, np.isin(years, reached)] = np.nan if bounds is None else bounds
        for name, value in found.items():
            fitted.setdefault(name, np.full(len(thresholds), np.nan))[row] = value
    if not fitted:
        raise InputError(failures[0])
    notices = left_out_notices(hindcast, storm_settings, thresholds)
    notices += [*(map(warning if settings.thresholds else note, failures)), *few_resamples(settings)]
    notices += threshold_warnings(thresholds[low])
    title, measure = (
        ("Storm method", response.measure) if response else (MODELS[peaks.model], heights(storm_settings))
    )
    return ThresholdStudy(
        title=title,
        measure=measure,
        thresholds=thresholds,
        counts=counts,
        mean_excess=excess,
        parameters=fitted,
        return_periods=years,
        values=values,
        interval=interval if settings.resamples else None,
        confidence=settings.confidence,
        notices=tuple(notices),
    )


def _automatic(hindcast: Hindcast, settings: StormSettings) -> Metres:
    low = max(float(np.nanquantile(storm_heights(hindcast, settings), _LOWEST_QUANTILE)), 0.1)
    storms = storms_at(hindcast, settings, low)
    high = float(np.sort(storms.hs[storms.peaks])[-min(2 * FEWEST_STORMS, len(storms))])
    step = next((step for step in (0.1, 0.2, 0.5) if (high - low) / step <= _MOST_THRESHOLDS), 1.0)
    return (step * np.arange(max(np.floor(low / step), 1), max(np.floor(high / step), 1) + 1)).round(6)


def _mean_excess(storms: Storms, confidence: float) -> Floats:
    excess = storms.hs[storms.peaks] - storms.location
    if len(excess) < 2:
        return np.array([np.nan, excess.mean(), np.nan])
    error = (
        scipy.special.stdtrit(len(excess) - 1, (1 + confidence) / 2)
        * excess.std(ddof=1)
        / np.sqrt(len(excess))
    )
    return excess.mean() + error * np.array([-1, 0, 1])


def _of_peaks(
    storms: Storms, peaks: PeakSettings, years: Years, settings: ThresholdSettings, progress: Progress
) -> _Fit:
    fit = fit_peaks(storms.hs[storms.peaks], storms.years, peaks.model, peaks.fit, storms.location)
    law, (years, _) = fit.distribution, reachable(years, fit.per_year, "storms")
    found = (
        {"shape": float(law.shape), "scale": float(law.scale)}
        if fit.has_shape
        else {"scale": float(law.scale)}
    )
    if peaks.model == "pareto":
        found["modified_scale"] = float(law.scale - law.shape * law.location)
    return (
        found,
        years,
        fit.return_values(years),
        fit.interval(years, settings, progress) if settings.resamples else None,
        False,
    )


def _of_response(
    response: Response,
    hindcast: Hindcast,
    storms: Storms,
    periods: ReturnPeriods,
    settings: ThresholdSettings,
    progress: Progress,
) -> _Fit:
    responses = storm_responses(response, hindcast, storms, progress.part(0, 0.3))
    fit, interval = analyse_storms(periods, responses=responses), None
    if settings.resamples:
        maxima, rest = responses.sample.maxima, progress.part(0.3, 1)
        interval = storm_interval(maxima, fit.model, storms.settings, fit.return_periods, settings, rest)[
            ..., 0
        ]
    found = parameters(fit.model)
    return (
        {name: found[name] for name in PARAMETERS if name in found},
        fit.return_periods,
        fit.values,
        interval,
        fit.lies_low,
    )
