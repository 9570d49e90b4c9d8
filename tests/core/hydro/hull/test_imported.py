import numpy as np
import pytest

from core.base.errors import InputError
from core.hydro.hull.flow.symmetry import find_symmetry
from core.hydro.hull.hydrostatics import volumes
from core.hydro.hull.imported import refined, wetted_surface
from core.hydro.hull.panels import Panels
from core.hydro.hull.settings import HullSettings, MeshSettings
from core.hydro.hull.shapes.four_columns import build_hull
from tests.hulls import barge, barge_quarter, barge_with_moonpool


def warnings_of(panels):
    notices = []
    wetted_surface(panels, MeshSettings(), notices)
    return [notice.text for notice in notices if notice.is_warning]


def test_a_gap_that_is_small_beside_the_volume_shows_in_the_waterplane():
    hull = build_hull(HullSettings(mesh="coarse"))
    assert warnings_of(hull) == warnings_of(barge_with_moonpool()) == []
    tops = np.flatnonzero(hull.normal[:, 2] > 0.99)
    gap = tops[np.cumsum(hull.area[tops]) < 13]
    (said,) = warnings_of(hull[~np.isin(np.arange(len(hull)), gap)])
    assert f"waterplane of {625 + hull.area[gap].sum():.4g} m², but its waterlines enclose 625 m²" in said


@pytest.mark.parametrize("triangles", [False, True])
def test_refining_keeps_the_shape_and_its_symmetry(triangles):
    quarter = barge_quarter()
    if triangles:
        quarter = Panels(quarter.triangles.reshape(-1, 3, 3)[:, [0, 1, 2, 0]])
    finer = wetted_surface(quarter.with_image(0).with_image(1), MeshSettings(largest_panel=2), [])
    assert volumes(finer) == pytest.approx([6000] * 3)
    assert finer.area.sum() == pytest.approx(1600)
    assert 1.6 < np.linalg.norm(np.diff(finer.edges(), axis=1), axis=2).max() <= 2
    assert len(find_symmetry(finer).mirrors) == 4


def test_small_panels_stay_whole_and_too_many_are_refused():
    assert refined(barge(), 5).corners == pytest.approx(barge().corners)
    with pytest.raises(InputError, match="Raise the largest panel"):
        refined(barge(), 0.1)
