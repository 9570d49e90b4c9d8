"""The force on each panel in each event, with the sensor's dynamics removed."""

from dataclasses import dataclass, replace
from typing import Annotated

import numpy as np

from core.base.arrays import Flags, Floats, Integers, Seconds, Unit
from core.base.errors import InputError
from core.base.findings import amount
from core.base.progress import SILENT, Progress
from core.base.results import Column, Finding, Notice, Quantity, Result, Table, note, warning
from core.base.settings import Settings, setting
from core.base.wording import counted, grouped, listed, written
from core.series.series import even_times, usual_step
from core.slam.campaign.layout import PanelLayout, panel_layout
from core.slam.campaign.records import ImpactRecords, RecordSettings
from core.slam.campaign.sensor import Sensor
from core.slam.pulses import EDGE_LEVEL, measure_pulse

Kilonewtons = Annotated[Floats, Unit("kN")]

_DECONVOLVED = {"sensor": ["deconvolution"]}


@dataclass(frozen=True)
class ImpactSettings(Settings):
    section = "slam_impacts"
    caption = "Impacts"

    threshold: float | None = setting(
        None,
        "Threshold",
        unit="kN or kPa",
        above=0,
        blank="as imported",
        help="A panel is hit when it reads more. It can be raised here; to lower it, import again",
    )
    sensor: str = setting(
        "none",
        "Sensor dynamics",
        choices={"none": "Left in", "factor": "One factor", "deconvolution": "Deconvolution"},
        help="How the sensor's own response is removed from the readings",
    )
    amplification: float = setting(
        1.16,
        "Amplification",
        at_least=0.1,
        at_most=10,
        step=0.01,
        when={"sensor": ["factor"]},
        help="Every reading is divided by it. Dalane estimated 1.16 for one impact",
    )
    frequencies: tuple[float, ...] = setting(
        (37.0, 80.0),
        "Sensor modes",
        unit="Hz",
        at_least=0.01,
        at_most=1e6,
        when=_DECONVOLVED,
        help="One or two natural frequencies, at full scale. They show as peaks in an event's spectrum",
    )
    damping_ratios: tuple[float, ...] = setting(
        (0.03,),
        "Damping ratios",
        at_least=1e-4,
        below=1,
        when=_DECONVOLVED,
        help="One for all modes, or one each",
    )
    first_share: float | None = setting(
        None,
        "First mode's share",
        at_least=0,
        at_most=1,
        step=0.1,
        blank="in series",
        when=_DECONVOLVED,
        advanced=True,
        help="If given, the reading is the sum of two modes, and this is the first one's part at rest",
    )
    smoothing: float = setting(
        1.0,
        "Smoothing",
        at_least=1e-6,
        at_most=1e9,
        when=_DECONVOLVED,
        advanced=True,
        help="Multiplies the regularisation, which is chosen from the noise of each reading",
    )
    edge_level: float = setting(
        EDGE_LEVEL,
        "Pulse edges at",
        above=0,
        below=1,
        step=0.05,
        advanced=True,
        help="The share of its peak at which a pulse begins and ends. Raise it where a slow load follows",
    )

    def sensor_modes(self) -> Sensor:
        count, damping = len(self.frequencies), self.damping_ratios
        if count > 2 or len(damping) not in (1, count):
            raise InputError("Give one or two sensor modes, and one damping ratio for all or one for each.")
        return Sensor(self.frequencies, damping * (count // len(damping)), self.first_share)


@dataclass(frozen=True, eq=False)
class History:
    time: Seconds
    force: Kilonewtons
    """(panel, sample)."""


@dataclass(frozen=True, eq=False)
class Impacts(Result):
    """Arrays are (event, panel) or (event,). `number` counts the records' events from 1."""

    layout: PanelLayout
    realisations: tuple[str, ...]
    unit: str
    threshold: float
    number: Integers
    realisation: Integers
    histories: tuple[History, ...]
    hit: Flags
    clipped: Flags
    measured: Kilonewtons
    peak: Kilonewtons
    time: Seconds
    rise: Seconds
    duration: Seconds
    impulse: Annotated[Floats, Unit("kN s")]
    synthetic: bool = False
    realisation_hours: Annotated[float | None, Unit("h")] = None
    """The mean length of the realisations, at full scale."""

    @property
    def pressure(self) -> Floats:
        """The peak forces as pressures [kPa] on their panels."""
        return self.peak / self.layout.area

    @property
    def largest(self) -> tuple[int, int]:
        """The event and the panel with the highest pressure."""
        return divmod(int(self.pressure.argmax()), len(self.layout.names))

    def by_size(self) -> Integers:
        """The events, from the largest sum of peak forces down."""
        return np.argsort(-self.peak.sum(axis=1), kind="stable")

    def index(self, number: int) -> int:
        if number not in self.number:
            raise InputError(f"There is no event {number} above the threshold. See the table of impacts.")
        return int(np.flatnonzero(self.number == number)[0])

    def maxima(self, panel: int) -> Floats:
        """The largest force [kN] in each realisation, and zero in those where the panel is never hit."""
        largest = np.zeros(len(self.realisations))
        np.maximum.at(largest, self.realisation, np.where(self.hit, self.peak, 0)[:, panel])
        return largest

    def answer(self) -> list[Finding]:
        event, panel = largest = self.largest
        where = (
            f"{amount(self.peak[largest], 'kN')} on {self.layout.names[panel]}, in event {self.number[event]}"
        )
        among = f"in {len(set(self.realisation))} of {counted(len(self.realisations), 'realisation')}"
        return [
            Finding(
                "Largest pressure" + " (synthetic)" * self.synthetic,
                amount(self.pressure[largest], "kPa"),
                where,
            ),
            Finding(f"Events above {amount(self.threshold, self.unit)}", grouped(len(self.number)), among),
        ]

    def summary(self) -> list[Quantity]:
        event, panel = largest = self.largest
        quiet = len(self.realisations) - len(set(self.realisation))
        where = f"{self.layout.names[panel]}, event {self.number[event]}"
        return [
            Quantity("slam_impacts.realisations", "Realisations", len(self.realisations)),
            Quantity("slam_impacts.quiet_realisations", "Realisations with no impact", quiet),
            Quantity("slam_impacts.events", "Events", len(self.number)),
            Quantity("slam_impacts.threshold", "Threshold", self.threshold, self.unit),
            Quantity("slam_impacts.largest", "Largest impact", where),
            Quantity("slam_impacts.largest_time", "Its time", self.time[largest], "s", 3),
            Quantity("slam_impacts.largest_kn", "Its force", self.peak[largest], "kN"),
            Quantity("slam_impacts.largest_kpa", "Its pressure", self.pressure[largest], "kPa"),
        ]

    def tables(self) -> list[Table]:
        hit = event, panel = np.nonzero(self.hit)
        columns = [
            Column("event", "Event", self.number[event]),
            Column("realisation", "Realisation", np.array(self.realisations)[self.realisation[event]]),
            Column("panel", "Panel", np.array(self.layout.names)[panel]),
            Column("time", "Time", self.time[hit], "s", 3),
            Column("measured_kn", "Measured", self.measured[hit], "kN"),
            Column("peak_kn", "Peak", self.peak[hit], "kN"),
            Column("peak_kpa", "Pressure", self.pressure[hit], "kPa"),
            Column("rise", "Rise", self.rise[hit], "s", 4),
            Column("duration", "Duration", self.duration[hit], "s", 4),
            Column("impulse_kns", "Impulse", self.impulse[hit], "kN s"),
            Column("clipped", "Clipped", self.clipped[hit]),
        ]
        return [Table("slam_impacts", "Impacts", columns)]


def find_impacts(
    records: ImpactRecords, imported: RecordSettings, settings: ImpactSettings, progress: Progress = SILENT
) -> Impacts:
    layout, notices = panel_layout(records, imported)
    threshold = settings.threshold or records.threshold
    if threshold < records.threshold:
        raise InputError(
            f"Only events above {written(records.threshold)} {records.unit} were imported. Raise the "
            "threshold, or import the records again with a lower one."
        )
    readings = np.array([event.readings.max(axis=1) for event in records.events])
    kept = np.flatnonzero(readings.max(axis=1) > threshold)
    if not len(kept):
        raise InputError(
            f"No reading exceeds the threshold: the largest is {written(readings.max())} {records.unit}."
        )
    events, factor = [records.events[index] for index in kept], layout.kilonewtons_per(records.unit)
    histories = [
        _corrected(History(event.time, event.readings * factor[:, None]), settings)
        for event in progress.each(events)
    ]
    pulses = [
        [measure_pulse(history.time, force, settings.edge_level) for force in history.force]
        for history in histories
    ]

    def gathered(name: str) -> Floats:
        return np.array([[getattr(pulse, name) for pulse in event] for event in pulses])

    impacts = Impacts(
        layout=layout,
        realisations=records.realisations,
        unit=records.unit,
        threshold=threshold,
        number=kept + 1,
        realisation=np.array([event.realisation for event in events]),
        histories=tuple(histories),
        hit=readings[kept] > threshold,
        clipped=np.array([event.clipped for event in events]),
        measured=readings[kept] * factor,
        peak=gathered("peak"),
        time=gathered("time"),
        rise=gathered("rise"),
        duration=gathered("duration"),
        impulse=gathered("impulse"),
        synthetic=records.synthetic,
        realisation_hours=float(records.durations.mean()) / 3600,
    )
    notices += _notices(impacts, gathered("whole").astype(bool), settings)
    return replace(impacts, notices=tuple(notices))


def _corrected(history: History, settings: ImpactSettings) -> History:
    if settings.sensor != "deconvolution":
        return History(
            history.time, history.force / (settings.amplification if settings.sensor == "factor" else 1)
        )
    time = even_times(history.time)
    even = np.array([np.interp(time, history.time, force) for force in history.force])
    return History(time, settings.sensor_modes().recovered(even, time[1] - time[0], settings.smoothing))


def _notices(impacts: Impacts, whole: Flags, settings: ImpactSettings) -> list[Notice]:
    step = max(usual_step(history.time) for history in impacts.histories)
    faults = {
        "clipped, so the true peak is higher": impacts.clipped,
        "cut off by the end of what was kept, so the duration and impulse are too low": ~whole,
        "rising in under two samples, so the peak may have been missed": impacts.rise < 2 * step,
    }
    notices = []
    for fault, where in faults.items():
        if (found := where & impacts.hit).any():
            events = listed(impacts.number[found.any(axis=1)])
            notices.append(warning(f"{counted(int(found.sum()), 'impact')} (event {events}): {fault}."))
    if settings.sensor == "none":
        notices.append(note("The sensors' dynamics are left in the forces."))
    elif settings.sensor == "factor":
        notices.append(note(f"Every reading is divided by {settings.amplification:g}."))
    else:
        notices.append(
            note(f"Sensor modes at {listed(settings.frequencies)} Hz are removed by deconvolution.")
        )
    if settings.sensor == "deconvolution" and max(settings.frequencies) * step > 0.25:
        notices.append(
            warning(
                f"At {1 / step:.0f} samples a second, a mode at {max(settings.frequencies):g} Hz is poorly "
                "resolved. Check that the frequencies are at full scale."
            )
        )
    return notices
