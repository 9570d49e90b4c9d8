from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from core.air_gap.crests.kernels import KernelSettings
from core.air_gap.crests.model_tests import ModelTestSettings, Probe, measure
from core.air_gap.crests.models import CrestSettings, crest_models
from core.air_gap.crests.simulation import simulate
from core.air_gap.deck.level import deck_level
from core.base.errors import InputError
from core.hydro.database import DeckPoints
from core.hydro.platform import Platform
from core.hydro.seas import WaveSettings
from core.project.analyses.data import HYDRO
from core.readers.measurements.realisations import read_realisations
from core.readers.transfer_functions.kernels import read_kernels
from core.stats.hermite import hermite_coefficients
from core.waves.second_order import cumulants, highest_frequency, stokes_history, stokes_kernels
from tests.records import said

WAVES = WaveSettings(gamma=4)
SEA = CrestSettings(hs=12, tp=11.5, heading=30)


@pytest.fixture
def database(project):
    return project.result(HYDRO)


@given(st.floats(-0.15, 0.15), st.floats(-0.005, 0.08))
def test_hermite_coefficients_come_back_from_integrated_moments(c3, c4):
    u, weight = np.polynomial.hermite_e.hermegauss(12)
    y = u + c3 * (u**2 - 1) + c4 * (u**3 - 3 * u)
    second, third, fourth = (np.average(y**n, weights=weight) for n in (2, 3, 4))
    found = hermite_coefficients(np.array(third / second**1.5), np.array(fourth / second**2))
    assert found == pytest.approx((c3, c4), abs=1e-7)


def test_the_quick_second_order_history_is_the_double_sum():
    frequency, random = 2 * np.pi * np.fft.rfftfreq(64, 0.5), np.random.default_rng(0)
    amplitudes = (random.normal(size=33) + 1j * random.normal(size=33)) * (frequency > 0)
    z = (amplitudes * (frequency <= 2)) * np.exp(1j * np.outer(0.5 * np.arange(64), frequency))
    sums, differences = stokes_kernels(frequency)
    direct = np.einsum("ti,ij,tj->t", z, sums, z) + np.einsum("ti,ij,tj->t", z, differences, z.conj())
    assert stokes_history(frequency, amplitudes, 2) == pytest.approx(direct.real, abs=1e-12)


def test_cumulants_of_complex_kernels_are_those_of_exact_quadrature():
    amplitude, rao = np.array([1.0, 0.7]), np.array([1 + 0.5j, -0.3 + 1j])
    sums, differences = (
        np.array([[0.1j, 0.05 - 0.1j], [0.05 - 0.1j, 0.2]]),
        np.array([[0.03, 0.1j], [-0.1j, -0.1]]),
    )
    u, weight = np.polynomial.hermite_e.hermegauss(5)
    index = np.indices((5,) * 4).reshape(4, -1).T
    z, weights = amplitude * (u[index[:, :2]] + 1j * u[index[:, 2:]]), weight[index].prod(axis=1)
    eta = (z @ rao + ((z @ sums) * z).sum(axis=1) + ((z @ differences) * z.conj()).sum(axis=1)).real
    mean = np.average(eta, weights=weights)
    m2, m3, m4 = (np.average((eta - mean) ** n, weights=weights) for n in (2, 3, 4))
    expected = [mean, m2 - (amplitude**2 * abs(rao) ** 2).sum(), m3, m4 - 3 * m2**2]
    assert cumulants(amplitude, rao[:, None], sums, differences)[:, 0] == pytest.approx(expected)


def test_undisturbed_waves_have_the_published_moments(database, compare):
    origin = DeckPoints(np.array([1]), np.zeros(1), np.zeros(1))
    undisturbed = replace(database, points=origin, elevation=np.ones_like(database.elevation[..., :1]))
    # The figures are for a sea that has no components at all above the second order's limit.
    undisturbed = replace(
        undisturbed, frequency=np.linspace(0.2, highest_frequency(12), len(database.frequency))
    )
    hermite = crest_models(undisturbed, WAVES, SEA).models["hermite"]
    assert hermite.skewness[0] == pytest.approx(0.261, abs=0.001)
    compare(
        "Kurtosis of waves with Hs 12 m, Tp 11.5 s, γ 4",
        "The Veslefrikk paper",
        3.1,
        hermite.kurtosis[0],
        abs=0.05,
    )


def test_a_time_domain_simulation_has_the_predicted_moments(database):
    two = replace(database, points=database.points[[0, 7]], elevation=database.elevation[..., [0, 7]])
    _, elevation, _ = simulate(two, WAVES, SEA, step=0.25, realisations=60, seed=3)
    hermite = crest_models(two, WAVES, SEA).models["hermite"]
    deviation = elevation.std(axis=2)
    standard = elevation / deviation[..., None]
    square = standard * standard
    sampled = deviation, (square * standard).mean(axis=2), (square * square).mean(axis=2)
    for predicted, values in zip(
        (hermite.deviation, hermite.skewness, hermite.kurtosis), sampled, strict=True
    ):
        assert (np.abs(values.mean(axis=0) - predicted) < 3 * values.std(axis=0, ddof=1) / np.sqrt(60)).all()


@pytest.mark.parametrize("quantity", ["elevation", "upwell"])
def test_the_implied_factor_makes_linear_theory_agree(database, quantity):
    sea = replace(SEA, quantity=quantity)
    crests = crest_models(database, WAVES, sea)
    raised = replace(database, elevation=database.elevation * crests.models["hermite"].asymmetry)
    assert crests.models["linear"].asymmetry == pytest.approx(1)
    assert crest_models(raised, WAVES, sea).models["linear"].maximum == pytest.approx(
        crests.models["hermite"].maximum
    )


def write_kernels(path, database, factor=1.0):
    """The Stokes kernels at two points, with phases from the origin, as one triangle."""
    lines = ["point,heading,frequency_1,frequency_2,sum_real,sum_imag,difference_real,difference_imag"]
    frequency = np.arange(0.2, 1.5, 0.1)
    for point in (0, 7):
        along = database.points.x[point] * np.cos(np.pi / 6) + database.points.y[point] * np.sin(np.pi / 6)
        for first, second in zip(
            *(frequency[index] for index in np.triu_indices(len(frequency))), strict=True
        ):
            a, b = first**2 / 9.80665, second**2 / 9.80665
            plus = factor * (a + b) / 4 * np.exp(-1j * (a + b) * along)
            minus = -abs(a - b) / 4 * np.exp(-1j * (a - b) * along)
            lines.append(f"{point + 1},30,{first},{second},{plus.real},{plus.imag},{minus.real},{minus.imag}")
    path.write_text("\n".join(lines))
    return KernelSettings(file=path)


def test_the_stokes_kernel_as_a_table_gives_the_stokes_result(database, tmp_path):
    models = crest_models(
        database, WAVES, SEA, read_kernels(write_kernels(tmp_path / "k.csv", database))
    ).models
    assert np.flatnonzero(np.isfinite(models["second_order"].maximum)).tolist() == [0, 7]
    assert models["second_order"].maximum[[0, 7]] == pytest.approx(
        models["hermite"].maximum[[0, 7]], rel=1e-9
    )


def test_the_stokes_kernel_can_take_over_at_high_frequencies(database, tmp_path):
    kernels = read_kernels(write_kernels(tmp_path / "k.csv", database, factor=1.5))
    full, mixed, stokes = (
        crest_models(database, WAVES, replace(SEA, stokes_above=limit), kernels).models
        for limit in (None, 0.7, 0.1)
    )
    assert full["second_order"].maximum[0] > mixed["second_order"].maximum[0] > full["hermite"].maximum[0]
    assert stokes["second_order"].maximum[0] == pytest.approx(full["hermite"].maximum[0])
    with pytest.raises(InputError, match="no heading 60°"):
        crest_models(database, WAVES, replace(SEA, heading=60), kernels)


def test_an_incomplete_kernel_table_is_refused(database, tmp_path):
    settings = write_kernels(tmp_path / "k.csv", database)
    (tmp_path / "k.csv").write_text("\n".join((tmp_path / "k.csv").read_text().splitlines()[:-2]))
    with pytest.raises(InputError, match="no row for point 8"):
        read_kernels(settings)


def test_the_elevation_is_rebuilt_from_model_scale_records(tmp_path):
    time = np.arange(0, 600, 0.25)
    heave, roll, pitch = np.cos(0.3 * time), 4 * np.sin(0.2 * time), 3 * np.cos(0.4 * time)
    for name, amplitude in (("a", 2), ("b", 4)):
        elevation = amplitude * np.cos(2 * np.pi * time / 10)
        gap = 17 - elevation + heave - 30 * np.sin(np.radians(roll)) - 20 * np.sin(np.radians(pitch))
        table = np.c_[time / 5, gap * 40, heave / 25, roll, pitch]
        np.savetxt(
            tmp_path / f"{name}.dat", table, header="time[s] Gap[mm] Z[m] RX[deg] RY[deg]", comments=""
        )
    settings = ModelTestSettings(
        [tmp_path / "a.dat", tmp_path / "b.dat"],
        25,
        (Probe("Gap", 20, -30),),
        heave="Z",
        roll="RX",
        pitch="RY",
    )
    measured = measure(read_realisations(settings), settings, deck_level(Platform(0, 17)))
    assert np.ravel(measured.average("deviation")) == pytest.approx(np.array([3, 1]) / np.sqrt(2))
    for name, value in {"mean": 0, "skewness": 0, "kurtosis": 1.5, "peak_factor": np.sqrt(2)}.items():
        assert measured.average(name)[0] == pytest.approx(value, abs=1e-9)
    assert measured.hours == pytest.approx(599.75 / 3600)
    assert "far from zero" in said(
        measure(read_realisations(settings), replace(settings, scale=50), deck_level(Platform(0, 17)))
    )


def test_real_records(reference, compare):
    folder = reference / "data/series"
    records = read_realisations(ModelTestSettings([folder / "sea.dat"]))
    settings = ModelTestSettings(probes=(Probe(records.records[0].names[0]),), reading="elevation")
    deviation, _ = measure(records, settings, deck_level(Platform())).average("deviation")
    compare(
        "4 × standard deviation of a measured sea [m]", "WAFO's sea.dat", 1.892, 4 * deviation[0], abs=5e-4
    )

    settings = ModelTestSettings(
        [folder / "test4210.mat", folder / "test4210_v7.mat"],
        1,
        (Probe("RW_1", 5, 5),),
        "relative",
        "FLOATER_ZPOS",
    )
    first, second = measure(read_realisations(settings), settings, deck_level(Platform())).statistics[
        "deviation"
    ]
    assert first == pytest.approx(second, rel=1e-12)
