"""The air-gap map."""

from dataclasses import dataclass, replace
from functools import cached_property, partial

import numpy as np

from core.air_gap.deck.layout import Deck
from core.air_gap.deck.level import DeckLevel
from core.air_gap.deck.places import Places, places_of
from core.air_gap.maps import UpwellMap
from core.air_gap.settings import AirGapSettings
from core.air_gap.upwell import UpwellModel
from core.base.arrays import Degrees, Floats, Integers, Metres, Years
from core.base.results import Column, Quantity, Result, Table, warning
from core.base.wording import years_text
from core.hydro.database import DeckPoints
from core.hydro.platform import Platform


@dataclass(frozen=True, eq=False)
class AirGapMap(Result):
    """Arrays are (return period, point), and NaN at a point whose fit failed.

    The map of one sea state has a single row, whose return period is NaN.
    """

    deck: Deck
    platform: Platform
    settings: AirGapSettings
    return_periods: Years
    upwell: Metres
    direction: Degrees
    """Where the waves that govern come from."""
    hit_probability: Floats | None
    """For each point: in a year, or in the one sea state."""
    upwell_interval: Metres | None
    """The bootstrap's lower and upper bound, on a first axis."""
    outside_share: float
    """The largest share of wave variance outside the database's periods, in the sea states that matter."""
    diffraction: bool
    own_storms: Metres | None = None
    """The upwell that the record's own storms give, with no fit: the check on the storm method."""
    heel: Metres | None = None
    """The upwell that wind heel gives each point in its worst sea state, if the method has a heel."""
    implied_asymmetry: Floats | None = None
    """For Stokes-Hermite crests, the factor with which linear crests give the same upwell."""

    @property
    def points(self) -> DeckPoints:
        return self.deck.points

    @property
    def deck_height(self) -> Floats:
        return self.platform.still_water_air_gap + self.deck.raised

    @property
    def air_gap(self) -> Floats:
        return self.deck_height - self.upwell

    @cached_property
    def governing(self) -> Integers:
        """For each return period, the index of the point with the least air gap, among those that count."""
        return np.nanargmin(np.where(self.deck.counts, self.air_gap, np.nan), axis=1)

    @property
    def places(self) -> Places:
        """The named points, and each zone's governing point."""
        return places_of(self.deck, self.air_gap)

    @property
    def needed_air_gap(self) -> Floats:
        """For each return period, the still-water air gap at which the sea just reaches the deck."""
        return self.platform.still_water_air_gap - self.air_gap[np.arange(len(self.upwell)), self.governing]

    @property
    def row_titles(self) -> list[str]:
        one_state = f"Hs {self.settings.hs:g} m, Tp {self.settings.tp:g} s"
        return [one_state if np.isnan(years) else years_text(years) for years in self.return_periods]

    def quantities(self, row: Integers | int, point: Integers | slice = slice(None)) -> list[Column]:
        """List all that can be drawn on the map, at the given return periods and points."""
        columns = [
            Column("upwell", "Upwell", self.upwell[row, point], "m", 2),
            Column("air_gap", "Air gap", self.air_gap[row, point], "m", 2),
            Column("direction", "Governing direction", self.direction[row, point], "deg", 0),
        ]
        if self.hit_probability is not None:
            label = f"Probability of a hit {'in the sea state' if self.settings.method == 'sea_state' else 'a year'}"
            columns.append(Column("hit_probability", label, self.hit_probability[point]))
        if self.upwell_interval is not None:
            high, low = (self.air_gap + self.upwell - self.upwell_interval)[:, row, point]
            percent = f"{100 * self.settings.confidence:g} %"
            columns += [
                Column("air_gap_low", f"Air gap, low end of {percent}", low, "m", 2),
                Column("air_gap_high", f"Air gap, high end of {percent}", high, "m", 2),
            ]
        if self.own_storms is not None:
            own = self.own_storms[row, point]
            columns += [
                Column("own_storms", "Upwell by own storms", own, "m", 2),
                Column("fit_less_own", "Fit less own storms", self.upwell[row, point] - own, "m", 2),
            ]
        if self.implied_asymmetry is not None:
            columns.append(
                Column(
                    "implied_asymmetry", "Implied asymmetry factor", self.implied_asymmetry[row, point], "", 3
                )
            )
        return columns

    def summary(self) -> list[Quantity]:
        label = "Wave variance outside the periods"
        return [
            *self.row_quantities("air_gap", self.governing_table(), "governing point"),
            Quantity("air_gap.outside_percent", label, 100 * self.outside_share, "%", 1),
        ]

    def row_quantities(self, prefix: str, table: Table, place: str) -> list[Quantity]:
        """Turn a table whose rows, and first column, are the map's return periods into lines of the summary."""
        return [
            Quantity(
                f"{prefix}.{'sea_state' if np.isnan(years) else f'{years:g}'}.{column.name}",
                f"{title}, {place}: {column.label}",
                column.values[row],
                column.unit,
                column.decimals,
            )
            for row, (years, title) in enumerate(zip(self.return_periods, self.row_titles, strict=True))
            for column in table.columns[1:]
        ]

    def tables(self) -> list[Table]:
        row, point = np.indices(self.upwell.shape).reshape(2, -1)
        counts = Column("may_govern", "May govern", self.deck.counts[point])
        later = ("own_storms", "fit_less_own", "implied_asymmetry")  # Released columns keep their places.
        columns = sorted([*self._columns(row, point), counts], key=lambda column: column.name in later)
        return [
            self.governing_table(),
            *self.places_tables(),
            Table("air_gap", "Air gap at every point", columns),
        ]

    def governing_table(self) -> Table:
        columns = self._columns(np.arange(len(self.return_periods)), self.governing)
        columns.insert(
            6,
            Column("needed_air_gap", "Needed still-water gap", self.needed_air_gap, "m", 2),
        )
        return Table("air_gap_governing", "Governing points", columns)

    def places_tables(self) -> list[Table]:
        """The table of named points and zones, if the deck has any."""
        names, row, point = self.places.rows()
        columns = [*names, *self._columns(row, point)]
        columns.insert(6, Column("height", "Height", (self.air_gap + self.upwell)[row, point], "m", 2))
        return [Table("air_gap_places", "Named points and zones", columns)] if len(row) else []

    def _columns(self, row: Integers, point: Integers) -> list[Column]:
        years = Column("return_period", "Return period", self.return_periods[row], "years")
        return [years, *self.points[point].columns(), *self.quantities(row, point)]


def air_gap_map(upwell: UpwellMap, model: UpwellModel, deck: Deck, level: DeckLevel) -> AirGapMap:
    """Set the deck at its height over the map of upwell. This takes a few milliseconds."""
    platform, values, notices = level.platform, upwell.values, list(upwell.notices)
    if platform == Platform():
        notices.append(
            warning("The platform's heading and still-water air gap are only the defaults. Enter its own.")
        )
    inclined = partial(model.with_inclination, heel=values.heel)
    result = AirGapMap(
        deck=deck,
        platform=platform,
        settings=model.settings,
        return_periods=upwell.return_periods,
        upwell=inclined(values.upwell),
        direction=values.direction,
        hit_probability=None,
        upwell_interval=None if values.interval is None else inclined(values.interval),
        outside_share=upwell.outside_share,
        diffraction=model.database.diffraction,
        own_storms=None if values.own_storms is None else inclined(values.own_storms),
        heel=values.heel,
        implied_asymmetry=values.implied_asymmetry,
        notices=tuple(notices),
    )
    if values.distribution is None:
        return result
    room = model.without_inclination(result.deck_height, heel=values.heel)
    rate = values.distribution.yearly_exceedances(room)
    return replace(result, hit_probability=-np.expm1(-rate))
