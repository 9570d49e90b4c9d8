"""What the limiting sea states are drawn over: the site's contours and the steepness limit, all in Tp."""

from dataclasses import replace

import numpy as np

from core.base.arrays import Metres, Seconds
from core.hydro.seas import WaveSettings
from core.metocean.contours.contours import Contours, ContourSettings
from core.metocean.joint_model.model import LEAST_HS


def in_peak_periods(contours: Contours, waves: WaveSettings) -> Contours:
    """Give the contours in Tp. Those in Tz are converted as the map converts them."""
    period = _peak_periods(contours.hs, contours.period, contours.period_name, waves)
    return replace(contours, period_name="tp", period=period)


def steepness_line(
    settings: ContourSettings, contours: Contours | None, waves: WaveSettings, highest: float
) -> tuple[str, Seconds, Metres]:
    """Give the steepness limit's name, and its Tp and Hs up to the `highest` Hs.

    It is the contours' own limit, or the usual one for Tp where they have none.
    """
    name, period_name = "Steepness limit", "tp" if contours is None else contours.period_name
    if contours is None or not settings.steepness:
        name, period_name = "Usual steepness limit", "tp"
        settings = ContourSettings().with_usual_steepness_limit(period_name)
    hs = highest * np.linspace(0.1, 1, 80) ** 2
    return name, _peak_periods(hs, settings.steepness.lengthened(hs, 0 * hs), period_name, waves), hs


def _peak_periods(hs: Metres, period: Seconds, period_name: str, waves: WaveSettings) -> Seconds:
    """Torsethaugen's spectrum has no one ratio of Tz to Tp, so JONSWAP's stands in for it."""
    waves = replace(waves, spectrum="jonswap") if waves.spectrum == "torsethaugen" else waves
    return waves.peak_period(np.maximum(hs, LEAST_HS), period, period_name)
