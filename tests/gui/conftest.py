import gc

import pytest

from gui.application import application
from gui.window.main_window import MainWindow
from tests.gui.job_watch import JobWatch
from tests.gui.user import User


@pytest.fixture(autouse=True)
def job_watch(qapp, monkeypatch):
    """As in the product, Qt's objects are freed on this thread only: also those that the test leaves."""
    gc.disable()
    watch = JobWatch(monkeypatch)
    yield watch
    watch.close()
    gc.collect()
    gc.enable()
    assert not watch.breaches


@pytest.fixture
def user(job_watch, qtbot, monkeypatch):
    """Someone in front of a new, empty window."""
    application()
    window = MainWindow()
    window.bench.live_seconds = 0  # What waits for Run must not depend on the machine's speed.
    window.resize(1366, 730)
    with qtbot.waitActive(window):
        window.show()
        window.activateWindow()
    user = User(window, qtbot, monkeypatch)
    yield user
    window.bench.jobs.shut_down()
    window.hide()
    window.deleteLater()
    qtbot.wait(1)
    assert not user.messages, "a message box appeared that the test did not read"
