"""Any value of any settings class, from its declarations alone."""

import math

from hypothesis import strategies as st

from core.base.settings import Settings
from core.project.analyses import SECTIONS

_TEXTS = st.text(st.characters(codec="utf-8", exclude_characters="\0"), max_size=12) | st.sampled_from(
    ["=1+1", "<b>Blåbær</b>", 'a "b" \\ c\nd', "γ"]
)


def settings_of(kind):
    """With no paths, since a study would read them."""
    specs = [spec for spec in kind.specs().values() if not spec.is_path]
    return st.fixed_dictionaries({}, optional={spec.name: _values(spec) for spec in specs}).map(
        kind.from_values
    )


def some_sections():
    return st.lists(st.one_of(*map(settings_of, SECTIONS.values())), max_size=6)


def _values(spec):
    values = _items(spec)
    if spec.many:
        size = len(spec.parts)
        values = st.lists(values, min_size=size or int(bool(spec.default)), max_size=size or 3)
    if spec.optional and spec.default is not None and spec.kind is str and not spec.many:
        values = values.filter(bool)  # For these, empty text is how None is written.
    return st.none() | values if spec.optional else values


def _items(spec):
    if issubclass(spec.kind, Settings):
        return settings_of(spec.kind)
    if spec.choices:
        return st.sampled_from(list(spec.choices))
    if spec.kind in (bool, str):
        return st.booleans() if spec.kind is bool else _TEXTS
    low = next((bound for bound in (spec.above, spec.at_least) if bound is not None), -1e15)
    high = next((bound for bound in (spec.below, spec.at_most) if bound is not None), 1e15)
    if spec.kind is int:
        return st.integers(
            math.ceil(low) + (spec.above is not None), math.floor(high) - (spec.below is not None)
        )
    return st.floats(low, high, exclude_min=spec.above is not None, exclude_max=spec.below is not None)
