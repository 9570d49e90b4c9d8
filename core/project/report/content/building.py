"""The report of a project."""

from core.base.general import Description
from core.base.progress import SILENT, Progress
from core.project.assessment import assess
from core.project.project import Project
from core.project.report.document import Bullets, DataTable, FrontPage, Report, Section
from core.project.report_settings import ReportSettings


def build_report(project: Project, progress: Progress = SILENT) -> Report:
    assessment = assess(project)
    front = FrontPage.of(project.settings(Description), project.settings(ReportSettings))
    return Report(
        front,
        [Section("Summary", [Bullets(assessment.statements()), *map(DataTable, assessment.headlines())])],
    )
