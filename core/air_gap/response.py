"""Upwell at one deck point, as a response for the long-term methods. It is the map's own, heel included."""

from dataclasses import dataclass, fields, replace

import numpy as np

from core.air_gap.crests.hermite_maximum import HermiteMaximum
from core.air_gap.methods.crest_checks import caveat
from core.air_gap.methods.sea_states import total_sea
from core.air_gap.upwell import UpwellModel
from core.base.arrays import Integers, Metres, Seconds
from core.base.progress import SILENT, Progress
from core.base.results import Notice, warning
from core.hydro.seas import WaveSettings, acting_seas
from core.long_term.responses.linear import LinearResponse, linear_response
from core.long_term.responses.response import SeaMaxima
from core.long_term.responses.settings import ResponseSettings
from core.long_term.short_term import RayleighMaximum
from core.metocean.record.hindcast import Hindcast, SeaStates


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
        found = replace(found, short_term=replace(found.short_term, mean=heel))
        if self.model.is_hermite:
            found = self._with_second_order(found, acting_seas(hindcast, rows, self.waves)[0])
        return found, notices

    def in_seas(self, hs: Metres, tp: Seconds, hours: float) -> SeaMaxima:
        found = super().in_seas(hs, tp, hours)
        if not self.model.is_hermite:
            return found
        return self._with_second_order(found, {"total": total_sea(self.model, "tp", hs, tp, self.directions)})

    def undirected_notices(self, period_name: str) -> list[Notice]:
        return [*super().undirected_notices(period_name), *self.model.heel_warnings()]

    def _with_second_order(self, found: SeaMaxima, seas: dict[str, SeaStates]) -> SeaMaxima:
        assert isinstance(found.short_term, RayleighMaximum)
        return replace(
            found, short_term=HermiteMaximum.of(found.short_term, self.model.second_order(seas), self.point)
        )


def upwell_response(settings: ResponseSettings, waves: WaveSettings, model: UpwellModel) -> LinearResponse:
    """Make the response that the settings name. Its velocity and acceleration have no share in a steady heel."""
    linear = linear_response(settings, waves, model.database, model.platform, model.raos)
    if settings.derivative != ResponseSettings().derivative or settings.point is None:
        return linear
    if model.is_hermite:
        linear = replace(linear, notices=(*linear.notices, caveat(model)))
    if model.settings.mean_angle or model.settings.low_frequency_angle:
        upright = warning("This is upwell without the map's mean and slow inclination.")
        linear = replace(linear, notices=(*linear.notices, upright))
    parts = {field.name: getattr(linear, field.name) for field in fields(linear)}
    return UpwellResponse(**parts, model=model, point=np.array([model.deck.points.index(settings.point)]))
