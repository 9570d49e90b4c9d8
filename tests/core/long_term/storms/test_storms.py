from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from core.base.errors import InputError
from core.base.wording import written
from core.long_term.short_term import GumbelMaximum
from core.long_term.storms.maxima import maxima_as_set
from core.long_term.storms.method import fit_most_probable, fit_ratio, fitted_ranks, probability_range
from core.metocean.record.storms import StormSettings, find_storms, storms_at
from core.project.analyses.air_gap import THRESHOLD_STUDY
from core.project.analyses.data import HINDCAST, STORMS
from core.project.analyses.long_term import THRESHOLDS
from tests.records import record, said

HS = [1, 7, 8, 1, 1, 1, 9, 1, 1, 1, 7, 1, 7, 7, 1]


def found(hs=HS, hours=None, **settings):
    return find_storms(record(hs, hours), StormSettings(separation_hours=6, **settings))


def test_short_storms_are_not_counted():
    storms = found(least_steps=2)
    assert (storms.rows.tolist(), storms.starts.tolist()) == ([1, 2, 10, 12, 13], [0, 2])
    with pytest.raises(InputError, match="fewer than 4 steps"):
        found(least_steps=4)


@pytest.mark.parametrize("moment", ["2000-01-02 06:00", "2000-01-02T09:00:00", "2000-01-02"])
def test_a_storm_is_left_out_by_any_time_within_it(moment):
    storms = found(left_out=(moment,))
    assert storms.hs.tolist() == [7, 8, 9]
    assert storms.years == found().years


TWIN_PEAKS = [*[1] * 60, 6, 7, 9, 7, 7, 7, 7, 8.5, 6, *[1] * 60, 10, 1]


@pytest.mark.parametrize("threshold", [6, 7, 8, 8.7])
def test_a_storm_named_by_its_first_step_stays_out_at_higher_thresholds(threshold):
    storms = found(TWIN_PEAKS, threshold=threshold, left_out=("2000-01-08 12:00",))
    assert storms.hs.tolist() == [10]
    assert "left out 1 storm: 2000-01-08 18:00 (Hs 9.0 m)" in said(storms)


def test_a_storm_that_a_higher_threshold_splits_stays_out_of_a_study_whole():
    settings = StormSettings(separation_hours=6, left_out=("2000-01-08 18:00",))
    assert storms_at(record(TWIN_PEAKS), settings, 8).hs.tolist() == [10]


def test_a_calm_names_no_storm():
    assert "no storm at 2000-01-08 09:00" in said(found(TWIN_PEAKS, left_out=("2000-01-08 09:00",)))


@pytest.mark.parametrize("study", [THRESHOLDS, THRESHOLD_STUDY])
def test_the_threshold_studies_say_what_is_left_out(project, study):
    storms = project.result(STORMS)
    first = written(storms.time[storms.starts[storms.hs[storms.peaks].argmax()]])
    project = project.with_settings(
        replace(storms.settings, left_out=(first,)), study.section(thresholds=(6, 7))
    )
    result = project.run([study]).result(study)
    assert "The analyst has left out 1 storm" in said(result)
    assert result.tables()[0]["storms"][1] == len(storms_at(project.result(HINDCAST), storms.settings, 7)) - 1


def test_a_time_that_names_no_storm_is_not_passed_over_in_silence():
    assert "no storm at 1999-05-05" in said(found(left_out=("1999-05-05",)))
    for text in ("12", "2000-13-01", "today"):
        with pytest.raises(InputError, match="is not a time"):
            found(left_out=(text,))


def test_a_gap_in_or_next_to_a_storm_warns_and_one_elsewhere_does_not():
    assert "gap within or next to 1 storm" in said(found([1, 1, 7, 8, 1, 1, 1], [0, 3, 6, 12, 15, 18, 21]))
    assert "gap within or next to 1 storm" in said(found([1, 1, 7, 8, 1, 1, 1], [0, 3, 6, 9, 45, 48, 51]))
    assert not said(found([1, 1, 7, 8, 1, 1, 1], [0, 3, 6, 9, 12, 48, 51]))


def test_many_draws_give_the_exact_moments_of_the_ratio():
    hindcast = record(np.tile([7, 8, 7.5, 1, 1, 1, 9, 1, 1, 1], 10000))
    fits = []
    for ratio in ("exact", "draws"):
        storms = find_storms(
            hindcast, StormSettings(separation_hours=6, most_probable="peak_step", ratio=ratio)
        )
        steps = GumbelMaximum(storms.hs[:, None], 0.1 * storms.hs[:, None])
        maxima = maxima_as_set(steps, storms)
        assert maxima.most_probable[:2, 0].tolist() == [8, 9]
        fits.append(fit_ratio(maxima, storms.settings))
    assert fits[1].location == pytest.approx(fits[0].location, abs=0.002)
    assert fits[1].scale == pytest.approx(fits[0].scale, rel=0.02)


def test_least_squares_sees_only_its_range_in_every_response():
    exact = stats.weibull_min.ppf(np.arange(1, 201) / 201, [[1.3], [2.0]], [[5], [300]], [[2], [90]]).T
    exact[:90] *= 0.7
    exact[-1] *= 3
    fit = fit_most_probable(exact[::-1], StormSettings(fit="least_squares", fit_from=0.5, fit_to=0.99))
    assert np.r_[fit.location, fit.scale, fit.shape] == pytest.approx([5, 300, 2, 90, 1.3, 2], rel=2e-3)


@given(st.integers(10, 3000), st.floats(0, 0.3), st.floats(0.8, 1))
def test_a_dragged_range_takes_in_the_same_storms(count, start, end):
    low, high = int(start * count), int(end * (count - 1))
    fit_from, fit_to = probability_range(np.arange(count), low, high)
    assert fitted_ranks(count, StormSettings(fit_from=fit_from, fit_to=fit_to))[[0, -1]].tolist() == [
        low,
        high,
    ]
