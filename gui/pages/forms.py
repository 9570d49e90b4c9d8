"""A form from a settings class."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import replace
from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QGridLayout, QGroupBox, QSizePolicy, QToolButton, QWidget

from core.base.errors import InputError
from core.base.settings import Settings, Spec
from core.project.analyses import SECTIONS
from core.project.cases import unlike
from core.project.project import Project
from gui.widgets.dialogs import tooltip
from gui.widgets.editing import editors
from gui.widgets.editing.grid_editor import GridEditor
from gui.widgets.editing.path_editor import PathEditor
from gui.widgets.editing.rows_editor import RowsEditor
from gui.widgets.labels import Banner, Text
from gui.widgets.reset_button import SIZE, ResetButton


class Form(QGroupBox):
    """Common settings first and the rest folded. Those that do not apply are hidden.

    A value that is refused is put back at once, so the form never shows one that is not in use. In a design
    case, a setting that differs from the base's is marked, and has a button that resets it.
    """

    changed = Signal(object)

    def __init__(self, section: type[Settings], names: Collection[str] | None = None) -> None:
        """Show the settings in `names`, or else all that can be changed without importing again."""
        super().__init__(section.caption)
        self.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Maximum)
        self.section = section
        self.settings = section()
        self._base: Settings | None = None
        self._wanted = True
        self._relevant: Collection[str] | None = None
        self._others: Callable[[str], Settings] = lambda name: SECTIONS[name]()
        self.editors: dict[str, editors.Editor] = {}
        self._rows: dict[str, list[QWidget]] = {}
        self.resets: dict[str, ResetButton] = {}
        self.message = Banner()
        self.more = QToolButton()
        self.more.setText("More")
        self.more.setCheckable(True)
        self.more.setAutoRaise(True)
        self.more.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self.more.toggled.connect(self._show_applicable)

        self._grid = QGridLayout(self)
        self._grid.setContentsMargins(8, 6, 8, 6)
        self._grid.setVerticalSpacing(4)
        self._grid.setColumnStretch(0, 1)
        specs = [
            s for s in section.specs().values() if (not s.on_import if names is None else s.name in names)
        ]
        for spec in (spec for spec in specs if not spec.advanced):
            self._add(spec)
        self._grid.addWidget(self.more, self._grid.rowCount(), 0, 1, 2, Qt.AlignmentFlag.AlignLeft)
        for spec in (spec for spec in specs if spec.advanced):
            self._add(spec)
        self._grid.addWidget(self.message, self._grid.rowCount(), 0, 1, 2)

    def show_project(self, project: Project, wanted: bool = True) -> None:
        self._wanted = wanted
        settings = project.settings(self.section)
        self._others = lambda name: project.settings(SECTIONS[name])
        for name, editor in self.editors.items():
            # The others are left alone, since the user may be typing in one.
            if (value := getattr(settings, name)) != getattr(self.settings, name):
                editor.show_value(value)
                self.message.say("")
        self.settings = settings
        self._base = (
            None if project.base is None or settings.project_wide else project.base.settings(self.section)
        )
        self._show_applicable()

    def show_only(self, names: Collection[str] | None) -> None:
        """Hide the settings that the data at hand have no use for, unless they are set. None shows all."""
        self._relevant = names
        self._show_applicable()

    def offer(self, name: str, texts: Sequence[str]) -> None:
        """Give a typed field a menu of values that depend on the data. "table.field" names a table's column."""
        name, _, column = name.partition(".")
        editor = self.editors[name]
        if isinstance(editor, RowsEditor):
            editor.offers[column] = texts
        else:
            assert isinstance(editor, editors.LineEditor)
            editor.offer(texts)

    def _add(self, spec: Spec) -> None:
        self.editors[spec.name] = editor = make_editor(spec)
        editor.show_value(spec.default)
        editor.edited.connect(partial(self._commit, spec))
        row, widgets = self._grid.rowCount(), list[QWidget]([editor])
        if not isinstance(editor, editors.FlagEditor):
            widgets.append(Text(spec.heading))
            self._grid.addWidget(widgets[1], row, 0, 1, 2 if editor.wide else 1)
        if editor.wide:
            self._grid.addWidget(editor, row + len(widgets) - 1, 0, 1, 2)
        else:
            self._grid.addWidget(editor, row, 1)
        limits = f" It must be {spec.limits}." if spec.limits else ""
        for widget in widgets:
            widget.setToolTip(tooltip(f"{spec.help}.{limits}\nStudy key: {self.section.key(spec.name)}"))
        self._rows[spec.name] = widgets
        self.resets[spec.name] = reset = ResetButton(marked=widgets[-1])
        reset.clicked.connect(partial(self._reset, spec.name))
        self._grid.addWidget(reset, row, 2)

    def _reset(self, name: str) -> None:
        value = getattr(self._base, name)
        self.editors[name].show_value(value)
        self.settings = replace(self.settings, **{name: value})
        self.changed.emit(self.settings)

    def _commit(self, spec: Spec) -> None:
        editor = self.editors[spec.name]
        value = before = getattr(self.settings, spec.name)
        try:
            value = spec.checked(editor.value())
        except InputError as error:
            self.message.say(f"{spec.label} {error}. It has not been changed.")
        if value != before or not spec.multiline:
            editor.show_value(value)
        if value != before:
            self.message.say("")
            self.settings = replace(self.settings, **{spec.name: value})
            self._show_applicable()
            self.changed.emit(self.settings)

    def _show_applicable(self) -> None:
        specs = self.section.specs()
        applicable = [name for name in self._rows if self.settings.applies(name, self._others)]
        if self._relevant is not None:
            applicable = [name for name in applicable if name in (*self._relevant, *self.settings.chosen())]
        differing = unlike(self.settings, self._base) if self._base else []
        for name, widgets in self._rows.items():
            is_shown = name in applicable and (self.more.isChecked() or not specs[name].advanced)
            for widget in widgets:
                widget.setVisible(is_shown)
            is_marked = is_shown and name in differing
            self.resets[name].offer(specs[name].written(getattr(self._base, name)) if is_marked else "")
        # The fields make room for the reset buttons, so that the labels keep theirs.
        taken = (
            SIZE + self._grid.horizontalSpacing()
            if any(b.isVisibleTo(self) for b in self.resets.values())
            else 0
        )
        self._grid.setColumnMinimumWidth(1, 24 * self.fontMetrics().averageCharWidth() - taken)
        folded = [name for name in applicable if specs[name].advanced]
        altered = sum(getattr(self.settings, name) != specs[name].default for name in folded)
        counts = {"set": altered, "unlike the base": len({*folded} & {*differing})}
        told = ", ".join(f"{count} {what}" for what, count in counts.items() if count)
        self.more.setText(f"More ({told})" if told else "More")
        self.more.setArrowType(Qt.ArrowType.DownArrow if self.more.isChecked() else Qt.ArrowType.RightArrow)
        self.more.setVisible(bool(folded))
        if self.parentWidget():
            self.setVisible(self._wanted and bool(applicable))


def make_editor(spec: Spec) -> editors.Editor:
    if issubclass(spec.kind, Settings):
        return RowsEditor(spec, make_editor)
    if spec.kind is bool:
        return editors.FlagEditor(spec)
    if spec.choices:
        return editors.ChoicesEditor(spec) if spec.many else editors.ChoiceEditor(spec)
    if spec.columns:
        return GridEditor(spec)
    if spec.parts:
        return editors.PartsEditor(spec)
    if spec.is_path and not spec.many:
        return PathEditor(spec)
    if spec.multiline:
        return editors.TextEditor(spec)
    return editors.LineEditor(spec) if spec.many or spec.kind is str else editors.NumberEditor(spec)
