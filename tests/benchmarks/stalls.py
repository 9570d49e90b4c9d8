"""Timing the window's event loop while its jobs run."""

import time

import numpy as np
from PySide6.QtCore import QEventLoop, Qt, QTimer


def watch(window, action, cancel_after=None):
    """The longest stall of the event loop while the action's jobs run, and the time that Cancel takes."""
    loop, ticks, cancelled = QEventLoop(), [], []

    def tick():
        ticks.append(time.perf_counter())
        if window.bench.jobs.idle:
            loop.quit()
        elif cancel_after and not cancelled and ticks[-1] - ticks[0] > cancel_after:
            cancelled.append(time.perf_counter())
            window.job_bar.cancel.click()

    timer = QTimer(interval=2, timerType=Qt.TimerType.PreciseTimer)
    timer.timeout.connect(tick)
    action()
    timer.start()
    loop.exec()
    return 1000 * np.diff(ticks).max(initial=0), ticks[-1] - cancelled[0] if cancelled else 0
