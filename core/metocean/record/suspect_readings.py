"""What looks wrong in a record although each value is possible. Nothing is changed: the user decides."""

import numpy as np

from core.base.results import Notice, warning
from core.base.wording import counted, written
from core.metocean.record.hindcast import Hindcast, hours_between
from core.waves.dispersion import steepness

_SPIKE_RATIO, _SPIKE_METRES, _SPIKE_HOURS = 2.5, 5.0, 3.0
_LONGEST_SPIKE = np.timedelta64(24, "h")
_BREAKING_STEEPNESS = 1 / 7
_MANY_STEEP = 0.02
_HARMLESS_HS = 1.0


def doubts(hindcast: Hindcast) -> list[Notice]:
    return [*_spikes(hindcast), *_too_steep(hindcast), *_against_the_wind(hindcast)]


def _spikes(hindcast: Hindcast) -> list[Notice]:
    """Find where Hs jumps far up, and within a day falls as abruptly."""
    hs, near = hindcast.total.hs, hours_between(hindcast.time) <= _SPIKE_HOURS
    far_above = np.maximum(_SPIKE_RATIO * hs, hs + _SPIKE_METRES)
    firsts = np.flatnonzero(near & (hs[1:] > far_above[:-1])) + 1
    lasts = np.flatnonzero(near & (hs[:-1] > far_above[1:]))
    runs = [
        (first, lasts[place])
        for first, place in zip(firsts, np.searchsorted(lasts, firsts), strict=True)
        if place < len(lasts) and hindcast.time[lasts[place]] - hindcast.time[first] <= _LONGEST_SPIKE
    ]
    if not runs:
        return []
    first, last = max(runs, key=lambda run: hs[run[0] : run[1] + 1].max())
    worst = first + int(hs[first : last + 1].argmax())
    length = f" in a run of {last - first + 1} sea states" * bool(last > first)
    return [
        warning(
            f"Hs has {counted(len(runs), 'spike')}, the highest {hs[worst]:g} m at "
            f"{written(hindcast.time[worst])},{length} between {hs[first - 1]:g} and {hs[last + 1]:g} m. If that "
            "is a fault, it raises the return values: enter it among the missing codes and import again."
        )
    ]


def _too_steep(hindcast: Hindcast) -> list[Notice]:
    period = np.where(np.isnan(hindcast.total.tp), hindcast.tz, hindcast.total.tp)
    hs = hindcast.total.hs
    steep = steepness(hs, period) > _BREAKING_STEEPNESS
    if steep.mean() >= _MANY_STEEP:
        return [
            warning(
                f"{steep.mean():.0%} of the sea states are steeper than waves can be. Check the columns of Hs "
                "and the period, and the unit of Hs."
            )
        ]
    rows = np.flatnonzero(steep & (hs > _HARMLESS_HS))
    if not len(rows):
        return []
    worst = rows[hs[rows].argmax()]
    return [
        warning(
            f"The record has {counted(len(rows), 'sea state')} steeper than waves can be, the highest "
            f"{hs[worst]:g} m with a period of {period[worst]:.3g} s at {written(hindcast.time[worst])}. That is "
            "probably a fault of the instrument. Nothing has been left out."
        )
    ]


def _against_the_wind(hindcast: Hindcast) -> list[Notice]:
    seas = hindcast.wind_sea if hindcast.has("wind_sea") else hindcast.total
    angle = np.radians(seas.direction - hindcast.wind_direction)[hindcast.wind_speed > 10]
    angle = angle[np.isfinite(angle)]
    if len(angle) < 20 or np.cos(angle).mean() > -0.3:
        return []
    return [
        warning(
            "In strong winds the waves run against the wind, so one of the directions is probably going-to. "
            "Check both conventions."
        )
    ]
