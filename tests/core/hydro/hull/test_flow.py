import numpy as np
import pytest
import scipy

from core.hydro.database import HEAVE, SURGE, DeckPoints
from core.hydro.hull.flow import equations
from core.hydro.hull.flow.panel_method import PanelMethod
from core.hydro.hull.flow.rankine import RankineIntegrals
from core.hydro.hull.flow.symmetry import find_symmetry
from core.hydro.hull.flow.wave_term import WaveTerm
from core.hydro.hull.imported import PanelMesh
from core.hydro.hull.panels import Panels
from core.hydro.hull.settings import HullSettings, MeshSettings
from core.hydro.hull.solving import solve_flow
from core.waves.dispersion import wave_number
from tests.hulls import BARGE, barge


def by_eigenfunctions(frequency, depth, distance, z, zeta):
    """Give the wave term from the eigenfunctions of the layer, less the three Rankine terms."""
    deep, k = frequency**2 / 9.80665, wave_number(frequency, depth)
    brackets = (np.array([n - 0.5 + 1e-12, n]) * np.pi / depth for n in range(1, 400))
    m = np.array([scipy.optimize.brentq(lambda m: m * np.tan(m * depth) + deep, *ends) for ends in brackets])
    travelling = (
        np.cosh(k * (z + depth)) * np.cosh(k * (zeta + depth)) * scipy.special.hankel2(0, k * distance)
    )
    local = np.cos(m * (z + depth)) * np.cos(m * (zeta + depth)) * scipy.special.k0(m * distance)
    whole = -2j * np.pi * travelling / (depth + np.sinh(2 * k * depth) / (2 * k))
    whole += 4 * (local / (depth + np.sin(2 * m * depth) / (2 * m))).sum()
    return whole - (1 / np.hypot(distance, [z - zeta, z + zeta, z + zeta + 2 * depth])).sum()


@pytest.mark.parametrize(("period", "depth"), [(5, 25), (9, 21), (12, 60), (40, 30), (25, 175), (200, 50)])
def test_the_wave_term_over_a_sea_bed_is_that_of_the_eigenfunctions(period, depth):
    frequency, random = 2 * np.pi / period, np.random.default_rng(period)
    places = random.uniform([2, -20, -20], [150, 0, 0], (4, 3))
    ours = WaveTerm(frequency, depth, 150, 20).at(*places.T.astype(np.float32))
    for (distance, z, zeta), value, by_distance, by_height in zip(places, *ours, strict=True):
        exact, farther, higher = (
            by_eigenfunctions(frequency, depth, distance + along, z, zeta + up)
            for along, up in ((0, 0), (1e-4, 0), (0, 1e-4))
        )
        by_height += 2 * frequency**2 / 9.80665 / np.hypot(distance, z + zeta)
        assert value == pytest.approx(exact, rel=2e-3, abs=2e-5)
        slopes = np.array([farther - exact, higher - exact]) / 1e-4
        assert [by_distance, by_height] == pytest.approx(slopes, rel=3e-3, abs=3e-6)


@pytest.mark.parametrize("point", [(0.3, 0.2, 0.5), (3, -1, -0.2), (2.5, 0.5, 0), (30, 20, 10)])
def test_the_rankine_integrals_are_those_of_quadrature(point):
    panel = Panels(np.array([[[0, 0, 0], [2, 0, 0], [2, 1, 0], [0, 1, 0]]], dtype=float))

    def integral(power):
        return scipy.integrate.dblquad(
            lambda y, x: np.linalg.norm(np.subtract(point, (x, y, 0))) ** -power, 0, 2, 0, 1
        )[0]

    ours = np.ravel(RankineIntegrals(panel).at(np.array([point], dtype=float)))
    assert ours == pytest.approx([integral(1), point[2] * integral(3)], rel=1e-3 if point[0] > 9 else 1e-7)


def test_least_squares_in_blocks_are_numpys(monkeypatch):
    monkeypatch.setattr(equations, "_BLOCK", 7)
    random = np.random.default_rng(1)
    matrix, known = (random.normal(size=(26, n, 2)) @ [1, 1j] for n in (20, 3))
    matrix, weights = matrix / 20 + np.eye(26, 20), random.uniform(0.1, 2, 26)
    ours = equations.least_squares(equations.Factorised(matrix[:20].copy()), matrix[20:], known, weights)
    root = np.sqrt(weights)[:, None]
    assert ours == pytest.approx(np.linalg.lstsq(root * matrix, root * known)[0])


@pytest.mark.parametrize(("mode", "half_waves"), [(HEAVE, (1, 1)), (SURGE, (2, 1))])
def test_a_barges_added_mass_is_smooth_through_an_irregular_frequency(mode, half_waves):
    number = np.pi * np.hypot(half_waves[0] / 30, half_waves[1] / 20)
    frequency = np.sqrt(9.80665 * number / np.tanh(number * 10)) * np.linspace(0.97, 1.03, 13)
    symmetry, point = find_symmetry(barge(size=2.5)), DeckPoints(np.ones(1), np.array([20.0]), np.zeros(1))

    def roughness(highest):
        method = PanelMethod(symmetry, np.inf, np.zeros(1), point, highest)
        added = np.array([method.solve(at).added_mass[mode, mode] for at in frequency])
        return np.abs(added / np.polynomial.Polynomial.fit(frequency, added, 2)(frequency) - 1).max()

    assert roughness(frequency[-1]) < 0.003 < 0.03 < roughness(0)


def test_a_coarse_mesh_fails_haskinds_relation_until_it_is_refined():
    hull, mesh = HullSettings(**BARGE, periods=(6, 12)), PanelMesh(barge())
    coarse, fine = (solve_flow(hull, mesh, MeshSettings(largest_panel=size)) for size in (None, 1.25))
    assert len(fine.panels) == 16 * len(coarse.panels)
    assert "Set a smaller largest panel" in coarse.notices[-1].text
    assert not any(notice.is_warning for notice in fine.notices)
    assert fine.haskind_mismatch.max() < coarse.haskind_mismatch.max() / 4
