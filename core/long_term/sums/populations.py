"""The sets of sea states that a long-term sum runs over, with a response's maxima in them."""

from dataclasses import dataclass, field, replace
from typing import Self

import numpy as np

from core.base.arrays import Flags, Floats, Integers, Metres, Seconds
from core.base.constants import HOURS_PER_YEAR
from core.base.errors import InputError
from core.base.progress import Progress
from core.base.results import Notice, note
from core.hydro.seas import record_periods, worth_summing
from core.long_term.responses.response import Response, SeaMaxima
from core.long_term.sea_state_sum import SeaStateSum, highest_seas
from core.long_term.short_term import RayleighMaximum, WeibullMaximum
from core.metocean.joint_model.model import LEAST_HS, STEPS_WITH_DIRECTIONS, JointModel, SeaStateGrid
from core.metocean.record.hindcast import Hindcast
from core.metocean.record.scatter import ScatterDiagram
from core.metocean.record.storms import StormSettings, rows_left_out


@dataclass(frozen=True, eq=False)
class Population:
    """Sea states that each occur `per_year` times a year. A bootstrap reweighs each `group` as a whole."""

    hs: Metres
    period: Seconds
    per_year: Floats
    group: Integers
    maxima: SeaMaxima
    period_name: str
    notices: list[Notice] = field(default_factory=list)
    in_storms: Flags | None = None
    """In a record, whether each is at or above the storm threshold."""

    def __getitem__(self, rows: Integers) -> Self:
        parts = {
            name: getattr(self, name) for name in ("hs", "period", "per_year", "group", "maxima", "in_storms")
        }
        return replace(self, **{name: part[rows] for name, part in parts.items() if part is not None})

    @property
    def sum(self) -> SeaStateSum:
        return SeaStateSum(self.maxima.short_term, self.per_year)

    def exceedances(self, level: float) -> Floats:
        """Give how often in a year each sea state exceeds the level."""
        return self.sum.contributions(np.array([level]))[:, 0]

    def single_peaks(self) -> Self:
        """With each peak of the response as an event, in place of each sea state."""
        short_term = self.maxima.short_term
        if not isinstance(short_term, RayleighMaximum | WeibullMaximum):
            raise InputError(
                "The method of all single peaks needs a crest height or a linear response: the other "
                "responses give only a sea state's maximum. Leave the method out."
            )
        one = replace(self.maxima, short_term=replace(short_term, count=np.ones_like(short_term.count)))
        return replace(self, maxima=one, per_year=self.per_year * short_term.count[:, 0])


def undirected(
    response: Response, hs: Metres, period: Seconds, per_year: Floats, period_name: str, hours: float
) -> Population:
    """Sea states as (Hs, period) arrays, from each of the response's directions. A row of Hs is a group."""
    shape, count = hs.shape, len(response.directions)
    hs, period = np.maximum(hs.ravel(), LEAST_HS), period.ravel()
    return Population(
        hs=hs.repeat(count),
        period=period.repeat(count),
        per_year=np.outer(per_year, response.direction_weights).ravel(),
        group=np.arange(shape[0]).repeat(shape[1] * count),
        maxima=response.in_seas(hs, response.tp(hs, period, period_name), hours),
        period_name=period_name,
        notices=response.undirected_notices(period_name),
    )


def model_grid(response: Response, model: JointModel) -> SeaStateGrid:
    return model.grid(*STEPS_WITH_DIRECTIONS) if len(response.directions) > 1 else model.grid()


def of_joint_model(response: Response, model: JointModel) -> Population:
    grid = model_grid(response, model)
    per_year = grid.weights * model.states_per_year
    states = undirected(response, grid.hs, grid.period, per_year, model.period_name, model.state_hours)
    return _covered(states, response)


def of_scatter(response: Response, diagram: ScatterDiagram, hours: float) -> Population:
    hs, period = np.meshgrid(diagram.hs, np.maximum(diagram.period, 0.1), indexing="ij")
    per_year = diagram.counts / diagram.counts.sum() * HOURS_PER_YEAR / hours
    cells = undirected(response, hs, period, per_year, diagram.period_name, hours)
    notices = [
        *cells.notices,
        note(f"Each class of the scatter diagram is a sea state of {hours:g} h at its centre."),
    ]
    return _covered(replace(cells[np.flatnonzero(cells.per_year)], notices=notices), response)


def of_record(
    response: Response, hindcast: Hindcast, storms: StormSettings, progress: Progress
) -> Population:
    """The groups are the calendar years that have data, from 0."""
    left_out, notices = rows_left_out(hindcast, storms)
    hs, (period, period_name) = hindcast.total.hs, record_periods(hindcast)
    rows = np.flatnonzero(~left_out & worth_summing(hindcast, response.follows_direction))
    maxima, completions = response.in_record(hindcast, rows, progress)
    per_year = hindcast.weights[rows] / hindcast.years
    group = np.unique(hindcast.calendar_year, return_inverse=True)[1][rows]
    in_storms = hindcast.system(storms.on).hs[rows] >= storms.threshold
    states = Population(
        hs=hs[rows],
        period=period[rows],
        per_year=per_year,
        group=group,
        maxima=maxima,
        period_name=period_name,
        notices=notices + completions,
        in_storms=in_storms,
    )
    return _covered(states, response)


def _covered(states: Population, response: Response) -> Population:
    highest = states[highest_seas(states.hs, states.per_year)]
    response.check_covered(highest.per_year / highest.per_year.sum(), highest.maxima)
    return states
