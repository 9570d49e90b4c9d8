"""A uniform beam, clamped at both ends, with added mass on its lower part. All in SI.

Its static response to a point load is known in closed form, with or without shear deformation. The mass is
lumped in many short cells, and the modes come from that exact flexibility. There is no rotary inertia.
"""

from dataclasses import dataclass

import numpy as np

from core.base.arrays import Floats
from core.base.blas import one_blas_thread

CELLS = 320
_MODES = 80


@dataclass(frozen=True)
class Beam:
    length: float
    bending_stiffness: float
    shear_stiffness: float
    """Infinite for bending alone."""
    mass: float
    added_mass: float = 0.0
    submerged_length: float = 0.0

    def influence(self, stations: Floats, loads: Floats) -> Floats:
        """Moment, shear and displacement at the `stations` for a unit force at each height in `loads`.

        The shape is (3, station, load). The moment is positive where the face away from the load is in
        tension, and the shear is its slope upwards; at a load it is the value just below.
        """
        length, x, below, above = self.length, stations[:, None], loads, self.length - loads
        softness = 12 * self.bending_stiffness / (self.shear_stiffness * length**2)
        common = -below * above / (length**2 * (1 + softness))
        bottom, top = common * (above + softness * length / 2), common * (below + softness * length / 2)
        lower, upper = np.minimum(x, loads), length - np.maximum(x, loads)
        hinged = lower * upper / length
        moment = hinged + bottom + (top - bottom) * x / length
        shear = (above + top - bottom) / length - (x > loads)
        from_ends = x * (length - x) * (bottom * (2 * length - x) + top * (length + x)) / length
        bending = (hinged * (length**2 - lower**2 - upper**2) + from_ends) / (6 * self.bending_stiffness)
        return np.array([moment, shear, bending + hinged / self.shear_stiffness])

    def modes(self) -> "Modes":
        edges = np.linspace(0, self.length, CELLS + 1)
        wet = np.diff(np.minimum(edges, self.submerged_length)) / (self.submerged_length or 1)
        root = np.sqrt(self.mass / CELLS + self.added_mass * wet)
        centres = (edges[1:] + edges[:-1]) / 2
        with one_blas_thread():
            values, vectors = np.linalg.eigh(self.influence(centres, centres)[2] * np.outer(root, root))
        values, vectors = values[::-1][:_MODES], vectors[:, ::-1][:, :_MODES]
        return Modes(self, 2 * np.pi * np.sqrt(values), centres, root[:, None] * vectors / values)


@dataclass(frozen=True, eq=False)
class Modes:
    """The longest period first, each mode with unit modal mass."""

    beam: Beam
    period: Floats
    centres: Floats
    inertia: Floats
    """The forces that hold the beam in each mode's shape, as (cell, mode)."""

    def at(self, stations: Floats) -> Floats:
        """Moment, shear and displacement, as (3, station, mode)."""
        with one_blas_thread():
            return self.beam.influence(stations, self.centres) @ self.inertia

    def participation(self, loads: Floats) -> Floats:
        """Each mode's static amplitude under a unit force at each height, as (mode, load)."""
        return (self.at(loads)[2] * (self.period / (2 * np.pi)) ** 2).T
