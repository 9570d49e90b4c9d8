"""The platform's and the wave's speed at each impact (Dalane 2011, section 7.2)."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from core.base.arrays import Floats, Integers, Metres, Seconds, Speeds
from core.base.errors import InputError
from core.base.results import Column, Finding, Quantity, Result, Table, warning
from core.base.settings import Settings, setting
from core.base.wording import counted, listed, with_unit
from core.slam.campaign.records import Event, ImpactRecords
from core.slam.impacts import Impacts, Kilonewtons
from core.slam.patterns import RegressionLine, fit_lines
from core.slam.pressure import phase_speed
from core.slam.pulses import crossing

_CREST_WINDOW = (-3.0, 1.5)  # s about the impact, within which its wave's crest passes the probes.
_FRONT_SHARE = 0.7


@dataclass(frozen=True)
class VelocitySettings(Settings):
    section = "slam_velocities"
    caption = "Velocities"

    surge_positive: str = setting(
        "down_wave",
        "Positive surge is",
        choices={"down_wave": "With the waves", "up_wave": "Against the waves"},
        help="The sign of the surge channel. Results are always positive towards the oncoming wave",
    )
    probe_distances: tuple[float, ...] = setting(
        (),
        "Probe distances",
        unit="m",
        blank="none",
        help="From the column to each wave probe, in the order of their channels",
    )
    front_level: float | None = setting(
        None,
        "Front level",
        unit="m",
        blank="70 % of crest",
        help="The elevation at which the front is timed. If empty, 70 % of the event's lowest crest",
    )


@dataclass(frozen=True, eq=False)
class Velocities(Result):
    """By event, with NaN for what the records do not show. The probes are in their channels' order."""

    number: Integers
    force: Kilonewtons
    """The largest peak of any panel."""
    surge: Speeds
    surge_line: RegressionLine
    level: Metres
    passage: Seconds
    """(event, probe): when the front reaches the level."""
    distance: Metres
    wave_period: Seconds

    @property
    def front_speeds(self) -> Floats:
        """The front's speed between neighbouring probes, the farthest first, shaped (event, pair)."""
        order = np.argsort(-self.distance)
        travel = np.diff(self.passage[:, order], axis=1)
        return -np.diff(self.distance[order]) / np.where(travel > 0, travel, np.nan)

    @property
    def pairs(self) -> list[str]:
        distance = np.sort(self.distance)[::-1]
        return [f"{far:g} to {near:g} m" for far, near in pairwise(distance)]

    @property
    def phase_speed(self) -> Floats:
        return np.asarray(phase_speed(self.wave_period))

    def answer(self) -> list[Finding]:
        found = {quantity.name.partition(".")[2]: with_unit(quantity) for quantity in self.summary()}
        pairs = (
            (
                "Mean surge velocity towards the wave",
                "mean_surge",
                "correlation with the force",
                "surge_correlation",
            ),
            ("Front speed over phase speed, median", "median_front_ratio", "largest", "largest_front_ratio"),
        )
        return [
            Finding(subject, found[name], f"{words} {found[other]}" if other in found else "")
            for subject, name, words, other in pairs
            if name in found
        ]

    def summary(self) -> list[Quantity]:
        ratio = (self.front_speeds[:, -1:] / self.phase_speed[:, None]).ravel()
        rows: list[tuple[str, str, Floats, Callable[[Floats], float], str]] = [
            ("mean_surge", "Mean surge velocity towards the wave", self.surge, np.mean, "m/s"),
            ("surge_correlation", "Its correlation with the force", self.surge_line.correlation, np.mean, ""),
            ("median_front_ratio", "Nearest front speed over phase speed, median", ratio, np.median, ""),
            ("largest_front_ratio", "The same, largest", ratio, np.max, ""),
        ]
        return [
            Quantity(f"slam_velocities.{name}", label, float(reduce(values[np.isfinite(values)])), unit, 2)
            for name, label, values, reduce, unit in rows
            if np.isfinite(values).any()
        ]

    def tables(self) -> list[Table]:
        columns = [
            Column("event", "Event", self.number),
            Column("force_kn", "Force", self.force, "kN"),
            Column("surge_velocity", "Surge velocity", self.surge, "m/s", 2),
            Column("wave_period", "Wave period", self.wave_period, "s", 2),
            Column("phase_speed", "Phase speed", self.phase_speed, "m/s", 2),
            *(
                Column(f"front_speed_{index + 1}", f"Front, {pair}", self.front_speeds[:, index], "m/s", 2)
                for index, pair in enumerate(self.pairs)
            ),
        ]
        return [Table("slam_velocities", "Velocities", columns)]


def find_velocities(records: ImpactRecords, impacts: Impacts, settings: VelocitySettings) -> Velocities:
    events = [records.events[number - 1] for number in impacts.number]
    surge = np.array([event.surge_velocity for event in events], dtype=float)
    if np.isnan(surge).all() and not records.probes:
        raise InputError(
            "The impact records have no surge and no wave probes. Import them again, and name those channels."
        )
    surge *= -1 if settings.surge_positive == "down_wave" else 1
    distance, notices = np.array(settings.probe_distances), []
    if len(distance) and not len(records.probes) == len(distance) == len(set(distance)):
        raise InputError(
            f"Give one distance for each wave probe ({listed(records.probes) or 'none'}), all different."
        )
    if len(records.probes) > 1 and not len(distance):
        notices.append(warning(f"For the front's speed, give the distances to {listed(records.probes)}."))
    farthest = int(distance.argmax()) if len(distance) else 0
    waves = np.array([_wave(event, len(records.probes), farthest, settings.front_level) for event in events])
    force = impacts.peak.max(axis=1)
    line = fit_lines(surge, force, np.isfinite(surge))
    result = Velocities(
        number=impacts.number,
        force=force,
        surge=surge,
        surge_line=line,
        level=waves[:, 0],
        passage=waves[:, 2:],
        distance=distance,
        wave_period=waves[:, 1],
    )
    if untimed := int(np.isnan(result.front_speeds).any(axis=1).sum()):
        notices.append(
            warning(
                f"In {counted(untimed, 'event')} the front does not pass the level at each probe in turn, so "
                "a speed is left empty."
            )
        )
    return replace(result, notices=tuple(notices))


def _wave(event: Event, probes: int, farthest: int, level: float | None) -> Floats:
    """The level, the period of the carrying wave, and the front's passage at each probe."""
    time, elevation = event.probe_time, event.elevation
    unknown = np.full(2 + probes, np.nan)
    if time is None or elevation is None:
        return unknown
    first, last = np.searchsorted(time, event.peak_time + np.array(_CREST_WINDOW))
    if first == last:
        return unknown
    crests = first + elevation[:, first:last].argmax(axis=1)
    if level is None:
        level = _FRONT_SHARE * float(elevation[np.arange(probes), crests].min())
    passages = [
        _rise_before(time, probe, crest, level) for probe, crest in zip(elevation, crests, strict=True)
    ]
    return np.array([level, _period(time, elevation[farthest], crests[farthest]), *passages])


def _rise_before(time: Floats, elevation: Floats, crest: int, level: float) -> float:
    below = np.flatnonzero(elevation[:crest] < level)
    return crossing(time, elevation, below[-1], level) if len(below) and elevation[crest] >= level else np.nan


def _period(time: Floats, elevation: Floats, crest: int) -> float:
    """From the zero up-crossing before the crest to the one after its trough. Ripples are passed over."""
    ripple = 0.1 * elevation[crest]
    trough = crest + np.flatnonzero(elevation[crest:] < -ripple)
    again = trough[0] + np.flatnonzero(elevation[trough[0] :] > ripple) if len(trough) else trough
    if not len(again):
        return np.nan
    return _rise_before(time, elevation, again[0], 0) - _rise_before(time, elevation, crest, 0)
