"""One of the main window's tabs: a row of pages, each built when it is first shown."""

from collections.abc import Sequence
from dataclasses import dataclass

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QTabWidget, QVBoxLayout, QWidget

from gui.page import Page
from gui.workbench import Workbench


@dataclass(frozen=True)
class TabPlan:
    title: str
    pages: Sequence[type[Page]]
    manual: str
    """The page of the manual that F1 opens."""


class Tab(QTabWidget):
    def __init__(self, plan: TabPlan, bench: Workbench) -> None:
        super().__init__(documentMode=True, tabBarAutoHide=True)
        self.plan, self._bench = plan, bench
        self._pages: dict[int, Page] = {}
        self._holders = [QWidget() for _ in plan.pages]
        for holder, page in zip(self._holders, plan.pages, strict=True):
            self.addTab(holder, page.title)
        self.currentChanged.connect(self.page)

    def page(self, index: int | None = None) -> Page:
        """By default the one on view."""
        index = self.currentIndex() if index is None else index
        if index not in self._pages:
            self._pages[index] = page = self.plan.pages[index](self._bench)
            layout = QVBoxLayout(self._holders[index])
            layout.setContentsMargins(0, 0, 0, 0)
            layout.addWidget(page)
            page.show()
        return self._pages[index]

    def showEvent(self, event: QShowEvent) -> None:
        self.page()
        super().showEvent(event)
