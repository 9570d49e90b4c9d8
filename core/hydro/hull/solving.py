"""Solving the flow round a hull at as few frequencies as it needs.

The flow changes slowly with frequency, whereas a lightly damped motion does not. So cubics carry the panel
method's results to the frequencies in between, and the motions are solved there.
"""

from dataclasses import dataclass, fields, replace
from itertools import pairwise
from typing import Annotated

import numpy as np

from core.base.arrays import Complexes, Degrees, Floats, Unit
from core.base.blas import one_blas_thread
from core.base.errors import InputError
from core.base.progress import SILENT, Progress
from core.base.results import Notice, Result, note, warning
from core.base.wording import counted, grouped
from core.hydro.database import HEAVE, MODES, DeckPoints
from core.hydro.hull.flow import periods
from core.hydro.hull.flow.panel_method import Flow, PanelMethod, SurfaceField
from core.hydro.hull.flow.symmetry import find_symmetry
from core.hydro.hull.imported import PanelMesh
from core.hydro.hull.model import HullGeometry, hull_geometry
from core.hydro.hull.panels import Panels
from core.hydro.hull.settings import HullSettings, MeshSettings
from core.waves.dispersion import wave_number

_REFINEMENTS = 6
_MOST_ADDED = 30
_DOUBT = 0.02  # m/m
_HASKIND_TOLERANCE = 0.03
_NEARBY = 0.1  # Of the frequency. It is about the width of a spectrum's peak.
_SMALL_FORCE = 0.25  # Of the largest at that period. A force that nearly cancels is judged against this.


@dataclass(frozen=True, eq=False)
class HullFlow(Result):
    """The `flows` at each of the ascending frequencies, stacked on their first axis."""

    panels: Panels
    water_depth: Annotated[float, Unit("m")]
    heading: Degrees
    points: DeckPoints
    frequency: Annotated[Floats, Unit("rad/s")]
    flows: Flow

    def between(self, values: Complexes, frequency: Floats, count: int = 4) -> Complexes:
        """Carry one of the `flows`' arrays to other frequencies, by polynomials through `count` solved ones."""
        weights = periods.polynomial_weights(self.frequency, frequency, count)
        return np.tensordot(weights.astype(values.real.dtype), values, 1)

    def added_mass_at(self, frequency: float) -> Complexes:
        return self.between(self.flows.added_mass, np.array([frequency]))[0]

    @property
    def haskind_mismatch(self) -> Floats:
        """How far Haskind's relation is from each force, shaped (frequency, xyz).

        It is a share of that force's largest over the headings and the frequencies nearby, since a force that
        cancels at one frequency would make any error look large.
        """
        direct, other = (
            force[..., : HEAVE + 1] for force in (self.flows.excitation, self.flows.haskind_excitation)
        )
        is_nearby = np.abs(np.log(self.frequency[:, None] / self.frequency)) < _NEARBY
        size = (is_nearby[..., None] * np.abs(direct).max(axis=1)).max(axis=1)
        return np.abs(direct - other).max(axis=1) / np.maximum(size, _SMALL_FORCE * size.max(axis=1)[:, None])


def solve_flow(
    hull: HullSettings,
    mesh: PanelMesh | None = None,
    placing: MeshSettings | None = None,
    progress: Progress = SILENT,
) -> HullFlow:
    """Solve the first frequencies, and then more wherever the cubics between them are in doubt."""
    geometry = hull_geometry(hull, mesh, placing)
    flows: dict[float, Flow] = {}
    wanted, most = geometry.frequency, len(geometry.frequency) + _MOST_ADDED
    preparing = 1 / (1 + len(wanted))
    stages = [preparing, *np.linspace(0.92, 1, _REFINEMENTS + 1)]
    with one_blas_thread():
        method = PanelMethod(
            find_symmetry(geometry.panels),
            geometry.water_depth,
            geometry.heading,
            geometry.points,
            highest=wanted[-1],
            progress=progress.part(0, preparing),
        )
        for start, end in pairwise(stages):
            stage = progress.part(start, end, "Resolving peaks" if flows else "")
            flows |= _solved(method, wanted[: most - len(flows)], stage)
            flow = _gathered(geometry, flows)
            wanted = np.empty(0) if hull.periods else _unresolved(flow)
            if not len(wanted) or len(flows) == most:
                break
    origin = note(f"The transfer functions are computed, on {grouped(len(geometry.panels))} panels.")
    return replace(flow, notices=(origin, *_haskind_warnings(flow, hull)))


def flow_at_points(flow: HullFlow, points: DeckPoints, progress: Progress = SILENT) -> HullFlow:
    """Give the same flow with its elevations at other `points` over open water, from the potentials on the hull."""
    symmetry = find_symmetry(flow.panels)
    with one_blas_thread():
        field = SurfaceField(symmetry, flow.water_depth, points)
        found = [
            field.elevations(field.wave_term(frequency), symmetry.unfolded(potential, flow.heading))
            for frequency, potential in progress.each(
                list(zip(flow.frequency, flow.flows.potential, strict=True))
            )
        ]
    diffracted, radiated = map(np.array, zip(*found, strict=True))
    return replace(flow, points=points, flows=replace(flow.flows, diffracted=diffracted, radiated=radiated))


def _solved(method: PanelMethod, frequency: Floats, progress: Progress) -> dict[float, Flow]:
    flows = {}
    for index, (at, share) in enumerate(progress.shares(frequency.tolist())):
        text = f"{progress.text or 'Solving'}: {2 * np.pi / at:.1f} s, period {index + 1} of {len(frequency)}"
        flows[at] = flow = method.solve(at, share.part(0, 1, text))
        if not all(np.isfinite(values).all() for values in vars(flow).values()):
            raise InputError(
                f"The panel method fails at {2 * np.pi / at:.1f} s. Look for panels that cross or overlap."
            )
    return flows


def _gathered(geometry: HullGeometry, flows: dict[float, Flow]) -> HullFlow:
    solved = sorted(flows)
    return HullFlow(
        panels=geometry.panels,
        water_depth=geometry.water_depth,
        heading=geometry.heading,
        points=geometry.points,
        frequency=np.array(solved),
        flows=Flow(*(np.array([getattr(flows[at], field.name) for at in solved]) for field in fields(Flow))),
    )


def _unresolved(flow: HullFlow) -> Floats:
    """Find the midpoints at which a quartic gives other waves than the cubic does, the worst first.

    The hull's motions are not known here, so it is taken to move as much as the surface does.
    """
    middle = (flow.frequency[1:] + flow.frequency[:-1]) / 2
    diffracted, radiated = (
        np.abs(flow.between(values, middle, 4) - flow.between(values, middle, 5)).max(axis=2)
        for values in (flow.flows.diffracted, flow.flows.radiated)
    )
    span = np.ptp(flow.panels.centre[:, :2], axis=0).max()
    radiated[:, 3:] *= np.minimum(wave_number(middle, flow.water_depth), 2 / span)[:, None]
    doubt = np.maximum(diffracted.max(axis=1), radiated.max(axis=1))
    return middle[np.argsort(-doubt)[: (doubt > _DOUBT / 2).sum()]]


def _haskind_warnings(flow: HullFlow, hull: HullSettings) -> list[Notice]:
    mismatch = flow.haskind_mismatch
    coarse = mismatch.max(axis=1) > _HASKIND_TOLERANCE
    if not coarse.any():
        return []
    worst, mode = np.unravel_index(mismatch.argmax(), mismatch.shape)
    advice = "Set a smaller largest panel" if hull.kind == "panel_mesh" else "Choose a finer mesh"
    return [
        warning(
            f"The mesh is too coarse at {counted(int(coarse.sum()), 'period')} of {len(coarse)}: the {MODES[mode]} "
            f"force differs from that by Haskind's relation by {100 * mismatch.max():.0f} % at "
            f"{2 * np.pi / flow.frequency[worst]:.1f} s, and may be wrong by three times that. {advice}."
        )
    ]
