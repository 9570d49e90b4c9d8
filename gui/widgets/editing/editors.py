"""An input widget for each kind of setting."""

import math
import re
from collections.abc import Sequence
from contextlib import suppress
from typing import Any

from PySide6.QtCore import QEvent, QObject, QPoint, Qt, Signal
from PySide6.QtGui import QCursor, QPainter, QPixmap
from PySide6.QtWidgets import (
    QAbstractSpinBox,
    QApplication,
    QCheckBox,
    QComboBox,
    QFormLayout,
    QLineEdit,
    QMenu,
    QPlainTextEdit,
    QSizePolicy,
    QVBoxLayout,
    QWidget,
)

from core.base.errors import InputError
from core.base.settings import Spec
from gui.widgets.editing.typed_numbers import ShownNumbers, is_block, parse_list, parse_number


class Editor(QWidget):
    """Shows one setting. `edited` is sent when the user has finished changing it."""

    edited = Signal()
    wide = False
    """It needs the form's whole width."""

    def __init__(self, spec: Spec) -> None:
        super().__init__()
        self.spec = spec
        self.box = QVBoxLayout(self)
        self.box.setContentsMargins(0, 0, 0, 0)
        self.box.setSpacing(2)
        self.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Fixed)

    def value(self) -> Any:
        """Raises `InputError` for text that is no value."""
        raise NotImplementedError

    def show_value(self, value: Any) -> None:
        raise NotImplementedError

    def show_text(self, text: str) -> None:
        """Show what a spreadsheet's cell holds. Raises `InputError` if it cannot be shown."""
        raise InputError("cannot be pasted")

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """Scrolling the form must not change a setting that happens to pass under the pointer."""
        if event.type() == QEvent.Type.Wheel:
            event.ignore()
            return True
        return False

    def _finish(self) -> None:
        self.edited.emit()

    def _hold(self, widget: QWidget) -> None:
        self.box.addWidget(widget)
        self.setFocusProxy(widget)
        widget.setAccessibleName(self.spec.label)
        widget.setSizePolicy(QSizePolicy.Policy.Ignored, widget.sizePolicy().verticalPolicy())
        self.setMinimumWidth(90)


class FlagEditor(Editor):
    wide = True

    def __init__(self, spec: Spec) -> None:
        super().__init__(spec)
        self.check = QCheckBox(spec.label)
        self.check.clicked.connect(self._finish)
        self._hold(self.check)

    def value(self) -> bool:
        return self.check.isChecked()

    def show_value(self, value: bool) -> None:
        self.check.setChecked(value)

    def show_text(self, text: str) -> None:
        if text.lower() not in ("yes", "true", "1", "no", "false", "0"):
            raise InputError(f"must be yes or no, not {text!r}")
        self.show_value(text.lower() in ("yes", "true", "1"))


class ChoiceEditor(Editor):
    def __init__(self, spec: Spec) -> None:
        super().__init__(spec)
        self.combo = QComboBox()
        options: dict[str | None, str] = {None: spec.blank} if spec.optional else {}
        options.update((spec.choices or {}).items())
        for value, label in options.items():
            self.combo.addItem(label, value)
        self.wide = max(map(len, options.values())) > 18
        self.combo.view().setMinimumWidth(self.combo.sizeHint().width())
        self.combo.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.combo.installEventFilter(self)
        self.combo.activated.connect(self._finish)
        self._hold(self.combo)

    def value(self) -> str | None:
        return self.combo.currentData()

    def show_value(self, value: str | None) -> None:
        self.combo.setCurrentIndex(max(self.combo.findData(value), 0))

    def show_text(self, text: str) -> None:
        choices = self.spec.choices or {}
        named = [value for value, label in choices.items() if text.lower() in (value.lower(), label.lower())]
        if not named:
            raise InputError(f"must be one of {', '.join(choices.values())}, not {text!r}")
        self.show_value(named[0])


class ChoicesEditor(Editor):
    wide = True

    def __init__(self, spec: Spec) -> None:
        super().__init__(spec)
        self.checks = {value: QCheckBox(label) for value, label in (spec.choices or {}).items()}
        for check in self.checks.values():
            check.clicked.connect(self._finish)
            self.box.addWidget(check)

    def value(self) -> list[str]:
        return [value for value, check in self.checks.items() if check.isChecked()]

    def show_value(self, value: Sequence[str] | None) -> None:
        for option, check in self.checks.items():
            check.setChecked(option in (value or ()))


class LineEditor(Editor):
    """Text, or a list of texts or numbers."""

    def __init__(self, spec: Spec) -> None:
        super().__init__(spec)
        self.line = self._make_line()
        self.wide = spec.kind is str and not spec.blank
        self.line.setPlaceholderText(spec.blank or spec.zero)
        self._shown = ShownNumbers()
        self._offered: Sequence[str] | None = None

    def value(self) -> Any:
        text = self.line.text().strip()
        if not text and self.spec.optional:
            return None
        if self.spec.zero and text in ("", self.spec.zero):
            return 0
        if self.spec.kind is str:
            items = [item.strip() for item in re.split(r"[;,\t\r\n]", text)]
            return [item for item in items if item] if self.spec.many else text
        if self.spec.many:
            return [*map(self._shown.exact, parse_list(text))]
        return self._shown.exact(parse_number(text))

    def show_value(self, value: Any) -> None:
        is_blank = value is None or (self.spec.zero and value == 0)
        items = () if is_blank else value if self.spec.many else [value]
        if self.spec.kind is float:
            self._shown = ShownNumbers(items)
        self.show_text(", ".join(map(self._shown.text if self.spec.kind is float else str, items)))

    def show_text(self, text: str) -> None:
        self.line.setText(text)
        self.line.setCursorPosition(0)

    def offer(self, texts: Sequence[str]) -> None:
        """Add a menu of values that depend on the data, such as column names."""
        if self._offered is None:
            icon = QPixmap(32, 32)
            icon.fill(Qt.GlobalColor.transparent)
            with QPainter(icon) as painter:
                painter.setRenderHint(QPainter.RenderHint.Antialiasing)
                painter.setPen(Qt.PenStyle.NoPen)
                painter.setBrush(Qt.GlobalColor.gray)
                painter.drawPolygon([QPoint(8, 12), QPoint(24, 12), QPoint(16, 22)])
            self.line.addAction(icon, QLineEdit.ActionPosition.TrailingPosition).triggered.connect(self._pick)
        self._offered = texts

    def _make_line(self) -> QLineEdit:
        line = QLineEdit()
        line.setMaxLength(1_000_000)
        line.editingFinished.connect(self._finish)
        self._hold(line)
        return line

    def _pick(self) -> None:
        menu = QMenu(self)
        for text in self._offered or ():
            menu.addAction(text.replace("&", "&&")).setData(text)
        if action := menu.exec(QCursor.pos()):
            before = self.line.text() if self.spec.many else ""
            self.line.setText(", ".join(filter(None, [before, action.data()])))
            self._finish()


class NumberEditor(LineEditor):
    """Free text with arrows. Unlike a spin box, it never rounds or clamps what was typed."""

    def _make_line(self) -> QLineEdit:
        self.spin = _Stepper()
        self.spin.editingFinished.connect(self._finish)
        self.spin.stepped.connect(self._step)
        self.spin.installEventFilter(self)
        self._hold(self.spin)
        return self.spin.lineEdit()

    def _step(self, steps: int) -> None:
        try:
            value = self.value() or 0
            size = 10.0 ** (math.floor(math.log10(abs(value) or 10)) - 1)
            step = self.spec.step or (1 if self.spec.kind is int else size)
            self.show_value(self.spec.checked(float(f"{value + steps * step:.10g}")))
        except InputError:
            return
        self._finish()


class _Stepper(QAbstractSpinBox):
    stepped = Signal(int)

    def __init__(self) -> None:
        super().__init__()
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)

    def stepBy(self, steps: int) -> None:
        self.stepped.emit(steps)

    def stepEnabled(self) -> QAbstractSpinBox.StepEnabledFlag:
        return self.StepEnabledFlag.StepUpEnabled | self.StepEnabledFlag.StepDownEnabled


class PartsEditor(Editor):
    """A fixed number of named numbers."""

    wide = True

    def __init__(self, spec: Spec) -> None:
        super().__init__(spec)
        layout = QFormLayout()
        layout.setContentsMargins(12, 0, 0, 0)
        layout.setVerticalSpacing(2)
        layout.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
        self.box.addLayout(layout)
        self._complete = False
        self.parts = [
            NumberEditor(Spec(n, spec.kind, False, True, None, n, "", blank=spec.blank)) for n in spec.parts
        ]
        for part in self.parts:
            layout.addRow(part.spec.label, part)
            part.edited.connect(self._part_edited)
            part.line.textEdited.connect(self._spread_block)

    def value(self) -> list[float] | None:
        values = [part.value() for part in self.parts]
        return None if self.spec.optional and None in values else values

    def show_value(self, value: Sequence[float] | None) -> None:
        self._complete = bool(value)
        for index, part in enumerate(self.parts):
            part.show_value(value[index] if value else None)

    def show_text(self, text: str) -> None:
        if len(numbers := parse_list(text)) != len(self.parts):
            raise InputError(f"must have {len(self.parts)} numbers: {', '.join(self.spec.parts)}")
        self.show_value(numbers)

    def _spread_block(self, text: str) -> None:
        """Cells that are pasted into any field fill them all, if there is one for each."""
        if is_block(text):
            with suppress(InputError):  # The field keeps the text, and is refused when it is left.
                self.show_text(QApplication.clipboard().text())
                self._finish()

    def _part_edited(self) -> None:
        """An optional set stays as typed until it is complete, and emptying one field empties all."""
        filled = [bool(part.line.text().strip()) for part in self.parts]
        if all(filled) or not self.spec.optional or self._complete:
            self._finish()


class TextEditor(Editor):
    wide = True

    def __init__(self, spec: Spec) -> None:
        super().__init__(spec)
        self.text = QPlainTextEdit()
        self.text.setTabChangesFocus(True)
        self.text.setFixedHeight(9 * self.fontMetrics().lineSpacing())
        self.text.installEventFilter(self)
        self._hold(self.text)

    def value(self) -> str:
        return self.text.toPlainText()

    def show_value(self, value: str) -> None:
        self.text.setPlainText(value)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.FocusOut:
            self._finish()
        return False


def finish_editing() -> None:
    """Make the field that is being typed in count, as before a run or a save."""
    if widget := QApplication.focusWidget():
        widget.clearFocus()
        widget.setFocus()
