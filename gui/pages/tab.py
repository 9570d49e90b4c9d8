"""One of the main window's tabs: a row of pages.

Pages are imported and built only when first shown, so that the window need not wait for them.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from importlib import import_module
from typing import TYPE_CHECKING

from PySide6.QtCore import QEvent, QTimer
from PySide6.QtGui import QPaintEvent, QShowEvent
from PySide6.QtWidgets import QTabWidget, QWidget

from gui.pages.page_bar import PageBar
from gui.work.workbench import Workbench

if TYPE_CHECKING:
    from gui.pages.page import Page


@dataclass(frozen=True)
class TabPlan:
    title: str
    package: str
    """Under `gui.tabs`. It lists its pages as `PAGES`, and may head some of them in `GROUPS`."""
    manual: str
    """The page of the manual that F1 opens."""
    on_opening: Callable[[Workbench], None] = lambda bench: None
    """Called each time that the user turns to the tab."""

    @property
    def pages(self) -> Sequence[type["Page"]]:
        return import_module(f"gui.tabs.{self.package}").PAGES

    @property
    def headings(self) -> Mapping[int, str]:
        """The heading of each group of pages, by the index of its first."""
        groups = getattr(import_module(f"gui.tabs.{self.package}"), "GROUPS", {})
        return {self.pages.index(first): f"{heading}:" for first, heading in groups.items()}


class Tab(QTabWidget):
    def __init__(self, plan: TabPlan, bench: Workbench) -> None:
        super().__init__()
        self._bar = PageBar()
        self.setTabBar(self._bar)
        self.setDocumentMode(True)
        self.setTabBarAutoHide(True)
        self._bar.setExpanding(False)
        self.plan, self._bench = plan, bench
        self._holders: list[_Holder] = []
        self._pages: dict[int, Page] = {}

    def page(self, index: int | None = None) -> "Page":
        """The page on view, after turning to that at `index` if one is given."""
        if not self._holders:
            self._holders = [_Holder() for _ in self.plan.pages]
            self._bar.headings = self.plan.headings
            for holder, kind in zip(self._holders, self.plan.pages, strict=True):
                self.setTabToolTip(self.addTab(holder, kind.title), kind.invitation)
            self.currentChanged.connect(self.page)
        index = self.currentIndex() if index is None else index
        if index not in self._pages:
            self._pages[index] = page = self.plan.pages[index](self._bench)
            self._holders[index].hold(page)
        self.setCurrentIndex(index)
        return self._pages[index]

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        if not event.spontaneous():
            self.plan.on_opening(self._bench)

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if not self._pages:
            QTimer.singleShot(0, self, self.page)


class _Holder(QWidget):
    """Gives a page all its room, with no layout.

    A layout would pass each change of a label on to the tabs around it, and each of those repaints the window.
    """

    _page: QWidget | None = None

    def hold(self, page: QWidget) -> None:
        self._page = page
        page.setParent(self)
        self._fit()
        page.show()

    def event(self, event: QEvent) -> bool:
        if event.type() in (QEvent.Type.Resize, QEvent.Type.LayoutRequest):
            self._fit()
        return super().event(event)

    def _fit(self) -> None:
        if self._page:
            self.setMinimumSize(self._page.minimumSizeHint())
            self._page.setGeometry(self.rect())
