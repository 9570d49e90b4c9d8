"""Undo and Redo."""

from PySide6.QtCore import QEvent, QObject
from PySide6.QtGui import QKeyEvent, QKeySequence, QTextDocument
from PySide6.QtWidgets import QAbstractSpinBox, QApplication, QLineEdit, QMenu, QPlainTextEdit, QWidget

from gui.work.document import Document

Key = QKeySequence.StandardKey


class EditMenu(QMenu):
    """Each entry names its step. A text field keeps the keys only while it has typing of its own to undo."""

    def __init__(self, window: QWidget, document: Document) -> None:
        super().__init__("&Edit", window)
        self._window, self._document = window, document
        self._undo, self._redo = self.addAction(""), self.addAction("")
        self._undo.setShortcuts(Key.Undo)
        self._redo.setShortcuts(Key.Redo)
        self._undo.triggered.connect(document.undo)
        self._redo.triggered.connect(document.redo)
        document.changed.connect(self._show)
        application = QApplication.instance()
        assert isinstance(application, QApplication)
        application.focusChanged.connect(self._watch)
        self._show()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if isinstance(event, QKeyEvent) and event.type() == QEvent.Type.ShortcutOverride:
            field = watched.findChild(QLineEdit) if isinstance(watched, QAbstractSpinBox) else watched
            typing = field.document() if isinstance(field, QPlainTextEdit) else field
            if isinstance(typing, QLineEdit | QTextDocument):
                return (event.matches(Key.Undo) and not typing.isUndoAvailable()) or (
                    event.matches(Key.Redo) and not typing.isRedoAvailable()
                )
        return False

    def _watch(self, _: QWidget | None, focused: QWidget | None) -> None:
        if (
            isinstance(focused, QLineEdit | QAbstractSpinBox | QPlainTextEdit)
            and focused.window() is self._window
        ):
            focused.installEventFilter(self)

    def _show(self) -> None:
        for action, verb, title in (
            (self._undo, "&Undo", self._document.undo_title),
            (self._redo, "&Redo", self._document.redo_title),
        ):
            action.setText(f"{verb} {title.replace('&', '&&')}".strip())
            action.setEnabled(bool(title))
