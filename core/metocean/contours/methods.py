"""Four definitions of an environmental contour.

Each takes the probability of exceedance in one sea state, and gives Hs and period of `count` points. The
first is at the largest Hs, and they go down the side of the long periods.
"""

import numpy as np
import scipy

from core.base.arrays import Floats, Metres, Seconds
from core.metocean.joint_model.model import JointModel
from core.metocean.joint_model.period_laws import period_at
from core.stats.roots import solve

Points = tuple[Metres, Seconds]

_DIRECTIONS = 120
_NODES = 1000


def iform(model: JointModel, probability: float, count: int) -> Points:
    """The circle in standard normal space whose tangents each cut off the probability."""
    return _circle(model, -scipy.special.ndtri(probability), count)


def isorm(model: JointModel, probability: float, count: int) -> Points:
    """The circle in standard normal space that has the probability outside it."""
    return _circle(model, np.sqrt(-2 * np.log(probability)), count)


def direct_sampling(model: JointModel, probability: float, count: int) -> Points:
    """What is left of the plane of Hs and period by the straight lines that each cut off the probability.

    The probability beyond a line is integrated over Hs in place of being sampled. That is the limit of
    infinitely many samples, with no noise at any return period.
    """
    radius = -scipy.special.ndtri(probability)
    hs, weights = _nodes(model, radius + 3, _NODES)
    circle = np.array(_circle(model, radius, 72))
    size = np.ptp(circle, axis=1)
    angle = 2 * np.pi * np.delete(np.arange(_DIRECTIONS), [0, _DIRECTIONS // 2]) / _DIRECTIONS
    normals = np.column_stack([np.cos(angle), np.sin(angle)]) / size

    def excess(offset: Floats) -> Floats:
        period = np.maximum((offset[:, None] - normals[:, :1] * hs) / normals[:, 1:], 1e-300)
        beyond = (
            scipy.special.ndtr(-np.sign(normals[:, 1:]) * model.period.score(hs, np.log(period))) @ weights
        )
        return -scipy.special.ndtri(np.minimum(beyond, 1)) - radius

    near, far = ((normals @ _circle(model, r, 360)).max(axis=1) for r in (radius / 3, radius + 2))
    offsets = solve(excess, near, far, 1e-5)
    # The two lines of constant Hs are known exactly.
    lines = np.r_[np.c_[normals, -offsets], [[1, 0, -circle[0].max()], [-1, 0, circle[0].min()]]]
    return outline_within(lines[np.isfinite(lines[:, 2])], np.array(model.from_normal(0.0, 0.0)), size, count)


def outline_within(lines: Floats, inside: Floats, size: Floats, count: int) -> Points:
    """Trace what is left by the half-planes a·Hs + b·period + c ≤ 0, which are the rows (a, b, c) of `lines`.

    `inside` is a sea state within them all. The points are evenly spaced, with Hs and period in units of `size`.
    """
    corners = scipy.spatial.HalfspaceIntersection(lines, inside).intersections
    top = corners[corners[:, 0] > corners[:, 0].max() - 1e-9].mean(axis=0)

    def bearing(points: Floats) -> Floats:
        return np.arctan2(*((points - inside) / size).T[::-1])

    ring = np.vstack([top, corners[np.argsort((bearing(corners) - bearing(top)) % (2 * np.pi))], top])
    length = np.r_[0, np.linalg.norm(np.diff(ring, axis=0) / size, axis=1).cumsum()]
    along = np.linspace(0, length[-1], count, endpoint=False)
    return np.interp(along, length, ring[:, 0]), np.interp(along, length, ring[:, 1])


def highest_density(model: JointModel, probability: float, count: int) -> Points:
    """The line of constant density that has the probability outside it.

    At each Hs it has two periods, and the probability beyond them follows from their scores.
    """
    law = model.period

    def log_peak(hs: Floats) -> Floats:
        """The largest density at each Hs."""
        return np.log(np.maximum(model.hs.density(hs), 1e-300)) + law.log_density(hs, -law.log_deviation(hs))

    def scores(hs: Floats, drop: Floats) -> tuple[Floats, Floats]:
        """Of the short and the long period at which the logarithm of the density is `drop` below its peak."""
        mode, width = -law.log_deviation(hs), np.sqrt(2 * np.maximum(drop, 0))
        wanted = law.log_density(hs, mode) - width**2 / 2
        # A lognormal period has them at mode ± width. A swell tail can only lower the score of the long one.
        return mode - width, solve(lambda score: law.log_density(hs, score) - wanted, mode, mode + width)

    nodes, weights = _nodes(model, np.sqrt(-2 * np.log(probability)) + 3, 8 * _NODES)
    peaks = log_peak(nodes)

    def excess(level: Floats) -> Floats:
        short, long = scores(nodes, peaks - level)
        return np.log((scipy.special.ndtr(short) + scipy.special.ndtr(-long)) @ weights / probability)

    level = solve(excess, peaks[-1] - 50, peaks.max(), 1e-6)
    first, last = np.flatnonzero(peaks > level)[[0, -1]]
    beyond = np.clip([first - 1, last + 1], 0, len(nodes) - 1)
    ends = solve(lambda hs: log_peak(hs) - level, nodes[[first, last]], nodes[beyond])
    low, high = np.where(np.isnan(ends), nodes[[first, last]], ends)
    angle = _angles(count)
    # Even in √Hs, since the periods change fastest at the foot.
    hs = (np.sqrt(low) + (np.sqrt(high) - np.sqrt(low)) * (1 + np.cos(angle)) / 2) ** 2
    short, long = scores(hs, (log_peak(hs) - level) * (angle > 0))
    return hs, period_at(law, hs, np.where(angle <= np.pi, long, short))


def _angles(count: int) -> Floats:
    return np.linspace(0, 2 * np.pi, count, endpoint=False)


def _circle(model: JointModel, radius: float, count: int) -> Points:
    angle = _angles(count)
    return model.from_normal(radius * np.cos(angle), radius * np.sin(angle))


def _nodes(model: JointModel, reach: float, count: int) -> tuple[Metres, Floats]:
    """Values of Hs that are even in standard normal space, and their probabilities."""
    score = np.linspace(-reach, reach, count)
    weights = np.exp(-(score**2) / 2)
    return model.from_normal(score, 0.0)[0], weights / weights.sum()
