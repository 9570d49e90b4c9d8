"""Keeping a project's air-gap map under a name, with what it came from."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from core.air_gap.result import AirGapMap
from core.air_gap.runs import KeptRun, KeptRuns, RunComparison, RunComparisonSettings, RunFiles, compare_runs
from core.base.errors import InputError
from core.base.progress import SILENT, Progress
from core.base.results import Result
from core.base.settings import Settings
from core.project.analyses import air_gap, data, metocean
from core.project.analyses.air_gap import AIR_GAP
from core.project.analysis import Analysis, Input, Uses
from core.project.project import Project
from core.readers.text import read_bytes

MAP_REVISION = sum(
    step.revision - 1
    for area in (data, metocean, air_gap)
    for step in area.STEPS
    if isinstance(step, Analysis)
)
"""It rises with each correction of an analysis that a map may rest on."""


def present_run(result: AirGapMap, **parts: Settings | Result) -> KeptRun:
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
    return KeptRun("Present map", result, basis, MAP_REVISION)


def read_runs(
    settings: RunFiles, load: Callable[[Path, Progress], Project], progress: Progress = SILENT
) -> KeptRuns:
    """Open other projects or studies with `load` and keep their maps, running those that are not current."""
    runs = []
    for path, part in progress.shares([Path(file) for file in settings.files]):
        try:
            run = load(path, part.part(0, 0.5)).run([PRESENT_RUN], part.part(0.5, 1)).result(PRESENT_RUN)
        except InputError as error:
            raise InputError(f"{path.name}: {error}") from None
        assert run is not None
        runs.append(replace(run, name=path.stem))
    if len({run.name for run in runs}) < len(runs):
        raise InputError("Runs are named after their files, and two of the files have the same name.")
    return KeptRuns(tuple(runs), sources=tuple(read_bytes(Path(file))[0] for file in settings.files))


def compare_kept(
    runs: KeptRuns, settings: RunComparisonSettings, present: KeptRun | None = None
) -> RunComparison:
    if not runs.runs:
        raise InputError("No run has been kept yet.")
    minus = runs.named(settings.minus) if settings.minus else runs.runs[-1]
    return compare_runs(present or runs.named(settings.run), minus)


def _present_run_uses(project: Project) -> Uses:
    inputs = {step.title: step for step in project.lineage([AIR_GAP]) if isinstance(step, Input)}
    return {
        "result": AIR_GAP,
        **inputs,
        **{section.section: section for section in project.rests_on([AIR_GAP])},
    }


def _comparison_uses(project: Project) -> Uses:
    uses: Uses = {"runs": KEPT_RUNS, "settings": RunComparisonSettings}
    return uses if project.settings(RunComparisonSettings).run else {**uses, "present": PRESENT_RUN}


KEPT_RUNS = Input(
    "air_gap_runs",
    "Runs to compare",
    read_runs,
    section=RunFiles,
    need="a run to compare with: keep the present map under a name, or import that of another project",
    file_filter="Projects and studies (*.upwell *.toml)",
    merge=KeptRuns.joined,
)
PRESENT_RUN = Analysis("present_run", "The present map", present_run, uses=_present_run_uses, stored=False)
COMPARISON = Analysis(
    "air_gap_comparison",
    "Difference in air gap",
    compare_kept,
    uses=_comparison_uses,
    section=RunComparisonSettings,
)

SECTIONS = (RunFiles, RunComparisonSettings)
STEPS = (KEPT_RUNS, PRESENT_RUN, COMPARISON)
