"""Deciding what each variable of a file holds, from all the evidence together.

A service's own vocabulary counts first. Then come the variable's standard name, long name and name, which its
unit and its neighbours may overrule. Its values have the last word, but are read only if it is to be used.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import product

import numpy as np

from core.metocean.record.cleaning import is_missing_code
from core.readers.sea_states.meanings import units
from core.readers.sea_states.meanings.meaning import OTHER, SWELL, TOTAL, WIND, WIND_SEA, Meaning
from core.readers.sea_states.meanings.services import Service, services_of
from core.readers.sea_states.meanings.words import meaning, words_of
from core.readers.sea_states.record import SeaStateFile, Variable
from core.readers.tables.cells import key

NOT_UNDERSTOOD = "its name is not understood"
EMPTY = "it has no values"

_USUAL_PERIODS = (1.0, 30.0)  # The median of any record's periods [s] lies between these.
_SPEED_WORDS = {"speed", "spd", "velocity", "vel", "gust", "current", "hastighet", "fart"}


@dataclass(frozen=True)
class Ruling:
    """What a variable holds and how that is known; or, without a quantity, why it is of no use."""

    variable: Variable
    meaning: Meaning
    why: str
    by_service: bool = False


def rulings(file: SeaStateFile) -> list[Ruling]:
    """Judge each of the file's variables, in their order."""
    names = [units.split_unit(variable.name)[0] for variable in file.variables]
    ends = {_stem_and_end(name)[1] for name in names}
    if len(ends) == 1 and len(names) > 1:  # A number that every name ends in tells none from another.
        names = [_stem_and_end(name)[0] for name in names]
    stems = [_stem_and_end(name)[0] for name in names]
    services = services_of([key(name) for name in (*names, *stems)], file.heading)
    found = [
        _held_against_unit(_by_names(variable, name, services))
        for variable, name in zip(file.variables, names, strict=True)
    ]
    for overrule in (_wind_components, _bare_directions, _lone_wdir, _first_swell, _total_called_wind_waves):
        found = overrule(found)
    return found


def written_unit(variable: Variable) -> str:
    return variable.unit or units.split_unit(variable.name)[1]


def fault_in_values(ruling: Ruling, unit: str) -> str:
    """Say why the variable's values, in `unit`, cannot be what its name says. Empty if they can."""
    quantity, values = ruling.meaning.quantity, ruling.variable.values
    values = values[np.isfinite(values)]
    values = values[:: len(values) // 5000 + 1]
    column = {"period": "tp", "speed": "wind_speed"}.get(quantity, quantity)
    if quantity not in ("east", "north"):
        values = values[~is_missing_code(column, values, units.size_of(quantity, unit))]
    if not len(values):
        return EMPTY
    if quantity == "period" and ruling.meaning.system == TOTAL:
        positive = values[values > 0]
        usual = np.median(units.converted(positive, quantity, unit)) if len(positive) else 0.0
        if not _USUAL_PERIODS[0] <= usual <= _USUAL_PERIODS[1] or len(positive) < len(values) / 2:
            return f"its values, about {np.median(values):.3g}, cannot be wave periods"
    if quantity in ("hs", "speed") and np.mean(values < 0) > 0.1 and len(np.unique(values[values < 0])) > 2:
        return "many of its values are negative"
    return ""


def _stem_and_end(name: str) -> tuple[str, str]:
    """Split off the number of a point or a sensor, as in "swh_p1" and "peak_period_0"."""
    found = re.fullmatch(r"(.+)_([a-z]?\d+)", name)
    return (found[1], found[2]) if found else (name, "")


def _by_names(variable: Variable, name: str, services: Sequence[Service]) -> Ruling:
    if variable.unusable:
        return Ruling(variable, OTHER, variable.unusable)
    for (stem, end), service in product([(name, ""), _stem_and_end(name)], services):
        if known := service.names.get(key(stem)):
            why = f"its name at {service.title}" if known.quantity else "the record has no use for it"
            return Ruling(variable, replace(known, strange=(end,) * bool(end)), why, by_service=True)
    # Brackets may hold a symbol or a remark in place of a unit, as in "Wave period (Tz)".
    remarked = None if units.is_unit(variable.unit) else meaning(f"{name} {variable.unit}")
    by_name = remarked if remarked and not remarked.strange else meaning(name)
    said = {
        "its standard name": meaning(variable.standard_name),
        "its long name": meaning(variable.long_name),
        "its name": by_name,
    }
    understood = {why: found for why, found in said.items() if found}
    if not understood:
        return Ruling(variable, OTHER, NOT_UNDERSTOOD)
    if OTHER in (by_name, next(iter(understood.values()))):
        return Ruling(variable, OTHER, "the record has no use for it")
    understood = {why: found for why, found in understood.items() if found.quantity}
    why = min(understood, key=lambda why: bool(understood[why].strange))
    found = understood[why]
    for other in understood.values():
        found = _refined(found, other)
    return Ruling(variable, found, why)


def _refined(found: Meaning, other: Meaning) -> Meaning:
    """Add what another of the variable's names says more exactly."""
    if other.quantity != found.quantity:
        return found
    return replace(
        found,
        system=found.system or other.system,
        kind=other.kind or found.kind if found.kind in ("", "mean") else found.kind,
        part=found.part or other.part,
        level=found.level or other.level,
        is_bare=found.is_bare and other.is_bare,
    )


def _held_against_unit(ruling: Ruling) -> Ruling:
    written, quantity = written_unit(ruling.variable), ruling.meaning.quantity
    if quantity and units.is_unit(written) and not units.unit_of(quantity, written):
        return Ruling(ruling.variable, OTHER, f"its unit, {written}, is not that of {ruling.meaning.title}")
    return ruling


def _wind_components(found: list[Ruling]) -> list[Ruling]:
    """U10 is the wind's speed to an engineer, but its eastward component where V10 stands beside it."""
    norths = {key(v.variable.name) for v in found if v.meaning.role == (WIND, "north")}
    return [
        replace(v, meaning=replace(v.meaning, quantity="east"), why="its name, beside the northward wind")
        if v.meaning.role == (WIND, "speed") and key(v.variable.name).replace("u10", "v10") in norths
        else v
        for v in found
    ]


def _bare_directions(found: list[Ruling]) -> list[Ruling]:
    """A column that is called just Direction belongs to the height, period or speed that it follows."""
    found = list(found)
    for place, ruling in enumerate(found):
        if not (place and ruling.meaning.is_bare and ruling.meaning.quantity == "direction"):
            continue
        before = found[place - 1]
        why = f"its name, after {before.variable.name}"
        if ruling.variable.number and before.meaning.role == (WIND, "speed"):
            has_own = any(v.meaning.role == (WIND, "direction") for v in found)
            doubt = (
                f"is taken as the wind's, since it follows {before.variable.name}. Choose its use to confirm."
            )
            if not has_own:
                found[place] = Ruling(ruling.variable, Meaning(WIND, "direction", doubt=doubt), why)
        elif ruling.variable.number and _SPEED_WORDS & set(words_of(before.variable.name)):
            found[place] = Ruling(ruling.variable, OTHER, f"it seems to belong to {before.variable.name}")
        elif ruling.variable.number and before.meaning.system in (WIND_SEA, SWELL):
            doubt = (
                f"follows {before.variable.name}, but is taken as the total sea's. Choose its use to confirm."
            )
            found[place] = replace(ruling, meaning=replace(ruling.meaning, doubt=doubt))
    return found


def _lone_wdir(found: list[Ruling]) -> list[Ruling]:
    """The W of WDIR may stand for the waves, in a file that says nothing else of the wind."""
    winds = [v for v in found if v.meaning.system == WIND]
    if len(winds) != 1 or not {"wd", "wdir"} & set(words_of(winds[0].variable.name)):
        return found
    doubt = (
        "is taken as the wind's direction, although the file has no wind speed. Choose its use to confirm."
    )
    is_open = winds[0].why == "its name"
    return [
        replace(v, meaning=replace(v.meaning, doubt=doubt)) if is_open and v in winds else v for v in found
    ]


def _first_swell(found: list[Ruling]) -> list[Ruling]:
    """Beside a secondary swell and no primary one, the plain swell is the primary."""
    parts = {v.meaning.part for v in found if v.meaning.role == (SWELL, "hs")}
    if 2 not in parts or 1 in parts:
        return found
    return [
        replace(v, meaning=replace(v.meaning, part=1))
        if v.meaning.system == SWELL and not v.meaning.part
        else v
        for v in found
    ]


def _total_called_wind_waves(found: list[Ruling]) -> list[Ruling]:
    """Some models call the whole sea "wind waves". A file whose only height is a plain Hs is one of theirs."""

    def is_plain(ruling: Ruling) -> bool:
        by_name = meaning(ruling.variable.name)
        return ruling.meaning.system == WIND_SEA and by_name is not None and by_name.system == TOTAL

    heights = [v for v in found if v.meaning.quantity == "hs" and v.meaning.system != SWELL]
    if any(v.meaning.system == TOTAL for v in heights) or not any(map(is_plain, heights)):
        return found
    doubt = "is described as wind waves, but is taken as the total sea, which the file otherwise lacks."
    return [
        replace(v, meaning=replace(v.meaning, system=TOTAL, doubt=doubt * (v in heights)))
        if is_plain(v)
        else v
        for v in found
    ]
