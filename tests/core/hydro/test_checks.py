from dataclasses import replace

import numpy as np
import pytest

from core.air_gap.crests.models import CrestSettings
from core.base.errors import InputError
from core.hydro.checks import physical_warnings
from core.hydro.headings import coverage_warnings, heading_weights
from core.project.analyses.crests import CRESTS
from core.slam.pressure import PressureSettings, design_pressure
from core.waves.limits import sea_state_warnings
from tests.records import said
from tests.sound_raos import drawn_semi, floating


def found(database):
    return " ".join(notice.text for notice in physical_warnings(database))


def test_sound_platforms_pass_and_a_length_scale_ten_times_too_large_does_not():
    for seed in range(30):
        sound = drawn_semi(seed)
        assert not found(sound)
        assert "length scale" in found(replace(sound, motions=sound.motions / [1, 1, 1, 10, 10, 10]))


def test_a_resonance_between_two_periods_warns_and_one_that_is_resolved_does_not():
    coarse, fine = np.r_[4:30, 100], np.r_[np.arange(4, 30, 0.2), 100]
    assert "roll seems to fall between the periods 10 and 11 s" in found(
        floating(coarse, tilt=10.5, damping=0.02)
    )
    assert "heave seems to fall between the periods 20 and 21 s" in found(
        floating(coarse, 20.5, damping=0.01)
    )
    assert not found(floating(fine, tilt=10.5, damping=0.02))


def test_the_jump_where_the_force_cancels_is_no_resonance():
    assert not found(floating(np.r_[4:30, 100], heave=24, cancellation=14.5))


def test_motions_that_are_zero_warn():
    sound = drawn_semi(0)
    assert "All motions are zero" in found(replace(sound, motions=0 * sound.motions))
    assert "Heave, roll and pitch are zero" in found(
        replace(sound, motions=sound.motions * [1, 1, 0, 0, 0, 1])
    )


@pytest.mark.parametrize("first", [0, -180])
def test_headings_in_radians_are_named_as_that(first):
    sound = floating(np.r_[4:30, 100])
    headings = np.sort(np.radians(sound.heading + first) % 360)
    (notice,) = physical_warnings(replace(sound, heading=headings))
    assert "in radians" in notice.text
    assert "in radians" in coverage_warnings(headings)[0].text
    assert "radians" not in coverage_warnings(np.array([0, 2.5, 5]))[0].text


@pytest.mark.parametrize(
    ("headings", "wanted", "advised"),
    [
        ([0, 45, 90, 135, 180], 270, True),
        ([0, 45, 90], 180, False),
        ([0, 45, 90, 270, 315], 180, False),
        ([90], 270, True),
    ],
)
def test_mirroring_is_advised_only_where_it_would_help(headings, wanted, advised):
    with pytest.raises(InputError) as refusal:
        heading_weights(np.array(headings, float), np.array([wanted], float))
    assert ("Turn on mirroring" in str(refusal.value)) == advised


def test_a_sea_state_can_be_too_steep_or_too_high_for_the_depth():
    assert "needs a Tp of at least 12.0 s" in sea_state_warnings(15, 8)[0].text
    assert "too high for the water depth of 20 m" in sea_state_warnings(15, 14, 20)[0].text
    assert not sea_state_warnings(15, 12.1, 26)


def test_the_crest_models_and_the_slam_pressure_check_their_sea_states(project):
    assert "steeper than" in said(
        project.with_settings(CrestSettings(hs=12, tp=9)).run([CRESTS]).result(CRESTS)
    )
    shallow = replace(drawn_semi(0), water_depth=20.0)
    text = said(design_pressure(PressureSettings(hs=15, tp=8), database=shallow))
    assert "steeper than" in text
    assert "too high for the water depth" in text
