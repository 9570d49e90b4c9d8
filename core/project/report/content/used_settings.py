"""The settings that have a say in a case's results, each with the value that was used."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from core.air_gap.point import PointSettings
from core.air_gap.runs import RunComparisonSettings
from core.base.results import Result
from core.base.settings import Settings, Spec
from core.hydro.hull.source import SourceSettings
from core.hydro.preparation import LOADING_KEYS
from core.long_term.settings import LongTermSettings
from core.metocean.joint_model.settings import HS_FITS
from core.project.analyses import INPUTS, SECTIONS, STEPS
from core.project.analyses.air_gap import AIR_GAP
from core.project.analyses.data import RAO_FILE, RECORD
from core.project.analyses.long_term import LONG_TERM
from core.project.analyses.verdict import VERDICT
from core.project.analysis import Input
from core.project.differences import input_files
from core.project.project import Project
from core.project.report.content.dossier import Dossier


@dataclass(frozen=True)
class SettingLine:
    key: str
    group: str
    label: str
    value: str
    """With its unit."""


def _depth(database: Any) -> Any:
    return "deep water" if np.isinf(database.water_depth) else database.water_depth


def _loading(name: str) -> Callable[[Any], Any]:
    def found(file: Any) -> Any:
        own = file.coefficients.loading
        if (value := getattr(own, name)) is None:
            return "in the file's mass matrix"
        return value / 1000 if name == "mass" else value if name == "centre" else np.sqrt(np.diag(value))

    return found


_FOUND: dict[str, tuple[str, Callable[[Any], Any]]] = {
    "hindcast.first_year": ("hindcast", lambda record: record.calendar_year[0]),
    "hindcast.last_year": ("hindcast", lambda record: record.calendar_year[-1]),
    "hydro.water_depth": ("hydro", _depth),
    "hydro.length_scale": ("rao_file", lambda file: (file.length_scale or 1.0) if file.scaled else None),
    "hydro.motion_point": ("rao_file", lambda file: file.motion_point),
    "hydro.mass_tonnes": ("rao_file", _loading("mass")),
    "hydro.centre_of_gravity": ("rao_file", _loading("centre")),
    "hydro.radii_of_gyration": ("rao_file", _loading("gyration")),
    "hull.water_depth": ("hull_model", _depth),
    "hull.mass_tonnes": ("hull_model", lambda model: round(model.statics.mass / 1000)),
    "hull.deck_outline": ("hull_model", lambda model: model.outline.ravel()),
    "hull.periods": ("hydro", lambda database: f"{len(database.period)}, chosen by the solver"),
    "platform.deck_above_keel": ("deck_level", lambda level: None),
    "platform.draught": ("deck_level", lambda level: level.draught),
    "deck.outline": ("deck", lambda deck: "none" if deck.outline is None else deck.outline.ravel()),
    "deck.columns": ("deck", lambda deck: f"the hull's {len(deck.columns)}" if deck.columns else "none"),
    "metocean.hs_fit": ("joint_model", lambda model: HS_FITS["moments"]),
    "metocean.fit_from": ("joint_model", lambda model: "no limit"),
    "metocean.fit_to": ("joint_model", lambda model: "no limit"),
    "metocean.shift_point": ("joint_model", lambda model: float(model.hs.shift)),
    "metocean.period": ("joint_model", lambda model: model.period_label),
    "metocean.state_hours": ("joint_model", lambda model: model.state_hours),
    "metocean.class_width": ("joint_model", lambda model: model.classes.high[0] - model.classes.low[0]),
    "threshold_study.thresholds": ("threshold_study", lambda study: study.thresholds),
    "sweep.at": ("sweep", lambda sweep: sweep.at),
    "peaks.maxima_from": ("peaks", lambda peaks: "the list" if peaks.time is None else "the record"),
    "limiting_sea_states.margin": ("limiting_sea_states", lambda limits: limits.margin),
    "design_wave.point": ("design_wave", lambda wave: wave.spot.number),
    "design_wave.return_period": ("design_wave", lambda wave: wave.return_period),
    "design_wave.upwell": ("design_wave", lambda wave: round(wave.upwell, 2)),
    "crests.points": ("crests", lambda crests: crests.points.number[crests.compared]),
    "slam_impacts.threshold": ("slam_impacts", lambda impacts: impacts.threshold),
    "slam_statistics.source": ("slam_statistics", lambda force: "the records" if force.panel else "the list"),
    "slam_statistics.panel": ("slam_statistics", lambda force: force.panel or None),
    "slam_statistics.realisation_hours": (
        "slam_statistics",
        lambda f: f.settings.state_hours / f.length_ratio,
    ),
    "column.added_mass_tonnes": ("column", lambda column: round(column.added_mass_tonnes)),
    "column_load.event": ("column_response", lambda response: response.case.loads.name),
    "column_load.rise": ("column_response", lambda response: response.case.loads.rise),
}
"""For a setting that was left open, the step that settled it and how to read the value from its result."""

_NOT_OF_THE_RESULTS = (PointSettings, RunComparisonSettings, SourceSettings)
_OF_A_RECORD = ("waves.components", "waves.swell_spreading")
_RESAMPLING = ("resamples", "confidence", "seed")


def used_settings(dossier: Dossier, name: str) -> list[SettingLine]:
    """List a case's settings in the order of the study file. What was left open on import is in the notes."""
    case = dossier.cases[name]
    steps = [*case.held, *[VERDICT] * (AIR_GAP in case.held)]
    used = {*case.rests_on(steps), *(step.section for step in case.held if isinstance(step, Input))}
    sections = [
        section for section in SECTIONS.values() if section in used and section not in _NOT_OF_THE_RESULTS
    ]
    return [line for section in sections for line in _lines(dossier, case, section)]


def differences(dossier: Dossier, name: str) -> list[SettingLine]:
    """List the inputs and settings in which a case differs from the first."""
    first, case = next(iter(dossier.cases)), dossier.cases[name]
    theirs, other = used_settings(dossier, first), dossier.cases[first]
    inputs = [
        SettingLine(source.name, "Inputs", source.title, input_files(case, source))
        for source in INPUTS
        if case.fingerprint(source) != other.fingerprint(source)
    ]
    shared = {line.key for line in theirs if _typed(case, line.key) == _typed(other, line.key)}
    own = (line for line in used_settings(dossier, name) if line.key not in shared and line not in theirs)
    return [*inputs, *own]


def _typed(case: Project, key: str) -> Any:
    """Give a setting as it was typed. What two cases leave open is no difference, whatever it came to."""
    section, _, name = key.rpartition(".")
    return getattr(case.settings(SECTIONS[section or "general"]), name)


def _lines(dossier: Dossier, case: Project, section: type[Settings]) -> Iterator[SettingLine]:
    settings = case.settings(section)
    for name, spec in section.specs().items():
        value, key = getattr(settings, name), section.key(name)
        if spec.is_path or not _has_a_say(case, settings, name):
            continue
        if value in (None, "", ()) and key in _FOUND:
            step, read = _FOUND[key]
            result: Result | None = dossier.work_out(case, STEPS[step])
            value = None if result is None else read(result)
            if value is None:
                continue
        elif spec.on_import and value == spec.default:
            continue
        yield SettingLine(key, section.caption, spec.label, _written(spec, value))


def _has_a_say(case: Project, settings: Settings, name: str) -> bool:
    if RECORD not in case.held and (
        settings.section in ("hindcast", "storms") or settings.key(name) in _OF_A_RECORD
    ):
        return False
    if isinstance(settings, LongTermSettings) and LONG_TERM not in case.held:
        return name in _RESAMPLING  # The methods beside the map take only these.
    if settings.section == "hydro" and name in LOADING_KEYS:
        return bool((file := case.result(RAO_FILE)) and file.coefficients)
    if name in ("confidence", "seed") and getattr(settings, "resamples", None) == 0:
        return False
    return settings.applies(name, lambda other: case.settings(SECTIONS[other]))


def _written(spec: Spec, value: Any) -> str:
    """Write a value with its unit, and the rows of a table each on a line."""
    if isinstance(value, np.ndarray | np.generic):
        value = tuple(value.tolist()) if value.ndim else value.item()
    if isinstance(value, Settings):
        return "; ".join(
            f"{own.label}: {_written(own, getattr(value, name))}" for name, own in value.specs().items()
        )
    if isinstance(value, tuple) and value and (spec.choices or issubclass(spec.kind, Settings)):
        return ("; " if spec.choices else "\n").join(_written(spec, item) for item in value)
    text = spec.written(value)
    has_unit = spec.unit and not isinstance(value, str) and text[-1].isdigit() and value not in (None, ())
    return f"{text}\N{NO-BREAK SPACE}{spec.unit}" if has_unit else text
