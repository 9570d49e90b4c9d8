"""How a 20-year contour holds the sea states that it was not fitted to."""

import numpy as np

from core.metocean.contours.contours import ContourSettings, find_contours
from tests.sea_models import direct_iform, fitted


def held_out(record, chosen, **settings):
    """Fitted to the chosen rows: how many others above 1 m lie outside, and the top over the largest Hs of all."""
    contours = find_contours(fitted(record.select(chosen), (20,), **settings)[0], ContourSettings())
    return severe_outside(contours, record.select(~chosen)), contours.hs.max() / record.total.hs.max()


def held_out_by(method, record, chosen):
    """The same for any contour method, with the default model where it takes one."""
    early = record.select(chosen)
    if method == "direct_iform":
        contours = direct_iform(early, 20)
    else:
        contours = find_contours(fitted(early, (20,))[0], ContourSettings(method))
    return severe_outside(contours, record.select(~chosen)), contours.hs.max() / record.total.hs.max()


def severe_outside(contours, record):
    """How many of its sea states above 1 m lie outside the first contour."""
    hs, period = record.total.hs, record.tz if contours.period_name == "tz" else record.total.tp
    rows = np.flatnonzero((hs > 1) & np.isfinite(period))
    rows = rows[np.argsort(hs[rows])]
    return contours.outside(0, hs[rows], period[rows]).sum()


def halves(record):
    """The earlier and the later half, and the even and the odd years."""
    early, even = np.arange(len(record.time)) < len(record.time) // 2, record.calendar_year % 2 == 0
    return {"early": early, "late": ~early, "even": even, "odd": ~even}
