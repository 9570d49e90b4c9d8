"""The settings of an import, fitted to the file at hand."""

from collections.abc import Collection

from core.base.settings import Settings
from core.readers.preview import Preview
from gui.pages.forms import Form
from gui.widgets.editing.editors import ChoiceEditor, LineEditor, NumberEditor


class ImportForm(Form):
    """Shows what the reader guesses in the fields that are empty, and hides those that its format lacks."""

    def __init__(self, section: type[Settings], names: Collection[str]) -> None:
        super().__init__(section, names)
        self._grid.setColumnMinimumWidth(1, 30 * self.fontMetrics().averageCharWidth())

    def show_preview(self, preview: Preview) -> None:
        for name, editor in self.editors.items():
            guess = preview.guesses.get(name) if not getattr(self.settings, name) else None
            shown = f"auto: {editor.spec.written(guess)}" if guess else editor.spec.blank
            if isinstance(editor, ChoiceEditor) and editor.spec.optional:
                editor.combo.setItemText(0, shown)
            elif isinstance(editor, LineEditor) and not isinstance(editor, NumberEditor):
                editor.line.setPlaceholderText(shown)
                if preview.offers.get(name):
                    editor.offer(preview.offers[name])
        self.show_only(preview.keys)
