"""Choosing a file's columns for the record, and converting them to its units and conventions."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from core.base.arrays import Floats
from core.base.errors import InputError
from core.base.progress import SILENT, Progress
from core.base.results import Notice, note, warning
from core.base.wording import listed
from core.metocean.record.cleaning import LABELS, is_missing_code
from core.metocean.record.settings import PERIOD_KINDS, HindcastSettings
from core.readers.sea_states.names import Meaning, convention, meaning, split_unit
from core.readers.sea_states.record import RawRecord, SeaStateFile, Variable
from core.readers.tables.cells import key, name_and_unit

ROLES = {
    **{(s, q): f"{s}{q}_column" for s in ("", "wind_sea_", "swell_") for q in ("hs", "period", "direction")},
    ("wind_", "speed"): "wind_speed_column",
    ("wind_", "direction"): "wind_direction_column",
}
"""The setting that names the column for each wave system and quantity."""
NO_COLUMN = "none"

_OVER_PEAK_PERIOD = {"tp": 1.0, "tz": 0.7775, "t1": 0.8345, "te": 0.9035}  # JONSWAP with γ = 3.3.
_UNITS: dict[str, dict[str, tuple[str, float]]] = {
    "hs": {
        "m": ("m|met(er|re)s?", 1),
        "cm": ("cm", 0.01),
        "mm": ("mm", 0.001),
        "ft": ("ft|f[eo][eo]t", 0.3048),
    },
    "period": {"s": ("s|se[ck](ond|und)?(s|er)?", 1)},
    "direction": {
        "deg": ("|(deg|grad|coming|going|from|to|fra|mot|true|n$|t$).*", 1),
        "rad": ("rad.*", 180 / np.pi),
    },
    "speed": {
        "m/s": ("ms1?|mps|msec|met(er|re)s?persecond", 1),
        "knots": ("kn|kts?|knots?|knop", 1852 / 3600),
        "km/h": ("km[ht]1?", 1 / 3.6),
        "mph": ("mph", 0.44704),
    },
}
_NORA3_DIRECTIONS = "pdir|thq(sea|swell)?"


@dataclass(frozen=True)
class Choice:
    """How one variable is read. `doubts` are what had to be guessed and could matter."""

    variable: Variable
    system: str
    quantity: str
    unit: str
    kind: str = ""
    """Of a period, one of `PERIOD_KINDS`; of a direction, from or to."""
    doubts: tuple[str, ...] = ()


def choose(file: SeaStateFile, settings: HindcastSettings) -> list[Choice]:
    """What the settings name, and otherwise what the names suggest."""
    known = [(variable, found) for variable in file.variables if (found := _meaning(variable))]
    named = {role: _named(file, name) for role, k in ROLES.items() if (name := getattr(settings, k))}
    choices = []
    for role in ROLES:
        if role in named:
            choices += [_choice(variable, *role, settings) for variable in [named[role]] if variable]
            continue
        fitting = [(v, m) for v, m in known if (m.system, m.quantity) == role and v not in named.values()]
        if fitting:
            choices.append(best := _best(fitting, settings))
            zero_crossing = [(variable, found) for variable, found in fitting if found.kind == "tz"]
            if zero_crossing and (best.system, best.kind) == ("", "tp") and not settings.period_kind:
                choices.append(_best(zero_crossing, settings))
    return choices


def read_record(file: SeaStateFile, settings: HindcastSettings, progress: Progress = SILENT) -> RawRecord:
    choices, name = choose(file, settings), file.source.name
    if not any((choice.system, choice.quantity) == ("", "hs") for choice in choices):
        raise InputError(
            f"{name}: found no significant wave height among the columns "
            f"({listed((v.name for v in file.variables), 20)}). Choose its column (hindcast.hs_column)."
        )
    time, said = file.times()
    columns, used, codes, notices = {}, [], set[float](), list(said)
    for choice in progress.each(choices):
        column, values = _converted(choice, settings, codes, notices)
        columns[column] = values
        remarks = [choice.unit] * (_UNITS[choice.quantity][choice.unit][1] != 1)
        remarks += {"from": ["coming from"], "to": ["going to, turned 180°"]}.get(choice.kind, [])
        used.append(f"{LABELS[column]}: {', '.join([choice.variable.name, *remarks])}")
        notices += map(warning, choice.doubts)
    if codes:
        notices.append(note(f"Taken as codes for missing values: {listed(sorted(codes))}."))
    notices.insert(0, note(f"Read as {file.format}. {'; '.join(used)}."))
    return file.finish(RawRecord(time, columns, file.source, notices))


def _best(fitting: Sequence[tuple[Variable, Meaning]], settings: HindcastSettings) -> Choice:
    """Of variables for one role. A name tells what a standard name cannot, such as the wind's height."""

    def merit(pair: tuple[Variable, Meaning]) -> tuple[bool, int, bool]:
        return pair[1].kind != settings.period_kind, pair[1].rank, meaning(pair[0].name) is None

    variable, found = best = min(fitting, key=merit)
    choice = _choice(variable, found.system, found.quantity, settings)
    if len(rivals := [pair[0].name for pair in fitting if merit(pair) == merit(best)]) == 1:
        return choice
    setting = settings.key(ROLES[found.system, found.quantity])
    doubt = f"The columns {listed(rivals)} fit equally well, and the first is used. Choose one ({setting})."
    return replace(choice, doubts=(*choice.doubts, doubt))


def _meaning(variable: Variable) -> Meaning | None:
    """A standard name is trusted first. Brackets may hold the symbol, as in "Wave period (Tz)"."""
    names = (variable.standard_name, f"{variable.name} {variable.unit}", variable.name)
    return next((found for name in names if name and (found := meaning(name))), None)


def _named(file: SeaStateFile, name: str) -> Variable | None:
    if key(name) == NO_COLUMN:
        return None
    for matches in (
        lambda v: v.name == name,
        lambda v: key(name) in (key(v.name), key(v.name + v.unit)),
        lambda v: key(name_and_unit(name)[0]) in (key(v.name), str(v.number), f"column{v.number}"),
    ):
        if len(found := list(filter(matches, file.variables))) > 1:
            raise InputError(f"{file.source.name} has several columns called {name!r}. Give its number.")
        if found:
            return found[0]
    names = listed((variable.name for variable in file.variables), 30)
    raise InputError(f"{file.source.name} has no column {name!r}. Its columns are {names}.")


def _choice(variable: Variable, system: str, quantity: str, settings: HindcastSettings) -> Choice:
    doubts: list[str] = []
    unit, kind = _unit(variable, quantity, settings, doubts), ""
    if quantity == "period":
        kind = _period_kind(variable, system, settings, doubts)
    elif quantity == "direction":
        given = settings.wind_convention if system == "wind_" else settings.direction_convention
        kind = given or convention(variable.standard_name, variable.name, variable.unit)
        if not kind and re.fullmatch(_NORA3_DIRECTIONS, key(variable.name)):
            kind = "to"
            doubts.append(
                f"{variable.name} is taken as going-to, as in NORA3, but the file does not say. Choose the "
                "convention of the wave directions to confirm."
            )
        kind = kind or "from"
    return Choice(
        variable=variable, system=system, quantity=quantity, unit=unit, kind=kind, doubts=tuple(doubts)
    )


def _unit(variable: Variable, quantity: str, settings: HindcastSettings, doubts: list[str]) -> str:
    units = _UNITS[quantity]
    if given := {"hs": settings.height_unit, "speed": settings.wind_speed_unit}.get(quantity):
        return given
    written = variable.unit or split_unit(variable.name)[1]
    for unit, (spellings, _) in units.items():
        if re.fullmatch(spellings, key(written)):
            return unit
    usual = next(iter(units))
    if written and not meaning(written):
        doubts.append(f"The unit of {variable.name}, {written!r}, is not known, and is taken as {usual}.")
    return usual


def _period_kind(variable: Variable, system: str, settings: HindcastSettings, doubts: list[str]) -> str:
    kind = found.kind if (found := _meaning(variable)) else ""
    if settings.period_kind and not (system and kind in PERIOD_KINDS):
        return settings.period_kind
    if kind not in PERIOD_KINDS:
        kind = "t1" if kind == "mean" else "tp"
        doubts.append(
            f"The file does not say which period {variable.name} is, so it is taken as "
            f"{PERIOD_KINDS[kind]}. Choose the kind of period (hindcast.period_kind) to confirm."
        )
    return kind


def _converted(
    choice: Choice, settings: HindcastSettings, codes: set[float], notices: list[Notice]
) -> tuple[str, Floats]:
    """The column of the record that the variable fills, and its values. Adds to `codes` those it meets."""
    is_total_tz = not choice.system and choice.kind == "tz"
    column = choice.system + {"period": "tz" if is_total_tz else "tp"}.get(choice.quantity, choice.quantity)
    values, scale = choice.variable.read(), _UNITS[choice.quantity][choice.unit][1]
    coded = is_missing_code(column, values, scale)
    for code in settings.missing_codes:
        coded |= np.isclose(values, code, rtol=1e-6, atol=0)
    codes.update(np.unique(values[coded]).tolist())
    values = np.where(coded, np.nan, np.clip(values, -1e300, 1e300)) * scale
    if choice.kind == "to":  # An impossible value must stay so, for the cleaning to report.
        return column, np.where((values >= -180) & (values <= 360), (values + 180) % 360, values)
    if choice.quantity == "period" and choice.kind != "tp" and not is_total_tz:
        ratio = _OVER_PEAK_PERIOD[choice.kind]
        notices.append(
            warning(
                f"{choice.variable.name} is not a peak period, so Tp is estimated as {choice.variable.name}"
                f"/{ratio}, which holds for a JONSWAP spectrum with γ = 3.3."
            )
        )
        return column, values / ratio
    return column, values
