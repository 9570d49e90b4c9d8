"""Where features meet: the map's companions, design cases, saved projects and exported studies."""

from dataclasses import replace

import numpy as np
import pytest

from core import api
from core.project.analyses.air_gap import AIR_GAP
from core.project.analyses.by_method import AIR_GAP_METHODS
from core.project.analyses.data import RECORD, STORMS
from core.project.analyses.long_term import LONG_TERM, SWEEP
from core.project.analyses.metocean import CONTOURS, JOINT_MODEL
from core.project.assessment import assess
from core.project.export.tables import folder_tables
from core.project.pruning import without_input
from core.project.storage.study import write_study


def changed(project, **sections):
    for section, values in sections.items():
        project = api.configure(project, section, **values)
    return project


@pytest.fixture(scope="module")
def compared(project):
    return api.run(changed(project, general={"return_periods": [100]}, long_term={"resamples": 0}))


def test_a_return_period_too_short_for_the_storms_is_left_out_of_every_method(compared):
    both = api.run(api.configure(compared, "general", return_periods=[0.01, 100]))
    found, expected = (api.table(one, "air_gap_methods") for one in (both, compared))
    assert list(found.method) == ["storms", "hindcast", "all_sea_states", "contour"]
    assert list(found.needed_air_gap) == pytest.approx(list(expected.needed_air_gap))


@pytest.mark.parametrize(
    ("corrected", "outdated"),
    [(CONTOURS, AIR_GAP_METHODS), (JOINT_MODEL, AIR_GAP_METHODS), (LONG_TERM, SWEEP)],
)
def test_a_correction_outdates_the_results_that_rerun_it(
    compared, tmp_path, monkeypatch, corrected, outdated
):
    project = changed(compared, long_term={"methods": ["contour"]}, sweep={"over": "b1", "at": [0.005]})
    project = api.with_case(project, "Other", changed(project, sweep={"at": [0.004]}))
    api.save(api.run(project), tmp_path / "old.upwell")
    assert api.load(tmp_path / "old.upwell").is_current(outdated)
    monkeypatch.setitem(vars(corrected), "revision", corrected.revision + 1)
    opened = api.load(tmp_path / "old.upwell")
    for one in (opened, api.case(opened, "Other")):
        assert one.is_current(AIR_GAP)
        assert not one.is_current(outdated)


@pytest.mark.parametrize("with_record", [False, True])
@pytest.mark.parametrize(
    "asked", [{"limiting_sea_states": {"periods": [8, 12]}}, {"design_wave": {"wave": "regular"}}]
)
def test_an_exported_study_asks_for_no_map_that_the_project_lacks(project, tmp_path, asked, with_record):
    project = project.without(AIR_GAP.section, *(s for s in project.held if hasattr(s, "uses")))
    project = api.run(
        changed(project if with_record else without_input(project, RECORD).without(STORMS.section), **asked)
    )
    write_study(project, tmp_path / "study.toml")
    again = api.run(api.load(tmp_path / "study.toml"))
    assert [table.name for table in folder_tables(again)] == [table.name for table in folder_tables(project)]


def test_named_points_are_compared_by_name_and_never_with_the_deck_at_their_place(project):
    def with_points(*points):
        return changed(
            base, deck={"named_points": [{"name": n, "x": x, "y": 0, "height": z} for n, x, z in points]}
        )

    base = changed(project, air_gap={"method": "sea_state"}, air_gap_comparison={})
    cases = api.with_case(base, "New", with_points(("Boat", 10, 2), ("Lamp", 5, 0), ("Pipe", 10, -1)))
    cases = api.with_case(cases, "Old", with_points(("Pipe", 10, -3), ("Vent", 5, 4), ("Boat", 10, 1.5)))
    difference = api.table(api.run(cases), "air_gap_difference").difference
    assert list(difference) == pytest.approx([0] * 12 + [0.5, np.nan, 2], nan_ok=True)


def test_hermite_crests_that_give_more_than_the_usual_factor_say_so(project):
    steep = changed(project, air_gap={"method": "sea_state", "crest_model": "hermite", "hs": 12, "tp": 11.5})
    steep = api.run(changed(steep, deck={"outline": [-40, -30, -20, 30]}))
    assert api.table(steep, "air_gap").query("may_govern").implied_asymmetry.min() > 1.2
    assert "give more than the usual 1.2 does everywhere" in " ".join(api.warnings(steep))


def test_a_verdict_that_lacks_a_deck_point_says_so_wherever_it_stands(project):
    project = api.configure(project, "platform", still_water_air_gap=30).run([AIR_GAP])
    result = project.result(AIR_GAP)
    upwell = np.where(np.arange(12) == 3, np.nan, result.upwell)
    verdict = assess(project.with_result(AIR_GAP, replace(result, upwell=upwell)))
    assert list(verdict.table()["remark"]) == ["No result at 1 deck point"] * 2
    assert verdict.readable_table()["verdict"][0] == "Passes. No result at 1 deck point"
    assert verdict.statements()[0].endswith("No result at 1 deck point, which might govern.")


def test_a_case_whose_return_periods_shift_the_margins_is_warned_of(project):
    project = changed(project, assessment={"margins": [1.5, 0]}, air_gap={"method": "sea_state"})
    for name, years in (("Shifted", [1, 100]), ("Kept", [100, 1000])):
        project = api.with_case(project, name, changed(project, general={"return_periods": years}))
    (warning,) = (text for text in api.warnings(api.run(project)) if "in the base" in text)
    assert warning.startswith("Shifted: The margin at 100 years is 0 m, and 1.5 m in the base")


def test_a_standard_climate_beside_a_record_is_not_passed_off_as_a_method(compared):
    standard = api.run(api.configure(compared, "metocean", source="north_atlantic"))
    said = [
        "not fitted to the record" in api.summary(one)["air_gap_methods.reason"]
        for one in (compared, standard)
    ]
    assert said == [False, True]


def test_a_case_with_no_site_runs_in_a_study_whose_base_has_storms(compared, tmp_path):
    no_site = changed(
        without_input(compared, RECORD), metocean={"source": "worldwide"}, air_gap={"method": "contour"}
    )
    project = api.run(api.with_case(compared, "No site", no_site))
    write_study(project, tmp_path / "study.toml")
    again = api.run(api.load(tmp_path / "study.toml"))
    assert list(api.table(again, "assessment").case) == ["No site"]
    assert api.table(again, "assessment").equals(api.table(project, "assessment"))
