"""Playing the example's design wave on 640 points, in a window of 1366 x 768 with no OpenGL. Needs a screen."""

import os
import tempfile
import time
from dataclasses import replace

from PySide6.QtCore import QEvent, QEventLoop, QObject, QTimer

from core.hydro.seas import WaveSettings
from core.project.analyses.air_gap import AIR_GAP
from core.project.analyses.design_wave import WAVE_SCENE
from core.project.example import example_project
from gui.application import application, share_with_jobs
from gui.tabs.air_gap.wave_page import DesignWavePage
from gui.window.main_window import MainWindow
from tests.benchmarks.timing import best_time, finish, show

SECONDS = 6


class FrameCounter(QObject):
    frames = 0

    def eventFilter(self, _, event):
        self.frames += event.type() == QEvent.Type.Paint
        return False


def run_events(seconds):
    loop = QEventLoop()
    QTimer.singleShot(round(1000 * seconds), loop.quit)
    loop.exec()


def playing():
    os.environ["UPWELL_HOME"] = tempfile.mkdtemp()
    application()
    window = MainWindow()
    share_with_jobs(window)
    window.resize(1366, 730)
    window.show()
    example = example_project()
    spread = example.with_settings(replace(example.settings(WaveSettings), spreading=2, swell_spreading=8))
    for label, project in (
        ("Long-crested wind sea and swell", example),
        ("Both spread", spread.run([AIR_GAP])),
    ):
        project = project.without(WAVE_SCENE)
        show(
            f"{label}: making the wave at all points",
            best_time(lambda p=project: p.run([WAVE_SCENE]), 2),
            "s",
        )
        window.bench.document.replace(project.run([WAVE_SCENE]))
        page = window.show_page(DesignWavePage)
        run_events(1.5)
        assert len(page.result(WAVE_SCENE).deck.points) == 640
        counter = FrameCounter()
        page.plan.viewport().installEventFilter(counter)
        page.player.stop_at(-SECONDS)  # At twice the real speed, it then plays through the hit.
        page.player.play()
        start, used = time.perf_counter(), time.process_time()
        run_events(SECONDS)
        page.player.pause()
        show("  frames painted in a second", counter.frames / (time.perf_counter() - start), at_least=25)
        show("  processor time for a frame", 1000 * (time.process_time() - used) / counter.frames, "ms")
    window.bench.jobs.shut_down()


if __name__ == "__main__":
    playing()
    finish()
