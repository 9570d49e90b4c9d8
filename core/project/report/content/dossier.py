"""What a report is written from: the chosen design cases and their current results."""

import hashlib
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import count
from typing import Generic, TypeVar

import numpy as np

from core.base.errors import InputError
from core.base.progress import Progress
from core.base.results import Result, Table
from core.base.settings import Settings
from core.project.analyses import STEPS
from core.project.analyses.air_gap import AIR_GAP, POINT
from core.project.analyses.data import set_aside
from core.project.analyses.design_wave import WAVE_SCENE
from core.project.analyses.reporting import WORD_TEMPLATE
from core.project.analyses.verdict import VERDICT
from core.project.analysis import Analysis, Step
from core.project.assessment import Assessment, assess
from core.project.batch import requested
from core.project.cases import BASE, views, with_results
from core.project.project import Project
from core.project.pruning import without_untouched
from core.project.report.content.prose import exported, joined, tidied
from core.project.report.content.remarks import Remarks
from core.project.report.document import (
    Block,
    Callout,
    Figure,
    NumberedTable,
    Paragraph,
    Reference,
    Run,
    Section,
)
from core.project.report.figures.canvas import Panel, picture
from core.project.report_settings import ReportSettings

R = TypeVar("R", bound=Result)
S = TypeVar("S", bound=Settings)

_MOST_ROWS = 40
_NOT_REPORTED = (POINT, VERDICT, WAVE_SCENE, WORD_TEMPLATE)  # The report works out its own point and verdict.


class Dossier:
    """It also keeps track of what has been said, and of the keys that text may point to."""

    def __init__(self, project: Project, progress: Progress) -> None:
        self.whole = with_results(project.whole, project.whole)
        self.settings = self.whole.settings(ReportSettings)
        wanted = [case for case in self.whole.cases if case.name in self.settings.cases]
        self.chosen = replace(self.whole, cases=tuple(wanted) or self.whole.cases)
        self.progress = progress
        self.keys: set[str] = set()
        self._numbers = count()
        self._worked = Project()
        self._contents: dict[str, str] = {}
        self.cases = {
            name or project.case_name or BASE: self._asked(applied)
            for name, applied in views(self.chosen).items()
        }
        """By name, each with only the results that were asked for. With no design cases it is the project itself."""
        self.remarks = Remarks(
            {
                name: [
                    (step, notice) for step in self.steps(case) for notice in case.held[step].result.notices
                ]
                for name, case in self.cases.items()
            }
        )

    @cached_property
    def assessment(self) -> Assessment:
        return assess(self.chosen)

    @property
    def has_cases(self) -> bool:
        return bool(self.whole.cases)

    @property
    def is_assessed(self) -> bool:
        """Whether an air-gap map was asked for, so that the reader expects a verdict."""
        return any(AIR_GAP in case.lineage(requested(case)) for case in views(self.chosen).values())

    def steps(self, case: Project) -> list[Step[Result]]:
        """List the steps that have a current result in a case, each after what it rests on."""
        return [
            step for step in case.lineage(s for s in STEPS.values() if s in case.held) if step in case.held
        ]

    def has(self, step: Step[Result]) -> bool:
        return any(step in case.held for case in self.cases.values())

    def lineage(self, steps: Sequence[Step[Result]]) -> set[Step[Result]]:
        """Gather those of the steps that have a result, and all that they rest on, in any case."""
        return {
            used for case in self.cases.values() for used in case.lineage(s for s in steps if s in case.held)
        }

    def work_out(self, case: Project, step: Step[R]) -> R | None:
        """Give a result that explains others, if it takes no slow analysis and can be had."""
        case = case.adopt(self._worked)
        if not case.missing([step]) and case.is_quick([step]):
            with suppress(InputError):
                case = case.run([step], self.progress.part(0, 0))
                self._worked = replace(self._worked, held={**self._worked.held, **case.held})
        return case.result(step)

    def entries(self, step: Step[R]) -> list["Entry[R]"]:
        """Give each of a step's different results once, however many cases have it."""
        alike: dict[str, list[str]] = {}
        for name, case in self.cases.items():
            if (result := case.result(step)) is not None:
                if (origin := case.fingerprint(step)) not in self._contents:
                    self._contents[origin] = _contents(result) or origin
                alike.setdefault(self._contents[origin], []).append(name)
        return [
            Entry(self, case, result, "" if len(names) == len(self.cases) else joined(names))
            for names in alike.values()
            if (result := (case := self.cases[names[0]]).result(step)) is not None
        ]

    def see(self, *keys: str) -> list[Run]:
        """Give a pointer in brackets to the first of the keys that is in the report, or else nothing."""
        return next(([" (", Reference(key), ")"] for key in keys if key in self.keys), [])

    def figure(self, caption: str, *panels: Panel, height: float = 58, columns: int = 0) -> Figure:
        """Draw the panels, in rows that are `height` mm high."""
        self.progress.update(0)
        caption += "." * (". " in caption and not caption.endswith("."))
        return Figure([picture(panels, height, columns)], caption, f"figure {next(self._numbers)}")

    def table(
        self, caption: str, table: Table, note: str = "", failing: Iterable[tuple[int, str]] = ()
    ) -> NumberedTable:
        titled = replace(tidied(table), title=caption)
        return NumberedTable(titled, f"table {next(self._numbers)}", tuple(failing), note)

    def section(
        self, title: str, blocks: Sequence[Block], steps: Sequence[Step[Result]], key: str = ""
    ) -> list[Section]:
        """Close the blocks with the steps' notes, and the warnings of all that they rest on, unless already said."""
        if not blocks:
            return []
        notes, warnings = self.remarks.take(steps, False), self.remarks.take(self.lineage(steps), True)
        closing: list[Block] = [Paragraph(" ".join(notes), small=True)] * bool(notes)
        closing += [Callout(warnings)] * bool(warnings)
        self.keys.add(key := key or steps[0].name)
        return [Section(title, [*blocks, *closing], key=key)]

    def _asked(self, case: Project) -> Project:
        """Keep the inputs, and the current results that were asked for or that those rest on."""
        case = without_untouched(case.without(*_NOT_REPORTED, *set_aside(case)))
        inputs = {step: held for step, held in case.held.items() if not isinstance(step, Analysis)}
        asked = case.lineage(step for step in requested(case) if step not in _NOT_REPORTED)
        for step in asked:
            if isinstance(step, Analysis) and not step.stored and not step.unasked:
                self.work_out(case, step)
                case = case.adopt(self._worked)
        return replace(
            case, held={**inputs, **{step: case.held[step] for step in asked if case.is_current(step)}}
        )


@dataclass(frozen=True, eq=False)
class Entry(Generic[R]):
    """One result, with a case that has it. `cases` names all that have it, unless every case does."""

    dossier: Dossier
    case: Project
    result: R
    cases: str

    def settings(self, section: type[S]) -> S:
        return self.case.settings(section)

    def figure(self, caption: str, *panels: Panel, height: float = 58, columns: int = 0) -> Figure:
        return self.dossier.figure(self._caption(caption), *panels, height=height, columns=columns)

    def table(self, caption: str, table: Table, note: str = "") -> NumberedTable | str:
        """A table that is too long for a report is named instead, as one of the exports."""
        if len(table) > _MOST_ROWS and table.name != "summary":
            return exported(next((t for t in self.result.tables() if t.name == table.name), table))
        return self.dossier.table(self._caption(caption), table, note)

    def _caption(self, caption: str) -> str:
        return f"{self.cases}: {caption}" if self.cases else caption


def _contents(result: Result) -> str:
    """Sum up a result's numbers, which cases share if they differ only in what has no say. Empty without tables."""
    digest = hashlib.sha256(repr(result.summary()).encode())
    columns = [np.asarray(column.values) for table in result.tables() for column in table.columns]
    for values in columns:
        digest.update(repr(values.tolist()).encode() if values.dtype == object else values.tobytes())
    return digest.hexdigest() if columns else ""
