"""Colours. Those of the series read well on both light and dark, and with colour-blind eyes."""

from dataclasses import dataclass

import pyqtgraph as pg
from PySide6.QtGui import QColor, QPalette

BLUE, ORANGE, GREEN, RED, PURPLE, SKY, OLIVE, GREY = SERIES = (
    "#2a7fc9",
    "#e69500",
    "#00a077",
    "#dc4a26",
    "#c06ca8",
    "#4fb8e0",
    "#9a9420",
    "#8a8f98",
)
INK = "ink"
"""Stands for black on a light ground and white on a dark one."""


@dataclass(frozen=True)
class Theme:
    ground: str
    ink: str


LIGHT = Theme("#ffffff", "#20242a")
DARK = Theme("#1d2025", "#dde1e6")


def theme_of(palette: QPalette) -> Theme:
    return DARK if palette.window().color().lightness() < 128 else LIGHT


def series(index: int) -> str:
    return SERIES[index % len(SERIES)]


def faded(colour: str, opacity: float) -> QColor:
    result = QColor(colour)
    result.setAlphaF(opacity)
    return result


def colour_map(diverging: bool = False, cyclic: bool = False) -> pg.ColorMap:
    """Choose a perceptually uniform colour map for the kind of quantity."""
    return pg.colormap.get("CET-C6" if cyclic else "CET-D1" if diverging else "viridis")
