"""Solving a hull for its transfer functions.

The flow changes slowly with frequency, whereas a lightly damped motion does not. So the panel method
runs at as few frequencies as the flow needs, and cubics carry its results to those in between.
"""

from bisect import bisect
from collections.abc import Callable
from dataclasses import dataclass, fields
from itertools import pairwise
from typing import Annotated

import numpy as np

from core.base.arrays import Floats, Unit
from core.base.blas import one_blas_thread
from core.base.errors import InputError
from core.base.progress import SILENT, Progress
from core.base.results import Notice, Quantity, Result, note, warning
from core.base.wording import grouped
from core.hydro.database import HEAVE, MODES, RaoDatabase
from core.hydro.hull import periods
from core.hydro.hull.flow import Flow, PanelMethod, feels_bottom, incident_wave, on_surface
from core.hydro.hull.model import HullModel
from core.hydro.hull.motions import Resonance, RigidBody, rigid_body
from core.hydro.hull.settings import HullSettings
from core.hydro.hull.symmetry import find_symmetry

_FINITE_DEPTH_EFFORT = 5
_REFINEMENTS = 6
_MOST_ADDED = 30
_DOUBT = 0.02  # m/m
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
    """Motions, and the incident, diffracted and radiated elevation at the deck points.

    Where the elevation has a sharp peak or the cubics are in doubt, more frequencies are solved.
    """
    flows: dict[float, Flow] = {}
    wanted, most = model.frequency, len(model.frequency) + _MOST_ADDED
    stages = [0, *np.linspace(0.92, 1, _REFINEMENTS + 1)]
    with one_blas_thread():  # Idle BLAS threads would spin on the cores that Capytaine's threads need.
        method = PanelMethod(find_symmetry(model.panels), model.water_depth, model.heading, model.points)
        for start, end in pairwise(stages):
            stage = progress.part(start, end, "Resolving peaks" if flows else "")
            flows |= _solved(model, method, wanted[: most - len(flows)], stage.part(0, 0.98))
            solved, cubic = np.array(sorted(flows)), _interpolation(flows, 4)
            body = rigid_body(hull, model.statics, cubic)
            frequency = solved if hull.periods else periods.final_frequencies(solved, body.resonances)
            database = _database(model, body, cubic, frequency, stage.part(0.98, 0.99))
            check = _database(model, body, _interpolation(flows, 5), frequency, stage.part(0.99, 1))
            wanted = np.empty(0) if hull.periods else _unresolved(database, check, solved)
            if not len(wanted) or len(flows) == most:
                break
    origin = note(
        f"The transfer functions are computed, with Capytaine on {grouped(len(model.panels))} panels."
    )
    notices = (origin, *_resonance_notices(body.resonances, frequency), *_peak_warnings(database, wanted))
    natural = {MODES[resonance.mode]: 2 * np.pi / resonance.frequency for resonance in body.resonances}
    return HullSolution(database, natural, notices=notices)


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


def _database(
    model: HullModel, body: RigidBody, flow_at: Callable[[float], Flow], frequency: Floats, progress: Progress
) -> RaoDatabase:
    motions, elevation = [], []
    for at in progress.each(frequency.tolist()):
        flow = flow_at(at)
        motions.append(body.motions(at, flow))
        incident = incident_wave(at, model.water_depth, model.heading, on_surface(model.points)).T
        elevation.append(incident + flow.diffracted + motions[-1] @ flow.radiated)
    return RaoDatabase(
        heading=model.heading,
        frequency=frequency,
        motions=np.stack(motions, axis=1),
        points=model.points,
        elevation=np.stack(elevation, axis=1),
        water_depth=model.water_depth,
        outline=model.outline,
        columns=model.columns,
        sources=model.sources,
    )


def _unresolved(database: RaoDatabase, check: RaoDatabase, solved: Floats) -> Floats:
    """Where to solve next: where another interpolation gives another elevation, and beside sharp peaks."""
    frequency = database.frequency
    doubt = np.abs(database.elevation - check.elevation).max(axis=(0, 2))
    worst_first = np.argsort(-doubt)[: (doubt > _DOUBT).sum()]
    _, first = np.unique(np.searchsorted(solved, frequency[worst_first]), return_index=True)
    peaks = periods.beside_peaks(frequency, np.abs(database.elevation).max(axis=(0, 2)))
    return np.r_[frequency[worst_first[np.sort(first)]], peaks]


def _interpolation(flows: dict[float, Flow], count: int) -> Callable[[float], Flow]:
    """The polynomial through `count` frequencies around the one wanted. Constant beyond the two ends."""
    solved = sorted(flows)

    def flow_at(wanted: float) -> Flow:
        wanted = min(max(wanted, solved[0]), solved[-1])
        if wanted in flows:
            return flows[wanted]
        first = max(min(bisect(solved, wanted) - count // 2, len(solved) - count), 0)
        near = solved[first : first + count]
        weights = [np.prod([(wanted - other) / (at - other) for other in near if other != at]) for at in near]
        values = ([getattr(flows[at], field.name) for at in near] for field in fields(Flow))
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
                warning(
                    f"At the {subject} there is only {100 * resonance.damping_ratio:.2f} % of critical "
                    "damping, so the motion there is too large. Add viscous damping."
                )
            )
        elif _step_at(frequency, resonance.frequency) > 2 * resonance.damping_ratio * resonance.frequency:
            notices.append(
                warning(
                    f"The periods are too far apart to resolve the resonance at the {subject} so responses "
                    "may be far too high or too low. Add periods there, or leave them to be chosen."
                )
            )
    return notices


def _step_at(frequency: Floats, at: float) -> float:
    """The width of the interval that holds `at`."""
    return float(frequency[frequency >= at][0] - frequency[frequency <= at][-1])


def _peak_warnings(database: RaoDatabase, unresolved: Floats) -> list[Notice]:
    warnings = []
    if len(unresolved):
        warnings.append(
            warning(
                f"A peak of the elevation near {2 * np.pi / unresolved[0]:.2f} s is too sharp to be "
                "resolved. It may be a trapped wave, or an irregular frequency."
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
