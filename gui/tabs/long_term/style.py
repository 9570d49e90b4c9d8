"""How the methods and return periods look on every page."""

from core.base.arrays import Years
from core.base.palette import METHOD_COLOURS
from core.base.wording import years_text
from core.long_term.settings import USUAL_FRACTILES

SYMBOLS = dict(zip(METHOD_COLOURS, ("o", "t", "p", "s", "d", "t1"), strict=True))
USUAL = f"Usual, {100 * USUAL_FRACTILES[0]:g} to {100 * USUAL_FRACTILES[1]:g} %"


def period_options(years: Years) -> dict[int, str]:
    """Label the return periods for a chooser, keyed by their row."""
    return dict(enumerate(map(years_text, years)))
