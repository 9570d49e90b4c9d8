"""What the workbook's overview sheet says of a project."""

from collections.abc import Sequence

from core import __version__
from core.base.general import Description
from core.base.results import Column, Table
from core.base.settings import Settings
from core.project.analyses import INPUTS, SECTIONS
from core.project.analyses.air_gap import AIR_GAP
from core.project.analyses.data import set_aside
from core.project.analyses.verdict import VERDICT
from core.project.assessment import assess
from core.project.batch import current_results
from core.project.cases import BASE, case_names, view
from core.project.findings import titled_notices
from core.project.project import Project
from core.project.report_settings import ReportSettings


def heading(project: Project) -> tuple[str, str]:
    """Give the title, and a line on the document."""
    about, report = project.settings(Description), project.settings(ReportSettings)
    revision = report.revision and f"Revision {report.revision}"
    facts = (
        report.client,
        report.document_number,
        revision,
        report.date,
        about.author,
        f"Upwell {__version__}",
    )
    return about.title or "Upwell results", " · ".join(filter(None, facts))


def verdict_lines(project: Project) -> list[tuple[str, bool]]:
    """Give the verdict in sentences, each with whether it tells of a failure."""
    assessment = assess(project)
    if not assessment.verdicts:
        return [("There is no verdict, since no air-gap map is up to date.", False)]
    fails = (
        name in assessment.verdicts and not assessment.verdicts[name].passes[row]
        for name, row in assessment.row_keys()
    )
    overall = assessment.answer()[0]
    return [
        (f"{overall.figure}: {overall.detail}.", overall.fails),
        *zip(assessment.statements(), fails, strict=True),
    ]


def warning_lines(project: Project) -> list[str]:
    """List the warnings, of which those that bear on the verdict come first."""
    titled = [f"{title}: {notice.text}" for title, notice in titled_notices(project) if notice.is_warning]
    return list(dict.fromkeys(reversed(titled)))


def basis_tables(project: Project) -> list[Table]:
    """Give the design cases, the input files and the settings that have a say in a current result."""
    applied = {name or BASE: view(project, name) for name in ["", *case_names(project)]}
    files = dict.fromkeys(
        (source.title, file.name, file.sha256)
        for one in applied.values()
        for source in INPUTS
        if (data := one.result(source)) is not None and source not in set_aside(one)
        for file in data.sources
    )
    used = {section for one in applied.values() for section in _sections_used(one)}
    base = _setting_rows(project, used)
    settings = list(base)
    for name in case_names(project):
        own = (row for row in _setting_rows(view(project, name), used) if row not in base)
        settings += [(f"{name}: {caption}", *rest) for caption, *rest in own]
    tables = [
        assess(project).cases_table(),
        _of_rows("Input files", ("Input", "File", "SHA-256"), list(files)),
        _of_rows("Settings", ("Section", "Setting", "Value", "Study key"), settings),
    ]
    return [table for table in tables if len(table)]


def case_of(project: Project, table: Table) -> str:
    """Name the design case that one of `sheet_tables` belongs to. It is empty for the project's own."""
    number, space, _ = table.name.partition(" ")
    return project.cases[int(number) - 1].name if space else ""


def units_of(table: Table) -> str:
    """Name the columns that have a unit, by unit."""
    labels: dict[str, list[str]] = {}
    for column in table.columns:
        if column.unit:
            labels.setdefault(column.unit, []).append(column.label)
    told = (f"{', '.join(own[:4])}{' …' * (len(own) > 4)} [{unit}]" for unit, own in labels.items())
    return "; ".join(told) or ("In the column Unit" if "unit" in (c.name for c in table.columns) else "")


def _sections_used(project: Project) -> set[type[Settings]]:
    steps = project.lineage(current_results(project))
    verdict = [VERDICT] if project.is_current(AIR_GAP) else []
    return {*project.rests_on([*steps, *verdict]), *(source.section for source in INPUTS if source in steps)}


def _setting_rows(project: Project, used: set[type[Settings]]) -> list[tuple[str, ...]]:
    rows: list[tuple[str, ...]] = []
    for section in (section for section in SECTIONS.values() if section in used):
        settings = project.settings(section)
        for name, spec in section.specs().items():
            value = getattr(settings, name)
            is_unset = spec.on_import and value in (None, "", ())
            if not (spec.is_path or is_unset) and settings.applies(
                name, lambda s: project.settings(SECTIONS[s])
            ):
                rows.append((section.caption, spec.heading, spec.written(value), section.key(name)))
    return rows


def _of_rows(title: str, labels: Sequence[str], rows: Sequence[Sequence[str]]) -> Table:
    return Table(
        "", title, [Column(label, label, [row[at] for row in rows]) for at, label in enumerate(labels)]
    )
