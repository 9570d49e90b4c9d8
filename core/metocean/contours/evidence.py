"""How contours stand to the data: the observations outside them, and their confidence bands."""

from dataclasses import dataclass, replace

import numpy as np

from core.base.arrays import Floats, Integers, Metres, Seconds, Years
from core.base.progress import SILENT, Progress
from core.base.results import Column, Result, Table, warning
from core.base.settings import Settings, setting
from core.base.wording import years_text
from core.metocean.contours.contours import MODEL_METHODS, Contours, ContourSettings, find_contours
from core.metocean.joint_model.fit_data import SeaSample
from core.metocean.joint_model.model import JointModel
from core.metocean.joint_model.period_fit import fit_period_law, period_classes
from core.metocean.joint_model.settings import FITTED, MetoceanSettings
from core.metocean.joint_model.year_bootstrap import draw_years, refitted_hs
from core.metocean.record.scatter import PERIODS, class_edges
from core.stats.bootstrap import (
    percent_setting,
    percentile_interval,
    resamples_setting,
    seed_setting,
)

_MILD_HS = 1.0
_BAND_POINTS = 120
_FARTHEST = 9.0  # In standard normal space, where an Hs below the model's least is infinitely far.
_CELLS = 60


@dataclass(frozen=True)
class BandSettings(Settings):
    section = "contour_band"
    caption = "Confidence band"

    wanted: bool = setting(
        False,
        "Show a confidence band",
        when={"metocean.source": ("data",), "contours.method": tuple(MODEL_METHODS)},
        help="From refitting the model to whole years of the record, drawn at random",
    )
    confidence_percent: float = percent_setting("At each point", when={"wanted": (True,)})
    resamples: int = resamples_setting(200, at_least=20, when={"wanted": (True,)}, help="Of the years")
    seed: int = seed_setting(when={"wanted": (True,)})


@dataclass(frozen=True, eq=False)
class Histogram:
    """Counts as (y, x), between the edges."""

    x: Floats
    y: Floats
    counts: Floats


@dataclass(frozen=True, eq=False)
class Observations:
    density: Histogram
    """Hs over period."""
    normal_density: Histogram | None
    """The same in standard normal space, where there is a joint model."""
    hs: Metres
    """Of the sea states outside any contour, ascending."""
    period: Seconds
    beyond: Integers
    """For each of those, the row of the largest contour that it lies outside."""
    outside: Floats
    outside_severe: Floats
    expected_severe: Floats
    """By return period: how many lie outside, how many of them above 1 m, and how many a model expects."""


@dataclass(frozen=True, eq=False)
class Band:
    """Closed curves as (inner and outer, return period, point), the first point at the top."""

    confidence_percent: float
    hs: Metres
    period: Seconds


@dataclass(frozen=True, eq=False)
class ContourEvidence(Result):
    return_periods: Years
    period_name: str
    observations: Observations | None
    band: Band | None

    def tables(self) -> list[Table]:
        tables = []
        if seen := self.observations:
            columns = [
                Column("return_period", "Return period", self.return_periods, "years"),
                Column("outside", "Observed outside", seen.outside),
                Column("outside_above_1_m", "Of those, above 1 m", seen.outside_severe),
                Column("expected_above_1_m", "Expected above 1 m", seen.expected_severe, decimals=2),
            ]
            tables.append(Table("contour_outside", "Outside", columns))
        if band := self.band:
            side, row, _ = np.indices(band.hs.shape).reshape(3, -1)
            columns = [
                Column("return_period", "Return period", self.return_periods[row], "years"),
                Column("edge", "Edge", np.array(["inner", "outer"])[side].tolist()),
                Column("hs", "Hs", band.hs.ravel(), "m", 2),
                Column("period", PERIODS[self.period_name], band.period.ravel(), "s", 2),
            ]
            tables.append(Table("contour_band", "Band", columns))
        return tables


def contour_evidence(
    contours: Contours,
    fit: MetoceanSettings,
    method: ContourSettings,
    settings: BandSettings,
    model: JointModel | None = None,
    sample: SeaSample | None = None,
    progress: Progress = SILENT,
) -> ContourEvidence:
    """Set the contours against the observations, and find their bands. Without data the result is empty."""
    seen, band, notices = None, None, []
    if sample is not None and sample.has_period.any():
        seen = _observations(model, contours, sample)
        # Storms bring several sea states at once, so only a gross excess says anything.
        for row in np.flatnonzero(seen.outside_severe > 10 * seen.expected_severe + 20)[:1]:
            notices.append(
                warning(
                    f"{seen.outside_severe[row]:.0f} sea states above 1 m lie outside the contour for "
                    f"{years_text(contours.return_periods[row])}, where the model expects "
                    f"{seen.expected_severe[row]:.2g}. See where they lie before relying on that side of it."
                )
            )
    if settings.wanted and model is not None and sample is not None and fit.source in FITTED:
        draws, doubts = draw_years(sample, settings.resamples, settings.seed)
        notices += doubts
        if draws is not None and not (band := _band(model, sample, fit, method, settings, draws, progress)):
            notices.append(warning("There is no confidence band: too many resamples could not be fitted."))
    return ContourEvidence(contours.return_periods, contours.period_name, seen, band, notices=tuple(notices))


def normal_place(model: JointModel, hs: Metres, period: Seconds) -> Floats:
    """Sea states in standard normal space, as (2, ...), brought in from infinity."""
    return np.clip(model.to_normal(hs, period), -_FARTHEST, _FARTHEST)


def _observations(model: JointModel | None, contours: Contours, sample: SeaSample) -> Observations:
    known = np.flatnonzero(sample.has_period)
    known = known[np.argsort(sample.hs[known])]
    hs, period, counts = sample.hs[known], sample.period[known], sample.counts[known]
    if diagram := sample.diagram:
        counts = counts * diagram.counts.sum() / counts.sum()
        edges = class_edges(diagram.period), class_edges(diagram.hs)
    else:
        bins = np.unique(period) if sample.binned else np.empty(0)
        edges = class_edges(bins) if 0 < len(bins) <= _CELLS else _even_edges(period), _even_edges(hs)
    rows = range(len(contours.hs))
    outside = np.array([contours.outside(row, hs, period) for row in rows])
    marked, expected, normal_density = outside.any(axis=0), np.full(len(rows), np.nan), None
    if model is not None:
        grid = model.grid(0.04, 0.04, 7.0)
        severe, states = (grid.weights * (grid.hs > _MILD_HS)).ravel(), (grid.hs.ravel(), grid.period.ravel())
        expected = np.array([severe[contours.outside(row, *states)].sum() for row in rows])
        first, second = normal_place(model, hs, period)
        square = np.linspace(-_FARTHEST, _FARTHEST, _CELLS + 1)
        normal_density = _histogram(second, first, counts, square, square)
    return Observations(
        density=_histogram(period, hs, counts, *edges),
        normal_density=normal_density,
        hs=hs[marked],
        period=period[marked],
        beyond=len(rows) - 1 - outside[::-1, marked].argmax(axis=0),
        outside=outside @ counts,
        outside_severe=outside @ (counts * (hs > _MILD_HS)),
        expected_severe=expected * counts.sum(),
    )


def _even_edges(values: Floats) -> Floats:
    """In steps of whole tenths and between them, so that rounded values make no stripes."""
    step = 0.1 * np.ceil(values.max() / _CELLS / 0.1)
    return step * np.arange(np.floor(values.min() / step), values.max() / step + 2) - 1e-6


def _histogram(x: Floats, y: Floats, counts: Floats, x_edges: Floats, y_edges: Floats) -> Histogram:
    return Histogram(x_edges, y_edges, np.histogram2d(y, x, (y_edges, x_edges), weights=counts)[0])


def _band(
    model: JointModel,
    sample: SeaSample,
    fit: MetoceanSettings,
    method: ContourSettings,
    settings: BandSettings,
    draws: Floats,
    progress: Progress,
) -> Band | None:
    """Each refitted model maps the contour's own outline in standard normal space to sea states.

    The band holds the central share of those curves along each ray of the original normal space.
    """
    free = find_contours(model, replace(method.without_steepness_limit(), points=_BAND_POINTS))
    first, second = normal_place(model, free.hs, free.period)[..., None]
    angles = np.linspace(0, 2 * np.pi, _BAND_POINTS + 1)
    radii = []
    for block, hs in refitted_hs(sample, draws, fit, progress):
        law = fit_period_law(period_classes(sample, fit, draws=block), fit)
        up, across = normal_place(model, *replace(model, hs=hs, period=law).from_normal(first, second))
        places = np.moveaxis(up + 1j * across, -1, 0)
        for curves in places[np.isfinite(places).all(axis=(1, 2))]:
            radii.append([np.interp(angles, np.angle(c), np.abs(c), period=2 * np.pi) for c in curves])
    if len(radii) < 0.9 * draws.shape[1]:
        return None
    radius = np.array(
        percentile_interval(np.moveaxis(np.array(radii), 0, -1), settings.confidence_percent / 100)
    )
    heights, periods = model.from_normal(radius * np.cos(angles), radius * np.sin(angles))
    return Band(settings.confidence_percent, heights.copy(), method.steepness.lengthened(heights, periods))
