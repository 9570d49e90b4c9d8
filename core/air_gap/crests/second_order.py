"""The second order of the Stokes-Hermite model, in many sea states at many deck points.

The cumulants are those of `core.waves.second_order.cumulants`. They are smooth in Hs and Tp, so they are found
on a lattice of sea states and interpolated. One eigenproblem for each node serves all points and headings.
"""

from dataclasses import dataclass
from functools import lru_cache
from itertools import product
from typing import TYPE_CHECKING, Self

import numpy as np
import scipy

from core.air_gap.crests.first_order import local_raos
from core.base.arrays import Flags, Floats, Integers
from core.base.blas import one_blas_thread
from core.hydro.database import RaoDatabase, Selection
from core.hydro.headings import spread_weights
from core.hydro.seas import WaveSettings
from core.waves.second_order import highest_frequency, stokes_kernels
from core.waves.spectra import developed_period

if TYPE_CHECKING:
    from scipy.sparse import csr_array

_HS_STEP = 0.12  # Between the lattice's nodes, in ln Hs.
_TP_STEP, _TWO_PEAK_TP_STEP = 0.04, 0.01  # In ln Tp. Torsethaugen's spectrum changes its shape quickly.
_LOWEST_HS = 1.0  # m. A lower sea has this one's spectral shape and cut-off.
_FREQUENCIES = (0.1, highest_frequency(_LOWEST_HS))  # rad/s
_FREQUENCY_STEP = 0.03  # In ln ω. The narrowest spectral peak has a standard deviation of 0.07.
_MODES = 10  # The eigenvalues fall as 1/n², so the largest few carry what depends on the point.


@dataclass(frozen=True, eq=False)
class _Modes:
    """The largest eigenvalues λ of one sea state's second order, for an Hs of 1 m.

    The first axis is the part of the first order, real or imaginary, that a mode acts on.
    """

    values: Floats  # (part, mode)
    shapes: Floats  # (part, mode, frequency): the eigenvectors times the components' amplitudes.
    sums: Floats  # Σλ², Σλ³ and Σλ⁴, over all eigenvalues.


@dataclass(frozen=True, eq=False)
class SecondOrder:
    """One wave system in many sea states. An entry is a node of the lattice at a heading of the database."""

    database: RaoDatabase
    hs: Floats
    too_steep: Flags
    """Whether a state's second order is cut off below its spectral peak, and so means nothing."""
    frequency: Floats
    weights: "csr_array"
    """Shaped (state, entry). Each row sums to 1."""
    entry_heading: Integers
    entry_node: Integers
    modes: _Modes
    """With the nodes on a first axis."""

    @classmethod
    def of(cls, database: RaoDatabase, waves: WaveSettings, hs: Floats, tp: Floats, heading: Floats) -> Self:
        """Prepare sea states of the given Hs [m], Tp [s] and wave heading [deg]. Those with Hs = 0 need neither."""
        live = hs > 0
        tp, heading = np.where(live, tp, 10.0), np.where(live, heading, database.heading[0])
        nodes, node_of, node_weights = _lattice(np.maximum(hs, _LOWEST_HS), tp, waves)
        directions, direction_of = np.unique(heading, return_inverse=True)
        spread = spread_weights(database.heading, directions, waves.spreading)
        by_heading = scipy.sparse.csr_array(spread)[direction_of].tocoo()
        state = by_heading.row
        entries, entry_of = np.unique(by_heading.col * len(nodes) + node_of[:, state], return_inverse=True)
        weights = scipy.sparse.csr_array(
            ((by_heading.data * node_weights[:, state]).ravel(), (np.tile(state, 4), entry_of.ravel())),
            shape=(len(hs), len(entries)),
        )
        low, high = np.clip(database.frequency[[0, -1]], *_FREQUENCIES)
        with one_blas_thread():
            each = [_modes(waves, low, high, *node) for node in nodes.tolist()]
        entry_heading, entry_node = np.divmod(entries, len(nodes))
        return cls(
            database=database,
            hs=hs,
            too_steep=highest_frequency(1.0) * tp < 2 * np.pi * np.sqrt(hs),
            frequency=_cells(low, high)[1],
            weights=weights,
            entry_heading=entry_heading,
            entry_node=entry_node,
            modes=_Modes(
                *(np.array([getattr(m, name) for m in each]) for name in ("values", "shapes", "sums"))
            ),
        )

    def cumulants(self, points: Selection) -> Floats:
        """Give the second order's variance, and the third and fourth cumulant of upwell, as (3, state, point)."""
        database, modes = self.database, self.modes
        raos = database.upwell(1.0, points)
        mixed = np.empty((2, len(self.entry_node), raos.shape[2]))  # Σc²λ and Σc²λ²
        with one_blas_thread():
            for index in np.unique(self.entry_heading):
                entries = self.entry_heading == index
                nodes = self.entry_node[entries]
                local = local_raos(database, raos, database.heading[index], self.frequency, points)
                shapes = modes.shapes[nodes].swapaxes(0, 1).reshape(2, -1, len(self.frequency))
                squared = (shapes @ np.array([local.real, local.imag])) ** 2
                values = modes.values[nodes].swapaxes(0, 1)
                powers = np.stack([values, values**2], axis=2)
                summed = (powers @ squared.reshape(*values.shape, -1)).sum(axis=0)
                mixed[:, entries] = summed.swapaxes(0, 1)
        first, second = (self.weights @ table for table in mixed)
        squares, cubes, fourths = (self.weights @ modes.sums[self.entry_node]).T[..., None]
        h2 = self.hs[:, None] ** 2  # c grows as Hs, and λ as Hs².
        return np.array(
            np.broadcast_arrays(
                2 * squares * h2**2,
                (6 * first + 8 * cubes * h2) * h2**2,
                (second + fourths * h2) * (48 * h2**3),
            )
        )


def _lattice(hs: Floats, tp: Floats, waves: WaveSettings) -> tuple[Floats, Integers, Floats]:
    """Give the nodes that are needed, as (node, Hs and Tp), and each state's four with their bilinear weights.

    Tp is counted from that of a fully developed sea, where Torsethaugen's spectrum has a kink.
    """
    steps = np.array([_HS_STEP, _TWO_PEAK_TP_STEP if waves.spectrum == "torsethaugen" else _TP_STEP])
    below, beyond = np.divmod(np.log([hs, tp / developed_period(hs)]).T / steps, 1)
    corners = np.array(list(product((0, 1), repeat=2)))[:, None]
    places, node_of = np.unique((below + corners) @ [1, 1j], return_inverse=True)
    nodes = np.exp(np.transpose([places.real, places.imag]) * steps)
    nodes[:, 1] *= developed_period(nodes[:, 0])
    return nodes, node_of.reshape(4, -1), np.where(corners, beyond, 1 - beyond).prod(axis=2)


def _cells(low: float, high: float) -> tuple[Floats, Floats]:
    """Divide a range of frequencies [rad/s] into cells, and give their edges and middles."""
    edges = np.geomspace(low, high, max(round(np.log(high / low) / _FREQUENCY_STEP), _MODES) + 1)
    return edges, (edges[1:] + edges[:-1]) / 2


@lru_cache(maxsize=4000)
def _modes(waves: WaveSettings, low: float, high: float, hs: float, tp: float) -> _Modes:
    edges, frequency = _cells(low, high)
    widths = np.diff(np.minimum(edges, highest_frequency(hs)))
    amplitude = np.sqrt(widths * waves.density(frequency, np.array(hs), np.array(tp))) / hs
    sums, differences = stokes_kernels(frequency)
    amplitude[amplitude < 1e-8] = 0  # Denormal numbers would slow the eigenproblem down.
    forms = np.outer(amplitude, amplitude) * np.array([differences + sums, differences - sums])
    values, vectors = np.linalg.eigh(forms)
    largest = np.argsort(-np.abs(values))[:, :_MODES]
    return _Modes(
        values=np.take_along_axis(values, largest, axis=1),
        shapes=np.take_along_axis(vectors.swapaxes(1, 2), largest[..., None], axis=1) * amplitude,
        sums=np.array([(values**power).sum() for power in (2, 3, 4)]),
    )
