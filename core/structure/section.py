"""The properties of a stiffened box section, as thin plates."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np


@dataclass(frozen=True)
class Box:
    """In metres. The depth and the webs lie along the waves; the width and the flanges across them."""

    width: float
    depth: float
    plate: float
    bulkhead: float
    web_bulkheads: int
    cross_bulkheads: Sequence[float]
    """Each one's distance from the centre, positive towards the waves."""

    @property
    def shear_area(self) -> float:
        """The area that carries shear, which is that of the webs."""
        return self.depth * (2 * self.plate + self.web_bulkheads * self.bulkhead)

    @property
    def area(self) -> float:
        return self.shear_area + sum(area for area, _ in self._flanges)

    @property
    def neutral_axis(self) -> float:
        return sum(area * offset for area, offset in self._flanges) / self.area

    @property
    def second_moment(self) -> float:
        flanges = sum(area * offset**2 for area, offset in self._flanges)
        return self.shear_area * self.depth**2 / 12 + flanges - self.area * self.neutral_axis**2

    @property
    def section_modulus(self) -> float:
        """The elastic section modulus, for the plate that is farther from the neutral axis."""
        return self.second_moment / (self.depth / 2 + np.abs(self.neutral_axis))

    @property
    def _flanges(self) -> list[tuple[float, float]]:
        outer = [(self.width * self.plate, side * self.depth / 2) for side in (-1, 1)]
        return outer + [(self.width * self.bulkhead, offset) for offset in self.cross_bulkheads]


def equivalent_thickness(thickness: float, stiffener_area: float, spacing: float) -> float:
    """That of a plate with its stiffeners smeared out (Dalane 2011, equation 9.5). In metres."""
    return thickness + stiffener_area / spacing
