from dataclasses import replace

import numpy as np
import pytest

from core.base.errors import InputError
from core.hydro.hull.drag.settings import DragMember, DragPlate, DragSettings
from core.hydro.hull.drag.strips import drag_strips
from core.hydro.hull.settings import HullSettings
from core.hydro.hull.solution import solve_motions
from tests.hulls import BARGE, flow_round, modelled

HULL = HullSettings(**BARGE, damping="drag")
PLATES = tuple(DragPlate(x=x, y=y) for x in (-12, 12) for y in (-8, 8))


@pytest.fixture(scope="module")
def motions():
    model, flow = modelled(), flow_round()
    return lambda hull=HULL, **drag: solve_motions(model, flow, hull, DragSettings(**drag))


def test_zero_coefficients_change_nothing(motions):
    member = DragMember(x2=10, coefficient=0)
    dragged = motions(plates=(DragPlate(coefficient=0),), members=(member,))
    bare = motions(replace(HULL, damping="ratio", damping_ratio=0))
    assert not dragged.drag.damping.any()
    for name in ("frequency", "motions", "elevation"):
        assert np.array_equal(getattr(dragged.database, name), getattr(bare.database, name))


def test_a_worse_sea_gives_more_damping_and_the_table_shows_it(motions):
    mild, severe = (motions(plates=PLATES, hs=hs, tp=11) for hs in (2, 8))
    bare = motions(replace(HULL, damping="ratio", damping_ratio=0))
    columns = {column.name: column.values for column in severe.tables()[0].columns}
    for mode in ("heave", "roll", "pitch"):
        assert (severe.damping_ratios[mode] > mild.damping_ratios[mode]).all()
        added = severe.damping_ratios[mode] - bare.damping_ratios[mode]
        assert columns[f"{mode}_percent"] == pytest.approx(100 * added)


def test_a_sea_outside_the_periods_solved_gets_a_warning(motions):
    for tp, expected in ((6, True), (14, False)):
        notices = motions(plates=PLATES, hs=2, tp=tp).notices
        assert any("the drag is too small" in notice.text for notice in notices) == expected


def test_a_mesh_must_be_told_where_its_drag_acts(motions):
    with pytest.raises(InputError, match="List its members or plates"):
        motions()
    with pytest.raises(InputError, match="no length under water"):
        motions(members=(DragMember(z1=1, z2=5),))


@pytest.mark.parametrize(
    ("hull", "areas"),
    [
        (HullSettings(), [4 * 12.5 * 13.5, 4 * 12.5 * 13.5 + 2 * 2 * 107.5 * 9.5, 2 * 2 * 107.5 * 14.25]),
        (
            HullSettings.from_values({"preset": "oc4"}),
            [*[3 * (24 * 6 + 12 * 14) + 6.5 * 20] * 2, 4.8 * np.pi / 4 * (3 * (2 * 24**2 - 12**2) + 6.5**2)],
        ),
    ],
)
def test_the_strips_cover_what_flow_along_each_axis_meets(hull, areas):
    strips = drag_strips(hull, DragSettings())
    assert np.einsum("sd,sdx->x", strips.areas, strips.directions**2) == pytest.approx(areas)


def test_a_typed_matrix_is_the_same_as_springs(motions):
    hull = replace(HULL, damping="ratio")
    springs = motions(replace(hull, mooring_kn_per_m=(40, 50, 60), mooring_knm_per_degree=(1, 2, 300)))
    matrix = np.diag([40e3, 50e3, 60e3, *np.degrees([1e3, 2e3, 300e3])])
    typed = motions(replace(hull, stiffness_matrix=tuple(matrix.ravel())))
    assert typed.database.motions == pytest.approx(springs.database.motions)
