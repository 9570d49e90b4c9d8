import numpy as np
import pytest

from core.base.errors import InputError
from core.hydro.hull.hydrostatics import volumes
from core.hydro.hull.panels import Panels
from core.hydro.hull.settings import MeshSettings
from core.readers.transfer_functions.panel_mesh import read_panel_mesh
from tests.hulls import barge, barge_quarter, gdf_text, needs_capytaine

GDF = gdf_text(barge_quarter())
HEADING, BODY = GDF.splitlines()[:4], GDF.splitlines()[4:]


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
    ],
    ids=["quarter", "whole", "port side", "fore body", "feet", "free format", "no title"],
)
def test_every_way_of_writing_the_barge_gives_the_barge(tmp_path, text):
    panels = read(tmp_path, text).panels
    assert len(panels) == 64
    assert volumes(panels) == pytest.approx([6000] * 3)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (GDF[:-30], "declares 16 panels"),
        (GDF.replace("15.00000", "15,00000"), "decimal commas"),
        (GDF.replace("15.00000", "nan", 1), "line 5.*not a row of coordinates"),
        (GDF.replace("9.80665", "1"), "fits no unit"),
        (GDF.replace("1 1  ISX", "0 -1  ISX"), "line 3.*0 or 1"),
        (GDF.replace("1.0 9.80665", ""), "line 2.*ULEN and GRAV"),
        ("just a line", "not a .gdf file"),
    ],
    ids=lambda value: value[:20],
)
def test_a_bad_file_is_refused(tmp_path, text, message):
    with pytest.raises(InputError, match=message):
        read(tmp_path, text)


@needs_capytaine
def test_capytaine_reads_the_gdf_alike_and_nemohs_format_for_us(tmp_path):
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
