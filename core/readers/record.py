"""What a reader of sea states gives, before cleaning."""

from dataclasses import dataclass

from core.base.arrays import Floats, Times
from core.base.results import Notice, Source


@dataclass(frozen=True, eq=False)
class RawRecord:
    """One file's rows, with columns named as in `core.metocean.cleaning.POSSIBLE`."""

    time: Times
    columns: dict[str, Floats]
    source: Source
    notices: list[Notice]
