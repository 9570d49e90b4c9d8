"""Choosing the design case that every tab shows, and adding, copying, renaming and removing cases."""

from collections.abc import Callable, Mapping
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QFormLayout,
    QHBoxLayout,
    QLabel,
    QLineEdit,
    QMenu,
    QToolButton,
    QWidget,
)

from core.base.errors import InputError
from core.project import cases
from core.project.comparing import with_side_renamed
from core.project.project import Project
from core.project.report_settings import with_reported_case_renamed
from gui.widgets.editing.editors import finish_editing
from gui.widgets.labels import Banner, Text
from gui.widgets.layouts import Chooser
from gui.work.document import Document

_ABOUT = (
    "A design case holds only what you change while it is on view, such as the draught, a file or the method. "
    "In all else it follows the base."
)


class CaseSelector(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._names: list[str] | None = None
        self.menu = QMenu("&Cases", self)
        self.menu.addAction("&Add case…", self._add)
        self._of_a_case = [
            self.menu.addAction("&Copy case…", self._copy),
            self.menu.addAction("Re&name case…", self._rename),
            self.menu.addAction("&Remove case", self._remove),
        ]
        self._label, self.chooser, self.button = QLabel("Case"), Chooser(), QToolButton()
        self.chooser.setSizeAdjustPolicy(Chooser.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.chooser.setMinimumContentsLength(16)
        self.chooser.setAccessibleName("Design case")
        self.chooser.setToolTip(
            "The design case that every tab shows. A change of the base reaches all cases"
        )
        self.chooser.activated.connect(self._choose)
        self.button.setText("Design cases")
        self.button.setMenu(self.menu)
        self.button.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        layout = QHBoxLayout(self)
        layout.setContentsMargins(0, 0, 4, 1)
        for widget in (self._label, self.chooser, self.button):
            layout.addWidget(widget, alignment=Qt.AlignmentFlag.AlignVCenter)
        document.changed.connect(self._show)
        self._show()

    def _show(self) -> None:
        if (names := cases.case_names(self._document.whole)) != self._names:
            self._names = names
            self.chooser.set_options({"": "Base of all cases", **{name: name for name in names}})
            self.chooser.view().setMinimumWidth(self.chooser.view().sizeHintForColumn(0) + 24)
            self.chooser.setVisible(bool(names))
            self._label.setVisible(bool(names))
        self.chooser.choose(self._document.case)
        for action in self._of_a_case:
            action.setEnabled(bool(self._document.case))

    def _choose(self) -> None:
        name = self.chooser.value
        finish_editing()  # What is being typed belongs to the case that is left.
        self._document.show_case(name)

    def _add(self) -> None:
        """The verdict lists the cases alone, so the project as it stands becomes the first of them."""
        fields = {"New case": self._free_name("Case")}
        if not self._document.whole.cases:
            fields = {"The project as it stands": "Case 1", "New case": "Case 2"}
        self._ask("Add a design case", _ABOUT, fields, cases.with_new_case, "addition of the case")

    def _copy(self) -> None:
        name = self._document.case
        fields, change = {"Name of the copy": self._free_name(name)}, partial(cases.with_new_case, like=name)
        self._ask("Copy the design case", "", fields, change, "copying of the case to")

    def _rename(self) -> None:
        def renamed(project: Project, new_name: str) -> Project:
            return _following(cases.with_case_renamed(project, name, new_name), name, new_name)

        name = self._document.case
        self._ask("Rename the design case", "", {"New name": name}, renamed, "renaming of the case to")

    def _remove(self) -> None:
        finish_editing()
        name, whole = self._document.case, self._document.whole
        whole = _following(cases.without_case(whole, name), name, "")
        self._document.edit_whole(whole, f"removal of the case {name}", "")

    def _ask(
        self,
        title: str,
        about: str,
        fields: Mapping[str, str],
        change: Callable[[Project, str], Project],
        verb: str,
    ) -> None:
        """Ask for names, apply `change` with each, and turn to the last."""

        def take(names: list[str]) -> None:
            whole = self._document.whole
            for name in names:
                whole = change(whole, name)
            self._document.edit_whole(whole, f"{verb} {names[-1]}", names[-1])

        finish_editing()
        dialog = _NamesDialog(self, title, about, fields, take)
        dialog.exec()
        dialog.deleteLater()

    def _free_name(self, stem: str) -> str:
        taken = {name.casefold() for name in cases.case_names(self._document.whole)}
        names = (f"{stem:.50} {number}" for number in range(2, len(taken) + 3))
        return next(name for name in names if name.casefold() not in taken)


class _NamesDialog(QDialog):
    """It stays open, and says why, if `take` refuses the names."""

    def __init__(
        self,
        parent: QWidget,
        title: str,
        about: str,
        fields: Mapping[str, str],
        take: Callable[[list[str]], None],
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self.setMinimumWidth(70 * self.fontMetrics().averageCharWidth())
        self._take = take
        self.lines = [QLineEdit(text) for text in fields.values()]
        self.message = Banner()
        buttons = QDialogButtonBox(
            QDialogButtonBox.StandardButton.Ok | QDialogButtonBox.StandardButton.Cancel
        )
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        layout = QFormLayout(self)
        if about:
            layout.addRow(Text(about))
        for label, line in zip(fields, self.lines, strict=True):
            layout.addRow(label, line)
        layout.addRow(self.message)
        layout.addRow(buttons)
        self.lines[0].selectAll()

    def accept(self) -> None:
        try:
            self._take([" ".join(line.text().split()) for line in self.lines])
        except InputError as error:
            self.message.say(str(error))
        else:
            super().accept()


def _following(project: Project, name: str, new_name: str) -> Project:
    """Let the settings that name a case follow it. One that is gone has the empty name."""
    return with_reported_case_renamed(
        with_side_renamed(project, name, new_name), name, " ".join(new_name.split())
    )
