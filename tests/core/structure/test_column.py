from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from core.base.errors import InputError
from core.project.example.slam import MIDGARD_KN
from core.readers.measurements.impact_records import read_impact_records
from core.slam.campaign.records import RecordSettings
from core.slam.impacts import ImpactSettings, find_impacts
from core.slam.load_models import LoadSettings, event_loads
from core.slam.statistics.design_force import design_force
from core.slam.statistics.maxima import Maxima
from core.slam.statistics.settings import StatisticsSettings
from core.structure.amplification import CURVES, amplification_curves
from core.structure.beam import Beam
from core.structure.column import ColumnSettings, model_column
from core.structure.response import column_response
from core.structure.section import Box
from tests import basin


@pytest.fixture(scope="module")
def column():
    return model_column(ColumnSettings())


@pytest.fixture(scope="module")
def impacts(tmp_path_factory):
    settings = RecordSettings(basin.write_campaign(tmp_path_factory.mktemp("basin")), panels=basin.PANELS)
    return find_impacts(read_impact_records(settings), settings, ImpactSettings())


def test_an_unsymmetric_section_agrees_with_a_sum_over_fibres():
    box = Box(10, 8, 0.02, 0.03, 1, [2.5])
    offsets = np.r_[(np.arange(4000) + 0.5) / 500 - 4, -4, 4, 2.5]
    areas = np.r_[np.full(4000, 0.07 / 500), 0.2, 0.2, 0.3]
    axis = np.average(offsets, weights=areas)
    second = areas @ (offsets - axis) ** 2
    assert (box.second_moment, box.section_modulus) == pytest.approx((second, second / (4 + axis)))


@given(st.floats(0.01, 0.99), st.floats(0.01, 0.99), st.sampled_from([0.3, 30, np.inf]))
def test_the_beam_obeys_reciprocity_and_equilibrium(first, second, shear_stiffness):
    places = np.array([first, second, 0, 1]) * 3
    moment, shear, displacement = Beam(3, 2, shear_stiffness, 1).influence(places, places[:2])
    assert displacement[0, 1] == pytest.approx(displacement[1, 0])
    assert displacement[2:] == pytest.approx(0, abs=1e-12)
    assert shear[2] - shear[3] == pytest.approx(1)
    assert moment[3] == pytest.approx(moment[2] + 3 * shear[2] - (3 - places[:2]))


@pytest.mark.parametrize(
    ("duration", "regime"),
    [(0.01, "impulsive"), (0.1, "dynamic"), (0.3, "dynamic to quasi-static"), (1, "quasi-static")],
)
def test_the_regime_follows_the_duration(column, duration, regime):
    assert column_response(column, LoadSettings(duration=duration)).regime == regime


def test_a_slow_load_gives_the_static_response_everywhere(column):
    case = column_response(column, LoadSettings(kind="half_sine", duration=20)).case
    assert (np.abs(case.dynamic - np.abs(case.static)).max(axis=1) / case.dynamic.max(axis=1) < 0.003).all()


@pytest.mark.parametrize("kind", ["triangle", "rectangle", "half_sine"])
@pytest.mark.parametrize("ratio", [0.2, 1.5])
def test_the_amplification_curves_agree_with_single_runs(column, kind, ratio):
    response = column_response(column, LoadSettings(kind=kind, duration=ratio * column.first_period))
    curves = amplification_curves(column, response)
    on_curve = np.interp(ratio, curves.ratio, curves.beam[list(CURVES).index(kind)])
    assert on_curve == pytest.approx(response.amplification, rel=0.005)


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"height": 31}, "outside the column's span"),
        ({"height": -1}, "outside the column's span"),
        ({"height": 0}, "outside the column's span"),
        ({"rise": 0.2}, "exceeds the duration"),
    ],
)
def test_impossible_loads_get_a_plain_message(column, settings, message):
    with pytest.raises(InputError, match=message):
        column_response(column, LoadSettings(**settings))


@pytest.mark.parametrize(
    "settings",
    [{"submerged_length": 40}, {"submerged_length": 0, "added_mass_tonnes": 5},
     {"section_from": "plates", "cross_bulkheads": [9]}],
)  # fmt: skip
def test_impossible_columns_get_a_plain_message(settings):
    with pytest.raises(InputError):
        model_column(ColumnSettings(**settings))


def test_doubtful_columns_and_loads_are_warned_of(column):
    assert (
        "Shear deformation is left out"
        in model_column(ColumnSettings(theory="euler_bernoulli")).notices[-1].text
    )
    assert "still the default" in model_column(ColumnSettings(second_moment=50)).notices[0].text
    for load, words in [
        ({"force_kn": 2e6}, "exceeds"),
        ({"duration": 1e-4}, "so short"),
    ]:
        assert words in column_response(column, LoadSettings(**load)).notices[0].text
    assert not column_response(column, LoadSettings()).notices


def test_the_four_load_models_of_a_known_event(impacts):
    models, _ = event_loads(impacts, LoadSettings(kind="event", loaded_width=9), still_water=10)
    top, row = (
        basin.triangle(np.arange(0, 0.2, 0.01), 0),
        np.convolve(basin.triangle(np.arange(0, 0.2, 0.01), 0), [0, 0.6, 0.4])[:20],
    )
    assert models["rows"].height == pytest.approx([22, 19])
    assert models["rows"].force.max(axis=1) == pytest.approx([9000, 9000 * row.max()], rel=1e-4)
    assert models["wide_rows"].force == pytest.approx(models["rows"].force * [[3], [1.5]])
    assert models["resultant"].height == pytest.approx([20.5], rel=1e-5)
    assert models["wide_resultant"].height == pytest.approx([21], rel=1e-5)
    assert models["wide_resultant"].force.max() == pytest.approx(9000 * (3 * top + 1.5 * row).max(), rel=1e-4)


def test_an_event_is_scaled_to_the_design_force_of_its_panel(impacts, column):
    statistics = StatisticsSettings(resamples=100)
    for sample, panel, share in [(impacts, "Left", 0.6), (Maxima(np.array(MIDGARD_KN, float), "kN"), "", 1)]:
        design = design_force(replace(statistics, panel=panel), sample)
        case = column_response(
            column, LoadSettings(kind="event", model="rows", event=1), impacts, design
        ).case
        assert case.loads.force[0].max() * share == pytest.approx(design.design.force, rel=1e-4)


def test_panels_above_the_column_are_refused(impacts):
    with pytest.raises(InputError, match="outside the column's span from 0 to 22 m"):
        column_response(model_column(ColumnSettings(length=22)), LoadSettings(kind="event"), impacts)
