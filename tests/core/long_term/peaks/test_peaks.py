import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from core.base.errors import InputError
from core.base.general import ReturnPeriods
from core.long_term.peaks.analysis import PeakSettings, analyse_peaks
from core.long_term.peaks.annual_maxima import AnnualMaxima, annual_maxima
from core.long_term.peaks.fits import MODELS, OVER_THRESHOLD, fit_peaks
from core.long_term.responses.response import Measure
from core.long_term.thresholds import ThresholdSettings
from core.metocean.record.storms import StormSettings, find_storms
from core.project.analyses.data import STORMS
from core.project.analyses.long_term import LONG_TERM, PEAKS, THRESHOLDS
from core.stats.pareto import Pareto, fit_pareto_by_likelihood
from tests.records import record, said

YEARS = np.array([100.0])


@given(st.integers(0, 1000), st.floats(-0.4, 0.6), st.integers(60, 400), st.floats(0.01, 100))
def test_the_pareto_fit_is_as_likely_as_scipys(seed, shape, count, scale):
    sample = stats.genpareto.rvs(shape, scale=scale, size=count, random_state=seed)
    fit, theirs = fit_pareto_by_likelihood(sample), stats.genpareto.fit(sample / scale, floc=0)
    assert fit.shape == pytest.approx(theirs[0], abs=1e-3)
    assert fit.scale / scale == pytest.approx(theirs[2], rel=1e-3)


@pytest.mark.parametrize("shape", [-0.3, 0, 0.2])
def test_pareto_quantiles_are_scipys(shape):
    assert Pareto(6, 2, shape).exceeded_with(1e-5) == pytest.approx(stats.genpareto.isf(1e-5, shape, 6, 2))


@pytest.mark.parametrize(("model", "law"), [("pareto", stats.genpareto), ("weibull", stats.weibull_min)])
def test_fits_by_moments_have_the_samples_moments(model, law):
    sample = 6 + stats.weibull_min.rvs(1.3, size=80, random_state=1)
    fit = fit_peaks(sample, 20, model, "moments", 6).distribution
    fitted = law(fit.shape, fit.location, fit.scale)
    assert (fitted.mean(), fitted.std()) == pytest.approx((sample.mean(), sample.std(ddof=1)))


def peaks_of(sample, model, threshold):
    hs = np.ones((len(sample), 20))
    hs[:, 0] = sample
    storms = find_storms(record(hs.ravel()), StormSettings(threshold=threshold))
    return analyse_peaks(PeakSettings(model, resamples=0), ReturnPeriods(), storms).fit


@pytest.mark.parametrize("threshold", [5.91, 5.95, 6.0])
@pytest.mark.parametrize(
    ("model", "law"),
    [("pareto", stats.genpareto), ("exponential", stats.expon), ("weibull", stats.weibull_min)],
)
def test_every_fit_of_rounded_peaks_begins_half_a_step_below_them(model, law, threshold):
    sample = (5.95 + stats.weibull_min.rvs(1.1, size=300, random_state=2)).round(1)
    fit = peaks_of(sample, model, threshold).distribution
    assert (fit.location, fit.scale) == pytest.approx(law.fit(sample, floc=5.95)[-2:], rel=1e-3)


@pytest.mark.parametrize("step", [0.1, 0.25, 0.5, 0.3048])
def test_rounding_hardly_moves_a_return_value(step):
    exact = stats.expon.ppf((np.arange(1500) + 0.5) / 1500, 5, 1.3)
    values = [
        peaks_of(sample, "exponential", 6).return_values(YEARS)
        for sample in (exact, (exact / step).round() * step)
    ]
    assert values[1] == pytest.approx(values[0], rel=0.01)
    assert peaks_of(exact, "exponential", 6).distribution.location == 6


def test_the_exponential_interval_is_the_exact_one():
    sample = stats.expon.rvs(size=15, random_state=3)
    fit = fit_peaks(
        sample, 1e-40, "exponential", "likelihood"
    )  # So long a way out that the rate hardly counts.
    exact = 2 * sample.sum() / stats.chi2.ppf([0.95, 0.05], 30) * np.log(100 * fit.per_year)
    assert fit.interval(YEARS, PeakSettings(resamples=20000))[:, 0] == pytest.approx(exact, rel=0.01)


def test_pareto_intervals_cover_the_truth_nine_times_in_ten():
    generator, truth, hits = np.random.default_rng(1), Pareto(6, 1.8, -0.15), 0
    for seed in range(200):
        sample = truth.exceeded_with(generator.random(generator.poisson(80)))
        low, high = fit_peaks(sample, 20, "pareto", "likelihood", 6).interval(
            YEARS, PeakSettings(resamples=100, seed=seed)
        )
        hits += low.item() < truth.exceeded_with(1 / 400) < high.item()
    assert hits / 200 == pytest.approx(0.9, abs=0.05)


@pytest.mark.parametrize("fit", ["likelihood", "moments"])
@pytest.mark.parametrize("model", MODELS)
def test_every_model_runs_on_a_record(project, model, fit):
    settings = PeakSettings(model, fit, resamples=100)
    result = project.with_settings(settings, ReturnPeriods((1, 50))).run([PEAKS]).result(PEAKS)
    table = result.tables()[0]
    assert table["return_period"].tolist() == ([1, 50] if model in OVER_THRESHOLD else [50])
    assert ((table["low"] < table["value"]) & (table["value"] < table["high"])).all()
    assert LONG_TERM not in project.lineage([PEAKS])


def test_missing_and_poorly_covered_years_are_left_out_and_named():
    hours = 24 * np.arange(366 + 365 * 3 + 366)  # Daily, 2000 to 2004.
    hs = 1 + hours / 1e4
    kept = ~((hours >= 24 * 366) & (hours < 24 * (366 + 365 + 200)))
    hindcast = record(hs[kept], hours[kept])
    calendar = annual_maxima(hindcast, StormSettings(), "calendar", 0.8)
    assert calendar.time.astype("datetime64[D]").astype(str).tolist() == [
        "2000-12-31",
        "2003-12-31",
        "2004-12-31",
    ]
    assert "2 years (2001 and 2002)" in said(calendar)
    assert calendar.notices[0].is_warning
    winter = annual_maxima(hindcast, StormSettings(), "winter", 0.8)
    assert winter.time.astype("datetime64[D]").astype(str).tolist() == ["2003-06-30", "2004-06-30"]
    assert len(annual_maxima(hindcast, StormSettings(), "calendar", 0).values) == 4


@pytest.mark.parametrize(
    ("values", "message"),
    [
        ([5, 6, 7], "Too few years"),
        ([5] * 12, "too alike"),
        ([1, *np.linspace(9, 10, 5), *[10] * 6], "has no maximum"),
    ],
)
def test_annual_maxima_that_cannot_be_fitted_get_a_plain_message(values, message):
    with pytest.raises(InputError, match=message):
        analyse_peaks(
            PeakSettings("gev"), ReturnPeriods(), maxima=AnnualMaxima(Measure("x"), np.array(values, float))
        )


def test_the_threshold_study_repeats_the_single_fits(project):
    project = project.with_settings(ThresholdSettings(thresholds=(6, 11, 30))).run([THRESHOLDS, PEAKS])
    study, peaks, storms = (project.result(step) for step in (THRESHOLDS, PEAKS, STORMS))
    assert study.counts[[0, 2]].tolist() == [len(storms), 0]
    assert study.values[0] == pytest.approx(peaks.tables()[0]["value"])
    low, high = stats.ttest_1samp(peaks.sample - storms.location, 0).confidence_interval(0.9)
    assert study.mean_excess[0] == pytest.approx([low, peaks.sample.mean() - storms.location, high])
    assert "No result at 11 m" in said(study)
    assert "No result at 30 m. There are no storms" in said(study)


@pytest.mark.parametrize(("shape", "warning"), [(-0.45, "may be too low"), (0.3, "tail is heavy"), (0, "")])
def test_a_tail_that_is_very_short_or_heavy_warns(shape, warning):
    maxima = AnnualMaxima(Measure("x"), stats.genextreme.ppf(np.arange(1, 61) / 61, -shape, 10))
    text = said(analyse_peaks(PeakSettings("gev", resamples=0), ReturnPeriods(), maxima=maxima))
    assert warning in text
    assert bool(text) == bool(warning)
