"""The colours of return periods, which are the same on every page and in the report."""

from itertools import cycle

from core.base.arrays import Years
from gui.plots.theme import BLUE, GREEN, OLIVE, ORANGE, PURPLE, SKY

_OWN = {100: BLUE, 10_000: ORANGE, 1: GREEN, 10: PURPLE, 1000: OLIVE, 50: SKY}


def period_colours(years: Years) -> list[str]:
    """A usual return period has a colour of its own, and another takes one that is free.

    None is red, which stands for too little clearance.
    """
    free = cycle(
        [colour for period, colour in reversed(_OWN.items()) if period not in years] or _OWN.values()
    )
    return [_OWN.get(period) or next(free) for period in years.tolist()]
