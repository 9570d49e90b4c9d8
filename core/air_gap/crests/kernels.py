"""Second-order elevation kernels from a diffraction analysis."""

from dataclasses import dataclass
from typing import Annotated

import numpy as np

from core.base.arrays import Complexes, Degrees, Floats, Integers, Unit, interpolation
from core.base.errors import InputError
from core.base.results import Quantity, Result
from core.base.settings import Settings, setting
from core.base.wording import listed
from core.waves.second_order import stokes_kernels

Kernel = Annotated[Complexes, Unit("1/m")]


@dataclass(frozen=True)
class KernelSettings(Settings):
    section = "kernels"
    caption = "Second-order kernels"

    file: str = setting(
        "", "File", is_path=True, on_import=True, help="A table of second-order elevation kernels"
    )
    phase_origin: str = setting(
        "origin",
        "Phases lead the incident crests",
        choices={"origin": "At the origin, like RAOs", "point": "At each point itself"},
        on_import=True,
        help="Where the incident waves' phases are zero",
    )


@dataclass(frozen=True, eq=False)
class Kernels(Result):
    """`sums` and `differences` are (heading, point, frequency, frequency)."""

    heading: Degrees
    point: Integers
    frequency: Annotated[Floats, Unit("rad/s")]
    sums: Kernel
    differences: Kernel
    phases_at_origin: bool

    def summary(self) -> list[Quantity]:
        return [
            Quantity("kernels.points", "Points with kernels", len(self.point)),
            Quantity("kernels.headings", "Kernel headings", listed(self.heading), "deg"),
            Quantity("kernels.frequencies", "Kernel frequencies", len(self.frequency)),
        ]

    def heading_index(self, heading: float) -> int:
        found = np.flatnonzero(np.abs((self.heading - heading + 180) % 360 - 180) < 0.01)
        if not len(found):
            raise InputError(
                f"The kernels have no heading {heading:g}°, only {listed(self.heading)}. Second-order kernels "
                "are not interpolated in heading: choose one of these."
            )
        return int(found[0])

    def at(
        self, heading: int, point: int, delay: Floats, frequency: Floats, stokes_above: float
    ) -> list[Complexes]:
        """K⁺ and K⁻ on other frequencies, for phases at the point, where the incident wave lags by `delay`.

        Only the departure from the Stokes kernels is interpolated, since K⁻ has a ridge along its diagonal.
        It is zero beyond the table, and where either frequency is above `stokes_above`.
        """
        turn = np.exp(1j * delay * self.phases_at_origin)
        local = (
            self.sums[heading, point] * np.outer(turn, turn),
            self.differences[heading, point] * np.outer(turn, turn.conj()),
        )
        spread = interpolation(self.frequency, frequency)
        spread[frequency > stokes_above] = 0
        return [
            fine + spread @ (given - coarse) @ spread.T
            for given, coarse, fine in zip(
                local, stokes_kernels(self.frequency), stokes_kernels(frequency), strict=True
            )
        ]
