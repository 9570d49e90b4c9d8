"""Several fits of Hs side by side, with a measure of how each follows the tail."""

from dataclasses import dataclass, replace

import numpy as np

from core.base.arrays import Years
from core.base.errors import InputError
from core.base.findings import amount, span
from core.base.general import ReturnPeriods
from core.base.progress import SILENT, Progress
from core.base.results import Column, Finding, Result, Table, warning
from core.base.settings import Settings, setting
from core.base.wording import years_text
from core.metocean.joint_model.fit_data import SeaSample
from core.metocean.joint_model.hs_model import FITS, fit_hs, is_sound, tail_errors
from core.metocean.joint_model.model import states_per_year
from core.metocean.joint_model.settings import HS_FITS, MetoceanSettings
from core.stats.exponentiated_weibull import ExponentiatedWeibull
from core.stats.lonowe import LoNoWe
from core.stats.weibull import Weibull


@dataclass(frozen=True)
class FitComparisonSettings(Settings):
    section = "hs_comparison"
    caption = "Comparison"

    fits: tuple[str, ...] = setting(tuple(FITS), "Fits", choices=FITS, help="The fits of Hs to compare")


@dataclass(frozen=True, eq=False)
class ComparedFit:
    name: str
    distribution: Weibull | ExponentiatedWeibull | LoNoWe
    tail_bias: float
    tail_error: float
    for_record: float
    """The Hs that is exceeded once in as much data as there are."""


@dataclass(frozen=True, eq=False)
class FitComparison(Result):
    fits: tuple[ComparedFit, ...]
    return_periods: Years
    states_per_year: float
    largest_hs: float

    def answer(self) -> list[Finding]:
        best = min(self.fits, key=lambda fit: np.nan_to_num(fit.tail_error, nan=np.inf))
        findings = [Finding("Least error in the tail", f"{best.tail_error:.2f} m", FITS[best.name])]
        for years in self.return_periods:
            survival = min(1 / (years * self.states_per_year), 1)
            values = [float(fit.distribution.exceeded_with(survival)) for fit in self.fits]
            own = f"{amount(values[self.fits.index(best)], 'm')} by that fit"
            findings.append(
                Finding(f"Hs in {years_text(years)}, by all fits", span(min(values), max(values), "m"), own)
            )
        return findings

    def tables(self) -> list[Table]:
        fits = self.fits
        columns = [
            Column("fit", "Fit", [FITS[fit.name] for fit in fits]),
            Column("tail_error", "Tail error", [fit.tail_error for fit in fits], "m", 2),
            Column("tail_bias", "Tail bias", [fit.tail_bias for fit in fits], "m", 2),
        ]
        for years in self.return_periods:
            survival = min(1 / (years * self.states_per_year), 1)
            values = [float(fit.distribution.exceeded_with(survival)) for fit in fits]
            columns.append(Column(f"hs_{years:.10g}", years_text(years), values, "m", 2))
        misses = [fit.for_record - self.largest_hs for fit in fits]
        columns.append(Column("error_at_largest", "Error at the largest", misses, "m", 2))
        return [Table("hs_fits", "Fits of Hs", columns)]


def compare_fits(
    sample: SeaSample,
    model: MetoceanSettings,
    settings: FitComparisonSettings,
    return_periods: ReturnPeriods,
    progress: Progress = SILENT,
) -> FitComparison:
    """Fit Hs in each of the chosen ways, with the model's fitting range where the fit can use one."""
    fits, notices, tally = [], [], sample.hs_tally
    per_year = states_per_year(sample.state_hours(model), sample.calm_share)
    for name in progress.each([name for name in FITS if name in settings.fits]):
        if is_sound(fit := fit_hs(tally, with_fit(model, name))):
            once = float(fit.exceeded_with(sample.exceeded_once(per_year)))
            fits.append(ComparedFit(name, fit, *tail_errors(fit, tally), once))
        else:
            notices.append(warning(f"{FITS[name]} cannot be fitted to these data, or in this range."))
    if not fits:
        raise InputError("None of the fits can be made. Check the data and the fitting range.")
    largest = float(np.max(sample.hs))
    return FitComparison(tuple(fits), return_periods.years, per_year, largest, notices=tuple(notices))


def with_fit(settings: MetoceanSettings, name: str) -> MetoceanSettings:
    """The settings that make one of `FITS` the model's."""
    if name in HS_FITS:
        return replace(settings, hs_model="weibull3", hs_fit=name)
    return replace(settings, hs_model=name, hs_fit=None)
