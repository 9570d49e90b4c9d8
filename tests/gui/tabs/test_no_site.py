import numpy as np
import pytest

from core.air_gap.settings import AirGapSettings
from core.base.wording import years_text
from core.hydro.hull.settings import HullSettings
from core.metocean.contours.contours import ContourSettings
from core.metocean.contours.kept import KeptContours
from core.metocean.joint_model.settings import MetoceanSettings
from core.metocean.record.synthetic import synthetic_hindcast
from core.project.analyses.air_gap import AIR_GAP
from core.project.analyses.data import RECORD
from core.project.analyses.metocean import CONTOURS, JOINT_MODEL
from core.project.project import Project
from core.project.storage.store import open_project
from core.waves.dispersion import steepness
from gui.tabs.air_gap.map_page import MapPage
from gui.tabs.contours.contour_page import ContourPage
from gui.tabs.long_term.peaks_page import PeaksPage
from gui.tabs.metocean.wave_height import WaveHeightPage
from gui.tabs.project_data.overview import OverviewPage


def test_from_an_empty_project_to_a_verdict_with_no_file(user, tmp_path):
    page = user.go_to(MapPage)
    for button in ("No site: North Atlantic", "Describe a hull"):
        user.press(page, button)
        user.wait()
    hull = user.window.tab.page()
    for name, value in (("mesh", "Coarse"), ("point_spacing", 20), ("periods", "6, 10, 15, 35")):
        user.set(hull.forms[HullSettings], name, value)
    user.wait()
    user.press(hull, "Solve")
    user.wait()
    overview = user.go_to(OverviewPage)
    if overview.run_all.isEnabled():
        user.click(overview.run_all)
        user.wait()
    overview.verdict.setFocus()
    user.wait()
    assert overview.answer_strip.findings[0].fails
    assert overview.map.title == f"Air gap, {years_text(10_000)}"
    page = user.go_to(MapPage)
    assert page.result(AIR_GAP).settings.method == "contour"
    assert np.isfinite(page.result(AIR_GAP).air_gap).all()
    contours = user.project.result(CONTOURS)
    assert contours.hs[0].max() == pytest.approx(17.417, abs=0.001)
    assert steepness(contours.hs, contours.period)[:, 0] == pytest.approx(1 / 15, rel=1e-3)
    assert not any(notice.is_warning for notice in contours.notices)
    user.menu("Save as…", tmp_path / "unit.upwell")
    assert open_project(tmp_path / "unit.upwell").is_current(AIR_GAP)


def test_a_standard_climate_is_chosen_and_edited_and_then_offered_to_the_map(user):
    page = user.go_to(WaveHeightPage)
    for button in ("No site: Worldwide", "Edit as a typed-in model"):
        user.press(page, button)
        user.wait()
    user.set(page.forms[MetoceanSettings], "period_spread", (0.2, 0.1, 0.5))
    user.wait()
    assert page.result(JOINT_MODEL).period.log_deviation(2.0) == pytest.approx(0.2 + 0.1 / np.e)
    assert AirGapSettings not in user.project.sections
    user.press(user.go_to(MapPage), "Use the joint model")
    assert RECORD not in user.project.missing([AIR_GAP])
    assert user.project.settings(MetoceanSettings).source == "typed"


def test_a_page_that_needs_a_record_offers_no_climate(user):
    assert list(user.go_to(PeaksPage).empty.buttons) == ["Import sea states…", "Open the example"]


def test_direct_iform_and_the_usual_limit_are_chosen_on_the_contour_page(user):
    user.start_with(Project().with_result(RECORD, synthetic_hindcast(6)))
    page = user.go_to(ContourPage)
    user.set(page.forms[ContourSettings], "method", "Direct IFORM")
    user.wait()
    assert not page.normal.isVisible()
    for button in ("Usual steepness limit", "Keep for comparison"):
        user.press(page, button)
        user.wait()
    assert user.project.settings(ContourSettings).steepness_periods == (8, 15)
    assert user.project.settings(KeptContours).contours[0].name == "100 years, Direct IFORM, Tp"
