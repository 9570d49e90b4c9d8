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
from core.air_gap.deck.layout import DeckSettings, NamedPoint
from core.air_gap.limits.sea_states import LimitSettings
from core.air_gap.margins import AssessmentSettings
from core.air_gap.settings import AirGapSettings
from core.hydro.hull.imported import PanelMesh
from core.hydro.hull.settings import HullSettings
from core.hydro.platform import Platform
from core.hydro.preparation import HydroSettings
from core.metocean.record.synthetic import synthetic_hindcast
from core.project.analyses import STEPS
from core.project.analyses.data import PANEL_MESH, RAO_FILE, RECORD
from core.project.cases import with_new_case
from core.project.example import loads
from core.project.project import Project
from core.project.pruning import without_input
from core.project.storage.store import save_project
from tests import hulls, samples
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


def _barge():
    """A solved hull whose deck is hit, with every result that format 1 did not have."""
    project = loads.extend(Project()).with_result(PANEL_MESH, PanelMesh(hulls.barge(size=10)))
    project = project.with_result(RECORD, synthetic_hindcast(years=1, seed=4)).with_settings(
        HullSettings(**hulls.BARGE, periods=(5, 8, 12, 20)),
        DeckSettings(named_points=(NamedPoint("Lifeboat", 28, 3),)),
        Platform(heading=200, still_water_air_gap=4),
        AirGapSettings(method="sea_state", hs=8, crest_model="hermite"),
        AssessmentSettings(),
        LimitSettings(periods=(10, 14)),
    )
    names = "design_wave limit_exceedance deck_sides stiffened_panel deck_strength"
    return project.run([STEPS[name] for name in names.split()])


def _with_raos(project, stem, points):
    samples.write_wamit(stem, points=points)
    hydro = HydroSettings(file=stem.with_suffix(".4"), length_scale=10, mirror=True)
    return project.with_settings(hydro).read(RAO_FILE).with_settings(replace(hydro, file=f"{stem.name}.4"))


if __name__ == "__main__":
    whole = api.with_case(with_cases(), "Barge", _barge())
    path = Path(__file__).with_name("format_2.upwell")
    save_project(whole, path)
    text = json.dumps(contents(whole), indent=0, ensure_ascii=False)
    path.with_suffix(".json").write_text(text + "\n", encoding="utf-8", newline="\n")
