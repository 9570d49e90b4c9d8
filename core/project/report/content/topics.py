"""The pattern of most sections: one step's results, each said in a sentence and then shown."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any, Generic

from core.base.results import Result
from core.project.analysis import Step
from core.project.report.content.dossier import Dossier, Entry, R
from core.project.report.document import Block, Paragraph, Reference, Run, Section, Strong


@dataclass(frozen=True, eq=False)
class Topic(Generic[R]):
    title: str
    step: Step[R]
    gist: Callable[[Entry[R]], Run]
    """The result in a sentence or two. It opens the section, and may also stand in the summary."""
    details: Callable[[Entry[R]], list[Block]]
    also: Sequence[Step[Result]] = ()
    """Other steps whose notes belong here."""
    under: Step[Result] | None = None
    """It is a subsection of that step's topic, if that comes just before it."""
    severity: Callable[[R], float] | None = None
    """With it, the summary gives only the worst of the design cases."""

    def in_brief(self, dossier: Dossier) -> list[Run]:
        """Give the topic as the summary has it, or nothing if there is no result."""
        entries = dossier.entries(self.step)
        if (severity := self.severity) and len(entries) > 1:
            worst = max(entries, key=lambda entry: severity(entry.result))
            entries = [replace(worst, cases=f"{worst.cases} (the worst)")]
        runs = [run for entry in entries for run in (" ", *self._opening(entry))][1:]
        pointer: list[Run] = [" See ", Reference(self.step.name), "."]
        return runs + pointer if runs and self.step.name in dossier.keys else runs

    def sections(self, dossier: Dossier) -> list[Section]:
        blocks: list[Block] = []
        for entry in dossier.entries(self.step):
            opening, details = self._opening(entry), self.details(entry)
            if details and isinstance(first := details[0], Paragraph) and not isinstance(first.text, Run):
                opening, details = [*opening, " ", *first.text], details[1:]
            blocks += [Paragraph(opening), *details]
        return dossier.section(self.title, blocks, [self.step, *self.also])

    def _opening(self, entry: Entry[R]) -> list[Run]:
        return [Strong(f"{entry.cases}: "), self.gist(entry)] if entry.cases else [self.gist(entry)]


def written_up(dossier: Dossier, topics: Sequence[Topic[Any]]) -> list[Section]:
    """Give the sections of those topics that have a result."""
    sections: list[Section] = []
    for topic, part in dossier.progress.shares(topics):
        dossier.progress = part
        own = topic.sections(dossier)
        if topic.under and sections and sections[-1].key == topic.under.name:
            sections[-1] = replace(sections[-1], sections=[*sections[-1].sections, *own])
        else:
            sections += own
    return sections
