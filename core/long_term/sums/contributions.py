"""Each sea state's share of the exceedances of a return value, over Hs and period."""

from dataclasses import dataclass

import numpy as np

from core.base.arrays import Floats, Metres, Seconds
from core.long_term.responses.response import Response
from core.long_term.sea_state_sum import MATTERS
from core.long_term.sums.populations import Population, undirected
from core.metocean.joint_model.model import JointModel
from core.metocean.record.scatter import ScatterDiagram, class_edges

_NEGLECTED = 2e-4
_PIXELS = 64
_MOST_BINNED_PERIODS = 30


@dataclass(frozen=True, eq=False)
class Contributions:
    """`shares` is (return period, Hs, period), each as the share of a class of 1 m × 1 s."""

    hs: Metres
    period: Seconds
    shares: Floats
    period_name: str
    in_classes: bool = False
    """Whether they are sums over classes, or else samples of a smooth surface."""

    def largest(self, row: int) -> tuple[float, float]:
        """The Hs and period that contribute most."""
        hs, period = np.unravel_index(self.shares[row].argmax(), self.shares[row].shape)
        return float(self.hs[hs]), float(self.period[period])

    def extent(self, row: int) -> tuple[float, float, float, float]:
        """The least and largest Hs, and then period, of the sea states that matter."""
        hs, period = np.nonzero(self.shares[row] >= min(MATTERS, self.shares[row].max()))
        return (*self.hs[[hs.min(), hs.max()]].tolist(), *self.period[[period.min(), period.max()]].tolist())

    def at(self, row: int, hs: Metres, period: Seconds) -> Floats:
        """The share in the class of each of the given Hs and periods, as (Hs, period); 0 beyond all."""
        places = np.searchsorted(class_edges(self.hs), hs), np.searchsorted(class_edges(self.period), period)
        return np.pad(self.shares[row], 1)[np.ix_(*places)]


def in_joint_model(
    response: Response, model: JointModel, states: Population, shares: Floats, values: Floats, peaks: bool
) -> Contributions:
    """On an even grid over those of the `states` that matter. With `peaks`, of single peaks."""
    hs, period = (np.linspace(*_span(x, shares), _PIXELS) for x in (states.hs, states.period))
    mesh = np.meshgrid(hs, period, indexing="ij")
    per_year = model.density(mesh[0], mesh[1]) * model.states_per_year
    pixels = undirected(response, mesh[0], mesh[1], per_year, model.period_name, model.state_hours)
    pixels = pixels.single_peaks() if peaks else pixels
    density = [pixels.exceedances(value) / states.exceedances(value).sum() for value in values]
    return Contributions(
        hs, period, np.reshape(density, (len(values), _PIXELS, _PIXELS, -1)).sum(axis=3), model.period_name
    )


def in_scatter(diagram: ScatterDiagram, states: Population, shares: Floats) -> Contributions:
    return _in_classes(diagram.hs, diagram.period, states, shares)


def in_record(states: Population, shares: Floats) -> Contributions:
    """In classes of 0.5 m and 1 s, or of the record's own periods if it has only a few."""
    known = np.flatnonzero(np.isfinite(states.period))
    states, shares = states[known], shares[:, known]
    (least_hs, most_hs), (shortest, longest) = (_span(x, shares) for x in (states.hs, states.period))
    period = np.unique(states.period)
    if not 2 < len(period) <= _MOST_BINNED_PERIODS:
        period = np.arange(np.floor(shortest), longest + 1) + 0.5
    # Edges stay clear of the rounded values of a record.
    return _in_classes(np.arange(np.floor(least_hs), most_hs + 1, 0.5) + 0.249, period, states, shares)


def _in_classes(hs: Metres, period: Seconds, states: Population, shares: Floats) -> Contributions:
    edges = [class_edges(hs), class_edges(period)]
    sums = [np.histogram2d(states.hs, states.period, edges, weights=row)[0] for row in shares]
    return Contributions(
        hs=hs,
        period=period,
        shares=np.array(sums) / np.outer(*map(np.diff, edges)),
        period_name=states.period_name,
        in_classes=True,
    )


def _span(values: Floats, shares: Floats) -> tuple[float, float]:
    """The range that holds nearly all of each row of shares, with a margin."""
    order = np.argsort(values)
    below = shares[:, order].cumsum(axis=1)
    inside = (below >= _NEGLECTED * below[:, -1:]) & (
        below - shares[:, order] <= (1 - _NEGLECTED) * below[:, -1:]
    )
    low, high = values[order][np.flatnonzero(inside.any(axis=0))[[0, -1]]]
    return float(max(low - 0.5, low / 2)), float(high + 0.5)
