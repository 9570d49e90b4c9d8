import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.integrate import simpson

from core.waves.dispersion import frequency_of, wave_number
from core.waves.spectra import automatic_gamma, jonswap, torsethaugen

FREQUENCY = np.geomspace(0.1, 300, 20001)


def test_pierson_moskowitz_has_exactly_its_variance():
    assert simpson(jonswap(FREQUENCY, 8, 12, 1), x=FREQUENCY) == pytest.approx(4, rel=1e-8)


@pytest.mark.parametrize("gamma", [1, 2, 3.3, 5])
def test_jonswap_has_the_height_and_zero_crossing_period_of_the_usual_fits(gamma):
    density = jonswap(FREQUENCY, 8, 12, gamma)
    m0, m2 = (simpson(density * FREQUENCY**n, x=FREQUENCY) for n in (0, 2))
    ratio = np.polyval([0.0003341, -0.006230, 0.05037, 0.6673], gamma)
    assert 4 * np.sqrt(m0) == pytest.approx(8, rel=0.002)
    assert 2 * np.pi * np.sqrt(m0 / m2) == pytest.approx(12 * ratio, rel=0.002)


@given(st.floats(0.01, 10), st.floats(1, 5000) | st.just(np.inf))
def test_wave_number_solves_the_dispersion_relation(frequency, depth):
    assert frequency_of(wave_number(frequency, depth), depth) == pytest.approx(frequency, rel=1e-12)


@pytest.mark.parametrize(("hs", "tp", "density"), [(6, 8, 30.5948), (3, 14, 13.2831), (14, 15, 396.175)])
def test_torsethaugens_peak(compare, hs, tp, density):
    ours = 2 * np.pi * torsethaugen(2 * np.pi / tp, hs, tp)
    compare(f"Torsethaugen S(1/Tp) for {hs} m, {tp} s [m²/Hz]", "waveresponse 1.4.1", density, ours, rel=2e-4)


def test_automatic_gamma_falls_from_five_to_one():
    assert automatic_gamma(4.0, np.array([5, 7.2, 8, 10, 14])) == pytest.approx([5, 5, np.exp(1.15), 1, 1])
