"""How the checks of the long-term engines speak of one response, or of many."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from core.base.arrays import Flags, Floats


@dataclass(frozen=True, eq=False)
class Subjects:
    """The responses that an engine has solved for. A single one needs no `names`."""

    unit: str
    names: Sequence[str] = ()
    judged: Flags | bool = True
    """Which of them may give rise to a warning."""
    shown: Callable[[Floats], Floats] = np.asarray
    """It turns the engine's values, whose last axis is the response, into those that the user sees."""

    def worst(self, flagged: Flags, size: Floats) -> int | None:
        """Find the flagged response with the largest `size`, if any is flagged."""
        flagged = flagged & self.judged
        return int(np.where(flagged, size, -np.inf).argmax()) if flagged.any() else None

    def where(self, index: int) -> str:
        """Give words such as " at point 12", or none for a single response."""
        return f" at {self.names[index]}" if self.names else ""

    def how_many(self, flagged: Flags) -> str:
        """Give words such as " at 3 of 640 points", or none for a single response."""
        judged = np.broadcast_to(self.judged, flagged.shape)
        return f" at {(flagged & judged).sum()} of {judged.sum()} points" if self.names else ""

    def written(self, values: Floats, index: int) -> str:
        """Write one response's value with its unit, from the engine's values for all."""
        value = self.shown(values)[index]
        return f"{value:.2f} m" if self.unit == "m" else f"{value:.4g} {self.unit}".strip()
