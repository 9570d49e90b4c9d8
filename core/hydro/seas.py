"""Which wave systems of a hindcast act on the platform, and with what spectrum."""

from dataclasses import dataclass, replace

import numpy as np

from core.base.arrays import Flags, Floats, Integers, Seconds, Values
from core.base.errors import InputError
from core.base.progress import SILENT, Progress
from core.base.results import Notice, note, warning
from core.base.settings import Settings, setting
from core.base.wording import counted, written
from core.hydro.database import RaoDatabase
from core.hydro.moments import SeaWeights, sea_weights
from core.hydro.platform import Platform
from core.metocean.joint_model.model import LEAST_HS
from core.metocean.record.advice import record_advice
from core.metocean.record.hindcast import HOUR, SYSTEMS, Hindcast, SeaStates
from core.stats.roots import solve
from core.waves.spectra import automatic_gamma, jonswap, torsethaugen, tz_over_tp

_CALM_HS = 0.5  # m. Hindcasts give a system that is absent a small height and no period.
_BORROWING_HOURS = 12
_LARGEST_SHARE_OUTSIDE = 0.05
_MOST_OUTSIDE = 0.5
_STORM_PERIODS = (6.5, 17.0)  # s
_WIDEST_PERIOD_RATIO = 1.25


@dataclass(frozen=True)
class WaveSettings(Settings):
    section = "waves"
    caption = "Waves"

    components: str = setting(
        "wind_sea_and_swell",
        "Seas",
        choices={
            "wind_sea_and_swell": "Wind sea and swell",
            "wind_sea": "Wind sea alone",
            "total": "Total sea",
            "total_as_wind_sea": "Total Hs, wind sea's Tp and direction",
        },
        help="The record's wave systems that act on the platform, each with its own spectrum and direction",
    )
    spectrum: str = setting(
        "jonswap",
        "Spectrum",
        choices={
            "jonswap": "JONSWAP",
            "pierson_moskowitz": "Pierson-Moskowitz",
            "torsethaugen": "Torsethaugen",
        },
        help="The spectrum of each wave system. Torsethaugen's has two peaks, and is meant for the total sea",
    )
    gamma: float = setting(
        3.3,
        "Peak factor γ",
        at_least=1,
        at_most=10,
        step=0.1,
        when={"automatic_gamma": [False]},
        help="JONSWAP's peak enhancement factor",
    )
    automatic_gamma: bool = setting(
        False,
        "γ from each sea state's steepness",
        advanced=True,
        when={"spectrum": ["jonswap"]},
        help="γ is 5 for Tp/√Hs up to 3.6, and falls to 1 at 5",
    )
    spreading: float = setting(
        0.0,
        "Spreading n",
        zero="long-crested",
        at_least=0,
        at_most=200,
        step=1,
        advanced=True,
        help="The wind sea or total sea is spread as cosⁿ over ±90°. 0 means long-crested",
    )
    swell_spreading: float = setting(
        0.0,
        "Swell spreading n",
        zero="long-crested",
        at_least=0,
        at_most=200,
        step=1,
        advanced=True,
        when={"components": ["wind_sea_and_swell"]},
        help="The swell is spread as cosⁿ over ±90°. 0 means long-crested",
    )

    def gamma_of(self, hs: Floats, tp: Floats) -> Values:
        if self.spectrum == "pierson_moskowitz":
            return 1.0
        return automatic_gamma(hs, tp) if self.automatic_gamma else self.gamma

    def density(self, frequency: Floats, hs: Floats, tp: Floats) -> Floats:
        """The spectrum in m²s/rad. Arguments broadcast."""
        if self.spectrum == "torsethaugen":
            return torsethaugen(frequency, hs, tp)
        return jonswap(frequency, hs, tp, self.gamma_of(hs, tp))

    def peak_period(self, hs: Floats, period: Floats, period_name: str, ratio: float | None = None) -> Floats:
        """Give Tp [s] for periods that are "tp" or "tz". Tz/Tp is `ratio`, or else that of the spectrum."""
        if period_name == "tp":
            return period
        if ratio:
            return period / ratio
        if self.spectrum == "torsethaugen":
            raise InputError("Torsethaugen's spectrum needs Tp, but the sea states give Tz. Choose JONSWAP.")
        return solve(lambda tp: tp * tz_over_tp(self.gamma_of(hs, tp)) / period - 1, period, 1.5 * period)


def record_periods(hindcast: Hindcast) -> tuple[Seconds, str]:
    """Give the total sea's Tp and "tp", or else Tz and "tz" if the record has only that."""
    only_tz = np.isnan(hindcast.total.tp).all() and np.isfinite(hindcast.tz).any()
    return (hindcast.tz, "tz") if only_tz else (hindcast.total.tp, "tp")


def with_peak_periods(
    hindcast: Hindcast, waves: WaveSettings, ratio: float | None = None
) -> tuple[Hindcast, list[Notice]]:
    """Give a record that has only Tz its Tp, with a note of how. `ratio` is as in `WaveSettings.peak_period`."""
    period, period_name = record_periods(hindcast)
    if period_name == "tp":
        return hindcast, []
    known, tp = np.isfinite(period), np.full(len(period), np.nan)
    tp[known] = waves.peak_period(np.maximum(hindcast.total.hs[known], LEAST_HS), period[known], "tz", ratio)
    return replace(hindcast, total=replace(hindcast.total, tp=tp)), period_notes("tz", ratio)


def period_notes(period_name: str, ratio: float | None = None) -> list[Notice]:
    """Say how Tp was found, if the sea states give Tz."""
    if period_name == "tp":
        return []
    rule = f"as Tz/{ratio:g}" if ratio else "from that and the wave spectrum's γ"
    return [note(f"The sea states give Tz, so Tp is taken {rule}.")]


def worth_summing(hindcast: Hindcast, needs_direction: bool) -> Flags:
    """Mark the rows of a record that a sum over its sea states takes.

    A low sea that lacks its period, or a direction that is needed, cannot matter and must not stop the analysis.
    """
    total = hindcast.total
    known = np.isfinite(record_periods(hindcast)[0] + (total.direction if needs_direction else 0))
    return known | (total.hs > total.hs.max() / 4)


def acting_seas(
    hindcast: Hindcast, rows: Integers, waves: WaveSettings
) -> tuple[dict[str, SeaStates], list[Notice]]:
    """The systems that `waves` asks for in the given rows, by name, complete wherever Hs is above zero."""
    notices: list[Notice] = []
    both = waves.components == "wind_sea_and_swell"
    if both and waves.spectrum == "torsethaugen":
        notices.append(
            warning("Torsethaugen's spectrum holds a swell of its own. Use it with the total sea.")
        )
    seas = {}
    for name in (
        ("wind_sea", "swell") if both else ("wind_sea" if "wind_sea" in waves.components else "total",)
    ):
        if not hindcast.has(name):
            raise InputError(f"There is no {SYSTEMS[name].lower()} to analyse. {record_advice(hindcast)}")
        seas[name] = hindcast.system(name)
    if "total" in seas:
        converted, notes = with_peak_periods(hindcast, waves)
        seas["total"] = converted.total
        notices += notes
    if waves.components == "total_as_wind_sea":
        wind_sea, total = seas.pop("wind_sea"), hindcast.total
        absent = np.isnan(wind_sea.tp)  # Then the total sea is all swell, and keeps its own.
        seas["total"] = SeaStates(
            total.hs,
            np.where(absent, total.tp, wind_sea.tp),
            np.where(absent, total.direction, wind_sea.direction),
        )
    return {name: _completed(hindcast, name, sea, rows, notices) for name, sea in seas.items()}, notices


def weigh_seas(
    seas: dict[str, SeaStates],
    waves: WaveSettings,
    database: RaoDatabase,
    platform: Platform,
    progress: Progress = SILENT,
) -> dict[str, SeaWeights]:
    """A system named "swell" gets the swell's spreading."""

    def unit_spectrum(frequency: Floats, tp: Floats, hs: Floats | None = None) -> Floats:
        hs = np.ones(1) if hs is None else hs
        return waves.density(frequency, hs, tp) / hs**2

    shape_follows_hs = waves.spectrum == "torsethaugen" or waves.automatic_gamma
    return {
        name: sea_weights(
            database,
            sea.hs,
            platform.wave_heading(sea.direction),
            unit_spectrum,
            [sea.tp, sea.hs] if shape_follows_hs else [sea.tp],
            waves.swell_spreading if name == "swell" else waves.spreading,
            part,
        )
        for (name, sea), part in progress.shares(list(seas.items()))
    }


def share_outside(weights: dict[str, SeaWeights]) -> Floats:
    """The share of each state's wave variance that lies outside the database's frequencies."""
    inside = np.sum([system.variance_inside for system in weights.values()], axis=0)
    whole = np.sum([system.hs**2 / 16 for system in weights.values()], axis=0)
    return np.clip(1 - np.divide(inside, whole, out=np.ones_like(whole), where=whole > 0), 0, 1)


def resolution_warnings(database: RaoDatabase) -> list[Notice]:
    """Where storms have their energy, widely spaced periods can step over a peak of the response."""
    longer, shorter = database.period[:-1], database.period[1:]
    ratio = np.where((longer > _STORM_PERIODS[0]) & (shorter < _STORM_PERIODS[1]), longer / shorter, 1)
    if ratio.max(initial=1) <= _WIDEST_PERIOD_RATIO:
        return []
    return [
        warning(
            f"The transfer functions have no period between {shorter[ratio.argmax()]:.3g} and "
            f"{longer[ratio.argmax()]:.3g} s. Interpolation there may miss a peak. Add periods."
        )
    ]


def check_inside(share: float, database: RaoDatabase) -> None:
    """Refuse a result when most of the sea that decides it, the `share`, lies outside the database's periods."""
    if share <= _MOST_OUTSIDE:
        return
    shortest, longest = database.period[[-1, 0]]
    if longest < _STORM_PERIODS[0]:
        cause = (
            "Most likely the first column of the file holds frequencies, which were read as periods: import it "
            "again, and say what its first column is. If they are a model's periods, scale them to full size"
        )
    elif shortest > _STORM_PERIODS[1]:
        cause = "Check the units of the file's periods or frequencies, and what its first column was read as"
    else:
        cause = "Check the sea state's period, or add periods to the transfer functions"
    raise InputError(
        f"There is no result, since {share:.0%} of the wave variance lies outside the transfer functions' "
        f"periods ({shortest:.3g} to {longest:.3g} s). {cause}."
    )


def outside_warnings(share: float, database: RaoDatabase, usual: float | None = None) -> list[Notice]:
    """Warn of, or refuse, a `share` that is the largest `share_outside` among the sea states that matter.

    Where there are several, `usual` is their mean by how much each matters, and that decides a refusal.
    """
    check_inside(share if usual is None else usual, database)
    if share <= _LARGEST_SHARE_OUTSIDE:
        return []
    return [
        warning(
            f"Up to {share:.1%} of the wave variance in a sea state that matters lies outside the transfer "
            f"functions' periods ({database.period[-1]:.3g} to {database.period[0]:.3g} s). It is left out, "
            "so results are on the low side. Add periods."
        )
    ]


def completed(
    hindcast: Hindcast,
    values: Floats,
    rows: Integers,
    what: str,
    notices: list[Notice],
    needed: Flags | bool = True,
) -> Floats:
    """A column's values in the given rows. One that is missing but `needed` is borrowed from close by."""
    chosen = values[rows]
    lacking = needed & np.isnan(chosen)
    if lacking.any():
        chosen[lacking] = _nearest_in_time(hindcast, values, rows[lacking], what)
        notices.append(
            warning(
                f"The {what} is missing in {counted(int(lacking.sum()), 'sea state')}, and was taken from the "
                f"nearest one within {_BORROWING_HOURS} hours."
            )
        )
    return chosen


def _completed(
    hindcast: Hindcast, system: str, sea: SeaStates, rows: Integers, notices: list[Notice]
) -> SeaStates:
    name = SYSTEMS[system].lower()
    hs = completed(hindcast, sea.hs, rows, f"height of the {name}", notices)
    hs[(hs < _CALM_HS) & np.isnan(sea.tp[rows] + sea.direction[rows])] = 0
    return SeaStates(
        hs,
        completed(hindcast, sea.tp, rows, f"peak period of the {name}", notices, hs > 0),
        completed(hindcast, sea.direction, rows, f"direction of the {name}", notices, hs > 0),
    )


def _nearest_in_time(hindcast: Hindcast, values: Floats, rows: Integers, what: str) -> Floats:
    known = np.flatnonzero(np.isfinite(values))
    if not len(known):
        raise InputError(
            f"There is no {what}, which this analysis needs. "
            + (
                "The record lacks it, so set the wind heel to 0."
                if what.startswith("wind ")
                else record_advice(hindcast)
            )
        )
    after = np.searchsorted(known, rows)
    neighbours = known[np.clip([after - 1, after], 0, len(known) - 1)]
    hours = np.abs(hindcast.time[neighbours] - hindcast.time[rows]) / HOUR
    if (far := hours.min(axis=0) > _BORROWING_HOURS).any():
        raise InputError(
            f"The {what} is missing in {counted(int(far.sum()), 'sea state')} that the analysis needs, from "
            f"{written(hindcast.time[rows[far][0]])} to {written(hindcast.time[rows[far][-1]])}. Limit the "
            "record to years that have it."
        )
    return values[np.choose(hours.argmin(axis=0), neighbours)]
