"""What a page shows in place of results: what it needs, and the buttons that supply it."""

from collections.abc import Callable, Mapping

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QGridLayout, QPushButton, QVBoxLayout, QWidget

from gui.widgets.labels import Text

_MOST_IN_A_ROW = 4


class EmptyState(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.text = Text()
        self.text.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.buttons: dict[str, QPushButton] = {}
        self._grid = QGridLayout()
        self._grid.setAlignment(Qt.AlignmentFlag.AlignCenter)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(90, 0, 90, 0)
        layout.setSpacing(14)
        layout.addStretch(2)
        layout.addWidget(self.text)
        layout.addLayout(self._grid)
        layout.addStretch(3)

    def say(self, text: str, actions: Mapping[str, Callable[[], None]]) -> None:
        self.text.setText(text)
        if list(actions) == list(self.buttons):
            return
        for button in self.buttons.values():
            button.hide()
            button.deleteLater()
        self.buttons = {label: QPushButton(label) for label in actions}
        across = len(actions) if len(actions) <= _MOST_IN_A_ROW else -(-len(actions) // 2)
        for place, (label, button) in enumerate(self.buttons.items()):
            button.setMinimumHeight(30)
            button.clicked.connect(lambda _=False, action=actions[label]: action())
            self._grid.addWidget(button, *divmod(place, across))
