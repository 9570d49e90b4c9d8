"""Choosing a point of the deck by its name."""

from PySide6.QtCore import Signal

from core.air_gap.deck.layout import Deck
from gui.widgets.layouts import Chooser


class PointChoice(Chooser):
    """Offers the governing point and the named ones, and also shows any other that was typed or clicked."""

    chosen = Signal(object)
    """With the point's number, or None for whichever governs."""

    def __init__(self) -> None:
        super().__init__()
        self.setSizeAdjustPolicy(Chooser.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.setAccessibleName("Point")
        self.setToolTip("Click the map for any other point")
        self.activated.connect(lambda: self.chosen.emit(self.value))

    def show_point(self, number: int | None, deck: Deck | None) -> None:
        options: dict[int | None, str] = {None: "The governing point"}
        if deck is not None:
            options |= zip(deck.points.number[deck.named].tolist(), deck.point_names, strict=True)
        options.setdefault(number, f"Point {number}")
        self.set_options(options)
        self.choose(number)
