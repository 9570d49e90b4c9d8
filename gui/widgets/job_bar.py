"""The status bar's progress and Cancel."""

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QHBoxLayout, QProgressBar, QPushButton, QWidget

from gui.widgets.labels import Text
from gui.work.workbench import Workbench


class JobBar(QWidget):
    """Shows the oldest job, and cancels all."""

    def __init__(self, bench: Workbench) -> None:
        super().__init__()
        self._jobs = bench.jobs
        self.text = Text()
        self.text.setWordWrap(False)
        self.bar = QProgressBar(maximum=1000)
        self.bar.setFixedWidth(200)
        self.cancel = QPushButton("Cancel")
        self.cancel.clicked.connect(bench.cancel)
        layout = QHBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        for widget in (self.text, self.bar, self.cancel):
            layout.addWidget(widget)
        policy = self.sizePolicy()
        policy.setRetainSizeWhenHidden(True)
        self.setSizePolicy(policy)
        self._timer = QTimer(self, interval=80)
        self._timer.timeout.connect(self._update)
        self._jobs.changed.connect(self._update)
        self.hide()

    def _update(self) -> None:
        jobs = self._jobs.jobs
        self.setVisible(bool(jobs))
        if jobs:
            fraction, text = jobs[0].state
            self.text.setText(text)
            self.bar.setValue(round(1000 * fraction))
            self._timer.start()
        else:
            self._timer.stop()
