"""Driving the window by clicks and keys. Only file dialogs and message boxes are stood in for."""

import re

from PySide6.QtCore import QMimeData, QPointF, Qt, QTimer, QUrl
from PySide6.QtGui import QAction, QDropEvent
from PySide6.QtWidgets import QAbstractButton, QApplication, QFileDialog, QMessageBox

from gui.tabs import TABS
from gui.widgets.editing import editors

LEFT = Qt.MouseButton.LeftButton


class User:
    def __init__(self, window, qtbot, monkeypatch):
        self.window, self.qtbot = window, qtbot
        self.messages = []
        """The texts of message boxes. A test pops those that it expects."""
        self.answers = []
        """The buttons to press in the next questions."""
        self.path = None
        """What to choose in the next file dialog."""
        monkeypatch.setattr(QMessageBox, "exec", lambda box: self._answer(box))
        monkeypatch.setattr(QFileDialog, "getOpenFileName", lambda *_: (str(self.path), ""))
        monkeypatch.setattr(QFileDialog, "getOpenFileNames", lambda *_: ([str(self.path)], ""))
        monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *_: (str(self.path), ""))
        monkeypatch.setattr(QFileDialog, "getExistingDirectory", lambda *_: str(self.path))

    @property
    def project(self):
        return self.window.bench.project

    def start_with(self, project):
        self.window.bench.document.replace(project)
        self.wait()

    def wait(self):
        self.qtbot.waitUntil(lambda: self.window.bench.jobs.idle, timeout=120_000)
        self.qtbot.wait(5)  # For layouts and focus to settle.

    def go_to(self, page):
        plan = next(plan for plan in TABS if page in plan.pages)
        self._click_tab(self.window.tabs, TABS.index(plan))
        self.qtbot.waitUntil(lambda: self.window.tab.count() > 0)
        self._click_tab(self.window.tab, plan.pages.index(page))
        self.wait()
        return self.window.tab.page()

    def click(self, widget):
        assert widget.isVisible()
        assert widget.isEnabled()
        self.qtbot.mouseClick(widget, LEFT, pos=widget.rect().center())

    def press(self, parent, text):
        """Click the visible button with this text."""
        self.click(
            next(b for b in parent.findChildren(QAbstractButton) if b.text() == text and b.isVisible())
        )

    def click_plot(self, plot, x, y):
        place = plot.mapFromScene(plot.view.mapViewToScene(QPointF(x, y)))
        self.qtbot.mouseMove(plot.viewport(), place)
        self.qtbot.mouseClick(plot.viewport(), LEFT, pos=place)

    def choose(self, combo, text):
        index = combo.findText(text)
        assert index >= 0
        while combo.currentIndex() != index:
            self.qtbot.keyClick(combo, Qt.Key.Key_Down if combo.currentIndex() < index else Qt.Key.Key_Up)

    def set(self, form, name, value):
        """Type text, choose by label, or tick. For a list of choices, `value` is the one to toggle."""
        editor = form.editors[name]
        if not editor.isVisible() and not form.more.isChecked():
            self.click(form.more)
        assert editor.isVisible()
        if isinstance(editor, editors.ChoiceEditor):
            self.choose(editor.combo, value)
        elif isinstance(editor, editors.ChoicesEditor):
            self.qtbot.keyClick(editor.checks[value], Qt.Key.Key_Space)
        elif isinstance(editor, editors.FlagEditor):
            if editor.check.isChecked() != value:
                self.qtbot.keyClick(editor.check, Qt.Key.Key_Space)
        elif isinstance(editor, editors.PartsEditor):
            for part, number in zip(editor.parts, value, strict=True):
                self.type(part, number)
        else:
            self.type(editor, value)

    def type(self, editor, text):
        editor.setFocus()
        field = editor.focusProxy()
        self.qtbot.keyClick(field, Qt.Key.Key_A, Qt.KeyboardModifier.ControlModifier)
        self.qtbot.keyClick(field, Qt.Key.Key_Delete)
        self.qtbot.keyClicks(field, str(text))
        self.qtbot.keyClick(field, Qt.Key.Key_Tab)

    def menu(self, text, path=None):
        self.path = path
        pattern = re.escape(text) + (".*" if text in ("Undo", "Redo") else "")  # They name their step.
        actions = self.window.findChildren(QAction)
        (action,) = (a for a in actions if re.fullmatch(pattern, a.text().replace("&", "")))
        action.trigger()
        self.wait()

    def export_report(self, path, choose=lambda dialog: None):
        def inside(dialog):
            choose(dialog)
            self.click(dialog.export)

        self.in_dialog(lambda: self.menu("Export report…", path), inside)

    def drop(self, *paths):
        data = QMimeData()
        data.setUrls([QUrl.fromLocalFile(str(path)) for path in paths])
        modifiers = Qt.KeyboardModifier.NoModifier
        self.window.dropEvent(QDropEvent(QPointF(9, 9), Qt.DropAction.CopyAction, data, LEFT, modifiers))

    def in_dialog(self, opening, inside):
        """Call `opening`, and `inside(dialog)` in the modal dialog that it opens."""
        outcome = []

        def act():
            if not (dialog := QApplication.activeModalWidget()):
                QTimer.singleShot(10, act)
                return
            try:
                dialog.activateWindow()
                self.wait()
                inside(dialog)
                self.wait()
                outcome.append(None)
            except BaseException as error:
                outcome.append(error)
            if dialog.isVisible():
                dialog.reject()

        QTimer.singleShot(0, act)
        opening()
        self.qtbot.waitUntil(lambda: bool(outcome), timeout=120_000)
        self.window.activateWindow()
        if outcome[0]:
            raise outcome[0]
        self.wait()

    def _click_tab(self, tabs, index):
        self.qtbot.mouseClick(tabs.tabBar(), LEFT, pos=tabs.tabBar().tabRect(index).center())

    def _answer(self, box):
        if len(box.buttons()) > 1 and self.answers:
            answer = self.answers.pop(0)
            next(button for button in box.buttons() if button.text().replace("&", "") == answer).click()
        else:
            self.messages.append(box.text())
