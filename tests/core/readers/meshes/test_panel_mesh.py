import numpy as np
import pytest

from core.base.errors import InputError
from core.hydro.hull.hydrostatics import volumes
from core.hydro.hull.imported import wetted_surface
from core.hydro.hull.panels import Panels
from core.hydro.hull.settings import MeshSettings
from core.readers.meshes.reading import holds_panel_mesh, read_panel_mesh
from tests.hulls import barge, barge_quarter, gdf_text

GDF = gdf_text(barge_quarter())
HEADING, BODY = GDF.splitlines()[:4], GDF.splitlines()[4:]
PANELS = [" ".join(map(str, panel.ravel())) for panel in barge_quarter().corners]


def read(folder, text, name="barge.gdf", encoding="utf-8"):
    (folder / name).write_bytes(text.encode(encoding))
    return read_panel_mesh(MeshSettings(file=folder / name))


@pytest.mark.parametrize(
    "text",
    [
        GDF,
        gdf_text(barge(), "0 0"),
        gdf_text(barge_quarter().with_image(0), "0 1"),
        gdf_text(barge_quarter().with_image(1), "1 0"),
        gdf_text(Panels(barge_quarter().corners / 0.3048), gravity=32.174),
        "\r\n".join([*HEADING, ", ".join(BODY).replace("00 ", "D+00 ")]),
        GDF.replace("Synthetic barge", ""),
        "\n".join([*HEADING, *(f"{line} {i} panel" for i, line in enumerate(PANELS)), "0 NPAND", "1 2 3"]),
    ],
    ids=["quarter", "whole", "port side", "fore body", "feet", "free format", "no title", "remarks"],
)
def test_every_way_of_writing_the_barge_gives_the_barge(tmp_path, text):
    panels = read(tmp_path, text).panels
    assert len(panels) == 64
    assert volumes(panels) == pytest.approx([6000] * 3)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (GDF[:-30], "declares 16 panels"),
        ("\n".join([*HEADING, *(line.replace(".", ",") for line in BODY)]), "decimal commas"),
        (GDF.replace("15.00000", "nan", 1), "line 5.*where a panel's coordinates"),
        ("\n".join([*HEADING[:3], "2 -1", "1", "1.0 0.5"]), "higher-order.*ILOWGDF"),
        ("\n".join([*HEADING[:3], "1 1", "4 2", "4 4", *BODY]), "higher-order.*ILOWGDF"),
        ("\n".join([*HEADING, *PANELS, "1", PANELS[0]]), r"dipole panels \(NPAND = 1\)"),
        (GDF.replace("9.80665", "1"), "fits no unit"),
        (GDF.replace("1 1  ISX", "0 -1  ISX"), "line 3.*0 or 1"),
        (GDF.replace("1.0 9.80665", ""), "line 2.*ULEN and GRAV"),
        ("title\n-1. 9.81\n2\na.gdf\n0 0 0 0\n", "several bodies"),
        ("just a line", "not a .gdf file"),
    ],
    ids=lambda value: value[:20],
)
def test_a_bad_file_is_refused(tmp_path, text, message):
    with pytest.raises(InputError, match=message):
        read(tmp_path, text)


def test_nemohs_format_is_read_and_capytaine_reads_the_gdf_alike(tmp_path):
    pytest.importorskip("capytaine")
    half = barge_quarter().with_image(0).corners
    nodes = [f"{i} {x} {y} {z}" for i, (x, y, z) in enumerate(half.reshape(-1, 3), 1)]
    faces = [" ".join(map(str, face)) for face in np.arange(1, len(nodes) + 1).reshape(-1, 4)]
    nemoh = "\n".join(["2 1", *nodes, "0 0 0 0", *faces, "0 0 0 0"])
    for panels in (
        read(tmp_path, nemoh, "hull.v2.dat", "utf-16").panels,
        read(tmp_path, GDF, "a.wamit").panels,
    ):
        assert volumes(panels) == pytest.approx([6000] * 3)
    for name in ("bad.mar", "bad.hst", "bad.pnl", "bad.xyz"):
        with pytest.raises(InputError, match=name):
            read(tmp_path, "some words\nand more", name)


def test_dipoles_that_the_configuration_names_are_refused(tmp_path):
    (tmp_path / "barge.cfg").write_text("! NPDIPOLE = 3\n ilog=1\n")
    assert len(read(tmp_path, GDF).panels) == 64
    (tmp_path / "barge.cfg").write_text(" NPDIPOLE = ( 3  9 )\n")
    with pytest.raises(InputError, match=r"dipole panels.*barge\.cfg.*thickness"):
        read(tmp_path, GDF)


def hst(panels, heading="", first=1, numbered=False):
    nodes = [f"{i} {x} {y} {z}" for i, (x, y, z) in enumerate(panels.corners.reshape(-1, 3), first)]
    faces = np.arange(first, first + len(nodes)).reshape(-1, 4)
    rows = [" ".join(map(str, [i] * numbered + list(face))) for i, face in enumerate(faces, 1)]
    blocks = ["COORDINATES", *nodes, "ENDCOORDINATES", f"PANEL TYPE {numbered:d}", *rows, "ENDPANEL"]
    return "\n".join(["PROJECT barge", heading, *blocks, "ENDFILE"])


@pytest.mark.parametrize(
    "text",
    [
        hst(barge()),
        hst(barge_quarter().with_image(0), "SYMMETRY 1"),
        hst(barge_quarter(), "NBBODY 1\nSYMMETRY_BODY 1 2", first=0, numbered=True),
        hst(Panels(np.concatenate([barge().corners, barge().corners / 2])), "NUMPANEL 1 1 64"),
    ],
    ids=["whole", "half", "quarter from node 0", "with a tank"],
)
def test_hydrostars_mesh_is_read_whole(tmp_path, text):
    assert volumes(read(tmp_path, text, "barge.hst").panels) == pytest.approx([6000] * 3)
    assert holds_panel_mesh(tmp_path / "barge.hst")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (hst(barge())[:-40], "cut off|not a row"),
        (hst(barge(), "NBBODY 2"), "several bodies"),
        (hst(barge()).replace("\n1 2 3 4", "\n1 2 3 999"), "node 999"),
        ("1 1 0.0\n1 2 0.0\n", "WAMIT's .hst holds hydrostatic stiffness"),
    ],
    ids=lambda value: value[-20:],
)
def test_a_bad_hydrostar_mesh_is_refused(tmp_path, text, message):
    with pytest.raises(InputError, match=message):
        read(tmp_path, text, "barge.hst")


def test_a_potential_control_file_places_the_mesh(tmp_path):
    (tmp_path / "run.pot").write_text(
        "title\n50. HBOT\n1 1\n1\n9.\n1\n0.\n1\nBarge.GDF\n7. 0. -4. 0. XBODY\n"
    )
    raised = Panels(barge_quarter().corners + np.array([0, 0, 4]))
    assert volumes(read(tmp_path, gdf_text(raised)).panels) == pytest.approx([6000] * 3)
    (tmp_path / "barge.gdf").unlink()
    assert volumes(read(tmp_path, gdf_text(raised), "run.gdf").panels) == pytest.approx([6000] * 3)


@pytest.mark.parametrize(("draught", "is_doubted"), [(None, True), (9.0, False)])
def test_a_mesh_with_no_edge_at_its_waterline_may_be_misplaced(draught, is_doubted):
    notices = []
    wetted_surface(Panels(barge().corners + np.array([0, 0, 1])), MeshSettings(draught=draught), notices)
    assert (
        any(notice.is_warning and "may be its waterline" in notice.text for notice in notices) == is_doubted
    )


def test_hams_mesh_is_read_with_its_symmetry(tmp_path):
    corners = barge_quarter().with_image(0).corners.reshape(-1, 3)
    nodes = [f"{i} {x} {y} {z}" for i, (x, y, z) in enumerate(corners, 1)]
    faces = [f"{i + 1} 4 {4 * i + 1} {4 * i + 2} {4 * i + 3} {4 * i + 4}" for i in range(32)]
    lines = ["--Hull Mesh File--", "# Numbers", "32 128 0 1", "#Start", *nodes, "#End", *faces]
    assert volumes(read(tmp_path, "\n".join(lines), "hull.pnl").panels) == pytest.approx([6000] * 3)
    with pytest.raises(InputError, match="cut off"):
        read(tmp_path, "\n".join(lines[:-1]), "hull.pnl")
