"""The cards that lead from an empty project to its first map."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QGroupBox, QPushButton, QVBoxLayout, QWidget

from core.base.results import Result
from core.base.wording import counted, listed
from core.metocean.joint_model.presets import STANDARD_CLIMATES
from core.metocean.joint_model.settings import MetoceanSettings
from core.project.analyses.air_gap import AIR_GAP
from core.project.analyses.data import HINDCAST, HYDRO, RAO_FILE, RECORD, uses_hull
from core.project.analyses.metocean import JOINT_MODEL
from core.project.no_site import with_standard_climate
from gui.tabs.air_gap.map_page import MapPage
from gui.tabs.project_data.hull import HullPage
from gui.tabs.project_data.source import SourceChoice
from gui.widgets.labels import Text
from gui.widgets.layouts import bar
from gui.work.workbench import Workbench


class FirstSteps(QWidget):
    def __init__(self, bench: Workbench) -> None:
        super().__init__()
        self._bench = bench
        self.sea_states = _StepCard(
            "1. Sea states",
            {
                "Import…": lambda: bench.import_requested.emit(RECORD),
                **{
                    f"No site: {climate.name}": partial(self._take_climate, source)
                    for source, climate in STANDARD_CLIMATES.items()
                },
            },
        )
        self.raos = _StepCard(
            "2. Transfer functions",
            {
                "Import…": lambda: bench.import_requested.emit(RAO_FILE),
                "Describe a hull": lambda: bench.page_requested.emit(HullPage),
            },
        )
        self.raos.column.insertWidget(0, SourceChoice(bench))
        self.next = _StepCard(
            "3. Verdict",
            {
                "Go to the map": lambda: bench.page_requested.emit(MapPage),
                "Open the example": bench.example_requested.emit,
            },
        )
        self.next.text.setText(
            "Set the platform's heading, its deck and the margins on the left, then press Run all."
        )
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 4, 0)
        layout.setAlignment(Qt.AlignmentFlag.AlignTop)
        for card in (self.sea_states, self.raos, self.next):
            layout.addWidget(card)

    def show_state(self) -> None:
        self.sea_states.text.setText(self._sea_states())
        for button in self.sea_states.buttons[1:]:
            button.setVisible(RECORD not in self._bench.project.held)
        self.raos.text.setText(self._transfer_functions())

    def _take_climate(self, source: str) -> None:
        self._bench.document.edit(with_standard_climate(self._bench.project, source, [AIR_GAP]))

    def _sea_states(self) -> str:
        if hindcast := self._bench.project.result(HINDCAST):
            year = hindcast.time[[0, -1]].astype("datetime64[Y]")
            origin = "Synthetic weather" if hindcast.synthetic else _files(hindcast)
            return (
                f"{origin}: {hindcast.years:.1f} years "
                f"from {year[0]} to {year[-1]}, every {hindcast.step_hours:g} h. The largest Hs is "
                f"{hindcast.total.hs.max():.1f}\N{NO-BREAK SPACE}m."
            )
        project = self._bench.project
        if RECORD not in project.lineage([AIR_GAP]):
            climate = STANDARD_CLIMATES.get(project.settings(MetoceanSettings).source)
            if climate and JOINT_MODEL in project.lineage([AIR_GAP]):
                return f"The standard climate {climate.name}. It can be edited under Metocean fit."
            return "The map needs no record, by the method that has been chosen for it."
        return self._bench.failure([HINDCAST]) or (
            f"Import {RECORD.need}, or drop the files on this window. A unit with no site takes a standard climate."
        )

    def _transfer_functions(self) -> str:
        project = self._bench.project
        if database := project.result(HYDRO):
            origin = (
                "The solved hull" if uses_hull(project) else _files(database) or "Supplied with the project"
            )
            return (
                f"{origin}: {counted(len(database.frequency), 'period')}, "
                f"{counted(len(database.heading), 'heading')} and "
                f"{counted(len(database.points), 'deck point')}."
            )
        if failure := self._bench.failure([HYDRO]):
            return failure
        if uses_hull(project):
            return "The hull has not been solved as it stands. Solve it on the Hull page, or press Run all."
        return (
            "Import the results of a diffraction analysis, or drop the files on this window. If there are "
            "none yet, describe the hull and have Upwell compute them."
        )


class _StepCard(QGroupBox):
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
