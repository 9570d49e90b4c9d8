import numpy as np
import pytest

from core.air_gap.crests.model_tests import ModelTestSettings
from core.air_gap.crests.models import CrestSettings
from core.air_gap.deck.layout import DeckSettings, Zone
from core.air_gap.limits.sea_states import LimitSettings
from core.air_gap.margins import AssessmentSettings
from core.air_gap.point import PointSettings
from core.air_gap.settings import AirGapSettings
from core.air_gap.studies import HeadingStudySettings
from core.hydro.hull.settings import HullSettings
from core.hydro.platform import Platform
from core.hydro.seas import WaveSettings
from core.metocean.record.storms import StormSettings
from core.project.analyses import air_gap
from core.project.analyses.by_method import AIR_GAP_METHODS
from core.project.analyses.crests import CRESTS
from core.project.analyses.data import RECORD
from core.project.analyses.kept_runs import COMPARISON
from core.project.analyses.limits import LIMITS
from core.project.project import Project
from gui.tabs.air_gap.compare_page import ComparePage
from gui.tabs.air_gap.crests_page import CrestsPage
from gui.tabs.air_gap.deck_page import DeckPage
from gui.tabs.air_gap.limits_page import LimitsPage
from gui.tabs.air_gap.map_page import MapPage
from gui.tabs.air_gap.model_tests_page import ModelTestsPage
from gui.tabs.air_gap.point_page import PointPage
from gui.tabs.air_gap.study_pages import HeadingPage, ThresholdStudyPage
from gui.tabs.air_gap.wave_page import DesignWavePage
from gui.tabs.project_data.hull import HullPage
from gui.tabs.project_data.overview import OverviewPage
from tests.samples import NORTH_SEA


@pytest.fixture(autouse=True)
def opened(user, project):
    user.start_with(project.with_settings(NORTH_SEA))


def run(user, page):
    user.click(page.run_button)
    user.wait()


@pytest.mark.parametrize("label", list(AirGapSettings.specs()["method"].choices.values())[1:])
def test_every_method_maps_every_quantity_and_explains_a_point(user, label):
    page = user.go_to(MapPage)
    user.set(page.forms[AirGapSettings], "method", label)
    assert not page.forms[StormSettings].isVisible()
    run(user, page)
    for index in range(page.quantity.count()):
        user.choose(page.quantity, page.quantity.itemText(index))
        assert page.map.title.startswith(page.quantity.currentText())
    user.click_plot(page.map, -10, 19)
    user.press(page, "Explain point 10")
    user.wait()
    details = user.window.tab.page()
    assert details.raos.title.startswith("Point 10")
    assert details.result(air_gap.POINT).upwell == user.project.result(air_gap.AIR_GAP).upwell[-1, 9]


@pytest.mark.parametrize(("margins", "row"), [((0.0,), 1), ((9.0, 0.0), 0)])
def test_the_map_opens_on_the_return_period_with_the_least_to_spare(user, margins, row):
    user.start_with(user.project.with_settings(AssessmentSettings(margins)))
    assert user.go_to(MapPage).return_period.value == row


def test_the_other_methods_arrive_beside_the_map_unasked_and_follow_it(user):
    page = user.go_to(MapPage)
    found = user.project.result(AIR_GAP_METHODS)
    assert page.why.isVisible()
    assert page.why.text() == found.reason
    assert "by 4 methods" in page.answer_strip.text
    assert set(page.numbers.view(1).table["method"]) >= {"Storms", "Contour method"}
    user.set(page.forms[AirGapSettings], "method", "One sea state")
    run(user, page)
    assert not page.why.isVisible()
    assert "methods" not in page.answer_strip.text


def test_the_other_methods_can_be_cancelled_and_run_again(user):
    page = user.window.show_page(MapPage)
    assert page.why.text() == "Working out the other methods…"
    user.window.bench.cancel()
    user.wait()
    assert page.map.title.startswith("Air gap")
    user.press(page, "Run the other methods")
    user.wait()
    assert "by 4 methods" in page.answer_strip.text
    assert not page.retry.isVisible()


def test_the_point_page_follows_clicks(user):
    page = user.go_to(PointPage)
    user.click_plot(page.map, 10, 1)
    user.wait()
    assert page.result(air_gap.POINT).number == 7
    assert page.weibull.isVisible()


def test_a_zone_and_a_column_are_drawn_and_the_zone_is_given_a_factor(user):
    page = user.go_to(DeckPage)
    for tool, corners in (("Zone", [(0, -15), (25, 15)]), ("Column", [(-14, -4), (-6, 4)])):
        user.press(page, tool)
        for corner in corners:
            user.click_plot(page.map, *corner)
        if tool == "Zone":
            user.click(page.finish)
        user.wait()

    def give_factor(dialog):
        user.type(dialog.table.cellWidget(0, 2), 1.4)
        user.press(dialog, "OK")

    user.in_dialog(lambda: user.click(page.forms[DeckSettings].editors["zones"].button), give_factor)
    deck = user.project.result(air_gap.DECK)
    assert np.flatnonzero(deck.asymmetry[0] == 1.4).tolist() == [6]
    assert np.flatnonzero(~deck.counts).tolist() == [5]
    assert not user.project.is_current(air_gap.AIR_GAP)


def test_the_point_page_follows_the_governing_point_unless_another_was_chosen(user):
    page = user.go_to(MapPage)
    first = page.explain.text().split()[-1]
    user.click(page.explain)
    user.wait()
    page = user.window.tab.page()
    assert page.answer_strip.findings[0].subject == f"Air gap at point {first}, 10\xa0000 years"
    lowered = DeckSettings(zones=(Zone(corners=(-12, -2, -8, 2), height=-6),))
    user.window.bench.document.set_settings(lowered)
    user.wait()
    assert page.result(air_gap.POINT).number == 6
    user.click_plot(page.map, 10, 1)
    user.wait()
    assert "point 6 governs" in page.answer_strip.text
    user.choose(page.point, "The governing point")
    user.wait()
    assert user.project.settings(PointSettings).point is None
    assert "it governs" in page.answer_strip.text


def test_the_map_is_red_below_the_margin_and_a_clearance_keeps_its_colour(user):
    page = user.go_to(MapPage)
    result = user.project.result(air_gap.AIR_GAP)
    least, clearances = result.air_gap[0].min(), np.array([-1, -0.02, 0.02, 1])
    assert not page.answer_strip.findings[0].fails
    assert page.map.waves.angle == result.platform.wave_heading(result.direction[0, result.governing[0]])
    colours = page.map.colours(clearances).astype(int)
    margin = round(least + 0.5, 1)
    user.set(page.forms[AssessmentSettings], "margins", margin)
    assert f"{least:.2f} m, fails the margin of {margin:g} m" in page.answer_strip.text
    red, _, blue, _ = page.map.colours(margin + clearances).T
    assert (red > blue).tolist() == [True, True, False, False]
    assert page.map.colours(margin + clearances)[[0, 3]] == pytest.approx(colours[[0, 3]], abs=3)
    user.set(page.forms[AssessmentSettings], "margins", "1, 2, 3")
    assert "3 values for 2 return periods" in page.banner.text()


def test_the_deck_plot_stands_still_while_a_zone_is_drawn(user):
    page = user.go_to(DeckPage)
    page.map.grab()  # The axes learn their widths by being painted.
    user.wait()
    view, size = np.array(page.map.view.viewRange()), page.map.size()
    user.press(page, "Zone")
    for corner in [(0, -15), (view[0, 1] - 1, 0), (view[0, 0] + 1, view[1, 1] - 1)]:
        user.click_plot(page.map, *corner)
        user.wait()
        page.map.grab()
        assert page.map.view.viewRange() == pytest.approx(view)
        assert page.map.size() == size
    assert len(page.sketch.xData) == 3


def test_a_lifeboat_is_placed_and_named_and_gets_its_row_and_sets_the_limit(user):
    page = user.go_to(DeckPage)
    user.press(page, "Point")
    user.click_plot(page.map, 20, 10)
    user.wait()

    def describe(dialog):
        user.type(dialog.table.cellWidget(0, 0), "Lifeboat")
        user.type(dialog.table.cellWidget(0, 3), -8)
        user.press(dialog, "OK")

    user.in_dialog(lambda: user.click(page.forms[DeckSettings].editors["named_points"].button), describe)
    page = user.go_to(MapPage)
    page.run()
    user.wait()
    table = next(table for table in page.tables() if table.name == "air_gap_places")
    assert table["air_gap"] == pytest.approx(7 - table["upwell"])
    assert f"Lifeboat, 10\xa0000 years: {table['air_gap'][1]:.2f} m" in page.answer_strip.text
    assert page.answer_strip.findings[2].fails
    for kind in (PointPage, DesignWavePage):
        page = user.go_to(kind)
        user.choose(page.point, "Lifeboat")
        user.wait()
        assert " at Lifeboat" in page.answer_strip.text
    assert user.go_to(OverviewPage).map.legend.items[-1][1].text == "Governing: Lifeboat"
    assert "at Lifeboat" in user.go_to(LimitsPage).answer_strip.text


def test_limiting_sea_states_follow_their_margin_and_stand_without_a_site(user):
    page = user.go_to(LimitsPage)
    before = page.result(LIMITS).hs
    user.set(page.forms[LimitSettings], "margin", 9)
    user.wait()
    assert page.result(LIMITS).hs == pytest.approx(before * 6 / 15)
    assert page.months.isVisible()
    assert "The record exceeds the limit" in page.answer_strip.text
    assert "100 years" in [label.text for _, label in page.curves.legend.items]
    user.choose(page.period, "10 s")
    assert f"heading 90°\nTp 10 s: Hs {page.result(LIMITS).hs[8, 3]:.2f} m" in page.polar.readout(0.5, 0)
    user.start_with(user.project.without(RECORD, type(NORTH_SEA)))
    assert not page.months.isVisible()
    assert len(page.answer_strip.findings) == 2


def test_a_draught_that_moves_the_deck_is_pointed_out_and_the_deck_can_be_held(user):
    user.start_with(Project().with_settings(HullSettings(mesh="coarse"), Platform(still_water_air_gap=17.5)))
    page = user.go_to(HullPage)
    assert not page.deck_watch.isVisible()
    for draught in (21, 19):
        user.set(page.forms[HullSettings], "draught", draught)
        user.wait()
    assert "moves the deck from 40.5 to 36.5 m above the keel" in page.deck_watch.message.text()
    user.click(page.deck_watch.hold)
    user.wait()
    assert user.project.settings(Platform).deck_above_keel == 40.5
    assert not page.deck_watch.isVisible()
    assert not page.forms[Platform].editors["still_water_air_gap"].isVisible()


def test_the_studies_run(user):
    page = user.go_to(ThresholdStudyPage)
    run(user, page)
    assert page.numbers.view(0).table["needed_air_gap"][0] == pytest.approx(
        user.project.result(air_gap.AIR_GAP).needed_air_gap[0]
    )
    assert "the platform's 15 m is enough" in page.answer_strip.findings[0].detail
    page = user.go_to(HeadingPage)
    user.set(page.forms[HeadingStudySettings], "step", 90)
    run(user, page)
    assert len(page.numbers.view(1).table) == 8
    assert page.answer_strip.findings[0].subject == "Best heading in 100 years"


def test_a_kept_run_is_compared_with_the_next(user):
    compare = user.go_to(ComparePage)
    user.qtbot.keyClicks(compare.name, "With swell")
    user.click(compare.keep)
    page = user.go_to(MapPage)
    user.set(page.forms[WaveSettings], "components", "Wind sea alone")
    run(user, page)
    user.go_to(ComparePage)
    assert compare.map.title == "Present map minus With swell"
    assert (compare.result(COMPARISON).difference[0] > 0).all()
    user.click(compare.remove)
    assert compare.empty.isVisible()


def test_crests_follow_the_sea_state_and_compare_clicked_points(user):
    page = user.go_to(CrestsPage)
    before = page.result(CRESTS).models["linear"].maximum
    user.set(page.forms[CrestSettings], "hs", 6)
    user.wait()
    assert page.result(CRESTS).models["linear"].maximum == pytest.approx(before / 2)
    assert (
        f"{page.result(CRESTS).models['hermite'].maximum.max():.2f}" in page.answer_strip.findings[0].figure
    )
    user.click_plot(page.map, 10, 1)
    user.wait()
    assert 7 in page.numbers.view(0).table["point"]


def test_model_tests_are_imported_and_mapped(user, tmp_path):
    time = np.arange(0, 3000, 0.5)
    np.savetxt(
        tmp_path / "run.dat",
        np.c_[time, 15 - 3 * np.sin(np.pi * time / 5)],
        header="t[s] Gap[m]",
        comments="",
    )
    page = user.go_to(ModelTestsPage)
    user.path = tmp_path / "run.dat"
    user.in_dialog(
        lambda: user.press(page, "Import air-gap model tests…"), lambda d: user.click(d.import_button)
    )
    assert "No probe" in page.banner.text()

    def add_probe(dialog):
        user.click(dialog.add_button)
        user.type(dialog.table.cellWidget(0, 0), "Gap")
        user.press(dialog, "OK")

    user.in_dialog(lambda: user.click(page.forms[ModelTestSettings].editors["probes"].button), add_probe)
    assert page.numbers.view(0).table["deviation"] == pytest.approx(3 / np.sqrt(2))
    assert page.answer_strip.findings[0].figure.split() == ["3.00", "m"]
    assert page.numbers.view(1).table["model"].tolist() == ["Linear", "Narrow-band", "Stokes-Hermite"]


def test_stokes_hermite_crests_hide_the_factor_and_map_the_one_that_they_imply(user):
    page = user.go_to(MapPage)
    user.set(page.forms[AirGapSettings], "crest_model", "Stokes-Hermite")
    user.wait()
    run(user, page)
    user.choose(page.quantity, "Implied asymmetry factor")
    assert page.map.title.startswith("Implied asymmetry factor")
    assert "Implied asymmetry factor" in page.answer_strip.text
    assert not page.forms[AirGapSettings].editors["asymmetry"].isVisible()
