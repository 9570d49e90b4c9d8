"""What a variable is found to hold."""

from dataclasses import dataclass

TOTAL, WIND_SEA, SWELL, WIND = "", "wind_sea_", "swell_", "wind_"
"""The systems, each as the prefix of its columns in the record."""

Role = tuple[str, str]
"""A system and a quantity."""

_SYSTEM_TITLES = {TOTAL: "", WIND_SEA: "wind sea", SWELL: "swell", WIND: "wind"}
_QUANTITY_TITLES = {"hs": "Hs", "east": "towards east", "north": "towards north"}
_KIND_TITLES = {"tp": "Tp", "tz": "Tz", "t1": "T1", "te": "Te", "mean": "mean period"}


@dataclass(frozen=True)
class Meaning:
    system: str
    quantity: str
    """hs, period or direction; for the wind speed, direction, east or north. Empty for anything else."""
    kind: str = ""
    """Of a period: tp, tz, t1, te, or mean if it is not said which mean. Of a direction: peak or mean.
    Of a height: third, for the mean of the highest third of the waves."""
    part: int = 0
    """The number of a swell partition, from 1; 0 for the whole."""
    unit: str = ""
    """The unit that holds where the file gives none."""
    convention: str = ""
    """Of a direction: from or to, where that is known."""
    level: float | None = None
    """The wind's height above the sea [m], where that is known."""
    is_bare: bool = False
    """Whether the name, such as Direction, does not say what it is the direction of."""
    strange: tuple[str, ...] = ()
    """The words of the name that were not understood."""
    doubt: str = ""
    """What the user must be told if it is used. It follows the variable's name in a sentence."""

    @property
    def role(self) -> Role:
        return self.system, self.quantity

    @property
    def title(self) -> str:
        """In words, as in "swell 2 Hs"."""
        quantity = _KIND_TITLES.get(self.kind, "period") if self.quantity == "period" else self.quantity
        words = _SYSTEM_TITLES[self.system], str(self.part or ""), _QUANTITY_TITLES.get(quantity, quantity)
        return " ".join(filter(None, words))


OTHER = Meaning(TOTAL, "")
"""Known to be something that the record does not hold, such as a largest wave or a current."""
