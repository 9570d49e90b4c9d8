import numpy as np
import pytest

from core.base.errors import InputError
from core.base.results import Source
from core.series.series import Channel, checked_series
from core.series.units import conversion, parse_unit


def record(time, values, unit="kN"):
    channel = Channel("Panel", unit, np.array(values, dtype=float))
    return checked_series(np.array(time, dtype=float), [channel], Source("run.csv", ""))


@pytest.mark.parametrize(
    ("unit", "wanted", "factor"),
    [
        ("kN/m^2", "Pa", 1e3),
        ("N/mm²", "MPa", 1),
        ("KPA", "bar", 0.01),
        ("N.m", "kNm", 1e-3),
        ("m s-1", "cm/s", 100),
        ("Degrees", "rad", np.pi / 180),
        ("g", "m/s**2", 9.80665),
        ("MN", "mN", 1e9),
        ("ms", "seconds", 1e-3),
    ],
)
def test_units_convert(unit, wanted, factor):
    assert conversion(unit, wanted) == pytest.approx(factor)


@pytest.mark.parametrize(
    ("unit", "wanted"), [("V", "N"), ("mn", "N"), ("", "m"), ("kN", "kPa"), ("deg", "-")]
)
def test_unknown_unclear_and_unlike_units_do_not(unit, wanted):
    assert conversion(unit, wanted) is None


@pytest.mark.parametrize(
    ("unit", "factor"),
    [("m", 49), ("s", 7), ("m/s", 7), ("m/s²", 1), ("deg", 1), ("deg/s", 1 / 7), ("kPa", 49 * 1.025),
     ("N", 49**3 * 1.025), ("Nm", 49**4 * 1.025)],
)  # fmt: skip
def test_froude_scaling_follows_the_unit(unit, factor):
    assert parse_unit(unit).froude_factor(49, 1.025) == pytest.approx(factor)


def test_a_scaled_record_gives_full_scale_values_in_the_unit_asked_for():
    series = record([0, 1], [0, 2], "N").froude_scaled(100, 1.025)
    assert series.time == pytest.approx([0, 10])
    assert series.values("panel", "kN") == pytest.approx([0, 2050])


def test_a_unit_is_never_guessed():
    assert record([0, 1], [1, 2], "").values("Panel", "N", assumed="kN") == pytest.approx([1e3, 2e3])
    with pytest.raises(InputError, match="no unit for Panel"):
        record([0, 1], [1, 2], "").values("Panel", "N")
    with pytest.raises(InputError, match="in kN, which cannot be converted to m"):
        record([0, 1], [1, 2]).values("Panel", "m")


def test_uneven_steps_are_reported_and_can_be_evened():
    series = record([0, 1, 2, 2.5, 4, 5], [0, 2, 4, 5, 8, 10])
    assert "uneven" in series.notices[0].text
    assert series.evenly_sampled().values("Panel", "kN") == pytest.approx([0, 2, 4, 6, 8, 10])


def test_gaps_and_missing_values_are_warned_of():
    series = record([0, 1, 2, 3, 9], [0, np.nan, 4, 1, 1])
    assert series.values("Panel", "kN")[1] == 2
    assert [notice.is_warning for notice in series.notices] == [True, True]


def test_time_must_increase():
    with pytest.raises(InputError, match="does not increase at sample 3"):
        record([0, 1, 1, 2], [0, 0, 0, 0])
