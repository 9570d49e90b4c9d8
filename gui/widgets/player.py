"""Play, pause and a time slider."""

from PySide6.QtCore import QElapsedTimer, Qt, QTimer, Signal
from PySide6.QtGui import QHideEvent
from PySide6.QtWidgets import QHBoxLayout, QLabel, QPushButton, QSlider, QWidget

from gui.widgets.layouts import Chooser
from gui.widgets.veil import is_outdated

_FRAME_MS = 30
_TICKS = 20  # Of the slider, in a second.


class Player(QWidget):
    """Runs round a span of time by the clock, so that a slow screen drops frames and keeps the speed."""

    moved = Signal(float)
    """With the time, in s."""

    def __init__(self) -> None:
        super().__init__()
        self.time = 0.0
        self.button, self.peak = QPushButton("Play"), QPushButton("To the peak")
        self.slider = QSlider(Qt.Orientation.Horizontal)
        self.slider.setSingleStep(2)
        self.slider.setPageStep(_TICKS)
        self.slider.setAccessibleName("Time")
        self.speed = Chooser({0.25: "¼ speed", 1.0: "Real time", 2.0: "2 × speed", 4.0: "4 × speed"})
        self.speed.choose(2.0)
        self.speed.setToolTip("How fast the wave is played")
        self.label = QLabel(alignment=Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        self.label.setFixedWidth(self.fontMetrics().horizontalAdvance("−000.0 s"))
        layout = QHBoxLayout(self)
        layout.setContentsMargins(4, 2, 4, 2)
        for widget in (self.button, self.speed, self.slider, self.label, self.peak):
            layout.addWidget(widget, stretch=int(widget is self.slider))
        self._clock = QElapsedTimer()
        self._timer = QTimer(self, interval=_FRAME_MS, timerType=Qt.TimerType.PreciseTimer)
        self._timer.timeout.connect(self._advance)
        self.button.clicked.connect(lambda: self.pause() if self.is_playing else self.play())
        self.peak.clicked.connect(lambda: self.stop_at(0.0))
        self.slider.valueChanged.connect(lambda ticks: self.stop_at(ticks / _TICKS))

    @property
    def is_playing(self) -> bool:
        return self._timer.isActive()

    def set_span(self, start: float, end: float) -> None:
        """Set the times [s] between which it runs, and announce the present one anew."""
        self.slider.blockSignals(True)
        self.slider.setRange(round(start * _TICKS), round(end * _TICKS))
        self.slider.blockSignals(False)
        self._go_to(min(max(self.time, start), end))

    def play(self) -> None:
        self.button.setText("Pause")
        self._clock.start()
        self._timer.start()

    def pause(self) -> None:
        self.button.setText("Play")
        self._timer.stop()

    def stop_at(self, time: float) -> None:
        self.pause()
        self._go_to(time)

    def hideEvent(self, event: QHideEvent) -> None:
        self.pause()

    def _advance(self) -> None:
        start, end = self.slider.minimum() / _TICKS, self.slider.maximum() / _TICKS
        time = self.time + self.speed.value * self._clock.restart() / 1000
        if not is_outdated(self):
            self._go_to(start + (time - start) % (end - start))

    def _go_to(self, time: float) -> None:
        self.time = time
        self.slider.blockSignals(True)
        self.slider.setValue(round(time * _TICKS))
        self.slider.blockSignals(False)
        self.label.setText(f"{time:z.1f} s")
        self.moved.emit(time)
