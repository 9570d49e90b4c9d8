"""The Pareto fit against pyextremes, and the sum over all sea states. Needs the reference data."""

from dataclasses import replace

import pandas as pd
from pyextremes import EVA

from core.long_term.peaks.analysis import PeakSettings
from core.long_term.settings import LongTermSettings
from core.project.analyses.data import HINDCAST
from core.project.analyses.long_term import LONG_TERM, PEAKS
from core.project.storage.loading import read_study
from tests.benchmarks.timing import best_time, finish, show
from tests.samples import REFERENCE

CASES = REFERENCE / "cases/long_term"


def pareto():
    project = read_study(CASES / "pareto.toml")
    project = project.with_settings(replace(project.settings(PeakSettings), resamples=1000))
    hindcast = project.result(HINDCAST)
    series = pd.Series(hindcast.total.hs, pd.DatetimeIndex(hindcast.time), name="hs")

    def peer():
        analysis = EVA(series)
        analysis.get_extremes("POT", threshold=6 - 1e-6, r="48h")  # It takes what is above the threshold.
        analysis.fit_model("MLE", "genpareto")
        analysis.get_summary([10, 100], alpha=0.9, n_samples=1000)

    ours, theirs = best_time(lambda: project.run([PEAKS])), best_time(peer, 1)
    show("Storms, Pareto fit and 1000 resamples", ours, "s")
    show("pyextremes, the same", theirs, "s")
    show("  times slower", theirs / ours, at_least=30)


def sums():
    for case in ("linear", "quadratic_resonant", "crest"):
        project = read_study(CASES / f"{case}.toml").with_settings(LongTermSettings(("all_sea_states",)))
        seconds = best_time(lambda project=project: project.run([LONG_TERM]))
        show(f"All sea states with curve and contributions, {case}", 1000 * seconds, "ms", at_most=100)
    project = read_study(CASES / "storms_exact.toml").with_settings(LongTermSettings())
    show("Four methods on 22 years, with intervals", best_time(lambda: project.run([LONG_TERM]), 3), "s")


if __name__ == "__main__":
    pareto()
    sums()
    finish()
