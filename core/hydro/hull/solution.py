"""Solving a hull for its transfer functions.

The flow changes slowly with frequency, whereas a lightly damped motion does not. So the panel method
runs at as few frequencies as the flow needs, and cubics carry its results to those around a resonance.
"""

from collections.abc import Callable
from dataclasses import dataclass, fields
from typing import Annotated

import numpy as np

from core.base.arrays import Complexes, Floats, Unit
from core.base.errors import InputError
from core.base.progress import SILENT, Progress
from core.base.results import Notice, Quantity, Result, note
from core.base.wording import grouped
from core.hydro.database import HEAVE, MODES, RaoDatabase
from core.hydro.hull import periods
from core.hydro.hull.flow import Flow, PanelMethod, feels_bottom, incident_wave, on_surface
from core.hydro.hull.model import HullModel
from core.hydro.hull.motions import Resonance, rigid_body
from core.hydro.hull.settings import HullSettings
from core.hydro.hull.symmetry import find_symmetry
from core.hydro.moments import one_blas_thread

_FINITE_DEPTH_EFFORT = 5
_REFINEMENTS = 4
_LIGHT_DAMPING = 0.01
_HIGH_PEAK = 5.0


@dataclass(frozen=True, eq=False)
class HullSolution(Result):
    """`natural_periods` is by the name of the mode, for those that have a stiffness."""

    database: RaoDatabase
    natural_periods: Annotated[dict[str, float], Unit("s")]

    def summary(self) -> list[Quantity]:
        return [
            Quantity(f"hull.{mode}_period", f"Natural period of {mode}", period, "s", 1)
            for mode, period in self.natural_periods.items()
        ]


def solve_hull(model: HullModel, hull: HullSettings, progress: Progress = SILENT) -> HullSolution:
    """Motions, and the incident, diffracted and radiated elevation at the deck points."""
    notices = [
        note(f"The transfer functions are computed, with Capytaine on {grouped(len(model.panels))} panels.")
    ]
    with one_blas_thread():  # Idle BLAS threads would spin on the cores that Capytaine's threads need.
        method = PanelMethod(find_symmetry(model.panels), model.water_depth, model.heading, model.points)
        flows = _solved(model, method, model.frequency, progress.part(0, 0.9))
        if not hull.periods:
            _resolve_peaks(model, method, flows, notices, progress.part(0.9, 0.98))
        solved = np.array(sorted(flows))
        flow_at = _interpolation(solved, [flows[at] for at in solved])
        body = rigid_body(hull, model.statics, lambda at: flow_at(at).added_mass)
        frequency = solved if hull.periods else periods.with_resonances(solved, body.resonances)
        motions, elevation = [], []
        for at in progress.part(0.98, 1).each(list(frequency)):
            flow = flow_at(at)
            motions.append(body.motions(at, flow))
            elevation.append(_around_fixed_hull(model, at, flow) + motions[-1] @ flow.radiated)
    database = RaoDatabase(
        model.heading,
        frequency,
        np.stack(motions, axis=1),
        model.points,
        np.stack(elevation, axis=1),
        model.water_depth,
        outline=model.outline,
        columns=model.columns,
        sources=model.sources,
    )
    notices += _resonance_notices(body.resonances, frequency) + _peak_warnings(database)
    natural = {MODES[r.mode]: 2 * np.pi / r.frequency for r in body.resonances}
    return HullSolution(database, natural, notices=tuple(notices))


def _solved(
    model: HullModel, method: PanelMethod, frequency: Floats, progress: Progress
) -> dict[float, Flow]:
    finite = feels_bottom(frequency, model.water_depth, model.panels.draught)
    done = np.r_[0, np.cumsum(np.where(finite, _FINITE_DEPTH_EFFORT, 1))]
    done = done / done[-1]
    flows = {}
    for index, at in enumerate(frequency.tolist()):
        text = f"{progress.text or 'Solving'}: {2 * np.pi / at:.1f} s, period {index + 1} of {len(frequency)}"
        flows[at] = flow = method.solve(at, progress.part(done[index], done[index + 1], text))
        if not all(np.isfinite(values).all() for values in vars(flow).values()):
            raise InputError(
                f"The panel method fails at {2 * np.pi / at:.1f} s. Look for panels that cross or overlap."
            )
    return flows


def _resolve_peaks(
    model: HullModel, method: PanelMethod, flows: dict[float, Flow], notices: list[Notice], progress: Progress
) -> None:
    """Add to `flows` beside each sharp peak of the highest elevation, up to half as many again."""
    heights: dict[float, float] = {}
    spare = len(flows) // 2
    for left in range(_REFINEMENTS, -1, -1):
        for at in flows.keys() - heights.keys():
            heights[at] = np.abs(_around_fixed_hull(model, at, flows[at])).max()
        frequency, height = np.array(sorted(heights.items())).T
        wanted = periods.beside_peaks(frequency, height)
        if not len(wanted):
            return
        if not (left and spare):
            notices.append(
                Notice(
                    f"A peak of the elevation near {2 * np.pi / wanted[0]:.2f} s is too sharp "
                    "to be resolved. It may be a trapped wave, or an irregular frequency."
                )
            )
            return
        part = progress.part(1 - left / _REFINEMENTS, 1 - (left - 1) / _REFINEMENTS, "Resolving peaks")
        flows |= _solved(model, method, wanted[:spare], part)
        spare -= len(wanted[:spare])


def _around_fixed_hull(model: HullModel, frequency: float, flow: Flow) -> Complexes:
    return (
        incident_wave(frequency, model.water_depth, model.heading, on_surface(model.points)).T
        + flow.diffracted
    )


def _interpolation(frequency: Floats, flows: list[Flow]) -> Callable[[float], Flow]:
    """The cubic through the four nearest frequencies, and constant beyond the first and the last."""

    def flow_at(wanted: float) -> Flow:
        wanted = np.clip(wanted, frequency[0], frequency[-1])
        first = max(min(int(np.searchsorted(frequency, wanted)) - 2, len(flows) - 4), 0)
        near = frequency[first : first + 4]
        weights = [np.prod([(wanted - other) / (at - other) for other in near if other != at]) for at in near]
        values = ([getattr(flow, field.name) for flow in flows[first : first + 4]] for field in fields(Flow))
        return Flow(*(np.tensordot(weights, stack, 1) for stack in values))

    return flow_at


def _resonance_notices(resonances: list[Resonance], frequency: Floats) -> list[Notice]:
    notices = []
    for resonance in resonances:
        subject = f"natural period of {MODES[resonance.mode]}, {2 * np.pi / resonance.frequency:.1f} s,"
        if not frequency[0] <= resonance.frequency <= frequency[-1]:
            text = f"The {subject} is outside the periods solved, and so is an estimate."
            notices.append(Notice(text, is_warning=resonance.mode == HEAVE))
        elif resonance.damping_ratio < _LIGHT_DAMPING:
            notices.append(
                Notice(
                    f"At the {subject} there is only {100 * resonance.damping_ratio:.2f} % of critical "
                    "damping, so the motion there is too large. Add viscous damping."
                )
            )
    return notices


def _peak_warnings(database: RaoDatabase) -> list[Notice]:
    highest = np.abs(database.elevation).max(axis=(0, 2))
    if highest.max() < _HIGH_PEAK:
        return []
    return [
        Notice(
            f"The elevation reaches {highest.max():.1f} times the wave amplitude at "
            f"{database.period[highest.argmax()]:.1f} s. Potential flow has no viscosity, and overstates "
            "such peaks."
        )
    ]
