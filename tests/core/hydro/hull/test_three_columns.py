from dataclasses import replace

import numpy as np
import pytest

from core.base.errors import InputError
from core.hydro.hull import waterline
from core.hydro.hull.flow.symmetry import find_symmetry
from core.hydro.hull.hydrostatics import hydrostatics, volumes
from core.hydro.hull.model import model_hull
from core.hydro.hull.settings import HullSettings
from core.hydro.hull.shapes.three_columns import build_three_columns


def preset(name, **changes):
    return HullSettings.from_values({"preset": name, "mesh": "coarse", "point_spacing": 10.0, **changes})


def test_the_presets_displace_what_their_dimensions_give_and_name_their_source():
    disc = np.pi / 4
    star = 3 * 12.5 * 51.75 - np.sqrt(3) / 4 * 12.5**2 + 1.5 * disc * 12.5**2
    for name, volume, source in (
        ("volturnus_s", 7 * star + 13 * disc * (3 * 12.5**2 + 10**2), "Allen"),
        ("oc4", disc * (3 * (6 * 24**2 + 14 * 12**2) + 20 * 6.5**2), "Robertson"),
    ):
        model = model_hull(preset(name))
        assert model.statics.volume == pytest.approx(volume, rel=2e-4)
        assert (len(model.columns), model.images) == (4, 2)
        assert any(source in notice.text for notice in model.notices)
        assert not any(source in notice.text for notice in model_hull(preset(name, draught=19.0)).notices)
    assert preset("volturnus_s").updated({"preset": "oc4"}) == HullSettings.from_values({"preset": "oc4"})
    with pytest.raises(InputError, match="volturnus_s, oc4"):
        preset("oc5")


@pytest.mark.parametrize("seed", range(18))
def test_any_combination_is_closed_and_alike_about_its_three_columns(seed):
    random = np.random.default_rng(seed)
    diameter = random.uniform(8, 15)
    hull = HullSettings(
        kind="three_column",
        mesh="coarse",
        pontoons=("star", "perimeter", "none")[seed % 3],
        column_distance=random.uniform(30, 60),
        column_diameter=diameter,
        centre_column_diameter=random.uniform(5, 16) if seed // 3 % 2 else None,
        base_diameter=diameter * random.uniform(1.1, 2) if seed // 6 else None,
        base_height=random.uniform(0.5, 9),
        pontoon_breadth=random.uniform(4, 16),
        pontoon_height=random.uniform(3, 9),
    )
    panels = build_three_columns(hull)
    statics = hydrostatics(panels, 10)
    area = np.pi / 4 * (3 * diameter**2 + (hull.centre_column_diameter or 0) ** 2)
    assert volumes(panels) == pytest.approx(statics.volume, rel=1e-5)
    assert statics.waterplane[0, 0] == pytest.approx(area, rel=1e-4)
    assert sum(map(waterline.enclosed_area, waterline.waterlines(panels))) == pytest.approx(area, rel=1e-4)
    assert statics.centre_of_buoyancy[:2] == pytest.approx(0, abs=1e-3)
    assert statics.waterplane[1, 1] == pytest.approx(statics.waterplane[2, 2], rel=1e-4)
    assert len(find_symmetry(panels).mirrors) == 2


@pytest.mark.parametrize(
    ("changes", "reason"),
    [
        ({"base_height": 20.0}, "break the surface"),
        ({"base_diameter": 12.0}, "must be wider"),
        ({"column_distance": 15.0}, "overlap or touch"),
        ({"pontoons": "star", "pontoon_breadth": 30.0}, "pontoons overlap"),
        ({"deck_outline": (0, 0, 40, 40, 40, 0, 0, 40)}, "crosses itself"),
        ({"stiffness_matrix": (1.0,) * 6}, "36 numbers"),
        ({"damping_matrix": (-1.0,) * 36}, "negative in surge"),
        ({"stiffness_matrix": (-1.0,) + (0.0,) * 35}, "stiffness in surge is negative"),
    ],
)
def test_what_cannot_be_built_is_refused_with_the_reason(changes, reason):
    with pytest.raises(InputError, match=reason):
        model_hull(preset("oc4", **changes))


def test_the_deck_points_fill_any_outline():
    model = model_hull(preset("oc4", deck_outline=(40, 0, 80, 0, 40, 40)))
    expected = {(40 + 10 * i, 10 * j) for i in range(5) for j in range(5 - i)}
    assert set(zip(model.points.x, model.points.y, strict=True)) == expected
    assert model.outline.tolist() == [[40, 0], [80, 0], [40, 40]]


def test_weight_and_buoyancy_each_have_their_own_mass():
    hull = preset("volturnus_s")
    light, full = (model_hull(replace(hull, mass_tonnes=mass)) for mass in (20100, None))
    change = (full.statics.displacement - 20100e3) * 9.80665 * (17.68 - 20)
    assert light.statics.stiffness - full.statics.stiffness == pytest.approx(
        np.diag([0, 0, 0, 1, 1, 0]) * change
    )
    heavy = model_hull(replace(hull, mass_tonnes=25000))
    assert any(notice.is_warning and "would not float" in notice.text for notice in heavy.notices)
