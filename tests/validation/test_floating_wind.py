"""VolturnUS-S in head seas, from its published mesh and from its main dimensions."""

from dataclasses import replace

import numpy as np
import pytest

from core.hydro.database import HEAVE, MODES, PITCH, SURGE
from core.hydro.hull.settings import HullSettings, MeshSettings
from core.hydro.preparation import HydroSettings
from core.readers.meshes.reading import read_panel_mesh
from core.readers.transfer_functions.reading import read_raos
from tests.hulls import solved_from

# The amplitudes [m/m, rad/m] and phases [deg] of surge, heave and pitch that follow from WAMIT's published
# coefficients for the published mesh (IEA Wind Task 37, IEA-15-240-RWT), by the period.
SAME_MESH = {
    25.1327: ((1.14918, -85.07), (1.05891, -13.50), (0.0215512, -39.00)),
    12.5664: ((0.556863, -97.73), (0.552632, 6.22), (0.00337556, 65.20)),
    7.85398: ((0.253156, 171.17), (0.133286, -17.19), (0.00391675, 81.68)),
}
DAMPING = np.diag([1.6299e5, 1.6299e5, 1.4632e6, 1.2627e9, 1.2627e9, 0])
HULL = replace(
    HullSettings.from_values({"preset": "volturnus_s"}),
    damping_ratio=0,
    damping_matrix=tuple(DAMPING.ravel()),
    periods=tuple(SAME_MESH),
    heading_step=90,
    point_spacing=50,
)


@pytest.fixture(scope="module")
def listing(reference):
    """WAMIT's higher-order run, on the true shape. It has the same periods among its own."""
    file = reference / "data/hydro/volturnus/IEA-15-240-RWT-UMaineSemi_2ndOrder.out.wamit"
    database = read_raos(HydroSettings(file=file)).database
    return {period: database.motions[0, np.abs(database.period - period).argmin()] for period in SAME_MESH}


def title(what, period, mode):
    unit = "mrad/m" if mode == PITCH else "m/m"
    return f"VolturnUS-S, {what}: {MODES[mode]} at {period:.1f} s [{unit}]"


def sizes(mode, *motions):
    return [abs(motion) * (1000 if mode == PITCH else 1) for motion in motions]


def test_the_published_mesh(compare, reference, listing):
    """At 25 s, near the resonance of pitch, WAMIT's own two runs differ by 11 %."""
    mesh = read_panel_mesh(MeshSettings(file=reference / "data/hydro/volturnus/IEA-15-240-RWT.gdf"))
    motions = solved_from(replace(HULL, kind="panel_mesh"), mesh).database.motions[0]
    for (period, published), ours in zip(SAME_MESH.items(), motions, strict=True):
        for mode, (amplitude, phase) in zip((SURGE, HEAVE, PITCH), published, strict=True):
            what = title("its mesh", period, mode)
            compare(what, "WAMIT, the same mesh", *sizes(mode, amplitude, ours[mode]), rel=0.003)
            assert np.angle(ours[mode], deg=True) == pytest.approx(phase, abs=0.2)
        theirs, allowed = listing[period][PITCH], 0.11 if period > 25 else 0.035
        compare(
            what, "WAMIT, higher order on the true shape", *sizes(PITCH, theirs, ours[PITCH]), rel=allowed
        )


def test_the_preset(compare, listing):
    motions = solved_from(HULL).database.motions[0]
    for (period, theirs), ours in zip(listing.items(), motions, strict=True):
        for mode in (SURGE, HEAVE, PITCH):
            what, source = title("the preset", period, mode), "WAMIT, higher order on the true shape"
            compare(
                what, source, *sizes(mode, theirs[mode], ours[mode]), rel=0.025 if mode == PITCH else 0.01
            )
            assert np.angle(ours[mode] / theirs[mode], deg=True) == pytest.approx(0, abs=1.5)
