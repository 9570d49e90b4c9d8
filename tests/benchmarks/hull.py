"""Solving the default hull in 175 m of water. It takes minutes, and needs Capytaine."""

import time

from core.hydro.hull.settings import HullSettings
from core.project.analyses.data import HULL_MODEL, HULL_SOLUTION
from core.project.project import Project
from gui.application import application, share_with_jobs
from gui.tabs.project_data.hull import HullPage
from gui.window.main_window import MainWindow
from tests.benchmarks.air_gap_map import watch
from tests.benchmarks.timing import best_time, finish, show

PROJECT = Project().with_settings(HullSettings(water_depth=175))


def window_speed():
    application()
    window = MainWindow()
    share_with_jobs(window)
    window.show()
    window.bench.document.replace(PROJECT)
    page = window.show_page(HullPage)
    watch(window, lambda: None)
    solve = page.solve_button.click

    stall, _ = watch(window, solve, cancel_after=2)
    show("Longest stall of the window while Capytaine loads", stall, "ms")
    slowest = max(watch(window, solve, delay)[1] for delay in (0.1, 0.7, 1.5, 2.2, 2.9, 3.5))
    show("Slowest Cancel of the solve", slowest, "s", at_most=0.3)
    start = time.perf_counter()
    stall, _ = watch(window, solve)
    show("The default solve, in the window", time.perf_counter() - start, "s", at_most=180)
    show("  as estimated beforehand", page.result(HULL_MODEL).estimated_seconds, "s")
    show("  periods in the result", len(page.result(HULL_SOLUTION).database.frequency))
    show("Longest stall of the window during the solve", stall, "ms", at_most=100)


if __name__ == "__main__":
    show("The preview", 1000 * best_time(lambda: PROJECT.run([HULL_MODEL])), "ms")
    window_speed()
    finish()
