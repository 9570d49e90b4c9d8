"""The control that shows and switches the source of the transfer functions."""

from PySide6.QtWidgets import QHBoxLayout, QRadioButton, QWidget

from core.project.analyses.data import uses_hull, with_source
from gui.widgets.labels import Text
from gui.work.workbench import Workbench


class SourceChoice(QWidget):
    def __init__(self, bench: Workbench) -> None:
        super().__init__()
        self._bench = bench
        self.file, self.hull = QRadioButton("Imported file"), QRadioButton("Hull")
        layout = QHBoxLayout(self)
        layout.setContentsMargins(4, 2, 4, 2)
        layout.addWidget(Text("In use:", bold=True))
        for button in (self.file, self.hull):
            button.setToolTip("Where all analyses take their transfer functions from")
            button.clicked.connect(self._choose)
            layout.addWidget(button)
        layout.addStretch()
        bench.document.changed.connect(self._show)
        self._show()

    def _show(self) -> None:
        (self.hull if uses_hull(self._bench.project) else self.file).setChecked(True)

    def _choose(self) -> None:
        project = with_source(self._bench.project, self.hull.isChecked())
        if project.sections != self._bench.project.sections:
            self._bench.document.edit(project)
