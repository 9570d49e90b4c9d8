import threading
import time

import numpy as np
import pytest

from core.air_gap import upwell
from core.base.general import Description
from core.hydro.platform import Platform
from core.metocean.record.storms import StormSettings
from core.project.analyses.air_gap import AIR_GAP, UPWELL
from core.project.analyses.data import HINDCAST, RECORD
from core.project.project import Project
from gui.tabs import TABS
from gui.tabs.air_gap.map_page import MapPage
from gui.tabs.project_data.overview import OverviewPage
from gui.widgets.veil import is_outdated


@pytest.fixture
def hold_map(monkeypatch):
    """Once called, the map's job runs until it is cancelled. Gives an event that says it has begun."""

    def hold():
        begun = threading.Event()

        def for_ever(*arguments):
            begun.set()
            while True:
                arguments[-1].update(0.5)
                time.sleep(0.005)

        monkeypatch.setattr(upwell, "weigh_seas", for_ever)
        return begun

    return hold


def test_from_files_to_a_reopened_project(user, qtbot, sample_folder, project, tmp_path, hold_map):
    window = user.window
    page = user.go_to(MapPage)
    assert "It needs a record of sea states" in page.empty.text.text()
    assert not page.run_button.isEnabled()

    # Import one input by its button and the other by dropping it.
    user.path = sample_folder / "weather.txt"
    user.in_dialog(lambda: user.press(page, "Import sea states…"), lambda d: user.click(d.import_button))

    def describe_rig(dialog):
        user.set(dialog.form, "length_scale", 10)
        user.set(dialog.form, "mirror", True)
        user.click(dialog.import_button)

    user.in_dialog(lambda: user.drop(sample_folder / "rig.6p", sample_folder / "rig.4"), describe_rig)

    user.set(page.forms[Platform], "heading", 200)
    user.set(page.forms[StormSettings], "on", "Wind sea")
    user.click(page.run_button)
    user.wait()
    expected = project.result(AIR_GAP)
    assert page.points.table["air_gap"] == pytest.approx(expected.air_gap[-1])  # The tightest.
    assert not is_outdated(page.map)

    user.set(page.forms[StormSettings], "threshold", "6,5")
    assert user.project.settings(StormSettings).threshold == 6.5
    assert page.veil.isVisible()
    assert is_outdated(page.map)
    assert "press Run" in page.banner.text()

    begun = hold_map()
    user.click(page.run_button)
    qtbot.waitUntil(begun.is_set)
    user.click(window.job_bar.cancel)
    user.wait()
    assert "cancelled" in page.banner.text()
    assert user.project.result(AIR_GAP) is None

    user.menu("Undo")
    assert not page.veil.isVisible()

    user.set(user.go_to(OverviewPage).forms[Description], "notes", "For a colleague")
    assert window.isWindowModified()
    user.menu("Save", tmp_path / "rig")
    assert not window.isWindowModified()
    user.menu("New project")
    assert user.go_to(MapPage).empty.isVisible()
    user.menu("Open project or study…", tmp_path / "rig.upwell")
    assert user.project.settings(Description).notes == "For a colleague"
    assert page.map.isVisible()
    assert np.allclose(user.project.result(AIR_GAP).upwell, expected.upwell)

    begun = hold_map()
    user.set(page.forms[Platform], "heading", 10)
    user.click(page.run_button)
    qtbot.waitUntil(begun.is_set)
    (job,) = window.bench.jobs.jobs
    ended = []
    job.finished.connect(lambda: ended.append(True))
    user.answers = ["Discard"]
    window.close()
    qtbot.waitUntil(lambda: bool(ended) and not window.isVisible())


def test_an_edit_stops_the_run_that_it_outdates(user, qtbot, project, hold_map):
    user.start_with(project.without(AIR_GAP, UPWELL))
    page, begun = user.go_to(MapPage), hold_map()
    user.click(page.run_button)
    qtbot.waitUntil(begun.is_set)
    user.set(page.forms[Platform], "heading", 10)
    user.wait()
    assert page.run_button.text() == "Run"
    assert user.project.last_result(AIR_GAP) is None


def test_bad_input_gets_one_message_and_changes_nothing(user, project, tmp_path):
    user.start_with(project)
    page = user.go_to(MapPage)
    before = user.project

    (tmp_path / "bad.upwell").write_text("no project")
    user.menu("Open project or study…", tmp_path / "bad.upwell")
    assert "damaged" in user.messages.pop()

    def refused(dialog):
        assert "bad.txt" in dialog.message.text()
        assert not dialog.import_button.isEnabled()

    (tmp_path / "bad.txt").write_text("no weather")
    user.in_dialog(lambda: user.menu("Sea states…", tmp_path / "bad.txt"), refused)

    form = page.forms[StormSettings]
    user.set(form, "threshold", -1)
    assert "Threshold must be above 0" in form.message.text()
    assert form.editors["threshold"].line.text() == "6"
    assert user.project is before

    user.set(form, "threshold", 25)
    user.click(page.run_button)
    user.wait()
    assert "no storms" in page.banner.text()
    assert is_outdated(page.map)


def test_a_fault_is_shown_and_the_project_stays_open(user, project, monkeypatch):
    user.start_with(project.without(AIR_GAP, UPWELL))
    monkeypatch.setattr(upwell, "weigh_seas", lambda *_: 1 / 0)
    user.click(user.go_to(MapPage).run_button)
    user.wait()
    assert "errors.log" in user.messages.pop()
    assert user.project.result(RECORD) is project.result(RECORD)


def test_closing_asks_and_can_be_cancelled(user, tmp_path, qtbot):
    user.set(user.go_to(OverviewPage).forms[Description], "title", "Rig")
    user.answers, user.path = ["Cancel", "Save"], tmp_path / "rig.upwell"
    user.window.close()
    assert user.window.isVisible()
    user.window.close()
    qtbot.waitUntil(lambda: not user.window.isVisible())
    assert user.path.exists()


def test_the_example_opens_on_its_verdict_and_no_page_of_it_is_empty(user):
    user.go_to(MapPage)
    user.menu("Open example")
    overview = user.window.tab.page()
    assert overview.map.isVisible()
    assert list(overview.verdict.table["case"]) == ["Survival", "Survival", "Operating"]
    assert any("synthetic" in notice.text for notice in overview.notices())
    assert user.project.run([HINDCAST]).result(HINDCAST).years == 60
    for case in ("Base of all cases", "Operating"):
        user.choose(user.window.cases.chooser, case)
        pages = (user.go_to(kind) for plan in TABS for kind in plan.pages)
        assert [page.title for page in pages if page.empty.isVisible() or page.veil.isVisible()] == []
    assert not user.window.isWindowModified()


def test_every_page_of_an_empty_project_opens_and_changes_nothing(user):
    user.start_with(Project())
    for plan in TABS:
        for kind in plan.pages:
            page = user.go_to(kind)
            assert page.empty.text.text() if page.empty.isVisible() else page.results.isVisible()
    assert not user.window.isWindowModified()
