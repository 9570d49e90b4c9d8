"""A linear response of the platform: a motion, or the elevation or upwell at a deck point."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from core.base.arrays import Complexes, Degrees, Floats, Integers, Metres, Seconds, blocks
from core.base.errors import InputError
from core.base.progress import SILENT, Progress
from core.base.results import Notice, note, warning
from core.hydro.database import MODES, ROLL, RaoDatabase
from core.hydro.headings import coverage_warnings, spacing_warnings, spread_weights
from core.hydro.platform import Platform
from core.hydro.seas import WaveSettings, acting_seas, check_inside, share_outside, weigh_seas
from core.long_term.directions import CLASS_HEADINGS, record_counts
from core.long_term.responses.response import Measure, Response, SeaMaxima
from core.long_term.responses.settings import AT_A_POINT, DERIVATIVES, QUANTITIES, ResponseSettings
from core.long_term.short_term import RayleighMaximum
from core.metocean.record.hindcast import SYSTEMS, Hindcast, SeaStates

_LARGEST_SHARE_OUTSIDE = 0.05
_STATES_AT_ONCE = 48_000


@dataclass(frozen=True, eq=False)
class LinearResponse(Response):
    database: RaoDatabase
    platform: Platform
    raos: dict[str, Complexes]
    """For each wave system, as (heading, frequency, 1)."""
    direction: float | None
    rose: tuple[Degrees, Floats] | None = None
    """Directions and their probabilities, in place of all alike."""
    follows_direction = True

    @property
    def directions(self) -> Degrees:
        if self.rose is not None:
            return self.rose[0]
        return (
            self.platform.wave_direction(CLASS_HEADINGS)
            if self.direction is None
            else np.array([self.direction])
        )

    @property
    def direction_weights(self) -> Floats:
        return super().direction_weights if self.rose is None else self.rose[1]

    def for_contours(self) -> tuple[Response, list[Notice]]:
        """Take the transfer functions' own headings, since no response is larger between two of them."""
        if self.direction is not None:
            return self, []
        headings, notices = self.database.heading, []
        if coverage_warnings(headings):
            notices.append(
                warning("The contour's value is the worst of the transfer functions' headings only.")
            )
        rose = self.platform.wave_direction(headings), np.full(len(headings), 1 / len(headings))
        return replace(self, rose=rose), notices

    def with_directions_of(self, hindcast: Hindcast) -> Response | None:
        counts = record_counts(self.platform, hindcast)
        if self.direction is not None or self.rose is not None or not counts.any():
            return None
        return replace(self, rose=(self.directions[counts > 0], counts[counts > 0] / counts.sum()))

    def check_covered(self, shares: Floats, maxima: SeaMaxima) -> None:
        assert maxima.outside is not None
        check_inside(float(shares @ maxima.outside), self.database)

    def doubts(self, method: str, shares: Floats, maxima: SeaMaxima) -> list[Notice]:
        self.check_covered(shares[0], maxima)
        return super().doubts(method, shares, maxima)

    @property
    def doubt(self) -> str:
        shortest, longest = self.database.period[[-1, 0]]
        return (
            f"with over {_LARGEST_SHARE_OUTSIDE:.0%} of their wave variance outside the transfer functions' "
            f"periods ({shortest:.3g} to {longest:.3g} s). That part is left out, so results are on the low side"
        )

    def in_seas(self, hs: Metres, tp: Seconds, hours: float) -> SeaMaxima:
        # The spectra are weighed once, at any heading, and then meet the RAO of each direction.
        database = self.database
        anywhere = self.platform.wave_direction(np.full(len(hs), database.heading[0]))
        weights = weigh_seas({"total": SeaStates(hs, tp, anywhere)}, self.waves, database, self.platform)
        spread = spread_weights(
            database.heading, self.platform.wave_heading(self.directions), self.waves.spreading
        )
        squared = spread @ np.abs(self.raos["total"][..., 0]) ** 2
        unit_moments = np.einsum("mkf,df->mkd", weights["total"].by_frequency, squared)
        m0, m2 = (unit_moments[:, weights["total"].shape] * hs[:, None] ** 2).reshape(2, -1, 1)
        outside = share_outside(weights).repeat(len(spread))
        return SeaMaxima(
            RayleighMaximum.from_moments(m0, m2, 3600 * hours), outside > _LARGEST_SHARE_OUTSIDE, outside
        )

    def in_record(
        self, hindcast: Hindcast, rows: Integers, progress: Progress = SILENT
    ) -> tuple[SeaMaxima, list[Notice]]:
        hindcast, notices = self.with_peak_periods(hindcast)
        seas, completions = acting_seas(hindcast, rows, self.waves)
        moments, outside = np.zeros((2, len(rows), 1)), np.empty(len(rows))
        for block, part in progress.shares(blocks(len(rows), _STATES_AT_ONCE)):
            some = {name: sea[block] for name, sea in seas.items()}
            weights = weigh_seas(some, self.waves, self.database, self.platform, part)
            outside[block] = share_outside(weights)
            for system, weight in weights.items():
                moments[:, block] += weight.moments(self.raos[system])
        maxima = RayleighMaximum.from_moments(moments[0], moments[1], 3600 * hindcast.step_hours)
        return SeaMaxima(maxima, outside > _LARGEST_SHARE_OUTSIDE, outside), notices + completions


def linear_response(
    settings: ResponseSettings,
    waves: WaveSettings,
    database: RaoDatabase,
    platform: Platform,
    upwell: Callable[[str, Integers], Complexes] | None = None,
) -> LinearResponse:
    """`upwell` gives the RAOs of upwell for a wave system and points. By default it has no asymmetry."""
    name, unit, order = QUANTITIES[settings.quantity], "m", list(DERIVATIVES).index(settings.derivative)
    name += f" {settings.derivative}" if order else ""
    if settings.quantity in AT_A_POINT:
        if settings.point is None:
            raise InputError(f"{name} needs a deck point. Give its number, as the air-gap map shows it.")
        point = np.array([database.points.index(settings.point)])
        name += f" at point {settings.point}"
        plain = {
            "vertical_motion": database.vertical_motion(point),
            "elevation": database.elevation[..., point],
            "upwell": database.upwell(1.0, point),
        }[settings.quantity]
        raos = {s: upwell(s, point) if upwell and settings.quantity == "upwell" else plain for s in SYSTEMS}
    else:
        mode = MODES.index(settings.quantity)
        unit, factor = ("deg", 180 / np.pi) if mode >= ROLL else ("m", 1.0)
        raos = dict.fromkeys(SYSTEMS, factor * database.motions[..., [mode]])
    if not np.isfinite(raos["total"]).all() or not raos["total"].any():
        raise InputError(f"The transfer functions give no {name.lower()}. Choose another response.")

    rate: Floats = database.frequency[:, None] ** order
    weather = "all directions alike" if settings.direction is None else f"{settings.direction:g}°"
    notices = [
        *spacing_warnings(database.heading),
        note(f"In a joint model or a scatter diagram the total sea acts alone, from {weather}."),
    ]
    if settings.quantity in ("elevation", "upwell") and not database.diffraction:
        notices.append(warning("The response lacks diffraction: the hull is taken not to disturb the waves."))
    return LinearResponse(
        measure=Measure(name, unit + ("", "/s", "/s²")[order]),
        waves=waves,
        period_ratio=None,
        database=database,
        platform=platform,
        raos={system: rao * rate for system, rao in raos.items()},
        direction=settings.direction,
        notices=tuple(notices),
    )
