"""The response that the window proposes for the long-term methods. A study keeps its own default."""

from dataclasses import replace

import numpy as np

from core.air_gap.upwell import Weather
from core.base.errors import InputError
from core.base.progress import SILENT, Progress
from core.long_term.responses.settings import ResponseSettings
from core.metocean.record.hindcast import SeaStates
from core.project.analyses.air_gap import AIR_GAP, DECK, UPWELL_MODEL
from core.project.analyses.long_term import RESPONSE, RESPONSE_SHAPE
from core.project.batch import requested
from core.project.project import Project

_STORM_HS, _STORM_TP, _DIRECTIONS = 14.0, (12.0, 14.0, 16.0), np.arange(0.0, 360, 30)


def wants_preselection(project: Project) -> bool:
    """Whether transfer functions are at hand, no response was chosen, and no result rests on the default one."""
    asked = project.lineage(
        step for step in requested(project) if step is not RESPONSE_SHAPE and step is not RESPONSE
    )
    at_hand = not project.missing([UPWELL_MODEL]) and project.is_quick([UPWELL_MODEL])
    return at_hand and ResponseSettings not in project.sections and RESPONSE not in asked


def preselected(project: Project, progress: Progress = SILENT) -> ResponseSettings:
    """Choose upwell at the governing point, or heave if the transfer functions give no upwell.

    Until a map is run, the point is the one with the least air gap in a severe sea from any direction.
    """
    try:
        point = governing_point(project)
        return upwell_at(project, _least_clear(project, progress) if point is None else point)
    except InputError:
        return ResponseSettings(kind="linear", quantity="heave")


def upwell_at(project: Project, point: int) -> ResponseSettings:
    settings = project.settings(ResponseSettings)
    return replace(settings, kind="linear", quantity="upwell", derivative="displacement", point=point)


def governing_point(project: Project) -> int | None:
    """The number of the point that governs the current map, at its longest return period."""
    found = project.result(AIR_GAP)
    return None if found is None else int(found.points.number[found.governing[-1]])


def _least_clear(project: Project, progress: Progress) -> int:
    project = project.run([UPWELL_MODEL, DECK], progress)
    model, deck = project.result(UPWELL_MODEL), project.result(DECK)
    assert model is not None
    assert deck is not None
    tp, direction = (grid.ravel() for grid in np.meshgrid(_STORM_TP, _DIRECTIONS))
    seas = SeaStates(np.full(len(tp), _STORM_HS), tp, direction)
    weather = Weather(seas={"total": seas}, hours=3.0, per_year=np.ones(len(tp)))
    upwell = model.exposed_to(weather).short_term(slice(None)).quantile(-1.0).max(axis=0)
    needed = model.with_inclination(upwell) - deck.raised
    return int(deck.points.number[np.argmax(np.where(deck.counts, needed, -np.inf))])
