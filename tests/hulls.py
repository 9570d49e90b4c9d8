"""Small hulls that solve in a moment."""

import numpy as np

from core.hydro.hull.imported import PanelMesh
from core.hydro.hull.model import model_hull
from core.hydro.hull.panels import Panels, patch
from core.hydro.hull.settings import HullSettings
from core.hydro.hull.solution import solve_motions
from core.hydro.hull.solving import solve_flow

BARGE = {
    "kind": "panel_mesh",
    "gravity_above_keel": 5.0,
    "radii_of_gyration": (7.0, 10.0, 11.0),
    "deck_length": 60.0,
    "deck_breadth": 40.0,
    "point_spacing": 20.0,
    "heading_step": 45.0,
    "shortest_period": 6.0,
}


def barge_quarter(size=5.0, top=0.0):
    """The part x, y > 0 of a box of 30 × 20 m with a draught of 10 m."""
    x, y, z = (np.linspace(a, b, round((b - a) / size) + 1) for a, b in ((0, 15), (0, 10), (-10, top)))

    def side(*coordinates):
        return patch(np.stack(np.broadcast_arrays(*coordinates), axis=2))

    return Panels(
        np.concatenate([side(15, y[:, None], z), side(x, 10, z[:, None]), side(x, y[:, None], -10)])
    )


def barge(**options):
    return barge_quarter(**options).with_image(0).with_image(1)


def barge_with_moonpool():
    """The pool is 10 m square."""
    box = barge()
    pool = box[box.normal[:, 2] == 0].flipped().corners * [1 / 3, 1 / 2, 1]
    return Panels(np.concatenate([box[np.abs(box.centre[:, :2]).max(axis=1) > 5].corners, pool]))


def modelled(panels=None, **changes):
    return model_hull(HullSettings(**BARGE | changes), PanelMesh(panels or barge()))


def flow_round(panels=None, **changes):
    return solve_flow(HullSettings(**BARGE | changes), PanelMesh(panels or barge()))


def solved(panels=None, **changes):
    return solve_motions(
        modelled(panels, **changes), flow_round(panels, **changes), HullSettings(**BARGE | changes)
    )


def solved_from(hull, mesh=None):
    return solve_motions(model_hull(hull, mesh), solve_flow(hull, mesh), hull)


def gdf_text(panels, symmetry="1 1", gravity=9.80665):
    rows = "".join("{:.5f} {:.5f} {:.5f}\n".format(*corner) for corner in panels.corners.reshape(-1, 3))
    return f"Synthetic barge\n1.0 {gravity}  ULEN GRAV\n{symmetry}  ISX ISY\n{len(panels)}\n{rows}"
