"""Whether one design case keeps its margins."""

from dataclasses import dataclass

import numpy as np

from core.air_gap.margins import AssessmentSettings
from core.air_gap.result import AirGapMap
from core.base.arrays import Flags, Floats, Integers, Metres
from core.base.general import ReturnPeriods
from core.base.results import Result, warning
from core.base.wording import counted, listed

_ROUNDING = 1e-9  # Metres. A deck at exactly the needed height passes.


@dataclass(frozen=True, eq=False)
class Verdict(Result):
    """An air-gap map against its margins, of which there is one for each of its return periods.

    A case passes when the air gap at its governing point, and at each named point, is at least the margin.
    """

    result: AirGapMap
    margins: Metres

    @property
    def tightest(self) -> Integers:
        """For each return period, the index of the governing or named point with the least air gap."""
        judged = self.result.deck.counts.copy()
        judged[self.result.deck.named] = True
        return np.nanargmin(np.where(judged, self.result.air_gap, np.nan), axis=1)

    @property
    def to_spare(self) -> Floats:
        """For each return period, the least air gap less the margin, in metres."""
        return self.result.air_gap[np.arange(len(self.margins)), self.tightest] - self.margins

    @property
    def points_pass(self) -> Flags:
        """Whether each point keeps the margin, as (return period, point). One with no result does not."""
        return self.result.air_gap >= self.margins[:, None] - _ROUNDING

    @property
    def passes(self) -> Flags:
        """For each return period, whether the case passes."""
        return np.array([not self.failing(row) for row in range(len(self.margins))])

    def failing(self, row: int) -> list[str]:
        """Name what is short of the margin at one return period: the deck, and named points."""
        deck, passes = self.result.deck, self.points_pass[row]
        places = [("the deck", self.result.governing[row]), *zip(deck.point_names, deck.named, strict=True)]
        return [name for name, point in places if not passes[point]]

    def statement(self, row: int) -> str:
        """Give the verdict at one return period as a sentence that has no subject, as in "passes at ..."."""
        result, margin = self.result, self.margins[row]
        when = ("in " if np.isnan(result.return_periods[row]) else "at ") + result.row_titles[row]
        named = result.deck.named
        points = [
            result.governing[row],
            *named[~self.points_pass[row, named] | (named == self.tightest[row])],
        ]
        gaps = [
            f"{'unknown' if np.isnan(gap) else f'{gap:z.2f} m'} at {result.deck.title_of(point)}"
            for point, gap in zip(points, result.air_gap[row, points], strict=True)
        ]
        outcome = "fails" if self.failing(row) else "passes"
        return f"{outcome} {when}: the air gap is {listed(gaps)}, against a margin of {margin:z.2f} m."


def judge(result: AirGapMap, settings: AssessmentSettings, return_periods: ReturnPeriods) -> Verdict:
    unknown = int(np.isnan(result.air_gap[:, result.deck.counts]).any(axis=0).sum())
    doubt = warning(f"The verdict leaves out {counted(unknown, 'deck point')} with no result.")
    return Verdict(
        result=result,
        margins=settings.margins_at(result.return_periods, return_periods),
        notices=(doubt,) if unknown else (),
    )
