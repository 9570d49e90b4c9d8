"""The report as HTML, in the subset that Qt lays out. All users' text is escaped."""

import datetime
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from html import escape

from core import __version__
from core.base.arrays import blocks
from core.base.general import Description
from core.base.results import Column, Notice, Table
from core.base.settings import Settings
from core.base.wording import counted, written
from core.project.analyses import INPUTS, SECTIONS
from core.project.analyses.air_gap import AIR_GAP
from core.project.analyses.data import set_aside
from core.project.analysis import Input
from core.project.assessment import assess
from core.project.batch import current_results, notices_by_step
from core.project.findings import verdict_warnings
from core.project.project import Project
from core.project.report.method_notes import LIMITS, method_notes

_MOST_ROWS = 45
_MOST_CELLS = 320
_MOST_COLUMNS = 12
_LONG_VALUE = 45  # Letters of a setting that gets a line to itself.
STYLE = """
h1 { font-size: 20pt; color: #12395b }
h2 { font-size: 14pt; color: #12395b }
h3 { font-size: 11pt }
h4 { font-size: 9pt }
th { background: #e4ebf2; font-size: 8pt; padding: 2px 5px }
td { font-size: 8pt; padding: 2px 5px }
table.ruled { border-collapse: collapse }
table.ruled td { border-bottom: 0.5px solid #c5ccd4 }
.small { font-size: 7.5pt; color: #5a616b }
"""


@dataclass(frozen=True)
class Figure:
    """`name` is the picture's address in the document. Sizes are in the layout's pixels."""

    name: str
    width: int
    height: int


@dataclass(frozen=True)
class Chapter:
    """One page of the window. `figures` are in rows."""

    tab: str
    title: str
    figures: Sequence[Sequence[Figure]]
    tables: Sequence[Table]


def report_title(project: Project) -> str:
    return project.settings(Description).title or "Upwell report"


def report_blocks(
    project: Project, chapters: Sequence[Chapter], left_out: Sequence[Notice] = ()
) -> list[str]:
    """Of the project's current results: pieces of HTML that should each stay on one page."""
    about, results = project.settings(Description), current_results(project)
    by_step = notices_by_step(project, results).items()
    said = [*left_out, *(replace(n, text=f"{step.title}: {n.text}") for step, own in by_step for n in own)]
    warnings, assumed = ([_item(n.text) for n in said if n.is_warning == wanted] for wanted in (True, False))
    byline = [about.author, datetime.date.today().isoformat(), f"Upwell {__version__}"]
    in_order = sorted(results, key=lambda step: step is not AIR_GAP)
    headlines = [block for step in in_order for table in results[step].headlines() for block in _table(table)]
    return [
        f"<h1>{_text(report_title(project))}</h1>",
        f"<p class='small'>{' · '.join(_text(item) for item in byline if item)}</p>",
        *(f"<p>{_text(line)}</p>" for line in about.notes.splitlines() if line.strip()),
        *_verdict(project),
        "<h2>Governing values</h2>",
        *(headlines or ["<p>No analysis that gives design values has been run.</p>"]),
        "<h2>Warnings</h2>",
        *(warnings or ["<p>None.</p>"]),
        "<h2>Inputs</h2>",
        _inputs(project),
        *(["<h4>What was assumed or changed</h4>", *assumed] if assumed else []),
        "<h2>Settings</h2>",
        *filter(None, _settings(project)),
        *_chapters(chapters),
        "<h2>Methods</h2>",
        *(f"<p><b>{_text(title)}.</b> {_text(text)}</p>" for title, text in method_notes(project)),
        f"<p><b>Limits.</b> {_text(LIMITS)}</p>",
    ]


def _verdict(project: Project) -> list[str]:
    assessment = assess(project.whole)
    blocks = [block for table in assessment.headlines() for block in _table(table)[1:]]
    blocks += [_item(notice.text) for notice in assessment.notices if notice.is_warning]
    if project.whole.cases:
        blocks += [_item(notice.text) for notice in verdict_warnings(project.whole)]
        subject = (
            f"the design case {project.case_name}" if project.case_name else "the base of the design cases"
        )
        blocks.append(f"<p>The rest of this report is of {_text(subject)}.</p>")
    return ["<h2>Verdict</h2>", *blocks] if blocks else []


def _inputs(project: Project) -> str:
    rows = []
    for source in INPUTS:
        if (data := project.result(source)) is not None and source not in set_aside(project):
            files = [(file.name, file.sha256) for file in data.sources] or [
                ("Made in Upwell, from no file", "")
            ]
            rows += [
                f"<tr><td>{_text(source.title)}</td><td>{_text(name)}</td>"
                f"<td style='font-size: 6.5pt'>{_text(sha)}</td></tr>"
                for name, sha in files
            ]
    head = "".join(f"<th align='left'>{name}</th>" for name in ("Input", "File", "SHA-256"))
    return (
        f"<table class='ruled' width='100%'><tr>{head}</tr>{''.join(rows)}</table>"
        if rows
        else "<p>None.</p>"
    )


def _settings(project: Project) -> list[str]:
    """Every setting that has a say in a current result."""
    steps = project.lineage(current_results(project))
    used = {*project.rests_on(steps), *(step.section for step in steps if isinstance(step, Input))}
    return [_section(project, section) for section in SECTIONS.values() if section in used]


def _section(project: Project, section: type[Settings]) -> str:
    settings, short, long, automatic = project.settings(section), [], [], []
    for name, spec in section.specs().items():
        value = getattr(settings, name)
        if spec.is_path or not settings.applies(name, lambda other: project.settings(SECTIONS[other])):
            continue
        label, text = f"<td width='27%'>{_text(spec.heading)}</td>", _text(spec.written(value))
        if spec.on_import and value in (None, "", ()):
            automatic.append(spec.label)
        elif len(text) > _LONG_VALUE:
            long.append(f"{label}<td colspan='3'>{text.replace('; ', '<br>')}</td>")
        else:
            short.append(f"{label}<td width='23%'>{text}</td>")
    if automatic:
        long.append(
            f"<td width='27%'>Not set on import</td><td colspan='3'>{_text(', '.join(automatic))}</td>"
        )
    short += ["<td width='27%'></td><td width='23%'></td>"] * (len(short) % 2)
    rows = ["".join(short[start : start + 2]) for start in range(0, len(short), 2)] + long
    caption = f"{_text(section.caption)} <span class='small'>[{section.section}]</span>"
    body = "".join(f"<tr>{row}</tr>" for row in [f"<th colspan='4' align='left'>{caption}</th>", *rows])
    return f"<table class='ruled' width='100%'>{body}</table>" if rows else ""


def _chapters(chapters: Sequence[Chapter]) -> Iterable[str]:
    tab, seen = "", set()
    for chapter in chapters:
        if chapter.tab != tab:
            tab = chapter.tab
            yield f"<h2>{_text(tab)}</h2>"
        if chapter.title != tab:
            yield f"<h3>{_text(chapter.title)}</h3>"
        for row in chapter.figures:
            pictures = (f"<img src='{f.name}' width='{f.width}' height='{f.height}'>" for f in row)
            yield f"<p align='center'>{''.join(pictures)}</p>"
        for pieces in map(_table, chapter.tables):
            if pieces not in seen:
                seen.add(pieces)
                yield from pieces


def _table(table: Table) -> tuple[str, ...]:
    if not len(table):
        return ()
    if len(table) > _MOST_ROWS or len(table) * len(table.columns) > _MOST_CELLS:
        return (
            f"<p class='small'>{_text(table.title)}: {counted(len(table), 'row')}, in the exported tables.</p>",
        )
    heading = f"<h4>{_text(table.title)}</h4>"
    if len(table) > 16 and len(table.columns) <= 4:  # Long and narrow: in two halves, side by side.
        halves = blocks(len(table), (len(table) + 1) // 2)
        left, right = (_grid([replace(c, values=c.values[half]) for c in table.columns]) for half in halves)
        return heading, f"<table><tr><td>{left}</td><td>{right}</td></tr></table>"
    first, *others = table.columns
    width = len(others) if len(others) < _MOST_COLUMNS else 8
    grids = (_grid([first, *others[piece]]) for piece in blocks(len(others), width) or [slice(0)])
    return heading, *grids


def _grid(columns: Sequence[Column]) -> str:
    sides = ["left" if isinstance(c.values[0], str) and c.name != "value" else "right" for c in columns]
    head = "".join(
        f"<th align='{side}'>{_text(c.heading)}</th>" for c, side in zip(columns, sides, strict=True)
    )
    rows = (
        "".join(
            f"<td align='{side}'>{_text(written(column.values[row], column.decimals))}</td>"
            for column, side in zip(columns, sides, strict=True)
        )
        for row in range(len(columns[0].values))
    )
    return f"<table class='ruled'><thead><tr>{head}</tr></thead>{''.join(f'<tr>{row}</tr>' for row in rows)}</table>"


def _item(text: str) -> str:
    return f"<ul><li>{_text(text)}</li></ul>"


def _text(text: str) -> str:
    return escape(text).replace("\n", "<br>")
