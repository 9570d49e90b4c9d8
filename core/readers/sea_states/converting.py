"""Bringing a file's chosen variables to the record's columns, units and conventions."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

import numpy as np

from core.base.arrays import Flags, Floats
from core.base.errors import InputError
from core.base.progress import SILENT, Progress
from core.base.results import Notice, note, warning
from core.base.wording import counted, listed
from core.metocean.record.cleaning import is_missing_code
from core.metocean.record.settings import HindcastSettings
from core.readers.sea_states import flags
from core.readers.sea_states.account import account_notes
from core.readers.sea_states.choosing import Choice, Selection, choose
from core.readers.sea_states.meanings import units
from core.readers.sea_states.meanings.meaning import SWELL, TOTAL, WIND
from core.readers.sea_states.record import RawRecord, Rejection, SeaStateFile

_OVER_PEAK_PERIOD = {"tp": 1.0, "tz": 0.7775, "t1": 0.8345, "te": 0.9035}  # JONSWAP with γ = 3.3.
_SWELL_COLUMNS = ("swell_hs", "swell_tp", "swell_direction")
_MOST_INVALID = 0.5  # A range that rules out more is in other units than the values.
_FEWEST_DIRECTIONS = 50  # So many directions that all lie near zero are hardly degrees.


def read_record(file: SeaStateFile, settings: HindcastSettings, progress: Progress = SILENT) -> RawRecord:
    """Read one file's sea states, with notes on all that was chosen, assumed and left out."""
    time, said = file.times()
    selection = choose(file, settings)
    if not selection.has((TOTAL, "hs")):
        selection = _with_empty_heights(selection)
    converter = _Converter(selection)
    by_part: dict[int, dict[str, Floats]] = {}
    for choice in progress.each(selection.choices):
        by_part.setdefault(choice.meaning.part, {})[_column(choice)] = converter.values(choice)
    columns = by_part.pop(0)
    notices = [*account_notes(selection), *said, *map(warning, selection.doubts), *converter.notices]
    if converter.codes:
        codes = listed(f"{code:.7g}" for code in sorted(converter.codes))
        notices.append(note(f"Taken as codes for missing values: {codes}."))
    if by_part:
        columns = _whole_swell(by_part) | columns
    if len(by_part) > 1:
        notices.append(
            note(
                f"The swell is {counted(len(by_part), 'partition')} added by the root of their squares, with "
                "the period and direction of the highest."
            )
        )
    east, north = columns.pop("wind_east", None), columns.pop("wind_north", None)
    if east is not None and north is not None:
        wind = {"wind_speed": np.hypot(east, north), "wind_direction": np.degrees(np.arctan2(-east, -north))}
        columns = {name: v for name, v in wind.items() if not getattr(settings, f"{name}_column")} | columns
    return file.finish(RawRecord(time, columns, file.source, notices, converter.rejections, file.position()))


def _with_empty_heights(selection: Selection) -> Selection:
    """Accept a file whose Hs is empty throughout, as in a month of sea ice, and refuse one that has none."""
    file = selection.file
    by_names = choose(file, selection.settings, by_values=False)
    if by_names.has((TOTAL, "hs")) and not any("passed over" in doubt for doubt in selection.doubts):
        return by_names
    raise InputError(
        f"{file.source.name}: found no significant wave height among the columns "
        f"({listed((v.name for v in file.variables), 20)}). {''.join(f'{d} ' for d in selection.doubts[:1])}"
        "Choose its column (hindcast.hs_column)."
    )


def _column(choice: Choice) -> str:
    """Name the column of the record that a variable fills."""
    held = choice.meaning
    period = "tz" if (held.system, held.kind) == (TOTAL, "tz") else "tp"
    return held.system + (period if held.quantity == "period" else held.quantity)


@dataclass
class _Converter:
    """Converts one variable after another, and gathers what is to be said of them."""

    selection: Selection
    notices: list[Notice] = field(default_factory=list)
    codes: set[float] = field(default_factory=set)
    rejections: list[Rejection] = field(default_factory=list)

    def values(self, choice: Choice) -> Floats:
        name, held = choice.variable.name, choice.meaning
        self.notices += map(warning, choice.doubts)
        values = units.converted(self._without_codes(choice), held.quantity, held.unit)
        values = self._without_rejected(choice, values)
        if held.quantity == "direction":
            self._check_degrees(choice, values)
        if held.convention == "to":  # An impossible value must stay so, for the cleaning to report.
            return np.where((values >= -180) & (values <= 360), (values + 180) % 360, values)
        if held.quantity == "period" and held.kind != "tp" and _column(choice) != "tz":
            ratio = _OVER_PEAK_PERIOD[held.kind]
            self.notices.append(
                warning(
                    f"{name} is not a peak period, so Tp is estimated as {name}/{ratio}, which holds for a "
                    "JONSWAP spectrum with γ = 3.3."
                )
            )
            values = values / ratio
        # Models write a period of zero for an absent sea. NORA10's reader clears its direction too.
        if held.quantity == "period" and held.system != TOTAL and self.selection.file.format != "NORA10":
            values = np.where(values == 0, np.nan, values)
        return values

    def _without_codes(self, choice: Choice) -> Floats:
        values, held = choice.variable.values, choice.meaning
        size = units.size_of(held.quantity, held.unit)
        if held.quantity in ("east", "north"):
            coded = is_missing_code(f"{WIND}speed", np.abs(values), size)
        else:
            coded = is_missing_code(_column(choice), values, size)
        for code in self.selection.settings.missing_codes:
            coded |= np.isclose(values, code, rtol=1e-6, atol=0)
        self.codes.update(np.unique(values[coded]).tolist())
        return np.where(coded, np.nan, values) if coded.any() else values

    def _without_rejected(self, choice: Choice, values: Floats) -> Floats:
        variable, file, settings = choice.variable, self.selection.file, self.selection.settings

        def without(rows: Flags, rejection: Rejection) -> Floats:
            if not rows.any():
                return values
            is_height = choice.meaning.role == (TOTAL, "hs")
            highest = float(values[rows].max()) if is_height else np.nan
            self.rejections.append(replace(rejection, count=int(rows.sum()), highest_hs=highest))
            return np.where(rows, np.nan, values)

        for flag in flags.flags_of(file, variable, choice.meaning, settings):
            values = without(*flags.ruled_out(flag, np.isfinite(values), settings))
        if variable.is_invalid:
            outside = variable.is_invalid(variable.values) & np.isfinite(values)
            reason = f"outside the valid range that the file gives for {variable.name}"
            if outside.sum() > _MOST_INVALID * np.isfinite(values).sum():
                self.notices.append(warning(f"Most values lie {reason}, so that range is not obeyed."))
            else:
                values = without(outside, Rejection(reason))
        return values

    def _check_degrees(self, choice: Choice, values: Floats) -> None:
        known = np.abs(values[np.isfinite(values)])
        has_unit = units.unit_of("direction", choice.variable.unit)
        if len(known) >= _FEWEST_DIRECTIONS and 0 < known.max() < 7 and not has_unit:
            self.notices.append(
                warning(
                    f"{choice.variable.name} is read as degrees, but never exceeds {known.max():.3g}. If it is in "
                    "radians, add [rad] to its name."
                )
            )


def _whole_swell(parts: Mapping[int, Mapping[str, Floats]]) -> dict[str, Floats]:
    """Add partitions by the root of their squares, with the period and direction of the highest."""
    heights = [part for part in parts.values() if f"{SWELL}hs" in part]
    if not heights:
        return {}
    nothing = np.full(len(heights[0][f"{SWELL}hs"]), np.nan)
    hs, *others = (np.array([part.get(name, nothing) for part in heights]) for name in _SWELL_COLUMNS)
    known = np.nan_to_num(hs)
    highest = known.argmax(axis=0)[None]
    whole = {f"{SWELL}hs": np.where(np.isnan(hs).all(axis=0), np.nan, np.hypot.reduce(known, axis=0))}
    for name, values in zip(_SWELL_COLUMNS[1:], others, strict=True):
        if any(name in part for part in heights):
            whole[name] = np.take_along_axis(values, highest, axis=0)[0]
    return whole
