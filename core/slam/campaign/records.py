"""The events of a model-test campaign, without the quiet hours between them."""

from dataclasses import dataclass
from typing import Annotated

from core.base.arrays import Flags, Floats, Metres, Seconds, Unit
from core.base.results import Result
from core.base.settings import Settings, setting

LOAD_UNITS = {unit: unit for unit in ("N", "kN", "MN", "Pa", "kPa", "MPa", "bar")}


@dataclass(frozen=True)
class Panel(Settings):
    channel: str = setting("", "Channel", help="The name of the panel's channel")
    z: float | None = setting(
        None, "Centre above water", unit="m", blank="unknown", help="The centre's height above still water"
    )
    width: float = setting(3.0, "Width", unit="m", at_least=1e-6, at_most=1e3, help="At full scale")
    height: float = setting(3.0, "Height", unit="m", at_least=1e-6, at_most=1e3, help="At full scale")


@dataclass(frozen=True)
class RecordSettings(Settings):
    section = "slam_records"
    caption = "Impact records"

    files: tuple[str, ...] = setting(
        (),
        "Files",
        is_path=True,
        on_import=True,
        most=10_000,
        help="One for each realisation. Files with only surge or probes are paired with them in order",
    )
    channels: tuple[str, ...] = setting(
        (),
        "Panel channels",
        on_import=True,
        blank="by their units",
        most=1000,
        help="If empty, all that hold pressures, or else all that hold forces",
    )
    unit: str | None = setting(
        None,
        "Their unit",
        choices=LOAD_UNITS,
        on_import=True,
        blank="From the file",
        help="For panel channels to which the file gives no unit",
    )
    scale: float = setting(
        1.0,
        "Froude scale 1 :",
        at_least=1e-3,
        at_most=1e4,
        on_import=True,
        help="1 for files that are at full scale already. All other settings are at full scale",
    )
    basin_density: float = setting(
        1000.0,
        "Basin water",
        unit="kg/m³",
        at_least=900,
        at_most=1300,
        on_import=True,
        help="Used only if the scale is not 1. Sea water is 1025 kg/m³",
    )
    threshold: float | None = setting(
        None,
        "Threshold",
        unit="kN or kPa",
        above=0,
        on_import=True,
        blank="5 % of largest",
        help="An event is kept when a panel reads more: in kN for forces, and in kPa for pressures",
    )
    separation: float = setting(
        2.0,
        "Separation",
        unit="s",
        above=0,
        at_most=30,
        on_import=True,
        help="Readings above the threshold that are no farther apart belong to one event",
    )
    panels: tuple[Panel, ...] = setting(
        (),
        "Panel layout",
        most=1000,
        help="The size and height of each panel. Those at one height form a row",
    )
    surge_channel: str = setting(
        "", "Surge channel", on_import=True, blank="none", help="Surge or surge velocity, as its unit tells"
    )
    probe_channels: tuple[str, ...] = setting(
        (), "Wave probes", on_import=True, blank="none", help="The channels of probes in front of the column"
    )
    sampling_rate: float | None = setting(
        None,
        "Sampling rate",
        unit="Hz",
        above=0,
        on_import=True,
        advanced=True,
        blank="from the file",
        help="For files with no time channel, at the files' own scale",
    )
    invert: bool = setting(
        False, "Impacts are negative", on_import=True, advanced=True, help="Change the sign of the panels"
    )
    zero: bool = setting(
        False,
        "Subtract the reading at rest",
        on_import=True,
        advanced=True,
        help="Take each panel's median over the first 1 % of its record as zero",
    )


@dataclass(frozen=True, eq=False)
class Event:
    """All panels about one impact, at the times of the file's own samples."""

    realisation: int
    time: Seconds
    readings: Floats
    """(panel, sample), in the records' unit."""
    clipped: Flags
    surge_velocity: Annotated[float | None, Unit("m/s")] = None
    probe_time: Seconds | None = None
    elevation: Metres | None = None
    """(probe, sample)."""

    @property
    def peak_time(self) -> float:
        return float(self.time[self.readings.max(axis=0).argmax()])


@dataclass(frozen=True, eq=False)
class ImpactRecords(Result):
    """At full scale. `unit` is kN or kPa, and is that of the readings and the threshold."""

    panels: tuple[str, ...]
    unit: str
    threshold: float
    realisations: tuple[str, ...]
    durations: Seconds
    events: tuple[Event, ...]
    probes: tuple[str, ...] = ()
    synthetic: bool = False
