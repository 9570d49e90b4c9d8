"""The pressure under the deck, and what it asks of the deck's plating."""

from dataclasses import dataclass
from functools import cached_property
from typing import Annotated

import numpy as np

from core.air_gap.deck.layout import Deck
from core.air_gap.deck.places import places_of
from core.air_gap.deck.surface import deck_surface
from core.air_gap.impact.velocities import ImpactVelocities
from core.air_gap.result import AirGapMap
from core.base.arrays import Floats, Integers, Speeds, Unit
from core.base.constants import WATER_DENSITY
from core.base.findings import amount
from core.base.polygons import distance_to, is_inside
from core.base.results import Column, Finding, Quantity, Result, Table, note
from core.base.settings import Settings, setting

Kilopascals = Annotated[Floats, Unit("kPa")]


@dataclass(frozen=True)
class DeckImpactSettings(Settings):
    section = "deck_impact"
    caption = "Under the deck"

    coefficient: float = setting(
        2 * np.pi,
        "Coefficient",
        above=0,
        at_most=1000,
        step=0.5,
        help="The pressure is ½ρ times this times the square of the impact velocity. 2π is usual for a flat plate",
    )


@dataclass(frozen=True, eq=False)
class DeckImpact(Result):
    """Impact under the deck of an air-gap map. Arrays are (return period, point), and NaN where the map is."""

    result: AirGapMap
    velocity: Speeds
    pressure_kpa: Kilopascals

    @cached_property
    def governing(self) -> Integers:
        """For each return period, the index of the hardest hit point that may govern.

        Where the deck stays dry it is the point with the least air gap.
        """
        return np.nanargmin(np.where(self.result.deck.counts, self.ranks, np.nan), axis=1)

    @property
    def governing_kpa(self) -> Floats:
        return self.pressure_kpa[np.arange(len(self.velocity)), self.governing]

    @cached_property
    def wetted(self) -> tuple[Floats, Floats]:
        """For each return period, the area [m²] with a negative air gap, and its share of the mapped deck."""
        return wetted_area(self.result.deck, self.result.air_gap)

    def quantities(self, row: Integers | int, point: Integers | slice = slice(None)) -> list[Column]:
        """List all that can be drawn on the map, at the given return periods and points."""
        return [
            Column("pressure_kpa", "Impact pressure", self.pressure_kpa[row, point], "kPa", 0),
            Column("velocity", "Impact velocity", self.velocity[row, point], "m/s", 2),
            Column("air_gap", "Air gap", self.result.air_gap[row, point], "m", 2),
        ]

    def answer(self) -> list[Finding]:
        findings, result = [], self.result
        for row, (point, area) in enumerate(zip(self.governing, self.wetted[0], strict=True)):
            subject, place = f"Impact in {result.row_titles[row]}", result.deck.title_of(point)
            if (gap := result.air_gap[row, point]) >= 0:
                findings.append(Finding(subject, "None", f"the least air gap is {gap:.2f} m, at {place}"))
                continue
            wetted = f"; {amount(area, 'm²')} wetted" if area > 0 else ""
            detail = f"{amount(self.velocity[row, point], 'm/s')} at {place}{wetted}"
            findings.append(Finding(subject, amount(self.pressure_kpa[row, point], "kPa"), detail))
        return findings

    def summary(self) -> list[Quantity]:
        return self.result.row_quantities("deck_impact", self.governing_table(), "hardest hit")

    def tables(self) -> list[Table]:
        row, point = np.indices(self.velocity.shape).reshape(2, -1)
        counts = Column("may_govern", "May govern", self.result.deck.counts[point])
        every = Table("deck_impact", "Impact at every point", [*self.columns(row, point), counts])
        return [self.governing_table(), *self.places_tables(), every]

    def governing_table(self) -> Table:
        area, share = self.wetted
        columns = [
            *self.columns(np.arange(len(area)), self.governing),
            Column("wetted_area", "Wetted area", area, "m²", 0),
            Column("wetted_percent", "Of the deck", 100 * share, "%", 1),
        ]
        return Table("deck_impact_governing", "Hardest hit points", columns)

    def places_tables(self) -> list[Table]:
        """The table of named points, and of each zone's hardest hit point, if the deck has any."""
        names, row, point = places_of(self.result.deck, self.ranks).rows()
        table = Table(
            "deck_impact_places", "Impact at named points and zones", [*names, *self.columns(row, point)]
        )
        return [table] if len(row) else []

    def columns(self, row: Integers, point: Integers) -> list[Column]:
        years = Column("return_period", "Return period", self.result.return_periods[row], "years")
        return [years, *self.result.points[point].columns(), *self.quantities(row, point)]

    @property
    def ranks(self) -> Floats:
        """Rank the points, the worst lowest: hit points by their pressure, and then dry ones by their air gap."""
        return np.where(self.pressure_kpa > 0, -self.pressure_kpa, np.maximum(self.result.air_gap, 0))


@dataclass(frozen=True, eq=False)
class DeckStrength(Result):
    """The impact under the deck against its plating, which bears an impact of `capacity_kpa` everywhere."""

    impact: DeckImpact
    capacity_kpa: Annotated[float, Unit("kPa")]

    @property
    def utilisation(self) -> Floats:
        """The pressure over the capacity, as (return period, point)."""
        return self.impact.pressure_kpa / self.capacity_kpa


def deck_impact(result: AirGapMap, velocities: ImpactVelocities, settings: DeckImpactSettings) -> DeckImpact:
    """Turn the impact velocities into pressures."""
    velocity = velocities.velocity
    text = (
        "The impact is that of linear waves with the map's crests, and no model of a breaking one. Each point has "
        "its own return value, so the wetted area is not all hit at once."
    )
    return DeckImpact(
        result=result,
        velocity=velocity,
        pressure_kpa=WATER_DENSITY / 2 * settings.coefficient * velocity**2 / 1e3,
        notices=(note(text),) if (velocity > 0).any() else (),
    )


def wetted_area(deck: Deck, air_gap: Floats) -> tuple[Floats, Floats]:
    """Measure the area [m²] where each row of `air_gap` is negative, and its share of all that is mapped.

    Both count only what lies between the points, within the outline and outside the columns. They are NaN if
    the points span no area.
    """
    points = deck.points[deck.mapped]
    if (surface := deck_surface(points.x, points.y)) is None:
        return np.full(len(air_gap), np.nan), np.full(len(air_gap), np.nan)
    x, y = np.meshgrid(surface.x, surface.y)
    is_deck = np.ones(x.shape, dtype=bool)
    if deck.outline is not None:
        is_deck = is_inside(deck.outline, x, y)
        rim = ~is_deck & ~np.pad(np.ones((x.shape[0] - 2, x.shape[1] - 2), dtype=bool), 1)
        is_deck[rim] = distance_to(deck.outline, x[rim], y[rim]) < 1e-6
    for column in deck.columns:
        is_deck &= ~is_inside(column, x, y)
    gaps = np.array([surface.of(row) for row in air_gap])
    wet, mapped = (
        np.trapezoid(np.trapezoid(1.0 * (flags & is_deck), surface.x), surface.y)
        for flags in (gaps < 0, np.isfinite(gaps))
    )
    return np.where(mapped > 0, wet, np.nan), wet / np.where(mapped > 0, mapped, np.nan)
