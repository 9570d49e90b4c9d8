"""The strip above the tabs that tells what colleagues are doing with the file."""

from PySide6.QtWidgets import QHBoxLayout, QPushButton, QWidget

from gui.widgets.labels import Banner


class FileBanner(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.message = Banner()
        self.reload = QPushButton("Open their version")
        layout = QHBoxLayout(self)
        layout.setContentsMargins(4, 2, 4, 2)
        layout.addWidget(self.message, stretch=1)
        layout.addWidget(self.reload)
        self.hide()

    def say(self, text: str, changed: bool) -> None:
        self.message.say(text, "warning" if changed else "info")
        self.reload.setVisible(changed)
        self.setVisible(bool(text))
