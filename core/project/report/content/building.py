"""Putting the report together from the parts that the user has chosen."""

from collections.abc import Callable
from dataclasses import replace

from core.base.general import Description
from core.base.progress import SILENT, Progress
from core.project.project import Project
from core.project.report.content.chapters import (
    air_gap,
    appendices,
    basis,
    loads,
    metocean,
    motions,
    references,
    summary,
)
from core.project.report.content.dossier import Dossier
from core.project.report.document import FrontPage, Paragraph, Report, Section
from core.project.report_settings import PARTS

_BODY: dict[str, Callable[[Dossier], list[Section]]] = {
    "metocean": metocean.sections,
    "motions": motions.sections,
    "air_gap": air_gap.sections,
    "loads": loads.sections,
}


def build_report(project: Project, progress: Progress = SILENT) -> Report:
    """Write up the current results of a project and its design cases. Nothing slow is run.

    The parts are made in another order than they are read: each may point only to those made before it, and the
    summary has the first claim on the warnings.
    """
    dossier = Dossier(project, progress.part(0, 0.05))
    chosen = dossier.settings.sections
    warnings = summary.claim_warnings(dossier) if "summary" in chosen else []
    dossier.keys |= appendices.keys(dossier) if "appendices" in chosen else set()

    parts: dict[str, Section] = {}
    for name, part in progress.part(0.05, 0.9).shares([name for name in _BODY if name in chosen]):
        dossier.progress = part
        title = motions.title(dossier) if name == "motions" else PARTS[name]
        parts[name] = Section(title, sections=_BODY[name](dossier))
    dossier.progress = progress.part(0.9, 1)
    if "basis" in chosen:
        parts["basis"] = basis.section(dossier)
    if "summary" in chosen:
        parts["summary"] = summary.section(dossier, warnings)
    parts = {name: _opened(part, dossier, name) for name, part in parts.items()}
    back = appendices.sections(dossier) if "appendices" in chosen else []
    back[:1] = [_opened(first, dossier, "appendices") for first in back[:1]]
    if "references" in chosen:
        parts["references"] = _opened(references.section([*parts.values(), *back]), dossier, "references")

    sections = [
        parts[name] for name in PARTS if name in parts and (parts[name].blocks or parts[name].sections)
    ]
    scope = summary.scope(dossier)
    if scope or not sections:
        first, *rest = sections or [
            Section("Scope", [] if scope else [Paragraph("There is nothing to report.")])
        ]
        sections = [replace(first, blocks=[*first.blocks, *scope]), *rest]
    subtitle = basis.subject(dossier)
    return Report(
        FrontPage.of(dossier.whole.settings(Description), dossier.settings, subtitle), sections, back
    )


def _opened(section: Section, dossier: Dossier, part: str) -> Section:
    """Put the user's own text first."""
    return replace(section, blocks=[*map(Paragraph, dossier.settings.own_text(part)), *section.blocks])
