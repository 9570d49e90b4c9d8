import shutil
import subprocess
import sys

import openpyxl
import pytest
from PySide6.QtCore import Qt

from core.base.general import Description
from core.base.results import Column, Table
from core.hydro.platform import Platform
from core.metocean.contours.contours import ContourSettings
from core.metocean.record.storms import StormSettings
from core.metocean.record.synthetic import synthetic_hindcast
from core.project.analyses.air_gap import AIR_GAP
from core.project.analyses.data import RECORD, STORMS
from core.project.export.workbook import write_workbook
from core.project.project import Project
from core.project.report.completing import completed
from core.project.report.content import report_blocks
from gui.plots.plot import Plot
from gui.report.printing import _places
from gui.report.writing import write_report
from gui.tabs.air_gap.map_page import MapPage
from gui.window.help import HelpWindow


def text_of(pdf):
    if not shutil.which("pdftotext"):
        pytest.skip("pdftotext, of poppler-utils, is not installed")
    return " ".join(subprocess.check_output(["pdftotext", "-layout", pdf, "-"]).decode().split())


def test_the_report_opens_with_the_governing_values_and_has_all_its_parts(user, project, tmp_path):
    long_notes = " ".join(f"word{number}" for number in range(1500))
    user.start_with(project.with_settings(Description("<b>Blåbær</b> & co", notes=long_notes)))
    user.menu("Export report…", tmp_path / "report.pdf")
    text = text_of(tmp_path / "report.pdf")
    parts = [
        "<b>Blåbær</b> & co",
        "word1499",
        "Governing values",
        f"{project.result(AIR_GAP).air_gap[1].min():.2f}",
    ]
    parts += [
        "Warnings",
        "weather.txt",
        project.result(RECORD).sources[0].sha256,
        "Settings",
        "Asymmetry factor 1.2",
    ]
    parts += ["Air-gap map", "Governing points", "Methods", "As in Patino (2018)", "no class approval"]
    place = 0
    for part in parts:
        place = text.index(part, place)
    assert text.count("word777 ") == 1
    assert (tmp_path / "report.pdf").read_bytes().count(b"/Subtype /Image") == 10
    assert not user.window.isWindowModified()


def test_a_report_can_be_cancelled(user, project, tmp_path):
    user.start_with(project)
    user.path = tmp_path / "report.pdf"
    user.window.files.export_report()
    user.qtbot.wait(50)
    user.click(user.window.job_bar.cancel)
    user.wait()
    assert not user.path.exists()


def test_a_batch_run_writes_the_report_with_no_screen(sample_folder, tmp_path, monkeypatch):
    for name in ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"):
        monkeypatch.delenv(name, raising=False)
    command = [
        sys.executable,
        "-m",
        "gui",
        "run",
        sample_folder / "study.toml",
        "--report",
        tmp_path / "r.pdf",
    ]
    done = subprocess.run(command, capture_output=True, text=True)
    assert done.returncode == 0
    assert all(line.startswith(("Note: ", "Warning: ")) for line in done.stderr.splitlines())
    assert "Governing points" in text_of(tmp_path / "r.pdf")


def test_contours_alone_bring_no_response_into_the_report(user, tmp_path):
    site = Project().with_result(RECORD, synthetic_hindcast(years=3)).with_settings(ContourSettings())
    user.start_with(site)
    user.menu("Export report…", tmp_path / "report.pdf")
    text = text_of(tmp_path / "report.pdf")
    assert "IFORM contours" in text
    assert "Generic response" not in text


def test_a_batch_report_leaves_no_plots_for_the_shutdown(qapp, project, tmp_path):
    def plots():
        return {widget for widget in qapp.allWidgets() if isinstance(widget, Plot)}

    before = plots()
    write_report(project, tmp_path / "report.pdf")
    assert plots() <= before


def test_what_is_out_of_date_is_rerun_if_quick_and_else_left_out(project):
    changed, left_out = completed(project.with_settings(StormSettings(threshold=7), Platform(10)), [])
    assert changed.is_current(STORMS)
    html = "".join(report_blocks(changed, [], left_out))
    assert "Left out: Air-gap map" in html
    assert "Air gap at the governing point" not in html


def test_a_heading_moves_to_the_next_page_with_its_table():
    assert _places(["<p>", "<h4>", "<table>"], [900, 20, 200]) == [0, 1000, 1024]


def test_the_workbook_has_every_table(user, project, tmp_path):
    user.start_with(project)
    user.menu("Export tables to Excel…", tmp_path / "tables")
    user.menu("Export tables as CSV…", tmp_path / "csv")
    workbook = openpyxl.load_workbook(tmp_path / "tables.xlsx")
    assert sorted(workbook.sheetnames) == sorted(path.stem for path in (tmp_path / "csv").iterdir())
    heading, *rows = workbook["air_gap"].values
    upwell = [row[heading.index("Upwell [m]")] for row in rows]
    assert upwell == pytest.approx(project.result(AIR_GAP).upwell.ravel(), rel=1e-14)


def test_text_in_a_workbook_is_never_a_formula(tmp_path):
    write_workbook(
        [Table("t", "", [Column("a", "=A", ["=1+1", "@x\x07", float("nan"), -2.5])])], tmp_path / "t.xlsx"
    )
    cells = openpyxl.load_workbook(tmp_path / "t.xlsx")["t"]["A"]
    assert [cell.value for cell in cells] == ["=A", "=1+1", "@x", None, -2.5]
    assert "f" not in [cell.data_type for cell in cells]


def test_f1_opens_the_page_for_the_tab(user):
    user.go_to(MapPage)
    user.qtbot.keyClick(user.window, Qt.Key.Key_F1)
    browser = user.window.findChild(HelpWindow).browser
    assert browser.toPlainText().startswith("Air-gap map")
    user.menu("Manual")
    assert browser.source().fileName() == "index.md"


def test_a_link_in_the_manual_opens_its_page(user):
    user.menu("Manual")
    browser = user.window.findChild(HelpWindow).browser
    word = browser.document().find("Conventions")
    word.setPosition(word.selectionStart() + 3)
    user.qtbot.mouseClick(
        browser.viewport(), Qt.MouseButton.LeftButton, pos=browser.cursorRect(word).center()
    )
    assert browser.source().fileName() == "conventions.md"
    assert "Platform axes" in browser.toPlainText()
    assert "|" not in browser.toPlainText()


def test_a_shortcut_opens_a_tab_that_has_not_been_built(user):
    user.qtbot.keyClick(user.window, Qt.Key.Key_5, Qt.KeyboardModifier.ControlModifier)
    user.qtbot.waitUntil(lambda: bool(user.window.findChildren(MapPage)))
    assert user.window.tab.plan.title == "Air-gap map"
