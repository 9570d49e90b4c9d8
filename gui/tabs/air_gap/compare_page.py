"""Keeping maps under a name, and the difference between two."""

from dataclasses import replace

from PySide6.QtWidgets import QGroupBox, QLineEdit, QPushButton, QVBoxLayout, QWidget

from core.air_gap.runs import KeptRuns, RunComparisonSettings, RunFiles
from core.base.results import Column, Table
from core.base.wording import readable_summary
from core.project.analyses.air_gap import AIR_GAP
from core.project.analyses.kept_runs import COMPARISON, KEPT_RUNS, PRESENT_RUN
from gui.pages.page import Page
from gui.plots.deck_map import DeckMap
from gui.widgets.layouts import Chooser, bar, stack
from gui.work.workbench import Workbench


class ComparePage(Page):
    title = "Compare"
    invitation = "This page maps the difference between two runs, for instance with and without swell."
    sections = (RunComparisonSettings,)
    analyses = (COMPARISON,)
    imports = (KEPT_RUNS,)

    def __init__(self, bench: Workbench) -> None:
        super().__init__(bench)
        self.name = QLineEdit(placeholderText="A name for the present map")
        self.keep, self.remove = QPushButton("Keep the present map"), QPushButton("Remove")
        self.kept = Chooser()
        self.kept.setSizeAdjustPolicy(Chooser.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.keep.clicked.connect(self._keep)
        self.name.returnPressed.connect(self.keep.click)
        self.remove.clicked.connect(self._remove)
        box = QGroupBox("Kept runs")
        layout = QVBoxLayout(box)
        for widget in (self.name, self.keep, self.kept, self.remove):
            layout.addWidget(widget)
        self.side.insertWidget(0, box)

    def refresh(self) -> None:
        super().refresh()
        if not self.isVisible():
            return
        project, names = self.bench.project, [run.name for run in self._runs.runs]
        if project.is_current(AIR_GAP):
            self.bench.keep_up([PRESENT_RUN])
        self.keep.setEnabled(project.is_current(PRESENT_RUN))
        self.keep.setToolTip("" if self.keep.isEnabled() else "Run the map first.")
        self.kept.set_options({name: name for name in names})
        self.kept.setVisible(bool(names))
        self.remove.setVisible(bool(names))
        for field in ("run", "minus"):
            self.forms[RunComparisonSettings].offer(field, names)

    def build(self) -> QWidget:
        self.return_period = Chooser()
        self.return_period.activated.connect(self.redraw)
        self.map = DeckMap()
        return stack(bar("Return period", self.return_period), self.map)

    def draw(self) -> None:
        comparison = self.result(COMPARISON)
        self.return_period.set_options(dict(enumerate(comparison.row_titles)))
        difference = Column(
            "", "Difference in air gap", comparison.difference[self.return_period.value], "m", 2
        )
        title = f"{' minus '.join(comparison.names)}, {self.return_period.currentText()}"
        self.map.show_map(title, comparison.deck, difference, diverging=True)

    def tables(self) -> list[Table]:
        comparison = self.result(COMPARISON)
        unlike, differences = comparison.tables()
        return [unlike, readable_summary(comparison.summary()), *self.result(KEPT_RUNS).tables(), differences]

    @property
    def _runs(self) -> KeptRuns:
        return self.bench.project.result(KEPT_RUNS) or KeptRuns()

    def _keep(self) -> None:
        project, runs = self.bench.project, self._runs
        if run := project.result(PRESENT_RUN):
            taken = {kept.name for kept in runs.runs}
            stem = self.name.text().strip()
            names = (f"{stem or 'Run'} {number}" for number in range(1 + bool(stem), len(taken) + 3))
            name = stem if stem and stem not in taken else next(name for name in names if name not in taken)
            self.name.clear()
            self.bench.document.edit(
                project.with_result(KEPT_RUNS, runs.joined(KeptRuns((replace(run, name=name),))))
            )

    def _remove(self) -> None:
        project, runs, name = self.bench.project, self._runs, self.kept.value
        if others := tuple(run for run in runs.runs if run.name != name):
            settings = project.settings(RunComparisonSettings)
            names = ("" if chosen == name else chosen for chosen in (settings.run, settings.minus))
            project = project.with_result(KEPT_RUNS, replace(runs, runs=others)).with_settings(
                RunComparisonSettings(*names)
            )
        else:
            project = project.without(KEPT_RUNS, RunFiles, COMPARISON, RunComparisonSettings)
        self.bench.document.edit(project)
