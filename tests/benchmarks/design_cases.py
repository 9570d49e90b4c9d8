"""Ten design cases beside one, and the window's answer to a new still-water gap. Needs the reference data."""

import tempfile
import time
from dataclasses import replace
from pathlib import Path

import numpy as np
from PySide6.QtCore import QEventLoop
from PySide6.QtTest import QTest

from core.air_gap.margins import AssessmentSettings
from core.hydro.platform import Platform
from core.project.analyses.air_gap import AIR_GAP
from core.project.assessment import assess
from core.project.batch import run_all
from core.project.cases import case_names, view, with_new_case, with_results, with_view
from core.project.example import loads
from core.project.storage.loading import read_study
from core.project.storage.store import save_project
from gui.application import application, share_with_jobs
from gui.tabs.air_gap.map_page import MapPage
from gui.tabs.project_data.overview import OverviewPage
from gui.window.main_window import MainWindow
from tests.benchmarks.timing import best_time, finish, show
from tests.samples import REFERENCE


def with_decks(project, count):
    """Give the project so many cases, which differ only in the still-water gap."""
    for gap in range(15, 15 + count):
        name, platform = f"Deck {gap}", replace(project.settings(Platform), still_water_air_gap=gap)
        project = with_new_case(project, name)
        project = with_view(project, name, view(project, name).with_settings(platform))
    return project


def mapped(project):
    for name in case_names(project):
        project = with_results(project, view(project, name).run([AIR_GAP]))
    return project


def file_size(project):
    with tempfile.TemporaryDirectory() as folder:
        save_project(project, path := Path(folder, "cases.upwell"))
        return path.stat().st_size


def cost_of_cases(study):
    one, ten = with_decks(study, 1), with_decks(study, 10)
    for label, run in (("The map and the verdict", mapped), ("With the other methods beside it", run_all)):
        times = [best_time(lambda p=project, run=run: assess(run(p)), 3) for project in (one, ten)]
        show(f"{label}, in one case", times[0], "s")
        show("  in ten cases, times one", times[1] / times[0], at_most=1.5)
    one, ten = run_all(one), run_all(ten)
    show("The project file with one case", file_size(one) / 1e6, "MB")
    show("  with ten cases, times one", file_size(ten) / file_size(one), at_most=1.5)
    return one, ten


def with_impact(project):
    """Accept impact at the longest return period, so that the verdict needs the deck's strength too."""
    return run_all(loads.extend(project).with_settings(AssessmentSettings(impact_accepted=(10_000,))))


def redraw_time(window, page):
    """The median time [ms] from a new gap to the end of the painting of its map."""
    app, document, times = application(), window.bench.document, []
    for _ in range(15):
        while not window.bench.jobs.idle:
            QTest.qWait(20)
        QTest.qWait(50)
        platform, start = document.project.settings(Platform), time.perf_counter()
        document.set_settings(replace(platform, still_water_air_gap=platform.still_water_air_gap + 0.01))
        while page.shown.fingerprint(AIR_GAP) != document.project.fingerprint(AIR_GAP):
            app.processEvents(QEventLoop.ProcessEventsFlag.WaitForMoreEvents)
        app.processEvents()  # It paints.
        times.append(time.perf_counter() - start)
    return 1000 * np.median(times)


def window_speed(one, ten):
    application()
    window = MainWindow()
    share_with_jobs(window)
    window.resize(1366, 730)
    window.show()
    projects = {
        "one case": one,
        "ten cases": ten,
        "one, impact": with_impact(one),
        "ten, impact": with_impact(ten),
    }
    for cases, project in projects.items():
        window.bench.document.replace(project)
        window.bench.document.show_case("Deck 15")
        for kind in (MapPage, OverviewPage):
            label = f"Redrawing {kind.title} after a new gap: {cases}"
            show(label, redraw_time(window, window.show_page(kind)), "ms", at_most=100)
    window.bench.jobs.shut_down()


if __name__ == "__main__":
    window_speed(*cost_of_cases(read_study(REFERENCE / "cases/air_gap_map/storms.toml")))
    finish()
