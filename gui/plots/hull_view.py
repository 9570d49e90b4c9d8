"""A hull's panels and deck, seen along an axis."""

import numpy as np

from core.hydro.hull.model import HullModel
from gui.plots.colour_plot import joined, outlines
from gui.plots.plot import Plot
from gui.plots.theme import BLUE, GREEN, GREY, INK, ORANGE, RED


class HullView(Plot):
    """`axes` are the two that it shows, such as "xz"."""

    def __init__(self, title: str, axes: str) -> None:
        super().__init__(title, f"{axes[0]} [m]", f"{axes[1]} [m]", legend="below")
        self._axes = ["xyz".index(axis) for axis in axes]
        self.view.setAspectLocked()
        self.item.showGrid(x=False, y=False)

    def show_plan(self, model: HullModel) -> None:
        self._show_panels(model)
        self.line(*outlines([model.outline]), "Deck", INK, width=1.2)
        self.line(*outlines(model.columns), "Waterline", BLUE, width=2.5)
        self.points(model.points.x, model.points.y, "Deck points", ORANGE, size=3.5)

    def show_elevation(self, model: HullModel, deck_height: float) -> None:
        self._show_panels(model)
        across = self._axes[0]
        places = np.unique([model.points.x, model.points.y][across])
        edges = np.unique(model.outline[:, across])
        self.guide(0, colour=BLUE)
        self.line(edges, np.full(2, deck_height), colour=INK, width=1.2)
        self.points(places, np.full(len(places), deck_height), colour=ORANGE, size=3.5)
        # Above water the columns are no part of the model, and are drawn as if they went straight up.
        sides = np.unique([[c[:, across].min(), c[:, across].max()] for c in model.columns])
        self.line(*joined([np.array([[at, 0], [at, deck_height]]) for at in sides]), "", GREY, 1, dashed=True)
        gravity, buoyancy = model.statics.centre_of_gravity, model.statics.centre_of_buoyancy
        self.points(gravity[across], gravity[2], "Centre of gravity", RED, size=9)
        self.points(buoyancy[across], buoyancy[2], "Centre of buoyancy", GREEN, size=9, symbol="d")

    def _show_panels(self, model: HullModel) -> None:
        """Draw the panels that face the viewer, each edge once."""
        self.reset()
        (towards,) = {0, 1, 2} - set(self._axes)
        facing = model.panels[model.panels.normal[:, towards] > 1e-6]
        edges = np.unique(facing.edges()[..., self._axes].round(3), axis=0)
        x, y = np.pad(edges, ((0, 0), (0, 1), (0, 0)), constant_values=np.nan).reshape(-1, 2).T
        self.line(x, y, colour=GREY, width=0.7)
