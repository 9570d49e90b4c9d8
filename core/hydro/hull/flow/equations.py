"""Solving the panel method's linear equations, in steps short enough to be cancelled."""

from itertools import product

import numpy as np
import scipy

from core.base.arrays import Floats, blocks
from core.base.progress import SILENT, Progress
from core.hydro.hull.flow.wave_term import Singles

_BLOCK = 900


class Factorised:
    """A square matrix as block-triangular factors. The `matrix` that is given is overwritten.

    Pivots are sought within a block only, which suits a matrix that is near ½ times the identity.
    """

    def __init__(self, matrix: Singles, progress: Progress = SILENT) -> None:
        self._matrix, self._parts = matrix, blocks(len(matrix), _BLOCK)
        self._pivots = []
        for index, pivot in enumerate(progress.each(self._parts)):
            self._pivots.append(scipy.linalg.lu_factor(matrix[pivot, pivot], check_finite=False))
            later = self._parts[index + 1 :]
            for columns, rows in product(later, [pivot, *later]):
                progress.update(index / len(self._parts))
                if rows is pivot:
                    matrix[pivot, columns] = self._divide(index, matrix[pivot, columns])
                else:
                    matrix[rows, columns] -= matrix[rows, pivot] @ matrix[pivot, columns]

    def solve(self, known: Singles) -> Singles:
        """Give A⁻¹ times `known`."""
        matrix, found = self._matrix, known.astype(self._matrix.dtype)
        for index, part in enumerate(self._parts):
            found[part] = self._divide(index, found[part] - matrix[part, : part.start] @ found[: part.start])
        for part in reversed(self._parts):
            found[part] -= matrix[part, part.stop :] @ found[part.stop :]
        return found

    def solve_from_the_right(self, known: Singles) -> Singles:
        """Give `known` times A⁻¹."""
        matrix, found = self._matrix, known.astype(self._matrix.dtype)
        for part in self._parts:
            found[:, part] -= found[:, : part.start] @ matrix[: part.start, part]
        for index, part in reversed(list(enumerate(self._parts))):
            rest = found[:, part] - found[:, part.stop :] @ matrix[part.stop :, part]
            found[:, part] = self._divide(index, rest.T, transposed=True).T
        return found

    def _divide(self, index: int, known: Singles, transposed: bool = False) -> Singles:
        return scipy.linalg.lu_solve(self._pivots[index], known, int(transposed), check_finite=False)


def least_squares(square: Factorised, further: Singles, known: Singles, weights: Floats) -> Singles:
    """Solve square equations together with a few `further` ones, for the least weighted sum of squares.

    `known` and `weights` have a row for each equation, the square ones first. The further ones miss by a
    linear function of what the square ones miss by, which leaves a small system for the best compromise.
    """
    count = further.shape[1]
    coupling = square.solve_from_the_right(further).astype(complex)
    spread = coupling.conj().T / weights[:count, None]
    missed = known[count:] - coupling @ known[:count]
    change = spread @ np.linalg.solve(coupling @ spread + np.diag(1 / weights[count:]), missed)
    return square.solve(known[:count] + change)
