"""Pasted tables, the import dialog's plot, and where an import's notes go."""

from dataclasses import replace

import numpy as np
import pytest
from PySide6.QtWidgets import QApplication, QMessageBox

from core.base.results import note, warning
from core.hydro.database import MODES
from core.project.analyses import INPUTS
from core.project.analyses.data import HYDRO, RAO_FILE, RECORD
from core.project.analyses.metocean import SCATTER
from core.project.storage.store import open_project
from gui.tabs.metocean.scatter import ScatterPage
from gui.tabs.project_data.sea_states import SeaStatesPage
from gui.tabs.project_data.transfer_functions import TransferFunctionsPage
from gui.widgets import dialogs
from tests.samples import write_nora10


def test_a_pasted_scatter_diagram_is_saved_with_the_project(user, tmp_path):
    page = user.go_to(ScatterPage)
    QApplication.clipboard().setText("one cell")
    user.press(page, "Paste…")
    assert "Copy the table first" in user.messages.pop()

    def inside(dialog):
        assert dialog.plot.scatter.isVisible()
        user.click(dialog.import_button)

    rows = ["Hs\\Tp\t6\t8\t10\t12", "1\t50\t40\t\t1", "2\t20\t60\t30\t2,5", "3\t\t10\t20\t5", "4\t\t\t4\t"]
    QApplication.clipboard().setText("\r\n".join(rows) + "\r\n")
    user.in_dialog(lambda: user.press(page, "Paste…"), inside)
    user.menu("Save as…", tmp_path / "pasted.upwell")
    saved = open_project(tmp_path / "pasted.upwell")
    assert saved.result(SCATTER).counts.tolist() == [
        [50, 40, 0, 1],
        [20, 60, 30, 2.5],
        [0, 10, 20, 5],
        [0, 0, 4, 0],
    ]
    assert not saved.settings(SCATTER.section).file


def test_pasted_transfer_functions_are_plotted_before_they_are_imported(user):
    rows = [
        f"{period}\t{heading}\t{mode}\t{period / 20}\t0"
        for period in (5, 10, 15, 20)
        for heading in (0, 90, 180, 270)
        for mode in MODES
    ]
    QApplication.clipboard().setText("\n".join(["period\theading\tmode\tamplitude [deg]\tphase", *rows]))

    def inside(dialog):
        user.choose(dialog.plot.mode, "Roll")
        curves = dialog.plot.raos.item.listDataItems()
        assert len(curves) == 3
        assert curves[0].yData == pytest.approx(curves[0].xData / 20)
        user.click(dialog.import_button)

    page = user.go_to(TransferFunctionsPage)
    user.in_dialog(lambda: user.press(page, "Paste…"), inside)
    assert [source.name for source in user.project.result(RAO_FILE).sources] == ["Pasted table"]
    assert user.project.is_current(HYDRO)
    assert page.answer_strip.findings[1].sentence == "Largest roll: 1.00\xa0deg/m, at 20.0\xa0s, heading 0°."


def test_the_dialog_plots_hs_against_time(user, project, tmp_path):
    record = project.result(RECORD).select(np.arange(500))
    write_nora10(tmp_path / "site.txt", record)

    def inside(dialog):
        assert dialog.plot.record.item.listDataItems()[0].yData == pytest.approx(record.total.hs, abs=0.051)

    user.in_dialog(lambda: user.window.files.import_input(RECORD, [tmp_path / "site.txt"]), inside)


def test_notes_of_an_import_stay_with_it_and_its_warnings_travel(user, project):
    record = replace(project.result(RECORD), notices=(note("Read so."), warning("Doubtful.")))
    user.start_with(project.with_result(RECORD, record))
    for kind, has_note in ((SeaStatesPage, True), (ScatterPage, False)):
        panel = user.go_to(kind).numbers.notices
        texts = [panel.item(row).text() for row in range(panel.count())]
        assert "Doubtful." in texts
        assert ("Read so." in texts) == has_note


def test_no_button_of_a_question_is_clipped(user, monkeypatch):
    clipped = []

    def look(box):
        box.show()
        user.wait()
        clipped.extend(button.width() < button.sizeHint().width() for button in box.buttons())
        box.hide()

    monkeypatch.setattr(QMessageBox, "exec", look)
    dialogs.ask(user.window, "Import it as:", {source.title: source for source in INPUTS})
    assert clipped == [False] * (len(INPUTS) + 1)
