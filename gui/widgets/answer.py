"""The strip above a page's plots, which gives its answer in words."""

from collections.abc import Sequence

from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QColor, QContextMenuEvent, QPaintEvent, QPalette
from PySide6.QtWidgets import QApplication, QGridLayout, QHBoxLayout, QMenu, QSizePolicy, QWidget

from core.base.results import Finding
from gui.widgets.labels import Text, paint_tinted, with_units_joined
from gui.widgets.veil import is_outdated

_MOST = 4  # More do not fit side by side. The tables under the plots hold them all.


class AnswerStrip(QWidget):
    """Findings side by side, hidden while there are none. One that fails is red, and is left out last."""

    def __init__(self) -> None:
        super().__init__()
        self.findings: list[Finding] = []
        self.cards = [_Card() for _ in range(_MOST)]
        self._row = QHBoxLayout(self)
        self._row.setContentsMargins(0, 0, 0, 2)
        self._row.setSpacing(4)
        for card in self.cards:
            self._row.addWidget(card)
        self.hide()

    @property
    def text(self) -> str:
        return "\n".join(finding.sentence for finding in self.findings)

    def show_findings(self, findings: Sequence[Finding]) -> None:
        self.findings = list(findings)
        places = sorted(sorted(range(len(findings)), key=lambda place: not findings[place].fails)[:_MOST])
        for card, place in zip(self.cards, places, strict=False):
            card.show_finding(findings[place])
            self._row.setStretchFactor(card, card.wanted_width)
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


class _Card(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self._fails = False
        self.subject, self.figure, self.detail = Text(), Text(bold=True), Text()
        font = self.figure.font()
        font.setPointSizeF(1.35 * font.pointSizeF())
        self.figure.setFont(font)
        self.figure.setWordWrap(False)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        layout = QGridLayout(self)
        layout.setContentsMargins(12, 3, 6, 3)
        layout.setVerticalSpacing(0)
        layout.setHorizontalSpacing(8)
        layout.addWidget(self.subject, 0, 0, 1, 2, Qt.AlignmentFlag.AlignTop)
        layout.addWidget(self.figure, 1, 0)
        layout.addWidget(self.detail, 1, 1)
        layout.setColumnStretch(1, 1)
        layout.setRowStretch(1, 1)

    @property
    def wanted_width(self) -> int:
        """In pixels, with the detail on two lines. It is rounded up, so that a changing digit moves no card."""
        subject, figure, detail = (
            label.fontMetrics().horizontalAdvance(label.text())
            for label in (self.subject, self.figure, self.detail)
        )
        return 20 * (max(subject, figure + detail // 2 + 30) // 20 + 2)

    def show_finding(self, finding: Finding) -> None:
        self.subject.setText(finding.subject)
        self.figure.setText(finding.figure)
        self.detail.setText(with_units_joined(finding.detail))
        self.setAccessibleName(finding.sentence)
        self._fails, palette = finding.fails, QPalette()
        if finding.fails:
            is_dark = palette.window().color().lightness() < 128
            palette.setColor(QPalette.ColorRole.WindowText, QColor("#ff9087" if is_dark else "#b3201a"))
        self.setPalette(palette)
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        paint_tinted(self, "error" if self._fails else "plain")
