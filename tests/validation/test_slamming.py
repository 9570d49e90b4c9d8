"""Slamming and the column against Dalane's thesis, closed forms, a measured impact and finite elements."""

import numpy as np
import pytest
import scipy.linalg

from core.project.example.slam import MIDGARD_KN
from core.readers.measurements.impact_maxima import read_maxima
from core.readers.measurements.impact_records import read_impact_records
from core.slam.campaign.records import RecordSettings
from core.slam.campaign.sensor import Sensor
from core.slam.impacts import ImpactSettings, find_impacts
from core.slam.load_models import LoadSettings
from core.slam.pressure import PressureSettings, design_pressure
from core.slam.statistics.design_force import design_force
from core.slam.statistics.maxima import MaximaSettings
from core.slam.statistics.settings import StatisticsSettings
from core.structure.amplification import amplification_curves
from core.structure.beam import Beam
from core.structure.column import ColumnSettings, model_column
from core.structure.response import column_response
from tests import basin

DALANE = "Dalane (2011)"


def test_breaking_wave_pressure(compare):
    result = design_pressure(PressureSettings(hs=20.2, surge_velocity=0.5))
    compare(
        "Breaking-wave pressure, low [kPa]", f"{DALANE}, table 5-2", 1557.1, result.range_kpa[0], rel=1e-4
    )
    compare(
        "Breaking-wave pressure, high [kPa]", f"{DALANE}, table 5-2", 1702.0, result.range_kpa[1], rel=1e-4
    )
    compare(
        "Velocity behind 2973 kPa [m/s]",
        f"{DALANE}, section 7.1",
        30.4,
        result.implied_velocity(2973),
        abs=0.05,
    )


def test_design_force(compare, reference):
    maxima = read_maxima(MaximaSettings(reference / "data/slam/midgard_panel1.csv"))
    assert tuple(maxima.values) == MIDGARD_KN
    result = design_force(StatisticsSettings(sensor_amplification=1.16, resamples=20000), maxima)
    compare("Design impact force, Gumbel [kN]", f"{DALANE}, table 6-2", 26761, result.design.force, abs=1)
    # His bands come from 200 resamples, which leaves them a standard error of about 2 %.
    for band, table, published, rel in [
        ("observed", 3, (45573, 31898), 0.02),
        ("fitted", 4, (48350, 30292), 0.03),
    ]:
        for label, theirs, ours in zip(
            ("upper limit", "mean"), published, result.bands[band][:0:-1, -1], strict=True
        ):
            compare(
                f"Largest of 18 impacts, {band}, {label} [kN]",
                f"{DALANE}, table 6-{table}",
                theirs,
                ours,
                rel=rel,
            )


def test_a_measured_impact(compare, reference):
    settings = RecordSettings([reference / "data/series/test_case_2_exp_data.dat"])
    impacts = find_impacts(read_impact_records(settings), settings, ImpactSettings())
    assert (len(impacts.number), impacts.largest, impacts.layout.names[0]) == (1, (0, 0), "P1")
    compare("Dam-break impact on P1 [kPa]", "MARIN's record", 11.239, impacts.pressure[0, 0], abs=5e-4)
    compare("Time of that impact [s]", "MARIN's record", 0.415, impacts.time[0, 0], abs=5e-4)


@pytest.mark.parametrize(("rise", "share"), [(0.01, None), (0.026, None), (0.05, None), (0.026, 0.6)])
def test_a_pulse_is_recovered_from_two_sensor_modes_and_noise(compare, rise, share):
    """The worst of 50 draws of noise, at 500 Hz for modes in series and 2000 Hz for their sum."""
    step, every = 1e-4, 5 if share else 20
    force = basin.triangle(np.arange(0, 1.1, step), 0.5, rise)
    first = basin.through_mode(force, step, 37, 0.03)
    second = basin.through_mode(force if share else first, step, 80, 0.03)
    reading = (share * first + (1 - share) * second if share else second)[::every]
    noisy = reading + np.random.default_rng(0).normal(0, 0.01 * reading.max(), (50, len(reading)))
    peaks = Sensor((37, 80), (0.03, 0.03), share).recovered(noisy, every * step).max(axis=1)
    name = f"Recovered peak, 1 % noise, rise {1e3 * rise:g} ms, modes {'summed' if share else 'in series'}"
    compare(name, "the pulse put in", 1, peaks[np.abs(peaks - 1).argmax()], rel=0.05)


def test_the_undamped_oscillator(compare):
    column = model_column(ColumnSettings(damping_ratio=0))
    curves = amplification_curves(column, column_response(column, LoadSettings()))
    (triangle, rectangle, half_sine, _), ratio = curves.oscillator, curves.ratio
    short = ratio < 0.49
    assert rectangle == pytest.approx(2 * np.sin(np.pi * np.minimum(ratio, 0.5)), abs=2e-4)
    assert half_sine[short] == pytest.approx(
        4 * ratio[short] * np.cos(np.pi * ratio[short]) / (1 - 4 * ratio[short] ** 2), rel=3e-3
    )
    time = np.arange(0, 12, 1e-3)[:, None]
    ramps = [np.maximum(time - start, 0) for start in (0, ratio / 2, ratio)]
    exact = (
        sum(w * (t - np.sin(2 * np.pi * t) / (2 * np.pi)) for w, t in zip((2, -4, 2), ramps, strict=True))
        / ratio
    )
    assert triangle == pytest.approx(exact.max(axis=0), abs=2e-4)
    compare("Largest amplification, rectangle", "closed form", 2, rectangle.max(), abs=1e-4)
    compare("Largest amplification, symmetric triangle", "closed form", exact.max(), triangle.max(), abs=1e-4)
    compare(
        "Half sine lasting one period", "closed form", np.sqrt(3), np.interp(1, ratio, half_sine), abs=1e-4
    )


def test_the_uniform_clamped_beam(compare):
    bending, shear = Beam(2, 3, np.inf, 10), Beam(2, 1e9, 7, 10)
    for mode, root in enumerate([4.730041, 7.853205, 10.995608]):
        exact = 2 * np.pi * (2 / root) ** 2 * np.sqrt(5 / 3)
        compare(
            f"Clamped beam, period {mode + 1}", "closed form", exact, bending.modes().period[mode], rel=1e-6
        )
    compare(
        "Clamped shear beam, period 1", "closed form", 4 * np.sqrt(5 / 7), shear.modes().period[0], rel=1e-5
    )
    moment, _, displacement = Beam(2, 3, 7, 10).influence(np.array([0.0, 1]), np.array([1.0]))[..., 0]
    compare("Clamped beam, end moment", "PL/8", -2 / 8, moment[0], rel=1e-12)
    compare("Clamped beam, deflection", "PL³/192EI + PL/4GA", 8 / 576 + 2 / 28, displacement[1], rel=1e-12)


def test_dalanes_column(compare):
    column = model_column(ColumnSettings(theory="euler_bernoulli"))
    compare(
        "Added mass of the column [t]", f"{DALANE}, section 9.2", 2828, column.added_mass_tonnes, rel=0.003
    )
    for mode, (published, ours) in enumerate(zip((0.017, 0.006, 0.003), column.periods[1], strict=True), 1):
        compare(
            f"Column period {mode}, bending alone [s]", f"{DALANE}, section 9.3", published, ours, abs=5e-4
        )
    box = ColumnSettings(cross_bulkheads=(-8.6, 8.6)).box()
    compare("Equivalent plate [mm]", f"{DALANE}, section 9.2", 17.78, box.plate * 1e3, abs=0.005)
    compare("Section area [m²]", f"{DALANE}, section 9.2", 2.584, box.area, abs=5e-4)
    compare(
        "Second moment, cross bulkheads at ±8.6 m [m⁴]",
        f"{DALANE}, section 9.2",
        127.398,
        box.second_moment,
        rel=1e-4,
    )


def finite_elements(beam, node, pulse, step, count=100):
    """Undamped Timoshenko elements by Newmark's rule: the top's moment and shear, and the node's motion."""
    h = beam.length / count
    soft = 12 * beam.bending_stiffness / (beam.shear_stiffness * h**2)
    near, far = (4 + soft) * h * h, (2 - soft) * h * h
    element = np.array(
        [
            [12, 6 * h, -12, 6 * h],
            [6 * h, near, -6 * h, far],
            [-12, -6 * h, 12, -6 * h],
            [6 * h, far, -6 * h, near],
        ]
    )
    element *= beam.bending_stiffness / (h**3 * (1 + soft))
    stiffness, mass = np.zeros((2 * count + 2,) * 2), np.zeros(2 * count + 2)
    for index in range(count):
        stiffness[2 * index : 2 * index + 4, 2 * index : 2 * index + 4] += element
        wet = (index + 0.5) * h < beam.submerged_length
        mass[[2 * index, 2 * index + 2]] += (
            beam.mass / count + wet * beam.added_mass * h / beam.submerged_length
        ) / 2
    mass = mass[2:-2]
    inverse = scipy.linalg.inv(stiffness[2:-2, 2:-2] + np.diag(4 * mass / step**2))
    (u, v, a), found = np.zeros((3, len(mass))), []
    for force in pulse:
        load = mass * (4 * u / step**2 + 4 * v / step + a)
        load[2 * node - 2] += force
        change = inverse @ load - u
        u, v, a = u + change, 2 * change / step - v, 4 * (change / step - v) / step - a
        found.append([element[3, :2] @ u[-2:], element[2, :2] @ u[-2:], u[2 * node - 2]])
    return np.array(found).T


@pytest.mark.parametrize("theory", ["timoshenko", "euler_bernoulli"])
def test_the_dynamic_response_against_finite_elements(compare, theory):
    column = model_column(ColumnSettings(length=30, submerged_length=12, damping_ratio=0, theory=theory))
    period = column.first_period
    case = column_response(column, LoadSettings(height=21, duration=period, rise=period / 4)).case
    time = np.linspace(0, 2 * period, 4001)
    theirs = finite_elements(column.beam(), 70, 125e6 * basin.triangle(time, 0, period / 4, period), time[1])
    ours = case.histories[[0, 1, 2], [2, 2, 1]][:, case.time <= time[-1]]
    names = ("Moment at the top [MNm]", "Shear at the top [MN]", "Displacement at the load [mm]")
    for name, a, b, unit, rel in zip(
        names, theirs, ours, (1e-6, 1e-6, 1e3), (0.003, 0.02, 0.003), strict=True
    ):
        compare(f"{name}, {theory}", "finite elements", unit * np.abs(a).max(), np.abs(b).max(), rel=rel)
