"""Settings as plain values, for files that have no way to write "nothing".

A key that is left out takes its default. So a setting that has been emptied, although its default is not
empty, is written as empty text.
"""

from collections.abc import Collection, Mapping
from typing import Any, TypeVar

from core.base.settings import Settings

S = TypeVar("S", bound=Settings)


def to_values(settings: Settings) -> dict[str, Any]:
    values: dict[str, Any] = {}
    for name, spec in settings.specs().items():
        value = getattr(settings, name)
        if value is not None:
            values[name] = [to_values(row) for row in value] if issubclass(spec.kind, Settings) else value
        elif spec.default is not None:
            values[name] = ""
    return values


def from_values(kind: type[S], values: Any) -> S:
    return kind.from_values(_restored(kind, values))


def changes_to_values(settings: Settings, names: Collection[str]) -> dict[str, Any]:
    """Write the named settings alone. Any that is empty is written too, since the base's may not be."""
    values = to_values(settings)
    return {name: values.get(name, "") for name in settings.specs() if name in names}


def changes_from_values(kind: type[Settings], values: Mapping[str, Any]) -> dict[str, Any]:
    """Read what `changes_to_values` wrote, as the arguments of a settings class."""
    optional = (name for name, spec in kind.specs().items() if spec.optional)
    return _restored(kind, values) | {name: None for name in optional if values.get(name) == ""}


def _restored(kind: type[Settings], values: Any) -> Any:
    if not isinstance(values, Mapping):
        return values
    restored = dict(values)
    for name, spec in kind.specs().items():
        value = values.get(name)
        if isinstance(value, str) and not value and spec.optional and spec.default is not None:
            restored[name] = None
        elif issubclass(spec.kind, Settings) and isinstance(value, list):
            restored[name] = [_restored(spec.kind, row) for row in value]
    return restored
