"""Cutting the events out of one realisation."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from core.base.arrays import Floats
from core.base.errors import InputError
from core.base.progress import SILENT, Progress
from core.base.results import Notice, note, warning
from core.base.wording import listed, written
from core.series.series import Series, usual_step
from core.slam.campaign.records import Event, RecordSettings

_MARGIN = 0.5  # s, kept on each side of the readings above the threshold.
_LONGEST_EVENT = 60.0  # s
_MOST_EVENTS = 500
_CLIPPED_SAMPLES = 3
_SURGE_WINDOW = 0.5  # s, on each side.
_PROBE_WINDOW = 25.0  # s, on each side: enough for the longest waves.
_PROBE_STEP = 0.02  # s


@dataclass(frozen=True, eq=False)
class Gauge:
    """A panel's channel, and what turns its numbers into kN or kPa at full scale."""

    name: str
    values: Floats
    factor: float
    offset: float

    def read(self, samples: slice = slice(None)) -> Floats:
        return self.values[samples] * self.factor - self.offset

    @property
    def extremes(self) -> list[float]:
        return sorted(
            float(end) * self.factor - self.offset for end in (self.values.min(), self.values.max())
        )


def panel_channels(series: Series, settings: RecordSettings) -> list[str]:
    """Those that the settings name, or else those with a fitting unit. Empty if the file has none of them."""
    if settings.channels:
        return list(dict.fromkeys(settings.channels)) if any(map(series.find, settings.channels)) else []
    motions = [series.find(name) for name in (settings.surge_channel, *settings.probe_channels)]
    others = [channel for channel in series.channels if channel not in motions]
    pressures, forces = ([c.name for c in others if c.measures(unit)] for unit in ("kPa", "kN"))
    return pressures or forces or [channel.name for channel in others if settings.unit and not channel.unit]


def load_unit(series: Series, name: str, settings: RecordSettings) -> str:
    """kPa for a channel of pressures, and otherwise kN."""
    channel = series.channel(name)
    return "kPa" if replace(channel, unit=channel.unit or settings.unit or "").measures("kPa") else "kN"


def gauges_of(series: Series, names: Sequence[str], unit: str, settings: RecordSettings) -> list[Gauge]:
    gauges = []
    for name in names:
        values = series.channel(name).values
        factor = series.factor(name, unit, settings.unit or "") * (-1 if settings.invert else 1)
        zeroed = settings.zero or values.min() == values.max()
        gauges.append(Gauge(name, values, factor, _at_rest(values) * factor if zeroed else 0.0))
    return gauges


def find_events(
    series: Series,
    gauges: Sequence[Gauge],
    threshold: float,
    separation: float,
    realisation: int,
    progress: Progress = SILENT,
) -> list[Event]:
    time, above = series.time, np.zeros(len(series.time), dtype=bool)
    for gauge in progress.each(gauges):
        above |= gauge.read() > threshold
    if not len(loaded := time[above]):
        return []
    breaks = np.flatnonzero(np.diff(loaded) > separation)
    starts, ends = loaded[np.r_[0, breaks + 1]], loaded[np.r_[breaks, -1]]
    if len(starts) > _MOST_EVENTS or (ends - starts).max() > _LONGEST_EVENT:
        raise InputError(
            f"{series.name}: the threshold of {written(threshold)} lies within the noise or the slow "
            f"load, since it gives {len(starts)} events of up to {(ends - starts).max():.0f} s. Raise it, or "
            "check the channels and their zero."
        )
    tops, margin = np.array([gauge.extremes[1] for gauge in gauges]), min(_MARGIN, separation)
    events = []
    for first, last in np.searchsorted(time, np.column_stack([starts - margin, ends + margin])):
        window = slice(int(min(first, max(last - 3, 0))), int(max(last, first + 3)))
        readings = np.array([gauge.read(window) for gauge in gauges])
        clipped = (tops > threshold) & ((readings == tops[:, None]).sum(axis=1) >= _CLIPPED_SAMPLES)
        events.append(Event(realisation, time[window].copy(), readings, clipped))
    return events


def signal_warnings(series: Series, gauges: Sequence[Gauge], threshold: float) -> list[Notice]:
    faults: dict[str, list[str]] = {}
    for gauge in gauges:
        least, most = gauge.extremes
        if least == most:
            fault = "the signal is flat, and counts as no impact. The sensor may be dead"
        elif abs(_at_rest(gauge.values) * gauge.factor - gauge.offset) > 0.2 * threshold:
            fault = "the signal does not start at zero. Consider subtracting the reading at rest"
        elif -least > max(2 * most, threshold):
            fault = "the largest readings are negative. Check the sign"
        else:
            continue
        faults.setdefault(fault, []).append(gauge.name)
    return [warning(f"{series.name}, {listed(names)}: {fault}.") for fault, names in faults.items()]


def with_motions(
    events: Sequence[Event], series: Series, settings: RecordSettings
) -> tuple[list[Event], list[Notice]]:
    """The events with the surge velocity and the probes' elevations, as far as this record has them."""
    events, time = list(events), series.time
    covered = [index for index, event in enumerate(events) if time[0] <= event.peak_time <= time[-1]]
    used = []
    if surge := series.find(settings.surge_channel):
        used.append(surge)
        is_velocity = surge.measures("m/s")
        values = series.values(surge.name, "m/s" if is_velocity else "m", assumed="m")
        for index in covered:
            value, slope = _local_fit(time, values, events[index].peak_time)
            events[index] = replace(events[index], surge_velocity=value if is_velocity else slope)
    if any(map(series.find, settings.probe_channels)):
        probes = [series.channel(name) for name in settings.probe_channels]
        used += probes
        for index in covered:
            span = np.searchsorted(time, events[index].peak_time + np.array([-1, 1]) * _PROBE_WINDOW)
            if span[1] - span[0] > 2:
                window = slice(span[0], span[1], max(1, int(_PROBE_STEP / usual_step(time[slice(*span)]))))
                elevation = np.array([p.values[window] * series.factor(p.name, "m", "m") for p in probes])
                events[index] = replace(
                    events[index], probe_time=time[window].copy(), elevation=elevation.astype(np.float32)
                )
    notices = [
        note(f"{channel.name} has no unit, and was read as metres.") for channel in used if not channel.unit
    ]
    if used and len(covered) < len(events):
        notices.append(warning(f"{series.name} does not cover the time of every event. Check its clock."))
    return events, notices


def _local_fit(time: Floats, values: Floats, moment: float) -> tuple[float, float]:
    """The value and the slope of a cubic through the samples nearby, which smooths out noise."""
    first, middle, last = np.searchsorted(time, moment + np.array([-1, 0, 1]) * _SURGE_WINDOW)
    near = slice(max(min(first, middle - 2), 0), max(last, middle + 2))
    degree = min(3, len(time[near]) - 1)
    value, slope = np.polynomial.polynomial.polyfit(time[near] - moment, values[near], degree)[:2]
    return float(value), float(slope)


def _at_rest(values: Floats) -> float:
    return float(np.median(values[: len(values) // 100 + 1]))
