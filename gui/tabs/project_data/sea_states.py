"""The record of sea states: its history, directions and distributions."""

import numpy as np
from PySide6.QtWidgets import QWidget

from core.base.arrays import Floats
from core.base.palette import BLUE, GREY, ORANGE
from core.metocean.record.hindcast import SYSTEMS, Hindcast, HindcastSettings
from core.project.analyses.data import HINDCAST, RECORD
from gui.pages.page import Page
from gui.plots.compass import Rose
from gui.plots.plot import Plot
from gui.plots.time_series import TimeSeries
from gui.widgets.layouts import Chooser, bar, grid, stack

_COLOURS = {"total": GREY, "wind_sea": BLUE, "swell": ORANGE}
_QUANTITIES = {"hs": "Hs [m]", "tp": "Tp [s]", "tz": "Tz [s]", "wind_speed": "Wind speed [m/s]"}


class SeaStatesPage(Page):
    title = "Sea states"
    invitation = "This page shows the record of sea states at the site."
    imports = (RECORD,)
    sections = (HindcastSettings,)
    analyses = (HINDCAST,)

    def build(self) -> QWidget:
        self.quantity = Chooser()
        self.quantity.activated.connect(self.redraw)
        self.history = TimeSeries("", "")
        self.histogram = Plot("", y="Share of the time [%]")
        self.roses = Rose(""), Rose("")
        self.months = Plot("Cover of the seasons", "Month", "Data [years]")
        return stack(
            bar("Show", self.quantity), grid([self.history], [*self.roses, self.months, self.histogram])
        )

    def draw(self) -> None:
        hindcast = self.result(HINDCAST)
        self.quantity.set_options(
            {name: label for name, label in _QUANTITIES.items() if _series(hindcast, name)}
        )
        label, series = self.quantity.currentText(), _series(hindcast, self.quantity.value)
        self.history.reset("Synthetic record" if hindcast.synthetic else "The record", y=label)
        self.histogram.reset("Distribution", x=label)
        width = 0.5 if self.quantity.value == "hs" else 1.0
        edges = np.arange(0, max(np.nanmax(values) for values in series.values()) + 2 * width, width)
        for system, values in series.items():
            name = SYSTEMS[system] if len(series) > 1 else ""
            colour = _COLOURS[system] if len(series) > 1 else BLUE
            self.history.record(hindcast.time, values, name, colour)
            known = np.isfinite(values)
            counts = np.bincount((values[known] / width).astype(int), hindcast.weights[known], len(edges) - 1)
            self.histogram.bars(edges, 100 * counts / counts.sum(), name, colour)

        directed = [name for name in SYSTEMS if np.isfinite(hindcast.system(name).direction).any()]
        systems = directed[-2:]
        for place, rose in enumerate(self.roses):
            rose.setVisible(place < len(systems))
        for rose, system in zip(self.roses, systems, strict=False):
            rose.title = f"{SYSTEMS[system]}, coming from"
            rose.show_rose(hindcast.system(system).hs, hindcast.system(system).direction)
        self.months.setVisible(len(systems) < 2)
        self.months.reset()
        self.months.bars(np.arange(13) + 0.5, hindcast.years_by_month, "", BLUE)


def _series(hindcast: Hindcast, quantity: str) -> dict[str, Floats]:
    """Gather a quantity's values by wave system, where the record has them."""
    if quantity in ("hs", "tp"):
        series = {name: getattr(hindcast.system(name), quantity) for name in SYSTEMS}
    else:
        series = {"total": getattr(hindcast, quantity)}
    return {name: values for name, values in series.items() if np.isfinite(values).any()}
