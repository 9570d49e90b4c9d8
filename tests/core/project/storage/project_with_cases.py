"""A project with all that format 2 adds, from small synthetic inputs.

    python -m tests.core.project.storage.project_with_cases

writes it as format_2.upwell, with its values in format_2.json. Once the format has been released they must
never be written again.
"""

import json
import tempfile
from dataclasses import replace
from pathlib import Path

from core import api
from core.air_gap.margins import AssessmentSettings
from core.air_gap.settings import AirGapSettings
from core.hydro.platform import Platform
from core.hydro.preparation import HydroSettings
from core.project.analyses.data import RAO_FILE
from core.project.cases import with_new_case
from core.project.project import Project
from core.project.pruning import without_input
from core.project.storage.store import save_project
from tests import samples
from tests.core.project.storage.contents import contents


def with_cases():
    """Its cases have nothing of their own, a setting, an input, the same input, and no input."""
    with tempfile.TemporaryDirectory() as folder:
        base = _with_raos(Project(), Path(folder, "rig"), samples.POINTS)
        other = _with_raos(base, Path(folder, "other"), samples.POINTS[:6])
    settings = (AirGapSettings(method="sea_state"), AssessmentSettings((1.5,)))
    project, other = base.with_settings(*settings), other.with_settings(*settings)
    project = with_new_case(project, "As it stands")
    project = api.with_case(project, "Lav på Møre", project.with_settings(Platform(still_water_air_gap=9)))
    project = with_new_case(api.with_case(project, "Other file", other), "Its copy", like="Other file")
    project = api.run(project)
    return api.with_case(project, "No file", without_input(project, RAO_FILE))


def _with_raos(project, stem, points):
    samples.write_wamit(stem, points=points)
    hydro = HydroSettings(file=stem.with_suffix(".4"), length_scale=10, mirror=True)
    return project.with_settings(hydro).read(RAO_FILE).with_settings(replace(hydro, file=f"{stem.name}.4"))


if __name__ == "__main__":
    whole, path = with_cases(), Path(__file__).with_name("format_2.upwell")
    save_project(whole, path)
    text = json.dumps(contents(whole), indent=0, ensure_ascii=False)
    path.with_suffix(".json").write_text(text + "\n", encoding="utf-8", newline="\n")
