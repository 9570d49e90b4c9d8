from dataclasses import replace

import numpy as np
import pytest

from core.base.errors import InputError
from core.metocean.record.hindcast import HindcastSettings, select_years
from core.metocean.record.storms import StormSettings, find_storms
from core.metocean.record.synthetic import synthetic_hindcast
from tests.records import record, said


def test_cleaning_sorts_drops_and_reports():
    hindcast = record([2, 1, 9, 99, 3, 4], hours=[3, 0, 3, 6, 9, 12], direction=[360, 10, 0, 0, 999, -90])
    assert hindcast.total.hs.tolist() == [1, 2, 3, 4]
    assert hindcast.total.direction == pytest.approx([10, 0, np.nan, 270], nan_ok=True)
    for phrase in ("sorted", "1 row with a repeated time", "the first being 99", "1 gap"):
        assert phrase in said(hindcast)


def test_the_length_of_a_record_leaves_its_gaps_out():
    hindcast = select_years(record(np.ones(2922), np.r_[:1461, 5000:6461] * 3), HindcastSettings())
    assert hindcast.years == pytest.approx(1)
    assert "short" in said(hindcast)
    assert "45%" in said(hindcast)


def test_years_can_be_left_out():
    whole = synthetic_hindcast(years=4)
    assert set(select_years(whole, HindcastSettings(first_year=1961, last_year=1962)).calendar_year) == {
        1961,
        1962,
    }
    with pytest.raises(InputError, match="from 1960 to 1963"):
        select_years(whole, HindcastSettings(first_year=1990))


def test_the_threshold_and_the_separation_are_both_inclusive():
    storms = find_storms(record([6, 1, 7, 1, 1, 8, 9, 5.99]), StormSettings(separation_hours=6))
    assert storms.rows.tolist() == [0, 2, 5, 6]
    assert storms.starts.tolist() == [0, 2]
    assert storms.hs[storms.peaks].tolist() == [7, 9]


def test_no_storms_and_no_wind_sea_are_refused():
    with pytest.raises(InputError, match=r"largest Hs of the total sea is 5\.5 m"):
        find_storms(record([1, 5.5]), StormSettings())
    with pytest.raises(InputError, match="no wind sea"):
        find_storms(record([1, 7]), StormSettings(on="wind_sea"))


def test_synthetic_weather_is_seeded_marked_and_stormiest_in_winter():
    weather = synthetic_hindcast(years=20)
    assert np.array_equal(weather.total.hs, synthetic_hindcast(years=20).total.hs)
    assert not np.array_equal(weather.total.hs, synthetic_hindcast(years=20, seed=2).total.hs)
    assert "synthetic" in said(weather)
    month = weather.time.astype("datetime64[M]").astype(int) % 12
    assert 1.7 < weather.total.hs[month == 0].mean() / weather.total.hs[month == 6].mean() < 2.7
    assert 7 < find_storms(weather, StormSettings(on="wind_sea")).per_year < 13


def test_storms_from_two_sides_are_not_said_to_come_from_between_them():
    record = synthetic_hindcast(years=1)
    direction = np.full(len(record.time), 330.0)
    direction[np.argsort(record.total.hs)[::3]] = 180
    assert replace(record, total=replace(record.total, direction=direction)).main_direction == 330
    assert np.isnan(replace(record, total=replace(record.total, direction=np.nan * direction)).main_direction)
