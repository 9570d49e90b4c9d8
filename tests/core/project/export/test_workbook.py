import openpyxl
import pytest

from core import api
from core.project.analyses.air_gap import AIR_GAP
from core.project.analyses.data import RECORD, STORMS
from core.project.export.completing import completed, out_of_date
from core.project.export.tables import write_folder
from core.project.export.workbook import write_workbook

MAPS = "Air-gap map and Air gap by each method"


@pytest.fixture
def with_cases(project):
    for name, gap in (("=High", 40), ("Low", 1)):
        project = api.with_case(project, name, api.configure(project, "platform", still_water_air_gap=gap))
    return project


def workbook_of(ready, folder):
    write_workbook(ready, folder / "t.xlsx")
    return openpyxl.load_workbook(folder / "t.xlsx")


def test_the_workbook_opens_on_its_overview_and_keeps_the_released_sheets_in_place(project, tmp_path):
    workbook = workbook_of(completed(project), tmp_path)
    assert workbook.sheetnames[:4] == ["summary", "storms", "air_gap_governing", "air_gap"]
    assert workbook.active.title == workbook.sheetnames[-1] == "Overview"
    assert [sheet.title for sheet in workbook if sheet.sheet_view.tabSelected] == ["Overview"]
    heading, *rows = workbook["air_gap"].values
    assert heading[7:9] == ("Probability of a hit a year", "May govern")
    upwell = [row[heading.index("Upwell [m]")] for row in rows]
    assert upwell == pytest.approx(project.result(AIR_GAP).upwell.ravel(), rel=1e-14)

    links = {cell.value: cell.hyperlink.location for cell in workbook.active["A"] if cell.hyperlink}
    assert links == {name: f"'{name}'!A1" for name in workbook.sheetnames[:-1]}
    rows = list(workbook.active.values)
    assert "Return period [years]" in next(row[2] for row in rows if row[0] == "air_gap")
    assert ("Asymmetry factor", "1.2", "air_gap.asymmetry") in [row[1:] for row in rows]
    assert project.result(RECORD).sources[0].sha256 in [row[2] for row in rows]
    for warning in api.warnings(project):
        assert any(warning in (row[0] or "") for row in rows)


def test_the_overview_has_each_cases_verdict_and_no_formula(with_cases, tmp_path):
    ready = completed(api.configure(with_cases, "project", title="=1+1\x07"), slow=True)
    workbook = workbook_of(ready, tmp_path)
    first = {cell.value: cell for cell in workbook.active["A"] if cell.value}
    is_red = {
        text.split()[0]: cell.font.color.rgb == "00B3261E"
        for text, cell in first.items()
        if " years" in text and cell.font.color
    }
    assert (is_red["=High"], is_red["Low"]) == (False, True)
    assert "=1+1" in first
    assert ("2 air_gap", "Low") in [row[::3] for row in workbook.active.values]
    assert "air_gap_difference" in workbook.sheetnames
    assert not [cell for sheet in workbook for row in sheet for cell in row if cell.data_type == "f"]


def test_what_is_out_of_date_is_run_if_quick_and_else_named(project, tmp_path):
    stale = api.configure(project, "storms", threshold=7)
    assert (out_of_date(project), out_of_date(stale)) == ("", MAPS)
    ready = completed(stale)
    assert ready.project.is_current(STORMS)
    (said,) = (notice.text for notice in ready.left_out)
    assert said == f"Left out: {MAPS}. It has not been run with the present settings and inputs."
    workbook = workbook_of(ready, tmp_path)
    assert "air_gap" not in workbook.sheetnames
    assert (said, None, None, None) in workbook.active.values

    assert write_folder(completed(project), tmp_path) == []
    assert "air_gap.csv" in write_folder(ready, tmp_path)[0].text


def test_a_case_that_fails_is_named_and_the_others_are_run(with_cases):
    whole = api.with_case(with_cases, "Calm", api.configure(with_cases, "storms", threshold=30))
    ready = completed(whole, slow=True)
    assert all(" in Calm. " in notice.text for notice in ready.left_out)
    assert "Air-gap map" in ready.left_out[0].text
    assert out_of_date(ready.project) == f"{MAPS} in Calm"
    assert completed(ready.project, cases=["Low"]).left_out == []
