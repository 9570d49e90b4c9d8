"""Writing a project's report to a file. The libraries that draw it are loaded only then."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from threading import Lock

from core.base.files import replacing
from core.base.progress import SILENT, Progress
from core.base.results import Notice, warning
from core.project.analyses.reporting import WORD_TEMPLATE
from core.project.cases import case_named, case_names
from core.project.export.completing import Completed
from core.project.project import Project
from core.project.report.document import Callout, Report, Section
from core.project.report_settings import ReportSettings

_ONE_AT_A_TIME = Lock()  # Matplotlib and ReportLab keep their fonts in globals.


def reported_cases(project: Project) -> list[str]:
    """List the design cases that the report is of. A name that the project lacks is refused."""
    chosen = dict.fromkeys(project.settings(ReportSettings).cases)
    return [case_named(project, name).name for name in chosen] or case_names(project)


def publish(ready: Completed, path: Path, progress: Progress = SILENT) -> list[Notice]:
    """Write a Word file if `path` ends in .docx, and else a PDF. It gives warnings beyond those of `ready`."""
    from core.project.report.content.building import build_report

    with _ONE_AT_A_TIME:
        report = build_report(ready.project, progress.part(0, 0.7, "Drawing the figures"))
        notices = [warning(text) for text in report.left_out]
        report = _telling(report, [notice.text for notice in (*ready.left_out, *notices)])
        writing = progress.part(0.7, 1, "Laying out the pages")
        if path.suffix.lower() == ".docx":
            from core.project.report.writers.word import word_of

            content = word_of(report, ready.project.result(WORD_TEMPLATE), writing)
        else:
            from core.project.report.writers.pdf import pdf_of

            content, unprintable = pdf_of(report, writing)
            notices += unprintable
    with replacing(path, last_check=lambda: progress.update(1)) as draft:
        draft.write_bytes(content)
    return notices


def _telling(report: Report, left_out: Sequence[str]) -> Report:
    """Open the report by saying what it lacks."""
    if not left_out:
        return report
    first, *others = report.sections or [Section("Summary")]
    first = replace(first, blocks=[Callout(left_out, "This report is incomplete"), *first.blocks])
    return replace(report, sections=[first, *others])
