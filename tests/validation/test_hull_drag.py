from dataclasses import replace

import numpy as np
import pytest
import scipy

from core.hydro.database import HEAVE
from core.hydro.hull.drag.settings import DragPlate, DragSettings
from core.hydro.hull.flow.panel_method import Flow
from core.hydro.hull.settings import HullSettings
from core.hydro.hull.solution import solve_motions
from core.waves.spectra import automatic_gamma, jonswap
from tests.hulls import BARGE, flow_round, modelled

HULL = HullSettings(**BARGE, damping="drag")
MASS, STIFFNESS = 1025 * 6000, 1025 * 9.80665 * 600


def per_deviation(plate):
    """Give the linear damping per standard deviation of the velocity."""
    return 1025 / 2 * plate.coefficient * plate.area * np.sqrt(8 / np.pi)


def test_one_mode_under_a_white_force(compare):
    """The velocity's variance is πS/2mb. With b = cσ, that gives b³ = πc²S/2m."""
    frequency, density = np.geomspace(0.25, 4, 120), 1e11
    plate, real = DragPlate(z=-2000, area=600), flow_round(periods=(10,))  # The water is still down there.
    flows = Flow(*(np.zeros((120, *values.shape[1:]), complex) for values in vars(real.flows).values()))
    flows.excitation[..., HEAVE] = np.sqrt(density / jonswap(frequency, 3, 20, automatic_gamma(3, 20)))[
        :, None
    ]
    flow, drag = replace(real, frequency=frequency, flows=flows), DragSettings(hs=3, tp=20, plates=(plate,))
    ours = solve_motions(modelled(), flow, HULL, drag).drag.damping[0, HEAVE, HEAVE]
    exact = np.cbrt(np.pi * per_deviation(plate) ** 2 * density / (2 * MASS))
    compare(
        "Drag's damping of one mode, white force [kN s/m]", "Closed form", exact / 1e3, ours / 1e3, rel=0.01
    )


def test_a_barge_heaving_with_a_plate_in_the_waves(compare):
    """The plate is at the centre, so heave has one equation of its own, in which the water also drags it along."""
    plate, flow, frequency = (
        DragPlate(z=-10, area=600),
        flow_round(),
        np.linspace(2 * np.pi / 40, np.pi / 3, 2000),
    )
    solution = solve_motions(modelled(), flow, HULL, DragSettings(hs=6, tp=10, plates=(plate,)))
    added_mass, force = (
        scipy.interpolate.CubicSpline(flow.frequency, values)
        for values in (flow.flows.added_mass[:, HEAVE, HEAVE], flow.flows.excitation[:, 0, HEAVE])
    )

    def water(at):
        return 1j * at * np.exp(at**2 / 9.80665 * plate.z)

    def heave(at, damping):
        return (force(at) + damping * water(at)) / (
            STIFFNESS - at**2 * (MASS + added_mass(at)) + 1j * at * damping
        )

    def implied(damping):
        relative = np.abs(water(frequency) - 1j * frequency * heave(frequency, damping))
        variance = np.trapezoid(relative**2 * jonswap(frequency, 6, 10, automatic_gamma(6, 10)), frequency)
        return per_deviation(plate) * np.sqrt(variance)

    exact = scipy.optimize.brentq(lambda damping: implied(damping) - damping, 0, 1e8)
    ours, database = solution.drag.damping[0, HEAVE, HEAVE], solution.database
    what = "Drag's damping of a barge's heave [kN s/m]"
    compare(what, "The one equation, by SciPy's root finder", exact / 1e3, ours / 1e3, rel=0.003)
    assert database.motions[0, :, HEAVE] == pytest.approx(heave(database.frequency, exact), abs=0.005)
