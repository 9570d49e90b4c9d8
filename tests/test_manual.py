import re
import tomllib

import pytest
import upwell

from core import api
from core.project.analyses import SECTIONS
from gui.tabs import TABS
from resources import MANUAL
from tests.manual.study_keys import study_keys_page

PAGES = [MANUAL.parent / "README.md", *sorted(MANUAL.glob("*.md"))]


def blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)```", page.read_text(encoding="utf-8"), re.DOTALL)


def test_the_scripting_examples_run(sample_folder, tmp_path, monkeypatch):
    for file in sample_folder.iterdir():
        (tmp_path / file.name).write_bytes(file.read_bytes())
    monkeypatch.chdir(tmp_path)
    (tmp_path / "study.toml").write_text(blocks(MANUAL / "scripting.md", "toml")[0])
    names = {}
    for code in blocks(MANUAL / "scripting.md", "python"):
        exec(code, names)
    assert api.summary(api.run(api.load("rig.upwell"))) == api.summary(names["project"])
    assert names["needed"][1.2] == names["points"].query("return_period == 100").upwell.max()


def test_the_public_names_are_all_described():
    text = (MANUAL / "scripting.md").read_text(encoding="utf-8")
    assert all(getattr(upwell, name) is getattr(api, name) for name in api.__all__)
    assert [name for name in api.__all__ if f"`{name}" not in text] == []


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere_and_studies_have_real_keys(page):
    links = re.findall(r"\]\(([^)#:]+)(?:#[^)]*)?\)", page.read_text(encoding="utf-8"))
    assert [link for link in links if not (page.parent / link).exists()] == []
    for study in blocks(page, "toml"):
        document = tomllib.loads(study)
        cases = document.pop("cases", [])
        for name, values in (item for table in (document, *cases) for item in table.items()):
            assert name in ("return_periods", "name") or SECTIONS[name].from_values(values)


def test_the_study_keys_page_is_current():
    assert (MANUAL / "study-keys.md").read_text(encoding="utf-8") == study_keys_page(), (
        "python -m tests.manual"
    )


def test_every_tab_has_its_page():
    assert all((MANUAL / plan.manual).is_file() for plan in TABS)
