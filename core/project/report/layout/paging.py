"""Breaking the report into pages, by the rules that Word follows too.

A heading or a caption stays with what follows it. A figure that does not fit shrinks a little, or else waits for the
next page while the text after it fills this one. It never waits past the end of its chapter.
"""

from collections import deque
from dataclasses import dataclass, field
from typing import Any

from core.base.progress import Progress
from core.project.report.document import Report
from core.project.report.layout.fonts import Typeface
from core.project.report.layout.items import Item, Passage, Plate, Tabulation
from core.project.report.layout.looks import LOOKS, MM, UNDER_FIGURE, Sheet
from core.project.report.layout.numbering import items_of
from core.project.report.layout.setting import set_passage, set_table

_SCALES = (1.0, 0.94, 0.88, 0.82)
_LEAST_SCALE = 0.8
_FIGURE_SLACK = 12.0  # Points left under a figure, so that it fits in Word too.
_WORTH_FILLING = 0.2  # The share of a page for which a figure lets a new heading pass.
_HIGHEST_UNBROKEN = 0.25  # The share of a page above which a table, or a row, may break.


@dataclass(frozen=True)
class Placed:
    """An item, or a part of one, whose top is `top` points below that of the text."""

    item: Item
    flowable: Any
    top: float
    height: float


@dataclass
class Pagination:
    pages: list[list[Placed]] = field(default_factory=lambda: [[]])
    order: list[Item] = field(default_factory=list)
    page_of: dict[str, int] = field(default_factory=dict)
    """By anchor, counted from 1."""

    @property
    def end(self) -> float:
        """How far down its last page the report reaches [pt]."""
        return self.pages[-1][-1].top + self.pages[-1][-1].height


def paginate(report: Report, sheet: Sheet, face: Typeface, progress: Progress) -> Pagination:
    """Where the last page would be mostly blank, slightly smaller figures are tried, to spare or to fill it."""
    tried = []
    for scale, part in progress.shares(_SCALES):
        items = items_of(report, sheet.text_width, face, part.part(0, 0.3))
        tried.append(_Pager(items, sheet, face, scale).run(part.part(0.3, 1)))
        if tried[-1].end >= sheet.text_height / 2 or not any(isinstance(item, Plate) for item in items):
            break
    return max(tried, key=lambda laid: laid.end)


class _Pager:
    def __init__(self, items: list[Item], sheet: Sheet, face: Typeface, scale: float) -> None:
        self._queue, self._face, self._scale = deque(items), face, scale
        self._width, self._height = sheet.text_width, sheet.text_height
        self._waiting: list[Plate] = []
        self._set: dict[Item, Any] = {}
        self._done = Pagination()
        self._used = self._after = 0.0

    def run(self, progress: Progress) -> Pagination:
        count = len(self._queue)
        while self._queue or self._waiting:
            progress.update(len(self._done.order) / count)
            if not self._queue or self._must_turn(self._queue[0]) or not self._take(self._group()):
                self._turn()
        return self._done

    @property
    def _is_fresh(self) -> bool:
        return not self._done.pages[-1]

    def _must_turn(self, item: Item) -> bool:
        if not isinstance(item, Passage) or self._is_fresh:
            return False
        last = self._done.order[-1]
        if item.level and isinstance(last, Passage) and last.entry_for and self._used > self._height / 2:
            item.opens_page = True  # Short contents share their page with the first section.
        is_nearly_full = self._used > (1 - _WORTH_FILLING) * self._height
        return item.opens_page or bool(self._waiting and (item.level == 1 or (item.level and is_nearly_full)))

    def _turn(self) -> None:
        self._done.pages.append([])
        self._used = self._after = 0.0
        self._release()

    def _release(self) -> None:
        self._queue.extendleft(reversed(self._waiting))
        self._waiting = []

    def _group(self) -> list[Item]:
        """The next item, and all that it must stay with."""
        group = []
        for item in self._queue:
            group.append(item)
            if not (isinstance(item, Passage) and item.keeps):
                break
        return group

    def _take(self, group: list[Item]) -> bool:
        """Place the group, or its beginning, or let it wait. False if it needs a new page."""
        used, after = self._used, self._after
        for item in group:
            used += self._gap(item, after, is_first=self._is_fresh and item is group[0])
            if item is not group[-1]:
                used, after = used + self._measured(self._flowable(item)), _spacing(item)[1]
        last, room = group[-1], self._height - used
        if isinstance(last, Plate):
            fits = not self._waiting and self._shrink(last, room)
            if not fits and len(group) == 1 and not self._is_fresh:
                self._waiting.append(last)
                self._queue.popleft()
                return True
        else:
            flowable = self._flowable(last)
            fits = self._measured(flowable) <= room or bool(self._split(last, flowable, room))
        if fits or self._is_fresh:
            for _ in group:
                self._place(self._queue.popleft())
            return True
        return False

    def _shrink(self, plate: Plate, room: float) -> bool:
        """Scale a figure to the room that there is. False if it would become too small."""
        widest = min(1, (self._width - 1) / (MM * sum(picture.width for picture in plate.pictures)))
        room -= UNDER_FIGURE + self._measured(self._flowable(plate)) + _FIGURE_SLACK
        highest = room / (MM * max(picture.height for picture in plate.pictures))
        plate.scale = min(self._scale * widest, max(highest, 0.2))
        return highest >= _LEAST_SCALE * widest

    def _place(self, item: Item) -> None:
        self._used += self._gap(item, self._after, self._is_fresh)
        self._done.order.append(item)
        if anchor := getattr(item.caption if isinstance(item, Plate) else item, "anchor", ""):
            self._done.page_of[anchor] = len(self._done.pages)
        flowable = self._flowable(item)
        if isinstance(item, Plate):
            self._put(item, None, MM * item.scale * max(picture.height for picture in item.pictures))
            self._used += UNDER_FIGURE
            item = item.caption
        while (height := self._measured(flowable)) > self._height - self._used:
            parts = self._split(item, flowable, self._height - self._used)
            if parts:
                self._put(item, parts[0], self._measured(parts[0]))
                flowable = parts[1]
            elif self._is_fresh:
                break
            self._turn()
        self._put(item, flowable, height)
        self._after = _spacing(item)[1]

    def _put(self, item: Item, flowable: Any, height: float) -> None:
        self._done.pages[-1].append(Placed(item, flowable, self._used, height))
        self._used += height

    def _split(self, item: Item, flowable: Any, room: float) -> list[Any]:
        """Cut a paragraph or a table in two, of which the first fits the room. It is empty if that cannot be."""
        if room <= 0:
            return []
        if isinstance(item, Tabulation) and not item.breaks_rows:
            heights, breaks = flowable._rowHeights, item.breaks
            if not breaks or (sum(heights[: breaks.start]) > room and not self._is_fresh):
                return []
            room = min(room, sum(heights[: breaks[-1] - len(item.rows)]) + 0.01)
        # A paragraph forgets its lines when it cannot be split, so it is measured anew each time.
        self._measured(flowable)
        parts = flowable.split(self._width, room)
        return parts if len(parts) == 2 else []

    def _gap(self, item: Item, after: float, is_first: bool) -> float:
        return 0 if is_first and self._done.order else max(after, _spacing(item)[0])

    def _measured(self, flowable: Any) -> float:
        return float(flowable.wrap(self._width, 1e9)[1])

    def _flowable(self, item: Item) -> Any:
        if item not in self._set:
            if isinstance(item, Tabulation):
                self._set[item] = self._breakable(item)
            else:
                self._set[item] = set_passage(item.caption if isinstance(item, Plate) else item, self._face)
        return self._set[item]

    def _breakable(self, table: Tabulation) -> Any:
        """Set a table. A low one stays whole, and a high one never leaves a low row or two alone on a page."""
        flowable = set_table(table, self._face)
        if self._measured(flowable) > _HIGHEST_UNBROKEN * self._height:
            highest = max(flowable._rowHeights) / self._height
            together = 3 if highest < 0.08 else 1
            table.breaks = range(table.has_header + together, len(table.rows) - together + 1)
            table.breaks_rows = highest > _HIGHEST_UNBROKEN
            flowable.splitInRow = 30 * table.breaks_rows
        return flowable


def _spacing(item: Item) -> tuple[float, float]:
    """The gaps that an item asks for before and after it [pt]."""
    if isinstance(item, Tabulation):
        return 0, 0
    look = LOOKS["Figure" if isinstance(item, Plate) else item.look]
    return look.before, look.after
