"""The example's joint model and contours."""

from core.project.project import Project


def extend(project: Project) -> Project:
    return project
