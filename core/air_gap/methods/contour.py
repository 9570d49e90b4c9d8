"""The contour method at deck points: the worst over the contour and the headings of the transfer functions."""

from collections.abc import Iterator

import numpy as np

from core.air_gap.methods.sea_states import Method, check_covered, total_sea
from core.air_gap.upwell import Exposure, UpwellModel, Weather
from core.base.arrays import Degrees, Integers
from core.long_term.contour_search import ContourSearch, ContourSeas, at_fractile
from core.long_term.short_term import ShortTerm
from core.metocean.contours.contours import Contours


def contour_directions(model: UpwellModel) -> Degrees:
    """Give the compass directions of the transfer functions' headings, between which no response is larger."""
    return model.platform.wave_direction(model.database.heading)


def contour_search(model: UpwellModel, contours: Contours, points: Integers | None = None) -> ContourSearch:
    """Prepare the search for the worst sea states at some points, or else at all."""
    check_covered(contour_exposure(model, contours, ContourSeas.top_of(contours)))

    def maxima_in(seas: ContourSeas) -> Iterator[ShortTerm]:
        exposure = contour_exposure(model, contours, seas)
        return map(exposure.short_term, exposure.point_blocks() if points is None else [points])

    return ContourSearch(contours, len(model.database.heading), maxima_in)


def design_sea_state(model: UpwellModel, contours: Contours, row: int, point: Integers) -> Method:
    """Find the one sea state that governs a point at one return period."""
    worst = contour_search(model, contours, point).worst(row, at_fractile(model.settings.fractile))
    return Method(contour_exposure(model, contours, ContourSeas(worst.hs, worst.period, worst.direction)))


def contour_exposure(model: UpwellModel, contours: Contours, seas: ContourSeas) -> Exposure:
    """Let the wanted sea states of a search along the contour act on the platform."""
    sea = total_sea(model, contours.period_name, seas.hs, seas.period, contour_directions(model))[seas.rows]
    return model.exposed_to(Weather({"total": sea}, contours.state_hours, np.ones(len(seas.rows))))
