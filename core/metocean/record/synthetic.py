"""Synthetic weather like that of the northern North Sea, for the example. It is not fit for design.

A seasonal, persistent wind drives a wind sea that lags it. Swell is the remains of earlier wind seas
together with an independent Atlantic part.
"""

from dataclasses import replace

import numpy as np
import scipy

from core.base.arrays import Floats
from core.base.constants import HOURS_PER_YEAR
from core.base.results import warning
from core.metocean.record.cleaning import clean_record
from core.metocean.record.hindcast import Hindcast

_STEP_HOURS = 3
_FIRST_YEAR = 1960
# The winds blow along the coast: (share, direction, spread in degrees).
_WIND_SECTORS = ((0.38, 175, 24), (0.27, 245, 32), (0.27, 340, 28), (0.08, 70, 55))


def synthetic_hindcast(years: int = 60, seed: int = 1) -> Hindcast:
    random = np.random.default_rng(seed)
    start, end = (np.datetime64(f"{year}-01-01T00", "h") for year in (_FIRST_YEAR, _FIRST_YEAR + years))
    time = np.arange(start, end, np.timedelta64(_STEP_HOURS, "h"))
    winter = np.cos(2 * np.pi * (np.arange(len(time)) * _STEP_HOURS - 15 * 24) / HOURS_PER_YEAR)

    def weather(hours: float) -> Floats:
        """A standard normal process that forgets its past in about `hours`."""
        smooth = _lagged(_lagged(random.standard_normal(len(time)), hours), hours / 4)
        return smooth / smooth.std()

    strength = 0.92 * weather(16) + 0.39 * weather(200)
    wind = (9.2 + 1.9 * winter) * (-scipy.special.log_ndtr(-strength)) ** (1 / 2.3)
    wind_direction = _wind_direction(scipy.special.ndtr(weather(30)))

    sea_direction = _bearing(_lagged(wind**2 * _unit(wind_direction), 4))
    fetch = 1 - 0.3 * np.maximum(np.cos(np.radians(sea_direction - 90)), 0) ** 2  # Land lies to the east.
    grown = 0.0225 * fetch * _lagged(wind**2, 4) * np.exp(0.04 * weather(12))
    sea_hs = grown / (1 + (grown / 14) ** 2) ** 0.32  # The strongest winds never last long enough.
    sea_tp = np.maximum(5.6 * sea_hs**0.4 * np.exp(0.07 * weather(10)), 2)

    atlantic = (1.15 + 0.5 * winter) * np.exp(0.42 * weather(30))
    remains = 0.5 * _lagged(sea_hs, 20)
    swell_hs = np.hypot(atlantic, remains) / np.sqrt(1 + (sea_hs / 5) ** 2)
    swell_tp = (7.4 + winter + 1.1 * swell_hs + 0.3 * sea_hs) * np.exp(
        0.22 / np.sqrt(1 + swell_hs) * weather(20)
    )
    swell_direction = (295 + 42 * weather(36)) % 360

    sea_leads = sea_hs >= swell_hs
    columns = {
        "hs": np.hypot(sea_hs, swell_hs),
        "tp": np.where(sea_leads, sea_tp, swell_tp),
        "direction": np.where(sea_leads, sea_direction, swell_direction),
        "wind_sea_hs": sea_hs,
        "wind_sea_tp": sea_tp,
        "wind_sea_direction": sea_direction,
        "swell_hs": swell_hs,
        "swell_tp": swell_tp,
        "swell_direction": swell_direction,
        "wind_speed": wind,
        "wind_direction": wind_direction,
    }
    rounded = {name: values.round(0 if "direction" in name else 2) for name, values in columns.items()}
    caveat = warning(
        f"The weather is synthetic (seed {seed}). It shows how Upwell works: do not design with it."
    )
    return replace(clean_record(time, rounded, notices=[caveat]), synthetic=True)


def _lagged(series: Floats, hours: float) -> Floats:
    """The series as followed by something that takes `hours` to respond."""
    memory = np.exp(-_STEP_HOURS / hours)
    kernel = (1 - memory) * memory ** np.arange(int(8 * hours / _STEP_HOURS) + 1)
    return np.convolve(series, kernel)[: len(series)]


def _wind_direction(probability: Floats) -> Floats:
    bearing = np.arange(90.0, 451.0)
    density = sum(
        share / spread * np.exp(-0.5 * (((bearing - centre + 180) % 360 - 180) / spread) ** 2)
        for share, centre, spread in _WIND_SECTORS
    )
    return np.interp(probability, np.cumsum(density) / np.sum(density), bearing) % 360


def _unit(bearing: Floats) -> Floats:
    return np.exp(1j * np.radians(bearing))


def _bearing(vector: Floats) -> Floats:
    return np.angle(vector, deg=True) % 360
