"""Point loads on the column: idealised pulses, and the four load models of Dalane (2011, section 8.5)."""

from dataclasses import dataclass

import numpy as np

from core.base.arrays import Floats, Metres, Seconds
from core.base.errors import InputError
from core.base.results import Notice, note, warning
from core.base.settings import Settings, setting
from core.slam.impacts import Impacts, Kilonewtons
from core.slam.pulses import SHAPES, ideal_pulse, measure_pulse
from core.slam.statistics.force_result import DesignForce

LOAD_MODELS = {
    "resultant": "1: one load",
    "rows": "2: a load for each row",
    "wide_resultant": "3: one load, full width",
    "wide_rows": "4: each row, full width",
}
_PULSE_STEPS = 2000
_PULSES = {"kind": list(SHAPES)}
_EVENT = {"kind": ["event"]}


@dataclass(frozen=True)
class LoadSettings(Settings):
    section = "column_load"
    caption = "Load"

    kind: str = setting(
        "triangle",
        "Load",
        choices=SHAPES | {"event": "Recorded event"},
        help="An idealised pulse, or an event",
    )
    event: int | None = setting(
        None,
        "Event",
        at_least=1,
        blank="largest",
        when=_EVENT,
        help="Its number in the table of impacts. If empty, that with the largest sum of peak forces",
    )
    model: str = setting(
        "wide_rows",
        "Load model",
        choices=LOAD_MODELS,
        when=_EVENT,
        help="One load acts at the centroid of the peaks. Full width scales each row up to the loaded width",
    )
    loaded_width: float | None = setting(
        None,
        "Loaded width",
        unit="m",
        above=0,
        at_most=1e3,
        blank="widest row",
        when=_EVENT,
        help="The width over which each row's pressure acts in the models 3 and 4",
    )
    to_design: bool = setting(
        False,
        "Scale to the design force",
        help="A pulse gets the design force. An event is scaled until its panel has the design pressure",
    )
    force_kn: float = setting(
        125000.0,
        "Peak force",
        unit="kN",
        at_least=1e-6,
        at_most=1e12,
        when=_PULSES | {"to_design": [False]},
        help="The pulse's largest value",
    )
    height: float = setting(
        22.0, "Height", unit="m", step=0.5, when=_PULSES, help="From the column's lower end"
    )
    duration: float = setting(
        0.1, "Duration", unit="s", at_least=1e-6, at_most=60, when=_PULSES, help="From zero to zero"
    )
    rise: float | None = setting(
        None,
        "Rise time",
        unit="s",
        at_least=0,
        blank="half of it",
        when={"kind": ["triangle"]},
        help="From the start to the peak",
    )


@dataclass(frozen=True, eq=False)
class Loads:
    """`force` is (load, sample), linear between samples. Heights are from the column's lower end."""

    name: str
    height: Metres
    time: Seconds
    force: Kilonewtons
    duration: float
    rise: float


def pulse_load(settings: LoadSettings, design: DesignForce | None = None) -> Loads:
    duration = settings.duration
    rise = settings.rise if settings.kind == "triangle" and settings.rise is not None else duration / 2
    if rise > duration:
        raise InputError(f"The rise time ({rise:g} s) exceeds the duration ({duration:g} s). Shorten it.")
    shape = ideal_pulse(settings.kind, _PULSE_STEPS, rise / duration)
    time = np.arange(len(shape)) * duration / _PULSE_STEPS
    force = settings.force_kn if design is None else _design_force(design)
    return Loads(
        name=SHAPES[settings.kind],
        height=np.array([settings.height]),
        time=time,
        force=force * shape[None],
        duration=duration,
        rise=rise,
    )


def event_loads(
    impacts: Impacts, settings: LoadSettings, still_water: float, design: DesignForce | None = None
) -> tuple[dict[str, Loads], list[Notice]]:
    """All of `LOAD_MODELS`. `still_water` is its height above the column's lower end."""
    layout = impacts.layout
    if not (rows := layout.rows()):
        raise InputError("A load model needs every panel's height. Give them in the records' panel layout.")
    event = impacts.index(settings.event) if settings.event else int(impacts.by_size()[0])
    name = f"{'Synthetic event' if impacts.synthetic else 'Event'} {impacts.number[event]}"
    widths = np.array([layout.width[row].sum() for row in rows])
    width = settings.loaded_width or widths.max()
    if width < widths.max() - 1e-9:
        raise InputError(
            f"The loaded width is less than that of the widest row of panels, {widths.max():g} m."
        )
    factor, notices = _scaling(impacts, event, design) if design else (1.0, [])
    notices.append(note(f"{name} loads only the height of its panels, and at full width {width:g} m across."))

    history = impacts.histories[event]
    time, height = (
        history.time - history.time[0],
        still_water + np.array([layout.z[row].mean() for row in rows]),
    )
    forces = factor * np.array([history.force[row].sum(axis=0) for row in rows])
    peaks = np.array([np.maximum(impacts.peak[event, row], 0).sum() for row in rows])
    models = {}
    for prefix, widening in (("", np.ones(len(rows))), ("wide_", width / widths)):
        by_row = forces * widening[:, None]
        total = by_row.sum(axis=0)
        pulse, centroid = measure_pulse(time, total), np.average(height, weights=peaks * widening)
        models[f"{prefix}resultant"] = Loads(
            name=name,
            height=np.array([centroid]),
            time=time,
            force=total[None],
            duration=pulse.duration,
            rise=pulse.rise,
        )
        models[f"{prefix}rows"] = Loads(
            name=name, height=height, time=time, force=by_row, duration=pulse.duration, rise=pulse.rise
        )
    return models, notices


def _design_force(design: DesignForce) -> float:
    if design.design.force <= 0:
        raise InputError("The design force is zero, so the load cannot be scaled to it.")
    return design.design.force


def _scaling(impacts: Impacts, event: int, design: DesignForce) -> tuple[float, list[Notice]]:
    pressure: Floats = impacts.pressure[event]
    panel = impacts.layout.index(design.panel) if design.panel else int(pressure.argmax())
    name = impacts.layout.names[panel]
    if not impacts.hit[event, panel]:
        raise InputError(f"This event does not hit {name}, whose design force it is to have. Choose another.")
    factor = float(_design_force(design) / design.area / pressure[panel])
    text = f"The event is multiplied by {factor:.3g}, which gives {name} the design pressure."
    if factor > 3:
        return factor, [warning(f"{text} So small an event may not have the shape of a design impact.")]
    return factor, [note(text)]
