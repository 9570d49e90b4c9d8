import numpy as np
import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication

from core.project.analyses import slam
from core.project.batch import run_all
from core.project.example.slam import extend
from core.project.export.tables import result_tables
from core.project.project import Project
from core.project.storage.loading import read_study
from core.project.storage.store import open_project, save_project
from core.project.storage.study import write_study
from core.slam.campaign.records import RecordSettings
from core.slam.impacts import ImpactSettings
from core.slam.load_models import LoadSettings
from core.slam.pressure import PressureSettings
from core.slam.statistics.settings import StatisticsSettings
from core.structure.column import ColumnSettings
from gui.plots.plot import Plot
from gui.tabs import slam as tab
from tests import basin


@pytest.fixture(scope="module")
def example():
    return run_all(extend(Project()))


def assert_same_tables(first, second):
    for ours, theirs in zip(result_tables(first), result_tables(second), strict=True):
        for one, other in zip(ours.columns, theirs.columns, strict=True):
            assert list(one.values) == pytest.approx(list(other.values), nan_ok=True), ours.name


def test_every_page_of_the_example_has_labelled_plots_and_numbers(user, example):
    user.start_with(example)
    for kind in tab.PAGES[2:]:  # The deck's pages need a map, and have tests of their own.
        page = user.go_to(kind)
        plots = [plot for plot in page.findChildren(Plot) if plot.isVisible()]
        assert len(plots) >= 2
        for plot in plots:
            assert plot.title
            assert not plot.is_empty
            assert all(plot.item.getAxis(side).labelText for side in ("left", "bottom"))
        assert len(page.numbers.view(0).table)


def test_results_survive_saving_and_opening(example, tmp_path):
    save_project(example, tmp_path / "slam.upwell")
    opened = open_project(tmp_path / "slam.upwell")
    assert not opened.pending([slam.AMPLIFICATION, slam.PATTERNS, slam.VELOCITIES])
    assert_same_tables(opened, example)
    again = run_all(
        opened.without(*(step for step in slam.STEPS if step not in (slam.IMPACT_RECORDS, slam.MAXIMA)))
    )
    assert_same_tables(again, example)


def test_from_imported_records_to_the_columns_utilisation_and_out_as_a_study(user, tmp_path):
    files = basin.write_campaign(tmp_path)
    page = user.go_to(tab.RecordsPage)

    def import_them(dialog):
        user.set(dialog.form, "threshold", 1000)
        user.set(dialog.form, "surge_channel", "Surge")
        user.wait()
        user.click(dialog.import_button)

    paths = [tmp_path / file for file in files]
    user.in_dialog(lambda: user.window.files.import_input(slam.IMPACT_RECORDS, paths), import_them)
    user.click(page.fill_button)
    user.wait()

    def give_heights(dialog):
        for row, panel in enumerate(basin.PANELS):
            user.type(dialog.table.cellWidget(row, 1), panel.z)
        user.press(dialog, "OK")

    user.in_dialog(lambda: user.click(page.forms[RecordSettings].editors["panels"].button), give_heights)
    assert user.project.settings(RecordSettings).panels == basin.PANELS
    user.set(page.forms[ImpactSettings], "sensor", "One factor")
    user.wait()

    user.go_to(tab.StatisticsPage)
    design = user.project.result(slam.STATISTICS)
    assert design.maxima == pytest.approx(np.array([0, 3000, 4000, 5000, 9000]) / 1.16, rel=1e-4)
    for kind in (tab.PatternsPage, tab.VelocitiesPage):
        assert len(user.go_to(kind).numbers.view(0).table)

    page = user.go_to(tab.ResponsePage)
    user.set(page.forms[LoadSettings], "kind", "Recorded event")
    user.set(page.forms[LoadSettings], "to_design", True)
    user.wait()
    assert user.project.result(slam.RESPONSE).case.loads.force[0].max() == pytest.approx(
        2 * design.design.force
    )

    write_study(user.project, tmp_path / "study.toml")
    assert_same_tables(run_all(read_study(tmp_path / "study.toml")), run_all(user.project))


def test_a_pasted_list_is_fitted_and_compared_with_the_breaking_wave(user):
    page = user.go_to(tab.PressurePage)
    user.set(page.forms[PressureSettings], "hs", 15)
    page = user.go_to(tab.StatisticsPage)
    form = page.forms[StatisticsSettings]
    user.set(form, "source", "Pasted list")
    user.wait()
    assert "Paste the maxima" in page.banner.text()
    field = form.editors["pasted_kn"].text
    QApplication.clipboard().setText("9 000\n12000\n0\n20000\n")
    field.setFocus()
    user.qtbot.keyClick(field, Qt.Key.Key_V, Qt.KeyboardModifier.ControlModifier)
    user.qtbot.keyClick(field, Qt.Key.Key_Tab)
    user.wait()
    result = user.project.result(slam.STATISTICS)
    assert (list(result.maxima), result.pressure.hs) == ([0, 9000, 12000, 20000], 15)
    for paper in ("Fréchet", "Lognormal"):
        user.choose(page.paper, paper)
        assert page.fits.paper.title == paper


def test_clicks_choose_the_event_and_the_pair_of_panels(user, example):
    user.start_with(example)
    page = user.go_to(tab.RecordsPage)
    cell = page.impacts.visualRect(page.impacts.model().index(2, 0))
    user.qtbot.mouseClick(page.impacts.viewport(), Qt.MouseButton.LeftButton, pos=cell.center())
    assert page.viewer.title == "Synthetic event 1, P3"
    for view, title in (("Spectrum", "Synthetic event 1, spectrum of P3"), ("All events", "Impacts on P3")):
        user.choose(page.beside, view)
        assert page.context.title == title
    page = user.go_to(tab.PatternsPage)
    user.click_plot(page.matrix, 7, 2)
    assert (page.x_panel.value, page.y_panel.value) == ("P8", "P3")


def test_a_section_from_plates_and_a_load_outside_the_column(user):
    page = user.go_to(tab.ColumnPage)
    user.set(page.forms[ColumnSettings], "section_from", "From plates")
    user.set(page.forms[ColumnSettings], "cross_bulkheads", "-8.6, 8.6")
    user.wait()
    assert page.section.isVisible()
    assert user.project.result(slam.COLUMN).capacity_mnm == pytest.approx(4443, rel=1e-3)
    page = user.go_to(tab.ResponsePage)
    user.set(page.forms[LoadSettings], "height", 40)
    user.wait()
    assert "outside the column's span" in page.banner.text()


def test_the_breaking_wave_takes_the_projects_contour_and_rao(user, project):
    user.start_with(project)
    form = user.go_to(tab.PressurePage).forms[PressureSettings]
    user.set(form, "hs_from", "From the contour")
    user.set(form, "surge_from", "From the RAO")
    user.wait()
    result = user.project.result(slam.PRESSURE)
    assert result.hs == user.project.result(slam.CONTOURS).hs[-1].max()
    assert 0.1 < result.surge_velocity < 4
