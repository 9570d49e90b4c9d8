from dataclasses import replace
from itertools import groupby
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import tomli_w

from core import api, cli
from core.air_gap.settings import AirGapSettings
from core.base.errors import Cancelled, InputError
from core.base.progress import Progress
from core.hydro.hull.settings import HullSettings
from core.hydro.platform import Platform
from core.hydro.preparation import HydroSettings
from core.project.analyses.air_gap import AIR_GAP
from core.project.analyses.data import (
    HULL_FLOW,
    HULL_MODEL,
    HULL_SOLUTION,
    HYDRO,
    RAO_FILE,
    uses_hull,
    with_source,
)
from core.project.analyses.metocean import CONTOURS
from core.project.batch import notices, requested, run_all
from core.project.cases import view
from core.project.export.tables import summary_text
from core.project.export.wamit import write_wamit
from core.project.project import Project
from core.project.storage.loading import import_input, read_study
from core.project.storage.store import open_project, save_project
from core.project.storage.study import write_study
from tests.hulls import BARGE, barge_quarter, gdf_text


@pytest.fixture(scope="module")
def study(tmp_path_factory, sample_folder):
    """Writes a study of the barge, with any further sections."""
    folder = tmp_path_factory.mktemp("barge")
    (folder / "barge.gdf").write_text(gdf_text(barge_quarter()))
    sections = {
        "hindcast": {"files": [str(sample_folder / "weather.txt")]},
        "hull": BARGE | {"water_depth": 80.0},
        "panel_mesh": {"file": "barge.gdf"},
        "air_gap": {},
    }

    def write(**more):
        (folder / "study.toml").write_text(tomli_w.dumps(sections | more))
        return folder / "study.toml"

    return write


@pytest.fixture(scope="module")
def solved(study):
    return run_all(read_study(study()))


def test_a_study_with_only_a_hull_gives_a_map_and_natural_periods(study, solved, tmp_path):
    assert cli.main([str(study()), "--out", str(tmp_path), "--inputs"]) == 0
    summary = pd.read_csv(tmp_path / "summary.csv").set_index("quantity").value
    assert summary.index.is_unique
    assert float(summary["hull.displacement"]) == pytest.approx(6150)
    assert float(summary["hull.heave_period"]) == pytest.approx(
        solved.result(HULL_SOLUTION).natural_periods["heave"]
    )
    assert pd.read_csv(tmp_path / "air_gap.csv").point.nunique() == 10
    assert pd.read_csv(tmp_path / "motions.csv").heading.nunique() == 8
    database = solved.result(HYDRO)
    assert [np.ptp(line, axis=0).tolist() for line in (database.outline, *database.columns)] == [
        [60, 40],
        [30, 20],
    ]


def test_a_solved_hull_opens_and_is_not_solved_again(solved, tmp_path):
    save_project(solved, tmp_path / "a.upwell")
    opened = open_project(tmp_path / "a.upwell").with_settings(Platform(heading=30))
    assert HULL_SOLUTION not in opened.pending([AIR_GAP])
    again = run_all(opened.with_settings(solved.settings(Platform)).without(AIR_GAP))
    assert summary_text(again) == summary_text(solved)
    assert np.array_equal(again.result(HYDRO).columns, solved.result(HYDRO).columns)
    changed = opened.with_settings(replace(opened.settings(HullSettings), gravity_above_keel=4))
    assert changed.run([HULL_MODEL]).result(HULL_MODEL).statics.centre_of_gravity[2] == -6
    assert changed.pending([HULL_SOLUTION]) == [HULL_MODEL, HULL_SOLUTION]
    afresh = changed.without(HULL_FLOW).run([HYDRO]).result(HYDRO)
    assert np.array_equal(changed.run([HYDRO]).result(HYDRO).elevation, afresh.elevation)
    assert not np.allclose(afresh.motions[:, 0], solved.result(HYDRO).motions[:, 0], atol=1e-6)


def test_design_cases_share_one_flow_and_keep_it_in_the_file(solved, tmp_path):
    variants = {
        "Light": {"mass_tonnes": 6000.0, "gravity_above_keel": 4.0, "radii_of_gyration": (8.0, 9.0, 10.0)},
        "Moored": {"mooring_kn_per_m": (50.0, 50.0, 0.0), "damping_ratio": 0.1},
    }
    project = solved.without(AIR_GAP, AirGapSettings, HULL_FLOW, HULL_SOLUTION)
    for name, values in variants.items():
        project = api.with_case(project, name, api.configure(project, "hull", **values))
    texts = []
    project = run_all(project, Progress(lambda _, text: texts.append(text)))
    assert sum("40.0 s, period 1 of" in text for text, _ in groupby(texts)) == 1
    save_project(project, tmp_path / "a.upwell")
    opened = open_project(tmp_path / "a.upwell")
    for name in variants:
        assert view(opened, name).result(HULL_FLOW) is opened.result(HULL_FLOW)
        changed = api.configure(view(opened, name), "hull", gravity_above_keel=3.0, damping="drag")
        assert changed.is_quick([HYDRO])
    assert not api.configure(opened, "hull", water_depth=60.0).is_quick([HYDRO])


def test_a_design_case_may_be_a_preset(study):
    project = read_study(study(cases=[{"name": "OC4", "hull": {"preset": "oc4"}}]))
    assert view(project, "OC4").settings(HullSettings) == HullSettings.from_values({"preset": "oc4"})


def test_the_drag_takes_its_sea_state_from_the_top_of_a_contour(solved):
    project = api.configure(solved, "hull", damping="drag")
    project = api.configure(project, "drag", sea_state="contour", plates=[{"area": 600.0}])
    project = project.run([HULL_SOLUTION])
    drag, contours = project.result(HULL_SOLUTION).drag, project.result(CONTOURS)
    top = contours.hs[0].argmax()
    assert (drag.hs, drag.tp) == pytest.approx((contours.hs[0, top], contours.period[0, top]))
    with pytest.raises(InputError, match="only those of"):
        api.configure(project, "drag", return_period=7).run([HULL_SOLUTION])


def test_a_hull_that_was_solved_without_keeping_its_flow_serves_until_it_changes():
    opened = open_project(Path(__file__).parent / "storage/format_1.upwell")
    project = with_source(opened, hull=True)
    assert HULL_FLOW not in project.pending(requested(project))
    before = project.run([HYDRO]).result(HYDRO)
    assert before is opened.result(HULL_SOLUTION).database
    again = project.without(HULL_SOLUTION).run([HYDRO]).result(HYDRO)
    assert again.motions == pytest.approx(before.motions, rel=0.01, abs=1e-4)


def test_a_study_that_names_both_warns_until_it_chooses(study, sample_folder):
    hydro = {"file": str(sample_folder / "rig.4"), "mirror": True, "length_scale": 10}
    undecided = run_all(read_study(study(hydro=hydro)))
    assert "The file is used" in notices(undecided, [HYDRO])[0].text
    decided = run_all(read_study(study(hydro=hydro, transfer_functions={"source": "file"})))
    assert not any("The file is used" in notice.text for notice in notices(decided, [HYDRO]))
    assert "Displacement" not in summary_text(decided)
    other = read_study(study(hydro=hydro, transfer_functions={"source": "hull"}))
    assert HULL_SOLUTION in other.pending(requested(other))


def test_a_hull_that_is_not_in_use_is_neither_run_nor_exported(project, tmp_path):
    project = run_all(project)
    looked_at = project.run([HULL_MODEL])
    assert summary_text(looked_at) == summary_text(project)
    edited = with_source(looked_at, hull=False).with_settings(HullSettings(gravity_above_keel=99))
    assert edited.pending(requested(edited)) == []
    write_study(edited, tmp_path / "a.toml")
    assert not uses_hull(read_study(tmp_path / "a.toml"))


def test_switching_the_source_keeps_both(solved, sample_folder):
    both = import_input(solved.with_settings(HydroSettings(file=sample_folder / "rig.4")), RAO_FILE)
    assert (len(both.result(HYDRO).points), both.result(AIR_GAP)) == (12, None)
    back = with_source(both, hull=True)
    assert back.pending([HYDRO]) == [HYDRO]
    assert back.run([HYDRO]).result(HYDRO) is solved.result(HYDRO)


def test_export_and_import_give_the_database_back(solved, tmp_path):
    ours = solved.result(HYDRO)
    write_wamit(ours, tmp_path / "rev 1.2.4")
    read = import_input(Project().with_settings(HydroSettings(file=tmp_path / "rev 1.2.4")), RAO_FILE)
    back = read.result(HYDRO)
    for name in ("heading", "frequency", "motions", "elevation", "water_depth"):
        assert getattr(back, name) == pytest.approx(getattr(ours, name), rel=1e-6)
    assert np.array_equal(list(vars(back.points).values()), list(vars(ours.points).values()))
    assert not any(notice.is_warning for notice in back.notices)


def test_a_cancelled_export_leaves_the_old_files(project, tmp_path):
    (tmp_path / "a.4").write_text("old")
    progress = Progress(lambda fraction, _: fraction > 0.5 and progress.cancel())
    with pytest.raises(Cancelled):
        write_wamit(project.result(HYDRO), tmp_path / "a.4", progress)
    assert [(file.name, file.read_text()) for file in tmp_path.iterdir()] == [("a.4", "old")]
