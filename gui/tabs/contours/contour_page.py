"""Contours over the data, beside the same picture in standard normal space."""

from collections.abc import Sequence
from functools import partial

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QPointF
from PySide6.QtWidgets import QPushButton, QWidget

from core.base.arrays import Floats
from core.base.general import ReturnPeriods
from core.base.palette import GREY, INK, OLIVE, SKY, period_colours
from core.base.results import Finding, Result, Table
from core.base.settings import Settings
from core.base.wording import years_text
from core.metocean.contours.contours import METHODS, Contours, ContourSettings
from core.metocean.contours.evidence import Band, BandSettings, Observations, normal_place
from core.metocean.contours.kept import KeptContours
from core.metocean.joint_model.model import JointModel
from core.metocean.joint_model.settings import MetoceanSettings
from core.project.analyses.metocean import CONTOUR_EVIDENCE, CONTOURS, JOINT_MODEL, contours_need_model
from core.project.analysis import Step
from core.project.project import Project
from gui.pages.page import Page
from gui.plots.heat_map import HeatMap
from gui.plots.theme import faded
from gui.widgets.layouts import Chooser, bar, split, stack

_KEPT_COLOURS = (INK, SKY, OLIVE, GREY)
_MOST_MARKED = 1500


class ContourPage(Page):
    title = "Contours"
    invitation = (
        "This page draws environmental contours, and lists the design sea states on them. A typed-in "
        "model or a preset needs no data."
    )
    sections = (
        ContourSettings,
        ReturnPeriods,
        BandSettings,
        (MetoceanSettings, ["source", "period_model", "b1", "period_variance"]),
    )

    def steps(self, project: Project) -> Sequence[Step[Result]]:
        return [CONTOURS, CONTOUR_EVIDENCE, *([JOINT_MODEL] if contours_need_model(project) else [])]

    def shows(self, section: type[Settings], project: Project) -> bool:
        """Direct IFORM has no use for the model's settings, unless they stand in its way."""
        from_record = not contours_need_model(project) and project.settings(MetoceanSettings).source == "data"
        return not (section is MetoceanSettings and from_record)

    @property
    def model(self) -> JointModel | None:
        """The model that the contours on view rest on. Those of direct IFORM have none."""
        return self.shown.result(JOINT_MODEL) if contours_need_model(self.shown) else None

    def build(self) -> QWidget:
        self.plot = HeatMap("", y="Hs [m]")
        self.normal = HeatMap("Standard normal space", "u2, period given Hs [−]", "u1, Hs [−]")
        self.normal.view.setAspectLocked()
        self.normal.colour_bar.hide()
        self.markers = {plot: pg.ScatterPlotItem(size=15, symbol="+") for plot in (self.plot, self.normal)}
        for plot in self.markers:
            plot.scene().sigMouseMoved.connect(partial(self._point_at, plot))
        self.return_period = Chooser()
        self.keep, self.forget = QPushButton("Keep for comparison"), QPushButton("Remove kept contours")
        self.keep.clicked.connect(self._keep)
        self.forget.clicked.connect(lambda: self.bench.document.set_settings(KeptContours()))
        self._kept = KeptContours()
        self.usual_limit = QPushButton("Usual steepness limit")
        self.usual_limit.setToolTip("Set the limit that is commonly quoted from DNV-RP-C205 for this period")
        self.usual_limit.clicked.connect(self._set_usual_limit)
        controls = bar("Contour", self.return_period, self.keep, self.forget, self.usual_limit)
        return stack(controls, split({self.plot: 64, self.normal: 36}))

    def refresh(self) -> None:
        """The kept contours have no form, so the frame does not watch them."""
        super().refresh()
        if self.results is not None and self._kept != self.shown.settings(KeptContours):
            self.redraw()

    def draw(self) -> None:
        model, contours, evidence = self.model, self.result(CONTOURS), self.result(CONTOUR_EVIDENCE)
        self.return_period.set_options({years: years_text(years) for years in contours.return_periods})
        self.plot.reset(f"{METHODS[contours.method]} contours", x=f"{contours.period_label} [s]")
        self.plot.place_legend(
            "top right" if contours.period[-1, 0] < contours.period.max() / 2 else "top left"
        )
        self.normal.reset()
        self._colours = period_colours(contours.return_periods)
        self.normal.setVisible(model is not None)
        self.plot.colour_bar.setVisible(evidence.observations is not None)
        for row, years in reversed(list(enumerate(contours.return_periods))):
            hs, period = contours.closed(row)
            self.plot.line(period, hs, years_text(years), self._colours[row])
            if model is not None:
                first, second = normal_place(model, hs, period)
                self.normal.line(second, first, colour=self._colours[row])
        if evidence.band:
            self._draw_band(evidence.band)
        if evidence.observations:
            self._draw_observations(contours, evidence.observations)
        self._draw_limits(contours)
        self._kept = self.shown.settings(KeptContours)
        self.forget.setEnabled(bool(self._kept.contours))
        for index, kept in enumerate(self._kept.contours):
            if len(kept.hs) == len(kept.period):
                colour = _KEPT_COLOURS[index % len(_KEPT_COLOURS)]
                self.plot.line(kept.period, kept.hs, kept.name, colour, width=1.5, dashed=True)
        if self._kept.contours:  # An unseen line makes room above the contours for their long names.
            rows = len(self.plot.legend.items)
            self.plot.line([0, 0], [0, contours.hs.max() * (1 + 0.08 * rows)]).setPen(None)
        for plot, marker in self.markers.items():
            marker.clear()
            plot.ink(INK, marker.setBrush)
            plot.item.addItem(marker, ignoreBounds=True)

    def answer(self) -> list[Finding]:
        return self.result(CONTOURS).answer()

    def tables(self) -> list[Table]:
        tops, sea_states, points = self.result(CONTOURS).tables()
        return [tops, sea_states, *self.result(CONTOUR_EVIDENCE).tables(), points]

    def _draw_observations(self, contours: Contours, seen: Observations) -> None:
        for plot, density in ((self.plot, seen.density), (self.normal, seen.normal_density)):
            if density is not None and density.counts.any():
                plot.cells(density.x, density.y, density.counts)
        # The highest are all marked, and some of the rest if there are very many.
        shown = np.arange(len(seen.hs))
        shown = np.union1d(shown[-_MOST_MARKED:], shown[:: len(shown) // _MOST_MARKED + 1])
        for row in np.unique(seen.beyond[shown]):
            rows, years = shown[seen.beyond[shown] == row], years_text(contours.return_periods[row])
            hs, period = seen.hs[rows], seen.period[rows]
            self.plot.points(period, hs, f"Seen outside {years}", self._colours[row], size=7, hollow=True)
            if model := self.model:
                first, second = normal_place(model, hs, period)
                self.normal.points(second, first, colour=self._colours[row], hollow=True)

    def _draw_band(self, band: Band) -> None:
        for row in range(band.hs.shape[1]):
            edges = [
                pg.PlotDataItem(band.period[i, row], band.hs[i, row], pen=pg.mkPen(None)) for i in (0, 1)
            ]
            for item in (*edges, pg.FillBetweenItem(*edges, brush=faded(self._colours[row], 0.25))):
                self.plot.item.addItem(item)
        self.plot.swatch(f"{band.confidence_percent:g} % confidence", faded(self._colours[0], 0.25))

    def _draw_limits(self, contours: Contours) -> None:
        settings = self.shown.settings(ContourSettings)
        self.usual_limit.setEnabled(settings != settings.with_usual_steepness_limit(contours.period_name))
        if limit := settings.steepness:
            hs: Floats = contours.hs.max() * np.linspace(0.01, 1, 100) ** 2
            self.plot.line(limit.lengthened(hs, 0 * hs), hs, "Steepness limit", GREY, width=1, dashed=True)
        if contours.impossible.any():
            marked = contours.impossible & (np.arange(contours.hs.shape[1]) % 3 == 0)
            name = f"Longer than any sea, {contours.longest_period:g} s"
            self.plot.points(contours.period[marked], contours.hs[marked], name, INK, size=6, symbol="x")

    def _point_at(self, plot: HeatMap, position: QPointF) -> None:
        """Mark in the other view the sea state that the pointer is on."""
        for marker in self.markers.values():
            marker.clear()
        model, place = self.model, plot.view.mapSceneToView(position)
        if model is None or not plot.view.sceneBoundingRect().contains(position):
            return
        x, y = np.array([place.x()]), np.array([place.y()])
        if plot is self.normal and max(abs(x[0]), abs(y[0])) < 8:
            self.markers[self.plot].setData(*model.from_normal(y, x)[::-1])
        elif plot is self.plot and x[0] > 0 and 0 < y[0] < 100:
            self.markers[self.normal].setData(*normal_place(model, y, x)[::-1])

    def _set_usual_limit(self) -> None:
        settings = self.bench.project.settings(ContourSettings)
        self.bench.document.set_settings(
            settings.with_usual_steepness_limit(self.result(CONTOURS).period_name)
        )

    def _keep(self) -> None:
        kept, row = self.bench.project.settings(KeptContours), self.return_period.currentIndex()
        self.bench.document.set_settings(kept.keeping(self.result(CONTOURS), row, self.model))
