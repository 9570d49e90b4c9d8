"""The displacement RAOs and sea state RAOs of a vessel type in an OrcaFlex text data file (.yml).

Each vessel type declares its own conventions, and none is assumed where it does not.
"""

import re
from collections.abc import Mapping
from dataclasses import replace
from typing import Any, TypeVar

import numpy as np

from core.base.arrays import Floats, Integers
from core.base.errors import InputError
from core.base.progress import SILENT, Progress
from core.base.results import Notice, note, warning
from core.base.wording import counted
from core.hydro.database import MODES, ROLL, RaoDatabase
from core.hydro.preparation import HydroSettings, RaoFile
from core.readers.text import TextFile
from core.readers.transfer_functions import rao_grid
from core.readers.transfer_functions.rao_grid import Fail

T = TypeVar("T")

_DEEPEST = 40
_ANGLES = {"degrees": np.pi / 180, "radians": 1.0}
_LENGTHS = {"km": 1000.0, "m": 1.0, "cm": 0.01, "mm": 0.001, "ft": 0.3048, "in": 0.0254}
_POSITIVE = {
    "SurgePositive": {"forward": 1, "aft": -1},
    "SwayPositive": {"port": 1, "starboard": -1},
    "HeavePositive": {"up": 1, "down": -1},
    "RollPositiveStarboard": {"down": 1, "up": -1},
    "PitchPositiveBow": {"down": 1, "up": -1},
    "YawPositiveBow": {"port": 1, "starboard": -1},
}
_EVENT_LEADS = {"crest": 0, "trough": 180, "zero up-crossing": 90, "zero down-crossing": -90}
_SEA_STATE_COLUMNS = ("Direction", "PeriodOrFreq", "X", "Y", "Z", "PotentialAmp", "PotentialPhase")
_PLANES = {
    "none": "",
    "xz plane": "xz",
    "yz plane": "yz",
    "xz & yz planes": "xz yz",
    "xz and yz planes": "xz yz",
}


def is_orcaflex(start: bytes) -> bool:
    return bool(re.search(rb"(?m)^(# Program: Orca|VesselTypes:)", start))


def read_orcaflex(file: TextFile, settings: HydroSettings, progress: Progress = SILENT) -> RaoFile:
    import yaml

    try:
        return _read(file, _document(file, progress), settings)
    except InputError:
        raise
    except yaml.YAMLError as error:
        mark = getattr(error, "problem_mark", None)
        raise file.error(
            "it is damaged or cut off: this is not valid YAML.", mark and mark.line + 1
        ) from None
    except (AttributeError, IndexError, KeyError, TypeError, ValueError) as error:
        raise file.error(
            "its vessel types are incomplete, or not laid out as OrcaFlex saves them."
        ) from error


def _read(file: TextFile, model: Any, settings: HydroSettings) -> RaoFile:
    bodies = [
        (vessel, draught)
        for vessel in model.get("VesselTypes", [])
        for draught in vessel.get("Draughts", [])
        if "DisplacementRAOs" in draught
    ]
    if "VesselTypes" not in model and "Bodies" in model:
        raise file.error(
            "it is OrcaWave's input, which holds no results. Import the results into OrcaFlex, and save that "
            "model as a text data file."
        )
    if not bodies:
        raise file.error("it has no vessel type with displacement RAOs.")
    notices = [
        note(
            "Read as an OrcaFlex vessel type, by the conventions that it declares. The origin of the vessel's "
            "axes is taken to lie in still water."
        )
    ]
    names = [f"{vessel.get('Name')}, {draught.get('Name')}" for vessel, draught in bodies]
    vessel, draught = bodies[rao_grid.chosen_body(file.error, names, settings.body, notices)]
    metres, raos = _metres(file.error, model.get("General", {})), draught["DisplacementRAOs"]
    if not any(_table(table, "RAOPeriodOrFreq") for table in raos.get("RAOs") or []):
        holds = "load RAOs only" if (draught.get("LoadRAOs") or {}).get("RAOs") else "no RAOs"
        raise file.error(
            f"the vessel type {vessel.get('Name')} has {holds}, and so no motions. Import displacement RAOs into "
            "it from the diffraction program, and save the model again."
        )
    depth = float(model.get("Environment", {}).get("WaterDepth", "inf")) * metres
    database = _as_given(file.error, vessel, raos["RAOs"], metres, depth)
    database = _with_sea_state(file, database, vessel, draught, metres, notices)
    notices += _length_warnings(model, vessel)

    point = _position(raos["RAOOrigin"], np.zeros(3), metres)
    crest = _position(raos.get("PhaseOrigin", "~~~"), point, metres)
    planes = _declared(file.error, vessel, "Symmetry", _PLANES)
    if planes:
        notices.append(note(f"The headings are completed by the declared symmetry: {vessel['Symmetry']}."))
    return RaoFile(
        database,
        motion_point=tuple(point.tolist()),
        crest_point=tuple(crest.tolist()),
        planes=planes,
        relative_elevation=bool(len(database.points)),
        sources=(file.source,),
        notices=tuple(notices),
    )


def _length_warnings(model: Any, vessel_type: Any) -> list[Notice]:
    """OrcaFlex scales a type's RAOs to the length of each vessel that uses it."""
    own = vessel_type.get("Length", "~")
    return [
        warning(
            f"The vessel {vessel.get('Name')} has a length of {length} and its type one of {own}, so OrcaFlex "
            "scales the RAOs for it. Upwell uses them as the type has them."
        )
        for vessel in model.get("Vessels") or []
        if vessel.get("VesselType") == vessel_type.get("Name")
        and "~" not in (own, length := vessel.get("Length", "~"))
        and not np.isclose(float(length), float(own), rtol=1e-3)
    ]


def _as_given(fail: Fail, vessel: Any, tables: Any, metres: float, depth: float) -> RaoDatabase:
    def declared(key: str, meanings: Mapping[str, T]) -> T:
        return _declared(fail, vessel, key, meanings)

    rows = np.concatenate([_rows(table) for table in tables])
    rows = rows[(rows[:, 1] > 0) & (rows[:, 1] != np.inf)]  # Without the limits of zero and infinite period.
    if not np.isfinite(rows).all():
        raise fail("some of its RAOs are not numbers.")
    declared("RAOWaveUnit", {"amplitude": None})
    lead = _leads(fail, vessel, rows[:, 3::2])
    motions = rao_grid.from_polar(
        rows[:, 2::2], lead + declared("RAOPhaseRelativeToConvention", _EVENT_LEADS)
    )
    motions *= [declared(key, signs) for key, signs in _POSITIVE.items()]
    motions[:, ROLL:] *= declared("RAOResponseUnits", _ANGLES) / metres
    grid = rao_grid.motion_grid(fail, rows[:, 0], rows[:, 1], motions)
    return rao_grid.database(
        fail, grid.heading, _frequency(fail, vessel, grid.first), grid.values, None, depth
    )


def _leads(fail: Fail, vessel: Any, phase: Floats) -> Floats:
    """The file's phases as leads in degrees."""
    sign = _declared(fail, vessel, "RAOPhaseConvention", {"leads": 1, "lags": -1})
    return sign * np.degrees(phase * _declared(fail, vessel, "RAOPhaseUnitsConvention", _ANGLES))


def _frequency(fail: Fail, vessel: Any, given: Floats) -> Floats:
    frequencies = {
        "period (s)": 2 * np.pi / np.maximum(given, 1e-30),
        "frequency (rad/s)": given,
        "frequency (hz)": 2 * np.pi * given,
    }
    return _declared(fail, vessel, "WavesReferredToBy", frequencies)


def _with_sea_state(
    file: TextFile, motions: RaoDatabase, vessel: Any, draught: Any, metres: float, notices: list[Notice]
) -> RaoDatabase:
    """Add the elevations, each still relative to the incident wave at its own point.

    Their phases follow the choice of leads or lags, but not that of crest or crossing, which cancels.
    """
    table = draught.get("SeaStateRAOs") or {}
    if not _table(table, "SeaStateRAOPeriodOrFreq"):
        return motions
    rows = _columns(table, "SeaStateRAOPeriodOrFreq", [f"SeaStateRAO{name}" for name in _SEA_STATE_COLUMNS])
    rows = rows[(rows[:, 1] > 0) & (rows[:, 1] != np.inf)]
    places, point = np.unique((rows[:, 2:5] * metres).round(6) + 0.0, axis=0, return_inverse=True)
    values = rao_grid.from_polar(rows[:, 5], _leads(file.error, vessel, rows[:, 6]))
    grid = rao_grid.on_grid(
        file.error, rows[:, 0], rows[:, 1], point.ravel() + 1.0, values, "sea state point"
    )
    headings, own_headings = _shared(motions.heading, grid.heading)
    frequencies, own_frequencies = _shared(motions.frequency, _frequency(file.error, vessel, grid.first))
    if not len(headings) or len(frequencies) < min(2, len(motions.frequency)):
        notices.append(
            warning(
                "The sea state RAOs are left out, since they are not for the waves of the displacement RAOs."
            )
        )
        return motions
    elevation = grid.values[own_headings][:, own_frequencies]
    numbered = np.column_stack([grid.item, places])
    points, elevation = rao_grid.surface_points(file.source.name, numbered, elevation, notices)
    if not len(points):
        return motions
    if (len(headings), len(frequencies)) != motions.motions.shape[:2]:
        kept = f"{counted(len(headings), 'heading')} and {counted(len(frequencies), 'period')}"
        notices.append(warning(f"Only the {kept} that have both displacement and sea state RAOs are used."))
    notices.append(
        note("The sea state RAOs at z = 0 are the elevations, relative to the incident wave there.")
    )
    return replace(
        motions,
        heading=motions.heading[headings],
        frequency=motions.frequency[frequencies],
        motions=motions.motions[headings][:, frequencies],
        points=points,
        elevation=elevation,
    )


def _shared(ours: Floats, theirs: Floats) -> tuple[Integers, Integers]:
    """The places in each of the values that both have."""
    alike = np.isclose(ours[:, None], theirs, rtol=1e-5)
    found = np.flatnonzero(alike.any(axis=1))
    return found, alike[found].argmax(axis=1)


def _rows(table: Any) -> Floats:
    """Heading, period or frequency, and six amplitudes with their phases."""
    wanted = ["RAOPeriodOrFreq", *(f"RAO{mode.title()}{part}" for mode in MODES for part in ("Amp", "Phase"))]
    values = _columns(table, wanted[0], wanted)
    return np.column_stack([np.full(len(values), float(table["RAODirection"])), values])


def _table(owner: Any, column: str) -> Any:
    """The rows under the key that lists this column's name among others. Empty if there is none."""
    return next((rows for title, rows in owner.items() if column in title), [])


def _columns(owner: Any, column: str, wanted: list[str]) -> Floats:
    (title,) = (key for key in owner if column in key)
    names = [name.strip().replace("Frequency", "Freq") for name in title.split(",")]
    return np.array(owner[title], dtype=float)[:, [names.index(name) for name in wanted]]


def _declared(fail: Fail, owner: Any, key: str, meanings: Mapping[str, T]) -> T:
    if key not in owner:
        raise fail(f"it does not declare {key}. Save the whole model from OrcaFlex as a text data file.")
    if (value := owner[key].lower()) not in meanings:
        raise fail(
            f"{key} is {owner[key]!r}, but Upwell reads only: {', '.join(meanings)}. Change it in OrcaFlex."
        )
    return meanings[value]


def _metres(fail: Fail, general: Any) -> float:
    system = _declared(
        fail, {"UnitsSystem": "SI", **general}, "UnitsSystem", {"si": 1.0, "us": 0.3048, "user": 0}
    )
    return system or _declared(fail, general, "LengthUnits", _LENGTHS)


def _position(given: Any, default: Floats, metres: float) -> Floats:
    position = np.array([d if g == "~" else float(g) * metres for g, d in zip(given, default, strict=True)])
    if not (np.abs(position) < 1e6).all():
        raise ValueError("not a position")
    return position


def _document(file: TextFile, progress: Progress) -> Any:
    """Mappings, lists and text only: no tag is obeyed, no alias is expanded, and the depth is bounded."""
    import yaml

    stack: list[list[Any]] = [[]]
    for count, event in enumerate(yaml.parse(file.data, getattr(yaml, "CBaseLoader", yaml.BaseLoader))):
        if count % 5000 == 0:
            progress.update(min(event.start_mark.index / len(file.data), 1))
        if isinstance(event, yaml.CollectionStartEvent):
            stack.append([])
            if len(stack) > _DEEPEST:
                raise ValueError("nested too deeply")
        elif isinstance(event, yaml.CollectionEndEvent):
            items = stack.pop()
            is_mapping = isinstance(event, yaml.MappingEndEvent)
            stack[-1].append(dict(zip(items[::2], items[1::2], strict=True)) if is_mapping else items)
        elif isinstance(event, yaml.NodeEvent):
            stack[-1].append(getattr(event, "value", ""))
    return stack[0][0]
