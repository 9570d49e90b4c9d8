"""The one place where columns as read become a `Hindcast`, with a report of every change."""

from collections.abc import Mapping, Sequence

import numpy as np

from core.base.arrays import Flags, Floats, Integers, Times
from core.base.errors import InputError
from core.base.progress import SILENT, Progress
from core.base.results import Notice, Source, note, warning
from core.base.wording import counted, written
from core.metocean.record.hindcast import Hindcast, SeaStates, hours_between
from core.metocean.record.time_step import local_steps, on_step, sampling_step

_SYSTEM = {"hs": (0.0, 30.0), "tp": (0.5, 40.0), "direction": (-180.0, 360.0)}
POSSIBLE = {
    **{prefix + name: span for prefix in ("", "wind_sea_", "swell_") for name, span in _SYSTEM.items()},
    "tz": (0.5, 40.0),
    "wind_speed": (0.0, 90.0),
    "wind_direction": (-180.0, 360.0),
}
"""The columns that a reader may give, with the range outside which a value counts as missing."""
LABELS = {
    name: " ".join({"hs": "Hs", "tp": "Tp", "tz": "Tz"}.get(word, word) for word in name.split("_"))
    for name in POSSIBLE
}

_NINES = np.array([99, 99.9, 99.99, 999, 999.9, 999.99, 9999, 9999.9, 99999, 999999, 32767])
_CODES = np.r_[_NINES, -_NINES, -9, -9.9, -9.99, -32768]
_LONG_CODES = (99.999, 999.999, 9999.999)
_MOST_IMPOSSIBLE = 0.5


def clean_record(
    time: Times,
    columns: Mapping[str, Floats],
    sources: Sequence[Source] = (),
    notices: Sequence[Notice] = (),
    step_hours: float | None = None,
    progress: Progress = SILENT,
) -> Hindcast:
    """Sort by time, drop impossible values, rows without Hs and repeated times, and keep to one step.

    `columns` are named as in `POSSIBLE`, in SI and degrees coming-from, with NaN where missing. The step
    is found from the times unless it is given.
    """
    report = list(notices)
    values = {name: _possible(name, columns[name], report) for name in progress.each(_among(columns))}
    time = time.astype("datetime64[s]")
    rows = _in_order(time, values.get("hs", np.empty(0)), report)
    progress.update(1)
    if len(rows) > 1:
        step_hours, rows = _one_step(time, rows, step_hours, report)
    if len(rows) < 2 or not step_hours:
        raise InputError("The record has fewer than two sea states with a wave height.")
    report += _gap_notes(time[rows], step_hours)
    extent = np.array([time.min(), time.max()])

    def column(name: str) -> Floats:
        return values[name][rows] if name in values else np.full(len(rows), np.nan)

    def system(prefix: str) -> SeaStates:
        return SeaStates(*(column(prefix + name) for name in _SYSTEM))

    return Hindcast(
        time=time[rows],
        step_hours=step_hours,
        total=system(""),
        wind_sea=system("wind_sea_"),
        swell=system("swell_"),
        tz=column("tz"),
        wind_speed=column("wind_speed"),
        wind_direction=column("wind_direction"),
        extent=None if (extent == time[rows[[0, -1]]]).all() else extent,
        sources=tuple(sources),
        notices=tuple(report),
    )


def is_missing_code(name: str, column: Floats, scale: float = 1.0) -> Flags:
    """Where a column has one of the usual codes, such as 999, and that cannot be a real value.

    It takes the column as the file has it; `scale` is what will bring it to SI.
    """
    low, high = POSSIBLE[name]
    coded = (column < 0) | (column > high / scale) | (column >= 999)
    suspects = column[coded]
    bounded = np.clip(suspects, -1e9, 1e9)
    is_code = np.isin(bounded.round(2), _CODES) | np.isin(np.abs(bounded).round(3), _LONG_CODES)
    if low < 0 and (~is_code & (suspects < 0)).any():  # Directions from −180 to 180, where −99 is real.
        is_code &= np.abs(suspects) > 180
    coded[coded.copy()] = is_code
    return coded


def _among(columns: Mapping[str, Floats]) -> list[str]:
    return [name for name in POSSIBLE if name in columns]


def _possible(name: str, column: Floats, report: list[Notice]) -> Floats:
    low, high = POSSIBLE[name]
    impossible = (column < low) | (column > high)
    if name == "hs" and np.count_nonzero(column > high) > _MOST_IMPOSSIBLE * np.isfinite(column).sum():
        raise InputError(
            f"Most values of Hs are above {high:g} m. Check its column, and its unit (hindcast.height_unit)."
        )
    if impossible.any():
        report.append(
            warning(
                f"Took {counted(int(impossible.sum()), 'value')} of {LABELS[name]} outside {low:g} to "
                f"{high:g} as missing, the first being {column[impossible][0]:g}."
            )
        )
    column = np.where(impossible, np.nan, column)
    if name.endswith("direction"):
        column[(column <= 0) | (column == 360)] %= 360
    return column


def _in_order(time: Times, hs: Floats, report: list[Notice]) -> Integers:
    """The rows that have a wave height, in order of time, and each time once."""
    rows = np.flatnonzero(np.isfinite(hs))
    if lost := len(time) - len(rows):
        report.append(note(f"Left out {counted(lost, 'row')} with no wave height."))
    if (hours_between(time[rows]) < 0).any():
        report.append(note("The rows were not in order of time, and have been sorted."))
        rows = rows[np.argsort(time[rows], kind="stable")]
    repeated = np.flatnonzero(hours_between(time[rows]) == 0) + 1
    if len(repeated):
        said = f"Left out {counted(len(repeated), 'row')} with a repeated time; the first is kept."
        if len(unlike := repeated[hs[rows[repeated]] != hs[rows[repeated - 1]]]):
            said += f" Hs differs in {len(unlike)} of them, first at {written(time[rows[unlike[0]]])}."
        report.append(Notice(said, is_warning=bool(len(unlike))))
    return np.delete(rows, repeated)


def _one_step(
    time: Times, rows: Integers, given: float | None, report: list[Notice]
) -> tuple[float, Integers]:
    """The step, and the rows that remain when each stands for one step."""
    steps = local_steps(time[rows])
    step = given or sampling_step(steps)
    if given and given < 0.75 * steps.min():
        raise InputError(
            f"The sampling step is set to {given:g} h, but the sea states are {steps.min():g} h or more "
            "apart. Raise it, or leave it empty."
        )
    keep = on_step(time[rows], step)
    if dropped := int((~keep).sum()):
        report.append(
            Notice(
                f"The sea states are closer than {step:g} h in places, first at "
                f"{written(time[rows[keep.argmin()]])}. So that every hour counts alike, one for each "
                f"{step:g} h is kept, and {counted(dropped, 'row')} left out.",
                is_warning=not given and dropped > 0.01 * len(rows),
            )
        )
    if (sparse := steps[steps > 1.5 * step]).size > 0.01 * len(steps):
        report.append(
            warning(
                f"In parts of the record the sea states are about {np.median(sparse):g} h apart, but each "
                f"counts as {step:g} h. Those parts weigh too little, and their storms come too often. Set "
                "the sampling step (hindcast.step_hours) to thin the whole record alike."
            )
        )
    return step, rows[keep]


def _gap_notes(time: Times, step: float) -> list[Notice]:
    hours = hours_between(time)
    if not (gaps := hours > 1.5 * step).any():
        return []
    return [
        note(
            f"The record has {counted(int(gaps.sum()), 'gap')}, the longest {hours.max() - step:g} h "
            f"after {written(time[hours.argmax()])}. Unless they are taken as calms, gaps do not count "
            "towards its length."
        )
    ]
