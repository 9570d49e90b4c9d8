"""`upwell run`: a study or a project, with no window."""

import argparse
import io
import os
import sys
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from core.base.errors import InputError
from core.base.log import log_unexpected
from core.base.merging import merged_notices
from core.base.progress import Progress
from core.base.results import Notice, warning
from core.project.analyses.data import HYDRO
from core.project.batch import requested, run_all
from core.project.cases import views
from core.project.example import example_project
from core.project.export.completing import completed
from core.project.export.tables import folder_tables, summary_text, write_tables
from core.project.export.wamit import write_wamit
from core.project.export.workbook import write_workbook
from core.project.findings import titled_notices
from core.project.project import Project
from core.project.pruning import without_untouched
from core.project.report.publishing import publish, reported_cases
from core.project.storage.loading import is_project_file, load
from core.project.storage.store import save_project
from core.project.storage.study import unused_keys

WriteReport = Callable[[Project, Path, Progress], None]


def main(arguments: Sequence[str], write_report: WriteReport | None = None) -> int:
    """Exit status 0 on success, 2 for input that cannot be used, 1 for a fault of ours, 130 on Ctrl+C.

    `write_report`, if it is given, writes the report in place of Upwell's own writer.
    """
    options = _parser().parse_args(arguments)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")  # A Windows code page lacks Greek letters.
    on_terminal = sys.stderr is not None and sys.stderr.isatty()
    try:
        try:
            project, of_report = _run(
                options, write_report, Progress(_show_progress if on_terminal else None)
            )
        finally:
            if on_terminal:
                print(f"\r{'':<60}\r", end="", file=sys.stderr)
    except InputError as error:
        print(f"upwell: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130
    except Exception as error:
        print(f"upwell: {log_unexpected(error)}", file=sys.stderr)
        return 1
    unused = [] if options.example or is_project_file(options.file) else unused_keys(project)
    skipped = merged_notices({name: _skipped(applied) for name, applied in views(project).items()})
    titled = [replace(notice, text=f"[{title}] {notice.text}") for title, notice in titled_notices(project)]
    _print(project, [*unused, *skipped, *of_report, *titled])
    return 0


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser("upwell run", description="Run a study or a project with no window.")
    source = parser.add_mutually_exclusive_group(required=True)
    source.add_argument("file", nargs="?", type=Path, metavar="FILE", help="a study (.toml) or a project")
    source.add_argument("--example", action="store_true", help="run the example project")
    parser.add_argument("--out", type=Path, metavar="DIR", help="write the result tables to this folder")
    parser.add_argument("--inputs", action="store_true", help="also write the inputs as they were read")
    parser.add_argument("--save", type=Path, metavar="PROJECT.upwell", help="also write the project")
    parser.add_argument(
        "--report",
        type=Path,
        metavar="REPORT.pdf",
        help="also write the report, for Word if it ends in .docx",
    )
    parser.add_argument(
        "--excel", type=Path, metavar="TABLES.xlsx", help="also write the tables as one workbook"
    )
    parser.add_argument("--wamit", type=Path, metavar="FILE.4", help="also write the transfer functions")
    return parser


def _run(
    options: argparse.Namespace, write_report: WriteReport | None, progress: Progress
) -> tuple[Project, list[Notice]]:
    """Give the project as it was run, and the warnings that writing its report gave."""
    if options.inputs and not options.out:
        raise InputError("--inputs needs --out, the folder to write them to.")
    if options.example:
        project = example_project(progress.part(0, 0.9))
    elif is_project_file(options.file):
        project = without_untouched(load(options.file, progress.part(0, 0.3, "Opening")))
        project = run_all(project, progress.part(0.3, 0.9))
    else:  # A study that lacks an input is wrong, whereas a project may just be unfinished.
        project = load(options.file, progress.part(0, 0.3))
        project = run_all(project, progress.part(0.3, 0.9), strict=True)
    for file in filter(None, (options.save, options.wamit, options.excel, options.report)):
        with suppress(OSError):  # Writing the file then says what is wrong.
            file.parent.mkdir(parents=True, exist_ok=True)
    ready = completed(project)
    if options.out:
        write_tables(
            folder_tables(ready.project, options.inputs), options.out, progress.part(0.9, 0.95, "Writing")
        )
    if options.save:
        save_project(project, options.save, progress.part(0.95, 1, "Saving"))
    if options.wamit:
        database = project.run([HYDRO]).result(HYDRO)
        assert database is not None
        write_wamit(database, options.wamit, progress.part(0, 1, "Writing the transfer functions"))
    if options.excel:
        write_workbook(ready, options.excel, progress.part(0, 1, "Writing the workbook"))
    if options.report and write_report:
        write_report(project, options.report, progress.part(0, 1, "Making the report"))
    elif options.report:
        return project, publish(
            completed(ready.project, cases=reported_cases(project)), options.report, progress
        )
    return project, []


def _print(project: Project, notices: list[Notice]) -> None:
    """The verdict and the warnings come last, so that they are what stays on the screen."""
    for notice in notices:
        if not notice.is_warning:
            print(f"Note: {notice.text}", file=sys.stderr)
    try:
        print(summary_text(project), flush=True)
    except BrokenPipeError:  # Its reader has seen enough, as `head` does. Python would fail again on leaving.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    for notice in notices:
        if notice.is_warning:
            print(f"Warning: {notice.text}", file=sys.stderr)


def _skipped(project: Project) -> list[Notice]:
    return [
        warning(f"{analysis.title} was not run: it needs {missing[0].need}.")
        for analysis in requested(project)
        if (missing := project.missing([analysis]))
    ]


def _show_progress(fraction: float, text: str) -> None:
    print(f"\r{fraction:4.0%} {text:<55.55}", end="", file=sys.stderr, flush=True)
