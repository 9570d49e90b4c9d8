"""From a negative air gap to a verdict on the panel, by clicks and keys."""

import pytest
from PySide6.QtWidgets import QApplication

from core import api
from core.air_gap.impact.sides import NO_TABLE, SideSettings
from core.air_gap.margins import AssessmentSettings
from core.hydro.platform import Platform
from core.project.analyses.loads import DECK_SIDES, PANEL
from core.structure.panel.settings import PanelSettings
from gui.tabs.air_gap.map_page import MapPage
from gui.tabs.project_data.overview import OverviewPage
from gui.tabs.slam.deck_pages import DeckImpactPage, PanelPage


@pytest.fixture
def hit(user, project):
    """The deck is just clear in 100 years, and hit in 10 000."""
    gap = round(api.summary(project)["air_gap.100.needed_air_gap"] + 0.2, 1)
    user.start_with(api.configure(project, "platform", still_water_air_gap=gap))
    return user


def test_the_impact_follows_the_deck_and_the_sides_a_pasted_table(hit):
    page = hit.go_to(DeckImpactPage)
    assert page.map.title == "Impact pressure, 10\N{NO-BREAK SPACE}000 years"
    assert [finding.figure[-3:] for finding in page.answer()] == ["one", "kPa"]
    assert not page.sides.isVisible()
    assert NO_TABLE in [notice.text for notice in page.notices()]

    def paste(dialog):
        QApplication.clipboard().setText("0\t0\n2,5\t300\n10\t700\n")
        hit.press(dialog, "Paste")
        hit.press(dialog, "OK")

    hit.in_dialog(lambda: hit.click(page.forms[SideSettings].editors["table"].button), paste)
    sides = hit.project.result(DECK_SIDES)
    assert sides.curve.tolist() == [[0, 2.5, 10], [0, 300, 700]]
    assert page.sides.isVisible()
    assert f"{sides.governing_kpa[1]:.0f} kPa" in page.sides.describe(sides.distance[sides.governing[1]], 0)

    hit.set(page.forms[Platform], "still_water_air_gap", 40)
    hit.wait()
    assert page.map.title.endswith("no impact")
    assert [finding.figure for finding in page.answer()] == ["None"] * 3


def test_the_verdict_follows_the_panel_once_impact_is_accepted(hit):
    overview = hit.go_to(OverviewPage)
    assert overview.answer()[0].figure == "Fails"
    hit.set(overview.forms[AssessmentSettings], "impact_accepted", 10000)
    hit.wait()
    assert overview.answer()[0].sentence == "Verdict: Passes, with impact accepted."
    assert not any(finding.fails for finding in hit.go_to(MapPage).answer())

    page = hit.go_to(PanelPage)
    assert not page.map.isVisible()
    form = page.forms[PanelSettings]
    hit.press(page, "Take the impact under the deck")
    hit.set(form, "thickness_mm", 2)
    hit.set(form, "pulse_ms", 15)
    hit.wait()
    assert page.map.isVisible()
    assert not page.pulse.is_empty
    assert page.answer()[0].fails
    utilisation = f"{hit.project.result(PANEL).utilisation:.2f}"

    hit.go_to(OverviewPage)
    assert [finding.figure for finding in overview.answer()[::2]] == ["Fails", f"Utilisation {utilisation}"]
    assert overview.map.title.startswith("Utilisation")
    assert overview.verdict.table["verdict"][1].endswith(utilisation)
    hit.menu("Undo")
    hit.menu("Undo")
    assert overview.answer()[0].figure == "Passes"
