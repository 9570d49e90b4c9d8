"""How one project differs from another, in words."""

from core.base.results import Result
from core.base.settings import Settings
from core.base.wording import listed
from core.project.analyses import INPUTS, SECTIONS
from core.project.analysis import Input
from core.project.cases import unlike, view
from core.project.project import Project

_LONGEST_VALUE = 40


def case_differences(project: Project, name: str) -> list[str]:
    """List the inputs and settings in which a case differs from the base, each with its value."""
    applied = view(project, name)
    own_inputs = [source for source in INPUTS if applied.held.get(source) is not project.held.get(source)]
    found = [f"{source.title}: {input_files(applied, source)}" for source in own_inputs]
    for section in SECTIONS.values():
        settings = applied.settings(section)
        for key in unlike(settings, project.settings(section)):
            spec, value = section.specs()[key], getattr(settings, key)
            if spec.is_path or not settings.applies(key, lambda other: applied.settings(SECTIONS[other])):
                continue
            text = f"{spec.written(value)} {'' if value in (None, ()) else spec.unit}".strip()
            found.append(f"{spec.label}: {text if len(text) <= _LONGEST_VALUE else 'its own'}")
    return found


def input_files(project: Project, source: Input[Result]) -> str:
    """Name the files that an input came from."""
    data = project.last_result(source)
    return "none" if data is None else listed((file.name for file in data.sources), 2) or "from no file"


def edit_title(before: Project, after: Project) -> str:
    """Name an edit so that it follows the word Undo, as in "change of Heading"."""
    for source in INPUTS:
        if before.held.get(source) is not after.held.get(source):
            return f"{'import' if source in after.held else 'removal'} of {source.title.lower()}"
    changed: dict[type[Settings], list[str]] = {
        section: keys
        for section in {**before.sections, **after.sections}
        if (keys := unlike(before.settings(section), after.settings(section)))
    }
    labels = [section.specs()[key].label for section, keys in changed.items() for key in keys]
    names = labels if len(labels) <= 2 else [section.caption for section in changed]
    return f"change of {listed(names, 2) or 'settings'}"
