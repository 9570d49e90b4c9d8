"""Responses that are formulas of Hs and Tp: the generic one of Yao (2014), and crest height."""

from dataclasses import dataclass

import numpy as np

from core.base.arrays import Metres, Seconds
from core.base.errors import InputError
from core.base.results import note
from core.hydro.seas import WaveSettings
from core.long_term.responses.response import Measure, Response, SeaMaxima
from core.long_term.responses.settings import CREST_MODELS, ResponseSettings
from core.long_term.short_term import GumbelMaximum, WeibullMaximum
from core.waves.crests import RAYLEIGH, forristall, steepness_and_ursell, t1_over_tp
from core.waves.spectra import tz_over_tp

_GENERIC_HOURS = 3.0
_GAMMAS = np.linspace(1, 10, 91)
_STEEPEST, _LARGEST_URSELL = 0.14, 1.0


@dataclass(frozen=True, eq=False)
class GenericResponse(Response):
    coefficients: tuple[float, ...]

    def in_seas(self, hs: Metres, tp: Seconds, hours: float) -> SeaMaxima:
        c1, c2, c3, c4, c5, c6 = self.coefficients
        cosine = np.cos(2 * np.pi * (tp - c4) / c5)
        mean = c1 * hs**c2 * (1 + (cosine if c3.is_integer() else np.maximum(cosine, 0)) ** c3)
        maxima = GumbelMaximum.from_moments(mean[:, None], c2 * c6 * mean[:, None], hours / _GENERIC_HOURS)
        return SeaMaxima(maxima, np.zeros(len(hs), dtype=bool))


@dataclass(frozen=True, eq=False)
class CrestResponse(Response):
    model: str
    depth: float

    @property
    def doubt(self) -> str:
        return (
            f"with a steepness above {_STEEPEST:g} or an Ursell number above {_LARGEST_URSELL:g}, where "
            "second-order theory fails. Forristall's parameters are held at those limits"
        )

    def in_seas(self, hs: Metres, tp: Seconds, hours: float) -> SeaMaxima:
        a, b = (np.full(len(hs), value) for value in RAYLEIGH)
        doubtful = np.zeros(len(hs), dtype=bool)
        tz = self.tz(hs, tp)
        if self.model != "rayleigh":
            gamma = np.interp(tz / tp, tz_over_tp(_GAMMAS), _GAMMAS)  # So that T1 follows a given Tz/Tp too.
            t1 = tz * t1_over_tp(gamma) / tz_over_tp(gamma)
            steepness, ursell = steepness_and_ursell(hs, t1, self.depth)
            doubtful = (steepness > _STEEPEST) | (ursell > _LARGEST_URSELL)
            limited = np.minimum(steepness, _STEEPEST), np.minimum(ursell, _LARGEST_URSELL)
            a, b = forristall(*limited, short_crested=self.model == "forristall_short")
        count = np.maximum(3600 * hours / tz, 1)
        return SeaMaxima(WeibullMaximum((a * hs)[:, None], b[:, None], count[:, None]), doubtful)


def generic_response(settings: ResponseSettings, waves: WaveSettings) -> GenericResponse:
    c1, c2, c3, _, c5, c6 = settings.coefficients
    limits = {"c1": (c1, 1e15), "c2": (c2, 10), "c5": (c5, 1e15), "c6": (c6, 10)}
    for name, (value, most) in limits.items():
        if not 1e-9 <= value <= most:
            raise InputError(f"The response's {name} must be above 0 and at most {most:g}, not {value:g}.")
    if c3 < 0:
        raise InputError(f"The response's c3 must be at least 0, not {c3:g}.")
    notices = () if c3.is_integer() else (note("c3 is no whole number, so a negative cosine counts as 0."),)
    return GenericResponse(
        Measure("Generic response"), waves, settings.tz_over_tp, settings.coefficients, notices=notices
    )


def crest_response(settings: ResponseSettings, waves: WaveSettings) -> CrestResponse:
    notices = []
    if waves.spectrum == "torsethaugen":
        notices.append(note(f"The crests' Tz and T1 are those of a JONSWAP sea, with γ = {waves.gamma:g}."))
    if settings.model != "rayleigh" and settings.water_depth is None:
        notices.append(note("The crests are those of deep water, since the response has no water depth."))
    return CrestResponse(
        measure=Measure(f"Crest height ({CREST_MODELS[settings.model]})", "m"),
        waves=waves,
        period_ratio=settings.tz_over_tp,
        model=settings.model,
        depth=settings.water_depth or np.inf,
        notices=tuple(notices),
    )
