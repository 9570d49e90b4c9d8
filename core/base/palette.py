"""What colours mean, in the window and in the report alike.

Those of the series read well on both light and dark, and with colour-blind eyes.
"""

from itertools import cycle

import numpy as np

from core.base.arrays import Floats, Years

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
BLACK = "#20242a"
LIMIT_LINE, GOVERNING_STAR = "#b3201a", "#ffd92f"

METHOD_COLOURS = {
    "all_sea_states": BLUE,
    "all_peaks": PURPLE,
    "scatter": OLIVE,
    "hindcast": GREEN,
    "contour": INK,
    "storms": ORANGE,
}

_PERIOD_COLOURS = {100: BLUE, 10_000: ORANGE, 1: GREEN, 10: PURPLE, 1000: OLIVE, 50: SKY}
_RED_TO_BLUE = (
    "c00206 d24c34 e17860 ec9f8d f1c6bc ede7e9 d1cded b1acea 8e8ce5 656de0 2151db"  # Even in lightness.
)
_PALEST = 0.18  # Of the way from the diverging colours' middle to their end.
_DEEP_COLOUR = 5.0  # m from the margin, where the colour has three quarters of its full depth.

Gradient = tuple[Floats, Floats]
"""Places from 0 to 1, and the red, green and blue at each, from 0 to 1."""


def series(index: int) -> str:
    """Colour one of several like things. Red comes last, since it stands for too little clearance."""
    colours = sorted(SERIES, key=lambda colour: colour == RED)
    return colours[index % len(colours)]


def period_colours(years: Years) -> list[str]:
    """A usual return period has a colour of its own, and another takes one that is free.

    None is red, which stands for too little clearance.
    """
    unused = [colour for period, colour in reversed(_PERIOD_COLOURS.items()) if period not in years]
    free = cycle(unused or _PERIOD_COLOURS.values())
    return [_PERIOD_COLOURS.get(period) or next(free) for period in years.tolist()]


def diverging_gradient() -> Gradient:
    """Colour a difference: red at its low end, pale at zero and blue at its high end."""
    place = np.linspace(0, 1, 11)
    return place, _red_to_blue(place)


def load_gradient() -> Gradient:
    """Colour a load that is zero where the deck stays dry: pale there, and the harder the deeper red."""
    place = np.linspace(0, 1, 11)
    return place, _red_to_blue(0.5 - 0.5 * place)


def clearance_gradient(reach: float) -> Gradient:
    """Colour the air gaps from `reach` metres below the margin to as far above it: red below and blue above.

    A clearance has the same colour whatever the reach, and so on every map. The colours jump at the margin,
    so that a near miss cannot be taken for a pass.
    """
    share = np.linspace(1e-3, 1, 12) ** 2
    depth = _PALEST + (1 - _PALEST) * np.tanh(reach * share / _DEEP_COLOUR)
    position, place = (0.5 + 0.5 * np.r_[-half[::-1], half] for half in (share, depth))
    return position, _red_to_blue(place)


def _red_to_blue(place: Floats) -> Floats:
    stops = np.array([list(bytes.fromhex(stop)) for stop in _RED_TO_BLUE.split()]) / 255
    return np.column_stack([np.interp(place, np.linspace(0, 1, len(stops)), part) for part in stops.T])
