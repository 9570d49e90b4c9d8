"""The part of the Green function that changes with frequency, tabulated afresh for each one.

For the time factor exp(+iωt), with K = ω²/g, the Green function is −1/4π times

    1/r + 1/r₁ + W(R, z + ζ)                                        in deep water, and
    1/r + 1/r₁ + W(R, z + ζ) + 1/r₂ + B₁(R, z + ζ) + B₂(R, z − ζ)   over a sea bed

Here R is the horizontal distance from the source, ζ is its height, and
r₁ and r₂ are the distances from its images in the surface and in the bed. Each term has only two variables,
so a table of some 100 000 values serves millions of pairs of panels.
"""

from itertools import pairwise
from typing import Any

import numpy as np
import scipy
from numpy.typing import NDArray

from core.base.arrays import Complexes, Floats
from core.base.constants import GRAVITY
from core.waves.dispersion import wave_number

Singles = NDArray[Any]
"""Real or complex numbers in single precision, which is ample for a panel method and twice as fast."""

_PHASE_STEP = 0.06  # Wave number × a table's step. The error is about an eighth of its square.
_FEWEST_DISTANCES, _FEWEST_DEPTHS = 250, 80
_DECAY = 14.0  # The bed's integrals end where their integrands are down to exp(−14).


class WaveTerm:
    """W + B₁ + B₂, for points at most `reach` apart in plan and at most `draught` below the surface.

    The tables' steps in R and in z + ζ grow as their square roots, since W is singular where both are zero.
    """

    def __init__(self, frequency: float, depth: float, reach: float, draught: float) -> None:
        self.deep_number = deep = frequency**2 / GRAVITY
        self.has_bed = bool(np.isfinite(depth))
        number = float(wave_number(frequency, depth))
        across = max(_FEWEST_DISTANCES, int(2 * number * reach / _PHASE_STEP))
        down = max(_FEWEST_DEPTHS, int(2 * np.sqrt(2 * number * draught) / _PHASE_STEP))
        self._distance_step, self._sum_step = reach / across**2, 2 * draught / down**2
        distance = self._distance_step * np.maximum(np.arange(across + 2), 0.01) ** 2
        sums = -self._sum_step * np.arange(down + 2) ** 2
        value, slope = _deep_water(deep * distance, -deep * sums)
        by_sum = [2 * deep * value, 2 * deep**2 * slope]
        if self.has_bed:
            self._middle = 2 + int(max(number, 3 / depth) * draught / _PHASE_STEP * 2)
            self._difference_step = draught / (self._middle - 1)
            differences = self._difference_step * np.arange(-self._middle, self._middle + 1)
            first, second = _sea_bed(deep, number, depth, distance, sums, differences)
            by_sum = [ours + beds for ours, beds in zip([*by_sum, deep * by_sum[0]], first, strict=True)]
            self._by_difference = _Table(second)
        self._by_sum = _Table(by_sum)

    def at(self, distance: Singles, height: Singles, source_height: Singles) -> list[Singles]:
        """Give the term and its derivatives by R and by ζ. The last lacks 2K/r₁, which is integrated exactly."""
        along = np.sqrt(distance * np.float32(1 / self._distance_step))
        down = np.sqrt((height + source_height) * np.float32(-1 / self._sum_step))
        found = self._by_sum.at(down, along)
        if not self.has_bed:
            return [*found, found[0] * np.float32(self.deep_number)]
        apart = (height - source_height) * np.float32(1 / self._difference_step) + self._middle
        for total, part in zip(found, self._by_difference.at(apart, along), strict=True):
            total += part
        return found


class _Table:
    """Functions on one grid, each read off the tangent plane at the nearest node."""

    def __init__(self, functions: list[Complexes]) -> None:
        self._width = functions[0].shape[1]
        singles = (values.astype(np.complex64) for values in functions)
        self._planes = [(values, *np.gradient(values)) for values in singles]

    def at(self, row: Singles, column: Singles) -> list[Singles]:
        nearest_row, nearest_column = np.rint(row), np.rint(column)
        node = nearest_row.astype(np.intp) * self._width + nearest_column.astype(np.intp)
        offsets = [(row - nearest_row).astype(np.complex64), (column - nearest_column).astype(np.complex64)]
        found = []
        for values, *slopes in self._planes:
            total = values.take(node, mode="clip")
            for slope, offset in zip(slopes, offsets, strict=True):
                change = slope.take(node, mode="clip")
                change *= offset
                total += change
            found.append(total)
        return found


def _deep_water(x: Floats, y: Floats) -> tuple[Complexes, Complexes]:
    """Give W/2K and its derivative by x, shaped (y, x), where x = KR and y = −K(z + ζ) ascends from zero.

    W/2K = −e⁻ʸ(π/2 (H₀ + Y₀) + iπJ₀ + ∫eᵗ/√(x² + t²) dt), from t = 0 to y. The first two terms
    of eᵗ are integrated exactly, and the smooth rest from row to row.
    """
    special, y = scipy.special, y[:, None]
    rest = np.zeros((2, len(y), len(x)))
    nodes, weights = _gauss(y[:, 0], 2)
    weights = weights * (np.exp(nodes - y[1:]) - (1 + nodes) * np.exp(-y[1:]))
    squared = 1 / (x**2 + nodes[..., None] ** 2)
    terms = weights[..., None] * np.sqrt(squared)
    rest[:, 1:] = terms.sum(axis=1), (terms * squared).sum(axis=1)
    for row, decay in enumerate(np.exp(-np.diff(y[:, 0]))):
        rest[:, row + 1] += decay * rest[:, row]
    radius, decay = np.sqrt(x**2 + y**2), np.exp(-y)
    wave = np.pi / 2 * (special.struve(0, x) + special.y0(x)) + 1j * np.pi * special.j0(x)
    wave_slope = np.pi / 2 * (special.struve(1, x) + special.y1(x)) + 1j * np.pi * special.j1(x)
    value = -decay * (np.log((y + radius) / x) + radius - x) - rest[0] - decay * wave
    slope = decay * (y / x - x) / radius + x * rest[1] + decay * wave_slope
    return value, slope


def _sea_bed(
    deep: float, number: float, depth: float, distance: Floats, sums: Floats, differences: Floats
) -> tuple[list[Complexes], list[Complexes]]:
    """Give B₁ as (sum, distance) and B₂ as (difference, distance), each with its derivatives by R and by ζ.

    With f = (k + K)/(k − K − (k + K) exp(−2kh)), and f∞ its value in deep water, they are the integrals over k
    of J₀(kR) times (f − f∞) exp(k(z + ζ)) + f exp(−k(z + ζ + 4h)), and times 2f exp(−2kh) cosh k(z − ζ).
    """
    end = max(_DECAY / (2 * depth - differences[-1]), 2 * number)
    widest = min(6 / distance[-1], 2 / depth)
    doubling = [0, *number * 2 ** np.arange(np.ceil(np.log2(end / number)) + 1)]
    edges = [np.linspace(a, b, int((b - a) / widest) + 1, endpoint=False) for a, b in pairwise(doubling)]
    k, weights = (values.ravel() for values in _gauss(np.r_[*edges, doubling[-1]], 8))

    def at_pole(pole: float) -> complex:
        """Give what the sum misses of the integral of 1/(k − pole), on the path that makes waves travel out."""
        return np.log(doubling[-1] / pole - 1) - weights @ (1 / (k - pole)) - 1j * np.pi

    echo = np.exp(-2 * number * depth)
    residue = (number + deep) / (1 - echo + 2 * depth * (number + deep) * echo)
    factor = (k + deep) / (k - deep - (k + deep) * np.exp(-2 * k * depth))
    finite = np.r_[weights * factor, residue * at_pole(number), 0]
    infinite = np.r_[weights * (k + deep) / (k - deep), 0, 2 * deep * at_pole(deep)]
    k = np.r_[k, number, deep]
    phase = np.outer(k, distance)
    bessel, bessel_slope = scipy.special.j0(phase), -k[:, None] * scipy.special.j1(phase)

    def integrals(rising: Complexes, falling: Complexes) -> list[Complexes]:
        """Integrate two terms, shaped (row, k), which go as exp(kζ) and as exp(−kζ)."""
        both = rising + falling
        return [both @ bessel, both @ bessel_slope, (rising - falling) * k @ bessel]

    sums, differences = sums[:, None], differences[:, None]
    return (
        integrals((finite - infinite) * np.exp(k * sums), finite * np.exp(-k * (sums + 4 * depth))),
        integrals(*(finite * np.exp(k * (sign * differences - 2 * depth)) for sign in (-1, 1))),
    )


def _gauss(edges: Floats, order: int) -> tuple[Floats, Floats]:
    """Give the nodes and weights of Gauss's rule between each two `edges`, shaped (interval, order)."""
    nodes, weights = np.polynomial.legendre.leggauss(order)
    half = np.diff(edges)[:, None] / 2
    return edges[:-1, None] + half * (1 + nodes), half * weights
