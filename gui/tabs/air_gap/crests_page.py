"""Non-linear crests in one sea state."""

from dataclasses import replace
from typing import ClassVar

import numpy as np
from PySide6.QtWidgets import QWidget

from core.air_gap.crests.findings import crest_findings
from core.air_gap.crests.models import MODELS, CrestSettings
from core.base.palette import RED
from core.base.results import Finding, Table
from core.base.wording import readable_summary
from core.hydro.seas import WaveSettings
from core.project.analyses.crests import CRESTS, KERNELS
from gui.pages.page import Page
from gui.plots.category_plot import CategoryPlot
from gui.plots.platform.deck_map import DeckMap
from gui.widgets.layouts import Chooser, bar, split, stack

SPECTRUM = (WaveSettings, ["spectrum", "gamma", "automatic_gamma"])


class CrestsPage(Page):
    title = "Crests"
    invitation = "This page shows how much higher than linear the crests of one sea state are."
    sections = (CrestSettings, SPECTRUM)
    analyses = (CRESTS,)
    imports = (KERNELS,)
    labels: ClassVar = {"model": MODELS}

    def build(self) -> QWidget:
        self.model, self.quantity = Chooser({"hermite": ""}), Chooser()
        self.model.activated.connect(self.redraw)
        self.quantity.activated.connect(self.redraw)
        self.map = DeckMap()
        self.map.point_clicked.connect(self._toggle)
        self.side_by_side = CategoryPlot("Side by side", "Point")
        controls = bar("Show", self.quantity, "by", self.model, "Click a point to compare it, or to drop it.")
        return stack(controls, split({self.map: 55, self.side_by_side: 45}))

    def draw(self) -> None:
        crests = self.result(CRESTS)
        self.model.set_options({name: MODELS[name] for name in crests.models})
        columns = crests.models[self.model.value].columns()
        self.quantity.set_options({index: column.label for index, column in enumerate(columns)})
        shown, compared = columns.pop(self.quantity.value), crests.compared
        title = f"{shown.label} of {crests.settings.quantity}, {self.model.currentText()}"
        self.map.show_map(title, crests.points, shown, *columns)
        self.map.points(
            crests.points.x[compared], crests.points.y[compared], "Compared", RED, 13, hollow=True
        )
        values = {
            MODELS[name]: np.asarray(model.columns()[self.quantity.value].values)[compared]
            for name, model in crests.models.items()
        }
        self.side_by_side.show_values([str(n) for n in crests.points.number[compared]], shown.heading, values)

    def answer(self) -> list[Finding]:
        return crest_findings(self.result(CRESTS), self.model.value)

    def tables(self) -> list[Table]:
        crests = self.result(CRESTS)
        return [*crests.tables()[:2], readable_summary(crests.summary())]

    def _toggle(self, index: int) -> None:
        crests, settings = self.result(CRESTS), self.bench.project.settings(CrestSettings)
        points = set(crests.points.number[crests.compared]) ^ {crests.points.number[index]}
        self.bench.document.set_settings(replace(settings, points=tuple(sorted(points))))
