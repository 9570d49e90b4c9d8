"""The frame that every page shares: settings on the left, plots in the middle, numbers beneath."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import ClassVar, TypeVar

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import (
    QFrame,
    QHBoxLayout,
    QPushButton,
    QScrollArea,
    QStackedWidget,
    QVBoxLayout,
    QWidget,
)

from core.base.errors import InputError
from core.base.results import Column, Finding, Notice, Result, Table
from core.base.settings import Settings
from core.base.wording import readable_summary
from core.project.analysis import Analysis, Input, Step
from core.project.batch import notices, without_import_notes
from core.project.cases import view
from core.project.project import Project
from core.project.pruning import is_left_out
from gui.pages.forms import Form
from gui.pages.ways_on import Actions, ways_on
from gui.plots.plot import Plot
from gui.widgets.answer import AnswerStrip
from gui.widgets.editing.editors import finish_editing
from gui.widgets.empty_state import EmptyState
from gui.widgets.import_buttons import ImportButtons
from gui.widgets.labels import Banner
from gui.widgets.layouts import remember_splitters, split, stack
from gui.widgets.numbers import NumbersPanel
from gui.widgets.veil import Veil, mark_outdated
from gui.work.workbench import CANCELLED, Needs, Workbench

R = TypeVar("R", bound=Result)

_GRACE_MS = 400  # A live rerun that ends within this replaces its result without a flash of the veil.
_SAVED = object()  # In place of what was drawn: a result that was out of date from the start.
_UNTOUCHED = "These settings are only an example. The page stays out of the report until you set your own."


class Page(QWidget):
    """A page names its settings and analyses, builds its plots and draws results. The frame does the rest.

    It asks for missing inputs, reruns quick analyses, offers Run for slow ones, and shows errors and
    staleness.
    """

    title: ClassVar[str]
    sections: ClassVar[Sequence[type[Settings] | tuple[type[Settings], Sequence[str]]]] = ()
    """Each is a settings class, or one with the names of the settings to show."""
    analyses: ClassVar[Sequence[Step[Result]]] = ()
    imports: ClassVar[Sequence[Input[Result]]] = ()
    """Inputs that get a button above the settings."""
    labels: ClassVar[Mapping[str, Mapping[str, str]]] = {}
    """For a table's column that holds study keywords, by its name: what to show for each."""
    manual: ClassVar[str] = ""
    """The page of the manual that F1 opens, where it is not the tab's."""
    invitation: ClassVar[str] = ""
    """What the page will show, said while it is empty."""

    shows_saved: ClassVar[bool] = False
    """Whether it can draw results that were out of date when the file was opened, to show them under the veil."""

    def build(self) -> QWidget:
        """Make the plots and their controls."""
        raise NotImplementedError

    def draw(self) -> None:
        """Show the results. Called when they change; controls call it through `redraw`."""
        raise NotImplementedError

    def steps(self, project: Project) -> Sequence[Step[Result]]:
        """The results that the page shows, its subject first. Override it where that depends on the project."""
        return self.analyses

    def needs(self) -> Needs:
        """The steps that must be current before the page is drawn. Override it to draw other design cases too."""
        return {self.bench.document.case: self.steps(self.bench.project)}

    def drawn_from(self) -> list[object]:
        """All that the drawing depends on. The page is drawn anew when this changes."""
        whole = self.bench.document.whole
        prints = [
            view(whole, case).fingerprint(step) for case, steps in self.needs().items() for step in steps
        ]
        return [*prints, *map(self.bench.project.settings, self.forms)]

    def notices(self) -> list[Notice]:
        """The warnings and notes under the plots."""
        steps = self.steps(self.shown)
        own = [*steps, *(buttons.source for buttons in self.findChildren(ImportButtons))]
        return without_import_notes(self.shown, notices(self.shown, steps), own)

    def remedies(self) -> Actions:
        """Buttons for an empty page, by their labels, where its settings as they stand can give no result."""
        return {}

    def shows(self, section: type[Settings], project: Project) -> bool:
        """Whether a section's form is on view. Override it where one applies to some methods only."""
        return True

    def answer(self) -> list[Finding]:
        """What stands above the plots: the answer of the page's subject. It is asked for after each `draw`."""
        return [finding for step in self.steps(self.shown)[:1] for finding in self.result(step).answer()]

    def tables(self) -> list[Table]:
        """The numbers under the plots."""
        results = [self.result(step) for step in self.steps(self.shown)]
        quantities = [quantity for result in results for quantity in result.summary()]
        summary = [readable_summary(quantities)] if quantities else []
        return summary + [table for result in results for table in result.tables()]

    def readable_tables(self) -> list[Table]:
        """`tables`, with labels in place of keywords."""

        def readable(column: Column) -> Column:
            if labels := self.labels.get(column.name):
                return replace(column, values=[labels.get(value, value) for value in column.values])
            return column

        return [replace(table, columns=[*map(readable, table.columns)]) for table in self.tables()]

    def __init__(self, bench: Workbench) -> None:
        super().__init__()
        self.bench = bench
        self.shown = Project()
        """The project whose results are on view. It lags behind the open one while they are out of date."""
        self._drawn: object = None
        self.forms = {
            form.section: form
            for form in (Form(*s) if isinstance(s, tuple) else Form(s) for s in self.sections)
        }
        self.run_button = QPushButton("Run")
        self.run_button.setMinimumHeight(32)
        self.run_button.clicked.connect(self._run_or_cancel)
        self.banner = Banner()
        self.empty = EmptyState()
        self.answer_strip = AnswerStrip()
        self.numbers = NumbersPanel()
        self.results: QWidget | None = None
        self._views = QStackedWidget()
        self._views.addWidget(self.empty)
        self.veil = Veil(self._views)
        self._veil_timer = QTimer(self, singleShot=True, interval=_GRACE_MS)
        self._veil_timer.timeout.connect(self.veil.cover)

        layout = QHBoxLayout(self)
        layout.setContentsMargins(4, 4, 4, 4)
        layout.addWidget(self._settings_panel())
        layout.addWidget(stack(self.banner, self._views), stretch=1)
        bench.changed.connect(self.refresh)
        bench.document.replaced.connect(self._forget)

    def result(self, step: Step[R]) -> R:
        """A result on view: of one of the page's steps."""
        result = self.shown.last_result(step)
        assert result is not None
        return result

    def redraw(self) -> None:
        if self._drawn is not None:
            self.draw()
            self.answer_strip.show_findings(self.answer())

    def run(self) -> None:
        finish_editing()
        self.bench.run_in_cases(self.needs())

    def showEvent(self, event: QShowEvent) -> None:
        self.refresh()

    def refresh(self) -> None:
        if not self.isVisible():
            return
        bench, project = self.bench, self.bench.project
        for form in self.forms.values():
            form.show_project(project, self.shows(form.section, project))
        steps, needs = self.steps(project), self.needs()
        if bench.keep_up_in_cases(needs):
            return  # Starting the run has refreshed the page.
        missing, pending, failure, running, live = bench.state(needs)
        waiting = bool(missing or pending)

        if not missing:
            self._build()  # Before the run, so that its end has only the drawing to do.
        analyses = [step for step in project.lineage(steps) if isinstance(step, Analysis)]
        slow = not live or any(a.eager or (a in steps and not a.quick) for a in analyses)
        self.run_button.setVisible(slow or failure == CANCELLED)
        self.run_button.setText("Cancel" if running else "Run")
        self.run_button.setEnabled(waiting and not missing)
        if not waiting:
            self._show_results(project, steps)
        elif missing or (self._drawn is None and not self._draw_saved(project, steps)):
            self._show_empty(missing, failure, running)
        else:
            self._show_outdated(failure, running, live)

    def _build(self) -> QWidget:
        if self.results is None:
            plots = stack(self.answer_strip, self.build())
            self.results = split({plots: 78, self.numbers: 22}, vertical=True)
            self._views.addWidget(self.results)
            remember_splitters(self._views, type(self).__module__ + type(self).__name__)
        return self.results

    def _show_results(self, project: Project, steps: Sequence[Step[Result]]) -> None:
        self._lift_veil(self._build())
        self.banner.say(_UNTOUCHED if is_left_out(project, steps) else "", "info")
        self.shown = project
        if (drawn := self.drawn_from()) != self._drawn:
            self._drawn = drawn
            self.redraw()
            self.numbers.show_numbers(self.readable_tables(), self.notices())

    def _draw_saved(self, project: Project, steps: Sequence[Step[Result]]) -> bool:
        """Draw the results that the file came with, if the page can. Says whether it did."""
        if not (self.shows_saved and all(step in project.held for step in steps)):
            return False
        try:
            self._show_results(project, steps)
        except InputError:  # They do not fit the present settings.
            self._drawn = None
            return False
        self._drawn = _SAVED
        return True

    def _show_empty(self, missing: Sequence[Input[Result]], failure: str, running: bool) -> None:
        self._lift_veil(self.empty)
        self.banner.say(failure, "info" if failure == CANCELLED else "error")
        actions: Actions = {}
        if missing:
            advice = f"It needs {'; and '.join(source.need for source in missing)}."
            actions = {
                f"Import {s.title.lower()}…": partial(self.bench.import_requested.emit, s) for s in missing
            }
            actions |= ways_on(self.bench, self.steps(self.bench.project))
            if not any(isinstance(step, Input) for step in self.bench.project.held):
                actions["Open the example"] = self.bench.example_requested.emit
        elif running:
            advice = "Working…"
        elif actions := self.remedies():
            advice = "Choose what to do, here or on the left."
        elif failure and failure != CANCELLED:
            advice = "There is no result with these settings."
        else:
            advice, actions = "Check the settings, and press Run.", {"Run": self.run}
        self.empty.say(f"{self.invitation}\n\n{advice}".strip(), actions)

    def _show_outdated(self, failure: str, running: bool, live: bool) -> None:
        mark_outdated(self._views, True)
        if running and live:
            self.banner.say("")
            if not self._veil_timer.isActive():
                self._veil_timer.start()
            return
        self.veil.cover()
        if running:
            self.banner.say("Working…", "info")
        elif failure and failure != CANCELLED:
            self.banner.say(failure)
        else:
            cause = (
                "The saved result is out of date"
                if self._drawn is _SAVED
                else "The settings or inputs have changed"
            )
            self.banner.say(f"{failure} {cause}: press Run.".strip(), "warning")

    def _lift_veil(self, view: QWidget) -> None:
        self._views.setCurrentWidget(view)
        mark_outdated(self._views, False)
        self._veil_timer.stop()
        self.veil.hide()

    def _forget(self) -> None:
        self._drawn, self.shown = None, Project()
        for plot in self.findChildren(Plot):
            plot.forget_zoom()

    def _run_or_cancel(self) -> None:
        if self.bench.state(self.needs()).running:
            self.bench.cancel()
        else:
            self.run()

    def _settings_panel(self) -> QWidget:
        content = QWidget()
        self.side = QVBoxLayout(content)
        """The column of settings, for a page that has more to put there."""
        self.side.setContentsMargins(0, 0, 4, 0)
        self.side.setAlignment(Qt.AlignmentFlag.AlignTop)
        for source in self.imports:
            self.side.addWidget(ImportButtons(self.bench, source))
        for form in self.forms.values():
            form.changed.connect(self.bench.document.set_settings)
            self.side.addWidget(form)
        scroll = QScrollArea(widgetResizable=True)
        scroll.setWidget(content)
        scroll.setFrameShape(QFrame.Shape.NoFrame)
        scroll.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        panel = QWidget()
        panel.setFixedWidth(55 * self.fontMetrics().averageCharWidth())
        self.side_panel = column = QVBoxLayout(panel)
        """The settings and, below them and always in view, the Run button."""
        column.setContentsMargins(0, 0, 0, 0)
        column.addWidget(scroll, stretch=1)
        column.addWidget(self.run_button)
        return panel
