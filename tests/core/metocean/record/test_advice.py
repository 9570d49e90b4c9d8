"""A record that cannot give a map is told in one refusal all that it allows, and the advice works."""

import re

import numpy as np
import pytest

from core.air_gap.settings import AirGapSettings
from core.base.errors import InputError
from core.hydro.seas import WaveSettings
from core.metocean.record.storms import StormSettings
from core.project.analyses.air_gap import AIR_GAP
from core.project.analyses.data import RECORD, STORMS
from tests.records import record


def with_total_sea(project, *columns):
    sea = project.result(RECORD).total
    return project.with_result(RECORD, record(sea.hs, **{name: getattr(sea, name) for name in columns}))


def refusal(project, storms):
    """Set a threshold that leaves about this many storms, and give what the map says to it."""
    threshold = np.sort(project.result(RECORD).total.hs)[-storms] if storms else 25
    with pytest.raises(InputError) as error:
        project.with_settings(StormSettings(threshold=threshold)).run([AIR_GAP])
    return str(error.value)


@pytest.mark.parametrize("storms", [0, 5, 500])
def test_a_record_without_directions_is_sent_to_the_contour_method(project, storms):
    project = with_total_sea(project, "tp")
    text = refusal(project, storms)
    assert "lacks wave directions and separate wind sea and swell" in text
    assert "allows the contour method" in text
    assert not storms or "threshold" not in text
    assert project.with_settings(AirGapSettings(method="contour")).run([AIR_GAP]).is_current(AIR_GAP)


def test_a_record_of_the_total_sea_maps_after_one_refusal(project):
    project = with_total_sea(project, "tp", "direction")
    text = refusal(project, 5)
    assert "with the total sea chosen" in text
    threshold, count = re.search(r"at ([\d.]+) m the record has (\d+) storms", text).groups()
    storms = StormSettings(threshold=float(threshold))
    project = project.with_settings(storms, WaveSettings("total")).run([AIR_GAP])
    assert len(project.result(STORMS)) == int(count)


def test_storms_in_a_wind_sea_that_is_lacking_get_the_whole_advice_too(project):
    with pytest.raises(InputError, match=r"take the total sea.*allows the contour method"):
        with_total_sea(project, "tp").with_settings(StormSettings("wind_sea")).run([AIR_GAP])


def test_a_record_of_hs_alone_is_sent_to_a_preset(project):
    assert "choose a preset" in refusal(with_total_sea(project), 5)
