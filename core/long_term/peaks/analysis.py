"""Return values of Hs from storm peaks or annual maxima."""

from dataclasses import dataclass

import numpy as np

from core.base.arrays import Floats, Times, Years
from core.base.errors import InputError
from core.base.findings import by_return_period, interval_words
from core.base.general import ReturnPeriods
from core.base.progress import SILENT, Progress
from core.base.results import Column, Finding, Notice, Quantity, Result, Table, note, warning
from core.base.settings import Settings, setting
from core.base.wording import counted
from core.long_term.peaks.annual_maxima import AnnualMaxima, annual_maxima, heights
from core.long_term.peaks.fits import ANNUAL, MODELS, OVER_THRESHOLD, PeakFit, fit_peaks
from core.long_term.responses.response import Measure
from core.long_term.return_periods import reachable
from core.long_term.storms.method import check_storm_count
from core.metocean.record.hindcast import Hindcast
from core.metocean.record.storms import Storms, StormSettings
from core.stats.bootstrap import confidence_setting, few_resamples, resamples_setting, seed_setting

_FEWEST_YEARS = {"gumbel": 5, "gev": 10}
_FEW_YEARS = {"gumbel": 15, "gev": 30}
_HEAVY_TAIL, _SHORT_TAIL = 0.1, -0.3
_NOTICEABLE = 1e-3  # m


@dataclass(frozen=True)
class PeakSettings(Settings):
    section = "peaks"
    caption = "Peaks"

    model: str = setting(
        "pareto",
        "Distribution",
        choices={key: f"{name}, storm peaks" for key, name in OVER_THRESHOLD.items()}
        | {key: f"{name}, annual maxima" for key, name in ANNUAL.items()},
        help="Storm peaks are fitted over the storm threshold. A positive Pareto or GEV shape means a heavy tail",
    )
    fit: str = setting(
        "likelihood",
        "Fitted by",
        choices={"likelihood": "Likelihood", "moments": "Moments"},
        when={"model": ["pareto", "weibull", *ANNUAL]},
        help="For the GEV distribution the moments are L-moments",
    )
    maxima_from: str | None = setting(
        None,
        "Annual maxima from",
        choices={"record": "The record of sea states", "list": "The imported list"},
        blank="The list, or else the record",
        when={"model": tuple(ANNUAL)},
        help="A list of annual maxima may be of any quantity",
    )
    years: str = setting(
        "calendar",
        "Years",
        choices={"calendar": "Calendar", "winter": "July to June"},
        when={"maxima_from": [None, "record"]},
        help="The record's years. Those from July to June keep a northern winter in one piece",
    )
    least_coverage: float = setting(
        0.8,
        "Least coverage",
        at_least=0,
        at_most=1,
        step=0.05,
        when={"maxima_from": [None, "record"]},
        help="A year with data for a smaller share of its time is left out",
    )
    resamples: int = resamples_setting(1000)
    confidence: float = confidence_setting()
    seed: int = seed_setting()


@dataclass(frozen=True, eq=False)
class Peaks(Result):
    """`interval` is (low or high, return period), and `band` the same at `curve_periods`."""

    measure: Measure
    sample: Floats
    time: Times | None
    fit: PeakFit
    return_periods: Years
    curve_periods: Years
    confidence: float
    interval: Floats | None = None
    band: Floats | None = None

    @property
    def title(self) -> str:
        return f"{MODELS[self.fit.model]} by {self.fit.method}"

    @property
    def events(self) -> str:
        return "Annual maxima" if self.fit.model in ANNUAL else "Storm peaks"

    def answer(self) -> list[Finding]:
        unit, years = self.measure.unit, self.return_periods
        bounds = np.empty((0, 2)) if self.interval is None else self.interval.T
        details = [interval_words(low, high, unit, self.confidence) for low, high in bounds]
        return by_return_period(self.measure.name, unit, years, self.fit.return_values(years), details)

    def summary(self) -> list[Quantity]:
        fit, unit = self.fit.distribution, self.measure.unit
        lines = [
            Quantity("peaks.model", "Distribution", self.title),
            Quantity("peaks.count", self.events, self.fit.count),
            Quantity("peaks.location", "Location", float(fit.location), unit),
            Quantity("peaks.scale", "Scale", float(fit.scale), unit),
        ]
        if self.fit.has_shape:
            lines.append(Quantity("peaks.shape", "Shape", float(fit.shape), decimals=4))
        if np.isfinite(self.fit.end_point):
            lines.append(Quantity("peaks.end_point", "Upper end point", self.fit.end_point, unit))
        return lines

    def tables(self) -> list[Table]:
        name, unit = self.measure.name, self.measure.unit
        columns = [
            Column("return_period", "Return period", self.return_periods, "years"),
            Column("value", name, self.fit.return_values(self.return_periods), unit),
            *interval_columns(self.interval, self.confidence, unit),
        ]
        sample = AnnualMaxima(self.measure, self.sample, self.time).columns()
        return [Table("peaks", "Return values", columns), Table("peak_sample", self.events, sample)]


def analyse_peaks(
    settings: PeakSettings,
    return_periods: ReturnPeriods,
    storms: Storms | None = None,
    maxima: AnnualMaxima | None = None,
    hindcast: Hindcast | None = None,
    storm_settings: StormSettings | None = None,
    progress: Progress = SILENT,
) -> Peaks:
    """Of the storms' peaks, or a list of annual maxima, or the annual maxima of a record."""
    if storms is not None:
        return _of_storms(storms, settings, return_periods, progress)
    if maxima is None:
        assert hindcast is not None
        maxima = annual_maxima(
            hindcast, storm_settings or StormSettings(), settings.years, settings.least_coverage
        )
    return _of_years(maxima, settings, return_periods, progress)


def _of_storms(
    storms: Storms, settings: PeakSettings, return_periods: ReturnPeriods, progress: Progress
) -> Peaks:
    notices, peaks = check_storm_count(len(storms)), storms.peaks
    fit = fit_peaks(storms.hs[peaks], storms.years, settings.model, settings.fit, storms.location)
    if abs(storms.location - storms.settings.threshold) > _NOTICEABLE:
        notices.append(
            note(
                f"Hs is rounded, so the fit begins at {storms.location:.4g} m: half a step below the lowest "
                "value that the threshold lets in."
            )
        )
    sample = AnnualMaxima(heights(storms.settings), storms.hs[peaks], storms.time[peaks])
    return _result(sample, fit, notices, settings, return_periods.years, progress)


def _of_years(
    maxima: AnnualMaxima, settings: PeakSettings, return_periods: ReturnPeriods, progress: Progress
) -> Peaks:
    """The T-year value is the one that a year's maximum exceeds with probability 1/T."""
    count, name, notices = len(maxima.values), MODELS[settings.model], list(maxima.notices)
    if count < _FEWEST_YEARS[settings.model]:
        raise InputError(
            f"Too few years to fit: a {name} distribution needs {_FEWEST_YEARS[settings.model]} annual maxima, "
            f"and the data give {count}. Use a longer record, or peaks over a threshold."
        )
    if count < _FEW_YEARS[settings.model]:
        notices.append(warning(f"The {name} fit rests on only {counted(count, 'year')}."))
    fit = fit_peaks(maxima.values, float(count), settings.model, settings.fit)
    return _result(maxima, fit, notices, settings, return_periods.years, progress)


def interval_columns(interval: Floats | None, confidence: float, unit: str) -> list[Column]:
    if interval is None:
        return []
    percent = f"{100 * confidence:g} %"
    return [
        Column("low", f"{percent}, from", interval[0], unit),
        Column("high", f"{percent}, to", interval[1], unit),
    ]


def _result(
    sample: AnnualMaxima,
    fit: PeakFit,
    notices: list[Notice],
    settings: PeakSettings,
    years: Years,
    progress: Progress,
) -> Peaks:
    years, unreached = reachable(years, fit.per_year, "maxima" if fit.model in ANNUAL else "storms")
    notices = [*notices, *unreached, *_tail_warnings(fit, sample.values), *few_resamples(settings)]
    shortest, longest = (1 + 1 / fit.count) / fit.per_year, max(years[-1], 2 * fit.years)
    curve = 1 / fit.per_year + np.geomspace(shortest - 1 / fit.per_year, longest, 60)
    interval = band = None
    if settings.resamples:
        interval, band = np.split(fit.interval(np.r_[years, curve], settings, progress), [len(years)], axis=1)
    return Peaks(
        measure=sample.measure,
        sample=sample.values,
        time=sample.time,
        fit=fit,
        return_periods=years,
        curve_periods=curve,
        confidence=settings.confidence,
        interval=interval,
        band=band,
        notices=tuple(notices),
    )


def _tail_warnings(fit: PeakFit, values: Floats) -> list[Notice]:
    if fit.end_point < values.max():
        return [
            warning(
                f"The fitted distribution ends at {fit.end_point:.4g}, below the largest observed value of "
                f"{values.max():.4g}. Do not use it: fit by likelihood, or choose another distribution."
            )
        ]
    if fit.distribution.shape < _SHORT_TAIL:
        return [
            warning(
                f"The fitted distribution ends at {fit.end_point:.4g}, not far above the largest observed value of "
                f"{values.max():.4g}. Values for long return periods may be too low: compare with other fits."
            )
        ]
    if fit.model in ("pareto", "gev") and fit.distribution.shape > _HEAVY_TAIL:
        return [
            warning(
                f"The fitted tail is heavy, with a shape of {fit.distribution.shape:.2f}. Values far beyond the "
                f"data's {fit.years:.0f} years grow quickly, and are very uncertain."
            )
        ]
    return []
