"""What an analysis gives back: notices, single quantities and tables."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import NDArray


@dataclass(frozen=True)
class Notice:
    """Something the reader of a result must know. Make one with `warning` or `note`."""

    text: str
    is_warning: bool


def warning(text: str) -> Notice:
    """A notice that the result may be wrong or rests on little, so that the reader must judge it."""
    return Notice(text, is_warning=True)


def note(text: str) -> Notice:
    """A notice of what was assumed or done, which calls for no action."""
    return Notice(text, is_warning=False)


@dataclass(frozen=True)
class Source:
    """A file that an input was read from."""

    name: str
    sha256: str


@dataclass(frozen=True)
class Quantity:
    """One line of the summary. `name` is for programs and never changes; `label` is for people."""

    name: str
    label: str
    value: float | str
    unit: str = ""
    decimals: int | None = None


@dataclass(frozen=True)
class Finding:
    """One of the few figures that a result exists for, in words.

    For example: subject "Hs in 100 years", figure "16.2 m", and detail "90 % interval 15.1 to 17.4 m".
    """

    subject: str
    figure: str
    detail: str = ""
    fails: bool = False
    """Whether it falls short of a margin or a capacity. It is shown in red, and its words must say so too."""

    @property
    def sentence(self) -> str:
        return f"{self.subject}: {', '.join(filter(None, [self.figure, self.detail]))}."


@dataclass(frozen=True, eq=False)
class Column:
    """`decimals` is for display only: exports carry full precision."""

    name: str
    label: str
    values: NDArray[Any] | Sequence[Any]
    unit: str = ""
    decimals: int | None = None

    @property
    def heading(self) -> str:
        return f"{self.label} [{self.unit}]" if self.unit else self.label


@dataclass(frozen=True, eq=False)
class Table:
    name: str
    title: str
    columns: Sequence[Column]

    def __len__(self) -> int:
        return len(self.columns[0].values) if self.columns else 0

    def __getitem__(self, name: str) -> NDArray[Any]:
        return np.asarray({column.name: column for column in self.columns}[name].values)


@dataclass(frozen=True, eq=False)
class Result:
    """Base of everything that a reader or an analysis returns. The project file stores its fields."""

    notices: tuple[Notice, ...] = field(default=(), kw_only=True)
    sources: tuple[Source, ...] = field(default=(), kw_only=True)

    def answer(self) -> list[Finding]:
        """The two or three figures that the result exists for. Its page opens on them."""
        return []

    def summary(self) -> list[Quantity]:
        return []

    def tables(self) -> list[Table]:
        return []

    def input_tables(self) -> list[Table]:
        """The data itself, for results that stand for an input. Large, and written only on request."""
        return []
