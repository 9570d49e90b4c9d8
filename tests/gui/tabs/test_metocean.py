import numpy as np
import pytest
from PySide6.QtCore import QPointF, Qt
from PySide6.QtWidgets import QApplication

from core.base.general import ReturnPeriods
from core.metocean.contours.contours import ContourSettings
from core.metocean.contours.evidence import BandSettings
from core.metocean.contours.kept import KeptContours
from core.metocean.joint_model.occurrence import cell_probabilities
from core.metocean.joint_model.return_values import ReturnValueSettings
from core.metocean.joint_model.settings import MetoceanSettings
from core.project.analyses.data import RECORD
from core.project.analyses.metocean import CONTOUR_EVIDENCE, CONTOURS, JOINT_MODEL, RETURN_VALUES
from core.project.batch import current_results, run_all
from core.project.example.metocean import extend
from core.project.export.tables import result_tables
from core.project.project import Project
from core.project.storage.loading import read_study
from core.project.storage.store import open_project, save_project
from core.project.storage.study import write_study
from gui.tabs.contours.contour_page import ContourPage
from gui.tabs.metocean import PAGES
from gui.tabs.metocean.comparison import ComparisonPage
from gui.tabs.metocean.period import PeriodPage
from gui.tabs.metocean.sectors import SectorsPage
from gui.tabs.metocean.wave_height import WaveHeightPage
from tests.records import record
from tests.sea_models import drawn, north_sea

LEFT = Qt.MouseButton.LeftButton


@pytest.fixture
def site():
    """Ten synthetic years with binned Tp, and no waves from the west."""
    hs, tp = drawn()
    binned = 3.244 * np.exp(0.09525 * np.round(np.log(tp / 3.244) / 0.09525))
    data = record(hs.round(1), tp=binned, direction=np.arange(len(hs)) % 200)
    return Project().with_result(RECORD, data).with_settings(ReturnValueSettings(sectors=4, resamples=20))


def pixel(plot, x, y):
    return plot.mapFromScene(plot.view.mapViewToScene(QPointF(x, y)))


def test_dragging_the_range_refits_as_it_goes_and_is_one_undo(user, site):
    user.start_with(site)
    page = user.go_to(WaveHeightPage)
    paper, before = page.paper, page.numbers.view(0).table["hs"][0]
    user.qtbot.wait(30)
    start = pixel(paper, paper.region.getRegion()[0], -1)
    user.qtbot.mouseMove(paper.viewport(), start)
    user.qtbot.wait(30)
    user.qtbot.mousePress(paper.viewport(), LEFT, pos=start)
    for hs in (2, 3, 5):
        user.qtbot.wait(30)
        user.qtbot.mouseMove(paper.viewport(), pixel(paper, np.log(hs), -1))
        user.wait()
        settings = user.project.settings(MetoceanSettings)
        assert (settings.fit_from, settings.fit_to) == (pytest.approx(hs, rel=0.04), None)
        assert (
            page.numbers.view(0).table["hs"][0]
            == user.project.result(JOINT_MODEL).return_value(100)
            != before
        )
    user.qtbot.mouseRelease(paper.viewport(), LEFT, pos=pixel(paper, np.log(5), -1))
    user.menu("Undo")
    assert page.numbers.view(0).table["hs"][0] == before
    assert paper.region.getRegion()[0] < 0


def test_a_compared_fit_becomes_the_model_and_can_be_edited_by_hand(user, site):
    user.start_with(site)
    page = user.go_to(ComparisonPage)
    expected = page.numbers.view(0).table["hs_100"][2]
    user.choose(page.choice, "Weibull, moments")
    user.click(page.use)
    user.wait()
    page = user.window.tab.page()
    user.click(page.by_hand)
    user.wait()
    assert user.project.result(JOINT_MODEL).return_value(100) == pytest.approx(expected, rel=1e-4)
    user.set(page.forms[MetoceanSettings], "hs_parameters", [0.4, 2.25, 1.29])
    user.wait()
    assert page.numbers.view(0).table["hs"][0] == pytest.approx(16.4246, abs=1e-4)


def test_a_click_chooses_a_class_and_binned_periods_can_be_spread(user, site):
    user.start_with(site)
    page = user.go_to(PeriodPage)
    user.qtbot.wait(100)  # For the axes to take their size and range.
    user.click_plot(page.mean, 4.2, 2.4)
    assert page.paper.title == "The class 4 to 4.5 m"
    user.click(page.spread)
    user.wait()
    assert user.project.settings(MetoceanSettings).spread_periods
    assert not page.spread.isVisible()


def test_the_swell_tail_is_fitted_until_another_form_is_chosen(user, site):
    user.start_with(site)
    page = user.go_to(PeriodPage)
    assert "d1" in page.numbers.view(1).table["quantity"]
    user.set(page.forms[MetoceanSettings], "period_model", "Square root: c1 + c2√(Hs/g)")
    user.wait()
    assert "d1" not in page.numbers.view(1).table["quantity"]


def test_an_empty_sector_is_shown_as_such(user, site):
    user.start_with(site)
    assert user.go_to(SectorsPage).numbers.view(1).table["remark"][3] == "too few data"


def test_a_preset_gives_contours_to_keep_and_copy_without_any_data(user):
    page = user.go_to(ContourPage)
    user.set(page.forms[MetoceanSettings], "source", "Preset: North Sea (Yao 2014)")
    user.wait()
    user.click(page.keep)
    user.set(page.forms[ContourSettings], "method", "ISORM")
    user.set(page.forms[ContourSettings], "periods", "16")
    user.wait()
    assert any("100 years, IFORM" in label.text for _, label in page.plot.legend.items)
    page.numbers.view(1).copy()
    assert QApplication.clipboard().text().splitlines()[1].split("\t")[::2] == ["100", "16.00"]
    user.qtbot.mouseMove(page.normal.viewport(), pixel(page.normal, 0, 4.498))
    assert page.markers[page.plot].getData()[1] == pytest.approx([16.42], abs=0.3)
    user.click(page.forget)
    assert not any("IFORM" in label.text for _, label in page.plot.legend.items)
    for other in PAGES:
        assert user.go_to(other).empty.isVisible() == (other in (ComparisonPage, SectorsPage))


def test_a_scatter_diagram_is_imported_and_fitted(user, tmp_path):
    counts = (1e6 * cell_probabilities(north_sea(), np.arange(19.0), np.arange(1.0, 27))).round()
    rows = [["Hs/Tp", *np.arange(1.5, 26)], *([index + 0.5, *row] for index, row in enumerate(counts))]
    user.path = tmp_path / "site.csv"
    user.path.write_text("\n".join(",".join(map(str, row)) for row in rows))
    page = user.go_to(WaveHeightPage)
    user.in_dialog(
        lambda: user.press(page, "Import scatter data…"), lambda dialog: user.click(dialog.import_button)
    )
    assert page.numbers.view(0).table["hs"][0] == pytest.approx(16.42, rel=0.03)
    for other in (*PAGES, ContourPage):
        assert user.go_to(other).empty.isVisible() == (other is SectorsPage)


def test_everything_survives_saving_and_a_study(user, site, tmp_path):
    user.start_with(extend(site).with_settings(ReturnValueSettings(resamples=20), ReturnPeriods((1, 100))))
    page = user.go_to(ContourPage)
    user.set(page.forms[BandSettings], "wanted", True)
    user.set(page.forms[ContourSettings], "steepness_limit", 0.07)
    user.wait()
    user.click(page.keep)
    project = run_all(user.project)
    assert project.result(CONTOUR_EVIDENCE).band is not None
    save_project(project, tmp_path / "site.upwell")
    opened = open_project(tmp_path / "site.upwell")
    assert {JOINT_MODEL, CONTOURS, CONTOUR_EVIDENCE, RETURN_VALUES} <= set(current_results(opened))
    for before, after in zip(result_tables(project)[1:], result_tables(opened)[1:], strict=True):
        for column in before.columns:
            np.testing.assert_array_equal(after[column.name], before[column.name])
    write_study(project, tmp_path / "site.toml")
    for section in (KeptContours, MetoceanSettings):
        assert (
            read_study(tmp_path / "site.toml").settings(section)
            == opened.settings(section)
            == project.settings(section)
        )
