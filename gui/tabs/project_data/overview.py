"""The front page: the verdict, the map that governs it, and what is still to be done."""

from collections.abc import Sequence
from dataclasses import replace
from typing import ClassVar

import numpy as np
from PySide6.QtWidgets import QPushButton, QStackedWidget, QWidget

from core.air_gap.deck.places import KINDS
from core.air_gap.margins import AssessmentSettings
from core.base.general import Description, ReturnPeriods
from core.base.results import Column, Finding, Notice, Result, Table
from core.base.wording import listed
from core.hydro.platform import Platform
from core.project.analyses import INPUTS
from core.project.analyses.air_gap import AIR_GAP
from core.project.analyses.by_method import AIR_GAP_METHODS
from core.project.analyses.data import HINDCAST, HYDRO, set_aside
from core.project.analyses.verdict import VERDICT, grounds
from core.project.analysis import Step
from core.project.assessment import NOT_RUN, assess
from core.project.batch import outstanding
from core.project.cases import BASE, case_names, view, views
from core.project.findings import verdict_warnings
from core.project.project import Project
from gui.pages.page import Page
from gui.plots.compass import PlatformSketch
from gui.plots.platform.deck_map import DeckMap
from gui.tabs.project_data.first_steps import FirstSteps
from gui.tabs.project_data.verdict_table import VerdictTable
from gui.widgets.editing.editors import finish_editing
from gui.widgets.labels import Banner
from gui.widgets.layouts import split, stack
from gui.work.workbench import CANCELLED, Needs, Workbench


class OverviewPage(Page):
    title = "Overview"
    manual = "design-cases.md"
    sections = (Platform, ReturnPeriods, AssessmentSettings, Description)
    labels: ClassVar = {"kind": KINDS}

    def __init__(self, bench: Workbench) -> None:
        super().__init__(bench)
        self._is_busy = False
        self.run_all = QPushButton("Run all")
        self.run_all.setMinimumHeight(self.run_button.minimumHeight())
        self.run_all.setToolTip(
            "Bring the map, and all else that has been asked for, up to date in every case"
        )
        self.run_all.clicked.connect(self._run_all_or_cancel)
        self.side_panel.addWidget(self.run_all)

    def steps(self, project: Project) -> Sequence[Step[Result]]:
        """Whatever there is: this page must work on an empty project too."""
        inputs = [source for source in INPUTS if source in project.held and source not in set_aside(project)]
        return [
            step
            for step in (*inputs, HINDCAST, HYDRO)
            if not project.missing([step]) and project.is_quick([step]) and not self.bench.failure([step])
        ]

    def needs(self) -> Needs:
        """With the maps that follow their settings. One that waits for Run is listed as out of date instead."""
        needs = {case: list(steps) for case, steps in super().needs().items()}
        for case, applied in views(self.bench.document.whole).items():
            if following := [step for step in grounds(applied) if self.bench.follows([step], case)]:
                needs.setdefault(case, []).extend(following)
        return needs

    def drawn_from(self) -> list[object]:
        whole = self.bench.document.whole
        cases = [
            (n, v.fingerprint(VERDICT), [*map(v.is_current, [*grounds(v), AIR_GAP_METHODS])], v.sections)
            for n, v in views(whole).items()
        ]
        return [*super().drawn_from(), whole.sections, *cases]

    def run(self) -> None:
        finish_editing()
        self.bench.run_all()

    def refresh(self) -> None:
        super().refresh()
        if not self.isVisible():
            return
        left = outstanding(self.bench.document.whole)
        waiting = {
            case: slow
            for case, steps in left.items()
            if (slow := [step for step in steps if not self.bench.follows([step], case)])
        }
        self._is_busy = self.bench.state(waiting).running
        self.run_button.hide()
        self.run_all.setText("Cancel" if self._is_busy else "Run all")
        self.run_all.setEnabled(bool(left))
        if self.results is not None:  # These can change while there is no new result to draw.
            self.first_steps.show_state()
            self._say_what_is_left(waiting)

    def build(self) -> QWidget:
        self.to_do = Banner()
        self.first_steps, self.sketch, self.map = FirstSteps(self.bench), PlatformSketch(), DeckMap()
        self.verdict = VerdictTable(self.map)
        self.verdict.case_opened.connect(self._open_case)
        self._left, self._right = QStackedWidget(), QStackedWidget()
        self._left.addWidget(self.first_steps)
        self._left.addWidget(self.verdict)
        self._right.addWidget(self.sketch)
        self._right.addWidget(self.map)
        return split({stack(self.to_do, self._left): 1, self._right: 1})

    def draw(self) -> None:
        self.assessment = assess(self.shown.whole)
        has_begun = any(
            AIR_GAP in v.held and not v.missing([AIR_GAP]) for v in views(self.shown.whole).values()
        )
        self._left.setCurrentWidget(self.verdict if has_begun else self.first_steps)
        self._right.setCurrentWidget(self.map if self.assessment.verdicts else self.sketch)
        self.verdict.show_assessment(self.assessment)
        if not self.assessment.verdicts:
            hindcast = self.shown.result(HINDCAST)
            direction = hindcast.main_direction if hindcast else np.nan
            self.sketch.show_platform(self.shown.settings(Platform).heading, direction)

    def answer(self) -> list[Finding]:
        return self.assessment.answer()

    def notices(self) -> list[Notice]:
        """The warnings alone: the notes are on the pages that they concern."""
        of_inputs = (notice for notice in super().notices() if notice.is_warning)
        bearing = verdict_warnings(self.shown.whole) if self.assessment.verdicts else of_inputs
        return sorted([*self.assessment.notices, *bearing], key=lambda notice: not notice.is_warning)

    def tables(self) -> list[Table]:
        held = [(s, self.shown.result(s)) for s in INPUTS if s not in set_aside(self.shown)]
        files = [(source.title, file) for source, data in held if data is not None for file in data.sources]
        columns = [
            Column("input", "Input", [title for title, _ in files]),
            Column("file", "File", [file.name for _, file in files]),
        ]
        inputs = Table("input_files", "Input files", columns)
        cases = self.assessment.cases_table()
        cases = replace(cases, columns=cases.columns[1:])  # Their numbers matter only in a workbook.
        return [table for table in (self.assessment.readable_places(), cases, inputs) if len(table)]

    def _say_what_is_left(self, waiting: Needs) -> None:
        """Name what has failed, what lacks an input, and what waits for Run, each with the cases concerned."""
        whole, problems, outdated = self.bench.document.whole, dict[str, list[str]](), dict[str, list[str]]()
        for case, steps in waiting.items():
            for step in _worth_naming(view(whole, case), steps):
                if (failure := self.bench.failure([step], case)) and failure != CANCELLED:
                    problems.setdefault(failure, []).append(case or BASE)
                else:
                    outdated.setdefault(step.title, []).append(case or BASE)
        if self.verdict.isVisible():
            for case, outcome in self.assessment.outcomes.items():
                if isinstance(outcome, str) and outcome != NOT_RUN:
                    problems.setdefault(outcome, []).append(case)

        def where(cases: list[str]) -> str:
            return f" ({listed(dict.fromkeys(cases), 4)})" if whole.cases else ""

        lines = [f"{problem}{where(cases)}" for problem, cases in list(problems.items())[:3]]
        if outdated:
            titles = listed((f"{title}{where(cases)}" for title, cases in outdated.items()), 3)
            lines.append(
                f"Working on: {titles}." if self._is_busy else f"Not up to date: {titles}. Press Run all."
            )
        self.to_do.say("\n".join(lines), "error" if problems else "info" if self._is_busy else "warning")

    def _open_case(self, name: str) -> None:
        if name in case_names(self.bench.document.whole):
            self.bench.document.show_case(name)

    def _run_all_or_cancel(self) -> None:
        if self._is_busy:
            self.bench.cancel()
        else:
            self.run()


def _worth_naming(project: Project, steps: Sequence[Step[Result]]) -> list[Step[Result]]:
    """Leave out the verdict, and the steps that are only on the way to another."""
    named = [step for step in steps if getattr(step, "section", None) and step is not VERDICT]
    implied = project.lineage(named)
    return [step for step in steps if step in named or not (step in implied or step is VERDICT)]
