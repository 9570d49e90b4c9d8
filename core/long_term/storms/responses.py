"""One response in each storm of the record."""

from dataclasses import dataclass

import numpy as np

from core.base.arrays import Floats, Times
from core.base.errors import InputError
from core.base.findings import amount
from core.base.progress import SILENT, Progress
from core.base.results import Column, Finding, Result, Table
from core.base.wording import grouped, written
from core.long_term.responses.response import Measure, Response, SeaMaxima
from core.long_term.short_term import ShortTerm
from core.long_term.storms.maxima import StormMaxima, maxima_as_set
from core.long_term.storms.method import fit_ratio
from core.metocean.record.hindcast import HOUR, Hindcast, SeaStates
from core.metocean.record.storms import Storms
from core.stats.extreme_value import Gumbel

_HOURS_AROUND = 24


@dataclass(frozen=True, eq=False)
class StormSample:
    """For each storm its maxima as (storm, 1), and the time and total sea of its worst step."""

    measure: Measure
    maxima: StormMaxima
    time: Times
    sea: SeaStates

    @property
    def most_probable(self) -> Floats:
        return self.maxima.most_probable[:, 0]

    def table(self) -> Table:
        columns = [
            Column("storm", "Storm", np.arange(1, len(self.time) + 1)),
            Column("time", "Worst step", self.time, "UTC"),
            Column("most_probable", "Most probable", self.most_probable, self.measure.unit, self._decimals),
            Column("hs", "Hs", self.sea.hs, "m", 2),
            Column("tp", "Tp", self.sea.tp, "s", 1),
            Column("direction", "From", self.sea.direction, "deg", 0),
            Column("ratio_scale", "Ratio scale", self.maxima.ratio_scale[:, 0], decimals=4),
        ]
        return Table("storm_maxima", "Storm by storm", columns)

    @property
    def _decimals(self) -> int:
        return max(0, 3 - int(np.floor(np.log10(self.most_probable.max()))))


@dataclass(frozen=True, eq=False)
class StormResponses(Result):
    """`found` has a row for each of the storms' steps."""

    response: Response
    hindcast: Hindcast
    storms: Storms
    found: SeaMaxima
    sample: StormSample

    @property
    def steps(self) -> ShortTerm:
        return self.found.short_term

    def places(self, storm: int) -> np.ndarray:
        """Give the places of one storm's steps among the steps of all storms."""
        return np.arange(self.storms.starts[storm], self.storms.ends[storm] + 1)

    def surroundings(self, storm: int) -> Hindcast:
        """The record from a day before a storm to a day after it."""
        ends = self.storms.time[self.places(storm)[[0, -1]]] + np.array([-1, 1]) * _HOURS_AROUND * HOUR
        return self.hindcast.select(np.arange(*np.searchsorted(self.hindcast.time, ends + np.array([0, 1]))))

    def step_maxima(self, storm: int, log_probability: float) -> Floats:
        return self.steps[self.places(storm)].quantile(log_probability)[:, 0]

    def exact_survival(self, storm: int, levels: Floats) -> Floats:
        """Give the probability 1 − ΠF that one storm's maximum exceeds each of the levels."""
        return -np.expm1(self.steps[self.places(storm)].log_cdf(levels).sum(axis=0))

    def approximation(self, storm: int) -> Gumbel:
        """What the storm method takes for the storm's maximum: all storms' ratio times its most probable one."""
        maxima = self.sample.maxima
        ratio, waves = (
            fit_ratio(maxima, self.storms.settings),
            maxima.wave_part(maxima.most_probable)[storm, 0],
        )
        return Gumbel(self.sample.most_probable[storm] + waves * (ratio.location - 1), waves * ratio.scale)

    def answer(self) -> list[Finding]:
        sample, worst = self.sample, int(self.sample.most_probable.argmax())
        rate = f"{amount(self.storms.per_year)} a year"
        size = amount(sample.most_probable[worst], sample.measure.unit)
        when = (
            f"most probable, on {written(sample.time[worst])} UTC, in Hs {amount(sample.sea.hs[worst], 'm')}"
        )
        return [
            Finding(
                f"Storms of Hs {self.storms.settings.threshold:g} m or more", grouped(len(self.storms)), rate
            ),
            Finding(f"{sample.measure.name} in the worst storm", size, when),
        ]


def storm_responses(
    response: Response, hindcast: Hindcast, storms: Storms, progress: Progress = SILENT
) -> StormResponses:
    found, notices = response.in_record(hindcast, storms.rows, progress)
    modes = found.short_term.quantile(-1.0)[:, 0]
    worst, waves = storms.places_of_largest(modes), modes - np.ravel(found.short_term.offset)
    if (idle := waves[worst] <= 1e-12 * np.abs(waves).max()).any():
        raise InputError(
            f"The storm method needs a most probable maximum above zero in every storm, and that of "
            f"{written(storms.time[worst[idle][0]])} has none. Raise the threshold, or check the response."
        )
    sea = response.with_peak_periods(hindcast)[0].total[storms.rows[worst]]
    sample = StormSample(response.measure, maxima_as_set(found.short_term, storms), storms.time[worst], sea)
    return StormResponses(
        response=response,
        hindcast=hindcast,
        storms=storms,
        found=found,
        sample=sample,
        notices=tuple(notices),
    )
