from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from scipy import stats

from core.base.errors import InputError
from core.base.general import ReturnPeriods
from core.metocean.contours.contours import ContourSettings
from core.metocean.record.synthetic import synthetic_hindcast
from core.project.analyses.data import RECORD
from core.project.analyses.metocean import CONTOUR_EVIDENCE, CONTOURS, JOINT_MODEL
from core.project.project import Project
from tests.records import record, said
from tests.sea_models import direct_iform, drawn


@pytest.fixture(scope="module")
def weather():
    return synthetic_hindcast(12)


def test_the_contour_touches_the_return_value_of_a_projection_and_never_passes_one():
    hs, tp = drawn(40_000)
    data = record(hs, tp=tp)
    contours, excess = direct_iform(data, 50), []
    for angle in np.radians([0, 15, 45, 90, 270, 330]):
        normal = np.array([np.cos(angle) / hs.std(), np.sin(angle) / tp.std()])
        series = pd.Series(normal @ [hs, tp])
        peaks = series[series == series.rolling(33, center=True, min_periods=1).max()]
        top = peaks[peaks >= (threshold := peaks.quantile(0.9))]
        shape, _, scale = stats.genpareto.fit(top, floc=threshold)
        shape, scale = (shape, scale) if shape < 0 else (0, top.mean() - threshold)
        level = stats.genpareto.isf(data.years / len(top) / 50, shape, threshold, scale)
        excess.append((normal @ [contours.hs[0], contours.period[0]]).max() - level)
    assert max(excess) == pytest.approx(0, abs=0.01)


def test_a_note_gives_the_top_with_an_exponential_tail():
    hs, tp = drawn(40_000)
    data, series = record(hs, tp=tp), pd.Series(hs)
    peaks = series[series == series.rolling(33, center=True, min_periods=1).max()]
    top = peaks[peaks >= (threshold := peaks.quantile(0.9))]
    level = stats.expon.isf(data.years / len(top) / 100, *stats.expon.fit(top, floc=threshold))
    assert f"in 100 years, where the same peaks give {level:.1f} m" in said(direct_iform(data, 1, 100))


def test_contours_start_at_their_top_and_grow_with_the_return_period(weather):
    contours = direct_iform(weather, 1, 100)
    assert contours.hs.max(axis=1) == pytest.approx(contours.hs[:, 0])
    assert contours.period[1, 5] > contours.period[1, 0]
    assert not contours.outside(1, contours.hs[0] + 0.02, contours.period[0]).any()
    assert contours.hs.min() > 0


def test_a_doubled_record_and_hourly_steps_give_the_same_contour(weather):
    hs, tp, hours = weather.total.hs, weather.total.tp, 3 * np.arange(len(weather.time))
    once = direct_iform(record(hs, tp=tp), 100)
    twice = direct_iform(record(np.tile(hs, 2), np.r_[hours, hours + 2e5 + 1], tp=np.tile(tp, 2)), 100)
    hourly = direct_iform(record(hs.repeat(3), np.arange(3 * len(hs)), tp=tp.repeat(3)), 100)
    for other in (twice, hourly):
        assert (other.hs.max(), other.period.max()) == pytest.approx(
            (once.hs.max(), once.period.max()), rel=0.01
        )
    assert (once.state_hours, hourly.state_hours) == (3, 1)


def test_it_needs_no_joint_model(weather):
    project = Project().with_result(RECORD, weather).with_settings(ContourSettings("direct_iform"))
    assert JOINT_MODEL not in project.lineage([CONTOUR_EVIDENCE])
    project = project.with_settings(ReturnPeriods((1,))).run([CONTOUR_EVIDENCE])
    outside = project.result(CONTOURS).outside(
        0, np.sort(weather.total.hs), weather.total.tp[weather.total.hs.argsort()]
    )
    assert project.result(CONTOUR_EVIDENCE).observations.outside == pytest.approx(outside.sum(), abs=2)


def test_a_top_below_what_the_record_has_seen_warns(weather):
    hs = weather.total.hs.copy()
    hs[hs.argmax()] *= 1.8
    assert "may be too low" in said(direct_iform(replace(weather, total=replace(weather.total, hs=hs)), 100))
    assert "may be too low" not in said(direct_iform(weather, 100))


def test_what_it_cannot_use_is_refused_in_plain_words(weather):
    with pytest.raises(InputError, match="too short for direct IFORM"):
        direct_iform(weather.select(np.arange(900)), 100)
    with pytest.raises(InputError, match=r"as short as 0\.05 years"):
        direct_iform(weather, 0.05)
    with pytest.raises(InputError, match="that both vary"):
        direct_iform(record(weather.total.hs), 100)
