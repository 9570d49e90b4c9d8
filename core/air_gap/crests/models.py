"""The mean maximum in one sea state: linear, narrow-band, and second order with a Hermite transformation."""

from dataclasses import dataclass, replace

import numpy as np

from core.air_gap.crests.first_order import delay, local_raos
from core.air_gap.crests.kernels import Kernels
from core.base.arrays import Complexes, Floats, Metres
from core.base.blas import one_blas_thread
from core.base.constants import GRAVITY
from core.base.errors import InputError
from core.base.progress import SILENT, Progress
from core.base.results import Column, Notice, Quantity, Result, Table, note, warning
from core.base.settings import Settings, setting
from core.base.wording import counted
from core.hydro.database import DeckPoints, RaoDatabase
from core.hydro.platform import Platform
from core.hydro.seas import WaveSettings, outside_warnings, share_outside, weigh_seas
from core.long_term.short_term import RayleighMaximum
from core.metocean.record.hindcast import SeaStates
from core.stats.hermite import hermite_transform
from core.stats.roots import solve
from core.waves.limits import sea_state_warnings
from core.waves.second_order import cumulants, depth_warnings, highest_frequency, stokes_kernels

MODELS = {
    "linear": "Linear",
    "narrow_band": "Narrow-band",
    "hermite": "Stokes-Hermite",
    "second_order": "Full second order",
}
_COMPONENTS = 150
_FEWEST_WAVES = 20


@dataclass(frozen=True)
class CrestSettings(Settings):
    section = "crests"
    caption = "Sea state"

    quantity: str = setting(
        "elevation",
        "Quantity",
        choices={"elevation": "Elevation", "upwell": "Upwell"},
        help="The water's rise, or that less the deck's vertical motion",
    )
    hs: float = setting(12.0, "Hs", unit="m", above=0, at_most=30, step=0.5, help="Significant wave height")
    tp: float = setting(13.0, "Tp", unit="s", at_least=1, at_most=40, step=0.5, help="Spectral peak period")
    heading: float = setting(
        45.0,
        "Wave heading",
        unit="deg",
        at_least=-360,
        at_most=360,
        step=15,
        help="The direction of travel, anticlockwise from +x",
    )
    state_hours: float = setting(
        3.0, "Duration", unit="h", above=0, step=1, help="How long the sea state lasts"
    )
    points: tuple[int, ...] = setting(
        (),
        "Points to compare",
        blank="the highest",
        most=50_000,
        help="The numbers of the points to show side by side",
    )
    stokes_above: float | None = setting(
        None,
        "Stokes kernel above",
        unit="rad/s",
        above=0,
        step=0.05,
        blank="never",
        advanced=True,
        help="An imported kernel's high frequencies tend to over-predict. Above this the Stokes kernel is used",
    )


@dataclass(frozen=True, eq=False)
class Prediction:
    """One model at each point. `asymmetry` is the factor on the elevation that makes linear theory agree."""

    maximum: Metres
    mean: Metres
    deviation: Metres
    skewness: Floats
    kurtosis: Floats
    asymmetry: Floats

    @property
    def peak_factor(self) -> Floats:
        return (self.maximum - self.mean) / self.deviation

    def columns(self) -> list[Column]:
        return [
            Column("maximum", "Mean maximum", self.maximum, "m", 2),
            Column("asymmetry", "Implied asymmetry factor", self.asymmetry, "", 3),
            Column("deviation", "Standard deviation", self.deviation, "m", 3),
            Column("skewness", "Skewness", self.skewness, "", 3),
            Column("kurtosis", "Kurtosis", self.kurtosis, "", 3),
            Column("peak_factor", "Peak factor", self.peak_factor, "", 2),
        ]


@dataclass(frozen=True, eq=False)
class Crests(Result):
    """`models` has the keys of `MODELS`, the last only with imported kernels."""

    points: DeckPoints
    settings: CrestSettings
    models: dict[str, Prediction]

    @property
    def compared(self) -> list[int]:
        """The indices of the points to show side by side."""
        highest = int(np.nan_to_num(self.models["hermite"].maximum).argmax())
        return [self.points.index(number) for number in self.settings.points] or [highest]

    def summary(self) -> list[Quantity]:
        return [
            Quantity(
                f"crests.{name}",
                f"{MODELS[name]}: highest mean maximum",
                np.fmax.reduce(model.maximum),
                "m",
                2,
            )
            for name, model in self.models.items()
        ]

    def tables(self) -> list[Table]:
        hermite = self.models["hermite"]
        overview = [
            *self.points.columns(),
            Column("sigma", "First-order σ", self.models["linear"].deviation, "m", 3),
            *(column for column in hermite.columns() if column.name in ("skewness", "kurtosis")),
            *(Column(name, MODELS[name], model.maximum, "m", 2) for name, model in self.models.items()),
        ]
        return [
            self.by_model("crests_compared", "Side by side", self.compared),
            Table("crests", "Maxima at every point", overview),
            self.by_model("crests_by_model", "All models at every point", list(range(len(self.points)))),
        ]

    def by_model(self, name: str, title: str, points: list[int]) -> Table:
        columns = [
            *self.points[np.repeat(points, len(self.models))].columns()[:1],
            Column("model", "Model", np.tile(list(self.models), len(points))),
        ]
        for alike in zip(*(model.columns() for model in self.models.values()), strict=True):
            columns.append(replace(alike[0], values=np.transpose([c.values for c in alike])[points].ravel()))
        return Table(name, title, columns)


def crest_models(
    database: RaoDatabase,
    waves: WaveSettings,
    settings: CrestSettings,
    kernels: Kernels | None = None,
    progress: Progress = SILENT,
) -> Crests:
    """Find the mean maximum by each crest model, in long-crested waves with the spectrum of `waves`."""
    database.require_points()
    for number in settings.points:
        database.points.index(number)
    linear = _LinearTheory(database, waves, settings)
    sigma, count = linear.process(np.ones(len(database.points)))
    if count.min() < _FEWEST_WAVES:
        raise InputError(
            f"The sea state has only {count.min():.0f} waves, too few for the models. Make it longer."
        )
    u = _mean_reduced_maximum(count)

    def prediction(maximum: Floats, moments: Floats) -> Prediction:
        mean, deviation, skewness, kurtosis = moments
        return Prediction(
            maximum=maximum,
            mean=mean,
            deviation=deviation,
            skewness=skewness,
            kurtosis=kurtosis,
            asymmetry=linear.asymmetry_for(maximum),
        )

    def hermite(added: Floats) -> Prediction:
        mean, variance = added[0], sigma**2 + added[1]
        skewness, kurtosis = added[2] / variance**1.5, 3 + added[3] / variance**2
        maximum = mean + np.sqrt(variance) * hermite_transform(u, skewness, kurtosis)
        return prediction(maximum, np.array([mean, np.sqrt(variance), skewness, kurtosis]))

    zero = np.zeros_like(sigma)
    half_k = (2 * np.pi / (0.92 * settings.tp)) ** 2 / GRAVITY / 2
    crest = sigma * u + half_k * sigma**2 * (u**2 + np.pi**2 / (12 * np.log(count)))
    models = {
        "linear": prediction(sigma * u, np.array([zero, sigma, zero, zero + 3])),
        "narrow_band": prediction(crest, _narrow_band_moments(sigma, half_k)),
    }
    frequency, amplitude = _components(database, waves, settings)
    first_order = local_raos(database, linear.raos(1.0), settings.heading, frequency)
    with one_blas_thread():
        models["hermite"] = hermite(cumulants(amplitude, first_order, *stokes_kernels(frequency)))
        if kernels is not None:
            added = _with_kernels(database, settings, kernels, frequency, amplitude, first_order, progress)
            models["second_order"] = hermite(added)
    notices = [
        *outside_warnings(linear.share_outside, database),
        *_cautions(database, waves, settings, models),
    ]
    if kernels is not None and (kernels.frequency[0] > frequency[0] or kernels.frequency[-1] < frequency[-1]):
        low, high = kernels.frequency[[0, -1]]
        notices.append(note(f"Outside the table's {low:.3g} to {high:.3g} rad/s, the Stokes kernel is used."))
    return Crests(database.points, settings, models, notices=tuple(notices))


class _LinearTheory:
    """The first-order process for any asymmetry factor α. Its moments are quadratic in α."""

    def __init__(self, database: RaoDatabase, waves: WaveSettings, settings: CrestSettings) -> None:
        self._database, self._settings, platform = database, settings, Platform()
        sea = SeaStates(
            *np.array([[settings.hs], [settings.tp], platform.wave_direction(np.array([settings.heading]))])
        )
        weights = weigh_seas({"total": sea}, replace(waves, spreading=0), database, platform)
        self.share_outside = float(share_outside(weights)[0])
        self._at = [weights["total"].moments(self.raos(asymmetry))[:, 0] for asymmetry in (-1.0, 0.0, 1.0)]

    def raos(self, asymmetry: float) -> Complexes:
        database = self._database
        return (
            database.upwell(asymmetry)
            if self._settings.quantity == "upwell"
            else asymmetry * database.elevation
        )

    def process(self, asymmetry: Floats) -> tuple[Floats, Floats]:
        """σ and the number of waves."""
        below, middle, above = self._at
        m0, m2 = middle + asymmetry * (above - below) / 2 + asymmetry**2 * ((above + below) / 2 - middle)
        maximum = RayleighMaximum.from_moments(m0, np.abs(m2), 3600 * self._settings.state_hours)
        return maximum.sigma, maximum.count

    def asymmetry_for(self, maximum: Floats) -> Floats:
        def excess(asymmetry: Floats) -> Floats:
            sigma, count = self.process(asymmetry)
            return sigma * _mean_reduced_maximum(count) / maximum - 1

        one = np.ones_like(maximum)
        return solve(excess, one, np.where(excess(one) < 0, 5.0, 0.7))


def _mean_reduced_maximum(count: Floats) -> Floats:
    root = np.sqrt(2 * np.log(count))
    return root + np.euler_gamma / root


def _narrow_band_moments(sigma: Floats, half_k: float) -> Floats:
    """Give the moments of the Stokes wave a·cos θ + (k/2)·a²·cos 2θ, whose amplitude a is Rayleigh."""
    square = half_k * sigma**2
    variance = sigma**2 + 4 * square**2
    fourth = 48 * sigma**2 * square**2 + 96 * square**4
    return np.array(
        [0 * sigma, np.sqrt(variance), 6 * sigma**2 * square / variance**1.5, 3 + fourth / variance**2]
    )


def _components(database: RaoDatabase, waves: WaveSettings, settings: CrestSettings) -> tuple[Floats, Floats]:
    """The frequencies that take part in the second order, and √(S·Δω) of each."""
    low = max(database.frequency[0], np.pi / settings.tp)  # Half the peak frequency: below it lies nothing.
    high = min(database.frequency[-1], highest_frequency(settings.hs))
    if high <= 2 * np.pi / settings.tp or low >= 2 * np.pi / settings.tp:
        raise InputError(
            f"Second-order theory cannot describe Hs {settings.hs:g} m with Tp {settings.tp:g} s: the sea is too "
            "steep, or its peak lies outside the transfer functions' periods."
        )
    step = (high - low) / _COMPONENTS
    frequency = low + step * (np.arange(_COMPONENTS) + 0.5)
    return frequency, np.sqrt(step * waves.density(frequency, np.array(settings.hs), np.array(settings.tp)))


def _with_kernels(
    database: RaoDatabase,
    settings: CrestSettings,
    kernels: Kernels,
    frequency: Floats,
    amplitude: Floats,
    first_order: Complexes,
    progress: Progress,
) -> Floats:
    """`cumulants` at the points that have kernels, and NaN at the others."""
    heading = kernels.heading_index(settings.heading)
    points, places = np.nonzero(database.points.number[:, None] == kernels.point)
    if not len(points):
        raise InputError("None of the kernels' point numbers is a point of the transfer functions.")
    lag = delay(kernels.frequency, settings.heading, database.points, database.water_depth)
    added = np.full((4, len(database.points)), np.nan)
    for point, place in progress.each(list(zip(points, places, strict=True))):
        sums, differences = kernels.at(
            heading, int(place), lag[:, point], frequency, settings.stokes_above or np.inf
        )
        added[:, [point]] = cumulants(amplitude, first_order[:, [point]], sums, differences)
    return added


def _cautions(
    database: RaoDatabase, waves: WaveSettings, settings: CrestSettings, models: dict[str, Prediction]
) -> list[Notice]:
    notices = sea_state_warnings(settings.hs, settings.tp, database.water_depth)
    if waves.spreading:
        notices.append(warning("The crest models are for long-crested waves, so the spreading is not used."))
    notices += depth_warnings(settings.tp, database.water_depth)
    if not database.diffraction:
        notices.append(warning("The crests lack diffraction: the hull is taken not to disturb the waves."))
    for name, model in models.items():
        if failed := int((np.isnan(model.maximum) & np.isfinite(model.skewness)).sum()):
            points = counted(failed, "point")
            notices.append(
                warning(f"{MODELS[name]}: no rising Hermite polynomial has the moments at {points}.")
            )
    return notices
