"""The report's chapters, drawn by the window's own pages, off screen."""

from collections.abc import Iterator, Sequence

from PySide6.QtCore import QCoreApplication, QEvent, Qt
from PySide6.QtGui import QImage

from core.base.results import Result
from core.project.analysis import Step
from core.project.project import Project
from core.project.report.content import Chapter, Figure
from gui.pages.page import Page
from gui.plots import export
from gui.plots.plot import Plot
from gui.tabs import TABS
from gui.work.workbench import Workbench

TEXT_WIDTH = 680
"""Of a page, in the layout's pixels."""
_SHRINK = 0.76  # Plots are drawn larger than they are printed, which gives their text the report's size.
_HALF = (TEXT_WIDTH // 2 - 2, 250)


class Illustrator:
    """Has pages of its own, so that the user's views and choices stay as they are."""

    def __init__(self, project: Project) -> None:
        self.images: dict[str, QImage] = {}
        self.chapters: list[Chapter] = []
        self._bench = Workbench()
        self._bench.live_seconds = 0
        self._bench.document.replace(project)
        self._pages: list[tuple[str, Page]] = []

    def prepare(self) -> Iterator[None]:
        """Make the pages, one for each turn."""
        for plan in TABS:
            for kind in plan.pages:
                self._pages.append((plan.title, kind(self._bench)))
                yield

    @property
    def views(self) -> list[Sequence[Step[Result]]]:
        return [page.steps(self._bench.project) for _, page in self._pages]

    def draw(self, project: Project) -> Iterator[None]:
        """Fill `chapters` and `images` from the pages whose results are current, a plot for each turn."""
        self._bench.document.replace(project)
        for tab, page in self._pages:
            needs = page.needs()
            state = self._bench.state(needs)
            if not any(needs.values()) or state.missing or state.pending:
                continue
            page.setAttribute(Qt.WidgetAttribute.WA_DontShowOnScreen)
            page.resize(1400, 800)
            page.show()
            QCoreApplication.sendPostedEvents(None, QEvent.Type.LayoutRequest)
            figures = []
            for plot in page.report_plots():
                figures.append(self._picture(plot))
                yield
            if figures or page.tables():
                self.chapters.append(Chapter(tab, page.title, _in_rows(figures), page.readable_tables()))
            page.hide()

    def close(self) -> None:
        self._bench.jobs.shut_down()
        for _, page in self._pages:
            page.deleteLater()
        self._bench.deleteLater()

    def _picture(self, plot: Plot) -> Figure:
        width, height = (TEXT_WIDTH, plot.print_height) if plot.print_wide else _HALF
        plot.setFixedSize(round(width / _SHRINK), round(height / _SHRINK))
        for _ in range(2):  # Axes learn the room that their numbers need by being painted.
            QCoreApplication.sendPostedEvents(None, QEvent.Type.LayoutRequest)
            QCoreApplication.sendPostedEvents(plot.scene(), QEvent.Type.MetaCall)
            plot.grab()
        name = f"figure-{len(self.images)}"
        self.images[name] = export.image(plot, scale=2.4)
        return Figure(name, width, height)


def _in_rows(figures: Sequence[Figure]) -> list[list[Figure]]:
    """Wide ones first, each alone, and then the others in pairs."""
    halves = [figure for figure in figures if figure.width < TEXT_WIDTH]
    pairs = [halves[start : start + 2] for start in range(0, len(halves), 2)]
    return [[figure] for figure in figures if figure not in halves] + pairs
