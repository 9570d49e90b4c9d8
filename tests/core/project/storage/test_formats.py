"""Files of every format version, must open with the same values for ever."""

import json
from pathlib import Path

import pytest

from core.project.export.tables import result_tables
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
