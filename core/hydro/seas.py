"""Which wave systems of a hindcast act on the platform, and with what spectrum."""

from dataclasses import dataclass

import numpy as np

from core.base.arrays import Flags, Floats, Integers
from core.base.errors import InputError
from core.base.progress import SILENT, Progress
from core.base.results import Notice
from core.base.settings import Settings, setting
from core.base.wording import counted, written
from core.hydro.database import RaoDatabase
from core.hydro.moments import SeaWeights, sea_weights
from core.hydro.platform import Platform
from core.metocean.hindcast import HOUR, SYSTEMS, Hindcast, SeaStates
from core.waves.spectra import jonswap

_CALM_HS = 0.5  # m. Hindcasts give a system that is absent a small height and no period.
_BORROWING_HOURS = 12


@dataclass(frozen=True)
class WaveSettings(Settings):
    section = "waves"
    caption = "Waves"

    components: str = setting(
        "wind_sea_and_swell",
        "Seas",
        choices={"wind_sea_and_swell": "Wind sea and swell", "total": "Total sea"},
        help="The wave systems that act on the platform, each with its own spectrum and direction",
    )
    spectrum: str = setting(
        "jonswap", "Spectrum", choices={"jonswap": "JONSWAP"}, help="The spectrum of each wave system"
    )
    gamma: float = setting(
        3.3,
        "Peak factor γ",
        at_least=1,
        at_most=10,
        step=0.1,
        when={"spectrum": ["jonswap"]},
        help="JONSWAP's peak enhancement factor",
    )

    @property
    def systems(self) -> tuple[str, ...]:
        return ("wind_sea", "swell") if self.components == "wind_sea_and_swell" else (self.components,)


def acting_seas(
    hindcast: Hindcast, rows: Integers, waves: WaveSettings
) -> tuple[dict[str, SeaStates], list[Notice]]:
    """The systems that `waves` asks for in the given rows, complete wherever Hs is above zero."""
    notices: list[Notice] = []
    return {name: _completed(hindcast, name, rows, notices) for name in waves.systems}, notices


def weigh_seas(
    seas: dict[str, SeaStates],
    waves: WaveSettings,
    database: RaoDatabase,
    platform: Platform,
    progress: Progress = SILENT,
) -> dict[str, SeaWeights]:
    def spectrum(frequency: Floats, tp: Floats) -> Floats:
        return jonswap(frequency, 1.0, tp, waves.gamma)

    return {
        name: sea_weights(database, sea.hs, platform.wave_heading(sea.direction), spectrum, [sea.tp], part)
        for (name, sea), part in progress.shares(list(seas.items()))
    }


def share_outside(weights: dict[str, SeaWeights]) -> Floats:
    """The share of each state's wave variance that lies outside the database's frequencies."""
    inside = np.sum([system.variance_inside for system in weights.values()], axis=0)
    whole = np.sum([system.hs**2 / 16 for system in weights.values()], axis=0)
    return np.clip(1 - np.divide(inside, whole, out=np.ones_like(whole), where=whole > 0), 0, 1)


def _completed(hindcast: Hindcast, system: str, rows: Integers, notices: list[Notice]) -> SeaStates:
    name, record = SYSTEMS[system].lower(), hindcast.system(system)
    if not hindcast.has(system):
        raise InputError(f"The record has no {name}. Under Waves, choose the total sea.")

    def column(values: Floats, what: str, needed: Flags) -> Floats:
        chosen = values[rows]
        lacking = needed & np.isnan(chosen)
        if lacking.any():
            chosen[lacking] = _nearest_in_time(hindcast, values, rows[lacking], f"{what} of the {name}")
            notices.append(
                Notice(
                    f"The {what} of the {name} is missing in {counted(int(lacking.sum()), 'sea state')}, and "
                    f"was taken from the nearest one within {_BORROWING_HOURS} hours."
                )
            )
        return chosen

    hs = column(record.hs, "height", np.ones(len(rows), dtype=bool))
    hs[(hs < _CALM_HS) & np.isnan(record.tp[rows] + record.direction[rows])] = 0
    return SeaStates(
        hs, column(record.tp, "peak period", hs > 0), column(record.direction, "direction", hs > 0)
    )


def _nearest_in_time(hindcast: Hindcast, values: Floats, rows: Integers, what: str) -> Floats:
    known = np.flatnonzero(np.isfinite(values))
    if not len(known):
        raise InputError(
            f"The record has no {what}, which the platform's response needs. Import one that has."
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
