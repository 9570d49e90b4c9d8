"""No flaw of a record may bias a return value without a word."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from core.base.errors import InputError
from core.metocean.record.cleaning import clean_record, is_missing_code
from core.metocean.record.hindcast import HindcastSettings, select_years
from core.metocean.record.suspect_readings import doubts
from core.metocean.record.synthetic import synthetic_hindcast
from tests.records import record, said


def test_a_record_that_turns_hourly_is_the_three_hourly_one():
    hours = np.r_[0:3000:3, 3000:9001]
    hs = 3 + np.sin(hours / 7)
    hindcast = record(hs, hours)
    assert hindcast.step_hours == 3
    assert hindcast.total.hs.tolist() == hs[hours % 3 == 0].tolist()
    assert "one for each 3 h is kept" in said(hindcast)


def test_a_short_sparse_part_is_reported_and_the_step_can_be_set():
    hours = np.r_[0:600:3, 600:9000]
    hindcast = record(np.ones(len(hours)), hours)
    assert (hindcast.step_hours, "about 3 h apart" in said(hindcast)) == (1, True)
    assert len(clean_record(hindcast.time, {"hs": hindcast.total.hs}, step_hours=3).time) == 3001
    with pytest.raises(InputError, match="1 h or more apart"):
        clean_record(hindcast.time, {"hs": hindcast.total.hs}, step_hours=0.5)


@pytest.mark.parametrize(
    "hours",
    [
        np.arange(2000) + np.random.default_rng(1).uniform(-0.05, 0.05, 2000),
        np.repeat(np.arange(2000), 2) + np.tile([0, 1 / 6], 2000),
        np.r_[0:1000, np.arange(1000, 2000) + 5 / 6],
        np.sort(np.random.default_rng(1).choice(3000, 2000, replace=False)),
    ],
    ids=["late and early", "in pairs", "shifted", "a third missing"],
)
def test_uneven_hourly_times_count_an_hour_each(hours):
    hindcast = record(np.ones(len(hours)), hours)
    assert (hindcast.step_hours, len(hindcast.time)) == (1, 2000)


@given(st.integers(0, 2**32 - 1))
def test_disorder_repeats_and_impossible_rows_change_nothing(seed):
    random = np.random.default_rng(seed)
    hs, hours = random.uniform(0, 9, 200), 3 * np.arange(200)
    rows = random.permutation(np.r_[:200, random.integers(200, size=50)])
    junk = random.choice([-1, 99, 9999, np.nan], 30)
    hindcast = record(np.r_[junk, hs[rows]], np.r_[random.integers(700, size=30), hours[rows]])
    assert (hindcast.total.hs.tolist(), hindcast.step_hours) == (hs.tolist(), 3)


def test_a_code_is_missing_only_where_it_cannot_be_real():
    assert is_missing_code("direction", np.array([99, -99, 999.0])).tolist() == [False, True, True]
    assert is_missing_code("direction", np.array([-20, -99, -999.0])).tolist() == [False, False, True]
    assert is_missing_code("hs", np.array([99, 9999.0]), scale=0.01).tolist() == [False, True]


def test_gaps_in_winter_are_reported_with_their_effect():
    weather = synthetic_hindcast(years=12)
    month = weather.month
    assert weather.years_by_month == pytest.approx(12)

    def warnings(rows):
        return said(select_years(weather.select(rows), HindcastSettings()))

    assert "season" not in warnings(month >= 0)
    assert "too seldom in it, and return values are too low" in warnings(
        (month > 1) | (weather.calendar_year > 1968)
    )
    assert "nothing from January and February" in warnings(month > 1)


def test_doubtful_records_are_pointed_out():
    weather = synthetic_hindcast(years=2)
    assert doubts(weather) == []
    assert "1 spike, the highest 19 m" in doubts(record([2, 2, 19, 2]))[0].text
    assert "steeper" in doubts(record([9, 9], tp=[4, 4]))[0].text
    hs = np.r_[np.full(99, 2.0), 0.4, 2.1]
    (few,) = doubts(record(hs, tp=np.r_[np.full(99, 8.0), 1, 2.56]))
    assert (
        "1 sea state steeper than waves can be, the highest 2.1 m with a period of 2.56 s at 2000-01-13"
        in few.text
    )
    assert "against the wind" in doubts(replace(weather, wind_direction=weather.wind_direction + 180))[0].text
