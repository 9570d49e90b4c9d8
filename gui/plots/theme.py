"""Colours. Those of the series read well on both light and dark, and with colour-blind eyes."""

from dataclasses import dataclass
from functools import cache

import numpy as np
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

_PALEST = 0.18  # Of the way from the diverging colours' middle to their end.
_DEEP_COLOUR = 5.0  # m from the margin, where the colour has three quarters of its full depth.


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


@cache
def colour_map(diverging: bool = False, cyclic: bool = False) -> pg.ColorMap:
    """Choose a perceptually uniform colour map for the kind of quantity. A diverging one is red at its low end."""
    if not diverging:
        return pg.colormap.get("CET-C6" if cyclic else "viridis")
    blue_to_red = pg.colormap.get("CET-D1")
    return pg.ColorMap(blue_to_red.pos, blue_to_red.getColors()[::-1])


@cache
def load_colours() -> pg.ColorMap:
    """Colour a load that is zero where the deck stays dry: pale there, and the harder the deeper red."""
    place = np.linspace(0, 1, 12)
    return pg.ColorMap(place, colour_map(diverging=True).map(0.5 - 0.5 * place))


def clearance_colours(reach: float) -> pg.ColorMap:
    """Colour the air gaps from `reach` metres below the margin to as far above it: red below and blue above.

    A clearance has the same colour whatever the reach, and so on every map. The colours jump at the margin,
    so that a near miss cannot be taken for a pass.
    """
    share = np.linspace(1e-3, 1, 12) ** 2
    depth = _PALEST + (1 - _PALEST) * np.tanh(reach * share / _DEEP_COLOUR)
    position, place = (0.5 + 0.5 * np.r_[-half[::-1], half] for half in (share, depth))
    return pg.ColorMap(position, colour_map(diverging=True).map(place))
