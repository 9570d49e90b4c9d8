import gc

import pytest

from gui.application import application
from gui.main_window import MainWindow
from tests.gui.user import User


@pytest.fixture
def user(qtbot, monkeypatch):
    """Someone in front of a new, empty window."""
    application()
    gc.disable()  # As in the product, plot items must be freed on this thread only.
    window = MainWindow()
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
    gc.enable()
    assert not user.messages, "a message box appeared that the test did not read"
