import re
import subprocess
import sys

import docx
import pytest

from core import api, cli
from core.base.errors import Cancelled, InputError
from core.base.progress import Progress
from core.project.export.completing import completed
from core.project.export.tables import folder_tables
from core.project.report.content.building import build_report
from core.project.report.publishing import publish
from tests.core.project.report.samples import company_template, text_of


def test_a_batch_run_writes_word_without_qt(project, tmp_path):
    api.save(api.configure(project, "report", sections=["summary"]), tmp_path / "p.upwell")
    code = (
        "import sys; from gui.command import main; sys.exit(main(sys.argv[1:]) or 'PySide6' in sys.modules)"
    )
    arguments = ["run", tmp_path / "p.upwell", "--report", tmp_path / "r.DOCX"]
    done = subprocess.run([sys.executable, "-c", code, *arguments], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    assert all(line.startswith(("Note: ", "Warning: ")) for line in done.stderr.splitlines())
    assert "Summary" in [paragraph.text for paragraph in docx.Document(tmp_path / "r.DOCX").paragraphs]


def test_a_program_may_still_bring_its_own_writer(sample_folder, tmp_path):
    paths = []
    arguments = [str(sample_folder / "study.toml"), "--report", str(tmp_path / "r.pdf")]
    assert cli.main(arguments, lambda project, path, progress: paths.append(path)) == 0
    assert paths == [tmp_path / "r.pdf"]
    assert not paths[0].exists()


def test_a_report_says_what_is_out_of_date(project, tmp_path):
    stale = api.configure(api.configure(project, "platform", heading=10), "report", sections=["summary"])
    (said,) = api.write_report(stale, tmp_path / "report.any")
    assert said.startswith("Left out: Air-gap map")
    assert f"This report is incomplete {said}" in text_of(tmp_path / "report.any")


def test_the_template_goes_with_the_project(tmp_path):
    file = company_template(tmp_path / "company.dotx")
    api.save(api.configure(api.Project(), "word_template", file=file), tmp_path / "p.upwell")
    file.unlink()
    assert api.write_report(api.load(tmp_path / "p.upwell"), tmp_path / "r.docx") == []
    assert docx.Document(tmp_path / "r.docx").sections[0].header.paragraphs[0].text == "Company header"


def test_a_case_that_the_project_lacks_is_refused(tmp_path):
    with pytest.raises(InputError, match="no design case called 'Gone'"):
        api.write_report(api.configure(api.Project(), "report", cases=["Gone"]), tmp_path / "r.pdf")


@pytest.mark.parametrize("name", ["r.pdf", "r.docx"])
@pytest.mark.parametrize("share", [0.75, 0.99])
def test_a_cancelled_report_leaves_the_older_file_whole(tmp_path, name, share):
    (tmp_path / name).write_text("older")
    progress = Progress(lambda fraction, _: fraction > 0.9 * share and progress.cancel())
    with pytest.raises(Cancelled):
        publish(completed(api.Project()), tmp_path / name, progress)
    assert {file.name: file.read_text() for file in tmp_path.iterdir()} == {name: "older"}


@pytest.mark.usefixtures("blank_figures")
def test_every_table_that_the_report_points_to_is_exported():
    ready = completed(api.example())
    pointed_to = set(re.findall(r"exported table “[^”]*” \((\w+)\)", repr(build_report(ready.project))))
    assert len(pointed_to) > 5
    assert pointed_to <= {table.name.rpartition("/")[2] for table in folder_tables(ready.project)}
