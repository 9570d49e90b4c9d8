from dataclasses import replace

import numpy as np
import pytest
from scipy import optimize, stats

from core.air_gap.settings import AirGapSettings
from core.base.errors import InputError
from core.base.general import ReturnPeriods
from core.hydro.seas import WaveSettings
from core.long_term.peaks.analysis import PeakSettings
from core.long_term.responses.settings import ResponseSettings
from core.long_term.responses.tabulated import ResponseTable
from core.long_term.settings import LongTermSettings
from core.long_term.storms.analysis import StormModelSettings
from core.long_term.sweep import SweepSettings
from core.long_term.thresholds import ThresholdSettings
from core.metocean.contours.contours import ContourSettings
from core.metocean.joint_model.settings import MetoceanSettings
from core.metocean.record.scatter import ScatterDiagram
from core.metocean.record.storms import StormSettings
from core.project.analyses.air_gap import AIR_GAP
from core.project.analyses.data import HINDCAST, RECORD
from core.project.analyses.long_term import (
    LONG_TERM,
    PEAKS,
    RESPONSE_SHAPE,
    RESPONSE_TABLE,
    STORM_MODEL,
    SWEEP,
    THRESHOLDS,
)
from core.project.analyses.metocean import SCATTER
from core.project.export.tables import result_tables
from core.project.project import Project
from core.project.storage.loading import load, read_study
from core.project.storage.store import save_project
from core.project.storage.study import write_study
from tests.records import record, said
from tests.samples import NORTH_SEA

TYPED = Project().with_settings(NORTH_SEA)


def compared(project, *methods, resamples=0, settings=()):
    project = project.with_settings(LongTermSettings(methods, resamples=resamples), *settings)
    return project.run([LONG_TERM]).result(LONG_TERM)


def generic_survival(x, hs, tp):
    mean = hs * (1 + np.cos(2 * np.pi * (tp - 15) / 100))
    scale = 0.1 * mean * np.sqrt(6) / np.pi
    return stats.gumbel_r.sf(x, mean - np.euler_gamma * scale, scale)


def stormy(peaks):
    """A record with a storm of one step every ten days."""
    hs = np.ones(80 * len(peaks))
    hs[40::80] = peaks
    return Project().with_result(RECORD, record(hs, tp=np.full(len(hs), 13)))


def test_the_record_and_a_scatter_diagram_give_the_plain_sum(project):
    hindcast = project.result(HINDCAST)
    hs, tp = hindcast.total.hs, hindcast.total.tp
    expected = optimize.brentq(lambda x: generic_survival(x, hs, tp).sum() / hindcast.years - 0.01, 15, 80)
    assert compared(project, "hindcast").values[0, 0] == pytest.approx(expected, rel=1e-5)

    hs, tp, counts = np.array([2.0, 6, 10]), np.array([8.0, 12]), np.array([[900.0, 50], [10, 30], [0, 2]])
    result = compared(Project().with_result(SCATTER, ScatterDiagram(hs, tp, counts, "tp")), "scatter")
    rate = 2922 * np.average(
        generic_survival(result.values[0, 1], *np.meshgrid(hs, tp, indexing="ij")), weights=counts
    )
    assert rate == pytest.approx(1e-4, rel=1e-4)
    assert "highest class" in said(result)


@pytest.mark.parametrize(
    "storms",
    [
        {},
        {"most_probable": "peak_step", "least_steps": 2},
        {"most_probable": "peak_step", "ratio": "draws", "fit": "least_squares", "fit_from": 0.4},
    ],
)
def test_upwell_at_a_point_is_what_the_map_has_there_for_any_storm_settings(project, storms):
    changed = project.with_settings(StormSettings(on="wind_sea", **storms), AirGapSettings(resamples=20))
    the_map = changed.run([AIR_GAP]).result(AIR_GAP)
    response = ResponseSettings(kind="linear", quantity="upwell", point=8)
    result = compared(changed, "storms", resamples=20, settings=[response])
    assert result.values[0] == pytest.approx(the_map.upwell[:, 7], rel=1e-5)
    assert result["storms"].interval == pytest.approx(the_map.upwell_interval[..., 7], rel=1e-3)
    assert np.allclose(the_map.upwell, project.result(AIR_GAP).upwell) == (not storms)


@pytest.mark.parametrize("method", ["hindcast", "all_sea_states", "contour"])
def test_the_other_methods_agree_with_the_map_too(project, method):
    changed = project.with_settings(NORTH_SEA, AirGapSettings(method=method), WaveSettings(spreading=4))
    result = compared(changed, method, settings=[ResponseSettings(kind="linear", quantity="upwell", point=8)])
    on_map = changed.run([AIR_GAP]).result(AIR_GAP).upwell[:, 7]
    # The map's contour takes the file's headings, here 30° apart; those between them are never worse.
    assert result.values[0] == pytest.approx(on_map, rel=1e-4)


def test_contributions_sum_to_one_and_surround_the_design_point(project):
    result = compared(project.with_settings(NORTH_SEA), "all_sea_states", "hindcast", "contour")
    for method in ("all_sea_states", "hindcast"):
        found = result[method].contributions
        area = np.outer(np.gradient(found.hs), np.gradient(found.period))
        assert (found.shares * area).sum(axis=(1, 2)) == pytest.approx([1, 1], abs=2e-3)
    design, found = result.design_points, result["all_sea_states"].contributions
    for row in range(2):
        assert found.at(row, design.hs[[row]], design.period[[row]]).item() > 0.4 * found.shares[row].max()


def test_the_matching_fractile_gives_the_value_of_all_sea_states():
    first = compared(TYPED, "all_sea_states", "contour")
    again = TYPED.with_settings(LongTermSettings(("contour",), fractile=first.design_points.matching[1]))
    assert again.run([LONG_TERM]).result(LONG_TERM).values[0, 1] == pytest.approx(first.values[0, 1])
    assert "below that of all sea states" in said(first)


def test_the_design_point_of_a_sharp_resonance_does_not_depend_on_the_contours_points():
    sharp = ResponseSettings(coefficients=(1, 1, 200, 11, 30, 0.1))
    usual, fine = (
        compared(TYPED, "contour", settings=[sharp, ContourSettings(points=points)]).design_points
        for points in (360, 3600)
    )
    assert usual.values == pytest.approx(fine.values, rel=2e-4)
    assert usual.hs == pytest.approx(fine.hs, abs=0.01)


def test_intervals_are_seeded_and_surround_the_values(project):
    first, again = (
        compared(project, "all_sea_states", "hindcast", "storms", resamples=100) for _ in range(2)
    )
    for estimate, same in zip(first.estimates, again.estimates, strict=True):
        assert np.array_equal(estimate.interval, same.interval)
        assert (estimate.interval[0] < estimate.values).all()
        assert (estimate.values < estimate.interval[1]).all()
    assert compared(TYPED, "all_sea_states", resamples=100)["all_sea_states"].interval is None


def test_the_usual_methods_go_without_a_record_but_named_ones_do_not():
    result = TYPED.run([LONG_TERM]).result(LONG_TERM)
    assert [estimate.method for estimate in result.estimates] == ["all_sea_states", "contour"]
    assert "Passed over" in said(result)
    with pytest.raises(InputError, match="Sea states are needed"):
        compared(TYPED, "all_sea_states", "hindcast")
    with pytest.raises(InputError, match="single peaks needs"):
        compared(TYPED, "all_peaks")


@pytest.mark.parametrize(("top", "warned"), [(12, True), (34, False)])
def test_a_table_warns_when_sea_states_that_matter_lie_outside_it(top, warned):
    hs, tp = (values.ravel() for values in np.meshgrid(np.linspace(2, top, 6), np.arange(4.0, 30)))
    mean = hs * (1 + np.cos(2 * np.pi * (tp - 15) / 100))
    project = TYPED.with_result(RESPONSE_TABLE, ResponseTable(hs, tp, mean, 0.1 * mean, "kN"))
    result = compared(project, "all_sea_states", settings=[ResponseSettings(kind="table")])
    assert result.values == pytest.approx(compared(TYPED, "all_sea_states").values, rel=1e-3)
    assert ("outside the table" in said(result)) == warned


def test_a_storm_that_is_left_out_leaves_every_method_of_the_record_and_is_recorded():
    peaks = 6 + np.random.default_rng(1).exponential(1, 60)
    peaks[3] = 16
    left_out = [StormSettings(left_out=("2000-02-05",))]
    result = stormy(peaks).with_settings(LongTermSettings(("hindcast", "storms")), *left_out).run([LONG_TERM])
    peaks[3] = 1
    assert result.result(LONG_TERM).values == pytest.approx(
        compared(stormy(peaks), "hindcast", "storms").values
    )
    assert "left out 1 storm: 2000-02-05 00:00 (Hs 16.0 m)" in said(result.result(LONG_TERM))
    assert {table.name: table for table in result_tables(result)}["storms_left_out"]["peak_hs"] == [16]


@pytest.mark.parametrize(
    ("peaks", "storms", "message"),
    [
        ([5.0] * 20, {}, "There are no storms: the threshold is 6 m"),
        ([7, 8, 9], {}, "gives 3 storms"),
        ([7.0] * 20, {}, "too alike"),
        ([6.1, *np.linspace(11.8, 12, 30)], {}, "No Weibull distribution has the skewness"),
        (np.linspace(7, 9, 20), {"fit": "least_squares", "fit_from": 0.9}, "holds 2 of the 20 storms"),
    ],
)
def test_storms_that_cannot_be_fitted_get_a_plain_message(peaks, storms, message):
    with pytest.raises(InputError, match=message):
        compared(stormy(peaks), "storms", settings=[StormSettings(**storms)])


def test_a_typed_storm_model_is_implied_by_its_keys_and_must_be_complete():
    assert not StormModelSettings.from_values({}).typed
    partial = Project().with_settings(
        StormModelSettings.from_values({"location": 5, "scale": 2, "shape": 1.2})
    )
    with pytest.raises(InputError, match=r"lacks storm_model.ratio_scale and storm_model.per_year"):
        partial.run([STORM_MODEL])


def test_a_return_period_that_storms_cannot_reach_is_left_out_with_a_warning():
    model = StormModelSettings(True, 5, 2, 1.2, 1, 0.06, 0.5)
    project = TYPED.with_settings(
        model, ReturnPeriods((1, 100)), LongTermSettings(("all_sea_states", "storms"))
    )
    project = project.run([LONG_TERM])
    assert project.result(LONG_TERM).long_table()["return_period"].tolist() == [1, 100, 100]
    assert "no value for 1 years" in said(project.result(STORM_MODEL))


@pytest.mark.parametrize(
    ("sweep", "changed"),
    [
        (SweepSettings("c4", at=(11, 15)), ResponseSettings(coefficients=(1, 1, 1, 11, 100, 0.1))),
        (SweepSettings("b1", at=(0.001, 0.005)), replace(NORTH_SEA, period_variance=(0.001, 0.1022, 0.36))),
        (SweepSettings("threshold", at=(5, 40)), StormSettings(on="wind_sea", threshold=5)),
        (SweepSettings("key", "storms.least_steps", (2, 3)), StormSettings(on="wind_sea", least_steps=2)),
    ],
)
def test_a_sweep_gives_what_changing_the_setting_gives(project, sweep, changed):
    methods = ("all_sea_states", "storms")
    base = project.with_settings(NORTH_SEA, LongTermSettings(methods))
    result = base.with_settings(sweep).run([SWEEP]).result(SWEEP)
    assert result.values[..., 0] == pytest.approx(
        compared(base, *methods, settings=[changed]).values, rel=1e-12
    )
    assert ("No result at 40. There are no storms" in said(result)) == (sweep.over == "threshold")


def test_b1_is_swept_in_the_power_form_of_a_fitted_model(project):
    project = project.with_settings(LongTermSettings(("contour",)), SweepSettings("b1", at=(0.001, 0.01)))
    result = project.run([SWEEP]).result(SWEEP)
    fixed = MetoceanSettings(period_model="power", b1=0.01)
    assert result.values[..., 1] == pytest.approx(
        compared(project, "contour", settings=[fixed]).values, rel=1e-12
    )
    assert "the sweep fits that form" in said(result)


def test_a_sweep_that_cannot_act_says_so():
    assert "has no effect" in said(
        TYPED.with_settings(SweepSettings("threshold", at=(5, 6))).run([SWEEP]).result(SWEEP)
    )
    with pytest.raises(InputError, match=r"Did you mean long_term\.fractile"):
        TYPED.with_settings(SweepSettings("key", "long_term.fractil", (0.9,))).run([SWEEP])
    with pytest.raises(InputError, match="Only the generic response"):
        TYPED.with_settings(ResponseSettings(kind="crest")).run([SWEEP])


def test_results_survive_saving_and_settings_survive_a_study(project, tmp_path):
    steps = [RESPONSE_SHAPE, STORM_MODEL, LONG_TERM, PEAKS, THRESHOLDS, SWEEP]
    first_storm = str(project.result(HINDCAST).time[project.result(HINDCAST).wind_sea.hs.argmax()])
    project = project.with_settings(
        StormSettings(on="wind_sea", most_probable="peak_step", ratio="draws", left_out=(first_storm,)),
        LongTermSettings(resamples=10),
        PeakSettings(resamples=10),
        ThresholdSettings("response", (5, 6), resamples=10),
        SweepSettings(at=(1, 2)),
    ).run(steps)
    save_project(project, tmp_path / "saved.upwell")
    opened = load(tmp_path / "saved.upwell")
    for step in steps:
        before, after = project.result(step), opened.result(step)
        assert (before.summary(), before.notices) == (after.summary(), after.notices)
        for table, same in zip(before.tables(), after.tables(), strict=True):
            for column in table.columns:
                np.testing.assert_array_equal(table[column.name], same[column.name])
    write_study(project, tmp_path / "study.toml")
    again = read_study(tmp_path / "study.toml").run([LONG_TERM])
    assert np.array_equal(again.result(LONG_TERM).values, project.result(LONG_TERM).values)
