import numpy as np
import pytest

from core.hydro.seas import WaveSettings, acting_seas
from tests.records import record


def test_a_record_with_only_tz_acts_with_the_peak_period_of_its_spectrum():
    hindcast = record([4, 5, 6], tz=[7, 8, 9], direction=[10, 20, 30])
    seas, notices = acting_seas(hindcast, np.array([0, 2]), WaveSettings(components="total", gamma=1))
    assert seas["total"].tp == pytest.approx(np.array([7, 9]) / 0.7118, rel=1e-3)
    assert "give Tz" in notices[0].text
