"""The free-surface Green function, integrated over panels by Capytaine."""

import importlib.util
import logging
from types import SimpleNamespace
from typing import Any

import numpy as np

from core.base.arrays import Complexes, Floats, blocks
from core.base.errors import InputError
from core.base.progress import Progress
from core.hydro.hull.panels import Panels

HOW_TO_INSTALL = 'Install it with: pip install "capytaine>=3,<4". It is Upwell\'s optional extra "hull".'

# Capytaine keeps the interpreter's lock while it works, so it gets some 20 ms of work at a time.
_PAIRS_AT_ONCE = {"deep": 60_000, "finite": 10_000}


def has_capytaine() -> bool:
    return importlib.util.find_spec("capytaine") is not None


def load_capytaine(purpose: str) -> Any:
    """The module, kept from logging to the terminal. `purpose` begins the message if it is missing."""
    silence = logging.NullHandler()
    logging.root.addHandler(silence)  # On import it gives the root logger a handler, if that has none.
    try:
        import capytaine
        import capytaine.green_functions.Delhommeau_float64  # Named here so that PyInstaller finds it.
    except ImportError as error:
        raise InputError(f"{purpose} needs Capytaine 3 ({error}). {HOW_TO_INSTALL}") from None
    finally:
        logging.root.removeHandler(silence)
    logging.getLogger("capytaine").setLevel(logging.CRITICAL)
    return capytaine


class GreenFunction:
    """G = −1/(4πr) + ..., for sources on `panels` and the time factor exp(+iωt)."""

    def __init__(self, panels: Panels) -> None:
        capytaine = load_capytaine("Solving a hull")
        # The default decomposition for finite depth draws random numbers, and so differs from run to run.
        self._kernel = capytaine.Delhommeau(
            tabulation_nr=0,
            tabulation_nz=0,
            tabulation_cache_dir=None,
            finite_depth_prony_decomposition_method="fortran",
        )
        # The wave term of Liang, Wu and Noblesse needs no table. Making one would block for many seconds.
        self._kernel.tabulation_grid_shape_index = capytaine.LiangWuNoblesseGF.tabulation_grid_shape_index
        self._mesh = _mesh_like(panels)

    def integrals(
        self, points: Floats, wave_number: float, depth: float, progress: Progress
    ) -> tuple[Complexes, Complexes]:
        """∫G and ∫∂G/∂n over each panel, each as (point, panel). On a panel itself, the principal value."""
        single, double = np.empty((2, len(points), self._mesh.nb_faces), dtype=complex)
        rows = _PAIRS_AT_ONCE["deep" if np.isinf(depth) else "finite"] // self._mesh.nb_faces
        for block in progress.each(blocks(len(points), rows)):
            matrices = self._kernel.evaluate(
                points[block],
                self._mesh,
                water_depth=depth,
                wavenumber=wave_number,
                adjoint_double_layer=False,
                diagonal_term_in_double_layer=False,
            )
            single[block], double[block] = (matrix.conj() for matrix in matrices)
        return single, double


def _mesh_like(panels: Panels) -> SimpleNamespace:
    """What Capytaine asks of a mesh, with warped panels made flat."""
    centre, normal = panels.centre, panels.normal
    spokes = panels.corners - centre[:, None]
    spokes -= np.einsum("pcx,px->pc", spokes, normal)[..., None] * normal[:, None]
    return SimpleNamespace(
        nb_faces=len(panels),
        vertices=np.asfortranarray((centre[:, None] + spokes).reshape(-1, 3)),
        faces=np.asfortranarray(np.arange(4 * len(panels), dtype=np.int32).reshape(-1, 4)),
        faces_centers=np.asfortranarray(centre),
        faces_normals=np.asfortranarray(normal),
        faces_areas=panels.area,
        faces_radiuses=np.linalg.norm(spokes, axis=2).max(axis=1),
        quadrature_points=(np.asfortranarray(centre[:, None]), panels.area[:, None]),
    )
