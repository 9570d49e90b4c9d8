import shutil
from dataclasses import replace
from pathlib import Path

import h5py
import numpy as np
import pytest

from core import __version__
from core.base.errors import InputError
from core.base.general import Description, ReturnPeriods
from core.hydro.platform import Platform
from core.hydro.preparation import HydroSettings
from core.metocean.record.storms import StormSettings
from core.project.analyses import SECTIONS
from core.project.analyses.air_gap import AIR_GAP, CLIMATE, UPWELL, UPWELL_MODEL
from core.project.analyses.data import DECK_LEVEL, HYDRO, RECORD, STORMS
from core.project.analyses.metocean import JOINT_MODEL
from core.project.export.tables import result_tables, summary_text
from core.project.project import Project
from core.project.storage.loading import read_study
from core.project.storage.store import open_project, save_project
from core.project.storage.study import write_study


def test_a_change_outdates_what_rests_on_it_and_nothing_else(project):
    assert project.with_settings(Description(title="New")).pending([AIR_GAP]) == []
    assert project.with_settings(Platform(heading=1)).pending([AIR_GAP]) == [
        UPWELL_MODEL,
        UPWELL,
        DECK_LEVEL,
        AIR_GAP,
    ]
    assert project.with_settings(Platform(200, 20)).pending([AIR_GAP]) == [DECK_LEVEL, AIR_GAP]
    changed = project.with_settings(StormSettings(threshold=7))
    assert changed.pending([AIR_GAP]) == [STORMS, CLIMATE, UPWELL, AIR_GAP]
    assert changed.result(AIR_GAP) is None
    assert "air_gap" not in [table.name for table in result_tables(changed)]
    assert changed.with_settings(project.settings(StormSettings)).is_current(AIR_GAP)
    assert not project.read(RECORD).is_current(AIR_GAP)


def test_a_missing_input_is_named():
    with pytest.raises(InputError, match=r"hindcast\.files"):
        Project().run([AIR_GAP])


def test_a_project_comes_back_whole_without_its_files(sample_folder, tmp_path):
    folder = shutil.copytree(sample_folder, tmp_path / "inputs")
    notes = Description("Blåbær <b>", "", "Line one\nγ = 2")
    project = read_study(folder / "study.toml").with_settings(notes).run([AIR_GAP])
    save_project(project, tmp_path / "æøå.upwell")
    shutil.rmtree(folder)

    opened = open_project(tmp_path / "æøå.upwell")
    assert opened.sections == project.sections
    assert np.array_equal(opened.result(AIR_GAP).upwell, project.result(AIR_GAP).upwell)
    assert opened.result(RECORD).sources == project.result(RECORD).sources
    again = opened.without(AIR_GAP, STORMS).run([AIR_GAP])
    assert summary_text(again) == summary_text(project)
    rescaled = opened.with_settings(replace(opened.settings(HydroSettings), length_scale=5)).run([HYDRO])
    assert rescaled.result(HYDRO).motions[..., 4] == pytest.approx(2 * project.result(HYDRO).motions[..., 4])


def test_a_result_that_is_out_of_date_stays_so(project, tmp_path):
    save_project(project.with_settings(Platform(heading=1)), tmp_path / "a.upwell")
    opened = open_project(tmp_path / "a.upwell")
    assert opened.is_current(STORMS)
    assert opened.result(AIR_GAP) is None
    assert opened.last_result(AIR_GAP).platform.heading == 200


def test_the_file_is_plain_hdf5_with_units(project, tmp_path):
    save_project(project, tmp_path / "a.upwell")
    with h5py.File(tmp_path / "a.upwell") as file:
        assert (file.attrs["format_version"], file.attrs["program_version"]) == (2, __version__.encode())
        assert file["results/air_gap/upwell"].attrs["units"] == b"m"
        assert np.array_equal(file["inputs/record/swell/hs"], project.result(RECORD).swell.hs)
        assert file["inputs/record/sources/0/name"][()] == b"weather.txt"
        assert file["settings/platform"].attrs["heading"] == 200


def test_a_failed_save_leaves_the_old_file_and_no_litter(project, tmp_path, monkeypatch):
    path = tmp_path / "a.upwell"
    path.write_text("old")

    def fill_disk(self, content):
        self.write_text("half")
        raise OSError(28, "full")

    monkeypatch.setattr(Path, "write_bytes", fill_disk)
    with pytest.raises(InputError, match="No space left"):
        save_project(project, path)
    assert [(file.name, file.read_text()) for file in tmp_path.iterdir()] == [("a.upwell", "old")]


def test_newer_and_damaged_files_are_refused(project, tmp_path):
    path = tmp_path / "a.upwell"
    save_project(project, path)
    with h5py.File(path, "r+") as file:
        file.attrs["format_version"] = 99
    with pytest.raises(InputError, match="newer Upwell"):
        open_project(path)
    path.write_bytes(path.read_bytes()[:5000])
    with pytest.raises(InputError, match="damaged"):
        open_project(path)


def test_an_exported_study_gives_the_same_settings_and_results(project, tmp_path):
    write_study(project, tmp_path / "again.toml")
    again = read_study(tmp_path / "again.toml").run([AIR_GAP])
    assert all(again.settings(section) == project.settings(section) for section in SECTIONS.values())
    assert summary_text(again) == summary_text(project)


@pytest.mark.parametrize("corrected", [STORMS, HYDRO], ids=["stored", "not stored"])
def test_a_correction_outdates_all_that_rests_on_it_in_a_saved_project(
    project, tmp_path, monkeypatch, corrected
):
    save_project(project.run([JOINT_MODEL]), tmp_path / "old.upwell")
    monkeypatch.setitem(vars(corrected), "revision", corrected.revision + 1)
    opened = open_project(tmp_path / "old.upwell").run([corrected])
    assert opened.is_current(JOINT_MODEL)
    assert not opened.is_current(AIR_GAP)
    assert opened.last_result(AIR_GAP).upwell == pytest.approx(project.result(AIR_GAP).upwell)
    for state, is_current in ((opened, False), (opened.run([AIR_GAP]), True)):
        save_project(state, tmp_path / "new.upwell")
        assert open_project(tmp_path / "new.upwell").is_current(AIR_GAP) == is_current


def test_a_list_beyond_its_limit_is_refused_before_any_work_but_its_project_still_opens(project, tmp_path):
    years = tuple(range(1, 5001))
    long = project.with_settings(ReturnPeriods(years))
    save_project(long, tmp_path / "long.upwell")
    opened = open_project(tmp_path / "long.upwell")
    assert opened.settings(ReturnPeriods).return_periods == years
    with pytest.raises(InputError, match="return_periods has 5000 items, and Upwell takes at most 100"):
        opened.run([AIR_GAP])
    (tmp_path / "study.toml").write_text(f"[[deck.zones]]\ncorners = {[0] * 2002}")
    with pytest.raises(InputError, match=r"deck\.zones\.corners has 2002 items"):
        read_study(tmp_path / "study.toml")
