"""The places that get a row of their own in the results: each named point, and each zone's governing point."""

from dataclasses import dataclass

import numpy as np

from core.air_gap.deck.layout import Deck
from core.base.arrays import Floats, Integers
from core.base.results import Column

KINDS = {"point": "Named point", "zone": "Zone"}


@dataclass(frozen=True, eq=False)
class Places:
    """`kinds` are keys of `KINDS`. `index` is (return period, place), and says which of the deck's points it is."""

    names: tuple[str, ...]
    kinds: tuple[str, ...]
    index: Integers

    def __len__(self) -> int:
        return len(self.names)

    def rows(self) -> tuple[list[Column], Integers, Integers]:
        """Lay out a table with a row for each place and return period.

        Gives the columns that name the places, and each row's return period and point as indices into the map.
        """
        place, row = np.indices(self.index.T.shape).reshape(2, -1)
        columns = [
            Column("name", "Name", [self.names[at] for at in place]),
            Column("kind", "Kind", [self.kinds[at] for at in place]),
        ]
        return columns, row, self.index[row, place]


def places_of(deck: Deck, air_gap: Floats) -> Places:
    """Find the places in a map whose `air_gap` is (return period, point).

    A zone that has no point which may govern is left out.
    """
    zones = [(name, held) for name, held in zip(deck.zone_names, deck.zone_points, strict=True) if len(held)]
    ranked = np.nan_to_num(air_gap, nan=np.inf)
    index = [np.full(len(air_gap), point) for point in deck.named]
    index += [held[ranked[:, held].argmin(axis=1)] for _, held in zones]
    return Places(
        names=(*deck.point_names, *(name for name, _ in zones)),
        kinds=("point",) * len(deck.named) + ("zone",) * len(zones),
        index=np.array(index, dtype=int).reshape(-1, len(air_gap)).T,
    )
