"""Spectral moments of linear responses in many sea states.

|RAO|² is linear in frequency and heading between the database's grid points. A moment is therefore a
weighted sum of the grid's values, with weights that depend on the sea state alone. They are computed
once, and then serve any number of responses through one matrix product per heading.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
import scipy

from core.base.arrays import Complexes, Floats, Integers, blocks, interpolation
from core.base.blas import one_blas_thread
from core.base.errors import InputError
from core.base.progress import SILENT, Progress
from core.hydro.database import RaoDatabase
from core.hydro.headings import spread_weights

_PANEL_WIDTH = 0.05  # Of the frequency. The narrowest spectral peak has a standard deviation of 0.07.
_PANEL_NODES = 3


@dataclass(frozen=True, eq=False)
class SeaWeights:
    """One wave system in many sea states. States whose spectra differ only in height share a `shape`.

    A record has far fewer pairs of a shape and a database heading than it has sea states. So the moments are
    found for each pair that occurs, and a state's are a weighted sum of a few of those.
    """

    hs: Floats  # (state,)
    shape: Integers  # (state,)
    by_frequency: Floats  # (moment, shape, frequency): for m0 and m2, with Hs = 1 m
    shapes_at: list[Integers]  # For each heading, the shapes that it is paired with.
    by_pair: "scipy.sparse.csr_array"  # (state, pair): Hs² times the heading's weight

    @property
    def variance_inside(self) -> Floats:
        """Each state's wave variance [m²] within the database's frequencies."""
        return self.hs**2 * self.by_frequency[0].sum(axis=1)[self.shape]

    def moments(self, raos: Complexes) -> Floats:
        """m0 and m2 as (moment, state, response), of `raos` as (heading, frequency, response)."""
        squared = raos.real**2 + raos.imag**2
        of_pairs, start = np.empty((2, self.by_pair.shape[1], squared.shape[2])), 0
        with one_blas_thread():
            for shapes, at_heading in zip(self.shapes_at, squared, strict=True):
                pairs, start = slice(start, start + len(shapes)), start + len(shapes)
                np.matmul(self.by_frequency.take(shapes, axis=1), at_heading, out=of_pairs[:, pairs])
        return np.array([self.by_pair @ moment for moment in of_pairs])


def sea_weights(
    database: RaoDatabase,
    hs: Floats,
    heading: Floats,
    spectrum: Callable[..., Floats],
    shape: list[Floats],
    spreading: float = 0,
    progress: Progress = SILENT,
) -> SeaWeights:
    """Weights for sea states whose spectrum is hs² × `spectrum(frequency, *shape)`.

    `shape` holds the spectrum's parameters, each with a value per state. States with Hs = 0 need none.
    """
    live = hs > 0
    shapes, shape_of = _distinct([parameter[live] for parameter in shape])
    count, (nodes, quadrature) = len(shapes[0]), _quadrature(tuple(database.frequency))
    by_frequency = np.zeros((2, count + 1, len(database.frequency)))  # The last is for the calm states.
    with one_blas_thread():
        for block in progress.each(blocks(count, 128)):
            density = spectrum(nodes, *(parameter[block, None] for parameter in shapes))
            by_frequency[:, block] = density @ quadrature, (density * nodes**2) @ quadrature
    hs, own_shape = np.where(live, hs, 0.0), np.full(len(hs), count)
    own_shape[live] = shape_of

    (means,), mean_of = _distinct([heading[live]])
    spread = scipy.sparse.csr_array(spread_weights(database.heading, means, spreading))[mean_of]
    entries = np.zeros(len(hs), dtype=int)
    entries[live] = np.diff(spread.indptr)
    pair = spread.indices * np.int64(count) + own_shape.repeat(entries)
    occurs = np.zeros((len(database.heading), count), dtype=bool)
    occurs.ravel()[pair] = True
    by_pair = scipy.sparse.csr_array(
        (spread.data * (hs**2).repeat(entries), occurs.cumsum()[pair] - 1, np.r_[0, entries.cumsum()]),
        shape=(len(hs), occurs.sum()),
    )
    return SeaWeights(hs, own_shape, by_frequency, [np.flatnonzero(row) for row in occurs], by_pair)


def _distinct(columns: list[Floats]) -> tuple[list[Floats], Integers]:
    """The distinct rows of the columns, and each row's place among them."""
    import pandas as pd

    code, _ = pd.factorize(columns[0], use_na_sentinel=False)
    for column in columns[1:]:
        place, values = pd.factorize(column, use_na_sentinel=False)
        code, _ = pd.factorize(code * len(values) + place)
    example = np.zeros(code.max(initial=-1) + 1, dtype=int)
    example[code] = np.arange(len(code))
    return [column[example] for column in columns], code


@lru_cache(maxsize=4)
def _quadrature(grid: tuple[float, ...]) -> tuple[Floats, Floats]:
    """Gauss nodes over the frequency range, and for each the weight of every grid value at it."""
    frequency = np.array(grid)
    if len(frequency) < 2:
        raise InputError("The transfer functions have only one period, which cannot describe a sea state.")
    panels = np.ceil(np.diff(np.log(frequency)) / _PANEL_WIDTH).astype(int)
    edges = np.exp(np.interp(np.arange(panels.sum() + 1), np.r_[0, panels.cumsum()], np.log(frequency)))
    abscissa, weight = np.polynomial.legendre.leggauss(_PANEL_NODES)
    half = np.diff(edges)[:, None] / 2
    nodes = (edges[:-1, None] + half * (1 + abscissa)).ravel()
    return nodes, interpolation(frequency, nodes) * (half * weight).reshape(-1, 1)
