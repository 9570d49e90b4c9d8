"""Settings as plain values, for files that have no way to write "nothing".

A key that is left out takes its default. So a setting that has been emptied, although its default is not
empty, is written as empty text.
"""

from collections.abc import Mapping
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
