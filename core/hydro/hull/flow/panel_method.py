"""The flow around a hull at one frequency, by the direct panel method.

Green's theorem gives (½ + D) φ = S ∂φ/∂n on the hull, where S and D are the integrals of G and ∂G/∂n
over the panels. For the whole wave field around the fixed hull it becomes (½ + D) φ = φ_incident.
Pressures are divided by ρg throughout, so that at z = 0 they are elevations.

Only one symmetric part is integrated over: a panel's image acts on a point as the panel does on the point's.
"""

from dataclasses import dataclass
from typing import Annotated

import numpy as np

from core.base.arrays import Complexes, Flags, Floats, Unit
from core.base.constants import GRAVITY, WATER_DENSITY
from core.base.progress import SILENT, Progress
from core.hydro.database import DeckPoints
from core.hydro.hull.flow.equations import Factorised, least_squares
from core.hydro.hull.flow.incident import incident_gradient, incident_wave, on_surface
from core.hydro.hull.flow.influence import Influence, mode_normals
from core.hydro.hull.flow.irregular import InnerPoints
from core.hydro.hull.flow.symmetry import Symmetry
from core.hydro.hull.flow.wave_term import Singles, WaveTerm
from core.waves.dispersion import wave_number

_DEEP = 4.0  # Wave number × clearance under the keel. A wave that the sea bed returns is down to exp(−8).


@dataclass(frozen=True, eq=False)
class Flow:
    """Per unit wave amplitude or motion, in SI, about the origin. Several may be stacked on a first axis."""

    added_mass: Annotated[Complexes, Unit("kg, kg m, kg m2")]
    """A − iB/ω, as (mode, mode)."""
    excitation: Annotated[Complexes, Unit("N/m, N m/m")]
    """As (heading, mode)."""
    haskind_excitation: Annotated[Complexes, Unit("N/m, N m/m")]
    """The same by Haskind's relation, from the radiated flows. The two agree on a mesh that is fine enough."""
    diffracted: Annotated[Complexes, Unit("m/m")]
    """The elevation that the fixed hull adds to the incident wave, as (heading, point)."""
    radiated: Annotated[Complexes, Unit("m/m, m/rad")]
    """The elevation, as (mode, point)."""
    potential: Complexes
    """On the first of the symmetric parts, as (panel, the six modes and then the headings)."""


def feels_bottom(frequency: Floats | float, depth: float, draught: float) -> Flags:
    """Whether the depth matters to the flow. Where it does not, the Green function is quicker."""
    return wave_number(frequency, depth) * (depth - draught) < _DEEP


class SurfaceField:
    """Finds the elevation at `points` from the potential on the hull."""

    def __init__(
        self, symmetry: Symmetry, depth: float, points: DeckPoints, progress: Progress = SILENT
    ) -> None:
        self._symmetry, self._depth = symmetry, depth
        images = symmetry.images(on_surface(points))
        places, place = np.unique(images.reshape(-1, 3).round(9) + 0.0, axis=0, return_inverse=True)
        self._place = place.reshape(images.shape[:2])
        self._influence = Influence(symmetry.part, places, depth, progress)
        plan = np.concatenate([places, symmetry.whole.centre])[:, :2]
        self._reach = float(np.hypot(*np.ptp(plan, axis=0)))

    def wave_term(self, frequency: float) -> WaveTerm:
        """Tabulate the wave term for all distances among the hull and the points."""
        draught = self._symmetry.part.draught
        depth = self._depth if feels_bottom(frequency, self._depth, draught) else np.inf
        return WaveTerm(frequency, depth, self._reach, draught)

    def elevations(
        self, wave: WaveTerm, on_hull: Singles, progress: Progress = SILENT
    ) -> tuple[Complexes, Complexes]:
        """Give a `Flow`'s `diffracted` and `radiated`, for potentials shaped (image, panel, mode or heading)."""
        single, double = self._influence.integrals(wave, progress)
        field = np.zeros((len(self._place[0]), on_hull.shape[2]), dtype=np.complex64)
        for place, potential, signs in zip(self._place, on_hull, self._symmetry.mode_signs, strict=True):
            progress.update(1)
            field -= (double @ potential)[place]
            field[:, :6] += single[place] * signs
        return field[:, 6:].T, wave.deep_number * field[:, :6].T


class PanelMethod:
    """Solves frequencies up to the `highest` [rad/s] free of irregular ones. With 0, those are left in."""

    def __init__(
        self,
        symmetry: Symmetry,
        depth: float,
        heading: Floats,
        points: DeckPoints,
        highest: float = 0.0,
        progress: Progress = SILENT,
    ) -> None:
        self._symmetry, self._depth, self._heading = symmetry, depth, heading
        part = symmetry.part
        self._inner = InnerPoints(symmetry, highest)
        self._places = symmetry.images(np.concatenate([part.centre, self._inner.places]))
        self._influence = Influence(part, self._places.reshape(-1, 3), depth, progress.part(0, 0.85))
        self._field = SurfaceField(symmetry, depth, points, progress.part(0.85, 1))

    def solve(self, frequency: float, progress: Progress = SILENT) -> Flow:
        symmetry, part = self._symmetry, self._symmetry.part
        wave = self._field.wave_term(frequency)
        incident = incident_wave(frequency, self._depth, self._heading, self._places)
        on_hull = self._potentials(wave, incident, self._inner.weights(frequency), progress.part(0, 0.9))
        diffracted, radiated = self._field.elevations(wave, on_hull, progress.part(0.9, 1))

        def integral(first: Complexes | Floats, second: Complexes) -> Complexes:
            return np.tensordot(-WATER_DENSITY * part.area[:, None] * first, second, ((0, 1), (0, 1)))

        normals = symmetry.mode_signs[:, None] * mode_normals(part)
        gradient = incident_gradient(frequency, self._depth, self._heading, self._places[:, : len(part)])
        inflow = np.einsum("ipxh,ipx->iph", gradient, normals[..., :3])
        load = integral(normals, on_hull)
        haskind = integral(normals, incident[:, : len(part)]) - integral(on_hull[..., :6], inflow)
        return Flow(
            added_mass=load[:, :6],
            excitation=GRAVITY * load[:, 6:].T,
            haskind_excitation=GRAVITY * haskind.T,
            diffracted=diffracted,
            radiated=radiated,
            potential=on_hull[0].copy(),
        )

    def _potentials(self, wave: WaveTerm, incident: Complexes, inner: Floats, progress: Progress) -> Singles:
        """Solve each kind of symmetric flow by itself. `inner` are the weights of the points in the hull."""
        part, signs = self._symmetry.part, self._symmetry.signs.astype(np.float32)
        count, shape = len(part), self._places.shape[:2]
        single, double = self._influence.integrals(wave, progress.part(0, 0.6))
        single = np.tensordot(signs, single.reshape(*shape, 6), 1) * self._symmetry.mode_kinds[:, None]
        known = np.concatenate([single, np.tensordot(signs, incident, 1) / len(signs)], axis=2)
        solutions = []
        for kind, share in progress.part(0.6, 1).shares(range(len(signs))):
            combined = signs[kind] @ double.view(np.float32).reshape(len(signs), -1)
            matrix = combined.view(np.complex64).reshape(shape[1], count)
            matrix[np.diag_indices(count)] += 0.5
            square = Factorised(matrix[:count], share)
            if inner.any():
                solutions.append(least_squares(square, matrix[count:], known[kind], np.r_[part.area, inner]))
            else:
                solutions.append(square.solve(known[kind, :count]))
        return np.tensordot(signs.T, solutions, 1)
