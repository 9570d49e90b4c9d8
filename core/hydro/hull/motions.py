"""The hull as a rigid body in six modes, about the origin and in SI."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Self

import numpy as np
import scipy

from core.base.arrays import Complexes, Floats, Integers
from core.base.errors import InputError
from core.base.results import Notice, note, warning
from core.base.wording import listed
from core.hydro.database import HEAVE, MODES
from core.hydro.hull.settings import HullSettings

_LIGHT_DAMPING = 0.01
_NO_STIFFNESS = 1e-9  # Of the largest stiffness per mass.


@dataclass(frozen=True, eq=False)
class Resonance:
    """A natural mode, named after the `mode` that holds most of its strain energy.

    Its `shape` has unit strain energy times two: shapeᵀ · stiffness · shape = 1.
    """

    mode: int
    frequency: float
    shape: Floats
    damping_ratios: Floats
    """Of radiation and all added damping together: one for each heading, or one for all."""

    @property
    def damping_ratio(self) -> float:
        """The least over the headings."""
        return float(self.damping_ratios.min())

    def share_of_critical(self, damping: Floats) -> Floats:
        """Give the damping ratio that matrices shaped (..., mode, mode) add to this mode."""
        return self.frequency / 2 * (damping @ self.shape) @ self.shape


@dataclass(frozen=True, eq=False)
class RigidBody:
    """Matrices are (mode, mode). The `damping` may also be (heading, mode, mode)."""

    mass: Floats
    damping: Floats
    stiffness: Floats
    resonances: list[Resonance]

    def motions(self, frequency: Floats, added_mass: Complexes, excitation: Complexes) -> Complexes:
        """Solve the equations of motion, for RAOs shaped (heading, frequency, mode).

        `added_mass` is A − iB/ω as (frequency, mode, mode), and `excitation` is (frequency, heading, mode).
        """
        at = frequency[:, None, None, None]
        matrix = self.stiffness + 1j * at * self.damping - at**2 * (self.mass + added_mass[:, None])
        return np.linalg.solve(matrix, excitation[..., None])[..., 0].swapaxes(0, 1).copy()

    def with_damping(self, damping: Floats) -> Self:
        """Add to the damping."""
        resonances = [
            replace(found, damping_ratios=found.damping_ratios + found.share_of_critical(damping))
            for found in self.resonances
        ]
        return replace(self, damping=self.damping + damping, resonances=resonances)


def rigid_body(
    mass: Floats,
    stiffness: Floats,
    damping: Floats,
    damping_ratio: float,
    added_mass_at: Callable[[float], Complexes],
) -> RigidBody:
    """Assemble the body, with `damping_ratio` added in each natural mode. `added_mass_at` gives A − iB/ω."""
    modal, resonances = np.zeros((6, 6)), []
    per_mass = np.abs(np.diag(stiffness) / np.diag(mass))
    restored = np.flatnonzero(per_mass > _NO_STIFFNESS * per_mass.max())
    for mode in restored.tolist():
        frequency, shape = _natural_mode(mode, restored, stiffness, lambda at: mass + added_mass_at(at).real)
        shape = shape / np.sqrt(abs(shape @ stiffness @ shape))
        modal += 2 * damping_ratio / frequency * np.outer(stiffness @ shape, stiffness @ shape)
        radiation = -(frequency**2) / 2 * shape @ added_mass_at(frequency).imag @ shape
        resonances.append(
            Resonance(mode, frequency, shape, np.array([damping_ratio + max(float(radiation), 0)]))
        )
    return RigidBody(mass, modal, stiffness, resonances).with_damping(damping)


def mass_matrix(mass: float, centre_of_gravity: Floats, radii_of_gyration: Sequence[float]) -> Floats:
    """Give the matrix about the origin, for a `mass` [kg] with radii [m] about its centre of gravity."""
    to_centre = np.eye(6)
    to_centre[:3, 3:] = np.cross(np.eye(3), centre_of_gravity).T
    return mass * to_centre.T @ np.diag(np.r_[1, 1, 1, np.square(radii_of_gyration)]) @ to_centre


def added_matrices(hull: HullSettings) -> tuple[Floats, Floats]:
    """Give the stiffness of the mooring and of the typed matrix together, and the typed damping."""
    mooring = 1000 * np.r_[hull.mooring_kn_per_m, np.degrees(hull.mooring_knm_per_degree)]
    return np.diag(mooring) + _typed(hull, "stiffness_matrix"), _typed(hull, "damping_matrix")


def _typed(hull: HullSettings, name: str) -> Floats:
    numbers = getattr(hull, name) or np.zeros(36)
    if len(numbers) != 36:
        raise InputError(f"{hull.key(name)} needs 36 numbers, six rows of six, but has {len(numbers)}.")
    matrix = np.reshape(numbers, (6, 6))
    if name == "damping_matrix" and np.diag(matrix).min() < 0:
        raise InputError(
            f"{hull.key(name)} is negative in {MODES[np.diag(matrix).argmin()]}. Check its signs."
        )
    return matrix


def resonance_notices(resonances: list[Resonance], frequency: Floats) -> list[Notice]:
    """Point out resonances that lie outside the `frequency` [rad/s], are barely damped, or are stepped over."""
    notices, outside = [], []
    for resonance in resonances:
        subject = f"natural period of {MODES[resonance.mode]}, {2 * np.pi / resonance.frequency:.1f} s,"
        if not frequency[0] <= resonance.frequency <= frequency[-1]:
            if resonance.mode == HEAVE:
                notices.append(
                    warning(f"The {subject} is outside the periods solved, and so is an estimate.")
                )
            else:
                outside.append(MODES[resonance.mode])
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
    if outside:
        notices.append(note(f"Natural periods outside the periods solved are estimates: {listed(outside)}."))
    return notices


def _step_at(frequency: Floats, at: float) -> float:
    """The width of the interval that holds `at`."""
    return float(frequency[frequency >= at][0] - frequency[frequency <= at][-1])


def _natural_mode(
    mode: int, restored: Integers, stiffness: Floats, inertia: Callable[[float], Floats]
) -> tuple[float, Floats]:
    """Find a natural mode's frequency and shape, with the added mass of that same frequency."""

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
