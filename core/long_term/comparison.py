"""One response by each of the chosen long-term methods."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from core.base.arrays import Floats, Years
from core.base.general import ReturnPeriods
from core.base.progress import SILENT, Progress
from core.base.results import Notice, note, warning
from core.base.wording import listed, years_text
from core.long_term.contour_method import DesignPoints, design_points
from core.long_term.directions import equal_direction_warnings
from core.long_term.responses.response import Response
from core.long_term.result import Estimate, LongTermResponse
from core.long_term.sea_state_sum import record_warnings
from core.long_term.settings import METHODS, USUAL_HOURS, LongTermSettings
from core.long_term.storms.analysis import StormAnalysis
from core.long_term.storms.method import storm_interval
from core.long_term.subjects import Subjects
from core.long_term.sums import contributions, populations
from core.long_term.sums.contributions import Contributions
from core.long_term.sums.return_values import Summed, refitted_weights, sum_over, year_weights
from core.metocean.contours.contours import Contours
from core.metocean.joint_model.fit_data import SeaSample
from core.metocean.joint_model.model import JointModel
from core.metocean.joint_model.settings import MetoceanSettings
from core.metocean.record.hindcast import Hindcast
from core.metocean.record.scatter import ScatterDiagram
from core.metocean.record.storms import StormSettings
from core.stats.bootstrap import few_resamples

_TELLING_SHARE = 0.05
_WIDE_SPREAD = 0.1


def compare_methods(
    settings: LongTermSettings,
    return_periods: ReturnPeriods,
    response: Response | None = None,
    model: JointModel | None = None,
    sample: SeaSample | None = None,
    metocean: MetoceanSettings | None = None,
    contours: Contours | None = None,
    diagram: ScatterDiagram | None = None,
    hindcast: Hindcast | None = None,
    storm_settings: StormSettings | None = None,
    storms: StormAnalysis | None = None,
    progress: Progress = SILENT,
) -> LongTermResponse:
    """By those of the settings' methods whose data are given. `sample` is what `model` was fitted to."""
    needs = {"scatter": diagram, "hindcast": hindcast, "contour": contours, "storms": storms}
    methods = [
        method for method in METHODS if method in settings.methods and needs.get(method, model) is not None
    ]
    work = _Comparison(
        settings, return_periods.years, response, model, sample, metocean or MetoceanSettings()
    )
    fitted_storms = storms is not None and storms.sample is not None
    estimates, design = [], None
    for method, part in progress.shares(methods):
        if method == "storms" and storms is not None:
            estimates.append(work.by_storms(storms, part))
        elif method == "hindcast" and hindcast is not None:
            estimates.append(work.by_record(hindcast, storm_settings or StormSettings(), fitted_storms, part))
        elif method == "scatter" and diagram is not None:
            estimates.append(work.by_scatter(diagram, part))
        elif method == "contour" and contours is not None:
            design = work.by_contour(contours, estimates, part)
            estimates.append(Estimate(method, design.values))
        else:
            estimates.append(work.by_joint_model(method, part))
    if "all_sea_states" in methods and hindcast is not None:
        work.check_directions(hindcast, estimates[0].values[0])
    if passed := [METHODS[method] for method in settings.methods if method not in methods]:
        work.notices.append(note(f"Passed over, for want of a record of sea states: {listed(passed)}."))
    if any(estimate.interval is not None for estimate in estimates):
        work.notices += few_resamples(settings)
    measure = response.measure if response else storms.measure  # type: ignore[union-attr]
    notices = dict.fromkeys([*work.notices, *spread_warnings(estimates, work.years)])
    return LongTermResponse(
        measure=measure,
        return_periods=work.years,
        estimates=tuple(estimates),
        confidence=settings.confidence,
        design_points=design,
        notices=tuple(notices),
    )


@dataclass(eq=False)
class _Comparison:
    """What the methods share, and the notices that they gather."""

    settings: LongTermSettings
    years: Years
    _response: Response | None
    _model: JointModel | None
    sample: SeaSample | None
    metocean: MetoceanSettings
    notices: list[Notice] = field(default_factory=list)

    @property
    def response(self) -> Response:
        assert self._response is not None
        return self._response

    @property
    def model(self) -> JointModel:
        assert self._model is not None
        return self._model

    @cached_property
    def joint_states(self) -> populations.Population:
        return populations.of_joint_model(self.response, self.model)

    def by_joint_model(self, method: str, progress: Progress) -> Estimate:
        peaks = method == "all_peaks"
        summed = sum_over(
            self.joint_states.single_peaks() if peaks else self.joint_states,
            self.years,
            progress.part(0, 0.5),
        )
        weights = None
        if self.settings.resamples and self.sample is not None and self.sample.diagram is None:
            rows = populations.model_grid(self.response, self.model).hs[:, 0]
            edges = (rows[1:] + rows[:-1]) / 2
            survival = np.exp(self.model.hs.log_survival(edges))
            weights, notices = refitted_weights(
                edges, survival, self.sample, self.metocean, self.settings, progress.part(0.5, 1)
            )
            self.notices += [
                *notices,
                note(
                    "The joint model's intervals show the sampling error of its Hs alone. They leave out that of the "
                    "period, and the misfit of the model itself, which is often larger."
                ),
            ]
        found = contributions.in_joint_model(
            self.response, self.model, summed.states, summed.shares, summed.values, peaks
        )
        return self._estimate(method, summed, weights, found)

    def check_directions(self, hindcast: Hindcast, value: float) -> None:
        """Set the joint model's first `value` beside what the record's own directions would give."""
        if (response := self.response.with_directions_of(hindcast)) is not None:
            own = populations.of_joint_model(response, self.model).sum.level_at(1 / self.years[0], 1e-3)
            advice = "The storm method and the record's sea states have their own directions."
            subjects = Subjects(response.measure.unit)
            self.notices += equal_direction_warnings(np.array([value]), own, self.years[0], subjects, advice)

    def by_scatter(self, diagram: ScatterDiagram, progress: Progress) -> Estimate:
        states = populations.of_scatter(self.response, diagram, self.metocean.state_hours or USUAL_HOURS)
        summed = sum_over(states, self.years, progress)
        shares, top = summed.shares, summed.states.hs == states.hs.max()
        if (share := shares[:, top].sum(axis=1).max()) > _TELLING_SHARE:
            self.notices.append(
                warning(
                    f"{METHODS['scatter']}: up to {share:.0%} of the exceedances are in the highest class of Hs. "
                    "The diagram has no higher seas, so its values may be too low. Compare with the joint model."
                )
            )
        return self._estimate(
            "scatter", summed, None, contributions.in_scatter(diagram, summed.states, shares)
        )

    def by_record(
        self, hindcast: Hindcast, storms: StormSettings, beside_storms: bool, progress: Progress
    ) -> Estimate:
        states = populations.of_record(self.response, hindcast, storms, progress.part(0, 0.6))
        summed = sum_over(states, self.years, progress.part(0.6, 1))
        weights, notices = year_weights(hindcast, self.settings) if self.settings.resamples else (None, [])
        self.notices += notices
        self.notices += record_warnings(self.years, hindcast.years)
        shares = summed.shares
        stormy = summed.states.in_storms
        if beside_storms and (share := 1 - shares[:, stormy].sum(axis=1).min()) > _TELLING_SHARE:
            self.notices.append(
                warning(
                    f"Up to {share:.0%} of the record's exceedances are in seas below the storm threshold, which the "
                    "storm method does not see. Lower the threshold."
                )
            )
        return self._estimate("hindcast", summed, weights, contributions.in_record(summed.states, shares))

    def by_contour(self, contours: Contours, others: list[Estimate], progress: Progress) -> DesignPoints:
        full = next((other.values for other in others if other.method == "all_sea_states"), None)
        if full is None and self._model is not None:
            full = sum_over(self.joint_states, self.years, progress.part(0, 0.5)).values
        points, notices = design_points(
            self.response, contours, self.settings.fractile, full, progress.part(0.5, 1)
        )
        self.notices += notices
        return points

    def by_storms(self, storms: StormAnalysis, progress: Progress) -> Estimate:
        model, reached = storms.model, np.isin(self.years, storms.return_periods)
        values, interval = np.full(len(self.years), np.nan), None
        values[reached] = storms.values
        if self.settings.resamples and storms.sample and storms.settings:
            interval = np.full((2, len(self.years)), np.nan)
            bounds = storm_interval(
                storms.sample.maxima, model, storms.settings, storms.return_periods, self.settings, progress
            )
            interval[:, reached] = bounds[..., 0]
            if np.isnan(bounds).any():
                self.notices.append(
                    warning("The storm method has no interval: too many resamples cannot be fitted.")
                )
        if storms.sample is None and self._response is not None:
            self.notices.append(
                warning("Check that the typed-in storm model is of the response beside which it stands.")
            )
        periods = np.geomspace(
            max(min(self.years[0], 1) / 4, 1.2 / model.per_year), 100 * max(self.years[-1], 100), 40
        )
        return Estimate(
            method="storms",
            values=values,
            levels=model.return_values(periods)[:, 0],
            rates=1 / periods,
            interval=interval,
        )

    def _estimate(
        self, method: str, summed: Summed, weights: Floats | None, found: Contributions
    ) -> Estimate:
        self.notices += summed.states.notices
        self.notices += self.response.doubts(METHODS[method], summed.shares, summed.states.maxima)
        interval = None if weights is None else summed.interval(weights, self.settings.confidence)
        return Estimate(
            method=method,
            values=summed.values,
            levels=summed.levels,
            rates=summed.by_group.sum(axis=1),
            interval=interval,
            contributions=found,
        )


def spread_warnings(estimates: Sequence[Estimate], years: Years) -> list[Notice]:
    """Warn if the methods' values lie far apart."""
    values = np.array([estimate.values for estimate in estimates])
    spread = np.nan_to_num(np.fmax.reduce(values) / np.fmin.reduce(values) - 1)
    if spread.max() <= _WIDE_SPREAD:
        return []
    row = spread.argmax()
    high, low = (estimates[int(place(values[:, row]))].label for place in (np.nanargmax, np.nanargmin))
    return [
        warning(
            f"The methods disagree: at {years_text(years[row])}, '{high}' gives {spread[row]:.0%} more than '{low}'."
        )
    ]
