"""The scatter diagram as a result: observed and modelled sea states in the same classes."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import scipy

from core.base.arrays import Floats, Metres, Seconds
from core.base.findings import amount
from core.base.results import Column, Finding, Result, Table, note
from core.base.settings import Settings, setting
from core.metocean.joint_model.fit_data import SeaSample
from core.metocean.joint_model.model import JointModel
from core.metocean.record.scatter import PERIODS, class_edges

_YEARS_WITHOUT_DATA = 100
_NODES = 16


@dataclass(frozen=True)
class OccurrenceSettings(Settings):
    section = "scatter_table"
    caption = "Classes"

    hs_step: float = setting(
        1.0,
        "Hs",
        unit="m",
        at_least=0.1,
        at_most=5,
        step=0.25,
        help="An imported diagram keeps its own classes",
    )
    period_step: float = setting(
        1.0, "Period", unit="s", at_least=0.2, at_most=5, step=0.5, help="A class includes its lower edge"
    )


@dataclass(frozen=True, eq=False)
class Occurrence(Result):
    """Numbers of sea states as (Hs, period)."""

    hs_edges: Metres
    period_edges: Seconds
    period_name: str
    modelled: Floats
    observed: Floats | None

    def answer(self) -> list[Finding]:
        counts = self.modelled if self.observed is None else self.observed
        row, column = np.unravel_index(counts.argmax(), counts.shape)
        heights, periods = _spans(self.hs_edges), _spans(self.period_edges)
        percent = amount(100 * counts.max() / counts.sum(), "%")
        share = f"{PERIODS[self.period_name]} {periods[column]} s, {percent} of all"
        findings = [Finding("Commonest sea state", f"Hs {heights[row]} m", share)]
        if self.observed is not None:
            shares = np.cumsum(self.observed.sum(axis=1)[::-1])[::-1] / self.observed.sum()
            rare = np.flatnonzero((shares > 0) & (shares <= 0.01))
            first = int(rare[0]) if len(rare) else int(np.flatnonzero(shares)[-1])
            seen, modelled = (
                amount(each[first:].sum()).removesuffix(".00").removesuffix(".0")
                for each in (self.observed, self.modelled)
            )
            findings.append(
                Finding(
                    f"Sea states above Hs {self.hs_edges[first]:g} m", f"{seen} seen", f"{modelled} modelled"
                )
            )
        return findings

    def tables(self) -> list[Table]:
        row, column = np.indices(self.modelled.shape).reshape(2, -1)
        label = PERIODS[self.period_name]
        columns = [
            Column("hs_from", "Hs from", self.hs_edges[row], "m"),
            Column("hs_to", "Hs up to", self.hs_edges[row + 1], "m"),
            Column("period_from", f"{label} from", self.period_edges[column], "s"),
            Column("period_to", f"{label} up to", self.period_edges[column + 1], "s"),
            *([] if self.observed is None else [Column("observed", "Observed", self.observed.ravel())]),
            Column("modelled", "Modelled", self.modelled.ravel()),
        ]
        return [Table("scatter_diagram", "Scatter diagram", columns)]

    def matrix(self, which: str) -> Table:
        """The observed or the modelled diagram as it is printed, with sums."""
        counts, label = getattr(self, which), PERIODS[self.period_name]
        decimals = 0 if (counts == counts.round()).all() else 2
        counts = np.vstack([counts, counts.sum(axis=0)])
        columns = [Column("hs", f"Hs [m] \\ {label} [s]", [*_spans(self.hs_edges), "Sum"])]
        for span, values in zip(_spans(self.period_edges), counts.T, strict=True):
            columns.append(Column(span, span, values, decimals=decimals))
        columns.append(Column("sum", "Sum", counts.sum(axis=1), decimals=decimals))
        return Table(f"scatter_{which}", which.capitalize(), columns)


def occurrence(
    model: JointModel, settings: OccurrenceSettings, sample: SeaSample | None = None
) -> Occurrence:
    """The model is scaled to as many sea states as were observed, or else to 100 years."""
    observed, notices = None, []
    if sample is not None and not sample.has_period.any():
        sample = None
    if sample is not None and (diagram := sample.diagram) is not None:
        hs_edges, period_edges, observed = (
            class_edges(diagram.hs),
            class_edges(diagram.period),
            diagram.counts,
        )
    else:
        hs, period = model.from_normal(*_circle(-scipy.special.ndtri(model.exceedance(_YEARS_WITHOUT_DATA))))
        if sample is not None:
            seen = sample.hs[sample.has_period], sample.period[sample.has_period]
            hs, period = np.r_[hs.max(), seen[0]], seen[1]
        hs_edges, period_edges = (
            _edges(0, hs.max(), settings.hs_step),
            _edges(period.min(), period.max(), settings.period_step),
        )
        if sample is not None:
            observed = np.histogram2d(
                *seen, (hs_edges, period_edges), weights=sample.counts[sample.has_period]
            )[0]
    if observed is None:
        notices.append(
            note(f"With no data to compare, the modelled diagram is for {_YEARS_WITHOUT_DATA} years.")
        )
    total = _YEARS_WITHOUT_DATA * model.states_per_year if observed is None else observed.sum()
    modelled = total * cell_probabilities(model, hs_edges, period_edges)
    return Occurrence(
        hs_edges=hs_edges,
        period_edges=period_edges,
        period_name=model.period_name,
        modelled=modelled,
        observed=observed,
        notices=tuple(notices),
    )


def cell_probabilities(model: JointModel, hs_edges: Metres, period_edges: Seconds) -> Floats:
    """As (Hs, period). A lowest class that starts at zero has all that the model puts below it."""
    fine = np.linspace(hs_edges[:-1], hs_edges[1:], _NODES + 1, axis=1)
    shares = -np.diff(np.where(fine > 0, model.hs.survival(fine), 1), axis=1)
    middles = (fine[:, 1:, None] + fine[:, :-1, None]) / 2
    below = scipy.special.ndtr(model.to_normal(middles, np.maximum(period_edges, 1e-9))[1])
    return np.einsum("hn,hnt->ht", shares, np.diff(below, axis=2))


def _circle(radius: Floats) -> tuple[Floats, Floats]:
    angle = np.radians(np.arange(0, 360, 5))
    return radius * np.cos(angle), radius * np.sin(angle)


def _edges(least: float, most: float, step: float) -> Floats:
    return (step * np.arange(np.floor(least / step), np.floor(min(most, 60) / step + 1e-9) + 2)).round(9)


def _spans(edges: Floats) -> list[str]:
    return [f"{low:.4g}–{high:.4g}" for low, high in pairwise(edges)]
