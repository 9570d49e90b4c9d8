import docx
import openpyxl
import pytest
from PySide6.QtCore import QPoint, Qt

from core import api
from core.base.general import Description
from core.metocean.contours.contours import ContourSettings
from core.metocean.record.synthetic import synthetic_hindcast
from core.project.analyses.air_gap import AIR_GAP
from core.project.analyses.data import RECORD
from core.project.analyses.reporting import WORD_TEMPLATE
from core.project.project import Project
from core.project.report_settings import ReportSettings
from tests.core.project.report.samples import company_template, text_of


def click_row(user, ticks, row, on_tick=False):
    place = ticks.visualItemRect(ticks.item(row))
    at = QPoint(place.left() + 10, place.center().y()) if on_tick else place.center()
    user.qtbot.mouseClick(ticks.viewport(), Qt.MouseButton.LeftButton, pos=at)


@pytest.fixture
def stale(user, project):
    user.window.bench.live_seconds = 0
    user.start_with(
        api.configure(api.configure(project, "platform", heading=10), "report", sections=["summary"])
    )
    return user


def test_the_dialogs_choices_reach_the_report_and_the_project(user, project, tmp_path):
    for name in ("Kept", "Dropped"):
        project = api.with_case(project, name, project)
    user.start_with(project)

    def choose(dialog):
        user.set(dialog.about, "title", "<b>Rig</b>")
        user.set(dialog.front, "document_number", "DOC-7")
        user.set(dialog.kind, "format", "Word")
        user.path = company_template(tmp_path / "company.dotx")
        user.click(dialog.choose_template)
        user.wait()
        assert dialog.template.text() == "company.dotx"
        user.path = tmp_path / "report"
        click_row(user, dialog.cases, 1, on_tick=True)
        for row in range(2, 8):
            click_row(user, dialog.parts, row, on_tick=True)
        click_row(user, dialog.parts, 1)
        user.qtbot.keyClicks(dialog.text, "Our own words")

    user.export_report(None, choose)
    chosen = user.project.settings(ReportSettings)
    assert (chosen.cases, chosen.sections) == (("Kept",), ("summary", "basis"))
    word = docx.Document(tmp_path / "report.docx")
    text = "".join(word.element.body.xpath(".//w:t/text()"))
    assert all(words in text for words in ("<b>Rig</b>", "DOC-7", "Kept", "Our own words"))
    assert "1 more design case, left out by the author's choice. Dropped" in text
    assert "no verdict" not in text
    assert word.sections[0].header.paragraphs[0].text == "Company header"
    assert user.project.settings(Description).title == "<b>Rig</b>"
    assert user.window.isWindowModified()
    user.menu("Undo")
    assert user.project.settings(ReportSettings) == ReportSettings(**{**chosen.values(), "basis_text": ""})


def test_a_bad_template_changes_nothing(user, tmp_path):
    (bad := tmp_path / "bad.dotx").write_text("no template")
    user.menu("Word template…", bad)
    assert "cannot be used as a Word template" in user.messages.pop()
    assert WORD_TEMPLATE not in user.project.held


@pytest.mark.usefixtures("blank_figures")
def test_the_report_runs_what_is_out_of_date_unless_told_not_to(stale, tmp_path):
    def decline(dialog):
        assert dialog.message.text().startswith("Out of date: Air-gap map")
        stale.qtbot.keyClick(dialog.run_first, Qt.Key.Key_Space)

    stale.export_report(tmp_path / "report.pdf", decline)
    assert "Left out: Air-gap map" in stale.messages.pop()
    assert "Left out: Air-gap map" in text_of(tmp_path / "report.pdf")
    stale.export_report(tmp_path / "report.pdf")
    assert "Left out" not in text_of(tmp_path / "report.pdf")
    assert stale.project.is_current(AIR_GAP)


def test_the_tables_offer_to_run_what_is_out_of_date(stale, tmp_path):
    stale.answers = ["Cancel", "Leave out", "Run first"]
    stale.menu("Export tables to Excel…", tmp_path / "tables")
    assert not list(tmp_path.glob("*.xlsx"))
    stale.menu("Export tables to Excel…", tmp_path / "tables")
    assert "Left out: Air-gap map" in stale.messages.pop()
    stale.menu("Export tables as CSV…", tmp_path / "csv")
    assert stale.project.is_current(AIR_GAP)
    stale.menu("Export tables to Excel…", tmp_path / "tables.xlsx")
    sheets = openpyxl.load_workbook(tmp_path / "tables.xlsx").sheetnames
    assert "air_gap" in sheets
    assert sorted(sheets[:-1]) == sorted(path.stem for path in (tmp_path / "csv").iterdir())


def test_a_report_can_be_cancelled(user, project, tmp_path):
    user.start_with(project)
    (older := tmp_path / "report.pdf").write_text("older")

    def cancel():
        if any(job.progress.text == "Writing report.pdf" for job in user.window.bench.jobs.jobs):
            user.window.job_bar.cancel.click()

    user.window.bench.jobs.changed.connect(cancel)
    user.export_report(older)
    assert older.read_text() == "older"


@pytest.mark.usefixtures("blank_figures")
def test_contours_alone_bring_no_response_into_the_report(user, tmp_path):
    user.start_with(
        Project().with_result(RECORD, synthetic_hindcast(years=3)).with_settings(ContourSettings())
    )
    user.export_report(tmp_path / "report.pdf")
    text = text_of(tmp_path / "report.pdf")
    assert "IFORM" in text
    assert "Generic response" not in text
    assert not user.window.isWindowModified()
