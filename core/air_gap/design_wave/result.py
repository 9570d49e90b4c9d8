"""A design wave: its components, its histories at the point, and its figures."""

from dataclasses import dataclass
from typing import Annotated

import numpy as np

from core.air_gap.design_wave.trains import IncidentWave
from core.base.arrays import Degrees, Metres, Seconds, Unit
from core.base.results import Column, Finding, Quantity, Result, Table
from core.base.wording import years_text
from core.metocean.record.hindcast import SYSTEMS, SeaStates

Length = Annotated[float, Unit("m")]
Angle = Annotated[float, Unit("deg")]


@dataclass(frozen=True, eq=False)
class WaveHistories:
    """Wave-frequency series at the point, and the motions of the origin. Time 0 is at the peak of upwell."""

    time: Seconds
    incident: Metres
    elevation: Metres
    vertical_motion: Metres
    upwell: Metres
    heave: Metres
    roll: Degrees
    pitch: Degrees
    incident_at_origin: Metres

    def table(self) -> Table:
        columns = [
            Column("time", "Time", self.time, "s", 2),
            Column("incident", "Incident wave", self.incident, "m", 2),
            Column("elevation", "Elevation", self.elevation, "m", 2),
            Column("vertical_motion", "Deck motion", self.vertical_motion, "m", 2),
            Column("upwell", "Upwell", self.upwell, "m", 2),
            Column("heave", "Heave", self.heave, "m", 2),
            Column("roll", "Roll", self.roll, "deg", 2),
            Column("pitch", "Pitch", self.pitch, "deg", 2),
            Column("incident_at_origin", "Incident at the origin", self.incident_at_origin, "m", 2),
        ]
        return Table("design_wave", "Histories", columns)


@dataclass(frozen=True, eq=False)
class SingleWave:
    """The incident wave at the point that has the highest crest, from one zero-downcrossing to the next."""

    crest: Length
    height: Length
    period: Annotated[float, Unit("s")]


@dataclass(frozen=True, eq=False)
class WaveSpot:
    """The point for which a wave is made. `index` counts among the deck's points."""

    index: int
    number: int
    title: str
    x: Length
    y: Length
    height: Length
    """Of the deck or the named point, above still water."""
    is_named: bool
    is_covered: bool
    """Whether there is anything for the sea to reach: false outside the deck's outline and inside a column."""


@dataclass(frozen=True, eq=False)
class DesignWave(Result):
    incident: IncidentWave
    spot: WaveSpot
    histories: WaveHistories
    highest: SingleWave
    heading: Angle
    """Of the wave system that gives most of the upwell."""
    direction: Angle
    """The compass direction that it comes from."""
    wave_upwell: Length
    """The peak of the wave-frequency upwell."""
    tilt: Metres
    """The upwell that inclination and heel add for each metre along x and along y."""
    systems: tuple[str, ...] = ()
    seas: SeaStates | None = None
    """The sea state, with a row for each of the `systems`. A regular wave has none."""
    deviation: Length | None = None
    """The standard deviation of upwell in that sea state."""
    return_period: Annotated[float, Unit("years")] | None = None
    """Given where the upwell is the map's for a return period."""

    @property
    def steady_upwell(self) -> float:
        """What inclination and heel add at the point [m]."""
        return float(self.tilt @ (self.spot.x, self.spot.y))

    @property
    def upwell(self) -> float:
        return self.wave_upwell + self.steady_upwell

    @property
    def air_gap(self) -> float:
        return self.spot.height - self.upwell

    def answer(self) -> list[Finding]:
        wave, spot, reached = self.highest, self.spot, self.air_gap < 0 and self.spot.is_covered
        kind = "Regular wave" if self.seas is None else "Design wave"
        when = f", {years_text(self.return_period)}" if self.return_period else ""
        if not spot.is_covered:
            outcome = "there is no deck above it"
        else:
            what = "it" if spot.is_named else "the deck"
            outcome = f"{abs(self.air_gap):.2f} m {'above' if reached else 'clear of'} {what}"
        findings = [
            Finding(
                f"{kind}{when}",
                f"{wave.height:.1f} m high",
                f"{wave.period:.1f} s, crest {wave.crest:.1f} m, from {self.direction:.0f}°",
            ),
            Finding(f"Upwell at {spot.title}", f"{self.upwell:.2f} m", outcome, fails=reached),
        ]
        if (seas := self.seas) is not None:
            first, *others = np.argsort(-seas.hs)
            beside = "".join(f"; {SYSTEMS[self.systems[at]].lower()} {seas.hs[at]:.1f} m" for at in others)
            detail = f"Tp {seas.tp[first]:.1f} s, from {seas.direction[first]:.0f}°{beside}"
            subject = f"In the {SYSTEMS[self.systems[first]].lower()}" if others else "In the sea state"
            findings.append(Finding(subject, f"Hs {seas.hs[first]:.1f} m", detail))
        return findings

    def summary(self) -> list[Quantity]:
        rows: list[tuple[str, str, float | None, str, int | None]] = [
            ("point", "Point", self.spot.number, "", None),
            ("x", "x", self.spot.x, "m", 2),
            ("y", "y", self.spot.y, "m", 2),
            ("return_period", "Return period", self.return_period, "years", None),
            ("upwell", "Upwell", self.upwell, "m", 2),
            ("wave_upwell", "Its wave-frequency part", self.wave_upwell, "m", 2),
            ("deviation", "Standard deviation of upwell", self.deviation, "m", 2),
            ("air_gap", "Air gap", self.air_gap, "m", 2),
            ("height", "Incident wave's height", self.highest.height, "m", 2),
            ("crest", "Incident wave's crest", self.highest.crest, "m", 2),
            ("period", "Incident wave's period", self.highest.period, "s", 2),
            ("heading", "Wave heading", self.heading, "deg", 1),
            ("direction", "Coming from", self.direction, "deg", 1),
        ]
        return [
            Quantity(f"design_wave.{name}", label, value, unit, decimals)
            for name, label, value, unit, decimals in rows
            if value is not None
        ]

    def tables(self) -> list[Table]:
        tables = [self.histories.table(), self.components()]
        if (seas := self.seas) is not None:
            columns = [
                Column("system", "System", self.systems),
                Column("hs", "Hs", seas.hs, "m", 2),
                Column("tp", "Tp", seas.tp, "s", 2),
                Column("direction", "From", seas.direction, "deg", 0),
            ]
            tables.append(Table("design_wave_sea_state", "Sea state", columns))
        return [*tables, self.conventions()]

    def conventions(self) -> Table:
        """State all that is needed to rebuild the wave from its components, so that an export explains itself."""
        depth, spot, frequency = self.incident.water_depth, self.spot, self.incident.frequency
        repeat = 2 * np.pi / np.diff(frequency, prepend=0).min()
        rows = {
            "incident wave": "sum over the components of amplitude * cos(frequency * t - wave_number * "
            "(x * cos(heading) + y * sin(heading)) + phase)",
            "at the point": "sum over the components of amplitude * cos(frequency * t + phase_at_point)",
            "point": f"x = {spot.x:.9g} m, y = {spot.y:.9g} m",
            "axes": "the platform's: x forward, y to port, z up from still water; roll and pitch right-handed",
            "heading": "the direction of travel, anticlockwise from +x",
            "units": "full scale: m, s, rad/s and rad/m; headings, phases, roll and pitch in degrees",
            "time": f"0 at the peak of upwell; the wave repeats every {repeat:.6g} s",
            "water depth": "deep" if np.isinf(depth) else f"{depth:g} m",
            "incident": "linear and undisturbed, with no asymmetry factor",
            "elevation": "disturbed by the hull, times any asymmetry factor of the map",
            "upwell": f"elevation - vertical_motion; inclination and heel add {self.steady_upwell:z.3f} m to it",
        }
        columns = [
            Column("subject", "Subject", list(rows)),
            Column("meaning", "Meaning", list(rows.values())),
        ]
        return Table("design_wave_conventions", "Conventions", columns)

    def components(self) -> Table:
        """List the incident wave's components: it is Σ a·cos(ωt − k(x·cos β + y·sin β) + phase)."""
        wave = self.incident
        train, row = np.indices((len(wave.trains), len(wave.frequency))).reshape(2, -1)
        amplitude = np.concatenate([t.amplitude for t in wave.trains])
        x, y = np.array([[self.spot.x], [self.spot.y]])
        travel = np.concatenate([wave.travel(t.heading, x, y)[:, 0] for t in wave.trains])
        columns = [
            Column("system", "System", np.array([t.system for t in wave.trains])[train]),
            Column("heading", "Heading β", np.array([t.heading for t in wave.trains])[train], "deg", 1),
            Column("frequency", "Frequency ω", wave.frequency[row], "rad/s", 4),
            Column("period", "Period", 2 * np.pi / wave.frequency[row], "s", 2),
            Column("wave_number", "Wave number k", wave.number[row], "rad/m", 5),
            Column("amplitude", "Amplitude a", np.abs(amplitude), "m", 4),
            Column("phase", "Phase", np.angle(amplitude, deg=True), "deg", 1),
            Column("phase_at_point", "Phase at the point", np.angle(amplitude * travel, deg=True), "deg", 1),
        ]
        return Table("design_wave_components", "Components", columns)
