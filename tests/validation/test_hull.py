import numpy as np
import pandas as pd
import pytest
import scipy

from core.hydro.database import HEAVE, PITCH, SURGE, DeckPoints
from core.hydro.hull.flow.incident import incident_wave, on_surface
from core.hydro.hull.flow.panel_method import PanelMethod
from core.hydro.hull.flow.symmetry import find_symmetry
from core.hydro.hull.model import model_hull
from core.hydro.hull.panels import Panels, patch
from core.hydro.hull.settings import HullSettings
from core.hydro.hull.shapes.round_columns import standing_column
from core.hydro.preparation import HydroSettings
from core.readers.transfer_functions.wamit.numeric import read_wamit
from core.waves.dispersion import frequency_of
from tests.hulls import barge, solved_from


def maccamy_fuchs(k, radius, distance, angle):
    """The elevation around a round column on the sea bed, for exp(+iωt) and waves along +x."""
    order, special = np.arange(40)[:, None], scipy.special
    returned = special.jvp(order, k * radius) / special.h2vp(order, k * radius)
    radial = special.jv(order, k * distance) - returned * special.hankel2(order, k * distance)
    return (np.where(order, 2, 1) * (-1j) ** order * radial * np.cos(order * angle)).sum(axis=0)


@pytest.mark.parametrize("ka", [0.25, 0.5, 1.0, 1.4])
def test_the_elevation_around_a_standing_column(compare, ka):
    radius, depth = 7.0, 20.0
    wall = Panels(next(standing_column(radius, -depth, size=1.9)))  # As on a normal mesh.
    distance, angle = (
        a.ravel() for a in np.meshgrid([7.5, 8, 10, 14, 28], np.radians(np.arange(0, 181, 10)))
    )
    points = DeckPoints(np.arange(len(angle)), distance * np.cos(angle), distance * np.sin(angle))
    frequency, heading = float(frequency_of(ka / radius, depth)), np.zeros(1)
    flow = PanelMethod(find_symmetry(wall), depth, heading, points).solve(frequency)
    ours = incident_wave(frequency, depth, heading, on_surface(points))[:, 0] + flow.diffracted[0]
    exact = maccamy_fuchs(ka / radius, radius, distance, angle)
    assert ours == pytest.approx(exact, rel=0.02)
    worst = np.abs(np.abs(ours / exact) - 1).argmax()
    what = f"Elevation around a column, ka = {ka:g}, worst of {len(points)} points [m/m]"
    compare(what, "MacCamy-Fuchs solution", abs(exact[worst]), abs(ours[worst]), rel=0.02)


@pytest.mark.parametrize("ka", [0.25, 0.5, 1.0, 1.66])
def test_the_elevation_among_four_standing_columns(compare, reference, ka):
    """At ka = 1.66 the waves are nearly trapped between the columns, which magnifies any error."""
    table = pd.read_csv(reference / "data/hydro/four_cylinders.csv").query("ka == @ka")
    depth = 1.0  # The elevation does not depend on it.
    wall = Panels(next(standing_column(1.0, -depth, size=0.16)) + np.array([2, 2, 0]))
    points = DeckPoints(np.arange(len(table)), table.x.to_numpy(float), table.y.to_numpy(float))
    frequency, heading = float(frequency_of(ka, depth)), table.heading.to_numpy(float)
    flow = PanelMethod(find_symmetry(wall.with_image(0).with_image(1)), depth, heading, points).solve(
        frequency
    )
    ours = np.diag(incident_wave(frequency, depth, heading, on_surface(points)) + flow.diffracted.T)
    exact = (table.amplitude * np.exp(1j * np.radians(table.phase))).to_numpy()
    allowed = 0.02 if ka > 1.5 else 0.004
    assert ours == pytest.approx(exact, rel=allowed)
    top = np.abs(exact).argmax()
    what = f"Elevation among four columns, ka = {ka:g}, highest of {len(table)} [m/m]"
    compare(what, "Linton and Evans (1990)", abs(exact[top]), abs(ours[top]), rel=allowed)


def test_the_radiation_damping_follows_from_the_excitation(compare):
    """B = kω/(4πρg²) ∫|X|² dβ in deep water, by conservation of energy."""
    around, down = np.meshgrid(
        np.linspace(0, 2 * np.pi, 33), np.linspace(np.pi, np.pi / 2, 11), indexing="ij"
    )
    sphere = 10 * np.stack(
        [np.sin(down) * np.cos(around), np.sin(down) * np.sin(around), np.cos(down)], axis=2
    )
    point = DeckPoints(np.ones(1), np.array([20.0]), np.zeros(1))
    k, heading = 0.1, np.arange(0.0, 360, 30)
    frequency = float(frequency_of(k))
    flow = PanelMethod(find_symmetry(Panels(patch(sphere))), np.inf, heading, point).solve(frequency)
    for mode, name in ((0, "surge"), (HEAVE, "heave")):
        expected = k * frequency * np.mean(np.abs(flow.excitation[:, mode]) ** 2) / (2 * 1025 * 9.80665**2)
        ours = -frequency * flow.added_mass[mode, mode].imag
        compare(
            f"Hemisphere, {name} damping [kN s/m]", "Haskind's relation", expected / 1e3, ours / 1e3, rel=0.02
        )


def test_a_barge_at_its_first_irregular_frequency(compare):
    """The same relation holds there only if the irregular frequency has been removed."""
    inner = np.pi * np.hypot(1 / 30, 1 / 20)
    k = inner / np.tanh(10 * inner)
    frequency, point = float(frequency_of(k)), DeckPoints(np.ones(1), np.array([20.0]), np.zeros(1))
    method = PanelMethod(find_symmetry(barge(size=1.0)), np.inf, np.arange(0.0, 360, 15), point, frequency)
    flow = method.solve(frequency)
    expected = k * frequency * np.mean(np.abs(flow.excitation[:, HEAVE]) ** 2) / (2 * 1025 * 9.80665**2)
    ours = -frequency * flow.added_mass[HEAVE, HEAVE].imag
    what = "Barge at its first irregular frequency, heave damping [kN s/m]"
    compare(what, "Haskind's relation", expected / 1e3, ours / 1e3, rel=0.015)


def test_the_issc_tension_leg_platform_against_wamit(compare):
    hull = HullSettings(
        kind="ring_pontoon",
        pontoon_breadth=7.5,
        pontoon_height=10.5,
        column_shape="round",
        column_diameter=16.87,
        column_spacing_x=86.25,
        column_spacing_y=86.25,
        draught=35,
        point_spacing=50,
    )
    model = model_hull(hull)
    method = PanelMethod(find_symmetry(model.panels), 450, np.zeros(1), model.points)
    flow, length, source = method.solve(2 * np.pi / 10), 43.125, "WAMIT's test run 7"
    for name, mode, added_mass, force, phase in (
        ("surge", SURGE, 0.6424, 0.1021, -89),
        ("heave", HEAVE, 0.3378, 0.0931, 166),
        ("pitch", PITCH, 0.3744, 0.0819, -86),
    ):
        arm = length if mode == PITCH else 1
        ours = flow.added_mass[mode, mode].real / (1025 * length**3 * arm**2)
        compare(f"ISSC TLP at 10 s, {name} added mass [-]", source, added_mass, ours, rel=0.025)
        ours = flow.excitation[0, mode] / (1025 * 9.80665 * length**2 * arm)
        compare(f"ISSC TLP at 10 s, {name} excitation [-]", source, force, abs(ours), rel=0.045)
        assert np.angle(ours, deg=True) == pytest.approx(phase, abs=1)


def test_the_default_hull_against_capytaines_own_solver(compare, reference):
    theirs = read_wamit(HydroSettings(file=reference / "data/hydro/semi/semi.4")).database
    hull = HullSettings(water_depth=175, periods=(10,))
    ours = solved_from(hull).database
    at = np.abs(theirs.period - 10).argmin()
    assert np.array_equal([ours.points.x, ours.points.y], [theirs.points.x, theirs.points.y])
    assert ours.elevation[:13, 0] == pytest.approx(theirs.elevation[:, at], abs=0.03)
    assert ours.motions[2, 0] == pytest.approx(theirs.motions[2, at], rel=0.03)
    highest = np.abs(theirs.upwell()[:, at]).max(), np.abs(ours.upwell()).max()
    source = "Capytaine 3.0, source method on 3152 panels"
    compare("Twin-pontoon hull, largest upwell at 10 s [m/m]", source, *highest, rel=0.01)
