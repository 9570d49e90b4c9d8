"""Reading a panel mesh: WAMIT's .gdf, HydroStar's .hst, and through Capytaine the other formats."""

import io
from pathlib import Path

import numpy as np

from core.base.arrays import Floats
from core.base.errors import InputError
from core.base.results import Notice, note
from core.hydro.hull.green import load_capytaine
from core.hydro.hull.imported import PanelMesh
from core.hydro.hull.panels import Panels
from core.hydro.hull.settings import MeshSettings
from core.readers.meshes.gdf import read_gdf
from core.readers.meshes.hydrostar import is_hydrostar_mesh, read_hydrostar_mesh
from core.readers.preview import start_of
from core.readers.text import read_bytes, read_text

FILE_FILTER = "Panel meshes (*.gdf *.GDF *.mar *.dat *.hst *.pnl)"

_CAPYTAINE_TEXT = {".mar": "nemoh", ".dat": "nemoh", ".pnl": "hams"}


def holds_panel_mesh(path: Path) -> bool:
    suffix = path.suffix.lower()
    return (
        is_hydrostar_mesh(start_of(path)[0].data) if suffix == ".hst" else suffix in (".gdf", ".mar", ".pnl")
    )


def read_panel_mesh(settings: MeshSettings) -> PanelMesh:
    if not settings.file:
        raise InputError("panel_mesh.file names no file.")
    path = Path(settings.file)
    if path.suffix.lower() == ".gdf":
        return read_gdf(path)
    return read_hydrostar_mesh(read_text(path)) if path.suffix.lower() == ".hst" else _read_other(path)


def _read_other(path: Path) -> PanelMesh:
    kind = _CAPYTAINE_TEXT.get(path.suffix.lower())
    source = read_bytes(path)[0]
    content = io.StringIO(read_text(path).data.decode()) if kind else path
    capytaine = load_capytaine("Reading a panel mesh other than .gdf or .hst")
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
