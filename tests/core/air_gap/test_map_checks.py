"""The checks that a map makes of itself, and the methods that are set beside it."""

import re
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from scipy import optimize

from core.air_gap.limits.sea_states import LimitSettings
from core.air_gap.methods import sea_states
from core.air_gap.point import PointSettings
from core.air_gap.runs import KeptRuns
from core.air_gap.settings import AirGapSettings
from core.air_gap.studies import AirGapThresholdSettings, HeadingStudySettings
from core.base.errors import InputError
from core.base.general import ReturnPeriods
from core.base.progress import SILENT
from core.hydro.platform import Platform
from core.long_term.responses.settings import ResponseSettings
from core.long_term.settings import LongTermSettings
from core.long_term.thresholds import ThresholdSettings
from core.metocean.record.storms import StormSettings
from core.project.analyses import air_gap
from core.project.analyses.air_gap import AIR_GAP
from core.project.analyses.by_method import AIR_GAP_METHODS, UPWELL_BY_METHOD
from core.project.analyses.data import RECORD, STORMS
from core.project.analyses.kept_runs import COMPARISON, KEPT_RUNS, PRESENT_RUN
from core.project.analyses.limits import LIMITS
from core.project.analyses.long_term import LONG_TERM, STORM_MODEL, STORM_RESPONSES, THRESHOLDS
from core.project.storage.loading import read_study
from core.project.storage.store import open_project, save_project
from tests.core.air_gap.test_invariants import with_record
from tests.core.air_gap.test_map import mapped, with_database
from tests.core.air_gap.test_methods import result_of
from tests.records import said
from tests.samples import NORTH_SEA

LIES_LOW = "lies well below the record's own storms"


def upwell_at(point):
    return ResponseSettings(kind="linear", quantity="upwell", point=int(point))


@pytest.fixture(scope="module")
def with_a_freak(project):
    """The record's worst hours are made half as high again, and the storms below them are fitted."""
    record = project.result(RECORD)
    factor = np.where(record.wind_sea.hs == record.wind_sea.hs.max(), 1.5, 1)
    fit = StormSettings("wind_sea", fit="least_squares", fit_to=0.95)
    return project.with_settings(fit).with_result(
        RECORD, replace(record, wind_sea=replace(record.wind_sea, hs=factor * record.wind_sea.hs))
    )


def test_the_own_storms_value_is_scipys_root_of_their_sum(project):
    project = project.with_settings(AirGapSettings(wind_heel=0.004), ReturnPeriods((0.5, 100)))
    responses, storms = result_of(project, STORM_RESPONSES, upwell_at(4)), project.result(STORMS)

    def excess(x, years):
        chances = [responses.exact_survival(storm, np.array([x]))[0] for storm in range(len(storms))]
        return sum(chances) / storms.years - 1 / years

    expected = [optimize.brentq(excess, 1, 30, args=(years,)) for years in (0.5, 100)]
    assert mapped(project).own_storms[:, 3] == pytest.approx(expected, abs=2e-3)


def test_a_fit_below_the_own_storms_is_warned_of_wherever_it_is_used(project, with_a_freak):
    assert LIES_LOW not in said(project.result(AIR_GAP))
    result = mapped(with_a_freak)
    point = int(re.search(r"At point (\d+) it gives", said(result))[1])
    fit, own = result.upwell[0, point - 1], result.own_storms[0, point - 1]
    numbers = f"it gives {fit:.2f} m in 100 years, where those storms give {own:.2f} m"
    assert numbers in said(result)
    assert result.tables()[-1]["fit_less_own"][point - 1] == pytest.approx(fit - own)
    one = with_a_freak.with_settings(upwell_at(point))
    assert numbers in said(result_of(one, STORM_MODEL)).lower()
    for study, settings in (
        (air_gap.THRESHOLD_STUDY, AirGapThresholdSettings((6,))),
        (THRESHOLDS, ThresholdSettings("response", (6,), resamples=0)),
    ):
        assert f"6 m the storm fit {LIES_LOW}" in said(result_of(one, study, settings))
        assert LIES_LOW not in said(result_of(project, study, settings, upwell_at(point)))
    headings = result_of(one, air_gap.HEADING_STUDY, HeadingStudySettings(90))
    assert re.search(rf"At a heading of \d+°: The storm fit {LIES_LOW}", said(headings))


def test_a_shortfall_that_chance_can_explain_is_a_note(with_a_freak):
    (notice,) = (n for n in mapped(with_a_freak, StormSettings("wind_sea")).notices if "own storms" in n.text)
    assert not notice.is_warning
    assert "where those storms give" in notice.text


def test_the_real_record_has_a_point_whose_fit_lies_low(reference):
    result = mapped(read_study(reference / "cases/trust/storms_below_record.toml"))
    index = result.points.index(317)
    assert result.upwell[:, index] == pytest.approx([12.49, 15.36], abs=0.005)
    assert result.own_storms[:, index] == pytest.approx([13.43, 16.73], abs=0.006)
    assert LIES_LOW in said(result)


def test_every_method_stands_beside_the_map_with_the_long_term_tabs_interval(project):
    project = project.with_settings(LongTermSettings(resamples=100))
    found = result_of(project, AIR_GAP_METHODS)
    assert found.methods == ("storms", "hindcast", "all_sea_states", "contour")
    for row, method in enumerate(found.methods):
        own = mapped(project, AirGapSettings(method))
        assert found.needed_air_gap[row] == pytest.approx(own.needed_air_gap, rel=2e-5)
        assert own.upwell[[0, 1], found.point[row] - 1] == pytest.approx(own.needed_air_gap)
        settings = LongTermSettings((method,), resamples=100), upwell_at(found.point[row, 0])
        interval = result_of(project, LONG_TERM, *settings)[method].interval
        expected = [np.nan] * 2 if interval is None else interval[:, 0]
        assert found.interval[:, row, 0] == pytest.approx(expected, rel=1e-3, nan_ok=True)
    low, high = np.sort(found.needed_air_gap[:, 1])[[0, -1]]
    assert re.match(
        f"In 10.000 years the gap needed runs from {low:.1f} m by .*, to {high:.1f} m by", found.reason
    )


def test_a_method_that_is_refused_leaves_the_others_and_says_why(project):
    project = project.with_settings(AirGapSettings("contour"), StormSettings(threshold=25))
    project = project.run([AIR_GAP_METHODS])
    assert project.result(AIR_GAP_METHODS).methods == ("contour", "hindcast", "all_sea_states")
    assert "cannot be set beside one by storms" in said(project.result(UPWELL_BY_METHOD))
    alone = result_of(project.without(RECORD), AIR_GAP_METHODS, NORTH_SEA)
    assert alone.methods == ("contour", "all_sea_states")


def test_equal_directions_are_warned_of_where_the_records_own_give_more(project):
    record = project.result(RECORD)
    worst = mapped(project, AirGapSettings("contour"))
    direction = np.full_like(record.tz, worst.direction[0, worst.governing[0]])
    project = with_record(project, total=replace(record.total, direction=direction))
    project = project.with_settings(ReturnPeriods((100,)))
    equal, own = (
        mapped(project, AirGapSettings("all_sea_states", directions=d)) for d in ("equal", "record")
    )
    one = result_of(project, LONG_TERM, upwell_at(own.points.number[own.governing[0]]))
    for result, tolerance in ((equal, 0.05), (one, 0.01)):
        quoted = float(re.search(r"with the record's directions about ([\d.]+) m", said(result))[1])
        assert quoted == pytest.approx(own.needed_air_gap[0], abs=tolerance)
    assert "equally likely" not in said(own)


def test_the_fractile_of_one_hour_is_warned_of_with_that_of_three(project):
    hourly = project.with_settings(replace(NORTH_SEA, state_hours=1))
    usual, matched = (mapped(hourly, AirGapSettings("contour", fractile=p)) for p in (0.9, 0.9 ** (1 / 3)))
    assert f"which is 0.965 here, gives {matched.needed_air_gap[0]:.2f} m" in said(usual)
    assert "1-hour maximum" not in said(matched)
    assert "-hour maximum" not in said(mapped(project, NORTH_SEA, AirGapSettings("contour")))


def test_an_impossible_period_never_governs_a_contour_unseen(project):
    wide = replace(NORTH_SEA, period_variance=(0.05, 0.1, 0.1)), AirGapSettings("contour")
    slow = with_database(project, motions=lambda m: m * np.where(np.arange(14) == 0, 30, 1)[:, None])
    assert "A period that no sea has governs" in said(mapped(slow, *wide))
    assert "A period that no sea has governs" in said(result_of(slow, LONG_TERM, *wide, upwell_at(1)))
    assert "no sea has governs" not in said(mapped(project, *wide))


@pytest.mark.parametrize("method", ["hindcast", "all_sea_states"])
def test_a_remote_hit_and_a_points_curve_are_those_of_all_the_sea_states(project, monkeypatch, method):
    settings = AirGapSettings(method), ReturnPeriods((10,)), Platform(200, 18), PointSettings(point=4)
    screened = project.with_settings(*settings).run([air_gap.POINT])
    monkeypatch.setattr(sea_states, "states_that_matter", lambda model, weather, *_: np.arange(len(weather)))
    model, climate = screened.result(air_gap.UPWELL_MODEL), screened.result(air_gap.CLIMATE)
    whole = sea_states.prepare_method(model, climate, np.array([10.0]), None, SILENT)
    rates = whole.sum_at(slice(None)).yearly_exceedances(np.full(12, 18.0))
    assert 1e-9 < rates.max() < 1e-3
    telling = rates > 1e-8
    assert screened.result(AIR_GAP).hit_probability[telling] == pytest.approx(rates[telling], rel=3e-3, abs=0)
    curve, one = screened.result(air_gap.POINT), whole.sum_at(np.array([3]))
    rates = [one.yearly_exceedances(np.array([level]))[0] for level in curve.levels]
    assert rates * curve.return_periods == pytest.approx(1, rel=1e-3)


@pytest.mark.parametrize(
    ("analysis", "settings"),
    [
        *((AIR_GAP, AirGapSettings(method)) for method in AirGapSettings.specs()["method"].choices),
        (air_gap.THRESHOLD_STUDY, AirGapThresholdSettings((6, 7))),
        (LIMITS, LimitSettings()),
        *((LONG_TERM, LongTermSettings((method,))) for method in LongTermSettings.methods),
    ],
)
def test_frequencies_that_were_read_as_periods_are_refused(project, analysis, settings):
    misread = with_database(project, frequency=lambda frequency: 2 * np.pi / frequency[::-1])
    with pytest.raises(InputError, match="holds frequencies, which were read as periods"):
        result_of(misread, analysis, settings, upwell_at(4))


def test_a_typed_sea_state_that_is_too_steep_is_warned_of(project):
    assert "needs a Tp of at least" in said(mapped(project, AirGapSettings("sea_state", hs=15, tp=8)))


def test_a_run_that_was_kept_before_a_correction_says_so(project, tmp_path):
    run = replace(result_of(project, PRESENT_RUN), name="Kept")
    for kept, is_old in ((run, False), (replace(run, revision=run.revision - 1), True)):
        save_project(project.with_result(KEPT_RUNS, KeptRuns((kept,))), tmp_path / "a.upwell")
        assert (
            "since been corrected" in said(result_of(open_project(tmp_path / "a.upwell"), COMPARISON))
        ) == is_old
    released = open_project(Path(__file__).parents[1] / "project/storage/format_1.upwell")
    assert released.result(KEPT_RUNS).tables()[0]["corrected_since"][0]
