"""Reading a panel mesh: its suffix tells the format."""

import logging
from pathlib import Path

import numpy as np

from core.base.arrays import Floats
from core.base.errors import InputError
from core.base.results import Notice, note
from core.hydro.hull.imported import PanelMesh
from core.hydro.hull.panels import Panels
from core.hydro.hull.settings import MeshSettings
from core.readers.meshes.gdf import read_gdf
from core.readers.meshes.hydrostar import is_hydrostar_mesh, read_hydrostar_mesh
from core.readers.meshes.numbered import read_hams_mesh, read_nemoh_mesh
from core.readers.preview import start_of
from core.readers.text import read_bytes, read_text

FILE_FILTER = "Panel meshes (*.gdf *.GDF *.mar *.dat *.hst *.pnl)"

_READERS = {
    ".hst": read_hydrostar_mesh,
    ".mar": read_nemoh_mesh,
    ".dat": read_nemoh_mesh,
    ".pnl": read_hams_mesh,
}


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
    read = _READERS.get(path.suffix.lower())
    return read(read_text(path)) if read else _read_other(path)


def _read_other(path: Path) -> PanelMesh:
    """Through Capytaine, where that is installed. It reads more formats, with the help of meshio or trimesh."""
    source, silence = read_bytes(path)[0], logging.NullHandler()
    logging.root.addHandler(silence)  # On import it gives the root logger a handler, if that has none.
    try:
        import capytaine

        logging.getLogger("capytaine").setLevel(logging.CRITICAL)
        mesh = capytaine.load_mesh(path, file_format=path.suffix).merged()
        corners: Floats = np.asarray(mesh.vertices, dtype=float)[mesh.faces]
    except Exception as error:  # Its readers do not check their input, and fail in every way.
        raise InputError(
            f"{path.name} cannot be read as a panel mesh ({str(error).split('. ')[0][:100]}). Upwell reads "
            "WAMIT's .gdf, Nemoh's .mar or .dat, HydroStar's .hst and HAMS's .pnl."
        ) from None
    finally:
        logging.root.removeHandler(silence)
    if not (corners.size and np.isfinite(corners).all()):
        raise InputError(f"{path.name} holds no panels, or coordinates that are not numbers.")
    notices: tuple[Notice, ...] = (note("The mesh is taken to be in metres."),)
    return PanelMesh(Panels(corners), notices=notices, sources=(source,))
