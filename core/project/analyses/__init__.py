"""The table of analyses, written in one module per area.

The window, the command line, study files, project files and staleness all work from it.
"""

from core.base.general import Description, ReturnPeriods
from core.base.results import Result
from core.base.settings import Settings
from core.project.analyses import (
    air_gap,
    by_method,
    crests,
    data,
    design_wave,
    kept_runs,
    limits,
    loads,
    long_term,
    metocean,
    reporting,
    slam,
    verdict,
)
from core.project.analysis import Analysis, Input, Step

_AREAS = (
    data,
    metocean,
    long_term,
    air_gap,
    by_method,
    design_wave,
    limits,
    kept_runs,
    crests,
    slam,
    loads,
    verdict,
    reporting,
)

STEPS: dict[str, Step[Result]] = {step.name: step for area in _AREAS for step in area.STEPS}
INPUTS = [step for step in STEPS.values() if isinstance(step, Input)]
ANALYSES = [step for step in STEPS.values() if isinstance(step, Analysis)]
_SECTIONS: list[type[Settings]] = [ReturnPeriods, Description, *(s for area in _AREAS for s in area.SECTIONS)]
SECTIONS = {section.section: section for section in _SECTIONS}
