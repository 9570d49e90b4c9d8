import numpy as np
import pytest
from scipy import integrate

from core.base.errors import InputError
from core.hydro.database import NO_POINTS, RaoDatabase
from core.metocean.contours.contours import Contours
from core.slam.pressure import PressureSettings, design_pressure
from core.waves.spectra import jonswap


def surging(lowest=0.1):
    """Surge of 0.8 m/m at all frequencies and headings."""
    frequency, motions = np.linspace(lowest, 1.5, 30), np.zeros((8, 30, 6), complex)
    motions[..., 0] = 0.8j
    return RaoDatabase(np.arange(8) * 45.0, frequency, motions, NO_POINTS, np.empty((8, 30, 0), complex))


def contours(period_name):
    hs, period = np.array([[14.0, 9], [18, 11]]), np.array([[15.0, 9], [17, 10]])
    return Contours("iform", period_name, np.array([100.0, 1e4]), hs, period, np.empty(0))


@pytest.mark.parametrize(("period_name", "tp"), [("tp", 17), ("tz", 17 / 0.71177)])
def test_the_contour_gives_the_sea_state_and_the_rao_the_surge_velocity(period_name, tp):
    result = design_pressure(PressureSettings(), contours(period_name), surging())
    variance, _ = integrate.quad(lambda omega: (0.8 * omega) ** 2 * jonswap(omega, 18, tp, 1), 0.1, 1.5)
    assert (result.hs, result.surge_velocity) == pytest.approx((18, np.sqrt(variance)), rel=1e-4)


@pytest.mark.parametrize("heading", [0, 45, 90, 100, 225, -90])
def test_a_platform_that_follows_the_waves_has_one_velocity_at_every_heading(heading):
    database = surging()
    angle = np.radians(database.heading)[:, None]
    database.motions[..., 0], database.motions[..., 1] = 0.8j * np.cos(angle), 0.8j * np.sin(angle)
    turned, head_on = (
        design_pressure(PressureSettings(heading=heading), database=database),
        design_pressure(PressureSettings(), database=surging()),
    )
    assert turned.surge_velocity == pytest.approx(head_on.surge_velocity)


def test_beam_seas_need_sway():
    with pytest.raises(InputError, match="no surge or sway along waves of heading 90"):
        design_pressure(PressureSettings(heading=90), database=surging())


def test_an_rao_that_misses_the_long_waves_is_warned_of():
    assert (
        "29.2% of the wave variance"
        in design_pressure(PressureSettings(), database=surging(0.3)).notices[1].text
    )


def test_a_return_period_with_no_contour_is_refused():
    with pytest.raises(InputError, match="no contour for 1000 years"):
        design_pressure(PressureSettings(return_period=1000), contours("tp"))


def test_what_the_design_pressure_implies_is_what_was_assumed():
    result = design_pressure(PressureSettings(surge_velocity=2, coefficient=5))
    assert result.implied_velocity(result.range_kpa[1]) == pytest.approx(result.impact_velocity + 2)
    assert result.implied_coefficient(result.range_kpa[1]) == pytest.approx(5)
