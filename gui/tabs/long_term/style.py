"""How the methods and return periods look on every page."""

from core.base.arrays import Years
from core.base.wording import years_text
from core.long_term.settings import USUAL_FRACTILES
from gui.plots.theme import BLUE, GREEN, INK, OLIVE, ORANGE, PURPLE

COLOURS = {
    "all_sea_states": BLUE,
    "all_peaks": PURPLE,
    "scatter": OLIVE,
    "hindcast": GREEN,
    "contour": INK,
    "storms": ORANGE,
}
SYMBOLS = dict(zip(COLOURS, ("o", "t", "p", "s", "d", "t1"), strict=True))
USUAL = f"Usual, {100 * USUAL_FRACTILES[0]:g} to {100 * USUAL_FRACTILES[1]:g} %"


def period_options(years: Years) -> dict[int, str]:
    """Label the return periods for a chooser, keyed by their row."""
    return dict(enumerate(map(years_text, years)))
