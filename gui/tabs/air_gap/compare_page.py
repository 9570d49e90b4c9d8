"""Two maps side by side, and their difference. Each is a design case, or a map that was kept under a name."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from PySide6.QtWidgets import QGroupBox, QLineEdit, QPushButton, QVBoxLayout, QWidget

from core.air_gap.margins import AssessmentSettings
from core.air_gap.runs import KeptRuns, RunComparison, RunComparisonSettings, RunFiles, compare_runs
from core.base.errors import InputError
from core.base.merging import merged_notices
from core.base.results import Column, Finding, Notice, Result, Table
from core.base.wording import readable_summary
from core.project.analyses.air_gap import AIR_GAP
from core.project.analyses.kept_runs import COMPARISON, KEPT_RUNS, PRESENT_RUN
from core.project.analysis import Step
from core.project.batch import notices
from core.project.cases import view
from core.project.comparing import Side, comparable, run_of, sides, with_side_renamed
from core.project.project import Project
from gui.pages.page import Page
from gui.plots.platform.deck_map import DeckMap
from gui.tabs.air_gap.drawing import draw_air_gap, margins_of
from gui.widgets.labels import Banner
from gui.widgets.layouts import Chooser, bar, grid, stack
from gui.work.workbench import Needs, Workbench


class ComparePage(Page):
    title = "Compare"
    invitation = (
        "This page shows two maps side by side, and their difference: two design cases, or the present map "
        "and one that you have kept."
    )
    sections = (RunComparisonSettings,)
    imports = (KEPT_RUNS,)

    def __init__(self, bench: Workbench) -> None:
        super().__init__(bench)
        self.comparison: RunComparison | None = None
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
        self.side.insertWidget(0, self.forms[RunComparisonSettings])

    def steps(self, project: Project) -> Sequence[Step[Result]]:
        """A comparison that may span design cases is the result of no one case: see `needs`."""
        return () if project.whole.cases else (COMPARISON,)

    def needs(self) -> Needs:
        if not self.bench.document.whole.cases:
            return super().needs()
        return {side: [PRESENT_RUN] for side in self._sides() if isinstance(side, str)}

    def drawn_from(self) -> list[object]:
        whole, pair = self.bench.project.whole, self._sides()
        margins = [view(whole, side).settings(AssessmentSettings) for side in pair if isinstance(side, str)]
        return [*super().drawn_from(), *pair, *margins, self.bench.project.settings(AssessmentSettings)]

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
            self.forms[RunComparisonSettings].offer(field, list(comparable(project.whole)))

    def build(self) -> QWidget:
        self.return_period = Chooser()
        self.return_period.activated.connect(self.redraw)
        self.problem = Banner()
        self.first, self.second, self.map = (DeckMap(names=False) for _ in range(3))
        self._maps = stack(
            bar("Return period", self.return_period), grid([self.first, self.second, self.map])
        )
        return stack(self.problem, stack(self._maps))

    def draw(self) -> None:
        whole = self.shown.whole
        try:
            pair = sides(whole, self.shown.case_name)
            runs = [run_of(whole, side) for side in pair]
            self.comparison, problem = compare_runs(*runs), ""
        except InputError as error:
            self.comparison, problem = None, str(error)
        self.problem.say(problem)
        self._maps.setVisible(not problem)
        if not (comparison := self.comparison):
            return
        self.return_period.set_options(dict(enumerate(comparison.row_titles)))
        row = self.return_period.value
        for plot, side, run in zip((self.first, self.second), pair, runs, strict=True):
            years = np.nan_to_num(run.result.return_periods)
            own_row = int(np.argmax(years == np.nan_to_num(comparison.return_periods[row])))
            margins, _ = margins_of(view(whole, side) if isinstance(side, str) else self.shown, run.result)
            draw_air_gap(plot, run.result, own_row, margin=margins[own_row], name=run.name, waves=False)
        difference = Column("", "Difference in air gap", comparison.difference[row], "m", 2)
        self.map.show_map(" minus ".join(comparison.names), comparison.deck, difference, diverging=True)

    def answer(self) -> list[Finding]:
        return self.comparison.findings(self.return_period.value) if self.comparison else []

    def notices(self) -> list[Notice]:
        """With the warnings of all that a case's map rests on, such as that its weather is synthetic."""
        if not self.comparison:
            return []
        of_inputs: dict[str, list[Notice]] = {}
        for name, side in zip(self.comparison.names, self._sides(), strict=False):
            if isinstance(side, str):
                case = view(self.shown.whole, side)
                own = getattr(case.result(AIR_GAP), "notices", ())
                of_inputs[name] = [n for n in notices(case, [AIR_GAP]) if n.is_warning and n not in own]
        return [*merged_notices(of_inputs), *self.comparison.notices]

    def tables(self) -> list[Table]:
        if not self.comparison:
            return []
        unlike, differences = self.comparison.tables()
        kept = self._runs.tables() if self._runs.runs else []
        return [unlike, readable_summary(self.comparison.summary()), *kept, differences]

    @property
    def _runs(self) -> KeptRuns:
        return self.bench.project.result(KEPT_RUNS) or KeptRuns()

    def _sides(self) -> Sequence[Side]:
        try:
            return sides(self.bench.project.whole, self.bench.project.case_name)
        except InputError:  # `draw` says why.
            return ()

    def _keep(self) -> None:
        project, runs = self.bench.project, self._runs
        if run := project.result(PRESENT_RUN):
            taken = comparable(project.whole)
            stem = self.name.text().strip()
            names = (f"{stem or 'Run'} {number}" for number in range(1 + bool(stem), len(taken) + 3))
            name = stem if stem and stem not in taken else next(name for name in names if name not in taken)
            self.name.clear()
            project = project.with_result(KEPT_RUNS, runs.joined(KeptRuns((replace(run, name=name),))))
            self.bench.document.edit(project, title=f"keeping of the run {name}")

    def _remove(self) -> None:
        document, runs, name = self.bench.document, self._runs, self.kept.value
        whole = with_side_renamed(document.whole, name, "")
        if others := tuple(run for run in runs.runs if run.name != name):
            whole = whole.with_result(KEPT_RUNS, replace(runs, runs=others))
        else:
            whole = whole.without(
                KEPT_RUNS, RunFiles, COMPARISON, *[RunComparisonSettings] * (not whole.cases)
            )
        document.edit_whole(whole, f"removal of the run {name}", document.case)
