"""Limiting wave heights round the platform, with its bow up."""

import numpy as np

from core.base.arrays import Complexes, Floats
from core.base.palette import GREY, INK
from core.hydro.headings import coverage_warnings
from gui.plots.colour_plot import round_levels
from gui.plots.compass import Compass, towards

_SIDES = {180: "Head seas, 180°", 270: "Port\n270°", 0: "Following seas, 0°", 90: "Stbd\n90°"}


def _source(heading: Floats | float) -> Complexes:
    """The unit vector to where waves of a heading come from, with +x up and +y to the left."""
    return towards(180 - heading)


class LimitPolar(Compass):
    """Each Hs is drawn on the side that its waves come from."""

    def __init__(self) -> None:
        super().__init__("", legend="below")
        self.legend.setColumnCount(3)
        self.item.layout.setContentsMargins(4, 2, 4, 42)
        self._highest = 1.0
        self._curves: list[tuple[str, Floats, Floats]] = []

    def start(self, title: str, highest: float) -> None:
        """Clear the plot, and draw a dial that reaches the `highest` Hs [m]."""
        self.reset(title)
        self._highest, self._curves = highest, []
        for level in round_levels(0, highest, 5):
            self.ring(level, width=0.6)
            self.write(level / highest * towards(32), f"{level:g} m")
        for heading in range(0, 360, 45):
            self.trace(np.array([0, 1]) * _source(heading), colour=GREY, width=0.4)
        for heading, side in _SIDES.items():
            self.write((1.2 if heading % 180 else 1.1) * _source(heading), side, INK)
        self.view.setRange(xRange=(-1.4, 1.4), yRange=(-1.22, 1.22), padding=0)

    def ring(self, hs: float, name: str = "", colour: str = GREY, width: float = 1.2) -> None:
        """Draw an Hs that is the same from all sides, if it is within the dial. One in ink is dashed."""
        if hs <= self._highest:
            circle = hs / self._highest * towards(np.linspace(0, 360, 121))
            self.line(circle.real, circle.imag, name, colour, width, dashed=colour == INK).setZValue(-1)

    def curve(self, heading: Floats, hs: Floats, name: str, colour: str, width: float = 2) -> None:
        """Join the headings round the circle, but not across a side on which there are none."""
        order = np.roll(np.arange(len(heading)), -1 - np.diff(heading, append=heading[0] + 360).argmax())
        path = (hs / self._highest * _source(heading))[order]
        self.trace(path if coverage_warnings(heading) else np.r_[path, path[:1]], name, colour, width)
        self.points(path.real, path.imag, colour=colour, size=4)
        self._curves.append((name, heading, hs))

    def readout(self, x: float, y: float) -> str:
        if np.hypot(x, y) > 1 or not self._curves:
            return ""
        headings = self._curves[0][1]
        index = (_source(headings) * complex(x, -y)).real.argmax()
        lines = [f"{name}: Hs {hs[index]:.2f} m" for name, _, hs in self._curves]
        return "\n".join([f"Wave heading {headings[index]:g}°", *lines])
