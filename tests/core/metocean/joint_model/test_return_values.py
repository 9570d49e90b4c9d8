from dataclasses import replace

import numpy as np
import pytest

from core.base.errors import InputError
from core.metocean.joint_model.return_values import ReturnValueSettings, return_values, sector_of
from core.metocean.joint_model.settings import MetoceanSettings
from tests.records import record, said
from tests.sea_models import drawn, drawn_record, fitted

SETTINGS = ReturnValueSettings(sectors=4, resamples=60)


def values(data, settings=SETTINGS, **fit):
    fit = {"hs_model": "weibull3", **fit}
    model, sample = fitted(data, **fit)
    return model, return_values(model, sample, MetoceanSettings(**fit), settings)


def test_north_is_one_sector():
    assert sector_of(np.array([345, 359, 0, 360, 14.9, 15, 344.9]), 12).tolist() == [0, 0, 0, 0, 0, 1, 11]


@pytest.mark.parametrize("fit", [{}, {"hs_fit": "least_squares", "fit_from": 2.0}])
def test_a_part_of_even_weather_has_the_value_of_a_shorter_return_period(fit):
    model, found = values(drawn_record(180_000, direction=np.arange(180_000) % 360), **fit)
    assert found.whole.hs == pytest.approx(model.return_value(100))
    assert [part.hs[0] for part in found.sectors] == pytest.approx([model.return_value(25)] * 4, rel=0.025)
    assert np.mean([p.hs for p in found.months]) == pytest.approx(model.return_value(100 / 12), rel=0.01)
    assert all(part.limits[0] < part.hs < part.limits[1] for part in found.sectors)


def test_an_empty_and_a_thin_sector_leave_the_others_standing():
    direction = np.resize([359.0, 0, 360, 90], 30_000)
    direction[:40] = 180
    _, found = values(drawn_record(direction=direction))
    table = found.tables()[1]
    assert table["count"].tolist() == [22_470, 7490, 40, 0]
    assert np.isfinite(table["hs"]).tolist() == [True, True, False, False]
    assert table["remark"][2:].tolist() == ["too few data"] * 2
    assert "too few data for a fit: 180 and 270" in said(found)


def test_repeating_each_sea_state_does_not_narrow_the_limits():
    hs, tp = drawn(60_000)
    hourly = record(hs.repeat(3), np.arange(180_000), tp=tp.repeat(3))
    once, thrice = values(record(hs, tp=tp))[1], values(hourly, state_hours=3)[1]
    assert thrice.whole.limits == pytest.approx(once.whole.limits, rel=1e-3)
    assert "no wave directions" in said(once)


def test_the_seed_decides_the_limits():
    data = drawn_record()
    one, same, other = (values(data, replace(SETTINGS, seed=s))[1].whole.limits.tolist() for s in (1, 1, 2))
    assert one == same != other


def test_a_short_record_gives_values_without_limits_and_a_typed_model_none():
    model, found = values(drawn_record(2000))
    assert found.whole.hs == pytest.approx(model.return_value(100))
    assert "no confidence limits" in said(found)
    assert "too few data for a fit" in said(found)
    with pytest.raises(InputError, match="fitted to a record"):
        return_values(*fitted(drawn_record()), MetoceanSettings(source="typed"), SETTINGS)
