"""What the user chooses for the report."""

from dataclasses import dataclass, replace
from typing import Any

from core.base.settings import Settings, setting
from core.project.project import Project

FORMATS = {"pdf": "PDF", "word": "Word"}
PARTS = {
    "summary": "Summary",
    "basis": "Basis",
    "metocean": "Metocean",
    "motions": "Motions",
    "air_gap": "Air gap",
    "loads": "Loads",
    "references": "References",
    "appendices": "Appendices",
}
"""The titles of a report's parts by their names, in order."""


def _own_text(part: str) -> Any:
    return setting("", f"Text for {PARTS[part]}", multiline=True, help="Your own text, which opens that part")


@dataclass(frozen=True)
class ReportSettings(Settings):
    section = "report"
    caption = "Report"
    project_wide = True

    client: str = setting("", "Client", blank="none", help="For whom the report is made")
    document_number: str = setting("", "Document number", blank="none", help="It stands on every page")
    revision: str = setting("", "Revision", blank="none", help="It stands on every page")
    date: str = setting("", "Date", blank="today", help="The date of this revision, as it shall be printed")
    prepared_by: str = setting("", "Prepared by", blank="the author", help="For the sign-off block")
    checked_by: str = setting("", "Checked by", blank="left open", help="For the sign-off block")
    approved_by: str = setting("", "Approved by", blank="left open", help="For the sign-off block")
    cases: tuple[str, ...] = setting(
        (), "Design cases", blank="all", most=200, help="The names of the design cases to report"
    )
    sections: tuple[str, ...] = setting(tuple(PARTS), "Sections", choices=PARTS, help="The parts to include")
    format: str = setting(
        "pdf", "Format", choices=FORMATS, help="What the window writes. In batch, the file's suffix decides"
    )
    summary_text: str = _own_text("summary")
    basis_text: str = _own_text("basis")
    metocean_text: str = _own_text("metocean")
    motions_text: str = _own_text("motions")
    air_gap_text: str = _own_text("air_gap")
    loads_text: str = _own_text("loads")
    references_text: str = _own_text("references")
    appendices_text: str = _own_text("appendices")

    def own_text(self, part: str) -> list[str]:
        """The user's paragraphs for one of `PARTS`."""
        return [line.strip() for line in getattr(self, f"{part}_text").splitlines() if line.strip()]


def with_reported_case_renamed(project: Project, name: str, new_name: str) -> Project:
    """Let the report's choice of cases follow one that has been renamed. One that is gone has the empty name."""
    settings = project.settings(ReportSettings)
    chosen = tuple(filter(None, (new_name if case == name else case for case in settings.cases)))
    return project if chosen == settings.cases else project.with_settings(replace(settings, cases=chosen))
