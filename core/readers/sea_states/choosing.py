"""Choosing among a file's variables for the record, and accounting for those that are passed over."""

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field, replace

from core.base.errors import InputError
from core.base.wording import listed
from core.metocean.record.settings import PERIOD_KINDS, HindcastSettings
from core.readers.sea_states.flags import is_flag
from core.readers.sea_states.meanings import units
from core.readers.sea_states.meanings.evidence import (
    EMPTY,
    NOT_UNDERSTOOD,
    Ruling,
    fault_in_values,
    rulings,
    written_unit,
)
from core.readers.sea_states.meanings.meaning import SWELL, TOTAL, WIND, WIND_SEA, Meaning, Role
from core.readers.sea_states.meanings.words import convention, meaning
from core.readers.sea_states.record import NoSuchColumnError, SeaStateFile, Variable

ROLES: dict[Role, str] = {
    **{(s, q): f"{s}{q}_column" for s in (TOTAL, WIND_SEA, SWELL) for q in ("hs", "period", "direction")},
    (WIND, "speed"): "wind_speed_column",
    (WIND, "direction"): "wind_direction_column",
}
"""The setting that names the column for each wave system and quantity."""

_PREFERRED = {
    "hs": ("", "third"),
    "period": ("tp", "tz", "t1", "te", "mean", ""),
    "direction": ("peak", "", "mean"),
}
_WIND_LEVEL = 10.0  # m
_COMPONENTS = ((WIND, "east"), (WIND, "north"))
_OF_A_PARTITION = r"swell|part\w*[\W_]*\d.*(hs|height)|(hs|height).*part|^hm0"
_GOING_TO = r"going[\W_]*to|(propagat|travell?)\w* to|towards|oceanographic(al)? convention|g.r mot"


@dataclass(frozen=True)
class Choice:
    """How one variable is read. Its meaning has the unit, kind and convention that are settled on."""

    variable: Variable
    meaning: Meaning
    why: str
    doubts: tuple[str, ...] = ()
    """What had to be guessed and could matter."""


@dataclass
class Selection:
    """The choice among one file's variables. `choose` makes it."""

    file: SeaStateFile
    settings: HindcastSettings
    by_values: bool
    choices: list[Choice] = field(default_factory=list)
    passed_over: dict[Variable, str] = field(default_factory=dict)
    """Why each of the other variables is not used."""
    doubts: list[str] = field(default_factory=list)
    """About what is not used."""

    def has(self, role: Role) -> bool:
        return any(choice.meaning.role == role for choice in self.choices)

    def take_named(self, ruling: Ruling, role: Role) -> None:
        """Use the variable that the user has named for a role, whatever it seems to be."""
        own = ruling.meaning if ruling.meaning.quantity == role[1] else Meaning(*role)
        doubt = own.doubt if own.convention else ""
        found = replace(own, system=role[0], part=0, strange=(), is_bare=False, level=None, doubt=doubt)
        self.choices.append(self._settled(Ruling(ruling.variable, found, "named by you")))

    def take_best(self, fitting: Sequence[Ruling], can_be_named: bool = True) -> Choice | None:
        """Use the best of the variables that fit one role, of those whose values bear their names out.

        Equally good ones are warned of, unless the user has no setting by which to choose among them.
        """
        faults = []
        # Beside an Hm0, a plain Hs is as a rule the mean of the highest third of the waves.
        ranked = sorted(fitting, key=lambda v: (self._merit(v), "hm0" not in v.variable.name.lower()))
        for ruling in ranked:
            choice = self._settled(ruling)
            if fault := self._fault(ruling, choice):
                self.passed_over[ruling.variable] = fault
                faults += [f"{ruling.variable.name} is passed over: {fault.rstrip('.')}."] * (fault != EMPTY)
                continue
            later = ranked[ranked.index(ruling) + 1 :]
            for other in later:
                self.passed_over[other.variable] = f"{ruling.variable.name} is used instead"
            rivals = [v.variable.name for v in later if self._merit(v) == self._merit(ruling)]
            if rivals and can_be_named:
                setting = (
                    f" ({self.settings.key(ROLES[role])})" if (role := ruling.meaning.role) in ROLES else ""
                )
                names = listed([ruling.variable.name, *rivals])
                doubt = f"The columns {names} fit equally well, and the first is used. Choose one{setting}."
                choice = replace(choice, doubts=(*choice.doubts, doubt))
            self.choices.append(choice)
            return choice
        self.doubts += faults
        return None

    def _fault(self, ruling: Ruling, choice: Choice) -> str:
        if not self.by_values:
            return ""
        try:
            return fault_in_values(ruling, choice.meaning.unit)
        except InputError:
            # A column that is surely ours must be mended; one that merely might be can be done without.
            if not (ruling.meaning.strange or ruling.meaning.is_bare):
                raise
            return "it holds other things than numbers"

    def _merit(self, ruling: Ruling) -> tuple[float, ...]:
        """Rank a variable among those that fit one role. The lowest is the best."""
        found = ruling.meaning
        kind = _PREFERRED.get(found.quantity, ("",)).index(found.kind)
        is_other_kind = found.role == (TOTAL, "period") and found.kind != self.settings.period_kind
        return (
            is_other_kind,
            kind * (found.quantity == "period"),
            bool(found.strange),
            found.is_bare and found.quantity != "direction",
            kind,
            abs((found.level or _WIND_LEVEL) - _WIND_LEVEL),
            found.is_bare,
            found.unit == "Hz",  # A frequency has fewer digits than the period beside it.
            not ruling.by_service,
            meaning(units.split_unit(ruling.variable.name)[0]) is None and not ruling.by_service,
        )

    def _settled(self, ruling: Ruling) -> Choice:
        variable, found, doubts = ruling.variable, ruling.meaning, list[str]()
        found = replace(found, unit=self._unit(variable, found, doubts))
        if found.quantity == "period":
            doubt = "" if self.settings.period_kind and not found.system else found.doubt
            found = replace(found, kind=self._period_kind(variable, found, doubts), doubt=doubt)
        elif found.quantity == "direction":
            found = self._with_convention(variable, found, doubts)
        if found.doubt:
            doubts.append(f"{variable.name} {found.doubt}")
        if found.strange or (found.is_bare and found.quantity == "hs"):
            unclear = f"{' '.join(found.strange)!r} in it is not understood"
            doubts.append(
                f"{variable.name} is taken as {found.title}, although "
                f"{unclear if found.strange else 'it does not say of what'}. Name the column to confirm."
            )
        if found.level not in (None, _WIND_LEVEL) and found.quantity in ("speed", "east"):
            doubts.append(f"The wind in {variable.name} is at {found.level:g} m, and is not brought to 10 m.")
        return Choice(variable, found, ruling.why, tuple(doubts))

    def _unit(self, variable: Variable, found: Meaning, doubts: list[str]) -> str:
        given = {"hs": self.settings.height_unit, "period": None, "direction": None}
        written = written_unit(variable)
        unit = given.get(found.quantity, self.settings.wind_speed_unit) or units.unit_of(
            found.quantity, written
        )
        if unit:
            return unit
        unit = found.unit or units.usual_unit(found.quantity)
        remarked = meaning(f"{variable.name} {written}")
        is_remark = not units.is_unit(written) and remarked and remarked.quantity and not remarked.strange
        if re.search(r"[^\W\d]", written) and not is_remark:
            doubts.append(f"The unit of {variable.name}, {written!r}, is not known, and is taken as {unit}.")
        return unit

    def _period_kind(self, variable: Variable, found: Meaning, doubts: list[str]) -> str:
        settings, is_known = self.settings, found.kind in PERIOD_KINDS
        setting = "partition_periods" if found.system else "period_kind"
        if given := getattr(settings, setting) or (None if found.kind else settings.period_kind):
            if is_known and given != found.kind:
                doubts.append(
                    f"{variable.name} is read as {PERIOD_KINDS[given]}, as you have chosen "
                    f"({settings.key(setting)}), although the file calls it {PERIOD_KINDS[found.kind]}."
                )
            return str(given)
        if is_known:
            return found.kind
        kind = "t1" if found.kind == "mean" else "tp"
        doubts.append(
            f"The file does not say which {'mean ' * (found.kind == 'mean')}period {variable.name} is, so it is "
            f"taken as {PERIOD_KINDS[kind]}. Choose its kind ({settings.key(setting)}) to confirm."
        )
        return kind

    def _with_convention(self, variable: Variable, found: Meaning, doubts: list[str]) -> Meaning:
        given = self.settings.wind_convention if found.system == WIND else self.settings.direction_convention
        said = given or convention(variable.standard_name, variable.name, variable.unit, variable.long_name)
        if said:
            return replace(found, convention=said, doubt="" if found.convention else found.doubt)
        if not found.convention and (remark := re.search(_GOING_TO, self.file.heading, re.IGNORECASE)):
            doubts.append(
                f"The directions are taken as coming-from, but the text above the table says {remark[0]!r}. "
                "Choose their conventions to confirm."
            )
        return replace(found, convention=found.convention or "from")


def choose(file: SeaStateFile, settings: HindcastSettings, by_values: bool = True) -> Selection:
    """Take what the settings name, and otherwise what the evidence points to.

    Without `by_values` no values are read, so the choice rests on the names and units alone.
    """
    selection, found = Selection(file, settings, by_values), rulings(file)
    named = {
        role: file.named(name) for role, setting in ROLES.items() if (name := getattr(settings, setting))
    }
    free = [v for v in found if v.variable not in named.values() and not is_flag(v.variable)]
    for ruling in free:
        unwanted = f"you have chosen otherwise for {ruling.meaning.title}"
        selection.passed_over[ruling.variable] = unwanted if ruling.meaning.quantity else ruling.why

    def fitting(role: Role, part: int = 0) -> list[Ruling]:
        return [v for v in free if (v.meaning.role, v.meaning.part) == (role, part)]

    parts = sorted({v.meaning.part for v in free if v.meaning.role == (SWELL, "hs")} - {0})
    has_whole_swell = (SWELL, "hs") in named or fitting((SWELL, "hs"))
    for role in ROLES:
        if role in named:
            for ruling in (v for v in found if v.variable is named[role]):
                selection.take_named(ruling, role)
        elif role[0] == SWELL and parts and not has_whole_swell:
            for part in parts:
                selection.take_best(fitting(role, part))
        elif role[0] == SWELL and role[1] != "hs" and not fitting(role):
            own = [v.meaning.part for v in found if v.variable is named.get((SWELL, "hs"))]
            selection.take_best([_as_whole(v) for v in fitting(role, max([1, *own]))])
        else:
            best = selection.take_best(fitting(role))
            if best and role == (TOTAL, "period") and best.meaning.kind == "tp" and not settings.period_kind:
                selection.take_best([v for v in fitting(role) if v.meaning.kind == "tz"], can_be_named=False)
    has_wind = all(role in named or selection.has(role) for role in ((WIND, "speed"), (WIND, "direction")))
    if not has_wind and all(map(fitting, _COMPONENTS)):
        for role in _COMPONENTS:
            selection.take_best(fitting(role))
    _account_for_the_rest(selection, free, named.keys())
    return selection


def _as_whole(ruling: Ruling) -> Ruling:
    return replace(ruling, meaning=replace(ruling.meaning, part=0))


def _may_be_period(variable: Variable) -> bool:
    if unit := written_unit(variable):
        return units.unit_of("period", unit) == "s"
    return bool(re.fullmatch(r"T[a-z\d]{1,2}|(?i:.*period.*)", variable.name))


def _account_for_the_rest(selection: Selection, free: Sequence[Ruling], named: Collection[Role]) -> None:
    """Strike the used variables off the list, and warn where something that is wanted may be on it."""
    passed = selection.passed_over
    for choice in selection.choices:
        passed.pop(choice.variable, None)
    for ruling in (v for v in free if v.variable in passed and v.meaning.role not in named):
        if ruling.meaning.role in _COMPONENTS and passed[ruling.variable].startswith("you"):
            whole = selection.has((WIND, "speed"))
            passed[ruling.variable] = (
                "the wind's speed is used instead" if whole else "the other component is missing"
            )
        elif ruling.meaning.part and passed[ruling.variable].startswith("you"):
            passed[ruling.variable] = "the whole swell is used instead"
    unknown = [variable for variable, why in passed.items() if why == NOT_UNDERSTOOD]
    further_heights = [
        v.variable
        for v in free
        if v.variable in passed and v.meaning.role == (TOTAL, "hs") and v.meaning.strange
    ]
    suspects = {
        (TOTAL, "period"): list(filter(_may_be_period, unknown)),
        (TOTAL, "direction"): [v for v in unknown if re.search("dir|retn", v.name, re.IGNORECASE)],
        (SWELL, "hs"): [v for v in unknown if re.search(_OF_A_PARTITION, f"{v.name} {v.long_name}".lower())]
        + further_heights,
    }
    # Tz is no reason for silence, since the response depends on Tp.
    found = {choice.meaning.role for choice in selection.choices if choice.meaning.kind != "tz"}
    for role, variables in suspects.items():
        if variables and role not in found and role not in named:
            selection.doubts.append(
                f"Found no {Meaning(*role, 'tp').title}. If {listed(v.name for v in variables)} should be used, "
                f"choose the column ({selection.settings.key(ROLES[role])})."
            )


def heights_by_name(file: SeaStateFile, settings: HindcastSettings) -> Variable | None:
    """Find the total Hs without reading any values. None if the file has none, or not the one that is named."""
    try:
        choices = choose(file, HindcastSettings(hs_column=settings.hs_column), by_values=False).choices
    except NoSuchColumnError:
        return None
    return next((choice.variable for choice in choices if choice.meaning.role == (TOTAL, "hs")), None)
