"""The hull as a rigid body in six modes, about the origin and in SI."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import scipy

from core.base.arrays import Complexes, Floats
from core.hydro.hull.flow import Flow
from core.hydro.hull.hydrostatics import Hydrostatics
from core.hydro.hull.settings import HullSettings


@dataclass(frozen=True, eq=False)
class Resonance:
    """A natural mode, named after the `mode` that holds most of its strain energy."""

    mode: int
    frequency: float
    damping_ratio: float
    """Of radiation and added damping together."""


@dataclass(frozen=True, eq=False)
class RigidBody:
    mass: Floats
    damping: Floats
    stiffness: Floats
    resonances: list[Resonance]

    def motions(self, frequency: float, flow: Flow) -> Complexes:
        """Solve the equations of motion at one frequency, for RAOs shaped (heading, mode)."""
        inertia = frequency**2 * (self.mass + flow.added_mass)
        return np.linalg.solve(self.stiffness + 1j * frequency * self.damping - inertia, flow.excitation.T).T


def rigid_body(hull: HullSettings, statics: Hydrostatics, flow_at: Callable[[float], Flow]) -> RigidBody:
    """Assemble the body, with the damping ratio added in each natural mode. `flow_at` takes a frequency."""
    mass = mass_matrix(statics, hull.radii_of_gyration)
    mooring = 1000 * np.r_[hull.mooring_kn_per_m, np.degrees(hull.mooring_knm_per_degree)]
    stiffness = statics.stiffness + np.diag(mooring)
    damping, resonances = np.zeros((6, 6)), []
    for mode in np.flatnonzero(np.diag(stiffness)):
        frequency, shape = _natural_mode(int(mode), stiffness, lambda at: mass + flow_at(at).added_mass.real)
        force = stiffness @ shape
        damping += 2 * hull.damping_ratio / frequency * np.outer(force, force) / (force @ shape)
        radiation = -(frequency**2) * shape @ flow_at(frequency).added_mass.imag @ shape / (2 * force @ shape)
        resonances.append(Resonance(int(mode), frequency, hull.damping_ratio + max(radiation, 0)))
    return RigidBody(mass, damping, stiffness, resonances)


def mass_matrix(statics: Hydrostatics, radii_of_gyration: tuple[float, ...]) -> Floats:
    to_centre = np.eye(6)
    to_centre[:3, 3:] = np.cross(np.eye(3), statics.centre_of_gravity).T
    return statics.mass * to_centre.T @ np.diag(np.r_[1, 1, 1, np.square(radii_of_gyration)]) @ to_centre


def _natural_mode(mode: int, stiffness: Floats, inertia: Callable[[float], Floats]) -> tuple[float, Floats]:
    """Find a natural mode's frequency and shape, with the added mass of that same frequency."""
    restored = np.flatnonzero(np.diag(stiffness))

    def with_inertia_at(frequency: float) -> tuple[float, Floats]:
        matrix = inertia(frequency)
        squares, shapes = np.linalg.eig(np.linalg.solve((matrix + matrix.T) / 2, stiffness))
        kept = np.argsort(np.abs(squares))[-len(restored) :]
        squares, shapes = np.abs(squares[kept]), shapes[:, kept].real
        energy = shapes * (stiffness @ shapes)
        _, match = scipy.optimize.linear_sum_assignment(
            (energy / energy.sum(axis=0))[restored], maximize=True
        )
        chosen = match[np.searchsorted(restored, mode)]
        return float(np.sqrt(squares[chosen])), shapes[:, chosen]

    frequency = scipy.optimize.brentq(lambda at: with_inertia_at(at)[0] - at, 0, 1e6, xtol=1e-9, maxiter=500)
    return with_inertia_at(frequency)
