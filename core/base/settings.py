"""Settings, declared once.

A form field, its tooltip and range check, a study key, an attribute in the project file and a line
in the manual all come from one call of `setting`.
"""

import difflib
import operator
from collections.abc import Callable, Collection, Container, Mapping
from dataclasses import asdict, dataclass, field, fields
from functools import cache
from os import PathLike
from types import NoneType, UnionType
from typing import Any, ClassVar, Self, cast, get_args, get_origin, get_type_hints

import numpy as np

from core.base.errors import InputError
from core.base.wording import shortened

_BOUNDS: dict[str, Callable[[float, float], bool]] = {
    "above": operator.gt,
    "at_least": operator.ge,
    "below": operator.lt,
    "at_most": operator.le,
}
_KIND_NAMES = {bool: "true or false", int: "a whole number", float: "a number", str: "text"}


class _Given:
    def __contains__(self, value: object) -> bool:
        return value is not None and value != ""


GIVEN = _Given()
"""In `when`: any value but an empty one."""


def setting(default: Any, label: str, *, help: str, **details: Any) -> Any:
    """Declare a field of a `Settings` class. `details` are the optional fields of `Spec`.

    The annotation is bool, int, float or str; a tuple of one of these, or of a `Settings` class for
    the rows of a table; or any of them `| None`.
    """
    return field(default=default, metadata={"label": label, "help": help, **details})


@dataclass(frozen=True)
class Spec:
    """All that is known of one setting."""

    name: str
    kind: type
    many: bool
    optional: bool
    default: Any
    label: str
    help: str
    unit: str = ""
    above: float | None = None
    at_least: float | None = None
    below: float | None = None
    at_most: float | None = None
    step: float | None = None
    """What the arrows of its field add."""
    choices: Mapping[str, str] | None = None
    """Labels by value."""
    parts: tuple[str, ...] = ()
    """Names of the numbers in a tuple of fixed length."""
    columns: tuple[str, ...] = ()
    """Headings, for a flat list of numbers that stands for a grid, row by row."""
    rows: tuple[str, ...] = ()
    """Headings of the rows of such a grid, if their number is fixed."""
    most: int = 100
    """The most items that a list may have. It is far above real use, and bounds time and memory."""
    blank: str = ""
    """What it means to leave the setting empty."""
    zero: str = ""
    """What the number 0 means, where that is shown in its place."""
    when: Mapping[str, Container[Any]] | None = None
    """It applies only while each `key` or `section.key` has one of these values."""
    or_when: Mapping[str, Container[Any]] | None = None
    """It also applies while all of these hold."""
    advanced: bool = False
    multiline: bool = False
    is_path: bool = False
    on_import: bool = False
    """It decides how a file is read, so it can be changed only by importing again."""

    @property
    def heading(self) -> str:
        return f"{self.label} [{self.unit}]" if self.unit else self.label

    @property
    def limits(self) -> str:
        """The allowed range in words, such as "above 0 and at most 1"."""
        bounds = ((name, getattr(self, name)) for name in _BOUNDS)
        return " and ".join(f"{name.replace('_', ' ')} {at:g}" for name, at in bounds if at is not None)

    def written(self, value: Any) -> str:
        """A value as people read it."""
        if value is None or value in ("", ()):
            return self.blank or "none"
        if isinstance(value, tuple) and (width := len(self.columns)):
            rows = (value[start : start + width] for start in range(0, len(value), width))
            return "; ".join(", ".join(map(self.written, row)) for row in rows)
        if isinstance(value, tuple):
            return ("; " if issubclass(self.kind, Settings) else ", ").join(map(self.written, value))
        if isinstance(value, Settings):
            return ", ".join(
                f"{spec.label} {spec.written(getattr(value, name))}" for name, spec in value.specs().items()
            )
        if self.zero and value == 0:
            return self.zero
        if isinstance(value, bool):
            return "yes" if value else "no"
        return shortened(value) if isinstance(value, float) else (self.choices or {}).get(value, str(value))

    def checked(self, value: Any) -> Any:
        """The value in its declared type, or an `InputError` that completes "<the setting> ..."."""
        if value is None and self.optional:
            return None
        if not self.many:
            return self._checked_item(value)
        items = value if isinstance(value, list | tuple | np.ndarray) else [value]
        if self.columns and all(isinstance(row, list | tuple | np.ndarray) for row in items):
            if any(len(row) != len(self.columns) for row in items):
                raise InputError(f"must have {len(self.columns)} numbers in a row: {', '.join(self.columns)}")
            items = [item for row in items for item in row]
        if self.parts and len(items) != len(self.parts):
            raise InputError(f"must have {len(self.parts)} numbers: {', '.join(self.parts)}")
        if self.default and not len(items):
            raise InputError("must have at least one value")
        return tuple(self._checked_item(item) for item in items)

    def _checked_item(self, value: Any) -> Any:
        if issubclass(self.kind, Settings):
            try:
                return value if isinstance(value, self.kind) else self.kind.from_values(value)
            except InputError as error:
                raise InputError(f"has a bad row: {str(error).rstrip('.')}") from None
        value = self._typed(value.item() if isinstance(value, np.generic) else value)
        if self.choices is not None and value not in self.choices:
            raise InputError(f"must be one of {', '.join(self.choices)}, not {value!r}")
        for name, holds in _BOUNDS.items():
            if (bound := getattr(self, name)) is not None and not holds(value, bound):
                raise InputError(f"must be {self.limits}, not {value:g}")
        return value

    def _typed(self, value: Any) -> Any:
        if self.is_path and isinstance(value, PathLike):
            return str(value)
        if self.kind in (bool, str):
            if isinstance(value, self.kind):
                return value
        elif type(value) in (int, float) and abs(value) < (1e300 if self.kind is float else 2**63):
            if self.kind is float:
                return float(value)
            if value == int(value):
                return int(value)
        raise InputError(f"must be {_KIND_NAMES[self.kind]}, not {value!r}")


@dataclass(frozen=True)
class Settings:
    """Base of all settings classes. An instance always holds values of the right type and range.

    Rules that tie two settings together are checked by the analysis, since a form changes one at a time.
    """

    section: ClassVar[str] = ""
    """Its name in a study file. Empty for the row of a table."""
    caption: ClassVar[str] = ""
    project_wide: ClassVar[bool] = False
    """It is the same in every design case."""

    def __post_init__(self) -> None:
        for spec in self.specs().values():
            try:
                object.__setattr__(self, spec.name, spec.checked(getattr(self, spec.name)))
            except InputError as error:
                raise InputError(f"{self.key(spec.name)} {error}.") from None

    @classmethod
    def specs(cls) -> dict[str, Spec]:
        return _specs(cast(Any, cls))

    @classmethod
    def key(cls, name: str) -> str:
        return f"{cls.section}.{name}" if cls.section else name

    @classmethod
    def from_values(cls, values: Any) -> Self:
        """Make the settings from a study file's table. An unknown key is refused by name."""
        if not isinstance(values, Mapping):
            raise InputError(f"{cls.section or 'A row'} must be a table of keys and values.")
        for name in values:
            if name not in cls.specs():
                raise InputError(f"Unknown key {cls.key(name)}. {suggestion(name, cls.specs())}")
        return cls(**values)

    def updated(self, values: Mapping[str, Any]) -> Self:
        """Return these settings with more study keys set, as if the keys were added to a study file.

        In some sections `from_values` lets one key imply another: `hs_parameters` implies `source = "typed"`.
        The new keys must be free to do that, so settings that stand at their default are not repeated. But
        a script may have put an implied setting back to its default, and the old keys must not imply it anew.
        Such a setting is repeated, unless the new keys themselves change it.
        """
        specs = self.specs()
        kept = {name: getattr(self, name) for name in specs if getattr(self, name) != specs[name].default}
        by_old_keys, by_new_keys = self.from_values(kept), self.from_values(values)
        for name in specs:
            if getattr(by_old_keys, name) != getattr(self, name) == getattr(by_new_keys, name):
                kept[name] = getattr(self, name)
        return self.from_values({**kept, **values})

    def check_lists(self, prefix: str = "") -> None:
        """Refuse a list that has more items than its limit, also in the rows of a table.

        This is no part of making the settings, so that a saved project with such a list opens and can be mended.
        """
        for name, spec in self.specs().items():
            items = (getattr(self, name) or ()) if spec.many else ()
            if len(items) > spec.most:
                raise InputError(
                    f"{prefix}{self.key(name)} has {len(items)} items, and Upwell takes at most {spec.most}. "
                    "Shorten the list."
                )
            for row in items if issubclass(spec.kind, Settings) else ():
                row.check_lists(f"{self.key(name)}.")

    def values(self) -> dict[str, Any]:
        """Plain values by key, leaving out those that are empty."""
        return asdict(self, dict_factory=lambda pairs: {k: v for k, v in pairs if v is not None})

    def applies(self, name: str, others: Callable[[str], "Settings"]) -> bool:
        """Whether a setting has any effect just now. `others` gives another section by name."""
        return not self.ruled_out_by(name, others)

    def ruled_out_by(self, name: str, others: Callable[[str], "Settings"]) -> str:
        """The key whose value leaves a setting without effect, if any."""
        spec = self.specs()[name]
        if spec.or_when and not self._unmet(spec.or_when, others):
            return ""
        return self._unmet(spec.when or {}, others)

    def _unmet(self, conditions: Mapping[str, Container[Any]], others: Callable[[str], "Settings"]) -> str:
        for key, allowed in conditions.items():
            section, _, other = key.rpartition(".")
            owner = others(section) if section else self
            if cause := owner.ruled_out_by(other, others):
                return cause
            value = getattr(owner, other)
            if not any(item in allowed for item in (value if isinstance(value, tuple) else [value])):
                return owner.key(other)
        return ""

    def chosen(self) -> list[str]:
        """The settings that ask for something other than the default."""
        return [name for name, spec in self.specs().items() if getattr(self, name) != spec.default]


def suggestion(name: str, known: Collection[str]) -> str:
    """What to say after refusing an unknown name."""
    close = difflib.get_close_matches(name, known, n=1)
    return f"Did you mean {close[0]}?" if close else f"Known here: {', '.join(known)}."


@cache
def _specs(cls: Any) -> dict[str, Spec]:
    specs, hints = {}, get_type_hints(cls)
    for declared in fields(cls):
        kind = hints[declared.name]
        if optional := get_origin(kind) is UnionType:
            (kind,) = set(get_args(kind)) - {NoneType}
        if many := get_origin(kind) is tuple:
            kind = get_args(kind)[0]
        specs[declared.name] = Spec(
            name=declared.name,
            kind=kind,
            many=many,
            optional=optional,
            default=declared.default,
            **declared.metadata,
        )
    return specs
