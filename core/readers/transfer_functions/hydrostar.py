"""HydroStar's .rao files, one for each mode. HAMS writes the same layout.

A row is a frequency, an amplitude for each heading, and then a phase for each, as a lead in degrees.
"""

import re
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from core.base.arrays import Floats
from core.base.errors import InputError
from core.base.progress import SILENT, Progress
from core.base.results import Notice, note, warning
from core.base.wording import listed
from core.hydro.database import MODES, ROLL
from core.hydro.preparation import HydroSettings, RaoFile
from core.readers.preview import start_of
from core.readers.text import NUMBER, TextFile, read_text
from core.readers.transfer_functions import rao_grid
from core.readers.transfer_functions.rao_grid import Grid

_TRANSLATIONS, _ROTATIONS = {"m/m": 1.0}, {"deg/m": np.pi / 180, "rad/m": 1.0}


@dataclass(frozen=True)
class _Run:
    """What the files of one body in one run have in common. Lengths are in m."""

    depth: float
    speed: float
    body: str
    crest_point: tuple[float, ...]
    motion_point: tuple[float, ...]
    headings: tuple[float, ...]


def is_hydrostar(start: bytes) -> bool:
    return bool(re.search(rb"(?m)^[ \t]*#[ \t]*NBHEADING", start))


def read_hydrostar(file: TextFile, settings: HydroSettings, progress: Progress = SILENT) -> RaoFile:
    """Read the chosen mode's file, and those of the other modes that lie beside it."""
    if (chosen := _mode(file)) is None:
        kind = _after(file, rb"RAOTYPE").lower() or "second-order"
        raise file.error(f"it holds {kind} RAOs, not motions. Choose a motion's file, such as heave.rao.")
    run, notices = _run(file), list[Notice]()
    if run.speed:
        raise file.error(
            f"it is for a forward speed of {run.speed:g} m/s, and Upwell needs a platform at rest."
        )
    files = {chosen: file} | _others(Path(settings.file), chosen, run)
    grids = {mode: _grid(files[mode], mode, run) for mode in progress.each(sorted(files))}
    waves = grids[chosen]
    for mode, grid in grids.items():
        if not np.array_equal(grid.first, waves.first):
            raise files[mode].error(
                f"its frequencies are not those of {file.source.name}. A file is cut off, or they come from "
                "different runs."
            )
    values = np.concatenate([grid.values for grid in grids.values()], axis=2)
    whole = replace(waves, item=np.array(list(grids)) + 1.0, values=values)
    motions = rao_grid.six_motions(whole, f"The folder of {file.source.name}", notices)
    names = listed((files[mode].source.name for mode in grids), 6)
    notices.append(note(f"Read as HydroStar's motions from {names}, with phases as leads."))
    if _is_from_hams(file):
        notices.append(
            warning(
                "The files seem to come from HAMS, which marks its rotations deg/m but writes them in rad/m. They "
                "are read as rad/m: check that pitch tends to the wave slope in long waves."
            )
        )
    return RaoFile(
        rao_grid.database(file.error, waves.heading, waves.first, motions, None, run.depth),
        motion_point=run.motion_point,
        crest_point=(*run.crest_point, 0.0),
        sources=tuple(files[mode].source for mode in grids),
        notices=tuple(notices),
    )


def _after(file: TextFile, label: bytes) -> str:
    """The rest of the line of the heading that has this label."""
    found = re.search(rb"(?im)^[ \t]*#[ \t]*" + label + rb"[ \t]*:?(.*)", file.data)
    return found[1].decode().strip() if found else ""


def _mode(file: TextFile) -> int | None:
    """Its index, or None if the file holds no motion. HAMS writes the mode's number twice."""
    found = re.fullmatch(r"([1-6])\1?", _after(file, rb"COMPONENT"))
    return int(found[1]) - 1 if found and _after(file, rb"RAOTYPE").lower() == "motion" else None


def _is_from_hams(file: TextFile) -> bool:
    return len(_after(file, rb"COMPONENT")) == 2


def _run(file: TextFile) -> _Run:
    def numbers(label: bytes, count: float, what: str) -> tuple[float, ...]:
        values = tuple(map(float, re.findall(NUMBER, _after(file, label).encode())))
        if len(values) != count or not values or max(map(abs, values)) > 1e6:
            raise file.error(f"its heading does not give {what}.")
        return values

    is_deep = _after(file, rb"Waterdepth").lower().startswith("inf")
    (count,) = numbers(rb"NBHEADING", 1, "the number of headings")
    return _Run(
        depth=np.inf if is_deep else numbers(rb"Waterdepth", 1, "the water depth")[0],
        speed=file.number_after(rb"Forward speed *:") or 0.0,
        body=_after(file, rb"Reference point of body").partition(":")[0],
        crest_point=numbers(rb"Ref\.pt incident wave", 2, "the origin of the phases"),
        motion_point=numbers(rb"Reference point of body *\d*", 3, "the body's reference point"),
        headings=numbers(rb"HEADING", count, f"its {count:g} headings"),
    )


def _others(path: Path, chosen: int, run: _Run) -> dict[int, TextFile]:
    """The other modes of the same run. Where several files offer one, the name that matches `path` decides."""
    offers: dict[int, list[Path]] = {}
    for other in sorted(path.parent.iterdir()):
        if other.suffix.lower() == path.suffix.lower():
            try:
                start = start_of(other)[0]
                mode = _mode(start)
                if mode is not None and mode != chosen and _run(start) == run:
                    offers.setdefault(mode, []).append(other)
            except InputError:
                continue  # Its mode is then reported as missing.
    files = {}
    for mode, paths in offers.items():
        name = path.name.lower()
        twins = name.replace(MODES[chosen], MODES[mode]), name.replace(str(chosen + 1), str(mode + 1))
        matching = [other for other in paths if other.name.lower() in twins] or paths
        if len(matching) > 1:
            raise InputError(
                f"{listed(other.name for other in matching)} each hold {MODES[mode]}. Put the six files of one "
                "run in a folder of their own."
            )
        files[mode] = read_text(matching[0])
    return files


def _grid(file: TextFile, mode: int, run: _Run) -> Grid:
    units, unit = _TRANSLATIONS if mode < ROLL else _ROTATIONS, _after(file, rb"UNIT")
    if unit.lower() not in units:
        raise file.error(f"its unit is {unit!r}, but Upwell reads {MODES[mode]} in {' or '.join(units)}.")
    if not re.search(rb"AMP/PHASE", file.data) or not re.search(rb"#-+w ?\(r(ad)?/s\)", file.data):
        raise file.error("it must hold amplitudes and phases (AMP/PHASE) against frequency, w(r/s).")
    scale = 1.0 if _is_from_hams(file) else units[unit.lower()]
    rows = _rows(file, 1 + 2 * len(run.headings))
    amplitude, phase = np.split(rows[:, 1:], 2, axis=1)
    values = rao_grid.from_polar(amplitude * scale, phase)
    heading, frequency = (axis.ravel() for axis in np.meshgrid(run.headings, rows[:, 0]))
    return rao_grid.on_grid(file.error, heading, frequency, np.full(values.size, mode + 1.0), values.ravel())


def _rows(file: TextFile, width: int) -> Floats:
    """Without the remarks, and the rows that HAMS writes for the limits of frequency."""
    data = re.sub(rb"(?m)^[ \t]*(#|-[\d.]+[ \t]|[0.]+[ \t]).*", b"", file.data)
    return replace(file, data=data).numbers(0, width)
