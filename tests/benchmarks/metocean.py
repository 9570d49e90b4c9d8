"""Fitting and contours against virocon, and the live probability paper.

UPWELL_REFERENCE=... python -m tests.benchmarks.metocean
"""

import time
import warnings
from importlib.util import find_spec

import numpy as np

from core.metocean.contours.contours import ContourSettings, find_contours
from core.metocean.joint_model.settings import MetoceanSettings
from core.metocean.record.hindcast import HindcastSettings
from core.metocean.record.synthetic import synthetic_hindcast
from core.project.analyses.data import RECORD
from core.project.analyses.metocean import JOINT_MODEL
from core.project.project import Project
from core.readers.sea_states.reading import read_hindcast
from gui.application import application, share_with_jobs
from gui.tabs.metocean.wave_height import WaveHeightPage
from gui.window.main_window import MainWindow
from tests.benchmarks.timing import best_time, finish, show
from tests.samples import REFERENCE
from tests.sea_models import fitted

YEARS = 20


def against_virocon():
    import virocon

    warnings.simplefilter("ignore")
    buoy = read_hindcast(HindcastSettings((str(REFERENCE / "data/buoy/A.txt"),)))
    data, probability = np.column_stack([buoy.total.hs, buoy.tz]), 1 / (YEARS * 365.25 * 24)

    def their_model():
        distributions, fits, _ = virocon.get_OMAE2020_Hs_Tz()
        model = virocon.GlobalHierarchicalModel(distributions)
        model.fit(data, fits)
        return model

    def compare(what, ours, theirs, factor, repeats):
        our_time, their_time = best_time(ours), best_time(theirs, repeats)
        show(f"{what}: Upwell", our_time, "s")
        show(f"{what}: virocon", their_time, "s")
        show(f"{what}: times faster", their_time / our_time, at_least=factor)

    compare(
        "Fit and IFORM contour",
        lambda: find_contours(fitted(buoy, (YEARS,))[0], ContourSettings()),
        lambda: virocon.IFORMContour(their_model(), probability, n_points=360),
        factor=3,
        repeats=5,
    )
    ours, theirs = fitted(buoy, (YEARS,))[0], their_model()
    compare(
        "Highest-density contour",
        lambda: find_contours(ours, ContourSettings("highest_density")),
        lambda: virocon.HighestDensityContour(theirs, probability),
        factor=10,
        repeats=1,
    )


def dragging():
    """From a move of the range's handle until the new fit has been painted."""
    app, window = application(), MainWindow()
    share_with_jobs(window)
    window.resize(1366, 730)
    window.show()
    project = Project().with_result(RECORD, synthetic_hindcast(years=60))

    def settle():
        while not (window.bench.jobs.idle and window.bench.project.is_current(JOINT_MODEL)):
            app.processEvents()
            time.sleep(0.0005)
        app.processEvents()

    for name, settings in {
        "exponentiated Weibull": MetoceanSettings(),
        "Weibull": MetoceanSettings(hs_model="weibull3", hs_fit="least_squares"),
    }.items():
        window.bench.document.replace(project.with_settings(settings))
        paper = window.show_page(WaveHeightPage).paper
        settle()
        times = []
        for hs in np.linspace(2, 7, 30):
            start = time.perf_counter()
            paper.region.lines[0].setValue(float(paper.paper.abscissa(hs, paper.location)))
            settle()
            times.append(time.perf_counter() - start)
            assert abs(window.bench.project.settings(MetoceanSettings).fit_from - hs) < 0.01
        paper.region.lineMoveFinished()
        show(f"Dragging on 60 years, {name}, median", 1000 * np.median(times), "ms", at_most=100)
    window.bench.jobs.shut_down()


if __name__ == "__main__":
    dragging()
    if find_spec("virocon") and (REFERENCE / "data").is_dir():
        against_virocon()
    else:
        print("Not compared with virocon: install it, and set UPWELL_REFERENCE.")
    finish()
