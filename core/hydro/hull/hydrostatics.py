"""Buoyancy and initial stability of a floating hull, exact for its panels."""

from dataclasses import dataclass
from typing import Annotated

import numpy as np

from core.base.arrays import Floats, Metres, Unit
from core.base.constants import GRAVITY, WATER_DENSITY
from core.base.errors import InputError
from core.base.results import Quantity
from core.hydro.database import HEAVE, MODES, PITCH, ROLL
from core.hydro.hull.panels import Panels


@dataclass(frozen=True, eq=False)
class Hydrostatics:
    """`waterplane` is ∫ v vᵀ dA with v = (1, y, −x), the rise of a point for unit heave, roll and pitch."""

    volume: Annotated[float, Unit("m3")]
    centre_of_buoyancy: Metres
    centre_of_gravity: Metres
    waterplane: Annotated[Floats, Unit("m2, m3, m4")]
    given_mass: Annotated[float | None, Unit("kg")] = None

    @property
    def displacement(self) -> float:
        return WATER_DENSITY * self.volume

    @property
    def mass(self) -> float:
        return self.given_mass or self.displacement

    @property
    def stiffness(self) -> Floats:
        """About the origin, as (mode, mode), in SI."""
        lever = self.centre_of_buoyancy[2] - self.mass / self.displacement * self.centre_of_gravity[2]
        stiffness = np.zeros((6, 6))
        restored = slice(HEAVE, PITCH + 1)
        stiffness[restored, restored] = self.waterplane + self.volume * lever * np.diag([0, 1, 1])
        return WATER_DENSITY * GRAVITY * stiffness

    @property
    def metacentric_heights(self) -> Floats:
        """At constant displacement, as a matrix whose diagonal is the transverse and the longitudinal one."""
        return self.heights_with(np.zeros((6, 6)))

    def heights_with(self, mooring: Floats) -> Floats:
        """Give the metacentric heights that would be as stiff as the hull and a `mooring` matrix together."""
        stiffness = self.stiffness + (mooring + mooring.T) / 2
        tilts = [ROLL, PITCH]
        coupling, shifts = stiffness[tilts, :ROLL], stiffness[:ROLL, :ROLL]
        upright = stiffness[tilts][:, tilts] - coupling @ np.linalg.pinv(shifts, hermitian=True) @ coupling.T
        return upright / (self.displacement * GRAVITY)

    def summary(self) -> list[Quantity]:
        transverse, longitudinal = np.diag(self.metacentric_heights)
        return [
            Quantity("hull.displacement", "Displacement", self.displacement / 1000, "t", 0),
            Quantity("hull.mass", "Mass", self.mass / 1000, "t", 0),
            Quantity("hull.volume", "Displaced volume", self.volume, "m³", 0),
            Quantity("hull.transverse_gm", "Transverse metacentric height", transverse, "m", 2),
            Quantity("hull.longitudinal_gm", "Longitudinal metacentric height", longitudinal, "m", 2),
            Quantity("hull.waterplane_area", "Waterplane area", self.waterplane[0, 0], "m²", 1),
        ]


def volumes(panels: Panels) -> Floats:
    """The displaced volume from the flux of x, of y and of z. They agree if the surface has no hole."""
    return np.einsum("ptx,ptx->x", panels.triangles.mean(axis=2), panels.triangle_areas)


def hydrostatics(panels: Panels, gravity_above_keel: float, mass: float | None = None) -> Hydrostatics:
    """Integrate over the hull by Gauss's theorem. The midpoints of a triangle's sides are exact for a quadratic."""
    x, y, z = ((panels.triangles + np.roll(panels.triangles, 1, axis=2)) / 2).reshape(-1, 3).T
    weight = np.repeat(panels.triangle_areas[..., 2].ravel(), 3) / 3
    volume = float(weight @ z)
    buoyancy = np.array([x * z, y * z, z * z / 2]) @ weight / volume
    rise = np.array([np.ones_like(x), y, -x])
    gravity = np.array([*buoyancy[:2], gravity_above_keel - panels.draught])
    return Hydrostatics(volume, buoyancy, gravity, -(rise * weight) @ rise.T, mass)


def check_stability(statics: Hydrostatics, gravity_above_keel: float, mooring: Floats) -> None:
    """Refuse a hull that would capsize or run away, even with its `mooring`'s stiffness matrix."""
    for mode, stiffness in zip(MODES, np.diag(statics.stiffness + mooring), strict=True):
        if stiffness < 0 and mode not in ("roll", "pitch"):
            raise InputError(
                f"The hull is unstable: its stiffness in {mode} is negative. Check the matrix's signs."
            )
    heights, axes = np.linalg.eigh(statics.heights_with(mooring))
    if heights[0] > 0:
        return
    highest = gravity_above_keel + heights[0] * statics.displacement / statics.mass
    which = "transverse" if abs(axes[0, 0]) >= abs(axes[1, 0]) else "longitudinal"
    raise InputError(
        f"The hull is unstable: its {which} metacentric height{', with the mooring,' * bool(mooring.any())} is "
        f"{heights[0]:.2f} m. Lower the centre of gravity to less than {highest:.2f} m above the keel, or make the "
        "waterplane larger or wider."
    )
