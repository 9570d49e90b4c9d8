"""Design cases as views of a base, in memory, in project files and in studies."""

import random
import shutil
from dataclasses import replace

import h5py
import pandas as pd
import pytest
from openpyxl import load_workbook

from core import api, cli
from core.air_gap.settings import AirGapSettings
from core.base.errors import InputError
from core.base.general import Description
from core.hydro.platform import Platform
from core.hydro.preparation import HydroSettings
from core.metocean.joint_model.settings import MetoceanSettings
from core.project import cases
from core.project.analyses import SECTIONS
from core.project.analyses.air_gap import AIR_GAP
from core.project.analyses.data import RAO_FILE, RECORD, STORMS
from core.project.analyses.verdict import VERDICT
from core.project.differences import case_differences
from core.project.project import Project
from core.project.storage.study import unused_keys, write_study
from tests import samples
from tests.core.project.storage.contents import contents
from tests.core.project.storage.project_with_cases import with_cases

CASES = """
[[cases]]
name = "As moored"

[[cases]]
name = "Low"
platform.still_water_air_gap = 12.0

[[cases]]
name = "Turned"
return_periods = [1]
platform.heading = 90.0

[[cases]]
name = "Other rig"
hydro.file = "other.4"

[[cases]]
name = "Other rig, low"
hydro.file = "other.4"
platform.still_water_air_gap = 12.0
"""


@pytest.fixture(scope="module")
def folder(sample_folder, tmp_path_factory):
    folder = shutil.copytree(sample_folder, tmp_path_factory.mktemp("cases") / "study")
    samples.write_wamit(folder / "other", points=samples.POINTS[:6])
    (folder / "cases.toml").write_text(samples.STUDY + CASES)
    return folder


@pytest.fixture(scope="module")
def whole(folder):
    return api.run(api.load(folder / "cases.toml"))


def edited(project, name, section, **values):
    applied = cases.view(project, name)
    return cases.with_view(project, name, applied.with_settings(replace(applied.settings(section), **values)))


def study_with(folder, text):
    (folder / "trial.toml").write_text(samples.STUDY + text)
    return api.load(folder / "trial.toml")


def test_each_case_gives_what_a_project_of_its_own_gives(whole, folder):
    alone = api.configure(study_with(folder, ""), "hydro", file=folder / "other.4")
    alone = api.run(api.configure(alone, "platform", still_water_air_gap=12))
    case = api.case(whole, "Other rig, low")
    pd.testing.assert_frame_equal(api.table(case, "air_gap"), api.table(alone, "air_gap"))
    assert len(api.table(case, "air_gap")) < len(api.table(whole, "air_gap"))


def test_cases_share_inputs_and_results_in_memory_and_after_saving(whole, tmp_path):
    api.save(whole, tmp_path / "rig.upwell")
    reopened = api.load(tmp_path / "rig.upwell")
    assert contents(reopened) == contents(whole)
    for project in (whole, reopened):
        views = cases.views(project)
        assert all(view.is_current(AIR_GAP) for view in views.values())
        assert {id(view.result(STORMS)) for view in views.values()} == {id(project.result(STORMS))}
        assert views["As moored"].result(AIR_GAP) is project.result(AIR_GAP)
        assert views["Other rig"].result(RAO_FILE) is views["Other rig, low"].result(RAO_FILE)
    with h5py.File(tmp_path / "rig.upwell") as file:
        assert not [*file["cases/0/inputs"], *file["cases/0/results"], *file["cases/4/inputs/rao_file"]]
        assert "storms" not in file["cases/2/results"]


def test_a_case_follows_the_base_in_all_but_its_own_settings():
    """Against a plain model: a dictionary of own values for each case, under random edits."""
    chance, own = random.Random(3), {"": {"heading": 0, "still_water_air_gap": 15}, "A": {}, "B": {}}
    project = cases.with_new_case(cases.with_new_case(Project(), "A"), "B")
    for _ in range(300):
        name, key, value = chance.choice(list(own)), chance.choice(list(own[""])), chance.choice([5, 10, 15])
        if value != (own[""] | own[name])[key]:
            own[name][key] = value
            if name and value == own[""][key]:
                del own[name][key]
        project = edited(project, name, Platform, **{key: value})
        for name in own:
            assert cases.view(project, name).settings(Platform) == Platform(**own[""] | own[name])


def test_a_case_keeps_a_result_when_the_base_moves_on(whole):
    project = api.with_case(replace(whole, cases=()), "Pinned", whole.with_settings(Platform(heading=10)))
    project = cases.with_view(project, "", project.with_settings(Platform(heading=10)))
    project = api.run(project)
    kept = project.result(AIR_GAP)
    assert api.run(edited(project, "", Platform, heading=50)).cases[0].results[AIR_GAP].result is kept


def test_settings_of_a_file_stay_with_the_case_that_has_it(whole):
    project = edited(whole, "", HydroSettings, water_depth=50)
    assert cases.view(project, "Low").settings(HydroSettings).water_depth == 50
    assert cases.view(project, "Other rig").is_current(AIR_GAP)
    assert case_differences(whole, "Other rig")[0].startswith("Transfer functions: other.4")
    project = cases.without_own_input(project, "Other rig", RAO_FILE)
    assert cases.view(project, "Other rig").fingerprint(VERDICT) == project.fingerprint(VERDICT)


def test_the_title_is_the_same_in_every_case(whole):
    project = edited(whole, "Low", Description, title="Rig")
    assert project.settings(Description).title == "Rig"
    assert case_differences(project, "Low") == ["Still-water air gap: 12 m"]


def test_renaming_and_removing_keep_the_results_of_the_others(whole):
    project = cases.with_case_renamed(cases.without_case(whole, "Other rig"), "Low", " LOW ")
    assert api.cases(project) == ["As moored", "LOW", "Turned", "Other rig, low"]
    assert all(view.is_current(AIR_GAP) for view in cases.views(project).values())


def test_a_written_study_gives_the_same_cases(whole, folder):
    project = edited(whole, "", HydroSettings, water_depth=80)
    project = edited(project, "Low", HydroSettings, water_depth=None)
    project = edited(project, "Low", MetoceanSettings, hs_parameters=(0.4, 2.25, 1.29))  # Still fitted.
    assert not write_study(project, folder / "written.toml")
    again = api.load(folder / "written.toml")
    assert api.cases(again) == api.cases(project)
    for name, view in cases.views(project).items():
        read = cases.view(again, name)
        assert all(read.settings(section) == view.settings(section) for section in SECTIONS.values())
        assert read.result(RAO_FILE).sources == view.result(RAO_FILE).sources


def test_a_study_carries_the_inputs_of_cases_whose_files_are_gone(tmp_path):
    project = with_cases()
    assert len(write_study(project, tmp_path / "rig.toml")) == 3
    again = api.load(tmp_path / "rig.toml")
    assert RAO_FILE not in cases.view(again, "No file").held
    with pytest.raises(InputError, match="In the design case No file: Transfer functions are needed"):
        api.run(again)
    tables = (api.table(api.run(cases.without_case(p, "No file")), "assessment") for p in (project, again))
    pd.testing.assert_frame_equal(*tables)


def test_a_base_may_leave_an_input_to_its_cases(folder):
    text = samples.STUDY.replace('[hindcast]\nfiles = ["weather.txt"]', "")
    (folder / "sites.toml").write_text(text + '[[cases]]\nname = "A"\nhindcast.files = ["weather.txt"]')
    project = api.run(api.load(folder / "sites.toml"))
    assert RECORD not in project.held
    assert list(api.table(project, "assessment").case) == ["A", "A"]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('[cases]\nname = "A"', "two pairs of brackets"),
        ("[[cases]]\nplatform.heading = 1", "Design case 1 needs a name"),
        ('[[cases]]\nname = " "', "needs a name"),
        ('[[cases]]\nname = "A"\n[[cases]]\nname = "a"', "already a design case"),
        ('[[cases]]\nname = "A"\nplatform.headin = 1', "case A: Unknown key platform.headin"),
        ('[[cases]]\nname = "A"\nplatfrom.heading = 1', "Did you mean platform"),
        ('[[cases]]\nname = "A"\nplatform = 1', "must be a table"),
        ('[[cases]]\nname = "A"\nplatform.heading = 999', "case A: platform.heading must be"),
        ('[[cases]]\nname = "A"\nproject.title = "B"', "same in every case"),
        ('[[cases]]\nname = "A"\nhydro.file = "absent.4"', "case A: .*absent.4"),
    ],
)
def test_a_bad_case_is_refused_by_name(folder, text, message):
    with pytest.raises(InputError, match=message):
        study_with(folder, text)


def test_a_key_without_effect_is_warned_of_unless_a_case_uses_it(folder):
    text = 'fractile = 0.5\n[[cases]]\nname = "A"\nair_gap = {method = "sea_state", resamples = 50}'
    project = study_with(folder, text)
    assert cases.view(project, "A").settings(AirGapSettings).fractile == 0.5
    assert [notice.text for notice in unused_keys(project)] == [
        "A: air_gap.resamples has no effect with this air_gap.method."
    ]


def test_the_command_writes_the_verdict_and_a_folder_for_each_case(whole, tmp_path, capsys):
    project = cases.with_case_renamed(cases.with_case_renamed(whole, "Low", "../a:b"), "Turned", "NUL")
    api.save(project, tmp_path / "rig.upwell")
    out, book = tmp_path / "out", tmp_path / "rig.xlsx"
    assert cli.main([str(tmp_path / "rig.upwell"), "--out", str(out), "--excel", str(book)]) == 0
    folders = {path.name for path in out.iterdir() if path.is_dir()}
    assert folders == {"As moored", "_._a_b", "_NUL", "Other rig", "Other rig, low"}
    verdict = pd.read_csv(out / "assessment.csv")
    assert list(verdict.return_period) == [100, 10000, 100, 10000, 1, 100, 10000, 100, 10000]
    base, low = (pd.read_csv(path / "air_gap.csv").air_gap for path in (out, out / "_._a_b"))
    assert list(base - low) == pytest.approx([3] * len(base), abs=1e-6)
    assert {"air_gap", "assessment", "cases", "5 air_gap"} <= set(load_workbook(book).sheetnames)
    assert "NUL passes at 1 year: the air gap is" in capsys.readouterr().out


def test_two_cases_are_compared_in_a_study(whole):
    project = api.run(api.configure(whole, "air_gap_comparison", run="Low", minus="Base"))
    assert list(api.table(project, "air_gap_difference").difference) == pytest.approx([-3] * 24)
    project = api.configure(whole, "air_gap_comparison", run="Lou")
    assert any("No case or kept run is called 'Lou'" in text for text in api.warnings(project))
