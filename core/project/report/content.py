"""The report as HTML, in the subset that Qt lays out. All users' text is escaped."""

import datetime
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from html import escape

import numpy as np

from core import __version__
from core.base.general import Description
from core.base.results import Column, Notice, Table
from core.base.settings import Settings
from core.base.wording import counted, written
from core.project.analyses import INPUTS, SECTIONS
from core.project.analyses.air_gap import AIR_GAP
from core.project.analyses.data import set_aside
from core.project.analysis import Input
from core.project.batch import current_results, notices_by_step
from core.project.project import Project
from core.project.report.method_notes import LIMITS, method_notes

_MOST_ROWS = 45
_MOST_CELLS = 320
_MOST_COLUMNS = 12
_LONG_VALUE = 45  # Letters of a setting that gets a line to itself.
_STYLE = """
body { color: #20242a }
h1 { font-size: 20pt; color: #12395b }
h2 { font-size: 14pt; color: #12395b; margin-top: 16px }
h3 { font-size: 11pt; margin-top: 12px; margin-bottom: 2px }
h4 { font-size: 9pt; margin-top: 9px; margin-bottom: 2px }
p { margin-top: 3px; margin-bottom: 3px }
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


def report_html(project: Project, chapters: Sequence[Chapter], left_out: Sequence[Notice] = ()) -> str:
    """Of the project's current results."""
    about, results = project.settings(Description), current_results(project)
    by_step = notices_by_step(project, results).items()
    said = [*left_out, *(replace(n, text=f"{step.title}: {n.text}") for step, own in by_step for n in own)]
    byline = [about.author, datetime.date.today().isoformat(), f"Upwell {__version__}"]
    in_order = sorted(results, key=lambda step: step is not AIR_GAP)
    headlines = [table for step in in_order for table in results[step].headlines()]
    parts = [
        f"<h1>{_text(report_title(project))}</h1>",
        f"<p class='small'>{' · '.join(_text(item) for item in byline if item)}</p>",
        f"<p>{_text(about.notes)}</p>" * bool(about.notes),
        "<h2>Governing values</h2>",
        "".join(map(_table, headlines)) or "<p>No analysis that gives design values has been run.</p>",
        "<h2>Warnings</h2>",
        _list(notice.text for notice in said if notice.is_warning) or "<p>None.</p>",
        "<h2>Inputs</h2>",
        _inputs(project),
        "<h4>What was assumed or changed</h4>" * any(not notice.is_warning for notice in said),
        _list(notice.text for notice in said if not notice.is_warning),
        "<h2>Settings</h2>",
        _settings(project),
        *_chapters(chapters),
        "<h2>Methods</h2>",
        *(f"<p><b>{_text(title)}.</b> {_text(text)}</p>" for title, text in method_notes(project)),
        f"<p><b>Limits.</b> {_text(LIMITS)}</p>",
    ]
    return f"<html><head><style>{_STYLE}</style></head><body>{''.join(parts)}</body></html>"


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


def _settings(project: Project) -> str:
    """Every setting that has a say in a current result."""
    steps = project.lineage(current_results(project))
    used = {*project.rests_on(steps), *(step.section for step in steps if isinstance(step, Input))}
    rows = "".join(_section(project, section) for section in SECTIONS.values() if section in used)
    return f"<table class='ruled' width='100%'>{rows}</table>"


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
        long.append(f"<td>Not set on import</td><td colspan='3'>{_text(', '.join(automatic))}</td>")
    rows = ["".join(short[start : start + 2]) for start in range(0, len(short), 2)] + long
    caption = f"{_text(section.caption)} <span class='small'>[{section.section}]</span>"
    return (
        "".join(f"<tr>{row}</tr>" for row in [f"<th colspan='4' align='left'>{caption}</th>", *rows])
        if rows
        else ""
    )


def _chapters(chapters: Sequence[Chapter]) -> Iterable[str]:
    tab, seen = "", set()
    for chapter in chapters:
        if chapter.tab != tab:
            tab = chapter.tab
            yield f"<h2>{_text(tab)}</h2>"
        yield f"<h3>{_text(chapter.title)}</h3>"
        for row in chapter.figures:
            pictures = (f"<img src='{f.name}' width='{f.width}' height='{f.height}'>" for f in row)
            yield f"<p align='center'>{''.join(pictures)}</p>"
        for table in chapter.tables:
            if (html := _table(table)) not in seen:
                seen.add(html)
                yield html


def _table(table: Table) -> str:
    if not len(table):
        return ""
    if len(table) > _MOST_ROWS or len(table) * len(table.columns) > _MOST_CELLS:
        return f"<p class='small'>{_text(table.title)}: {counted(len(table), 'row')}, in the exported tables.</p>"
    first, *others = table.columns
    pieces = np.array_split(np.arange(len(others)), -(-len(others) // (_MOST_COLUMNS - 1)) or 1)
    grids = (_grid([first, *(others[index] for index in piece)]) for piece in pieces)
    return f"<h4>{_text(table.title)}</h4>{'<p></p>'.join(grids)}"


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


def _list(items: Iterable[str]) -> str:
    lines = "".join(f"<li>{_text(item)}</li>" for item in items)
    return f"<ul style='margin-left: -20px; margin-top: 2px'>{lines}</ul>" if lines else ""


def _text(text: str) -> str:
    return escape(text).replace("\n", "<br>")
