"""The main window: menus and tabs."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, TypeVar, cast

from PySide6.QtCore import QByteArray, QEvent, QSize, QTimer
from PySide6.QtGui import QAction, QCloseEvent, QDragEnterEvent, QDropEvent, QKeySequence
from PySide6.QtWidgets import QMainWindow, QMenu, QMessageBox, QTabWidget

from core import __version__
from core.project.analyses import INPUTS
from gui.pages.tab import Tab
from gui.tabs import TABS
from gui.widgets import dialogs
from gui.widgets.editing.editors import finish_editing
from gui.widgets.job_bar import JobBar
from gui.widgets.layouts import stack
from gui.window.case_selector import CaseSelector
from gui.window.edit_menu import EditMenu
from gui.window.file_banner import FileBanner
from gui.window.help import CONTENTS, HelpWindow
from gui.window.project_files import ProjectFiles
from gui.work.workbench import Workbench

if TYPE_CHECKING:
    from gui.pages.page import Page

P = TypeVar("P", bound="Page")
Key = QKeySequence.StandardKey


class MainWindow(QMainWindow):
    def __init__(self) -> None:
        super().__init__()
        self.bench = bench = Workbench(self)
        self.files = ProjectFiles(self, bench)
        self._may_close = False
        self.tabs = QTabWidget()
        font = self.tabs.font()
        font.setBold(True)
        self.tabs.tabBar().setFont(font)  # With a style sheet, the tabs would miss a change to dark.
        for plan in TABS:
            self.tabs.addTab(Tab(plan, bench), plan.title)
        self.cases = CaseSelector(bench.document)
        self.tabs.setCornerWidget(self.cases)
        self.file_banner = FileBanner()
        self.file_banner.reload.clicked.connect(self.files.reload)
        self.files.keeper.news.connect(self.file_banner.say)
        self.setCentralWidget(stack(self.file_banner, self.tabs))
        self.job_bar = JobBar(bench)
        self.statusBar().addPermanentWidget(self.job_bar)
        self.statusBar().setMinimumHeight(self.job_bar.sizeHint().height() + 6)
        self._add_menus()
        self.setAcceptDrops(True)

        bench.document.changed.connect(self._show_state)
        bench.faulted.connect(partial(dialogs.show_error, self))
        bench.import_requested.connect(self.files.import_input)
        bench.removal_requested.connect(self.files.remove_input)
        bench.example_requested.connect(self.files.open_example)
        bench.page_requested.connect(self.show_page)
        bench.hull_requested.connect(self._show_hull)
        self.files.reported.connect(lambda text: self.statusBar().showMessage(text, 8000))
        self.files.example_opened.connect(self._show_front_page)
        self._show_state()
        geometry = dialogs.preferences().value("geometry")
        if not (isinstance(geometry, QByteArray) and self.restoreGeometry(geometry)):
            room = self.screen().availableSize() - QSize(20, 40)  # For the window's own frame.
            self.resize(room.boundedTo(QSize(1440, 900)))

    @property
    def tab(self) -> Tab:
        return cast(Tab, self.tabs.currentWidget())

    def show_page(self, page: type[P]) -> P:
        place = next(place for place, plan in enumerate(TABS) if page in plan.pages)
        cast(Tab, self.tabs.widget(place)).page(TABS[place].pages.index(page))
        self.tabs.setCurrentIndex(place)
        return cast(P, self.tab.page())

    def _show_hull(self) -> None:
        from gui.tabs.project_data.hull import HullPage  # Pages are imported only when they are first shown.

        self.show_page(HullPage)

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.ActivationChange and self.isActiveWindow():
            self.files.keeper.look()
        super().changeEvent(event)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if any(url.isLocalFile() for url in event.mimeData().urls()):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        paths = [Path(url.toLocalFile()) for url in event.mimeData().urls() if url.isLocalFile()]
        QTimer.singleShot(0, self, lambda: self.files.take_dropped(paths))  # Frees the program dragged from.

    def closeEvent(self, event: QCloseEvent) -> None:
        finish_editing()
        if self.bench.document.modified and not self._may_close:
            event.ignore()
            self.files.after_saving_changes(self._close_for_good)
            return
        self.bench.cancel()
        self.bench.jobs.shut_down()
        self.files.keeper.let_go()
        dialogs.preferences().setValue("geometry", self.saveGeometry())

    def _close_for_good(self) -> None:
        self._may_close = True
        QTimer.singleShot(0, self, self.close)

    def _add_menus(self) -> None:
        files = self.files
        menu = self.menuBar().addMenu("&File")
        _add(menu, "&New project", files.new, Key.New)
        _add(menu, "&Open project or study…", files.open, Key.Open)
        self._recent = menu.addMenu("Open &recent")
        self._recent.aboutToShow.connect(self._list_recent)
        _add(menu, "Open e&xample", files.open_example)
        menu.addSeparator()
        _add(menu, "&Save", files.save, Key.Save)
        _add(menu, "Save &as…", files.save_as, "Ctrl+Shift+S")
        menu.addSeparator()
        imports = menu.addMenu("&Import")
        for source in INPUTS:
            _add(imports, f"{source.title}…", partial(files.import_input, source))
        removal = menu.addMenu("Re&move input")
        self._removals = {s: _add(removal, s.title, partial(files.remove_input, s)) for s in INPUTS}
        menu.addSeparator()
        _add(menu, "Export re&port…", files.exports.report, "Ctrl+P")
        _add(menu, "Export tables to &Excel…", files.exports.workbook)
        _add(menu, "Export &tables as CSV…", files.exports.tables)
        _add(menu, "Export st&udy…", files.exports.study)
        menu.addSeparator()
        _add(menu, "&Quit", self.close, "Ctrl+Q")

        self.menuBar().addMenu(EditMenu(self, self.bench.document))
        self.menuBar().addMenu(self.cases.menu)

        menu = self.menuBar().addMenu("&View")
        for place, plan in enumerate(TABS):
            _add(menu, plan.title, partial(self.tabs.setCurrentIndex, place), f"Ctrl+{place + 1}")

        menu = self.menuBar().addMenu("&Analysis")
        _add(menu, "&Run this page", lambda: self.tab.page().run(), "F5")
        _add(menu, "Run &all", self.bench.run_all, "Ctrl+F5")
        _add(menu, "&Cancel", self.bench.cancel, "Shift+F5")

        menu = self.menuBar().addMenu("&Help")
        _add(
            menu,
            "&Help on this page",
            lambda: self._show_help(self.tab.page().manual or self.tab.plan.manual),
            "F1",
        )
        _add(menu, "&Manual", lambda: self._show_help(CONTENTS))
        _add(menu, "&About Upwell", self._about)

    def _list_recent(self) -> None:
        self._recent.clear()
        for path in self.files.recent:
            _add(self._recent, str(path).replace("&", "&&"), partial(self.files.open_path, path))
        if self._recent.isEmpty():
            self._recent.addAction("None yet").setEnabled(False)

    def _show_state(self) -> None:
        document = self.bench.document
        name = document.name.replace("[*]", "[*][*]")  # Qt's mark for where unsaved changes are shown.
        self.setWindowTitle(f"{name}[*] – Upwell")
        self.setWindowModified(document.modified)
        for source, action in self._removals.items():
            action.setEnabled(source in document.project.held)

    def _show_front_page(self) -> None:
        self.show_page(TABS[0].pages[0])

    def _show_help(self, page: str) -> None:
        (self.findChild(HelpWindow) or HelpWindow(self)).open(page)

    def _about(self) -> None:
        text = f"Upwell {__version__}\n\nAir gap and wave impact of semi-submersibles."
        QMessageBox.about(self, "About Upwell", text)


def _add(menu: QMenu, text: str, do: Callable[[], object], shortcut: Key | str = "") -> QAction:
    action = menu.addAction(text)
    action.setShortcut(QKeySequence(shortcut))
    action.triggered.connect(lambda: do())
    return action
