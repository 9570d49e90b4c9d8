"""Questions and messages. All text is shown as it is, never as markup."""

import html
from collections.abc import Mapping
from pathlib import Path
from typing import TypeVar

from PySide6.QtCore import QSettings, Qt
from PySide6.QtWidgets import QDialogButtonBox, QFileDialog, QMessageBox, QSizePolicy, QWidget

from core.base.log import user_folder

T = TypeVar("T")

_WIDEST_ROW = 480  # Pixels. Qt limits the width of a message box, and clips the buttons to fit it.


def preferences() -> QSettings:
    return QSettings(str(user_folder() / "preferences.ini"), QSettings.Format.IniFormat)


def tooltip(text: str) -> str:
    """Plain text as a tooltip that wraps."""
    return f"<p>{html.escape(text).replace(chr(10), '<br>')}</p>"


def show_error(parent: QWidget | None, text: str) -> None:
    _box(parent, QMessageBox.Icon.Warning, text).exec()


def show_note(parent: QWidget | None, text: str) -> None:
    _box(parent, QMessageBox.Icon.Information, text).exec()


def ask(parent: QWidget | None, text: str, answers: Mapping[str, T]) -> T | None:
    """Offer a button for each label in `answers`, and give the value of the one pressed, or None for Cancel.

    The first is the default.
    """
    box = _box(parent, QMessageBox.Icon.Question, text)
    buttons = [(box.addButton(label, QMessageBox.ButtonRole.AcceptRole), answers[label]) for label in answers]
    box.addButton(QMessageBox.StandardButton.Cancel)
    box.setDefaultButton(buttons[0][0])
    row = box.findChild(QDialogButtonBox)
    if row and row.sizeHint().width() > _WIDEST_ROW:
        row.setOrientation(Qt.Orientation.Vertical)
        row.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)
    box.exec()
    return next((value for button, value in buttons if button is box.clickedButton()), None)


def files_to_open(parent: QWidget, caption: str, file_filter: str, many: bool = False) -> list[Path]:
    file_filter = f"{file_filter};;All files (*)".lstrip(";")
    if many:
        names = QFileDialog.getOpenFileNames(parent, caption, _last_folder(), file_filter)[0]
    else:
        names = [QFileDialog.getOpenFileName(parent, caption, _last_folder(), file_filter)[0]]
    return [_remembered(Path(name)) for name in names if name]


def file_to_save(parent: QWidget, caption: str, name: str, kinds: dict[str, str]) -> Path | None:
    """`kinds` gives a description for each suffix. The path always ends in one of them."""
    filters = {f"{description} (*{suffix})": suffix for suffix, description in kinds.items()}
    plain = "".join(" " if letter in '<>:"/\\|?*' else letter for letter in name)
    start = str(Path(_last_folder(), " ".join(plain.split()) + next(iter(kinds))))
    chosen, used = QFileDialog.getSaveFileName(parent, caption, start, ";;".join(filters))
    if not chosen:
        return None
    path = Path(chosen)
    if path.suffix.lower() not in kinds:
        path = path.with_name(path.name + filters.get(used, next(iter(kinds))))
        if path.exists() and not ask(parent, f"{path.name} already exists.", {"Replace": True}):
            return None
    return _remembered(path)


def folder_to_save(parent: QWidget, caption: str) -> Path | None:
    chosen = QFileDialog.getExistingDirectory(parent, caption, _last_folder())
    return Path(chosen) if chosen else None


def _box(parent: QWidget | None, icon: QMessageBox.Icon, text: str) -> QMessageBox:
    box = QMessageBox(icon, "Upwell", text, parent=parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
    return box


def _last_folder() -> str:
    return str(preferences().value("folder", ""))


def _remembered(path: Path) -> Path:
    preferences().setValue("folder", str(path.parent))
    return path
