"""The verdict where impact is accepted."""

import numpy as np
import pytest

from core import api
from core.project.analyses.loads import IMPACT_VELOCITY
from core.project.assessment import assess


@pytest.fixture(scope="module")
def accepting(project):
    """The deck is just clear in 100 years, and hit in 10 000."""
    gap = api.summary(project)["air_gap.100.needed_air_gap"] + 0.1
    project = api.configure(project, "platform", still_water_air_gap=gap)
    project = api.configure(
        project, "stiffened_panel", pressure_from="deck_impact", thickness_mm=13, pulse_ms=9
    )
    return api.run(api.configure(project, "assessment", impact_accepted=[10_000]))


def test_it_rests_on_the_utilisation_and_says_so(accepting):
    table, verdict = api.table(accepting, "assessment"), assess(accepting)
    utilisation = api.summary(accepting)["stiffened_panel.utilisation"]
    assert list(table.passes) == [1, 1]
    assert list(table.impact_accepted) == [0, 1]
    assert table.air_gap[1] < 0 < table.utilisation[1] == pytest.approx(utilisation)
    assert api.table(accepting, "deck_utilisation").utilisation.max() == pytest.approx(utilisation)
    assert f"impact is accepted: the panel's utilisation is {utilisation:.2f}" in verdict.statements()[1]
    assert verdict.answer()[0].detail == "with impact accepted"
    assert verdict.governing == ("Base", 0)
    unaccepted = api.configure(accepting, "assessment", impact_accepted=[])
    assert list(api.table(unaccepted, "assessment").passes) == [1, 0]


@pytest.mark.parametrize(("utilisation", "passes"), [(0.999, True), (1.001, False)])
def test_it_turns_at_a_utilisation_of_one(accepting, utilisation, passes):
    factor = utilisation / api.summary(accepting)["stiffened_panel.utilisation"]
    project = api.configure(accepting, "stiffened_panel", load_factor=2)
    project = api.configure(project, "deck_impact", coefficient=np.pi * factor)
    assert project.is_current(IMPACT_VELOCITY)
    assert assess(project).passes is None
    verdict = assess(api.run(project))
    assert verdict.passes is passes
    assert verdict.answer()[2].fails is not passes
    assert verdict.governing == ("Base", 0 if passes else 1)


def test_a_named_point_must_still_stay_dry_and_a_zone_need_not(accepting):
    deck = {
        "named_points": [{"name": "Lifeboat", "x": 5, "y": 0, "height": -6}],
        "zones": [{"corners": [-99, -99, 99, 99]}],
    }
    project = api.run(api.configure(accepting, "deck", **deck))
    places = api.table(project, "assessment_places").query("return_period == 10000")
    assert list(places.passes) == [0, 1]
    assert list(places.utilisation.isna()) == [True, False]
    assert api.table(project, "assessment").remark[1] == "Short at Lifeboat; Impact accepted"


def test_each_case_has_its_own_and_keeps_it_in_the_file(accepting, tmp_path):
    project = api.with_case(accepting, "As built", accepting)
    project = api.with_case(project, "Corroded", api.configure(accepting, "stiffened_panel", thickness_mm=2))
    api.save(api.run(project), tmp_path / "cases.upwell")
    opened = api.load(tmp_path / "cases.upwell")
    assert list(api.table(opened, "assessment").passes) == [1, 1, 1, 0]
    assert api.table(opened, "panel_pulse").equals(api.table(accepting, "panel_pulse"))


def test_what_is_doubtful_is_warned_of(accepting):
    project = api.configure(accepting, "stiffened_panel", thickness_mm=12, pressure_from="breaking_wave")
    warnings = " ".join(
        api.warnings(api.run(api.configure(project, "assessment", impact_accepted=[500, 10_000])))
    )
    for words in (
        "only the defaults",
        "Check that it is the deck's panel",
        "500 years, which is not among",
    ):
        assert words in warnings
