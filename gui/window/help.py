"""The manual, offline."""

from typing import Any

from PySide6.QtCore import Qt, QUrl
from PySide6.QtGui import QImage, QTextDocument, QTextTable
from PySide6.QtWidgets import QPushButton, QTextBrowser, QVBoxLayout, QWidget

from gui.widgets.layouts import bar
from resources import MANUAL

CONTENTS = "index.md"
_IMAGE_WIDTH = 820


class HelpWindow(QWidget):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent, Qt.WindowType.Window)
        self.setWindowTitle("Upwell manual")
        self.browser = _Browser()
        back, contents = QPushButton("Back"), QPushButton("Contents")
        back.setEnabled(False)
        back.clicked.connect(self.browser.backward)
        self.browser.backwardAvailable.connect(back.setEnabled)
        contents.clicked.connect(lambda: self.open(CONTENTS))
        layout = QVBoxLayout(self)
        layout.addWidget(bar(back, contents))
        layout.addWidget(self.browser)
        self.resize(920, 680)

    def open(self, page: str) -> None:
        self.browser.setSource(QUrl.fromLocalFile(MANUAL / page))
        self.show()
        self.raise_()
        self.activateWindow()


class _Browser(QTextBrowser):
    def __init__(self) -> None:
        super().__init__()
        self.setOpenExternalLinks(True)
        self.sourceChanged.connect(self._dress)

    def loadResource(self, kind: int, name: QUrl | str) -> Any:
        """Pictures are made to fit the page."""
        if kind != QTextDocument.ResourceType.ImageResource:
            return super().loadResource(kind, name)
        image = QImage(str(MANUAL / "images" / QUrl(name).fileName()))
        if image.width() > _IMAGE_WIDTH:
            ratio = self.devicePixelRatioF()
            image = image.scaledToWidth(
                round(_IMAGE_WIDTH * ratio), Qt.TransformationMode.SmoothTransformation
            )
            image.setDevicePixelRatio(ratio)
        return image

    def _dress(self) -> None:
        self.document().setDocumentMargin(18)
        for frame in self.document().rootFrame().childFrames():
            if isinstance(frame, QTextTable):
                style = frame.format()
                style.setBorderCollapse(True)
                style.setBorderBrush(Qt.GlobalColor.gray)
                style.setCellPadding(4)
                style.setTopMargin(6)
                style.setBottomMargin(10)
                frame.setFormat(style)
