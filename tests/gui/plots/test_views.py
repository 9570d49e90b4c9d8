import numpy as np
import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QImage
from PySide6.QtWidgets import QApplication

from core.base.errors import InputError
from core.hydro.platform import Platform
from core.metocean.record.hindcast import HindcastSettings
from core.project.analyses.air_gap import AIR_GAP
from core.project.analyses.data import HINDCAST
from gui.plots import export
from gui.plots.theme import DARK
from gui.plots.time_series import envelope
from gui.tabs.air_gap.map_page import MapPage
from gui.tabs.project_data.sea_states import SeaStatesPage
from gui.tabs.project_data.transfer_functions import TransferFunctionsPage
from gui.widgets.editing.typed_numbers import parse_number
from tests import samples


@pytest.fixture
def map_page(user, project):
    user.start_with(project)
    return user.go_to(MapPage)


def test_the_map_switches_and_reads_values(user, map_page, project):
    user.choose(map_page.return_period, "10\N{NO-BREAK SPACE}000 years")
    user.choose(map_page.quantity, "Upwell")
    assert map_page.map.title.startswith("Upwell, 10")
    text = map_page.map.readout(11, 1)
    assert "Point 7 at (10, 0) m" in text
    assert f"Upwell: {project.result(AIR_GAP).upwell[1, 6]:.2f} m" in text
    assert map_page.map.readout(70, 0) == ""


def test_the_table_and_the_map_are_linked_however_it_is_sorted(user, map_page, project):
    table = map_page.points
    assert table.model().index(0, 0).data() == str(project.result(AIR_GAP).governing[0] + 1)
    user.click_plot(map_page.map, -10, 19)
    assert table.currentIndex().siblingAtColumn(0).data() == "10"
    table.sortByColumn(0, Qt.SortOrder.DescendingOrder)
    place = table.visualRect(table.model().index(0, 0)).center()
    user.qtbot.mouseClick(table.viewport(), Qt.MouseButton.LeftButton, pos=place)
    assert np.ravel(map_page.map._selection.getData()).tolist() == [30, 20]


def test_only_a_current_table_is_copied(user, map_page):
    user.qtbot.keyClick(map_page.points, Qt.Key.Key_C, Qt.KeyboardModifier.ControlModifier)
    assert len(QApplication.clipboard().text().splitlines()) == 13
    QApplication.clipboard().clear()
    user.set(map_page.forms[Platform], "heading", 5)
    user.qtbot.keyClick(map_page.points, Qt.Key.Key_C, Qt.KeyboardModifier.ControlModifier)
    assert QApplication.clipboard().text() == ""


def test_a_dark_plot_is_saved_on_white(user, map_page, tmp_path):
    map_page.map.apply_theme(DARK)
    for name in ("map.png", "map.svg"):
        user.path = tmp_path / name
        export.save_as(map_page.map)
        user.wait()
    picture = QImage(str(tmp_path / "map.png"))
    assert picture.size() == 3 * map_page.map.size()
    assert picture.pixelColor(2, 2) == QColor("white")
    assert "Governing: point" in (tmp_path / "map.svg").read_text(encoding="utf-8")
    assert map_page.map.theme == DARK


def test_a_quick_analysis_follows_its_settings(user, project):
    user.start_with(project)
    page = user.go_to(SeaStatesPage)
    user.set(page.forms[HindcastSettings], "first_year", 1968)
    user.wait()
    assert page.result(HINDCAST).years == pytest.approx(3, abs=0.001)
    assert "short" in page.numbers.notices.item(0).text()


def test_a_click_on_the_deck_plots_that_points_elevation(user, project):
    user.start_with(project)
    page = user.go_to(TransferFunctionsPage)
    user.click_plot(page.map, 29, -19)
    assert page.amplitude.title == "Elevation at point 4, heading 0°"
    _, amplitude = page.amplitude.item.listDataItems()[0].getData()
    assert amplitude == pytest.approx(np.abs(samples.elevation(samples.PERIODS, 0, 30, -20)), abs=1e-6)


def test_thinning_keeps_the_extremes():
    y = np.random.default_rng(0).normal(size=100_000)
    _, thinned = envelope(np.arange(len(y), dtype=float), y)
    assert (len(thinned), thinned.min(), thinned.max()) == (1800, y.min(), y.max())


def test_numbers_are_read_as_people_type_them():
    assert [parse_number(text) for text in ("17,5", "10 000", "0,005", "1e4")] == [17.5, 1e4, 0.005, 1e4]
    with pytest.raises(InputError, match=r"write 10000 or 10\.000"):
        parse_number("10,000")
