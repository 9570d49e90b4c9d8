"""Tells the user when a change of draught has moved the deck, and offers to hold it in place."""

from dataclasses import replace

from PySide6.QtWidgets import QHBoxLayout, QPushButton, QWidget

from core.air_gap.deck.level import DeckLevel, deck_level, draught_change
from core.base.errors import InputError
from core.hydro.hull.model import HullModel
from core.hydro.platform import Platform
from gui.widgets.labels import Banner
from gui.work.workbench import Workbench


class DeckWatch(QWidget):
    """It is hidden while there is nothing to say."""

    def __init__(self, bench: Workbench) -> None:
        super().__init__()
        self._bench = bench
        self._before: DeckLevel | None = None  # As it was when the deck's height was last set.
        self._above_keel = 0.0
        self.message, self.hold = Banner(), QPushButton()
        self.hold.clicked.connect(self._hold)
        layout = QHBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 2)
        layout.addWidget(self.message, stretch=1)
        layout.addWidget(self.hold)
        bench.document.replaced.connect(self.forget)
        self.hide()

    def follow(self, platform: Platform, hull: HullModel) -> float:
        """Take in the present hull, and give the deck's height above still water [m] to draw it with."""
        try:
            level = deck_level(platform, hull)
        except InputError as error:
            self._say(str(error), "error")
            return 0.0
        if self._before is None or level.gap != self._before.gap or platform.deck_above_keel is not None:
            self._before = level
        self._above_keel = round(self._before.gap + (self._before.draught or 0), 6)
        self.hold.setText(f"Keep the deck {self._above_keel:g} m\nabove the keel")
        self._say(draught_change(self._before, level), "warning")
        return level.gap

    def _say(self, text: str, kind: str) -> None:
        self.message.say(text, kind)
        self.hold.setVisible(kind == "warning")
        self.setVisible(bool(text))

    def _hold(self) -> None:
        platform = self._bench.project.settings(Platform)
        self._bench.document.set_settings(replace(platform, deck_above_keel=self._above_keel))

    def forget(self) -> None:
        """Take the next hull as another one, whose draught is no change of this one's."""
        self._before = None
