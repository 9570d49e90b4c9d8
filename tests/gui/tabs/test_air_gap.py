import numpy as np
import pytest

from core.air_gap.crests.model_tests import ModelTestSettings
from core.air_gap.crests.models import CrestSettings
from core.air_gap.deck import DeckSettings
from core.air_gap.settings import AirGapSettings
from core.air_gap.studies import HeadingStudySettings
from core.hydro.seas import WaveSettings
from core.metocean.record.storms import StormSettings
from core.project.analyses import air_gap
from core.project.analyses.crests import CRESTS
from core.project.analyses.kept_runs import COMPARISON
from gui.tabs.air_gap.compare_page import ComparePage
from gui.tabs.air_gap.crests_page import CrestsPage
from gui.tabs.air_gap.deck_page import DeckPage
from gui.tabs.air_gap.map_page import MapPage
from gui.tabs.air_gap.model_tests_page import ModelTestsPage
from gui.tabs.air_gap.point_page import PointPage
from gui.tabs.air_gap.study_pages import HeadingPage, ThresholdStudyPage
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
    assert details.result(air_gap.POINT).upwell == user.project.result(air_gap.AIR_GAP).upwell[0, 9]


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


def test_the_studies_run(user):
    page = user.go_to(ThresholdStudyPage)
    run(user, page)
    assert page.numbers.view(0).table["needed_air_gap"][0] == pytest.approx(
        user.project.result(air_gap.AIR_GAP).needed_air_gap[0]
    )
    page = user.go_to(HeadingPage)
    user.set(page.forms[HeadingStudySettings], "step", 90)
    run(user, page)
    assert len(page.numbers.view(1).table) == 8


def test_a_kept_run_is_compared_with_the_next(user):
    compare = user.go_to(ComparePage)
    user.qtbot.keyClicks(compare.name, "With swell")
    user.click(compare.keep)
    page = user.go_to(MapPage)
    user.set(page.forms[WaveSettings], "components", "Wind sea alone")
    run(user, page)
    user.go_to(ComparePage)
    assert compare.map.title == "Present map minus With swell, 100 years"
    assert (compare.result(COMPARISON).difference[0] > 0).all()
    user.click(compare.remove)
    assert compare.empty.isVisible()


def test_crests_follow_the_sea_state_and_compare_clicked_points(user):
    page = user.go_to(CrestsPage)
    before = page.result(CRESTS).models["linear"].maximum
    user.set(page.forms[CrestSettings], "hs", 6)
    user.wait()
    assert page.result(CRESTS).models["linear"].maximum == pytest.approx(before / 2)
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
    assert page.numbers.view(1).table["model"].tolist() == ["Linear", "Narrow-band", "Stokes-Hermite"]
