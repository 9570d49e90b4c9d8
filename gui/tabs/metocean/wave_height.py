"""The distribution of Hs on probability paper, with a fitting range to drag."""

from dataclasses import replace

from PySide6.QtWidgets import QPushButton, QWidget

from core.base.arrays import Floats
from core.base.general import ReturnPeriods
from core.base.palette import INK, period_colours
from core.base.results import Table
from core.base.wording import readable_summary, years_text
from core.metocean.joint_model.fitting import as_typed
from core.metocean.joint_model.hs_model import tail_errors
from core.metocean.joint_model.model import JointModel
from core.metocean.joint_model.settings import HS_KEYS, PERIOD_PARAMETERS, MetoceanSettings
from core.project.analyses.metocean import JOINT_MODEL, SCATTER
from core.stats.papers import GUMBEL, PAPERS, WEIBULL
from core.stats.weibull import Weibull
from gui.plots.probability_paper import ProbabilityPaper
from gui.tabs.metocean.common import HS_LABEL, ModelPage, draw_tally
from gui.widgets.layouts import bar, grid, stack
from gui.work.workbench import Workbench

_SETTINGS = ["source", "hs_model", "hs_fit", "fit_from", "fit_to", "shift_point", "state_hours"]
_TYPED = [*HS_KEYS.values(), *PERIOD_PARAMETERS, "period", "period_model"]
_FOOT, _TAIL = 0.95, 0.02  # The probabilities of exceedance at which the two plots begin.


class WaveHeightPage(ModelPage):
    title = "Wave height"
    invitation = (
        "This page fits the long-term distribution of Hs. Without a record, import a scatter diagram, or "
        "choose a typed-in model or a preset on the left."
    )
    imports = (SCATTER,)
    sections = ((MetoceanSettings, _SETTINGS + _TYPED), ReturnPeriods)
    analyses = (JOINT_MODEL,)

    def __init__(self, bench: Workbench) -> None:
        super().__init__(bench)
        self._dragged: tuple[float | None, float | None, bool] | None = None
        bench.changed.connect(self._fit_dragged_range)

    def build(self) -> QWidget:
        self.kind = self.paper_chooser("weibull")
        self.paper, self.tail = ProbabilityPaper(x=HS_LABEL), ProbabilityPaper(x=HS_LABEL)
        self.paper.range_dragged.connect(self._drag)
        self.paper.range_dropped.connect(self.redraw)
        self.whole_range = QPushButton("Fit to all the data")
        self.whole_range.clicked.connect(lambda: self._set_range(None, None, False))
        self.by_hand = QPushButton("Edit as a typed-in model")
        self.by_hand.setToolTip("Copy the parameters of this model into the fields of a typed-in one")
        self.by_hand.clicked.connect(self._type_in)
        controls = bar("Paper", self.kind, self.whole_range, self.by_hand)
        return stack(controls, grid([self.paper, self.tail]))

    def draw(self) -> None:
        model, settings = self.result(JOINT_MODEL), self.shown.settings(MetoceanSettings)
        self.whole_range.setVisible(settings.has_range)
        self.whole_range.setEnabled((settings.fit_from, settings.fit_to) != (None, None))
        self.by_hand.setVisible(settings.source != "typed")
        if self.paper.dragging:
            self._move_model(model)
        else:
            self._draw_paper(model, settings)
            self._draw_tail(model)
        self._show_return_values(model)

    def tables(self) -> list[Table]:
        model = self.result(JOINT_MODEL)
        return [model.return_value_table(), readable_summary(model.summary(), "Parameters")]

    def _draw_paper(self, model: JointModel, settings: MetoceanSettings) -> None:
        paper, sample = PAPERS[self.kind.value], self.sample
        location = float(model.hs.location) if paper is WEIBULL and isinstance(model.hs, Weibull) else 0.0
        self.paper.start(paper, model.title, location=location, per_year=model.states_per_year)
        if sample is not None:
            draw_tally(self.paper, sample.hs_tally, float(model.hs.exceeded_with(_FOOT)))
        self._line = self.paper.curve(*_curve(model, self.paper, _FOOT), "Model")
        if sample is not None and settings.has_range:
            values = sample.hs_tally.values
            self.paper.fitting_range(settings.fit_from or values[0], settings.fit_to or values[-1])

    def _draw_tail(self, model: JointModel) -> None:
        self.tail.start(GUMBEL, "The tail", per_year=model.states_per_year)
        self.tail.reset_zoom()
        if (sample := self.sample) is not None:
            draw_tally(self.tail, sample.hs_tally, float(model.hs.exceeded_with(_TAIL)))
        self._tail_line = self.tail.curve(*_curve(model, self.tail, _TAIL), "Model")
        years = model.return_periods
        self._marks = [self.tail.points([], [], "", colour, 11, "d") for colour in period_colours(years)]
        self._labels = [self.tail.text(0, 0, "", INK, anchor=(1.05, 0.6)) for _ in years]

    def _move_model(self, model: JointModel) -> None:
        """During a drag the axes and the data stand still, which is also far quicker to draw."""
        self.tail.view.disableAutoRange()
        self._line.setData(*self.paper.place(*_curve(model, self.paper, _FOOT)))
        self._tail_line.setData(*self.tail.place(*_curve(model, self.tail, _TAIL)))

    def _show_return_values(self, model: JointModel) -> None:
        years = model.return_periods
        hs, heights = self.tail.place(model.return_value(years), model.exceedance(years))
        for mark, label, length, x, y in zip(self._marks, self._labels, years, hs, heights, strict=True):
            mark.setData([x], [y])
            label.setText(f"{years_text(length)}: {x:.2f} m")
            label.setPos(x, y)
        if (sample := self.sample) is not None:
            bias, error = tail_errors(model.hs, sample.hs_tally)
            self.tail.retitle(f"The tail: error {error:.2f} m, bias {bias:+z.2f} m")

    def _drag(self, low: float, high: float, going_on: bool) -> None:
        if (sample := self.sample) is not None:
            least, largest = sample.hs_tally.values[[0, -1]]
            merge = going_on and (self._dragged is None or self._dragged[2])
            self._dragged = (low if low > least else None, high if 0 < high < largest else None, merge)
            self._fit_dragged_range()

    def _fit_dragged_range(self) -> None:
        """Only once the last fit is on view, since a new one would cancel it."""
        if self._dragged is not None and not self.bench.is_running(JOINT_MODEL):
            dragged, self._dragged = self._dragged, None
            self._set_range(*dragged)

    def _set_range(self, low: float | None, high: float | None, merge: bool) -> None:
        settings = replace(self.bench.project.settings(MetoceanSettings), fit_from=low, fit_to=high)
        self.bench.document.set_settings(settings, merge=merge)

    def _type_in(self) -> None:
        typed = as_typed(self.result(JOINT_MODEL), self.shown.settings(MetoceanSettings))
        self.bench.document.set_settings(typed)


def _curve(model: JointModel, plot: ProbabilityPaper, most: float) -> tuple[Floats, Floats]:
    """Hs and its probability of exceedance, up to the longest return period."""
    survival = plot.probabilities(most, float(model.exceedance(model.return_periods[-1])))
    return model.hs.exceeded_with(survival), survival
