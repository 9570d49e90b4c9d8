"""The example's long-term analyses."""

from core.project.project import Project


def extend(project: Project) -> Project:
    return project
