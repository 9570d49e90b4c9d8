"""Design cases and the verdict, by clicks."""

import numpy as np
import pandas as pd
import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QAction

from core.air_gap.deck.layout import DeckSettings
from core.air_gap.margins import AssessmentSettings
from core.air_gap.runs import RunComparisonSettings
from core.hydro.hull.settings import HullSettings
from core.hydro.platform import Platform
from core.project.analyses.air_gap import AIR_GAP, UPWELL
from core.project.analyses.data import HYDRO, RAO_FILE
from core.project.analyses.limits import LIMITS
from core.project.cases import case_names, view, with_new_case
from core.project.storage.store import open_project
from gui.tabs.air_gap.compare_page import ComparePage
from gui.tabs.air_gap.deck_page import DeckPage
from gui.tabs.air_gap.limits_page import LimitsPage
from gui.tabs.air_gap.map_page import MapPage
from gui.tabs.project_data.hull import HullPage
from gui.tabs.project_data.overview import OverviewPage
from gui.tabs.project_data.transfer_functions import TransferFunctionsPage
from gui.widgets.import_buttons import ImportButtons
from tests import samples
from tests.core.project.report.samples import text_of
from tests.gui.user import LEFT

BASE = "Base of all cases"


@pytest.fixture
def with_cases(user, project):
    """The user, with the case B on view. Both A and B are as the base so far."""
    user.start_with(with_new_case(with_new_case(project, "A"), "B"))
    turn_to(user, "B")
    return user


def whole(user):
    return user.window.bench.document.whole


def turn_to(user, case):
    user.choose(user.window.cases.chooser, case)
    user.wait()


def give_names(user, entry, *names):
    def fill_in(dialog):
        for line, name in zip(dialog.lines, names, strict=True):
            line.selectAll()
            user.qtbot.keyClicks(line, name)
        user.press(dialog, "OK")

    user.in_dialog(lambda: user.menu(entry), fill_in)


def enter(user, page, section, **values):
    for name, value in values.items():
        user.set(page.forms[section], name, value)
    user.wait()


def undo_entry(user):
    return next(a.text() for a in user.window.findChildren(QAction) if a.text().startswith("&Undo"))


def test_two_draughts_of_one_hull_from_an_empty_project_to_a_reopened_verdict(user, tmp_path):
    overview = user.go_to(OverviewPage)
    user.press(overview, "No site: North Atlantic")
    user.press(overview, "Describe a hull")
    hull = user.go_to(HullPage)
    enter(user, hull, HullSettings, mesh="Coarse", point_spacing=20, periods="6, 10, 15, 35", draught=21)
    enter(user, user.go_to(OverviewPage), Platform, deck_above_keel=51)
    enter(user, overview, AssessmentSettings, margins="1.5, 0")

    deck = user.go_to(DeckPage)
    user.press(deck, "Run")
    user.wait()
    user.press(deck, "Point")
    user.click_plot(deck.map, 0, 10)
    user.wait()

    def describe(dialog):
        user.type(dialog.table.cellWidget(0, 0), "Lifeboat")
        user.type(dialog.table.cellWidget(0, 3), -20)
        user.press(dialog, "OK")

    user.in_dialog(lambda: user.click(deck.forms[DeckSettings].editors["named_points"].button), describe)

    give_names(user, "Add case…", "Survival", "Operating")
    enter(user, user.go_to(HullPage), HullSettings, draught=25)
    user.go_to(OverviewPage)
    user.press(overview, "Run all")
    user.wait()
    table, places = overview.verdict.table, overview.numbers.view(0).table
    assert list(table["case"]) == ["Survival", "Survival", "Operating", "Operating"]
    assert list(table["margin"]) == [1.5, 0, 1.5, 0]
    assert all(text.startswith("Fails") and "Lifeboat" in text for text in table["verdict"])
    assert np.add(places["upwell"], places["air_gap"]) == pytest.approx([10, 10, 6, 6])
    assert abs(places["upwell"][0] - places["upwell"][2]) > 0.01  # Each draught has its own solution.
    assert overview.map.title == "Operating, 10\xa0000 years"

    limits = user.go_to(LimitsPage)
    assert "at Lifeboat" in limits.answer_strip.text
    operating = limits.result(LIMITS).hs
    turn_to(user, "Survival")
    assert np.median(limits.result(LIMITS).hs / operating) == pytest.approx(8.5 / 4.5, rel=0.1)

    user.menu("Save", tmp_path / "unit")
    user.menu("New project")
    user.menu("Open project or study…", tmp_path / "unit.upwell")
    user.go_to(OverviewPage)
    assert list(overview.verdict.table["air_gap"]) == list(table["air_gap"])
    assert not overview.to_do.isVisible()

    enter(user, overview, Platform, deck_above_keel=81)
    assert list(overview.verdict.table["verdict"]) == ["Passes"] * 4
    user.menu("Undo")
    assert list(overview.verdict.table["verdict"]) == list(table["verdict"])


def test_a_field_of_a_case_is_marked_and_reset_and_the_rest_follows_the_base(with_cases):
    user = with_cases
    page = user.go_to(MapPage)
    resets, before = page.forms[Platform].resets, page.result(AIR_GAP).air_gap
    enter(user, page, Platform, still_water_air_gap=12)
    assert [name for name, button in resets.items() if button.isVisible()] == ["still_water_air_gap"]
    assert page.result(AIR_GAP).air_gap == pytest.approx(before - 3)
    assert undo_entry(user) == "&Undo change of Still-water air gap in B"

    turn_to(user, BASE)
    assert not resets["still_water_air_gap"].isVisible()
    enter(user, page, Platform, still_water_air_gap=16)
    for case, rise in (("A", 1), ("B", -3)):
        turn_to(user, case)
        assert page.result(AIR_GAP).air_gap == pytest.approx(before + rise)
    user.click(resets["still_water_air_gap"])
    user.wait()
    assert page.result(AIR_GAP).air_gap == pytest.approx(before + 1)
    assert not whole(user).cases[1].changes


def test_cases_are_copied_renamed_and_removed_and_all_is_undone(with_cases):
    user = with_cases
    enter(user, user.go_to(MapPage), Platform, still_water_air_gap=12)
    give_names(user, "Copy case…", "C")
    give_names(user, "Rename case…", "Low")
    assert user.project.settings(Platform).still_water_air_gap == 12

    def try_a_taken_name(dialog):
        user.qtbot.keyClicks(dialog.lines[0], "low")
        user.press(dialog, "OK")
        assert "already" in dialog.message.text()

    user.in_dialog(lambda: user.menu("Add case…"), try_a_taken_name)
    user.menu("Remove case")
    assert undo_entry(user) == "&Undo removal of the case Low"
    for names in (["A", "B", "Low"], ["A", "B", "C"], ["A", "B"]):
        user.menu("Undo")
        assert case_names(whole(user)) == names
        assert user.window.cases.chooser.currentText() == names[-1]


def test_a_case_takes_a_file_of_its_own_and_gives_it_up(with_cases, tmp_path):
    user, page = with_cases, with_cases.go_to(TransferFunctionsPage)
    samples.write_wamit(tmp_path / "other", points=samples.POINTS[4:8])

    def describe_rig(dialog):
        user.set(dialog.form, "length_scale", 10)
        user.set(dialog.form, "mirror", True)
        user.click(dialog.import_button)

    user.in_dialog(lambda: user.drop(tmp_path / "other.4"), describe_rig)
    assert len(page.result(HYDRO).points) == 4
    assert view(whole(user), "A").is_current(AIR_GAP)
    user.menu("Save", tmp_path / "two")
    saved = open_project(tmp_path / "two.upwell")
    assert [view(saved, name).result(RAO_FILE).sources[0].name for name in "AB"] == ["rig.4", "other.4"]
    user.click(next(b for b in page.findChildren(ImportButtons) if b.source is RAO_FILE).reset)
    user.wait()
    assert user.project.held[UPWELL] is whole(user).held[UPWELL]
    assert user.project.is_current(AIR_GAP)


def test_the_overview_says_what_is_out_of_date_and_runs_it(with_cases):
    user, page = with_cases, with_cases.go_to(OverviewPage)
    enter(user, page, AssessmentSettings, margins=-20)
    enter(user, page, Platform, heading=90, still_water_air_gap=14)
    assert page.verdict.table["verdict"][-1] == "No result"
    assert page.to_do.text().startswith("Not up to date: Air-gap map (B)")
    user.press(page, "Run all")
    user.wait()
    assert list(page.verdict.table["verdict"][2:]) == ["Passes"] * 2
    assert not page.to_do.isVisible()

    first_row = page.verdict.visualRect(page.verdict.model().index(0, 0)).center()
    user.qtbot.mouseClick(page.verdict.viewport(), LEFT, pos=first_row)
    assert page.map.title == "A, 100 years"
    user.qtbot.mouseDClick(page.verdict.viewport(), LEFT, pos=first_row)
    assert user.window.cases.chooser.currentText() == "A"


def test_cases_and_kept_runs_are_compared_with_red_for_less_clearance(with_cases):
    user, page = with_cases, with_cases.go_to(ComparePage)
    user.qtbot.keyClicks(page.name, "Before")
    enter(user, user.go_to(MapPage), Platform, still_water_air_gap=12)
    user.go_to(ComparePage)
    assert (page.first.title, page.second.title) == ("B, 100 years", "A, 100 years")
    assert page.comparison.difference == pytest.approx(-3)
    red, _, blue, _ = page.map.colours(page.comparison.difference[0])[0].astype(int)
    assert red > blue + 80

    user.click(page.keep)
    enter(user, page, RunComparisonSettings, run="A")
    assert page.map.title == "A minus Before"
    assert page.comparison.difference == pytest.approx(3)


@pytest.mark.usefixtures("blank_figures")
def test_exports_have_the_verdict_of_cases_that_have_not_been_on_view(with_cases, tmp_path):
    user = with_cases
    enter(user, user.go_to(MapPage), AssessmentSettings, margins=1)
    turn_to(user, BASE)
    page = user.go_to(MapPage)
    enter(user, page, Platform, still_water_air_gap=40)
    user.menu("Export tables as CSV…", tmp_path)
    assert pd.read_csv(tmp_path / "assessment.csv").passes.tolist() == [1] * 4
    assert (tmp_path / "B" / "air_gap.csv").exists()
    assert (tmp_path / "air_gap_difference.csv").exists()
    user.export_report(tmp_path / "report.pdf")
    text = text_of(tmp_path / "report.pdf")
    assert "no verdict" not in text


@pytest.mark.parametrize(("seconds", "follows"), [(60, True), (1e-4, False)])
def test_a_map_follows_its_settings_only_while_it_is_quick(user, project, seconds, follows):
    user.start_with(project)
    user.window.bench.live_seconds = seconds
    page = user.go_to(MapPage)
    enter(user, page, Platform, heading=90)
    enter(user, page, Platform, heading=100)
    assert user.project.is_current(AIR_GAP) == follows
    assert page.run_button.isEnabled() == page.veil.isVisible() != follows


def test_ctrl_z_in_a_number_field_undoes_the_typing_and_then_the_last_step(user):
    page = user.go_to(OverviewPage)
    enter(user, page, Platform, heading=30)
    editor = page.forms[Platform].editors["heading"]
    editor.setFocus()
    field = editor.focusProxy()

    def press_undo():
        user.qtbot.keyClick(field, Qt.Key.Key_Z, Qt.KeyboardModifier.ControlModifier)

    user.qtbot.keyClick(field, Qt.Key.Key_End)
    user.qtbot.keyClicks(field, "5")
    press_undo()
    assert (editor.line.text(), user.project.settings(Platform).heading) == ("30", 30)
    press_undo()
    assert (editor.line.text(), user.project.settings(Platform).heading) == ("0", 0)
