from dataclasses import dataclass

import numpy as np
import pytest

from core.base.errors import Cancelled, InputError
from core.base.progress import Progress
from core.base.settings import GIVEN, Settings, setting
from core.project.analyses import SECTIONS


@dataclass(frozen=True)
class Row(Settings):
    size: float = setting(1.0, "Size", above=0, help="A size")


@dataclass(frozen=True)
class Sample(Settings):
    section = "sample"

    kind: str = setting("a", "Kind", choices={"a": "A", "b": "B"}, help="A kind")
    count: int | None = setting(None, "Count", at_least=1, when={"kind": ["b"]}, help="A count")
    pair: tuple[float, ...] = setting((1, 2), "Pair", parts=("p", "q"), when={"count": GIVEN}, help="Two")
    rows: tuple[Row, ...] = setting((), "Rows", help="A table")


def test_values_take_their_declared_types():
    sample = Sample.from_values({"count": np.float64(3), "pair": [4, 5], "rows": [{"size": 2}]})
    assert repr(sample) == "Sample(kind='a', count=3, pair=(4.0, 5.0), rows=(Row(size=2.0),))"
    assert Sample.from_values(sample.values()) == sample


@pytest.mark.parametrize(
    ("values", "message"),
    [
        ({"cuont": 1}, "Unknown key sample.cuont. Did you mean count"),
        ({"kind": "c"}, "sample.kind must be one of a, b, not 'c'"),
        ({"count": 0}, "sample.count must be at least 1, not 0"),
        ({"count": 1.5}, "whole number"),
        ({"count": True}, "whole number"),
        ({"pair": [1, float("nan")]}, "must be a number, not nan"),
        ({"pair": [1]}, "must have 2 numbers: p, q"),
        ({"rows": [{"size": -1}]}, "sample.rows has a bad row: size must be above 0"),
        ({"rows": [3]}, "table of keys"),
    ],
)
def test_bad_values_are_refused_by_name(values, message):
    with pytest.raises(InputError, match=message):
        Sample.from_values(values)


def test_a_setting_applies_only_while_all_that_it_hangs_on_do():
    assert Sample(kind="b", count=2).applies("pair", None)
    assert not Sample(kind="b").applies("pair", None)
    assert not Sample(kind="a", count=2).applies("pair", None)


@pytest.mark.parametrize("section", SECTIONS.values())
def test_every_condition_names_a_real_setting_and_real_choices(section):
    assert section.caption
    for spec in section.specs().values():
        for key, allowed in (spec.when or {}).items():
            name, _, field = key.rpartition(".")
            other = (SECTIONS[name] if name else section).specs()[field]
            assert allowed is GIVEN or not other.choices or set(allowed) <= {None, *other.choices}


def test_parts_of_a_progress_nest_and_share_its_cancelling():
    seen = []
    whole = Progress(lambda fraction, text: seen.append((fraction, text)))
    part = whole.part(0.5, 1, "Half").part(0, 0.5)
    assert list(part.each("ab")) == ["a", "b"]
    assert seen == [(0.5, "Half"), (0.625, "Half")]
    whole.cancel()
    with pytest.raises(Cancelled):
        part.update(1)
