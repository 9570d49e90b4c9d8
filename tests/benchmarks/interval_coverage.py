"""How often the 90 % intervals of the long-term methods cover a known answer. It takes some minutes."""

import numpy as np

from core.base.errors import InputError
from core.base.general import ReturnPeriods
from core.long_term.peaks.analysis import PeakSettings
from core.long_term.peaks.fits import fit_peaks
from core.long_term.settings import LongTermSettings
from core.long_term.storms.maxima import StormMaxima
from core.long_term.storms.method import StormModel, fit_storm_model, storm_interval
from core.metocean.record.storms import StormSettings
from core.metocean.record.synthetic import synthetic_hindcast
from core.project.analyses.data import RECORD
from core.project.analyses.long_term import LONG_TERM, PEAKS, STORM_RESPONSES
from core.project.project import Project
from core.stats.extreme_value import Gev
from core.stats.pareto import Pareto
from core.stats.weibull import Weibull

YEARS = np.array([10.0, 100, 10000])
RECORDS, RESAMPLES, LENGTH = 300, 200, 25


def report(label, intervals, truth):
    low, high = np.moveaxis(np.array(intervals), 1, 0)
    shares = np.mean((low <= truth) & (truth <= high), axis=0)
    cells = "".join(f"{share:8.0%}" for share in shares[np.isfinite(truth)])
    print(f"{label:<52}{cells:<24}   of {len(intervals)}", flush=True)


def of_peaks(label, model, law, per_year):
    generator, intervals = np.random.default_rng(1), []
    annual = isinstance(law, Gev)
    for seed in range(RECORDS):
        sample = law.exceeded_with(
            generator.random(LENGTH if annual else generator.poisson(LENGTH * per_year))
        )
        try:
            fit = fit_peaks(sample, LENGTH, model, "likelihood", 0 if annual else law.location)
        except InputError:
            continue
        intervals.append(fit.interval(YEARS, PeakSettings(resamples=RESAMPLES, seed=seed)))
    report(label, intervals, law.exceeded_with(1 / (YEARS * per_year)))


def of_storms(label, per_year, settings):
    generator, intervals = np.random.default_rng(1), []
    truth = StormModel(Weibull(5.5, 1.6, 1.2), 1.0, 0.06, per_year)
    for seed in range(RECORDS):
        modes = truth.most_probable.exceeded_with(generator.random((generator.poisson(LENGTH * per_year), 1)))
        maxima = StormMaxima(modes, modes, 0.06 * np.pi / np.sqrt(6) * modes)
        model = fit_storm_model(maxima, len(modes) / LENGTH, settings)
        resampling = LongTermSettings(resamples=RESAMPLES, seed=seed)
        intervals.append(storm_interval(maxima, model, settings, YEARS, resampling)[..., 0])
    report(label, intervals, truth.return_values(YEARS)[:, 0])


def of_weather():
    """Synthetic weather, which none of the models fits exactly. The truth is from all its records together."""
    methods = ("all_sea_states", "hindcast", "storms")
    intervals = {name: [] for name in (*methods, "peaks")}
    levels, by_state, by_storm, peaks = np.linspace(20, 45, 51), 0, 0, []
    settings = (
        LongTermSettings(methods, resamples=RESAMPLES),
        PeakSettings(resamples=RESAMPLES),
        ReturnPeriods(YEARS),
    )
    for seed in range(RECORDS):
        record = synthetic_hindcast(years=LENGTH, seed=seed)
        project = Project().with_settings(*settings).with_result(RECORD, record).run([LONG_TERM, PEAKS])
        for method in methods:
            intervals[method].append(project.result(LONG_TERM)[method].interval)
        intervals["peaks"].append(project.result(PEAKS).interval)
        found = project.result(STORM_RESPONSES)
        log_cdf = found.steps.log_cdf(levels)
        by_state = by_state - np.expm1(log_cdf).sum(axis=0)
        by_storm = by_storm - np.expm1(np.add.reduceat(log_cdf, found.storms.starts)).sum(axis=0)
        peaks += list(project.result(PEAKS).sample)
    reached = np.where(YEARS <= 100, 1, np.nan)
    for method, counts in zip(methods, (by_state, by_state, by_storm), strict=True):
        truth = np.interp(np.log(YEARS), -np.log(counts / RECORDS / LENGTH), levels) * reached
        report(f"Synthetic weather: {method}", intervals[method], truth)
    truth = np.quantile(peaks, 1 - RECORDS * LENGTH / YEARS / len(peaks)) * reached
    report("Synthetic weather: Pareto", intervals["peaks"], truth)


if __name__ == "__main__":
    print(f"{f'Records of {LENGTH} years; return period':<52}" + "".join(f"{years:8g}" for years in YEARS))
    of_peaks("Pareto, 10 storms a year", "pareto", Pareto(6, 1.8, -0.15), 10)
    of_peaks("Pareto, 1.5 storms a year", "pareto", Pareto(9, 1.3, -0.1), 1.5)
    of_peaks("Exponential, 10 storms a year", "exponential", Pareto(6, 1.5, 0), 10)
    of_peaks("Weibull, 10 storms a year", "weibull", Weibull(6, 1.6, 1.15), 10)
    of_peaks("Gumbel", "gumbel", Gev(9, 1, 0), 1)
    of_peaks("GEV", "gev", Gev(9, 1, -0.1), 1)
    of_storms("Storm method, moments, 10 storms a year", 10, StormSettings())
    of_storms("Storm method, moments, 2 storms a year", 2, StormSettings())
    of_storms(
        "Storm method, least squares on the upper half", 10, StormSettings(fit="least_squares", fit_from=0.5)
    )
    of_weather()
