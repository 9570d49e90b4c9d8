"""The dialog in which the report is made ready: its front page, cases, sections, text and format."""

from collections.abc import Callable, Collection
from dataclasses import replace
from typing import Any, cast

from PySide6.QtCore import QSignalBlocker, QSize, Qt
from PySide6.QtWidgets import (
    QCheckBox,
    QDialog,
    QDialogButtonBox,
    QGridLayout,
    QGroupBox,
    QHBoxLayout,
    QListWidget,
    QListWidgetItem,
    QPlainTextEdit,
    QPushButton,
    QVBoxLayout,
    QWidget,
)

from core.base.general import Description
from core.project.analyses.reporting import WORD_TEMPLATE
from core.project.cases import case_names
from core.project.differences import input_files
from core.project.export.completing import out_of_date
from core.project.pruning import without_input, without_untouched
from core.project.report_settings import PARTS, ReportSettings
from gui.pages.forms import Form
from gui.widgets.editing.editors import finish_editing
from gui.widgets.labels import Banner, Text
from gui.work.workbench import Workbench

_FRONT = ("client", "document_number", "revision", "date", "prepared_by", "checked_by", "approved_by")
_NAME = Qt.ItemDataRole.UserRole


class ReportDialog(QDialog):
    """Each choice goes into the project at once, as on a page, so closing the dialog loses nothing."""

    def __init__(self, parent: QWidget, bench: Workbench, choose_template: Callable[[], None]) -> None:
        super().__init__(parent)
        self.setWindowTitle("Export report")
        self._document = bench.document
        self._part = ""
        """The one whose text is being edited."""
        self._typed_at = -1
        """The document's revision after the last key stroke in it."""
        self.about, self.front = Form(Description, ["title"]), Form(ReportSettings, _FRONT)
        self.kind = Form(ReportSettings, ["format"])
        for form, title in ((self.front, "Front page"), (self.kind, "File")):
            form.setTitle(title)
            cast(QGridLayout, form.layout()).setColumnStretch(1, 1)
        self.template = Text()
        self.choose_template, self.remove_template = QPushButton("Choose…"), QPushButton("Remove")
        self.cases = _TickList({name: name for name in case_names(self._document.whole)})
        self.parts = _TickList(PARTS)
        self.text_label, self.text = Text(), QPlainTextEdit(tabChangesFocus=True)
        self.text.setPlaceholderText("It opens the section. Each line becomes a paragraph.")
        self.message = Banner()
        self.run_first = QCheckBox("Run what is out of date first")
        self.run_first.setChecked(True)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
        self.export = buttons.addButton("Export…", QDialogButtonBox.ButtonRole.AcceptRole)
        self._lay_out(buttons)
        for button in self.findChildren(QPushButton):  # Enter only ends a field.
            button.setAutoDefault(False)

        for form in (self.about, self.front, self.kind):
            form.changed.connect(self._document.set_settings)
        self.choose_template.clicked.connect(lambda: choose_template())
        self.remove_template.clicked.connect(self._remove_template)
        self.cases.itemChanged.connect(self._choose_cases)
        self.parts.itemChanged.connect(lambda: self._choose("sections", self.parts.ticked()))
        self.parts.currentRowChanged.connect(self._show_text)
        self.text.textChanged.connect(self._take_text)
        self.run_first.toggled.connect(self._refresh)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        self._document.changed.connect(self._refresh)
        self.parts.setCurrentRow(0)
        self._refresh()

    @property
    def _settings(self) -> ReportSettings:
        return self._document.whole.settings(ReportSettings)

    def done(self, outcome: int) -> None:
        finish_editing()
        super().done(outcome)

    def _lay_out(self, buttons: QDialogButtonBox) -> None:
        self._template_box = _box(
            "Word template", QHBoxLayout, self.template, self.choose_template, self.remove_template
        )
        self._template_box.setToolTip(
            f"{WORD_TEMPLATE.section.specs()['file'].help}. The project keeps a copy."
        )
        cases = _box("Design cases", QVBoxLayout, self.cases)
        left, lists, bottom, layout = QVBoxLayout(), QVBoxLayout(), QHBoxLayout(), QGridLayout(self)
        for widget in (self.about, self.front, self.kind, self._template_box):
            left.addWidget(widget)
        left.addStretch()
        lists.addWidget(_box("Sections", QVBoxLayout, self.parts), 3)
        lists.addWidget(cases, 2)
        bottom.addWidget(self.run_first)
        bottom.addWidget(buttons, 1)
        layout.addLayout(left, 0, 0)
        layout.addLayout(lists, 0, 1)
        layout.addWidget(_box("Your own text", QVBoxLayout, self.text_label, self.text), 0, 2)
        layout.addWidget(self.message, 1, 0, 1, 3)
        layout.addLayout(bottom, 2, 0, 1, 3)
        for column, share in enumerate((7, 4, 8)):
            layout.setColumnStretch(column, share)
        cases.setVisible(bool(self.cases.count()))
        self.resize(self.screen().availableSize().boundedTo(QSize(1000, 540)))

    def _refresh(self) -> None:
        whole, settings = self._document.whole, self._settings
        for form in (self.about, self.front, self.kind):
            form.show_project(whole)
        known = [name for name in settings.cases if name in case_names(whole)] or case_names(whole)
        self.cases.tick(known)
        self.parts.tick(settings.sections)
        for row, (part, title) in enumerate(PARTS.items()):
            self.parts.retitle(row, f"{title} (your text)" if settings.own_text(part) else title)
        has_template = WORD_TEMPLATE in whole.held
        self.template.setText(
            input_files(whole, WORD_TEMPLATE) if has_template else "None: Upwell's own look"
        )
        self.remove_template.setEnabled(has_template)
        self._template_box.setEnabled(settings.format == "word")
        stale = out_of_date(without_untouched(whole), known)
        fate = (
            "It is run before the report is written" if self.run_first.isChecked() else "It will be left out"
        )
        self.message.say(stale and f"Out of date: {stale}. {fate}.", "warning")
        self.run_first.setVisible(bool(stale))

    def accept(self) -> None:
        self._choose_cases()  # A study may have named a case that the project lacks.
        super().accept()

    def _choose_cases(self) -> None:
        ticked = self.cases.ticked()
        if len(ticked) == self.cases.count():
            self._change(cases=())
        else:
            self._choose("cases", ticked)

    def _choose(self, key: str, ticked: list[str]) -> None:
        """The last tick of a list stays."""
        if ticked:
            self._change(**{key: ticked})
        self._refresh()

    def _change(self, **values: Any) -> None:
        self._document.set_settings(replace(self._settings, **values))

    def _show_text(self, row: int) -> None:
        self._part, self._typed_at = list(PARTS)[row], -1
        self.text_label.setText(
            f"For the section {PARTS[self._part]}. Click another section to write for that."
        )
        self.text.setPlainText(getattr(self._settings, f"{self._part}_text"))

    def _take_text(self) -> None:
        """An unbroken spell of typing is one step of the undo history."""
        settings = self._settings.updated({f"{self._part}_text": self.text.toPlainText()})
        if settings != self._settings:
            self._document.set_settings(settings, merge=self._typed_at == self._document.revision)
            self._typed_at = self._document.revision

    def _remove_template(self) -> None:
        self._document.edit(without_input(self._document.project, WORD_TEMPLATE))


class _TickList(QListWidget):
    def __init__(self, titles: dict[str, str]) -> None:
        super().__init__()
        self.setSpacing(1)
        for name, title in titles.items():
            QListWidgetItem(title, self).setData(_NAME, name)

    def ticked(self) -> list[str]:
        items = (self.item(row) for row in range(self.count()))
        return [item.data(_NAME) for item in items if item.checkState() == Qt.CheckState.Checked]

    def tick(self, names: Collection[str]) -> None:
        with QSignalBlocker(self):
            for item in map(self.item, range(self.count())):
                item.setCheckState(
                    Qt.CheckState.Checked if item.data(_NAME) in names else Qt.CheckState.Unchecked
                )

    def retitle(self, row: int, title: str) -> None:
        with QSignalBlocker(self):
            self.item(row).setText(title)


def _box(title: str, kind: type[QHBoxLayout | QVBoxLayout], *widgets: QWidget) -> QGroupBox:
    box = QGroupBox(title)
    layout = kind(box)
    for widget in widgets:
        layout.addWidget(widget, int(kind is QHBoxLayout and widget is widgets[0]))
    return box
