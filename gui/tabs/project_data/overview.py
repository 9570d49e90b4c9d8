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
from core.project.analyses.data import HINDCAST, HYDRO, RAO_FILE, RECORD
from core.project.analysis import Step
from core.project.project import Project
from gui.page import Page
from gui.plots.compass import PlatformSketch
from gui.tabs.air_gap.map_page import MapPage
from gui.widgets.labels import Text
from gui.widgets.layouts import bar, split


class OverviewPage(Page):
    title = "Overview"
    sections = (Description, Platform)

    def steps(self, project: Project) -> Sequence[Step[Result]]:
        """Whatever there is: this page must work on an empty project too."""
        return [
            step
            for step in (HINDCAST, HYDRO)
            if not project.missing([step])
            and all(analysis.quick for analysis in project.pending([step]))
            and not self.bench.failure([step])
        ]

    def build(self) -> QWidget:
        bench = self.bench
        self.sea_states = _Card("1. Sea states", {"Import…": lambda: bench.import_requested.emit(RECORD)})
        self.raos = _Card("2. Transfer functions", {"Import…": lambda: bench.import_requested.emit(RAO_FILE)})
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
        hindcast, database = self.shown.result(HINDCAST), self.shown.result(HYDRO)
        drop = "Import {}, or drop the files on this window."
        text = self.bench.failure([HINDCAST]) or drop.format(RECORD.need)
        if hindcast:
            year = hindcast.calendar_year
            origin = "Synthetic weather" if hindcast.synthetic else _files(hindcast)
            text = (
                f"{origin}: {hindcast.years:.1f} years "
                f"from {year[0]} to {year[-1]}, every {hindcast.step_hours:g} h. The largest Hs is "
                f"{hindcast.total.hs.max():.1f} m."
            )
        self.sea_states.text.setText(text)
        text = self.bench.failure([HYDRO]) or drop.format(RAO_FILE.need)
        if database:
            text = (
                f"{_files(database) or 'A computed hull'}: {counted(len(database.frequency), 'period')}, "
                f"{counted(len(database.heading), 'heading')} and "
                f"{counted(len(database.points), 'deck point')}."
            )
        self.raos.text.setText(text)
        direction = hindcast.main_direction if hindcast else np.nan
        self.sketch.show_platform(self.shown.settings(Platform).heading, direction)

    def tables(self) -> list[Table]:
        held = [(source, self.shown.result(source)) for source in INPUTS]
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
        layout = QVBoxLayout(self)
        layout.addWidget(self.text)
        layout.addWidget(bar(*self.buttons))


def _files(result: Result) -> str:
    return listed((source.name for source in result.sources), 3)
