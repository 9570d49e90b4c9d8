"""A hull's transfer functions, from its flow and its mass, mooring and damping. This takes a moment."""

from dataclasses import dataclass
from typing import Annotated

import numpy as np

from core.base.arrays import Complexes, Floats, Unit
from core.base.blas import one_blas_thread
from core.base.findings import amount
from core.base.progress import SILENT, Progress
from core.base.results import Finding, Notice, Quantity, Result, Table, warning
from core.hydro.database import HEAVE, MODES, PITCH, ROLL, RaoDatabase
from core.hydro.hull.drag.linearising import LinearDrag, linearised_drag
from core.hydro.hull.drag.settings import DragSettings
from core.hydro.hull.flow import periods
from core.hydro.hull.flow.incident import incident_wave, on_surface
from core.hydro.hull.model import HullModel
from core.hydro.hull.motions import RigidBody, added_matrices, mass_matrix, resonance_notices, rigid_body
from core.hydro.hull.settings import HullSettings
from core.hydro.hull.solving import HullFlow
from core.metocean.contours.contours import Contours

_REFINEMENTS = 6
_DOUBT = 0.05  # Of the highest elevation at that period, or of the incident wave if that is higher.
_HIGH_PEAK = 5.0


@dataclass(frozen=True, eq=False)
class HullSolution(Result):
    """`natural_periods` is by the name of the mode, for those that have a stiffness."""

    database: RaoDatabase
    natural_periods: Annotated[dict[str, float], Unit("s")]
    damping_ratios: dict[str, Floats] | None = None
    """The share of critical damping in each of those modes, from all sources, for each heading."""
    drag: LinearDrag | None = None

    def answer(self) -> list[Finding]:
        return [
            Finding(f"Natural period of {mode}", amount(self.natural_periods[mode], "s"), self._damped(mode))
            for mode in (MODES[HEAVE], MODES[ROLL], MODES[PITCH])
            if mode in self.natural_periods
        ]

    def summary(self) -> list[Quantity]:
        natural = [
            Quantity(f"hull.{mode}_period", f"Natural period of {mode}", period, "s", 1)
            for mode, period in self.natural_periods.items()
        ]
        damping = [
            Quantity(
                f"hull.{mode}_damping", f"Least damping of {mode}", 100 * ratio.min(), "% of critical", 1
            )
            for mode, ratio in (self.damping_ratios or {}).items()
        ]
        return [*natural, *damping, *(self.drag.summary() if self.drag else [])]

    def tables(self) -> list[Table]:
        return [self.drag.table(self.database.heading)] if self.drag else []

    def _damped(self, mode: str) -> str:
        if not self.damping_ratios:
            return ""
        ratio = 100 * self.damping_ratios[mode]
        span = " to ".join(dict.fromkeys(f"{value:.1f}" for value in (ratio.min(), ratio.max())))
        return f"{span} % of critical damping"


def solve_motions(
    model: HullModel,
    flow: HullFlow,
    hull: HullSettings,
    drag: DragSettings | None = None,
    contours: Contours | None = None,
    progress: Progress = SILENT,
) -> HullSolution:
    """Find the motions, and the incident, diffracted and radiated elevation at the deck points."""
    statics, notices = model.statics, list[Notice]()
    stiffness, damping = added_matrices(hull)
    body = rigid_body(
        mass_matrix(statics.mass, statics.centre_of_gravity, hull.radii_of_gyration),
        statics.stiffness + stiffness,
        damping,
        hull.damping_ratio if hull.damping == "ratio" else 0,
        flow.added_mass_at,
    )
    with one_blas_thread():
        linear = None
        if hull.damping == "drag":
            settings = drag or DragSettings()
            linear = linearised_drag(body, flow, hull, settings, contours, notices, progress.part(0, 0.5))
            body = body.with_damping(linear.damping)
        waves = _Waves(body, flow, linear)
        frequency = (
            flow.frequency if hull.periods else periods.final_frequencies(flow.frequency, body.resonances)
        )
        motions, elevation = waves.at(frequency)
        unresolved: Floats = np.empty(0)
        for attempt in progress.part(0.5, 1).each(range(0 if hull.periods else _REFINEMENTS + 1)):
            unresolved = periods.beside_peaks(frequency, np.abs(elevation).max(axis=(0, 2)))
            if not len(unresolved) or attempt == _REFINEMENTS:
                unresolved = np.r_[unresolved, waves.doubtful(frequency, elevation)]
                break
            frequency, order = np.unique(np.r_[frequency, unresolved], return_index=True)
            motions, elevation = (
                np.concatenate(both, axis=1)[:, order]
                for both in zip((motions, elevation), waves.at(unresolved), strict=True)
            )
    database = RaoDatabase(
        heading=flow.heading,
        frequency=frequency,
        motions=motions,
        points=flow.points,
        elevation=elevation.astype(complex, order="C"),
        water_depth=flow.water_depth,
        outline=model.outline,
        columns=model.columns,
        sources=model.sources,
    )
    notices += resonance_notices(body.resonances, frequency) + _peak_warnings(database, unresolved)
    return HullSolution(
        database=database,
        natural_periods={MODES[found.mode]: 2 * np.pi / found.frequency for found in body.resonances},
        damping_ratios={MODES[found.mode]: found.damping_ratios for found in body.resonances},
        drag=linear,
        notices=tuple(notices),
    )


def elevation_of(flow: HullFlow, database: RaoDatabase) -> Complexes:
    """Give the whole elevation at the flow's points for the database's motions, as (heading, frequency, point)."""
    return _elevation(flow, database.frequency, database.motions).astype(complex)


@dataclass(frozen=True)
class _Waves:
    """Solves the motions, and the waves round the moving hull, at any frequencies."""

    body: RigidBody
    flow: HullFlow
    drag: LinearDrag | None

    def at(self, frequency: Floats, count: int = 4) -> tuple[Complexes, Complexes]:
        """Give a database's motions and elevation, with the flow from polynomials through `count` frequencies."""
        flow = self.flow
        force = flow.between(flow.flows.excitation, frequency, count)
        if self.drag:
            force += self.drag.excitation(frequency, flow.water_depth, flow.heading)
        motions = self.body.motions(frequency, flow.between(flow.flows.added_mass, frequency, count), force)
        return motions, _elevation(flow, frequency, motions, count)

    def doubtful(self, frequency: Floats, elevation: Complexes) -> Floats:
        """Find the frequencies at which another interpolation of the flow gives another `elevation`."""
        doubt = np.abs(self.at(frequency, 5)[1] - elevation).max(axis=(0, 2))
        return frequency[doubt > _DOUBT * np.maximum(np.abs(elevation).max(axis=(0, 2)), 1)]


def _elevation(flow: HullFlow, frequency: Floats, motions: Complexes, count: int = 4) -> Complexes:
    elevation = flow.between(flow.flows.diffracted, frequency, count)
    elevation += motions.swapaxes(0, 1).astype(np.complex64) @ flow.between(
        flow.flows.radiated, frequency, count
    )
    for index, at in enumerate(frequency):
        elevation[index] += incident_wave(at, flow.water_depth, flow.heading, on_surface(flow.points)).T
    return elevation.swapaxes(0, 1)


def _peak_warnings(database: RaoDatabase, unresolved: Floats) -> list[Notice]:
    warnings = []
    if len(unresolved):
        warnings.append(
            warning(
                f"A peak of the elevation near {2 * np.pi / unresolved[0]:.2f} s is too sharp to be "
                "resolved. It may be a trapped wave."
            )
        )
    if (highest := np.abs(database.elevation).max(axis=(0, 2))).max() > _HIGH_PEAK:
        warnings.append(
            warning(
                f"The elevation reaches {highest.max():.1f} times the wave amplitude at "
                f"{database.period[highest.argmax()]:.1f} s. Potential flow has no viscosity, and "
                "overstates such peaks."
            )
        )
    return warnings
