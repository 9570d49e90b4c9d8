"""The first page: what the project is, what it holds, and what to do next."""

from collections.abc import Callable, Sequence

import numpy as np
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QGroupBox, QPushButton, QVBoxLayout, QWidget

from core.base.general import Description
from core.base.results import Column, Result, Table
from core.base.wording import counted, listed
from core.hydro.platform import Platform
from core.project.analyses import INPUTS
from core.project.analyses.data import HINDCAST, HYDRO, RAO_FILE, RECORD, set_aside, uses_hull
from core.project.analysis import Step
from core.project.project import Project
from gui.pages.page import Page
from gui.plots.compass import PlatformSketch
from gui.tabs.air_gap.map_page import MapPage
from gui.tabs.project_data.hull import HullPage
from gui.tabs.project_data.source import SourceChoice
from gui.widgets.labels import Text
from gui.widgets.layouts import bar, split


class OverviewPage(Page):
    title = "Overview"
    manual = "walk-through.md"
    sections = (Description, Platform)

    def steps(self, project: Project) -> Sequence[Step[Result]]:
        """Whatever there is: this page must work on an empty project too."""
        inputs = [source for source in INPUTS if source in project.held and source not in set_aside(project)]
        return [
            step
            for step in (*inputs, HINDCAST, HYDRO)
            if not project.missing([step]) and project.is_quick([step]) and not self.bench.failure([step])
        ]

    def build(self) -> QWidget:
        bench = self.bench
        self.sea_states = _Card("1. Sea states", {"Import…": lambda: bench.import_requested.emit(RECORD)})
        self.raos = _Card(
            "2. Transfer functions",
            {
                "Import…": lambda: bench.import_requested.emit(RAO_FILE),
                "Describe a hull": lambda: bench.page_requested.emit(HullPage),
            },
        )
        self.source = SourceChoice(bench)
        self.raos.column.insertWidget(0, self.source)
        self.next = _Card(
            "3. Air gap",
            {
                "Go to the map": lambda: bench.page_requested.emit(MapPage),
                "Open the example": bench.example_requested.emit,
            },
        )
        self.next.text.setText(
            "Set the platform's heading and still-water air gap on the left, then run the map."
        )
        cards = QWidget()
        layout = QVBoxLayout(cards)
        layout.setContentsMargins(0, 0, 4, 0)
        layout.setAlignment(Qt.AlignmentFlag.AlignTop)
        for card in (self.sea_states, self.raos, self.next):
            layout.addWidget(card)
        self.sketch = PlatformSketch()
        return split({cards: 1, self.sketch: 1})

    def draw(self) -> None:
        hindcast = self.shown.result(HINDCAST)
        text = self.bench.failure([HINDCAST]) or f"Import {RECORD.need}, or drop the files on this window."
        if hindcast:
            year = hindcast.calendar_year
            origin = "Synthetic weather" if hindcast.synthetic else _files(hindcast)
            text = (
                f"{origin}: {hindcast.years:.1f} years "
                f"from {year[0]} to {year[-1]}, every {hindcast.step_hours:g} h. The largest Hs is "
                f"{hindcast.total.hs.max():.1f}\N{NO-BREAK SPACE}m."
            )
        self.sea_states.text.setText(text)
        direction = hindcast.main_direction if hindcast else np.nan
        self.sketch.show_platform(self.shown.settings(Platform).heading, direction)

    def refresh(self) -> None:
        super().refresh()
        if self.results is not None:  # The source can change while there is no result to draw.
            self.raos.text.setText(self._transfer_functions(self.bench.project))

    def _transfer_functions(self, project: Project) -> str:
        if database := project.result(HYDRO):
            origin = (
                "The solved hull" if uses_hull(project) else _files(database) or "Supplied with the project"
            )
            return (
                f"{origin}: {counted(len(database.frequency), 'period')}, "
                f"{counted(len(database.heading), 'heading')} and "
                f"{counted(len(database.points), 'deck point')}."
            )
        if failure := self.bench.failure([HYDRO]):
            return failure
        if uses_hull(project):
            return "The hull has not been solved as it stands. Solve it on the Hull page."
        return (
            "Import the results of a diffraction analysis, or drop the files on this window. If there are "
            "none yet, describe the hull and have Upwell compute them."
        )

    def tables(self) -> list[Table]:
        held = [
            (source, self.shown.result(source)) for source in INPUTS if source not in set_aside(self.shown)
        ]
        files = [(source.title, file) for source, data in held if data is not None for file in data.sources]
        columns = [
            Column("input", "Input", [title for title, _ in files]),
            Column("file", "File", [file.name for _, file in files]),
            Column("sha256", "SHA-256", [file.sha256 for _, file in files]),
        ]
        return [Table("input_files", "Input files", columns)] if files else []


class _Card(QGroupBox):
    def __init__(self, title: str, actions: dict[str, Callable[[], None]]) -> None:
        super().__init__(title)
        self.text = Text()
        self.buttons = [QPushButton(label) for label in actions]
        for button, action in zip(self.buttons, actions.values(), strict=True):
            button.clicked.connect(lambda _=False, action=action: action())
        self.column = QVBoxLayout(self)
        self.column.addWidget(self.text)
        self.column.addWidget(bar(*self.buttons))


def _files(result: Result) -> str:
    return listed((source.name for source in result.sources), 3)
