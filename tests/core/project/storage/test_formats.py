"""Files of every format version, must open with the same values for ever."""

import json
from pathlib import Path

import pytest

from core.project.analyses.air_gap import AIR_GAP
from core.project.analyses.data import RECORD
from core.project.export.tables import result_tables
from core.project.storage import store
from core.project.storage.store import FORMAT_VERSION, open_project
from tests.core.project.storage.contents import contents


@pytest.mark.parametrize("version", range(1, FORMAT_VERSION + 1))
def test_a_file_of_each_format_gives_the_values_that_were_saved(version):
    path = Path(__file__).with_name(f"format_{version}.upwell")
    expected = json.loads(path.with_suffix(".json").read_text(encoding="utf-8"))
    project = open_project(path)
    found = contents(project)
    assert {name: found.get(name) for name in expected} == expected
    assert len(result_tables(project)) > 1


def test_a_record_that_an_earlier_reader_took_from_a_file_says_so(project, tmp_path, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(store, "FORMAT_VERSION", 1)
        store.save_project(project, tmp_path / "old.upwell")
    opened = open_project(tmp_path / "old.upwell")
    assert opened.result(RECORD).notices[:-1] == project.result(RECORD).notices
    assert "import it again" in opened.result(RECORD).notices[-1].text
    assert opened.is_current(AIR_GAP)
    store.save_project(opened, tmp_path / "new.upwell")
    assert open_project(tmp_path / "new.upwell").result(RECORD).notices == opened.result(RECORD).notices
