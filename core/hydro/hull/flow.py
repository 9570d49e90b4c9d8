"""The flow around a hull at one frequency, by the direct panel method.

Green's theorem gives (½ + D) φ = S ∂φ/∂n on the hull, where S and D are the integrals of G and ∂G/∂n
over the panels. For the whole wave field around the fixed hull it becomes (½ + D) φ = φ_incident.
Pressures are divided by ρg throughout, so that at z = 0 they are elevations.
"""

from dataclasses import dataclass

import numpy as np

from core.base.arrays import Complexes, Flags, Floats, blocks
from core.base.constants import GRAVITY, WATER_DENSITY
from core.base.progress import SILENT, Progress
from core.hydro.database import DeckPoints
from core.hydro.hull.green import GreenFunction
from core.hydro.hull.symmetry import Symmetry
from core.waves.dispersion import wave_number

_DEEP = 4.0  # Wave number × clearance under the keel. A wave that the sea bed returns is down to exp(−8).
_BLOCK = 192


@dataclass(frozen=True, eq=False)
class Flow:
    """Per unit wave amplitude or motion, in SI, about the origin. Several may be stacked on a first axis."""

    added_mass: Complexes  # (mode, mode): A − iB/ω
    excitation: Complexes  # (heading, mode)
    diffracted: Complexes  # (heading, point): the elevation that the fixed hull adds to the incident wave
    radiated: Complexes  # (mode, point): elevation


def feels_bottom(frequency: Floats | float, depth: float, draught: float) -> Flags:
    """Whether the depth matters to the flow. Where it does not, the Green function is far quicker."""
    return wave_number(frequency, depth) * (depth - draught) < _DEEP


def incident_wave(frequency: float, depth: float, heading: Floats, places: Floats) -> Complexes:
    """Give the incident wave's pressure at `places` (..., xyz), shaped (..., heading)."""
    k, angle, z = wave_number(frequency, depth), np.radians(heading), places[..., 2:]
    decay = (np.exp(k * z) + np.exp(-k * (z + 2 * depth))) / (1 + np.exp(-2 * k * depth))
    return decay * np.exp(-1j * k * places[..., :2] @ np.array([np.cos(angle), np.sin(angle)]))


def on_surface(points: DeckPoints) -> Floats:
    return np.column_stack([points.x, points.y, np.zeros(len(points))])


class PanelMethod:
    """Integrates over one part only: a panel's image acts on a point as the panel does on the point's."""

    def __init__(self, symmetry: Symmetry, depth: float, heading: Floats, points: DeckPoints) -> None:
        self._symmetry, self._depth, self._heading = symmetry, depth, heading
        part = symmetry.part
        self._green = GreenFunction(part)
        self._centres, normals = symmetry.images(part.centre), symmetry.images(part.normal)
        self._normals = np.concatenate([normals, np.cross(self._centres, normals)], axis=2)
        images = symmetry.images(on_surface(points))
        self._deck, place = np.unique(images.reshape(-1, 3).round(9) + 0.0, axis=0, return_inverse=True)
        self._deck_place = place.reshape(images.shape[:2])

    def solve(self, frequency: float, progress: Progress = SILENT) -> Flow:
        part, signs = self._symmetry.part, self._symmetry.signs
        depth = self._depth if feels_bottom(frequency, self._depth, part.draught) else np.inf
        k = float(wave_number(frequency, self._depth))
        incident = self._split(incident_wave(frequency, self._depth, self._heading, self._centres))
        normals = self._split(self._normals)

        single, double = self._green.integrals(self._centres.reshape(-1, 3), k, depth, progress.part(0, 0.7))
        single, double = (matrix.reshape(len(signs), len(part), len(part)) for matrix in (single, double))
        solutions = []
        for kind, share in progress.part(0.7, 0.8).shares(range(len(signs))):
            known = np.hstack([np.tensordot(signs[kind], single @ normals[kind], 1), incident[kind]])
            matrix = np.tensordot(signs[kind], double, 1)
            matrix[np.diag_indices(len(part))] += 0.5
            solutions.append(solve_in_blocks(matrix, known, share))
        on_hull = np.tensordot(signs.T, solutions, 1)  # (image, panel, six modes and then the headings)

        single, double = self._green.integrals(self._deck, k, depth, progress.part(0.8, 1))
        field: Complexes = np.zeros((len(self._deck_place[0]), 6 + len(self._heading)), dtype=np.complex128)
        for place, potential, normal in zip(self._deck_place, on_hull, self._normals, strict=True):
            progress.update(1)
            field -= (double @ potential)[place]
            field[:, :6] += (single @ normal)[place]
        areas = self._normals * part.area[:, None]
        load: Complexes = np.tensordot(-WATER_DENSITY * areas, on_hull, ((0, 1), (0, 1)))
        return Flow(
            load[:, :6], GRAVITY * load[:, 6:].T, field[:, 6:].T, frequency**2 / GRAVITY * field[:, :6].T
        )

    def _split(self, values: Complexes | Floats) -> Complexes:
        """Split values on the mirror images (image, ...) into symmetric and antisymmetric flows (kind, ...)."""
        return np.tensordot(self._symmetry.signs, values, 1) / len(values)


def solve_in_blocks(matrix: Complexes, known: Complexes, progress: Progress = SILENT) -> Complexes:
    """One factorisation for all columns of `known`, in steps short enough to be cancelled.

    Pivots are sought within a block only, which suits a matrix that is near ½ times the identity.
    """
    size = len(matrix)
    system, parts = np.hstack([matrix, known]), blocks(size, _BLOCK)
    for index, pivot in enumerate(parts):
        rest = slice(pivot.stop, None)
        system[pivot, rest] = np.linalg.inv(system[pivot, pivot]) @ system[pivot, rest]
        for rows in parts[index + 1 :]:
            progress.update(index / len(parts))
            system[rows, rest] -= system[rows, pivot] @ system[pivot, rest]
    unknown = system[:, size:].copy()
    for pivot in reversed(parts):
        unknown[pivot] -= system[pivot, pivot.stop : size] @ unknown[pivot.stop :]
    return unknown
