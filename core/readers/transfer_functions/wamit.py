"""WAMIT's numeric output: motions (.4), field pressures (.6p, or .6 in version 6) and their points (.fpt).

WAMIT has Upwell's conventions, except that rotations are multiplied by the length scale ULEN, and that
motions belong to the body's own axes.
"""

from itertools import islice
from pathlib import Path

import numpy as np

from core.base.arrays import Complexes, Floats
from core.base.errors import InputError
from core.base.progress import SILENT, Progress
from core.base.results import Notice, Source, note
from core.hydro.database import DeckPoints
from core.hydro.preparation import FIRST_COLUMNS, HydroSettings, RaoFile
from core.readers import limits
from core.readers.text import TextFile, is_number, read_start, read_text
from core.readers.transfer_functions import rao_grid
from core.readers.transfer_functions.rao_grid import Grid
from core.readers.transfer_functions.wamit_listing import WamitRun, body_motions, read_run
from core.waves.dispersion import frequency_of

SUFFIXES = (".4", ".6p", ".6", ".fpt")

_HAMS_TRANSLATION = 2e-3  # HAMS divides motions by ρg, about 10 000.


def read_wamit(settings: HydroSettings, progress: Progress = SILENT) -> RaoFile:
    """Read the set of files that `settings.file` belongs to. Without a .6p there are motions only."""
    path = Path(settings.file)
    if path.suffix.lower() in SUFFIXES[1:] and path.exists():
        if (motion_path := _beside(path, ".4")) is None:
            raise InputError(f"The motions are missing: there is no {path.stem}.4 beside {path.name}.")
        path = motion_path
    file = read_text(path)
    sources, notices, run = [file.source], list[Notice](), WamitRun()
    grid = _grid(file, "mode", progress.part(0, 0.05))
    if listing := _beside(path, ".out"):
        text = read_text(listing, progress.part(0.05, 0.1))
        sources.append(text.source)
        run = read_run(text, notices)
    else:
        _refuse_hams(path, grid)
    motions, point = body_motions(file, grid, run, settings, notices)
    deck = _deck(path, grid, run, sources, notices, progress.part(0.1, 1))

    first_column = settings.first_column or _first_column(file, grid.first, run)
    notices.append(
        note(f"Read as WAMIT's numeric output, with the first column as: {FIRST_COLUMNS[first_column]}.")
    )
    frequency = _frequency(grid.first, first_column, run)
    database = rao_grid.database(file.error, grid.heading, frequency, motions, deck, run.depth)
    return RaoFile(
        database,
        scaled=True,
        length_scale=run.length_scale,
        motion_point=point,
        wave_numbers=grid.first if "wave_number" in first_column else None,
        deep_wave_numbers=first_column == "deep_wave_number",
        sources=tuple(sources),
        notices=tuple(notices),
    )


def _beside(path: Path, *suffixes: str) -> Path | None:
    names = (path.with_suffix(cased) for suffix in suffixes for cased in (suffix, suffix.upper()))
    return next((name for name in names if name.is_file()), None)


def _refuse_hams(path: Path, grid: Grid) -> None:
    pressures = _beside(path, ".6p")
    widths = {len(line.split()) for line in (read_start(pressures) if pressures else b"").splitlines()[1:-1]}
    translation = np.abs(grid.values[..., np.isin(grid.item, (1, 2, 3))]).max(initial=0)
    if (path.parent / "ControlFile.in").exists():
        sign = "ControlFile.in lies beside it"
    elif 0 < translation < _HAMS_TRANSLATION and {1, 3} <= set(grid.item):
        sign = f"no motion exceeds {translation:.1g} m/m"
    elif {7, 14} <= widths:
        sign = "its .6p has rows of both 7 and 14 values"
    else:
        return
    raise InputError(
        f"{path.name} seems to come from HAMS, since {sign}. HAMS scales its motions otherwise than WAMIT "
        "and leaves the radiated waves out, so it cannot be used."
    )


def _rows(file: TextFile, width: int, progress: Progress = SILENT) -> Floats:
    for offset, line in islice(file.lines(), 10):
        words = line.split()
        if words and all(map(is_number, words)):
            if width == 7 and len(words) != width and Path(file.source.name).suffix.lower() in (".6p", ".6"):
                raise file.error(
                    f"rows have {len(words)} values where 7 belong. Separate radiation and diffraction "
                    "pressures (INUMOPT6 = 1) cannot be used: run WAMIT with INUMOPT6 = 0."
                )
            return file.numbers(offset, width, progress)
    raise file.error("this is not WAMIT's numeric output: it does not begin with rows of numbers.")


def _grid(file: TextFile, item_name: str, progress: Progress) -> Grid:
    rows = _rows(file, 7, progress.part(0, 0.9))
    *_, modulus, _, real, imaginary = rows[-1]
    if not file.data.endswith(b"\n") and not np.isclose(np.hypot(real, imaginary), modulus, rtol=1e-3):
        raise file.error("the last line is incomplete. The file seems to be cut off.")
    waves = rows[:, 0] > 0  # −1 and 0 stand for the limits of infinite and zero period.
    first, heading, item, modulus, _, real, imaginary = (rows if waves.all() else rows[waves]).T
    values = real + 1j * imaginary
    grid = rao_grid.on_grid(file.error, heading, first, item, values, item_name, progress.part(0.9, 1))
    progress.update(1)
    if (wrong := np.abs(np.abs(values) - modulus) > 0.02 * modulus + 2e-3).any():
        row = wrong.argmax()
        raise file.error(
            f"in the row that begins {first[row]:g}, {heading[row]:g}, {item[row]:g}, the modulus is not that "
            "of the real and imaginary parts. The file is damaged."
        )
    return grid


def _deck(
    path: Path, motions: Grid, run: WamitRun, sources: list[Source], notices: list[Notice], progress: Progress
) -> tuple[DeckPoints, Complexes] | None:
    if (pressures := _beside(path, ".6p", ".6")) is None:
        notices.append(note(f"There is no {path.stem}.6p beside {path.name}."))
        return None
    if (positions := _beside(path, ".fpt")) is None:
        raise InputError(
            f"{path.stem}.fpt is missing. It says where the points of {pressures.name} are: put it in the "
            "same folder."
        )
    point_file = read_text(positions)
    table = _rows(point_file, 4) * [1, run.metres, run.metres, run.metres]
    limits.check(positions.name, len(table), limits.DECK_POINTS, "points")
    table = table[np.argsort(table[:, 0])]
    file = read_text(pressures, progress.part(0, 0.1))
    sources += [file.source, point_file.source]
    grid = _grid(file, "point", progress.part(0.1, 1))
    rao_grid.check_same_waves(file.error, grid, motions, path.name)
    rao_grid.check_same(file.error, "points", grid.item, table[:, 0], positions.name)
    return rao_grid.surface_points(positions.name, table, grid.values, notices)


def _first_column(file: TextFile, first: Floats, run: WamitRun) -> str:
    """Whichever gives the periods of the .out file."""
    if not run.periods or run.length_scale is None:
        return "period"
    for kind in FIRST_COLUMNS:
        periods = 2 * np.pi / _frequency(first, kind, run)
        if np.isclose(periods[:, None], run.periods, rtol=5e-3).any(axis=1).all():
            return kind
    raise file.error(
        "its first column does not match the periods of the .out file beside it, so they seem to come from "
        "different runs. Move that file away, or say what the first column is (hydro.first_column)."
    )


def _frequency(first: Floats, kind: str, run: WamitRun) -> Floats:
    """Turn the first column into rad/s. From wave numbers that is provisional: `prepare_database` redoes it."""
    first = np.maximum(first, 1e-30)
    if kind == "period":
        return 2 * np.pi / first
    if kind == "frequency":
        return first
    return frequency_of(first / (run.length_scale or 1), np.inf if kind == "deep_wave_number" else run.depth)
