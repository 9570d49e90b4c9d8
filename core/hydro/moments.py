"""Spectral moments of linear responses in many sea states.

|RAO|² is linear in frequency and heading between the database's grid points. A moment is therefore a
weighted sum of the grid's values, with weights that depend on the sea state alone. They are computed
once, and then serve any number of responses through one matrix product per heading.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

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
    """One wave system in many sea states. States that differ only in height share a `kind`."""

    hs: Floats  # (state,)
    kind: Integers  # (state,)
    by_frequency: Floats  # (kind, moment, frequency): for m0 and m2, with Hs = 1 m
    by_heading: Floats  # (kind, heading)

    @property
    def variance_inside(self) -> Floats:
        """Each state's wave variance [m²] within the database's frequencies."""
        return self.hs**2 * self.by_frequency[:, 0].sum(axis=1)[self.kind]

    def moments(self, raos: Complexes) -> Floats:
        """m0 and m2 as (moment, state, response), of `raos` as (heading, frequency, response)."""
        squared = raos.real**2 + raos.imag**2
        total = np.zeros((len(self.by_heading), 2, squared.shape[2]))
        with one_blas_thread():
            for weight, at_heading in zip(self.by_heading.T, squared, strict=True):
                kinds = np.flatnonzero(weight)
                weights = self.by_frequency[kinds] * weight[kinds, None, None]
                product = weights.reshape(-1, len(at_heading)) @ at_heading
                total[kinds] += product.reshape(len(kinds), *total.shape[1:])
        return np.ascontiguousarray(total.swapaxes(0, 1)).take(self.kind, axis=1) * self.hs[:, None] ** 2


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
    (kind_shape, kind_heading), kind_of = _distinct([shape_of.astype(float), heading[live]])
    nodes, quadrature = _quadrature(database.frequency)
    by_shape = np.empty((len(shapes[0]), 2, len(database.frequency)))
    with one_blas_thread():
        for block in progress.each(blocks(len(by_shape), 256)):
            density = spectrum(nodes, *(parameter[block, None] for parameter in shapes))
            by_shape[block] = np.stack([density @ quadrature, (density * nodes**2) @ quadrature], axis=1)

    calm = len(kind_heading)  # One more kind, with no weight, for the states without waves.
    kind = np.full(len(hs), calm)
    kind[live] = kind_of
    by_frequency = np.pad(by_shape[kind_shape.astype(int)], ((0, 1), (0, 0), (0, 0)))
    by_heading = np.pad(spread_weights(database.heading, kind_heading, spreading), ((0, 1), (0, 0)))
    return SeaWeights(np.where(live, hs, 0.0), kind, by_frequency, by_heading)


def _distinct(columns: list[Floats]) -> tuple[list[Floats], Integers]:
    """The distinct rows of the columns, and each row's place among them."""
    import pandas as pd

    code = np.zeros(len(columns[0]), dtype=np.int64)
    for column in columns:
        place, values = pd.factorize(column, use_na_sentinel=False)
        code, _ = pd.factorize(code * len(values) + place)
    example = np.zeros(code.max(initial=-1) + 1, dtype=int)
    example[code] = np.arange(len(code))
    return [column[example] for column in columns], code


def _quadrature(frequency: Floats) -> tuple[Floats, Floats]:
    """Gauss nodes over the frequency range, and for each the weight of every grid value at it."""
    if len(frequency) < 2:
        raise InputError("The transfer functions have only one period, which cannot describe a sea state.")
    panels = np.ceil(np.diff(np.log(frequency)) / _PANEL_WIDTH).astype(int)
    edges = np.exp(np.interp(np.arange(panels.sum() + 1), np.r_[0, panels.cumsum()], np.log(frequency)))
    abscissa, weight = np.polynomial.legendre.leggauss(_PANEL_NODES)
    half = np.diff(edges)[:, None] / 2
    nodes = (edges[:-1, None] + half * (1 + abscissa)).ravel()
    return nodes, interpolation(frequency, nodes) * (half * weight).reshape(-1, 1)
