"""The strip under a page's plots: its tables on the left, its warnings and notes on the right."""

from collections.abc import Sequence

from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QSplitter, QTabWidget

from core.base.results import Notice, Table
from core.base.wording import counted
from gui.widgets.labels import NoticeList
from gui.widgets.table_view import TableView

_SCROLL_BAR = 20  # Pixels, with the frame.


class NumbersPanel(QSplitter):
    def __init__(self) -> None:
        super().__init__()
        self.tables = QTabWidget(documentMode=True)
        self.notices = NoticeList()
        self._notice_tab = QTabWidget(documentMode=True)
        self._notice_tab.addTab(self.notices, "")
        self.addWidget(self.tables)
        self.addWidget(self._notice_tab)
        self.setChildrenCollapsible(False)
        self.tables.currentChanged.connect(self._share_width)

    def view(self, index: int) -> TableView:
        view = self.tables.widget(index)
        assert isinstance(view, TableView)
        return view

    def show_numbers(self, tables: Sequence[Table], notices: Sequence[Notice]) -> None:
        while self.tables.count() > len(tables):
            self.view(len(tables)).deleteLater()
            self.tables.removeTab(len(tables))
        for index, table in enumerate(tables):
            if index == self.tables.count():
                self.tables.addTab(TableView(), "")
            self.tables.setTabText(index, table.title.replace("&", "&&"))
            self.view(index).setSortingEnabled(table.name != "summary")
            self.view(index).show_table(table)
        warnings = sum(notice.is_warning for notice in notices)
        counts = ((warnings, "warning"), (len(notices) - warnings, "note"))
        self._notice_tab.setTabText(0, ", ".join(counted(*count) for count in counts if count[0]))
        self.notices.show_notices(notices)
        self.tables.setVisible(bool(tables))
        self._notice_tab.setVisible(bool(notices))
        self.setVisible(bool(tables or notices))
        self._share_width()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._share_width()

    def _share_width(self) -> None:
        """Give the tables what their tabs and the one on view need, and the warnings all the rest."""
        if self.tables.count():
            columns = self.view(self.tables.currentIndex()).horizontalHeader().length()
            needed = max(columns + _SCROLL_BAR, self.tables.tabBar().sizeHint().width())
            width = int(min(max(needed, 0.3 * self.width()), 0.67 * self.width()))
            self.setSizes([width, self.width() - self.handleWidth() - width])
