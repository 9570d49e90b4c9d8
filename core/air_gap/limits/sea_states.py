"""Limiting sea states: the highest sea that keeps the margin, against period and heading."""

from dataclasses import dataclass

import numpy as np

from core.air_gap.deck.layout import Deck
from core.air_gap.deck.level import DeckLevel
from core.air_gap.limits.heights import (
    HIGHEST_HS,
    STATE_HOURS,
    LimitCriterion,
    LimitingHeights,
    limiting_heights,
)
from core.air_gap.margins import AssessmentSettings
from core.air_gap.methods.crest_checks import caveat
from core.air_gap.upwell import UpwellModel
from core.base.arrays import Degrees, Flags, Integers, Metres, Seconds
from core.base.progress import SILENT, Progress
from core.base.results import Column, Finding, Notice, Quantity, Result, Table, note, warning
from core.base.settings import Settings, setting
from core.base.wording import listed
from core.hydro.headings import coverage_warnings, spacing_warnings
from core.hydro.platform import Platform
from core.hydro.seas import check_inside, resolution_warnings
from core.waves.dispersion import steepness
from core.waves.limits import STEEPEST_TP

_USUAL_PERIODS = np.r_[np.arange(6, 16, 0.5), np.arange(16, 26)]  # s
_LARGEST_SHARE_OUTSIDE = 0.05


@dataclass(frozen=True)
class LimitSettings(Settings):
    section = "limiting_sea_states"
    caption = "Limiting sea states"

    margin: float | None = setting(
        None,
        "Margin",
        unit="m",
        at_least=-30,
        at_most=30,
        step=0.5,
        blank="the verdict's first",
        help="The least air gap that is left in the limiting sea state",
    )
    fractile: float = setting(
        0.9,
        "Fractile",
        above=0,
        below=1,
        step=0.01,
        help="Of the distribution of the 3-hour maximum. 0.37 gives the most probable maximum",
    )
    periods: tuple[float, ...] = setting(
        (),
        "Peak periods",
        unit="s",
        at_least=1,
        at_most=40,
        blank="30, from 6 to 25 s",
        most=200,
        help="The values of Tp at which the limit is found",
    )


@dataclass(frozen=True, eq=False)
class LimitingSeaStates(Result):
    """`hs`, `point` and `too_steep` are (period, heading)."""

    criterion: LimitCriterion
    platform: Platform
    tp: Seconds
    heading: Degrees
    hs: Metres
    point: Integers
    """The index of the deck point that sets the limit."""
    too_steep: Flags
    """Whether no sea reaches the limit: it is too steep, and so are those of the periods on either side."""

    @property
    def deck(self) -> Deck:
        return self.criterion.deck

    @property
    def margin(self) -> float:
        return self.criterion.margin

    @property
    def reachable(self) -> Metres:
        """The limits, with infinity for those that no sea reaches, unless their heading has none in reach."""
        return np.where(self.too_steep & ~self.too_steep.all(axis=0), np.inf, self.hs.round(9))

    @property
    def lowest(self) -> tuple[int, int]:
        """The period and heading of the lowest limit that a sea can reach, as indices."""
        period, heading = divmod(int(self.reachable.argmin()), len(self.heading))
        return period, heading

    def answer(self) -> list[Finding]:
        best = int(self.reachable.min(axis=0).argmax())
        return [
            self._finding("Lowest limit in possible seas", *self.lowest),
            self._finding("The same at the best heading", int(self.reachable[:, best].argmin()), best),
        ]

    def summary(self) -> list[Quantity]:
        period, heading = self.lowest
        return [
            Quantity("limiting_sea_states.margin", "Margin", self.margin, "m", 2),
            Quantity(
                "limiting_sea_states.lowest_hs",
                "Lowest limit in possible seas",
                self.hs[period, heading],
                "m",
                2,
            ),
            Quantity("limiting_sea_states.lowest_tp", "Its Tp", self.tp[period], "s", 1),
            Quantity("limiting_sea_states.lowest_heading", "Its heading", self.heading[heading], "deg", 0),
        ]

    def tables(self) -> list[Table]:
        period, heading = np.indices(self.hs.shape).reshape(2, -1)
        everywhere = Table("limiting_sea_states", "At every heading", self._columns(period, heading))
        return [self._worst_heading_table("At the worst heading"), everywhere]

    def _worst_heading_table(self, title: str) -> Table:
        columns = self._columns(np.arange(len(self.tp)), self.hs.round(9).argmin(axis=1))
        return Table("limiting_sea_states_worst", title, columns)

    def _columns(self, period: Integers, heading: Integers) -> list[Column]:
        point = self.point[period, heading]
        columns = [
            Column("tp", "Tp", self.tp[period], "s", 1),
            Column("heading", "Wave heading", self.heading[heading], "deg"),
            Column("hs", "Limiting Hs", self.hs[period, heading], "m", 2),
            *self.deck.points[point].columns(),
            Column("direction", "Waves from", self.platform.wave_direction(self.heading[heading]), "deg"),
            Column("too_steep", "Too steep to occur", self.too_steep[period, heading]),
        ]
        if self.deck.point_names:
            names = dict(zip(self.deck.named, self.deck.point_names, strict=True))
            columns.insert(4, Column("name", "Name", [names.get(index, "") for index in point]))
        return columns

    def _finding(self, subject: str, period: int, heading: int) -> Finding:
        where = self.deck.title_of(self.point[period, heading])
        detail = f"Tp {self.tp[period]:g} s, heading {self.heading[heading]:g}°, at {where}"
        return Finding(subject, f"Hs {self.hs[period, heading]:.2f} m", detail)


def limiting_sea_states(
    model: UpwellModel,
    deck: Deck,
    level: DeckLevel,
    settings: LimitSettings,
    assessment: AssessmentSettings,
    progress: Progress = SILENT,
) -> LimitingSeaStates:
    """Find the limiting Hs at each of the periods, and at each heading of the transfer functions."""
    margin = assessment.margins[0] if settings.margin is None else settings.margin
    periods = np.unique(settings.periods or _USUAL_PERIODS)
    criterion = LimitCriterion(deck, level.gap, margin, settings.fractile)
    found = limiting_heights(model, criterion, periods, progress)
    check_inside(float(found.outside_share.min()), model.database)
    # Variance that is left out raises a limit, and must not make it seem out of reach.
    breaks = steepness(found.hs * np.sqrt(1 - found.outside_share), periods[:, None]) > STEEPEST_TP
    # The lowest limit in reach may lie between two periods, so the steep one of such a pair counts.
    beside = np.pad(breaks, ((1, 1), (0, 0)), constant_values=True)
    too_steep = beside[:-2] & breaks & beside[2:]
    basis = note(
        f"At the limit, the {settings.fractile:g} fractile of the {STATE_HOURS:g}-hour maximum leaves an air "
        f"gap of {margin:g} m. The total sea acts alone, with the map's spectrum, crests and inclination."
    )
    return LimitingSeaStates(
        criterion=criterion,
        platform=level.platform,
        tp=periods,
        heading=model.database.heading,
        hs=found.hs,
        point=found.point,
        too_steep=too_steep,
        notices=(
            basis,
            *_model_warnings(model, level.platform),
            *_period_notices(model, periods, found, breaks),
        ),
    )


def _model_warnings(model: UpwellModel, platform: Platform) -> list[Notice]:
    database = model.database
    warnings = [*spacing_warnings(database.heading), *resolution_warnings(database)]
    if coverage_warnings(database.heading):
        warnings.append(warning("The limits hold for the transfer functions' headings only, not for all."))
    if model.is_hermite:
        warnings.append(caveat(model))
    if model.settings.wind_heel:
        warnings.append(
            warning(
                "The limits lack the wind heel, since they know no wind. Allow for it as a mean inclination."
            )
        )
    if platform == Platform():
        warnings.append(
            warning("The platform's heading and still-water air gap are only the defaults. Enter its own.")
        )
    if not database.diffraction:
        warnings.append(warning("The limits lack diffraction, and so are too high."))
    return warnings


def _period_notices(
    model: UpwellModel, periods: Seconds, found: LimitingHeights, breaks: Flags
) -> list[Notice]:
    share = np.where(breaks, 0, found.outside_share).max(axis=1)
    notices = []
    if (lacking := share > _LARGEST_SHARE_OUTSIDE).any():
        notices.append(
            warning(
                f"At Tp {listed(periods[lacking])} s, up to {share.max():.0%} of the wave variance lies outside "
                f"the transfer functions' periods ({model.database.period[-1]:.3g} to "
                f"{model.database.period[0]:.3g} s). It is left out, so the limits there are too high."
            )
        )
    reachable = np.where(breaks, np.inf, found.hs).min(axis=1)
    if len(periods) > 2 and reachable[-1] < reachable[:-1].min():
        text = f"The limit is lowest at the longest Tp, {periods[-1]:g} s, and may be lower still beyond it."
        notices.append(warning(text))
    if (endless := (found.hs > 0.999 * HIGHEST_HS).any(axis=1)).any():
        text = f"At Tp {listed(periods[endless])} s, an Hs of {HIGHEST_HS:g} m means that no limit was found."
        notices.append(note(text))
    return notices
