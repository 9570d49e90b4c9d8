"""The field for a setting that names a file."""

from PySide6.QtWidgets import QLineEdit, QStyle

from core.base.settings import Spec
from gui.widgets import dialogs
from gui.widgets.editing.editors import LineEditor


class PathEditor(LineEditor):
    """The path can be typed, or chosen with the button at the field's end."""

    def __init__(self, spec: Spec) -> None:
        super().__init__(spec)
        icon = self.style().standardIcon(QStyle.StandardPixmap.SP_DirOpenIcon)
        self.browse = self.line.addAction(icon, QLineEdit.ActionPosition.TrailingPosition)
        self.browse.setToolTip("Choose the file")
        self.browse.triggered.connect(self._choose)

    def _choose(self) -> None:
        if paths := dialogs.files_to_open(self, self.spec.label, ""):
            self.show_text(str(paths[0]))
            self.edited.emit()
