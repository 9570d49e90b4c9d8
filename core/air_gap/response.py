"""Upwell at one deck point, as a response for the long-term methods. It is the map's own, heel included."""

from dataclasses import dataclass, fields, replace

import numpy as np

from core.air_gap.upwell import UpwellModel
from core.base.arrays import Integers
from core.base.progress import SILENT, Progress
from core.base.results import Notice, warning
from core.hydro.seas import WaveSettings
from core.long_term.responses.linear import LinearResponse, linear_response
from core.long_term.responses.response import SeaMaxima
from core.long_term.responses.settings import ResponseSettings
from core.long_term.short_term import RayleighMaximum
from core.metocean.record.hindcast import Hindcast


@dataclass(frozen=True, eq=False, kw_only=True)
class UpwellResponse(LinearResponse):
    model: UpwellModel
    point: Integers

    def in_record(
        self, hindcast: Hindcast, rows: Integers, progress: Progress = SILENT
    ) -> tuple[SeaMaxima, list[Notice]]:
        found, notices = super().in_record(hindcast, rows, progress)
        assert isinstance(found.short_term, RayleighMaximum)
        heel = self.model.heel(self.model.tilt(hindcast, rows, notices), self.point)
        return replace(found, short_term=replace(found.short_term, mean=heel)), notices

    def undirected_notices(self, period_name: str) -> list[Notice]:
        return [*super().undirected_notices(period_name), *self.model.heel_warnings()]


def upwell_response(settings: ResponseSettings, waves: WaveSettings, model: UpwellModel) -> LinearResponse:
    """Make the response that the settings name. Its velocity and acceleration have no share in a steady heel."""
    linear = linear_response(settings, waves, model.database, model.platform, model.raos)
    if settings.derivative != ResponseSettings().derivative or settings.point is None:
        return linear
    if model.settings.mean_angle or model.settings.low_frequency_angle:
        caveat = warning("This is upwell without the map's mean and slow inclination.")
        linear = replace(linear, notices=(*linear.notices, caveat))
    parts = {field.name: getattr(linear, field.name) for field in fields(linear)}
    return UpwellResponse(**parts, model=model, point=np.array([model.deck.points.index(settings.point)]))
