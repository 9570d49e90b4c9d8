"""The stiffened panel: capacities, thicknesses, sources of pressure and the oscillator."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from core import api
from core.structure.panel.capacity import StiffenedPanel
from core.structure.panel.check import check_panel
from core.structure.panel.pulse import YieldingOscillator, oscillators
from core.structure.panel.settings import PanelSettings

SPRING = YieldingOscillator(mass=80.0, stiffness=5e7, resistance=2e5)
YIELD = SPRING.resistance / SPRING.stiffness


def test_an_i_section_has_its_textbook_properties():
    beam = StiffenedPanel(355e6, 0.02, 0.3, 4.0, 0.4, 0.01, 0.3, 0.02)
    assert beam.plastic_modulus == pytest.approx(0.3 * 0.02 * 0.42 + 0.01 * 0.4**2 / 4)
    assert beam.second_moment == pytest.approx((0.3 * 0.44**3 - 0.29 * 0.4**3) / 12)


@pytest.mark.parametrize(("span", "factor"), [(0.6, 48), (6000, 16)])
def test_a_square_plate_and_a_long_one_collapse_at_the_yield_line_values(span, factor):
    panel = replace(StiffenedPanel.of(PanelSettings()), span=span)
    assert panel.capacities["plate_collapse"] == pytest.approx(
        factor * 355e6 * 0.012**2 / 4 / 0.6**2, rel=1e-3
    )


def test_a_plate_field_bears_the_same_whichever_side_is_the_longer():
    one, other = (
        StiffenedPanel.of(PanelSettings(spacing_mm=a, span_mm=b)) for a, b in ((600, 900), (900, 600))
    )
    assert one.capacities["plate_collapse"] == other.capacities["plate_collapse"]


@given(st.floats(20, 2000), st.floats(400, 900), st.sampled_from([0, 120]), st.floats(1, 1.5))
def test_the_thicknesses_that_would_suffice_just_do(kpa, spacing, flange, factor):
    settings = PanelSettings(pressure_kpa=kpa, spacing_mm=spacing, flange_width_mm=flange, load_factor=factor)
    table = check_panel(settings).loads_table()
    plate, web = table["plate_needed_mm"][0] / 1e3, table["web_needed_mm"][0] / 1e3
    panel = replace(StiffenedPanel.of(settings), thickness=plate, web_thickness=web)
    assert [panel.capacities["plate_collapse"], panel.stiffener_capacity] == pytest.approx(
        [1e3 * factor * kpa] * 2
    )


@pytest.mark.parametrize("shape", ["triangle", "rectangle", "half_sine"])
@pytest.mark.parametrize("ductility", [1.5, 5, 40])
def test_an_impulse_gives_the_deflection_of_the_energy_balance(shape, ductility):
    impulse, seconds = (
        np.sqrt(2 * SPRING.mass * SPRING.resistance * YIELD * (ductility - 0.5)),
        SPRING.period / 2000,
    )
    area = {"triangle": 0.5, "rectangle": 1, "half_sine": 2 / np.pi}[shape]
    response = SPRING.under_pulse(impulse / area / seconds, seconds, shape)
    assert response.largest == pytest.approx(ductility * YIELD, rel=1e-3)
    assert response.permanent == pytest.approx((ductility - 1) * YIELD, rel=1e-3)


@pytest.mark.parametrize("share", [0.4, 0.75, 0.9])
def test_a_sudden_load_that_stays_gives_that_of_the_energy_balance(share):
    response = SPRING.under_pulse(share * SPRING.resistance, 20 * SPRING.period, "rectangle")
    ductility = 2 * share if share < 0.5 else 0.5 / (1 - share)
    assert response.largest == pytest.approx(ductility * YIELD, rel=2e-3)
    assert response.permanent == pytest.approx(max(ductility - 1, 0) * YIELD, rel=2e-3)


def test_the_plate_rings_as_a_clamped_strip():
    rigidity = 210e9 * 0.012**3 / (12 * 0.91)
    frequency = 4.730041**2 * np.sqrt(rigidity / (7850 * 0.012)) / 0.6**2
    plate = oscillators(StiffenedPanel.of(PanelSettings()), 0.0)["plate"]
    assert plate.period == pytest.approx(2 * np.pi / frequency, rel=1e-4)


def test_yielding_under_a_pulse_that_passes_statically_is_warned_of():
    check = check_panel(PanelSettings(pressure_kpa=350, pulse_ms=50, pulse_shape="rectangle"))
    assert check.utilisation < 1
    assert any(notice.is_warning and "makes the panel yield" in notice.text for notice in check.notices)


def test_the_pressure_comes_from_each_source(project):
    project = api.configure(project, "platform", still_water_air_gap=9)
    project = api.configure(project, "deck_sides", table=[[0, 0], [20, 900]])
    project = api.configure(
        project, "slam_statistics", source="pasted", pasted_kn="9\n12\n14\n20\n31\n17", resamples=100
    )
    for source, quantity in {
        "deck_impact": "deck_impact.10000.pressure_kpa",
        "deck_sides": "deck_sides.10000.pressure_kpa",
        "breaking_wave": "slam_pressure.high_kpa",
        "impact_statistics": "slam_statistics.pressure_kpa",
    }.items():
        project = api.run(api.configure(project, "stiffened_panel", pressure_from=source))
        summary = api.summary(project)
        assert summary["stiffened_panel.pressure_kpa"] == summary[quantity] > 0
