"""What a record allows, for a refusal to say all at once."""

import numpy as np

from core.base.wording import listed
from core.metocean.record.hindcast import Hindcast


def has_directions(hindcast: Hindcast) -> bool:
    """Whether any sea state tells where its waves come from."""
    return bool(np.isfinite(hindcast.total.direction).any() or np.isfinite(hindcast.wind_sea.direction).any())


def record_advice(hindcast: Hindcast) -> str:
    """Say what the record lacks for a platform's response, and which methods remain. Empty if it lacks nothing."""
    has = {
        "wave periods": np.isfinite(hindcast.total.tp).any() or np.isfinite(hindcast.tz).any(),
        "wave directions": has_directions(hindcast),
        "separate wind sea and swell": hindcast.has("wind_sea") and hindcast.has("swell"),
    }
    if all(has.values()):
        return ""
    lacks = f"The record lacks {listed(name for name in has if not has[name])}."
    if not has["wave periods"]:
        return (
            f"{lacks} It allows the statistics of Hs alone. For a platform's response, choose a preset or a "
            "typed-in model under Metocean fit, with the contour method or all sea states of the joint model."
        )
    if not has["wave directions"]:
        return (
            f"{lacks} For a platform's response it allows the contour method, and all sea states of the joint "
            "model with equal or typed directions. Storms and the record's own sea states need directions."
        )
    return f"{lacks} It allows every method, with the total sea chosen under Waves."
