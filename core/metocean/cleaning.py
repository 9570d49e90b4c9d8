"""The one place where columns as read become a `Hindcast`, with a report of every change."""

from collections.abc import Mapping, Sequence

import numpy as np

from core.base.arrays import Floats, Times
from core.base.errors import InputError
from core.base.results import Notice, Source, note
from core.base.wording import counted, written
from core.metocean.hindcast import Hindcast, SeaStates, hours_between

_SYSTEM = {"hs": (0.0, 30.0), "tp": (0.5, 40.0), "direction": (-180.0, 360.0)}
POSSIBLE = {
    **{prefix + name: span for prefix in ("", "wind_sea_", "swell_") for name, span in _SYSTEM.items()},
    "tz": (0.5, 40.0),
    "wind_speed": (0.0, 90.0),
    "wind_direction": (-180.0, 360.0),
}
"""The columns that a reader may give, with the range outside which a value counts as missing."""

_LARGEST_SHARE_OFF_STEP = 0.01


def clean_record(
    time: Times, columns: Mapping[str, Floats], sources: Sequence[Source] = (), notices: Sequence[Notice] = ()
) -> Hindcast:
    """Sort by time, and drop impossible values, rows without Hs and repeated times.

    `columns` are named as in `POSSIBLE`, in SI and degrees coming-from, with NaN where missing.
    """
    report = list(notices)
    values = {name: _possible(name, columns.get(name), len(time), report) for name in POSSIBLE}
    time = time.astype("datetime64[s]")

    rows = np.flatnonzero(np.isfinite(values["hs"]))
    if lost := len(time) - len(rows):
        report.append(note(f"Left out {counted(lost, 'row')} with no wave height."))
    if (hours_between(time[rows]) < 0).any():
        report.append(note("The rows were not in order of time, and have been sorted."))
    _, first = np.unique(time[rows], return_index=True)
    if repeats := len(rows) - len(first):
        report.append(Notice(f"Left out {counted(repeats, 'row')} with a repeated time; the first is kept."))
    rows = rows[first]
    if len(rows) < 2:
        raise InputError("The record has fewer than two sea states with a wave height.")

    def system(prefix: str) -> SeaStates:
        return SeaStates(*(values[prefix + name][rows] for name in _SYSTEM))

    return Hindcast(
        time=time[rows],
        step_hours=_sampling_step(time[rows], report),
        total=system(""),
        wind_sea=system("wind_sea_"),
        swell=system("swell_"),
        tz=values["tz"][rows],
        wind_speed=values["wind_speed"][rows],
        wind_direction=values["wind_direction"][rows],
        sources=tuple(sources),
        notices=tuple(report),
    )


def _possible(name: str, column: Floats | None, length: int, report: list[Notice]) -> Floats:
    if column is None:
        return np.full(length, np.nan)
    low, high = POSSIBLE[name]
    impossible = (column < low) | (column > high)
    if impossible.any():
        report.append(
            Notice(
                f"Took {counted(int(impossible.sum()), 'value')} of {name} outside {low:g} to {high:g} as "
                f"missing, the first being {column[impossible][0]:g}."
            )
        )
    column = np.where(impossible, np.nan, column)
    return column % 360 if name.endswith("direction") else column


def _sampling_step(time: Times, report: list[Notice]) -> float:
    hours = hours_between(time)
    steps, counts = np.unique(hours, return_counts=True)
    step = float(steps[counts.argmax()])
    closer = hours < 0.75 * step
    if closer.mean() > _LARGEST_SHARE_OFF_STEP:
        raise InputError(
            f"The sampling step is mostly {step:g} h but {hours[closer][0]:g} h from "
            f"{written(time[closer.argmax()])}. Give a record with one step."
        )
    if (gaps := hours > 1.5 * step).any():
        report.append(
            note(
                f"The record has {counted(int(gaps.sum()), 'gap')}, the longest {hours.max() - step:g} h "
                f"after {written(time[hours.argmax()])}. Gaps do not count towards its length."
            )
        )
    return step
