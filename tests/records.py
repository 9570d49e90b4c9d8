"""Records made in memory."""

import numpy as np

from core.metocean.record.cleaning import clean_record


def record(hs, hours=None, **columns):
    """Three-hourly from New Year 2000, unless `hours` gives the times."""
    hours = 3 * np.arange(len(hs)) if hours is None else np.asarray(hours)
    time = np.datetime64("2000-01-01T00:00:00") + (hours * 3600).astype("timedelta64[s]")
    return clean_record(time, {name: np.array(v, dtype=float) for name, v in {"hs": hs, **columns}.items()})


def said(result):
    """All of a result's notices as one text."""
    return " ".join(notice.text for notice in result.notices)
