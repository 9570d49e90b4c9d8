"""The hull from its main dimensions or a panel mesh: a live preview, and the button that solves it."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtWidgets import QHBoxLayout, QMenu, QPushButton, QWidget

from core.base.results import Finding, Quantity, Result, Table
from core.base.settings import Settings
from core.base.wording import counted, grouped, readable_summary
from core.hydro.hull.drag.settings import DragSettings
from core.hydro.hull.model import HullModel
from core.hydro.hull.presets import PRESETS
from core.hydro.hull.settings import HullSettings, MeshSettings
from core.hydro.platform import Platform
from core.project.analyses.data import (
    HULL_FLOW,
    HULL_MODEL,
    HULL_SOLUTION,
    HYDRO,
    PANEL_MESH,
    RAO_FILE,
    uses_hull,
    with_hull_settings,
    with_source,
)
from core.project.analysis import Step
from core.project.project import Project
from gui.pages.page import Page
from gui.plots.platform.hull_view import HullView, TurningHullView
from gui.tabs.project_data.deck_watch import DeckWatch
from gui.tabs.project_data.source import SourceChoice
from gui.widgets.dialogs import tooltip
from gui.widgets.editing.editors import finish_editing
from gui.widgets.import_buttons import ImportButtons
from gui.widgets.labels import Banner
from gui.widgets.layouts import grid, split, stack
from gui.work.workbench import CANCELLED, Workbench


class HullPage(Page):
    title = "Hull"
    manual = "hull.md"
    invitation = (
        "This page computes transfer functions from the hull's main dimensions or its panel mesh. "
        "Drag at the top of a contour also takes the site's weather."
    )
    sections = (
        HullSettings,
        DragSettings,
        MeshSettings,
        (Platform, ["still_water_air_gap", "deck_above_keel"]),
    )

    def __init__(self, bench: Workbench) -> None:
        super().__init__(bench)
        self.source = SourceChoice(bench)
        self.side.insertWidget(0, self.source)
        self.side.insertWidget(1, ImportButtons(bench, PANEL_MESH))
        self.side.insertWidget(2, self._preset_button())
        for section in (HullSettings, DragSettings, MeshSettings):
            self.forms[section].changed.disconnect()
            self.forms[section].changed.connect(self._edit)

    def steps(self, project: Project) -> Sequence[Step[Result]]:
        """The preview is live. So are the motions, once the flow has been solved."""
        if not (self.isVisible() or uses_hull(project)):
            return []  # A hull that has only been looked at must stay out of the report.
        return [HULL_MODEL, HULL_SOLUTION] if _is_solved(project) else [HULL_MODEL]

    def build(self) -> QWidget:
        self.plan, self.side_view = HullView("Plan", "xy"), HullView("Side view", "xz")
        self.end_view, self.solid_view = HullView("End view", "yz"), TurningHullView()
        self.status = Banner()
        self.solve_button = QPushButton()
        self.solve_button.setMinimumSize(130, 32)
        self.solve_button.clicked.connect(self._solve_or_cancel)
        top = QWidget()
        layout = QHBoxLayout(top)
        layout.setContentsMargins(0, 0, 0, 2)
        layout.addWidget(self.status, stretch=1)
        layout.addWidget(self.solve_button)
        self.deck_watch = DeckWatch(self.bench)
        self._last: dict[str, object] = {}
        return stack(
            top,
            self.deck_watch,
            split({self.solid_view: 4, self.plan: 4, grid([self.side_view], [self.end_view]): 4}),
        )

    def draw(self) -> None:
        """Draw only the views that have changed, since thousands of panels would hold up the window."""
        model = self.result(HULL_MODEL)
        if self._is_new("kind", self.shown.settings(HullSettings).kind):
            self.deck_watch.forget()
        gap = self.deck_watch.follow(self.shown.settings(Platform), model)
        shape = self.shown.fingerprint(HULL_FLOW), gap
        if self._is_new("shape", shape):
            self.plan.show_plan(model)
            self.solid_view.show_hull(model, gap)
        if self._is_new("elevations", (shape, *model.statics.centre_of_gravity)):
            for view in (self.side_view, self.end_view):
                view.show_elevation(model, gap)

    def answer(self) -> list[Finding]:
        solution = self.shown.result(HULL_SOLUTION)
        return [*(solution.answer() if solution else []), *self.result(HULL_MODEL).answer()]

    def tables(self) -> list[Table]:
        model, solution = self.result(HULL_MODEL), self.shown.result(HULL_SOLUTION)
        points = Quantity("", "Deck points", len(model.points))
        summary = readable_summary([*(solution.summary() if solution else []), *model.summary(), points])
        return [summary, *(solution.tables() if solution else [])]

    def refresh(self) -> None:
        super().refresh()
        if not self.isVisible() or self.results is None:
            return
        bench, project = self.bench, self.bench.project
        self.run_button.setVisible(bench.failure(self.steps(project)) == CANCELLED)
        model, solved = project.result(HULL_MODEL), _is_solved(project)
        running, in_use = bench.is_running(HULL_FLOW), uses_hull(project)
        label = "Solve" if in_use or RAO_FILE not in project.held else "Solve and use"
        self.solve_button.setText(
            "Cancel" if running else "Use this hull" if solved and not in_use else label
        )
        self.solve_button.setEnabled(running or (not in_use if solved else bool(model)))
        self.status.say(
            *self._state(model, solved, running)
            if model
            else ("The hull cannot be solved until it has passed its checks.", "info")
        )

    def _is_new(self, name: str, value: object) -> bool:
        """Tell whether `value` differs from the last one that was given under this name."""
        before, self._last[name] = self._last.get(name), value
        return value != before

    def _state(self, model: HullModel, solved: bool, running: bool) -> tuple[str, str]:
        """What to say beside the button, and how loudly."""
        project, failure = self.bench.project, self.bench.failure([HULL_FLOW])
        work = (
            f"{grouped(len(model.panels))} panels and {counted(len(model.frequency), 'period')} take "
            f"{_roughly(model.estimated_seconds)}."
        )
        if solved:
            text, kind = "Solved." + " All analyses use this hull." * uses_hull(project), "info"
        elif running:
            text, kind = f"Solving: {work} A change of the hull's shape stops it.", "info"
        elif failure and failure != CANCELLED:
            text, kind = failure, "error"
        elif HULL_SOLUTION in project.held:
            text, kind = f"The hull has changed since it was solved. {work}", "warning"
        else:
            text, kind = f"Not solved yet: {work}", "info"
        if RAO_FILE in project.held and not uses_hull(project):
            text += " The analyses use the imported file, not this hull."
        return text, kind

    def _edit(self, settings: Settings) -> None:
        self.bench.document.edit(with_hull_settings(self.bench.project, settings))

    def _preset_button(self) -> QPushButton:
        button = QPushButton("Start from a published floater")
        button.setToolTip("Replaces all of the hull's settings. Undo brings them back.")
        self.presets = QMenu(button, toolTipsVisible=True)
        for key, preset in PRESETS.items():
            action = self.presets.addAction(preset.name, partial(self._start_from, key))
            action.setToolTip(tooltip(preset.source))
        button.setMenu(self.presets)
        return button

    def _start_from(self, preset: str) -> None:
        self._edit(HullSettings.from_values({"preset": preset}))

    def _solve_or_cancel(self) -> None:
        if self.bench.is_running(HULL_FLOW):
            self.bench.cancel()
            return
        finish_editing()
        if not uses_hull(self.bench.project):
            self.bench.document.edit(with_source(self.bench.project, hull=True))
        self.bench.run([HYDRO] if _is_solved(self.bench.project) else [HULL_FLOW, HYDRO])


def _is_solved(project: Project) -> bool:
    """A project from an earlier Upwell may hold the solution without its flow."""
    return project.is_current(HULL_FLOW) or project.is_current(HULL_SOLUTION)


def _roughly(seconds: float) -> str:
    if seconds < 50:
        return f"about {10 * max(round(seconds / 10), 1)} seconds"
    return f"about {counted(round(seconds / 60), 'minute')}"
