"""The sides of the deck box, unrolled along its outline and coloured by the pressure on them."""

import numpy as np

from core.air_gap.impact.sides import SidePressure
from core.base.palette import BLUE, GREY
from core.base.wording import written
from gui.plots.colour_plot import ColourPlot

_PIXELS = 600, 240


class SidePlot(ColourPlot):
    def __init__(self) -> None:
        super().__init__("", "Along the outline [m]", "Above the deck's underside [m]", legend="below")
        self._shown: tuple[SidePressure, int] | None = None

    def show_sides(self, sides: SidePressure, row: int) -> None:
        """Draw one return period. The letters are those of the outline's corners."""
        self._shown = sides, row
        self.reset(f"Side pressure, {sides.result.row_titles[row]}")
        length, height = sides.distance[-1], sides.settings.height
        along, up = (end * (np.arange(n) + 0.5) / n for end, n in zip((length, height), _PIXELS, strict=True))
        station = np.interp(along, sides.distance, np.arange(len(sides.distance))).round().astype(int)
        pressure = sides.pressure_at(up)[row, station].T
        self.set_load_scale("Pressure [kPa]", float(np.nan_to_num(pressure).max()))
        self.raster(along, up, pressure)
        self.line([0, length, length, 0, 0], [0, 0, height, height, 0], colour=GREY, width=1)
        self.line(sides.distance, sides.reach[row], "Upwell", BLUE)
        for letter, corner in sides.lettered_corners.items():
            self.guide(sides.distance[corner], colour=GREY, vertical=True)
            self.text(sides.distance[corner], height, letter, "#20242a", anchor=(0, 0))

    def describe(self, x: float, y: float) -> str:
        if self._shown is None:
            return ""
        sides, row = self._shown
        station = np.abs(sides.distance - x).argmin()
        lines = [f"At ({sides.x[station]:z.1f}, {sides.y[station]:z.1f}) m, {y:z.2f} m above the underside"]
        if 0 <= y <= sides.settings.height:
            kpa = written(sides.pressure_at(np.array([y]))[row, station, 0], 0)
            lines.append(f"Pressure: {kpa} kPa" if kpa else "Pressure: unknown")
        return "\n".join(lines)
