"""Panel meshes: WAMIT's low-order .gdf, and through Capytaine the other formats that it reads."""

import io
from itertools import islice
from pathlib import Path

import numpy as np

from core.base.arrays import Floats
from core.base.constants import GRAVITY
from core.base.errors import InputError
from core.base.results import Notice, note
from core.hydro.hull.green import load_capytaine
from core.hydro.hull.imported import PanelMesh
from core.hydro.hull.panels import Panels
from core.hydro.hull.settings import MeshSettings
from core.readers.text import TextFile, is_number, read_bytes, read_text

FILE_FILTER = "Panel meshes (*.gdf *.mar *.dat *.hst *.pnl)"

_CAPYTAINE_TEXT = {".mar": "nemoh", ".dat": "nemoh", ".hst": "hydrostar", ".pnl": "hams"}
_UNITS = {"metres": 1.0, "feet": 0.3048, "centimetres": 0.01, "inches": 0.0254, "millimetres": 0.001}
_FORTRAN = str.maketrans("dD,", "eE ")


def holds_panel_mesh(path: Path) -> bool:
    return path.suffix.lower() in (".gdf", ".mar", ".hst", ".pnl")


def read_panel_mesh(settings: MeshSettings) -> PanelMesh:
    if not settings.file:
        raise InputError("panel_mesh.file names no file.")
    path = Path(settings.file)
    return _read_gdf(read_text(path)) if path.suffix.lower() == ".gdf" else _read_other(path)


def _read_gdf(file: TextFile) -> PanelMesh:
    """A title; ULEN and GRAV; ISX and ISY; the number of panels; then twelve numbers for each panel."""
    lines = [
        (number, line) for number, (_, line) in enumerate(file.lines(), 1) if number > 1 and line.strip()
    ]
    if len(lines) < 4:
        raise file.error("this is not a .gdf file, which has four lines of heading and then the panels.")
    _, gravity = _leading(file, *lines[0], "ULEN", "GRAV")
    symmetric = _leading(file, *lines[1], "ISX", "ISY")
    (count,) = _leading(file, *lines[2], "NPAN")
    if any(flag not in (0, 1) for flag in symmetric):
        raise file.error("ISX and ISY must each be 0 or 1. Walls are not supported.", lines[1][0])

    values: list[float] = []
    for number, line in lines[3:]:
        words = line.translate(_FORTRAN).split()
        if not all(map(is_number, words)):
            raise file.error(f"{line.strip()[:40]!r} is not a row of coordinates.", number)
        values += map(float, words)
    if len(values) != 12 * count or not values:
        raise file.error(
            f"it declares {count:g} panels, which need {12 * count:g} numbers, but has {len(values)}. It may "
            "be cut off, have decimal commas, or be a higher-order file (ILOWHI = 1), which cannot be used."
        )
    unit = next((name for name, size in _UNITS.items() if abs(gravity * size / GRAVITY - 1) < 0.03), None)
    if unit is None:
        raise file.error(f"GRAV is {gravity:g}, which fits no unit of length. In metres it is 9.80665.")
    notices = [note(f"The mesh is in {unit}, since its GRAV is {gravity:g}.")]
    panels = Panels(_UNITS[unit] * np.reshape(values, (-1, 4, 3)))
    for axis in np.flatnonzero(symmetric):
        panels = panels.with_image(int(axis))
        notices.append(note(f"The mesh is mirrored in {'xy'[axis]} = 0, as its file declares."))
    return PanelMesh(panels, notices=tuple(notices), sources=(file.source,))


def _leading(file: TextFile, number: int, line: str, *names: str) -> list[float]:
    """The numbers that begin a line of the heading. Remarks may follow them."""
    words = list(islice(line.translate(_FORTRAN).split(), len(names)))
    if len(words) < len(names) or not all(map(is_number, words)):
        raise file.error(f"found {line.strip()[:40]!r} where {' and '.join(names)} should be.", number)
    return [float(word) for word in words]


def _read_other(path: Path) -> PanelMesh:
    kind = _CAPYTAINE_TEXT.get(path.suffix.lower())
    source = read_bytes(path)[0]
    content = io.StringIO(read_text(path).data.decode()) if kind else path
    capytaine = load_capytaine("Reading a panel mesh other than .gdf")
    try:
        mesh = capytaine.load_mesh(content, file_format=kind or path.suffix).merged()
        corners: Floats = np.asarray(mesh.vertices, dtype=float)[mesh.faces]
    except Exception as error:  # Its readers do not check their input, and fail in every way.
        raise InputError(
            f"{path.name} cannot be read as a panel mesh ({str(error).split('. ')[0][:100]}). Upwell reads "
            "WAMIT's .gdf, Nemoh's .mar or .dat, HydroStar's .hst and HAMS's .pnl."
        ) from None
    if not (corners.size and np.isfinite(corners).all()):
        raise InputError(f"{path.name} holds no panels, or coordinates that are not numbers.")
    notices: tuple[Notice, ...] = (note("The mesh is taken to be in metres."),)
    return PanelMesh(Panels(corners), notices=notices, sources=(source,))
