"""The storm-based map of 22 real years and 640 points. Needs the reference data, and snoopy-bv."""

import tempfile
from pathlib import Path

import pandas as pd

from core.hydro.platform import Platform
from core.project.analyses.air_gap import AIR_GAP
from core.project.analyses.data import RAO_FILE, STORMS
from core.project.storage.loading import read_study
from gui.application import application, share_with_jobs
from gui.tabs.air_gap.map_page import MapPage
from gui.window.main_window import MainWindow
from tests.benchmarks.snoopy_moments import snoopy_moments
from tests.benchmarks.stalls import watch
from tests.benchmarks.timing import best_time, finish, peak_megabytes, show
from tests.samples import REFERENCE

STUDY = REFERENCE / "cases/air_gap_map/storms.toml"


def core_speed():
    project = read_study(STUDY)
    ours = best_time(lambda: project.run([AIR_GAP]))
    peer = best_time(snoopy_moments(project.run([STORMS])), 3)
    show("The whole map, with its check against the own storms", ours, "s")
    show("Snoopy, spectral moments of both systems", peer, "s")
    show("  times slower", peer / ours, at_least=15)

    pressures = REFERENCE / "data/hydro/semi/semi.6p"
    ours = best_time(lambda: project.read(RAO_FILE))
    bare = best_time(lambda: pd.read_csv(pressures, sep=r"\s+", header=None, skiprows=1))
    show("Reading .4, .6p and .fpt, with checksums", ours, "s")
    show("  times pandas.read_csv of the .6p", ours / bare, at_most=1.5)
    code = f"from core import cli; cli.main([{str(STUDY)!r}, '--out', {tempfile.mkdtemp()!r}])"
    show("Peak memory of upwell run", peak_megabytes(code), "MB", at_most=600)


def window_speed():
    application()
    window = MainWindow()
    share_with_jobs(window)
    window.show()
    page, document = window.show_page(MapPage), window.bench.document
    watch(window, lambda: None)

    def run_map():
        document.set_settings(Platform(document.project.settings(Platform).heading + 1))
        page.run()

    def save():
        document.path = Path(tempfile.mkdtemp(), "map.upwell")
        window.files.save()

    def read():
        document.replace(document.project)
        window.files.open_path(STUDY)

    for label, action in (("reading", read), ("the map", run_map), ("saving", save)):
        show(f"Longest stall of the window during {label}", watch(window, action)[0], "ms", at_most=100)
    for label, action, delays in (
        ("the map", run_map, (0.02, 0.06, 0.1)),
        ("reading", read, (0.05, 0.2, 0.4, 0.6)),
    ):
        slowest = max(watch(window, action, delay)[1] for delay in delays)
        show(f"Slowest Cancel of {label}", slowest, "s", at_most=0.3)


if __name__ == "__main__":
    core_speed()
    window_speed()
    finish()
