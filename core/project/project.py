"""A project: settings, inputs and results.

A project never changes; every edit gives a new one. So a job can work on one while the user goes on
editing, and undo is a list of projects.

Each result carries a fingerprint of all the settings and inputs that it came from. It is current
exactly while the project still gives the same fingerprint.
"""

import hashlib
import uuid
from collections.abc import Container, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cache, cached_property, lru_cache
from typing import Any, Self, TypeVar, cast

from core.base.errors import InputError
from core.base.progress import SILENT, Progress
from core.base.results import Result
from core.base.settings import Settings
from core.project.analysis import Analysis, Input, SectionPart, Step, Uses, section_of

R = TypeVar("R", bound=Result)
S = TypeVar("S", bound=Settings)


@dataclass(frozen=True)
class Held:
    result: Result
    fingerprint: str


@dataclass(frozen=True, eq=False)
class Case:
    """A design case: a name, and all in which it differs from the base. `core.project.cases` applies it."""

    name: str
    changes: Mapping[type[Settings], Mapping[str, Any]] = field(default_factory=dict)
    """The values of its own settings. A section with none asks for an analysis that the base does not."""
    inputs: Mapping[Input[Result], Held | None] = field(default_factory=dict)
    """Its own inputs, and None for one of the base's that it goes without."""
    results: Mapping[Step[Result], Held] = field(default_factory=dict)
    """Those that it has in common with the base or another case are the same objects."""


@dataclass(frozen=True, eq=False)
class Project:
    sections: Mapping[type[Settings], Settings] = field(default_factory=dict)
    held: Mapping[Step[Result], Held] = field(default_factory=dict)
    cases: tuple[Case, ...] = ()
    """Its design cases. The settings, inputs and results above are then those of their base."""
    base: "Project | None" = None
    """For the view of a design case, the project that has the case."""
    case_name: str = ""

    @property
    def whole(self) -> "Project":
        """The project with all its design cases, also where this is the view of one."""
        return self.base or self

    def settings(self, section: type[S]) -> S:
        """The section's settings, or its defaults."""
        return cast(S, self.sections.get(section) or _defaults(cast(Any, section)))

    def _given(self, use: SectionPart | type[Settings]) -> Settings:
        settings = self.settings(section_of(use))
        return use.narrowed(settings) if isinstance(use, SectionPart) else settings

    def with_settings(self, *settings: Settings) -> Self:
        return replace(self, sections={**self.sections, **{type(s): s for s in settings}})

    def result(self, step: Step[R]) -> R | None:
        """The step's result if it is current, so that one which is out of date cannot be used by mistake."""
        return self.last_result(step) if self.is_current(step) else None

    def last_result(self, step: Step[R]) -> R | None:
        """The step's result even if it is out of date."""
        return cast(R, self.held[step].result) if step in self.held else None

    def is_current(self, step: Step[Result]) -> bool:
        return step in self.held and self.held[step].fingerprint == self.fingerprint(step)

    def fingerprint(self, step: Step[Result]) -> str:
        if not isinstance(step, Analysis):
            return self.held[step].fingerprint if step in self.held else "missing"
        if step not in self._known.fingerprints:
            basis = [
                (name, self.fingerprint(use) if isinstance(use, Step) else self._given(use))
                for name, use in self.uses(step).items()
            ]
            self._known.fingerprints[step] = hashlib.sha256(repr((step.name, basis)).encode()).hexdigest()
        return self._known.fingerprints[step]

    def uses(self, analysis: Analysis[Result]) -> Uses:
        """Tell what each of an analysis's arguments is, in this project."""
        if analysis not in self._known.uses:
            self._known.uses[analysis] = analysis.used(self)
        return self._known.uses[analysis]

    @cached_property
    def _known(self) -> "_Known":
        inputs = ((step, held.fingerprint) for step, held in self.held.items() if isinstance(step, Input))
        return _known_of(frozenset(self.sections.values()), frozenset(inputs))

    @cached_property
    def case_views(self) -> dict[str, "Project"]:
        """Where `core.project.cases.view` keeps the views that it has made, by their case's name."""
        return {}

    def with_result(self, step: Step[R], result: R) -> Self:
        """Take `result` as current."""
        fingerprint = self.fingerprint(step) if isinstance(step, Analysis) else uuid.uuid4().hex
        return replace(self, held={**self.held, step: Held(result, fingerprint)})

    def without(self, *items: Step[Result] | type[Settings]) -> Self:
        """Drop results and sections."""
        return replace(
            self,
            sections={key: value for key, value in self.sections.items() if key not in items},
            held={key: value for key, value in self.held.items() if key not in items},
        )

    def adopt(self, other: "Project") -> Self:
        """Take over those results of another project that are current in this one."""
        current = {
            step: held for step, held in other.held.items() if held.fingerprint == self.fingerprint(step)
        }
        return replace(self, held={**self.held, **current})

    def lineage(self, steps: Iterable[Step[Result]]) -> list[Step[Result]]:
        """The steps and all that they rest on, each after what it uses."""
        order: dict[Step[Result], None] = {}
        for step in steps:
            if step not in self._known.lineages:
                uses = self.uses(step).values() if isinstance(step, Analysis) else ()
                self._known.lineages[step] = [
                    *self.lineage(use for use in uses if isinstance(use, Step)),
                    step,
                ]
            order |= dict.fromkeys(self._known.lineages[step])
        return list(order)

    def is_made_with(self, step: Step[Result], analyses: Container[Step[Result]]) -> bool:
        """Whether any of the analyses has a part in the step's result, also one that is rerun inside another."""
        return any(
            used in analyses
            or (
                isinstance(used, Analysis)
                and any(self.is_made_with(inner, analyses) for inner in used.reruns)
            )
            for used in self.lineage([step])
        )

    def rests_on(self, steps: Iterable[Step[Result]]) -> list[type[Settings]]:
        """The sections that the steps' results depend on."""
        return list(self.parts_used(steps))

    def parts_used(self, steps: Iterable[Step[Result]]) -> dict[type[Settings], SectionPart | type[Settings]]:
        """Give for each section of `rests_on` the one part of it that is used, or else the whole section."""
        analyses = (step for step in self.lineage(steps) if isinstance(step, Analysis))
        parts: dict[type[Settings], SectionPart | type[Settings]] = {}
        for use in (use for analysis in analyses for use in self.uses(analysis).values()):
            if not isinstance(use, Step):
                section = section_of(use)
                parts[section] = use if parts.get(section, use) is use else section
        return parts

    def missing(self, steps: Iterable[Step[Result]]) -> list[Input[Result]]:
        """The inputs that must be imported before the steps can run."""
        return [step for step in self.lineage(steps) if isinstance(step, Input) and step not in self.held]

    def pending(self, steps: Iterable[Step[Result]]) -> list[Analysis[Result]]:
        """The analyses that `run` would compute, in order.

        A slow analysis is not run for the sake of a result that is current without it. That is so in a file
        from before an analysis was split into a slow and a quick part.
        """
        steps = tuple(steps)
        if steps not in self._pending:
            self._pending[steps] = self._find_pending(steps)
        return list(self._pending[steps])

    @cached_property
    def _pending(self) -> dict[tuple[Step[Result], ...], list[Analysis[Result]]]:
        return {}

    def _find_pending(self, steps: Sequence[Step[Result]]) -> list[Analysis[Result]]:
        needed, order = set(steps), self.lineage(steps)
        for step in reversed(order):
            if step in needed and isinstance(step, Analysis):
                is_done = self.is_current(step)
                needed |= {
                    use
                    for use in self.uses(step).values()
                    if isinstance(use, Analysis) and (use.quick or not is_done or self.is_current(use))
                }
        return [s for s in order if s in needed and isinstance(s, Analysis) and not self.is_current(s)]

    def is_quick(self, steps: Iterable[Step[Result]]) -> bool:
        """Whether bringing the steps up to date takes no slow analysis."""
        return all(analysis.quick for analysis in self.pending(steps))

    def read(self, source: Input[Result], progress: Progress = SILENT, **services: Any) -> Self:
        """Read an input from the files that its section names. `services` go to a reader that names them."""
        self.check_lists([source.section])
        settings = source.reading_settings(self.settings(source.section))
        data = source.call({"settings": settings}, progress=progress, **services)
        if source.merge and source in self.held:
            data = source.merge(self.held[source].result, data)
        return self.with_result(source, data)

    def run(self, steps: Sequence[Step[Result]], progress: Progress = SILENT) -> Self:
        """Bring the steps, and all that they rest on, up to date."""
        for source in self.missing(steps):
            key = source.section.key(source.path_key)
            raise InputError(f"{source.title} are needed, but none have been given. Name the file in {key}.")
        project, pending = self, self.pending(steps)
        self.check_lists(self.rests_on(pending))
        effort = [1 if analysis.quick else 20 for analysis in pending]
        for index, analysis in enumerate(pending):
            start, end = (sum(effort[:place]) / sum(effort) for place in (index, index + 1))
            part = progress.part(start, end, analysis.title)
            part.update(0)
            project = project.with_result(analysis, analysis.call(project.arguments(analysis), progress=part))
        return project

    def check_lists(self, sections: Iterable[type[Settings]]) -> None:
        """Refuse a list that is longer than its limit, before any work is spent on it."""
        for section in sections:
            self.settings(section).check_lists()

    def arguments(self, analysis: Analysis[Result]) -> dict[str, Any]:
        return {
            name: self.held[use].result if isinstance(use, Step) else self._given(use)
            for name, use in self.uses(analysis).items()
        }


@cache
def _defaults(section: type[Settings]) -> Settings:
    return section()


@dataclass
class _Known:
    """What follows from a project's settings and inputs alone, as far as it has been asked for."""

    uses: dict[Step[Result], Uses] = field(default_factory=dict)
    lineages: dict[Step[Result], list[Step[Result]]] = field(default_factory=dict)
    fingerprints: dict[Step[Result], str] = field(default_factory=dict)


@lru_cache(maxsize=512)
def _known_of(settings: frozenset[Settings], inputs: frozenset[tuple[Step[Result], str]]) -> _Known:
    """Share it among projects that differ only in results, or each new result would cost every case's anew."""
    return _Known()
