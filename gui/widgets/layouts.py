"""Short ways to arrange widgets."""

from collections.abc import Mapping, Sequence
from typing import Any

from PySide6.QtCore import QByteArray, QSize, Qt
from PySide6.QtWidgets import QComboBox, QGridLayout, QHBoxLayout, QLabel, QSplitter, QVBoxLayout, QWidget

from gui.widgets.dialogs import preferences


class Chooser(QComboBox):
    """Picks what a view shows. It is no setting: it changes no result and is not saved."""

    def __init__(self, options: Mapping[Any, str] | None = None) -> None:
        super().__init__()
        self.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        self._values: list[Any] = []
        self.set_options(options or {})

    @property
    def value(self) -> Any:
        return self._values[self.currentIndex()] if self._values else None

    def set_options(self, options: Mapping[Any, str]) -> None:
        """Labels by value. The choice is kept if it is still there. Connect to `activated`."""
        chosen = self.value
        self.clear()
        self._values = list(options)
        self.addItems(list(options.values()))
        self.choose(chosen)

    def minimumSizeHint(self) -> QSize:
        """A long option, such as a file's name, must not push the window off the screen."""
        hint = super().minimumSizeHint()
        return hint.boundedTo(QSize(14 * self.fontMetrics().averageCharWidth(), hint.height()))

    def choose(self, value: Any) -> None:
        if value in self._values:
            self.setCurrentIndex(self._values.index(value))


def bar(*items: QWidget | str) -> QWidget:
    """A left-aligned row of controls, with text for their labels."""
    widget = QWidget()
    layout = QHBoxLayout(widget)
    layout.setContentsMargins(4, 2, 4, 2)
    for item in items:
        if isinstance(item, str) and layout.count():
            layout.addSpacing(10)
        layout.addWidget(QLabel(item) if isinstance(item, str) else item)
    layout.addStretch()
    return widget


def stack(*widgets: QWidget) -> QWidget:
    """Top to bottom. The last takes the spare height."""
    widget = QWidget()
    layout = QVBoxLayout(widget)
    layout.setContentsMargins(0, 0, 0, 0)
    layout.setSpacing(2)
    for item in widgets:
        layout.addWidget(item, stretch=int(item is widgets[-1]))
    return widget


def grid(*rows: Sequence[QWidget]) -> QWidget:
    """Rows of equal height, each shared equally among its widgets."""
    widget = QWidget()
    layout = QGridLayout(widget)
    layout.setContentsMargins(0, 0, 0, 0)
    layout.setSpacing(2)
    for index, row in enumerate(rows):
        line = QHBoxLayout()
        for item in row:
            line.addWidget(item, stretch=1)
        layout.addLayout(line, index, 0)
        layout.setRowStretch(index, 1)
    return widget


def split(shares: Mapping[QWidget, int], vertical: bool = False) -> QSplitter:
    """Widgets with a handle between them, starting at the given shares of the room."""
    splitter = QSplitter(Qt.Orientation.Vertical if vertical else Qt.Orientation.Horizontal)
    for index, (widget, share) in enumerate(shares.items()):
        splitter.addWidget(widget)
        splitter.setStretchFactor(index, share)
    splitter.setSizes([1000 * share for share in shares.values()])
    return splitter


def remember_splitters(widget: QWidget, name: str) -> None:
    """Put the widget's handles where the user last left them, and keep track of them."""
    for index, splitter in enumerate(widget.findChildren(QSplitter)):
        key = f"layout/{name}.{index}"
        if isinstance(state := preferences().value(key), QByteArray):
            splitter.restoreState(state)
        splitter.setChildrenCollapsible(False)  # Warnings must not be dragged out of sight for good.
        splitter.splitterMoved.connect(
            lambda *_, s=splitter, key=key: preferences().setValue(key, s.saveState())
        )
