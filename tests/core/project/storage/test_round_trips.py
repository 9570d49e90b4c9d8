import shutil
from dataclasses import dataclass, replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from core.base.errors import InputError
from core.base.settings import Settings, setting
from core.project.analyses import SECTIONS
from core.project.analyses.air_gap import AIR_GAP
from core.project.analyses.data import RAO_FILE, RECORD
from core.project.export.tables import summary_text
from core.project.project import Project
from core.project.storage import plain_values
from core.project.storage.loading import read_study
from core.project.storage.store import open_project, save_project
from core.project.storage.study import write_study
from core.project.storage.tree import from_node, to_node
from tests.core.project.storage.contents import contents
from tests.core.project.storage.strategies import settings_of, some_sections


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("Prosjekt på Møre")


@settings(max_examples=2)
@given(st.tuples(*map(settings_of, SECTIONS.values())))
def test_any_settings_of_every_section_come_back_from_both_files(folder, sections):
    project = Project().with_settings(*sections)
    save_project(project, folder / "a.upwell")
    write_study(project, folder / "a.toml")
    assert open_project(folder / "a.upwell").sections == project.sections
    assert read_study(folder / "a.toml").sections == project.sections


@pytest.mark.parametrize("section", SECTIONS.values(), ids=SECTIONS)
@settings(max_examples=8)
@given(data=st.data())
def test_any_settings_of_one_section_come_back(folder, section, data):
    values = data.draw(settings_of(section))
    write_study(Project().with_settings(values), folder / "a.toml")
    assert read_study(folder / "a.toml").settings(section) == values
    assert from_node(to_node(values), section) == values


@settings(max_examples=4)
@given(sections=some_sections(), data=st.data())
def test_any_project_comes_back_with_its_results_current_or_not(folder, project, sections, data):
    dropped = data.draw(st.lists(st.sampled_from(list(project.held)), max_size=4))
    project = project.without(*dropped).with_settings(*sections)
    save_project(project, folder / "a.upwell")
    opened = open_project(folder / "a.upwell")
    assert opened.sections == project.sections
    assert contents(opened) == contents(project)
    assert all(opened.is_current(step) == project.is_current(step) for step in opened.held)


def test_an_emptied_setting_does_not_fall_back_to_its_default():
    @dataclass(frozen=True)
    class Example(Settings):
        limit: float | None = setting(2.0, "Limit", help="")

    assert plain_values.from_values(Example, plain_values.to_values(Example(None))) == Example(None)
    assert from_node(to_node(Example(None)), Example) == Example(None)


def test_a_study_carries_the_inputs_whose_files_are_gone_or_changed(sample_folder, tmp_path):
    inputs = shutil.copytree(sample_folder, tmp_path / "inputs")
    project = read_study(inputs / "study.toml").run([AIR_GAP])
    assert write_study(project, tmp_path / "whole.toml") == []

    (inputs / "weather.txt").unlink()
    (inputs / "rig.fpt").write_text((inputs / "rig.fpt").read_text().replace("3.0", "3.1"))
    (tmp_path / "out").mkdir()
    (notice,) = write_study(project, tmp_path / "out" / "a.toml")
    assert "sea states and transfer functions" in notice.text
    study = (tmp_path / "out").rename(tmp_path / "moved") / "a.toml"
    again = read_study(study).run([AIR_GAP])
    assert summary_text(again) == summary_text(project)
    assert again.result(RAO_FILE).sources == project.result(RAO_FILE).sources
    assert again.settings(RECORD.section) == replace(project.settings(RECORD.section), files=())

    study.write_text(study.read_text().replace("[hindcast]", '[hindcast]\nheight_unit = "ft"'))
    with pytest.raises(InputError, match=r"hindcast\.height_unit decides how a file is read"):
        read_study(study)
