"""How long work reports its progress and is cancelled."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from threading import Event
from typing import Self, TypeVar

from core.base.errors import Cancelled

T = TypeVar("T")


@dataclass(frozen=True)
class Progress:
    """Calls `report(fraction, text)` as work goes on, and raises `Cancelled` in the work after `cancel`."""

    report: Callable[[float, str], None] | None = None
    text: str = ""
    _span: tuple[float, float] = (0.0, 1.0)
    _stop: Event = field(default_factory=Event)

    def cancel(self) -> None:
        """Stop the work at its next update. Safe from any thread."""
        self._stop.set()

    @property
    def cancelled(self) -> bool:
        return self._stop.is_set()

    def update(self, fraction: float) -> None:
        if self.cancelled:
            raise Cancelled
        if self.report:
            self.report(self._overall(fraction), self.text)

    def part(self, start: float, end: float, text: str = "") -> Self:
        """The progress of a sub-task that fills the fractions from `start` to `end` of this one."""
        return replace(self, text=text or self.text, _span=(self._overall(start), self._overall(end)))

    def each(self, items: Sequence[T]) -> Iterator[T]:
        """The items, with an update before each."""
        for index, item in enumerate(items):
            self.update(index / len(items))
            yield item

    def shares(self, items: Sequence[T]) -> Iterator[tuple[T, Self]]:
        """Yield each item together with an equal part of this progress."""
        for index, item in enumerate(self.each(items)):
            yield item, self.part(index / len(items), (index + 1) / len(items))

    def _overall(self, fraction: float) -> float:
        start, end = self._span
        return start + fraction * (end - start)


SILENT = Progress()
