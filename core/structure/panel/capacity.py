"""The plastic capacity of a plate field and its stiffener, with all edges clamped. All is in SI units."""

from dataclasses import dataclass, replace
from typing import Self

import numpy as np
import scipy

from core.base.arrays import Floats
from core.structure.panel.settings import PanelSettings

MODES = {
    "plate_collapse": "Plate",
    "stiffener_bending": "Stiffener in bending",
    "stiffener_shear": "Stiffener in shear",
}


@dataclass(frozen=True)
class StiffenedPanel:
    """One stiffener with a breadth of plate equal to the spacing."""

    yield_stress: float
    thickness: float
    spacing: float
    span: float
    web_height: float
    web_thickness: float
    flange_width: float
    flange_thickness: float

    @classmethod
    def of(cls, settings: PanelSettings) -> Self:
        sizes = {
            name.removesuffix("_mm"): mm / 1e3 for name, mm in settings.values().items() if "_mm" in name
        }
        if not (sizes["flange_width"] and sizes["flange_thickness"]):
            sizes |= {"flange_width": 0.0, "flange_thickness": 0.0}
        return cls(yield_stress=1e6 * settings.yield_stress_mpa, **sizes)

    @property
    def area(self) -> float:
        widths, edges = self._layers
        return float(widths @ np.diff(edges))

    @property
    def shear_area(self) -> float:
        """The web's thickness times the whole depth, plate and flange included."""
        return self.web_thickness * (self.thickness + self.web_height + self.flange_thickness)

    @property
    def second_moment(self) -> float:
        widths, edges = self._layers
        centre = widths @ np.diff(edges**2) / 2 / self.area
        return float(widths @ np.diff((edges - centre) ** 3) / 3)

    @property
    def plastic_modulus(self) -> float:
        """The section's first moment of area about the axis that halves it."""
        widths, edges = self._layers
        beyond = edges - np.interp(self.area / 2, np.r_[0, (widths * np.diff(edges)).cumsum()], edges)
        return float(widths @ np.diff(beyond * np.abs(beyond)) / 2)

    @property
    def capacities(self) -> dict[str, float]:
        """The uniform pressure [Pa] at which it collapses in each of the `MODES`.

        The plate folds along yield lines, and the stiffener forms three hinges or shears at both ends.
        """
        stress, (short, long) = self.yield_stress, sorted([self.spacing, self.span])
        aspect = short / long
        return {
            "plate_collapse": 12
            * stress
            * (self.thickness / short) ** 2
            / (np.sqrt(3 + aspect**2) - aspect) ** 2,
            "stiffener_bending": 16 * stress * self.plastic_modulus / (self.spacing * self.span**2),
            "stiffener_shear": 2 * stress / np.sqrt(3) * self.shear_area / (self.spacing * self.span),
        }

    @property
    def capacity(self) -> float:
        return min(self.capacities.values())

    @property
    def weakest(self) -> str:
        """The key of the mode in which it collapses first."""
        return min(MODES, key=self.capacities.__getitem__)

    @property
    def stiffener_capacity(self) -> float:
        return min(self.capacities["stiffener_bending"], self.capacities["stiffener_shear"])

    def plate_needed(self, pressure: float) -> float:
        """Give the plate thickness that just bears a pressure."""
        return self.thickness * np.sqrt(pressure / self.capacities["plate_collapse"])

    def web_needed(self, pressure: float) -> float:
        """Give the web thickness that just bears a pressure with the `plate_needed`; NaN if a solid block would not."""
        if not pressure:
            return 0.0
        plated = replace(self, thickness=self.plate_needed(pressure))

        def spare(thickness: float) -> float:
            return replace(plated, web_thickness=thickness).stiffener_capacity - pressure

        return scipy.optimize.brentq(spare, 0, self.spacing) if spare(self.spacing) > 0 else np.nan

    @property
    def _layers(self) -> tuple[Floats, Floats]:
        """The widths of plate, web and flange, and the heights of their four faces."""
        widths = np.array([self.spacing, self.web_thickness, self.flange_width])
        return widths, np.cumsum([0, self.thickness, self.web_height, self.flange_thickness])
