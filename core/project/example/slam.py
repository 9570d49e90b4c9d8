"""The example's slamming analyses."""

from core.project.project import Project


def extend(project: Project) -> Project:
    return project
