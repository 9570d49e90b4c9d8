"""Which part of a record the user means by a time at which to leave a storm out."""

import re
from collections.abc import Sequence

import numpy as np

from core.base.arrays import Flags, Metres, Times
from core.base.errors import InputError
from core.base.results import Notice, warning
from core.base.wording import counted, listed, written
from core.metocean.record.hindcast import hours_between

_MOMENT = re.compile(r"\d{4}-\d\d-\d\d([ T]\d\d:\d\d(:\d\d)?)?")
_ROUGH = 0.9  # A time can name a storm from below the threshold if its Hs is above this quantile.


def rows_named(
    time: Times, hs: Metres, moments: Sequence[str], threshold: float, separation_hours: float
) -> tuple[Flags, list[Notice]]:
    """Mark the rows, lulls included, of the storms that reach into the given days or minutes.

    A time in a rough sea below the threshold names the storm that it would belong to with a threshold at its
    own Hs. So a storm that is named by its first step stays out when the threshold is raised.
    """
    named, peaks, notices = np.zeros(len(time), dtype=bool), set(), []
    rough = np.nanquantile(hs, _ROUGH)
    for text in moments:
        moment = _parsed(text)
        spans = _spans(time, hs >= threshold, moment, separation_hours)
        own = np.fmax.reduce(hs[time.astype(moment.dtype) == moment], initial=-np.inf)
        if not spans and own > rough:
            spans = _spans(time, hs >= own, moment, separation_hours)
        spans = [span for span in spans if np.nanmax(hs[span]) >= threshold]
        if not spans:
            notices.append(
                warning(f"There is no storm at {text} to leave out, with this threshold and record.")
            )
        for span in spans:
            named[span] = True
            peaks.add(span.start + int(np.nanargmax(hs[span])))
    if peaks:
        which = listed((f"{written(time[row])} (Hs {hs[row]:.1f} m)" for row in sorted(peaks)), 12)
        notices.append(warning(f"The analyst has left out {counted(len(peaks), 'storm')}: {which}."))
    return named, notices


def _parsed(text: str) -> np.datetime64:
    try:
        return np.datetime64(text if _MOMENT.fullmatch(text) else "no time")
    except ValueError:
        raise InputError(
            f"{text!r} is not a time at which to leave a storm out. Write it as 1969-09-29 06:00."
        ) from None


def _spans(time: Times, stormy: Flags, moment: np.datetime64, separation_hours: float) -> list[slice]:
    """Group the stormy rows into storms, and give the rows of each that reaches into the moment."""
    rows = np.flatnonzero(stormy)
    if not len(rows):
        return []
    apart = hours_between(time[rows]) > separation_hours
    first, last = rows[np.r_[True, apart]], rows[np.r_[apart, True]]
    during = (time[first].astype(moment.dtype) <= moment) & (time[last] >= moment)
    return [slice(start, end + 1) for start, end in zip(first[during], last[during], strict=True)]
