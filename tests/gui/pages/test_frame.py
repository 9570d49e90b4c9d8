"""What holds for every page: removing inputs, defaults, labels and room."""

from dataclasses import replace

import openpyxl
import pytest
from PySide6.QtCore import QEvent, QObject, QPoint, QPointF, Qt
from PySide6.QtGui import QWheelEvent
from PySide6.QtWidgets import QApplication

from core.air_gap.settings import AirGapSettings
from core.base.results import warning
from core.project.analyses.air_gap import AIR_GAP
from core.project.analyses.data import HYDRO, RECORD
from core.project.analyses.slam import MAXIMA, STATISTICS
from core.slam.statistics.maxima import MaximaSettings
from core.structure.column import ColumnSettings
from gui.tabs import TABS
from gui.tabs.air_gap.crests_page import CrestsPage
from gui.tabs.air_gap.map_page import MapPage
from gui.tabs.project_data.overview import OverviewPage
from gui.tabs.project_data.sea_states import SeaStatesPage
from gui.tabs.slam.column_pages import ColumnPage, ResponsePage
from gui.tabs.slam.statistics_page import StatisticsPage
from gui.widgets.labels import Banner, NoticeList
from gui.widgets.layouts import Chooser, bar
from gui.widgets.veil import is_outdated
from tests.core.project.report.samples import text_of


def import_maxima(user, tmp_path):
    (path := tmp_path / "maxima.csv").write_text("Force [kN]\n100\n240\n170\n420\n310\n")
    user.in_dialog(
        lambda: user.window.files.import_input(MAXIMA, [path]),
        lambda dialog: user.click(dialog.import_button),
    )


def test_an_input_is_removed_with_its_results_and_undo_brings_them_back(user, project):
    user.start_with(project)
    user.press(user.go_to(SeaStatesPage), "Remove")
    assert not {RECORD, AIR_GAP} & set(user.project.held)
    assert user.project.is_current(HYDRO)
    assert next(iter(user.go_to(MapPage).empty.buttons)) == "Import sea states…"
    user.menu("Undo")
    assert user.project.result(AIR_GAP) is project.result(AIR_GAP)


def test_the_overview_follows_an_optional_input_in_and_out(user, project, tmp_path):
    user.start_with(project)
    page = user.go_to(OverviewPage)
    import_maxima(user, tmp_path)
    assert "maxima.csv" in page.numbers.view(0).table["file"]
    assert list(user.go_to(StatisticsPage).numbers.view(1).table["model"]) == ["Gumbel", "Fréchet"]
    user.go_to(OverviewPage)
    user.menu("Impact maxima")
    assert "maxima.csv" not in page.numbers.view(0).table["file"]
    assert STATISTICS not in user.project.held
    assert MaximaSettings not in user.project.sections


@pytest.mark.usefixtures("blank_figures")
def test_a_column_that_was_only_looked_at_stays_out_of_the_report(user, project, tmp_path):
    user.start_with(project)
    assert "only an example" in user.go_to(ResponsePage).banner.text()
    user.export_report(tmp_path / "report.pdf")
    assert "Utilisation" not in text_of(tmp_path / "report.pdf")
    user.menu("Export tables to Excel…", tmp_path / "before.xlsx")

    page = user.go_to(ColumnPage)
    user.set(page.forms[ColumnSettings], "length", 33)
    assert not user.go_to(ResponsePage).banner.isVisible()
    user.menu("Export tables to Excel…", tmp_path / "after.xlsx")
    before, after = (openpyxl.load_workbook(tmp_path / f"{n}.xlsx").sheetnames for n in ("before", "after"))
    assert set(before) < set(after)


def test_tables_show_labels_for_keywords(user, project):
    user.start_with(project)
    table = user.go_to(CrestsPage).numbers.view(0).table
    assert list(table["model"]) == ["Linear", "Narrow-band", "Stokes-Hermite"]


def test_messages_name_a_setting_as_its_form_does(user):
    banner, notices = Banner(), NoticeList()
    banner.say("Choose it (scatter.period). See (hydro.txt).")
    notices.show_notices([warning("Give it (hindcast.time_zone).")])
    assert banner.text() == "Choose it (“Its period is”). See (hydro.txt)."
    assert notices.item(0).text() == "Give it (“Time zone”)."
    assert not banner.isVisible()
    banner.setParent(user.window)
    assert banner.isVisible()


def test_a_long_option_does_not_set_the_least_width(user):
    short, long = (bar(Chooser({0: "x" * length})) for length in (30, 300))
    assert long.minimumSizeHint() == short.minimumSizeHint()


def zoom_in(plot):
    place, turn = QPointF(plot.viewport().rect().center()), QPoint(0, 600)
    keys = Qt.MouseButton.NoButton, Qt.KeyboardModifier.NoModifier, Qt.ScrollPhase.NoScrollPhase
    event = QWheelEvent(place, plot.viewport().mapToGlobal(place), QPoint(), turn, *keys, False)
    QApplication.sendEvent(plot.viewport(), event)


def test_a_zoom_does_not_outlast_its_quantity_or_its_project(user, project):
    user.start_with(project)
    page = user.go_to(SeaStatesPage)
    view = page.histogram.view
    whole = view.viewRect().width()

    def there_and_back():
        user.choose(page.quantity, "Tp [s]")
        user.choose(page.quantity, "Hs [m]")

    for change in (there_and_back, lambda: user.start_with(project)):
        zoom_in(page.histogram)
        assert view.viewRect().width() < 0.9 * whole
        change()
        page.grab()
        assert view.viewRect().width() == pytest.approx(whole, rel=0.02)


def test_a_rose_keeps_north_in_view_when_it_is_redrawn(user, project):
    user.start_with(project)
    page = user.go_to(SeaStatesPage)
    user.choose(page.quantity, "Tp [s]")
    assert page.roses[0].view.viewRect().contains(QPointF(0, 1.2))


def test_a_saved_map_that_is_out_of_date_is_shown_under_the_veil_and_then_replaced(user, project):
    user.start_with(project.with_settings(replace(project.settings(AirGapSettings), asymmetry=1.5)))
    page = user.window.show_page(MapPage)
    assert page.veil.isVisible()
    assert is_outdated(page.map)
    saved = page.answer_strip.text
    assert saved
    page.run()
    user.wait()
    assert not page.veil.isVisible()
    assert page.answer_strip.text != saved


def test_no_page_flashes_a_window_of_its_own(user):
    """A widget that is shown before it has a parent opens as a window, and takes the keyboard."""
    strays = []

    class Watch(QObject):
        def eventFilter(self, watched, event):
            if event.type() == QEvent.Type.Show and watched.isWidgetType() and watched.isWindow():
                strays.append((kind.title, type(watched).__name__))
            return False

    watch = Watch()
    QApplication.instance().installEventFilter(watch)
    for kind in (kind for plan in TABS for kind in plan.pages):
        page = kind(user.window.bench)
        page.build().setParent(page)
        page.deleteLater()
    QApplication.instance().removeEventFilter(watch)
    assert not strays
