"""The platform's transfer functions.

Axes: x forward, y to port, z up from still water. A heading is the direction in which waves travel,
anticlockwise from +x. The time factor is exp(+iωt), and a phase is a lead on the incident crest at the
origin.
"""

from dataclasses import dataclass
from typing import Annotated

import numpy as np

from core.base.arrays import Complexes, Degrees, Flags, Floats, Integers, Metres, Unit
from core.base.blas import one_blas_thread
from core.base.errors import InputError
from core.base.findings import amount
from core.base.results import Column, Finding, Quantity, Result, Table

MODES = ("surge", "sway", "heave", "roll", "pitch", "yaw")
SURGE, SWAY, HEAVE, ROLL, PITCH, YAW = range(6)

Selection = Integers | Flags | slice
ALL = slice(None)


@dataclass(frozen=True, eq=False)
class DeckPoints:
    """Points on the still-water plane, with the numbers that their file gave them."""

    number: Integers
    x: Metres
    y: Metres

    def __len__(self) -> int:
        return len(self.number)

    def __getitem__(self, selection: Selection) -> "DeckPoints":
        return DeckPoints(self.number[selection], self.x[selection], self.y[selection])

    def index(self, number: int) -> int:
        found = np.flatnonzero(self.number == number)
        if not len(found):
            raise InputError(f"The transfer functions have no deck point with the number {number}.")
        return int(found[0])

    def columns(self) -> list[Column]:
        return [
            Column("point", "Point", self.number),
            Column("x", "x", self.x, "m", 2),
            Column("y", "y", self.y, "m", 2),
        ]


NO_POINTS = DeckPoints(np.empty(0, dtype=int), np.empty(0), np.empty(0))


@dataclass(frozen=True, eq=False)
class RaoDatabase(Result):
    """Motions of the origin, and the disturbed elevation at deck points, per metre of wave amplitude.

    Headings lie in [0, 360). They and the frequencies ascend. `motions` has the shape (heading,
    frequency, mode) and `elevation` (heading, frequency, point). The depth is infinite in deep water.
    """

    heading: Degrees
    frequency: Annotated[Floats, Unit("rad/s")]
    motions: Annotated[Complexes, Unit("m/m, rad/m")]
    points: DeckPoints
    elevation: Annotated[Complexes, Unit("m/m")]
    water_depth: Annotated[float, Unit("m")] = np.inf
    diffraction: bool = True
    """False when the elevation is only that of the undisturbed wave."""
    outline: Metres | None = None
    """The deck's edge, where it is known, as (corner, 2)."""
    columns: tuple[Metres, ...] = ()
    """Each column's waterline, where they are known, as (corner, 2)."""

    @property
    def period(self) -> Floats:
        return 2 * np.pi / self.frequency

    def require_points(self) -> None:
        if not len(self.points):
            raise InputError(
                "The transfer functions have no wave elevation at deck points. Import results that have it, or "
                "choose the undisturbed wave under Project data > Transfer functions."
            )

    def vertical_motion(self, points: Selection = ALL) -> Complexes:
        """heave + y·roll − x·pitch, as (heading, frequency, point)."""
        chosen = self.points[points]
        arms = np.array([np.ones(len(chosen)), chosen.y, -chosen.x], dtype=complex)
        with one_blas_thread():
            return np.tensordot(self.motions[..., HEAVE : PITCH + 1], arms, axes=1)

    def upwell(self, asymmetry: Floats | float = 1.0, points: Selection = ALL) -> Complexes:
        """The rise of the water relative to the deck, as (heading, frequency, point)."""
        return asymmetry * self.elevation[..., points] - self.vertical_motion(points)

    def answer(self) -> list[Finding]:
        """The largest heave, roll and pitch, which show a wrong scale or unit at once."""
        findings = []
        for mode in range(HEAVE, PITCH + 1):
            size = np.abs(self.motions[..., mode])
            heading, frequency = np.unravel_index(size.argmax(), size.shape)
            figure = amount(np.degrees(size.max()), "deg/m") if mode >= ROLL else amount(size.max(), "m/m")
            where = f"at {amount(self.period[frequency], 's')}, heading {self.heading[heading]:g}°"
            findings.append(Finding(f"Largest {MODES[mode]}", figure, where if size.any() else ""))
        return findings

    def summary(self) -> list[Quantity]:
        depth = "deep" if np.isinf(self.water_depth) else self.water_depth
        return [
            Quantity("hydro.periods", "Periods", len(self.frequency)),
            Quantity("hydro.shortest_period", "Shortest period", self.period[-1], "s", 2),
            Quantity("hydro.longest_period", "Longest period", self.period[0], "s", 2),
            Quantity("hydro.headings", "Headings", len(self.heading)),
            Quantity("hydro.points", "Deck points", len(self.points)),
            Quantity("hydro.water_depth", "Water depth", depth, "" if depth == "deep" else "m"),
        ]

    def input_tables(self) -> list[Table]:
        modes = [Column("mode", "Mode", np.array(MODES))]
        return [
            Table("motions", "Motions", self._long_form(self.motions, modes, "m/m or rad/m")),
            Table("elevations", "Elevations", self._long_form(self.elevation, self.points.columns(), "m/m")),
        ]

    def _long_form(self, raos: Complexes, labels: list[Column], unit: str) -> list[Column]:
        heading, frequency, item = np.indices(raos.shape).reshape(3, -1)
        return [
            Column("period", "Period", self.period[frequency], "s"),
            Column("heading", "Heading", self.heading[heading], "deg"),
            *(Column(c.name, c.label, np.asarray(c.values)[item], c.unit) for c in labels),
            Column("amplitude", "Amplitude", np.abs(raos).ravel(), unit),
            Column("phase", "Phase", np.angle(raos, deg=True).ravel(), "deg"),
        ]
