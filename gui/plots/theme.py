"""Light and dark, and the colours of `core.base.palette` as pyqtgraph takes them."""

from dataclasses import dataclass
from functools import cache

import numpy as np
import pyqtgraph as pg
from PySide6.QtGui import QColor, QPalette

from core.base.palette import BLACK, Gradient, diverging_gradient


@dataclass(frozen=True)
class Theme:
    ground: str
    ink: str


LIGHT = Theme("#ffffff", BLACK)
DARK = Theme("#1d2025", "#dde1e6")


def theme_of(palette: QPalette) -> Theme:
    return DARK if palette.window().color().lightness() < 128 else LIGHT


def faded(colour: str, opacity: float) -> QColor:
    result = QColor(colour)
    result.setAlphaF(opacity)
    return result


@cache
def colour_map(diverging: bool = False, cyclic: bool = False) -> pg.ColorMap:
    """Choose a perceptually uniform colour map for the kind of quantity. A diverging one is red at its low end."""
    if not diverging:
        return pg.colormap.get("CET-C6" if cyclic else "viridis")
    return gradient_map(diverging_gradient())


def gradient_map(gradient: Gradient) -> pg.ColorMap:
    place, colours = gradient
    return pg.ColorMap(place, np.round(255 * colours).astype(np.uint8))
