import numpy as np
import pytest
from PySide6.QtCore import QPointF, Qt

from core.long_term.peaks.analysis import PeakSettings
from core.long_term.responses.settings import PRESETS, ResponseSettings
from core.long_term.settings import METHODS, LongTermSettings
from core.long_term.storms.analysis import StormModelSettings
from core.long_term.sweep import SweepSettings
from core.long_term.thresholds import ThresholdSettings
from core.metocean.record.storms import StormSettings
from core.project.analyses.air_gap import AIR_GAP
from core.project.analyses.data import RAO_FILE, STORMS
from core.project.analyses.long_term import LONG_TERM, PEAKS, RESPONSE_SHAPE, STORM_MODEL, SWEEP, THRESHOLDS
from core.project.project import Project
from gui.plots.plot import Plot
from gui.tabs.long_term import PAGES
from gui.tabs.long_term.comparison_page import MethodsPage
from gui.tabs.long_term.contributions_page import ContributionsPage
from gui.tabs.long_term.peaks_page import PeaksPage
from gui.tabs.long_term.response_page import DefinitionPage
from gui.tabs.long_term.storm_browser import StormBrowser
from gui.tabs.long_term.storm_fit_page import StormFitPage
from gui.tabs.long_term.sweep_page import SweepPage
from gui.tabs.long_term.threshold_page import ThresholdLinePage
from tests.samples import NORTH_SEA

QUICK = (
    LongTermSettings(resamples=20),
    PeakSettings(resamples=20),
    ThresholdSettings(thresholds=(5, 6, 7), resamples=20),
)


@pytest.fixture
def analyst(user, project):
    user.start_with(project.with_settings(*QUICK))
    return user


def drag(user, plot, start, end):
    y = np.mean(plot.view.viewRange()[1])
    places = [plot.mapFromScene(plot.view.mapViewToScene(QPointF(x, y))) for x in np.linspace(start, end, 4)]
    user.qtbot.mouseMove(plot.viewport(), places[0])
    user.qtbot.mousePress(plot.viewport(), Qt.MouseButton.LeftButton, pos=places[0])
    for place in places[1:]:
        user.qtbot.wait(20)
        user.qtbot.mouseMove(plot.viewport(), place)
    user.qtbot.mouseRelease(plot.viewport(), Qt.MouseButton.LeftButton, pos=places[-1])
    user.wait()


def import_through(user, page, path):
    user.path = path
    user.in_dialog(
        lambda: user.click(page.import_buttons.add), lambda dialog: user.click(dialog.import_button)
    )


@pytest.mark.parametrize("response", [ResponseSettings(), ResponseSettings(kind="linear", quantity="roll")])
def test_every_page_draws_labelled_plots(analyst, response):
    sweep = SweepSettings("threshold", at=(6, 40))
    analyst.start_with(analyst.project.with_settings(response, sweep))
    for kind in PAGES:
        page = analyst.go_to(kind)
        if page.run_button.isVisible():
            analyst.click(page.run_button)
            analyst.wait()
        plots = [plot for plot in page.findChildren(Plot) if plot.isVisible()]
        assert plots, kind
        for plot in plots:
            assert plot.title
            assert not plot.is_empty
            assert all(plot.item.getAxis(side).labelText for side in ("left", "bottom"))


def test_a_preset_changes_the_shape_and_the_comparison_with_no_data(user):
    user.start_with(Project().with_settings(NORTH_SEA))
    page = user.go_to(DefinitionPage)
    user.choose(page.preset, "Quadratic")
    user.wait()
    assert user.project.settings(ResponseSettings).coefficients == PRESETS["Quadratic"]
    user.type(page.forms[ResponseSettings].editors["coefficients"].parts[0], 2)
    user.wait()
    assert page.preset.currentText() == "Own coefficients"

    table = user.go_to(MethodsPage).numbers.view(0).table
    assert table["method"].tolist() == [METHODS["all_sea_states"], METHODS["contour"]]
    assert table["value_100"][0] == pytest.approx(2 * 617.3, rel=1e-3)
    assert table["ratio"][0] == pytest.approx(1060.3 / 617.3, rel=1e-3)
    page = user.go_to(ContributionsPage)
    design = user.project.result(LONG_TERM).design_points
    assert "Share: " in page.map.readout(design.period[0], design.hs[0])


def test_a_storm_is_chosen_left_out_and_taken_back(analyst):
    page = analyst.go_to(StormBrowser)
    count, third = len(analyst.project.result(STORMS)), page.list.table["time"][2]
    page.list.sortByColumn(0, Qt.SortOrder.AscendingOrder)
    page.list.scrollToTop()
    cell = page.list.visualRect(page.list.model().index(2, 0)).center()
    analyst.qtbot.mouseClick(page.list.viewport(), Qt.MouseButton.LeftButton, pos=cell)
    assert page.seas.title.startswith("Storm 3:")
    analyst.click(page.leave_out)
    analyst.wait()
    assert len(page.list.table) == count - 1
    assert third not in page.list.table["time"]
    analyst.click(page.take_back)
    analyst.wait()
    assert len(page.list.table) == count


def test_the_fitting_range_is_dragged_and_a_model_typed_in(analyst):
    page = analyst.go_to(StormFitPage)
    analyst.set(page.forms[StormSettings], "fit", "Least squares")
    analyst.wait()
    low, high = page.paper.region.getRegion()
    drag(analyst, page.paper, low, low + 0.7 * (high - low))
    settings = analyst.project.settings(StormSettings)
    assert 0.05 < settings.fit_from < 0.95
    assert settings.fit_to == 1

    form = page.forms[StormModelSettings]
    analyst.set(form, "typed", True)
    for name, value in {
        "location": 4.076,
        "scale": 3.9826,
        "shape": 2.4719,
        "ratio_scale": 0.0579,
        "per_year": 11.25,
    }.items():
        analyst.set(form, name, value)
    analyst.wait()
    assert analyst.project.result(STORM_MODEL).values[0] == pytest.approx(14.21, abs=0.03)
    assert analyst.go_to(MethodsPage).numbers.view(0).table["value_100"][-1] == pytest.approx(14.21, abs=0.03)


def test_the_threshold_line_is_dragged(analyst):
    page = analyst.go_to(ThresholdLinePage)
    drag(analyst, page.counts, 6, 6.5)
    assert analyst.project.settings(StormSettings).threshold == 6.5
    assert [line.value() for line in page.lines] == [6.5] * 4
    analyst.set(page.forms[ThresholdSettings], "of", "The response, by the storm method")
    analyst.wait()
    assert "ratio_scale" in analyst.project.result(THRESHOLDS).parameters


def test_annual_maxima_and_a_response_table_are_imported(user, tmp_path):
    (tmp_path / "years.csv").write_text("Level [m]\n" + "\n".join(map(str, np.arange(20) ** 1.5)))
    page = user.go_to(PeaksPage)
    user.set(page.forms[PeakSettings], "model", "Gumbel, annual maxima")
    import_through(user, page, tmp_path / "years.csv")
    assert user.project.result(PEAKS).fit.count == 20
    assert "Level [m]" in page.paper.item.getAxis("bottom").labelText

    (tmp_path / "table.csv").write_text("hs,tp,location [kN],scale\n8,10,80,8\n8,16,80,8\n16,13,160,16\n")
    page = user.go_to(DefinitionPage)
    user.set(page.forms[ResponseSettings], "kind", "A table from simulations or tests")
    import_through(user, page, tmp_path / "table.csv")
    shape = user.project.result(RESPONSE_SHAPE)
    assert shape.most_probable[shape.row(12)] == pytest.approx(120)


def test_a_sweep_waits_for_run(analyst):
    page = analyst.go_to(SweepPage)
    analyst.set(page.forms[SweepSettings], "at", "1, 2")
    assert analyst.project.result(SWEEP) is None
    analyst.click(page.run_button)
    analyst.wait()
    assert set(page.numbers.view(0).table["setting"]) == {1, 2}


def test_upwell_at_the_governing_point_is_preselected_once(user, project):
    user.start_with(project)
    page, found = user.go_to(DefinitionPage), project.result(AIR_GAP)
    point = found.points.number[found.governing[-1]]
    assert user.project.settings(ResponseSettings) == ResponseSettings(
        "linear", quantity="upwell", point=point
    )
    assert page.answer_strip.findings[0].subject.startswith(f"Upwell at point {point},")
    assert not page.to_governing.isVisible()

    user.set(page.forms[ResponseSettings], "kind", "Crest height")
    user.window.tabs.setCurrentIndex(0)
    assert user.go_to(DefinitionPage).forms[ResponseSettings].settings.kind == "crest"
    user.click(page.to_governing)
    assert user.project.settings(ResponseSettings).kind == "linear"


def test_the_sweep_offers_what_suits_the_preselected_response(user, project):
    user.start_with(project)
    user.go_to(DefinitionPage)
    user.window.bench.document.set_settings(LongTermSettings(methods=("storms",)))
    user.press(user.go_to(SweepPage), "Sweep the storm threshold")
    user.wait()
    assert user.project.result(SWEEP).at.tolist() == [5, 6, 7, 8, 9]


def test_a_study_that_rests_on_the_default_response_keeps_it(analyst):
    analyst.go_to(DefinitionPage)
    assert ResponseSettings not in analyst.project.sections


def test_a_point_that_was_preselected_with_no_map_is_marked(user, project):
    user.start_with(Project(project.sections, {RAO_FILE: project.held[RAO_FILE]}))
    page = user.go_to(DefinitionPage)
    assert user.project.settings(ResponseSettings).point in project.result(AIR_GAP).points.number
    assert "Another point may govern" in page.unchecked.text()
    user.menu("Undo")
    assert ResponseSettings not in user.project.sections
