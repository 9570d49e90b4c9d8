"""The strip above a page's plots, which gives its answer in words."""

from collections.abc import Sequence

from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QContextMenuEvent
from PySide6.QtWidgets import QApplication, QFrame, QGridLayout, QHBoxLayout, QMenu, QSizePolicy, QWidget

from core.base.results import Finding
from gui.widgets.labels import Text, with_units_joined
from gui.widgets.veil import is_outdated

_MOST = 4  # More do not fit side by side. The tables under the plots hold them all.


class AnswerStrip(QWidget):
    """Findings side by side, hidden while there are none. One that fails is red, and is left out last."""

    def __init__(self) -> None:
        super().__init__()
        self.findings: list[Finding] = []
        self.cards = [_Card() for _ in range(_MOST)]
        layout = QHBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 2)
        layout.setSpacing(4)
        for card in self.cards:
            layout.addWidget(card, stretch=1)
        self.hide()

    @property
    def text(self) -> str:
        return "\n".join(finding.sentence for finding in self.findings)

    def show_findings(self, findings: Sequence[Finding]) -> None:
        self.findings = list(findings)
        places = sorted(sorted(range(len(findings)), key=lambda place: not findings[place].fails)[:_MOST])
        for card, place in zip(self.cards, places, strict=False):
            card.show_finding(findings[place])
        for index, card in enumerate(self.cards):
            card.setVisible(index < len(places))
        self.setVisible(bool(findings))

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange and self.findings:
            self.show_findings(self.findings)

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        menu = QMenu(self)
        copy = menu.addAction("Copy the answer", lambda: QApplication.clipboard().setText(self.text))
        copy.setEnabled(not is_outdated(self))
        menu.exec(event.globalPos())


class _Card(QFrame):
    def __init__(self) -> None:
        super().__init__()
        self.setObjectName("card")
        self.subject, self.figure, self.detail = Text(), Text(bold=True), Text()
        font = self.figure.font()
        font.setPointSizeF(1.35 * font.pointSizeF())
        self.figure.setFont(font)
        self.figure.setWordWrap(False)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        layout = QGridLayout(self)
        layout.setContentsMargins(10, 3, 6, 3)
        layout.setVerticalSpacing(0)
        layout.setHorizontalSpacing(8)
        layout.addWidget(self.subject, 0, 0, 1, 2, Qt.AlignmentFlag.AlignTop)
        layout.addWidget(self.figure, 1, 0)
        layout.addWidget(self.detail, 1, 1)
        layout.setColumnStretch(1, 1)
        layout.setRowStretch(1, 1)

    def show_finding(self, finding: Finding) -> None:
        self.subject.setText(finding.subject)
        self.figure.setText(finding.figure)
        self.detail.setText(with_units_joined(finding.detail))
        self.setAccessibleName(finding.sentence)
        tint = "213, 60, 50" if finding.fails else "138, 143, 152"
        style = f"#card {{ background: rgba({tint}, 38); border-left: 4px solid rgb({tint}) }}"
        if finding.fails:
            is_dark = QApplication.palette().window().color().lightness() < 128
            style += f"QLabel {{ color: {'#ff9087' if is_dark else '#b3201a'} }}"
        if style != self.styleSheet():
            self.setStyleSheet(style)
