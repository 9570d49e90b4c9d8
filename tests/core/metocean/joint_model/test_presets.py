from dataclasses import replace

import numpy as np
import pytest
from scipy import stats

from core.base.general import ReturnPeriods
from core.metocean.joint_model.fitting import as_typed, joint_model
from core.metocean.joint_model.presets import PRESETS
from core.metocean.joint_model.settings import MetoceanSettings
from tests.records import record, said
from tests.sea_models import drawn, fitted


def preset(source):
    return joint_model(MetoceanSettings(source), ReturnPeriods())


@pytest.mark.parametrize(
    ("source", "weibull", "mean", "deviation"),
    [
        ("north_atlantic", (1.484, 0.661, 3.041), 0.7 + 1.27 * 4**0.131, 0.1334 + 0.0264 * np.exp(-0.7624)),
        ("worldwide", (1.214, 0.856, 1.798), -1.01 + 2.847 * 4**0.075, 0.161 + 0.146 * np.exp(-2.732)),
    ],
)
def test_a_standard_climate_has_its_published_density(source, weibull, mean, deviation):
    model = preset(source)
    density = stats.weibull_min.pdf(4, *weibull) * stats.lognorm.pdf(7, deviation, scale=np.exp(mean))
    assert model.density(4.0, 7.0) == pytest.approx(density)
    assert (model.period_name, model.state_hours) == ("tz", 3)
    assert "commonly given" in said(model)
    assert not any(notice.is_warning for notice in model.notices)


@pytest.mark.parametrize("source", PRESETS)
def test_a_preset_can_be_typed_in_unchanged_and_then_edited(source):
    typed = as_typed(preset(source), MetoceanSettings(source))
    assert typed == PRESETS[source].settings
    location, scale, shape = typed.hs_parameters
    higher = joint_model(replace(typed, hs_parameters=(location + 1, scale, shape)), ReturnPeriods())
    assert higher.return_value(100) == pytest.approx(preset(source).return_value(100) + 1)


def test_the_standard_climates_form_can_be_fitted():
    truth, heights = preset("worldwide"), np.array([1.5, 3, 6])
    hs, tz = drawn(200_000, model=truth)
    law = fitted(record(hs, tz=tz), period_model="power_deviation")[0].period
    assert law.log_mean(heights) == pytest.approx(truth.period.log_mean(heights), abs=0.01)
    assert law.log_deviation(heights) == pytest.approx(truth.period.log_deviation(heights), rel=0.03)


def test_a_study_that_gives_the_spread_has_that_form():
    keys = {"hs_parameters": [1, 2, 1.3], "period_mean": [1, 1, 0.2], "period_spread": [0.1, 0.1, 0.3]}
    assert MetoceanSettings.from_values(keys).period_model == "power_deviation"
