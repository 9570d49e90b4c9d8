"""The deck's height above still water, which follows the draught if the deck is given above the keel."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from itertools import combinations
from typing import Annotated

from core.base.arrays import Unit
from core.base.errors import InputError
from core.base.results import Notice, Quantity, Result, note, warning
from core.hydro.hull.model import HullModel
from core.hydro.platform import Platform

_SAME = 0.005  # m
_ADVICE = "Give the deck above the keel, and the gap follows the draught."


@dataclass(frozen=True, eq=False)
class DeckLevel(Result):
    """`platform` has its still-water air gap worked out. `draught` is None where nothing gives it."""

    platform: Platform
    draught: Annotated[float | None, Unit("m")]

    @property
    def gap(self) -> float:
        return self.platform.still_water_air_gap

    def summary(self) -> list[Quantity]:
        if self.platform.deck_above_keel is None:
            return []
        return [Quantity("platform.still_water_air_gap", "Still-water air gap", self.gap, "m", 2)]


def deck_level(platform: Platform, hull: HullModel | None = None) -> DeckLevel:
    """Work out the still-water air gap. `hull` is given when the transfer functions come from it."""
    draught = platform.draught if hull is None else float(hull.panels.draught)
    above_keel = platform.deck_above_keel
    if above_keel is None:
        return DeckLevel(platform, None if hull is None else draught)
    if draught is None:
        raise InputError(
            "The deck is given above the keel, but imported transfer functions do not tell their draught. "
            f"Enter it under Platform ({platform.key('draught')})."
        )
    if above_keel <= draught:
        raise InputError(
            f"The deck is {above_keel:g} m above the keel, and so under water at a draught of {draught:g} m. "
            "Check both."
        )
    gap = round(above_keel - draught, 9)
    notices = [
        note(
            f"The still-water air gap is {gap:g} m: the deck's {above_keel:g} m above the keel, less the "
            f"draught of {draught:g} m."
        )
    ]
    if platform.draught is not None and abs(platform.draught - draught) > _SAME:
        notices.append(
            warning(
                f"The draught of {platform.draught:g} m under Platform is for imported transfer functions, "
                f"and is not used. The hull's own is {draught:g} m."
            )
        )
    return DeckLevel(replace(platform, still_water_air_gap=gap), draught, notices=tuple(notices))


def moved_deck(levels: Mapping[str, DeckLevel]) -> list[Notice]:
    """Warn of the first two design cases, given by name, whose draughts differ and put the deck elsewhere."""
    for (name, one), (other_name, other) in combinations(levels.items(), 2):
        if heights := _heights_above_keel(one, other):
            return [
                warning(
                    f"The still-water air gap does not follow the draught: the deck is {heights[0]:g} m above "
                    f"the keel in {name}, and {heights[1]:g} m in {other_name}. {_ADVICE}"
                )
            ]
    return []


def draught_change(before: DeckLevel, after: DeckLevel) -> str:
    """Say how the deck has moved on the hull, if the draught has changed and the gap has not followed."""
    if not (heights := _heights_above_keel(before, after)):
        return ""
    return (
        f"The draught has gone from {before.draught:g} to {after.draught:g} m, but the still-water air gap is "
        f"{after.gap:g} m. That moves the deck from {heights[0]:g} to {heights[1]:g} m above the keel. {_ADVICE}"
    )


def _heights_above_keel(one: DeckLevel, other: DeckLevel) -> tuple[float, float] | None:
    """Give both decks' heights above the keel, if they differ through a draught that the gap did not follow."""
    if one.draught is None or other.draught is None or abs(one.draught - other.draught) <= _SAME:
        return None
    heights = one.draught + one.gap, other.draught + other.gap
    both_given = one.platform.deck_above_keel is not None and other.platform.deck_above_keel is not None
    return None if both_given or abs(heights[0] - heights[1]) <= _SAME else heights
