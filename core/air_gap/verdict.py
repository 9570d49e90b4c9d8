"""Whether one design case keeps its margins, or bears the impact that is accepted."""

from dataclasses import dataclass

import numpy as np

from core.air_gap.deck.places import Places, places_of
from core.air_gap.impact.pressures import DeckStrength
from core.air_gap.margins import AssessmentSettings
from core.air_gap.result import AirGapMap
from core.base.arrays import Flags, Floats, Integers, Metres
from core.base.findings import amount
from core.base.general import ReturnPeriods
from core.base.results import Result, note, warning
from core.base.wording import counted, listed, years_text

THE_DECK = "the deck"

_ROUNDING = 1e-9  # Metres. A deck at exactly the needed height passes.


@dataclass(frozen=True, eq=False)
class Verdict(Result):
    """An air-gap map against its margins, of which there is one for each of its return periods.

    A case passes when the air gap at its governing point, and at each named point, is at least the margin.
    At a return period where impact is `accepted`, the deck passes instead when its plating bears the impact.
    """

    result: AirGapMap
    margins: Metres
    accepted: Flags
    strength: DeckStrength | None = None
    """It is given if impact is accepted at any return period."""

    @property
    def tightest(self) -> Integers:
        """For each return period, the index of the point with the least air gap, among those with a margin to keep."""
        return self._spare.argmin(axis=1)

    @property
    def to_spare(self) -> Floats:
        """For each return period, the least air gap less the margin, in metres; infinite if no point has a margin."""
        return self._spare.min(axis=1)

    @property
    def points_pass(self) -> Flags:
        """Whether each point keeps the margin or bears its accepted impact, as (return period, point).

        One with no result does not.
        """
        passes = self.result.air_gap >= self.margins[:, None] - _ROUNDING
        if self.strength is not None:
            deck = self.accepted, self.result.deck.mapped
            passes[deck] = self.strength.utilisation[deck] <= 1 + _ROUNDING
        return passes

    @property
    def deciding(self) -> Integers:
        """For each return period, the point that decides for the deck: the hardest hit where impact is accepted."""
        governing = self.result.governing
        return (
            governing
            if self.strength is None
            else np.where(self.accepted, self.strength.impact.governing, governing)
        )

    @property
    def places(self) -> Places:
        """The named points, and the point that decides for each zone."""
        if self.strength is None:
            return self.result.places
        ranks = np.where(self.accepted[:, None], self.strength.impact.ranks, self.result.air_gap)
        return places_of(self.result.deck, ranks)

    def impact_at(self, row: int, point: int) -> tuple[float, float]:
        """Give the pressure [kPa] and the utilisation that a point is judged by; NaN if it has a margin to keep."""
        if self.strength is None or not self.accepted[row] or point in self.result.deck.named:
            return np.nan, np.nan
        return self.strength.impact.pressure_kpa[row, point], self.strength.utilisation[row, point]

    def deck_utilisation(self, row: int) -> float:
        """Give the highest utilisation that counts at a return period; NaN unless impact is accepted there."""
        return self.impact_at(row, self.deciding[row])[1]

    def impact_words(self, row: int) -> str:
        """Say how hard the deck is hit at a return period where impact is accepted."""
        assert self.strength is not None
        point, capacity = self.deciding[row], amount(self.strength.capacity_kpa, "kPa")
        kpa, place = self.impact_at(row, point)[0], self.result.deck.title_of(point)
        return f"{amount(kpa, 'kPa')} at {place}, against {capacity}" if kpa else "the deck stays dry"

    @property
    def passes(self) -> Flags:
        """For each return period, whether the case passes."""
        return np.array([not self.failing(row) for row in range(len(self.margins))])

    def failing(self, row: int) -> list[str]:
        """Name what fails at one return period: the deck, and named points."""
        deck, passes = self.result.deck, self.points_pass[row]
        places = [(THE_DECK, self.deciding[row]), *zip(deck.point_names, deck.named, strict=True)]
        return [name for name, point in places if not passes[point]]

    def unjudged(self, row: int) -> str:
        """Say how many points that may govern have no result at one return period; empty if all have one."""
        unknown = int(np.isnan(self.result.air_gap[row, self.result.deck.counts]).sum())
        return f"No result at {counted(unknown, 'deck point')}" if unknown else ""

    def statement(self, row: int) -> str:
        """Give the verdict at one return period in words that have no subject, as in "passes at ..."."""
        unjudged = self.unjudged(row)
        return self._judgement(row) + (f" {unjudged}, which might govern." if unjudged else "")

    def _judgement(self, row: int) -> str:
        result, margin = self.result, self.margins[row]
        when = ("in " if np.isnan(result.return_periods[row]) else "at ") + result.row_titles[row]
        named = result.deck.named
        points = [
            *([] if self.accepted[row] else [result.governing[row]]),
            *named[~self.points_pass[row, named] | (named == self.tightest[row])],
        ]
        gaps = [
            f"{'unknown' if np.isnan(gap) else f'{gap:z.2f} m'} at {result.deck.title_of(point)}"
            for point, gap in zip(points, result.air_gap[row, points], strict=True)
        ]
        outcome = "fails" if self.failing(row) else "passes"
        clearance = f"air gap is {listed(gaps)}, against a margin of {margin:z.2f} m."
        if not self.accepted[row]:
            return f"{outcome} {when}: the {clearance}"
        utilisation = self.deck_utilisation(row)
        return (
            f"{outcome} {when}, where impact is accepted: the panel's utilisation is {utilisation:.2f} "
            f"({self.impact_words(row)}), and the least air gap {result.air_gap[row, result.governing[row]]:z.2f} m."
        ) + (f" The {clearance}" if gaps else "")

    @property
    def _spare(self) -> Floats:
        has_margin = self.result.deck.counts & ~self.accepted[:, None]
        has_margin[:, self.result.deck.named] = True
        spare = self.result.air_gap - self.margins[:, None]
        return np.where(has_margin & np.isfinite(spare), spare, np.inf)


def judge(
    result: AirGapMap,
    settings: AssessmentSettings,
    return_periods: ReturnPeriods,
    strength: DeckStrength | None = None,
) -> Verdict:
    """Set a map against its margins. The deck's `strength` must be given if impact is accepted."""
    years, notices = result.return_periods, []
    accepted = settings.accepted_at(years, return_periods)
    if unknown := int(np.isnan(result.air_gap[:, result.deck.counts]).any(axis=0).sum()):
        notices.append(warning(f"The verdict leaves out {counted(unknown, 'deck point')} with no result."))
    if unused := sorted({*settings.impact_accepted} - {*return_periods.return_periods}):
        notices.append(
            warning(
                f"Impact is accepted at {listed(map(years_text, unused))}, which is not among the return periods, "
                "so that has no effect."
            )
        )
    if accepted.any():
        notices.append(
            note(
                "Where impact is accepted, the verdict rests on the static utilisation of one stiffened panel, taken "
                "as the whole deck's underside. It does not judge the deck's sides, its girders or global loads."
            )
        )
    return Verdict(
        result=result,
        margins=settings.margins_at(years, return_periods),
        accepted=accepted,
        strength=strength,
        notices=tuple(notices),
    )
