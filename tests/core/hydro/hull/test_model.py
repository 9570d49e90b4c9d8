from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from core.base.errors import InputError
from core.hydro.hull.hydrostatics import volumes
from core.hydro.hull.imported import PanelMesh
from core.hydro.hull.model import model_hull
from core.hydro.hull.panels import Panels
from core.hydro.hull.settings import HullSettings, MeshSettings
from core.hydro.hull.shapes.four_columns import build_hull
from core.hydro.hull.waterline import irregular_period
from tests.hulls import BARGE, barge, barge_quarter, barge_with_moonpool, modelled


def texts(result):
    return " ".join(notice.text for notice in result.notices)


def test_the_default_hull_has_the_hydrostatics_of_its_boxes():
    model = model_hull(HullSettings())
    pontoons, columns = 2 * 107.5 * 14.25 * 9.5, 625 * 13.5
    buoyancy = (pontoons * 4.75 + columns * 16.25) / (pontoons + columns)
    inertia = 625 * (np.array([33.5, 34]) ** 2 + 12.5**2 / 12)
    assert model.statics.volume == pytest.approx(pontoons + columns)
    expected = buoyancy + inertia / (pontoons + columns) - 24.13
    assert np.diag(model.statics.metacentric_heights) == pytest.approx(expected)
    assert (len(model.points), len(model.columns), model.images) == (640, 4, 4)
    assert not any(notice.is_warning for notice in model.notices)


@settings(max_examples=25)
@given(
    ring=st.booleans(),
    is_round=st.booleans(),
    columns=st.sampled_from([4, 6]),
    breadth=st.floats(8, 20),
    share=st.sampled_from([0.6, 0.93, 1.0]),
    height=st.floats(4, 15),
    spacing=st.floats(50, 80),
)
def test_every_built_hull_is_closed_and_holds_its_volume(
    ring, is_round, columns, breadth, share, height, spacing
):
    size = share * breadth
    hull = HullSettings(
        kind="ring_pontoon" if ring else "twin_pontoon",
        column_shape="round" if is_round else "rectangular",
        columns=columns,
        pontoon_breadth=breadth,
        pontoon_height=height,
        column_spacing_x=spacing,
        gravity_above_keel=1,
        mesh="coarse",
        **dict.fromkeys(["column_length", "column_breadth", "column_diameter"], size),
    )
    model = model_hull(hull)
    waterplane = columns * size**2 * (np.pi / 4 if is_round else 1)
    volume = 2 * (spacing + 67 if ring else 107.5) * breadth * height + waterplane * (23 - height)
    assert volumes(model.panels) == pytest.approx([volume] * 3, rel=1e-6)
    assert model.statics.waterplane[0, 0] == pytest.approx(waterplane, rel=1e-6)
    assert (len(model.columns), model.images) == (columns, 4)
    centres = np.array(
        [x + 1j * y for x in np.linspace(-0.5, 0.5, columns // 2) * spacing for y in (-33.5, 33.5)]
    )
    offset = (model.points.x + 1j * model.points.y)[:, None] - centres
    assert (abs(offset) if is_round else np.maximum(abs(offset.real), abs(offset.imag))).min() > size / 2


def test_columns_wider_than_the_pontoons_reach_the_keel():
    model = model_hull(HullSettings(kind="ring_pontoon", column_length=20, column_breadth=20))
    assert model.statics.volume == pytest.approx(4 * 400 * 23 + 2 * (48 + 47) * 14.25 * 9.5)
    assert "reach the keel" in texts(model)


@given(
    ring=st.booleans(),
    columns=st.sampled_from([4, 6]),
    diameter=st.floats(14.26, 26),
    mesh=st.sampled_from(["coarse", "normal"]),
)
def test_round_columns_through_the_pontoons_are_closed_too(ring, columns, diameter, mesh):
    kind = "ring_pontoon" if ring else "twin_pontoon"
    hull = HullSettings(kind=kind, columns=columns, column_shape="round", column_diameter=diameter, mesh=mesh)
    panels = build_hull(hull)
    x, y = np.meshgrid(*2 * [np.arange(0.025, 54, 0.05)], sparse=True)
    column = np.hypot(np.minimum(abs(x - 34), x if columns == 6 else np.inf), y - 33.5) < diameter / 2
    pontoon = (abs(y - 33.5) < 7.125) & (x < (34 if ring else 53.75))
    pontoon |= ring & (abs(x - 34) < 7.125) & (y < 33.5)
    counted = 4 * 0.05**2 * (23 * column.sum() + 9.5 * (pontoon & ~column).sum())
    assert volumes(panels) == pytest.approx([volumes(panels)[2]] * 3, rel=1e-6)
    assert volumes(panels)[2] == pytest.approx(counted, rel=0.004)


def test_finer_meshes_have_more_panels_and_take_longer():
    models = [model_hull(HullSettings(mesh=mesh)) for mesh in ("coarse", "normal", "fine")]
    assert (np.diff(np.log([[len(m.panels), m.estimated_seconds] for m in models]), axis=0) > np.log(2)).all()


@pytest.mark.parametrize(
    ("changes", "reason"),
    [
        ({"gravity_above_keel": 27}, "unstable: its transverse metacentric height is -0.77 m.*26.23 m"),
        ({"column_spacing_x": 50}, "unstable: its longitudinal"),
        ({"column_spacing_y": 14}, "pontoons overlap"),
        ({"kind": "ring_pontoon", "column_spacing_x": 14}, "pontoons overlap.*along x"),
        ({"columns": 6, "column_spacing_x": 25}, "columns overlap.*12.5 m apart"),
        ({"columns": 5}, "four or six"),
        ({"column_spacing_x": 100}, "beyond the pontoons"),
        ({"draught": 9}, "break the surface"),
        ({"water_depth": 23}, "aground"),
        ({"point_spacing": 0.5}, "Increase the spacing"),
        ({"shortest_period": 40}, "must be less"),
        ({"shortest_period": 1}, "Increase the shortest period"),
        ({"kind": "panel_mesh"}, "panel_mesh.file"),
    ],
)
def test_an_impossible_hull_is_refused_with_the_reason(changes, reason):
    with pytest.raises(InputError, match=reason):
        model_hull(HullSettings(**changes))


def test_short_waves_bring_warnings():
    text = texts(model_hull(HullSettings(mesh="coarse", periods=(3, 10))))
    assert "too large for 1 period, of 3.0 s" in text


def test_the_irregular_period_of_a_round_column_comes_from_the_bessel_function():
    angle = np.linspace(0, 2 * np.pi, 400, endpoint=False)
    k = 2.404826 / 10
    expected = 2 * np.pi / np.sqrt(9.80665 * k / np.tanh(k * 5))
    assert irregular_period((10 * np.c_[np.cos(angle), np.sin(angle)],), 5) == pytest.approx(
        expected, rel=1e-4
    )


@pytest.mark.parametrize("draught", [7.0, 10.0])
def test_a_mesh_is_cut_at_the_draught_and_turned_to_face_the_water(draught):
    mesh = PanelMesh(Panels(barge(top=5).flipped().corners + np.array([3, 0, 10])))
    model = model_hull(HullSettings(**BARGE), mesh, MeshSettings(draught=draught))
    assert model.statics.volume == pytest.approx(600 * draught)
    expected = draught / 2 + np.array([20, 30]) ** 2 / 12 / draught - 5
    assert np.diag(model.statics.metacentric_heights) == pytest.approx(expected)
    assert model.images == 2
    assert "turned round" in texts(model)
    assert "(3.00, 0.00) m" in texts(model)


def test_a_tilted_mesh_is_cut_through_its_panels():
    turn = np.array([[np.cos(0.2), 0, np.sin(0.2)], [0, 1, 0], [-np.sin(0.2), 0, np.cos(0.2)]])
    model = modelled(Panels(barge(top=5, size=2.5).corners @ turn.T))
    assert volumes(model.panels) == pytest.approx([6000] * 3)
    assert model.statics.waterplane[0, 0] == pytest.approx(600 / np.cos(0.2))
    assert len(model.columns) == 1


@pytest.mark.parametrize(
    ("panels", "reason"),
    [
        (barge_quarter().with_image(0), "not closed"),
        (barge()[barge().normal[:, 2] == 0], "not closed"),
        (barge().with_image(1), "on top of each other"),
        (Panels(barge().corners + np.array([0, 0, 10])), "Give its draught"),
        (Panels(barge().corners - np.array([0, 0, 1])), "no waterline"),
        (Panels(np.zeros((3, 4, 3)) - [[[0]], [[1]], [[2]]]), "no area"),
    ],
)
def test_a_faulty_mesh_is_refused(panels, reason):
    with pytest.raises(InputError, match=reason):
        modelled(panels)


def test_deck_points_lie_in_a_moonpool_but_not_on_the_hull():
    model = modelled(barge_with_moonpool(), deck_length=40, point_spacing=10)
    assert model.statics.volume == pytest.approx(5000)
    on_axis = model.points.x[model.points.y == 0]
    assert (on_axis.tolist(), len(model.columns)) == ([-20, 0, 20], 1)


def test_a_mesh_that_is_not_used_is_pointed_out():
    assert "not used" in texts(model_hull(replace(HullSettings(), mesh="coarse"), PanelMesh(barge())))
