"""The verdict: margins, named points and cases."""

from dataclasses import replace

import numpy as np
import pytest

from core import api
from core.air_gap.margins import AssessmentSettings
from core.air_gap.verdict import judge
from core.base.errors import InputError
from core.base.general import ReturnPeriods
from core.project.analyses.air_gap import AIR_GAP
from core.project.assessment import assess
from core.project.cases import with_new_case


@pytest.fixture(scope="module")
def mapped(project):
    return api.run(project)


def test_with_no_cases_the_base_is_judged_against_zero(mapped):
    verdict, governing = api.table(mapped, "assessment"), api.table(mapped, "air_gap_governing")
    assert list(verdict.case) == ["Base", "Base"]
    assert list(verdict.margin) == [0, 0]
    for column in ("return_period", "point", "upwell", "air_gap"):
        assert list(verdict[column]) == list(governing[column])
    assert list(verdict.passes) == list(governing.air_gap >= 0)


@pytest.mark.parametrize(("more", "passes"), [(0, 1), (1e-6, 0)])
def test_a_gap_of_exactly_the_margin_passes(mapped, more, passes):
    gaps = api.table(mapped, "assessment").air_gap
    project = api.configure(mapped, "assessment", margins=[gaps[0], gaps[1] + more])
    assert list(api.table(project, "assessment").passes) == [1, passes]
    assert api.summary(project)["assessment.passes"] == passes


def test_margins_pair_with_the_return_periods_as_they_are_typed():
    settings, typed = AssessmentSettings((0, 1.5)), ReturnPeriods((10000, 100))
    assert list(settings.margins_at(typed.years, typed)) == [1.5, 0]


def test_any_other_count_of_margins_is_refused(mapped):
    with pytest.raises(InputError, match="3 values for 2 return periods"):
        api.run(api.configure(mapped, "assessment", margins=[1, 2, 3]))


def test_a_named_point_fails_a_case_whose_deck_passes(mapped):
    points = [{"name": "Lifeboat", "x": 5, "y": 0, "height": -25}, {"name": "Exhaust", "x": 0, "y": 5}]
    project = api.configure(mapped, "deck", named_points=points)
    project = api.run(api.configure(project, "platform", still_water_air_gap=26))
    verdict, places = api.table(project, "assessment"), api.table(project, "assessment_places")
    assert (verdict.air_gap > 0).all()
    assert list(verdict.passes) == [0, 0]
    assert list(verdict.remark) == ["Short at Lifeboat"] * 2
    assert list(places.passes) == [0, 0, 1, 1]
    assert "at Lifeboat" in assess(project).answer()[1].detail


def test_a_case_that_is_out_of_date_leaves_the_verdict_open(mapped):
    project = with_new_case(api.run(api.configure(mapped, "platform", still_water_air_gap=40)), "High")
    project = api.with_case(project, "Turned", api.configure(project, "platform", heading=10))
    assert assess(project).passes is None
    assert "assessment.passes" not in api.summary(project)
    assert api.table(project, "assessment").remark.iloc[-1].startswith("It has not been run")
    assert any(text.startswith("Turned has no verdict") for text in api.warnings(project))
    assert assess(api.run(project)).passes is True


def test_a_point_with_no_result_is_not_passed_over_in_silence(mapped):
    result = mapped.result(AIR_GAP)
    upwell = np.where(np.arange(len(result.points)) == 0, np.nan, result.upwell)
    (notice,) = judge(replace(result, upwell=upwell), AssessmentSettings(), ReturnPeriods()).notices
    assert notice.is_warning
    assert "1 deck point" in notice.text


def test_a_pass_that_another_method_would_turn_is_warned_of(mapped):
    needed = (
        api.table(mapped, "air_gap_methods").query("return_period == 100").set_index("method").needed_air_gap
    )
    assert needed.max() > needed["storms"] + 0.1

    def said_at(gap):
        project = api.run(api.configure(mapped, "platform", still_water_air_gap=float(gap)))
        return [n.text for n in assess(project).notices if "pass at 100 years rests on the method" in n.text]

    (text,) = said_at(needed.max() - 0.05)
    assert "(-0.05 m)" in text
    assert said_at(needed.max() + 0.05) == said_at(needed["storms"] - 0.05) == []
