import re
import subprocess
import sys

import pandas as pd
import pytest

from core import api, cli
from core.base.results import Column, Table
from core.project.analyses.air_gap import AIR_GAP
from core.project.analyses.slam import COLUMN
from core.project.export.tables import write_csv
from core.project.storage.store import save_project
from gui import command


def run(*arguments):
    return command.main(["run", *map(str, arguments)])


def test_a_study_and_its_saved_project_give_the_same_tables(sample_folder, project, tmp_path, capsys):
    assert run(sample_folder / "study.toml", "--out", tmp_path / "a", "--save", tmp_path / "a.upwell") == 0
    first = capsys.readouterr()
    assert run(tmp_path / "a.upwell", "--out", tmp_path / "b", "--inputs") == 0
    assert capsys.readouterr() == first
    for table in (tmp_path / "a").iterdir():
        assert table.read_text() == (tmp_path / "b" / table.name).read_text()
    table = pd.read_csv(tmp_path / "a/air_gap.csv")
    assert table.upwell.to_numpy() == pytest.approx(project.result(AIR_GAP).upwell.ravel(), rel=1e-8)
    assert pd.read_csv(tmp_path / "b/hindcast.csv").time[1] == "1960-01-01T03:00:00"
    assert len(pd.read_csv(tmp_path / "b/motions.csv")) == 12 * 14 * 6


@pytest.mark.parametrize(
    ("study", "message"),
    [
        ("[storm]", "Did you mean storms?"),
        ("retrun_periods = [1]", "Did you mean return_periods?"),
        ("storms = 3", "must be a table"),
        ("[storms]\nthreshold = '6'", "storms.threshold must be a number"),
        ("[storms", "not a valid study file"),
        ("[storms]", "hindcast.files"),
        ("[hindcast]\nfiles = ['absent.txt']", "absent.txt does not exist"),
    ],
)
def test_bad_input_gets_one_message_and_writes_nothing(tmp_path, capsys, study, message):
    (tmp_path / "study.toml").write_text(study)
    assert run(tmp_path / "study.toml", "--out", tmp_path / "out") == 2
    output = capsys.readouterr()
    assert message in output.err
    assert (output.out, output.err.count("\n")) == ("", 1)
    assert not (tmp_path / "out").exists()


@pytest.mark.parametrize(
    ("study", "warning"),
    [
        ("[column]\nplate_mm = 20", "column.plate_mm has no effect with this column.section_from."),
        ("[column]\nplate_mm = 20\nsection_from = 'plates'", None),
        (
            "[waves]\nspectrum = 'torsethaugen'\ngamma = 2",
            "waves.gamma has no effect with this waves.spectrum.",
        ),
    ],
)
def test_a_key_without_effect_is_named(tmp_path, capsys, study, warning):
    (tmp_path / "study.toml").write_text(study)
    assert run(tmp_path / "study.toml") == 0
    found = [line for line in capsys.readouterr().err.splitlines() if "no effect" in line]
    assert found == ([f"Warning: {warning}"] if warning else [])


def test_the_folders_of_the_outputs_are_made(tmp_path):
    (tmp_path / "study.toml").write_text("[slam_pressure]")
    project, workbook = tmp_path / "på sjøen/new/a.upwell", tmp_path / "other/a.xlsx"
    assert run(tmp_path / "study.toml", "--save", project, "--excel", workbook) == 0
    assert project.is_file()
    assert workbook.is_file()


def test_defaults_that_were_only_looked_at_are_not_a_saved_projects_results(project, tmp_path, capsys):
    save_project(project.run([COLUMN]), tmp_path / "a.upwell")
    assert run(tmp_path / "a.upwell", "--out", tmp_path / "out") == 0
    quantities = pd.read_csv(tmp_path / "out/summary.csv").quantity
    assert {name.split(".")[0] for name in quantities} == {
        "hindcast",
        "hydro",
        "storms",
        "air_gap",
        "air_gap_methods",
        "assessment",
    }


def test_transfer_functions_can_be_written_in_wamits_layout(sample_folder, project, tmp_path):
    assert run(sample_folder / "study.toml", "--wamit", tmp_path / "again.4") == 0
    again = api.configure(api.Project(), "hydro", file=tmp_path / "again.4")
    assert api.table(again, "motions").amplitude.to_numpy() == pytest.approx(
        api.table(project, "motions").amplitude, abs=1e-6
    )


def test_a_fault_of_ours_is_logged_and_shows_no_traceback(monkeypatch, capsys):
    monkeypatch.setattr(cli, "example_project", lambda progress: 1 / 0)
    assert run("--example") == 1
    message = capsys.readouterr().err
    assert "errors.log" in message
    assert "Traceback" not in message


def test_missing_qt_libraries_are_named_by_package(monkeypatch):
    monkeypatch.setattr(sys, "platform", "linux")
    monkeypatch.setenv("QT_QPA_PLATFORM", "xcb")
    monkeypatch.setattr(command, "_loads", lambda library: "cursor" not in library)
    assert "apt-get install libxcb-cursor0" in command.missing_libraries_advice()


def test_the_way_to_the_window_loads_no_slow_library():
    slow = (
        "pyqtgraph",
        "pandas",
        "xarray",
        "h5py",
        "scipy.special",
        "scipy.stats",
        "scipy.optimize",
        "scipy.linalg",
        "capytaine",
    )
    code = f"import sys, gui.application; print([name for name in {slow} if name in sys.modules])"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "[]"


def test_text_that_looks_like_a_formula_stays_text(tmp_path):
    write_csv(Table("t", "", [Column("name", "", ["=1+1", "@x", "-2.5", "plain"])]), tmp_path / "t.csv")
    assert (tmp_path / "t.csv").read_text().split() == ["name", "'=1+1", "'@x", "-2.5", "plain"]


@pytest.mark.skipif(sys.platform == "win32", reason="needs resource limits")
@pytest.mark.parametrize(("flag", "name"), [("--out", "."), ("--excel", "tables.xlsx")])
def test_a_full_disk_is_said_plainly_and_leaves_the_old_tables(sample_folder, tmp_path, flag, name):
    import resource

    for old in ("summary.csv", "tables.xlsx"):
        (tmp_path / old).write_text("old")
    done = subprocess.run(
        [sys.executable, "-B", "-m", "gui", "run", sample_folder / "study.toml", flag, tmp_path / name],
        capture_output=True,
        text=True,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (2500, 2500)),  # The summary fits.
    )
    assert done.returncode == 2
    assert re.fullmatch(r"upwell: Cannot write \S+: File too large.\n", done.stderr)
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == {
        "summary.csv": "old",
        "tables.xlsx": "old",
    }
