from dataclasses import replace

import numpy as np
import pytest
from scipy import stats

from core.base.general import ReturnPeriods
from core.long_term.peaks.analysis import PeakSettings
from core.long_term.peaks.annual_maxima import AnnualMaximaSettings
from core.long_term.responses.settings import PRESETS, ResponseSettings
from core.long_term.settings import LongTermSettings
from core.long_term.sweep import SweepSettings
from core.project.analyses.long_term import ANNUAL_MAXIMA, LONG_TERM, PEAKS, SWEEP
from core.project.project import Project
from core.project.storage.loading import read_study
from tests.samples import NORTH_SEA

YAO = Project().with_settings(NORTH_SEA)


@pytest.mark.parametrize(
    ("case", "published"),
    list(zip(PRESETS, [(36.0, 48.1), (625.2, 1073.6), (30.9, 40.5), (480.8, 766.9)], strict=True)),
)
def test_yaos_four_responses(compare, case, published):
    """The thesis's Hs is about 0.1 m above what its parameters give."""
    result = (
        YAO.with_settings(ResponseSettings(coefficients=PRESETS[case])).run([LONG_TERM]).result(LONG_TERM)
    )
    for years, value, ours in zip(
        result.return_periods, published, result["all_sea_states"].values, strict=True
    ):
        compare(
            f"All sea states, {case.lower()}, {years:g} years", "Yao 2014, table 3.6", value, ours, rel=0.016
        )


def test_yaos_matching_fractiles_against_the_power_of_hs(compare):
    sweep = YAO.with_settings(SweepSettings("c2")).run([SWEEP]).result(SWEEP)
    published = [[0.8625, 0.8510, 0.8311, 0.8125], [0.9502, 0.9367, 0.9145, 0.8976]]
    for years, row, found in zip(sweep.return_periods, published, sweep.matching, strict=True):
        for c2, value, ours in zip(sweep.at, row, found, strict=True):
            compare(
                f"Matching fractile, c2 = {c2:g}, {years:g} years",
                "Yao 2014, table 4.2",
                value,
                ours,
                abs=0.008,
            )


def test_yaos_crest_heights(compare):
    settings = (
        ResponseSettings(kind="crest", tz_over_tp=0.77),
        LongTermSettings(("all_sea_states", "all_peaks")),
    )
    result = YAO.with_settings(*settings, ReturnPeriods((10, 100, 10000))).run([LONG_TERM]).result(LONG_TERM)
    for estimate, published in zip(result.estimates, [(14.1, 16.7, 21.6), (14.5, 16.9, 21.8)], strict=True):
        for years, value, ours in zip(result.return_periods, published, estimate.values, strict=True):
            compare(
                f"{estimate.label}: {years:g}-year crest [m]", "Yao 2014, table 6.8", value, ours, rel=0.01
            )


def test_the_gev_fit_of_published_annual_maxima(compare, reference):
    settings = (
        AnnualMaximaSettings(reference / "data/series/extremes_bm_high.csv"),
        PeakSettings("gev", resamples=0),
    )
    result = Project().with_settings(*settings).read(ANNUAL_MAXIMA).run([PEAKS]).result(PEAKS)
    ours = result.tables()[0]["value"][0]
    compare("GEV of 94 annual maxima of water level, 100 years [m]", "pyextremes", 2.671, ours, abs=0.0005)


def test_peaks_of_nora10_against_scipy(compare, reference):
    project = read_study(reference / "cases/long_term/pareto.toml")
    for model, law in (("pareto", stats.genpareto), ("exponential", stats.expon)):
        settings = replace(project.settings(PeakSettings), model=model, resamples=0)
        result = project.with_settings(settings).run([PEAKS]).result(PEAKS)
        theirs = law.isf(1 / (100 * result.fit.per_year), *law.fit(result.sample, floc=5.95))
        ours = result.fit.return_values(np.array([100.0])).item()
        compare(f"{result.title}, 100-year Hs of NORA10 [m]", "SciPy", theirs, ours, rel=1e-4)
