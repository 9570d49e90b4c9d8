"""Keeping a project's air-gap map under a name, with what it came from."""

from contextvars import ContextVar
from dataclasses import replace
from pathlib import Path

from core.air_gap.result import AirGapMap
from core.air_gap.runs import Comparison, ComparisonSettings, KeptRuns, Run, RunFiles, compare_runs
from core.base.errors import InputError
from core.base.progress import SILENT, Progress
from core.base.results import Result
from core.base.settings import Settings
from core.readers.text import read_bytes

_reading_runs = ContextVar("reading_runs", default=False)


def present_run(result: AirGapMap, **parts: Settings | Result) -> Run:
    """`parts` are all the sections and inputs that the map rests on."""
    basis: dict[str, str] = {}
    for name, part in parts.items():
        if isinstance(part, Settings):
            specs = (spec for spec in part.specs().values() if not spec.is_path)
            basis |= {
                f"{part.caption}: {spec.heading}": spec.written(getattr(part, spec.name)) for spec in specs
            }
        else:
            basis[name] = ", ".join(f"{file.name} ({file.sha256[:8]})" for file in part.sources)
    return Run("Present map", result, basis)


def read_runs(settings: RunFiles, progress: Progress = SILENT) -> KeptRuns:
    """The maps of other projects or studies, run where they are not current."""
    # The table of analyses lists this function, and opening a file needs that table.
    from core.project.analyses.air_gap import PRESENT_RUN
    from core.project.loading import load

    if _reading_runs.get():  # The runs that those files keep are not wanted, and might name this one.
        return KeptRuns()
    token, runs = _reading_runs.set(True), []
    try:
        for path, part in progress.shares([Path(file) for file in settings.files]):
            project = load(path, part.part(0, 0.5)).run([PRESENT_RUN], part.part(0.5, 1))
            run = project.result(PRESENT_RUN)
            assert run is not None
            runs.append(replace(run, name=path.stem))
    except InputError as error:
        raise InputError(f"{path.name}: {error}") from None
    finally:
        _reading_runs.reset(token)
    if len({run.name for run in runs}) < len(runs):
        raise InputError("Runs are named after their files, and two of the files have the same name.")
    return KeptRuns(tuple(runs), sources=tuple(read_bytes(Path(file))[0] for file in settings.files))


def compare_kept(runs: KeptRuns, settings: ComparisonSettings, present: Run | None = None) -> Comparison:
    if not runs.runs:
        raise InputError("No run has been kept yet.")
    minus = runs.named(settings.minus) if settings.minus else runs.runs[-1]
    return compare_runs(present or runs.named(settings.run), minus)
