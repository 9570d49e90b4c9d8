"""The appendices: the settings that were used, and the input files with the notes that remain."""

from itertools import groupby, zip_longest

from core.base.results import Column
from core.project.analyses import INPUTS
from core.project.report.content.dossier import Dossier
from core.project.report.content.prose import table_of, told
from core.project.report.content.used_settings import SettingLine, differences, used_settings
from core.project.report.document import (
    Block,
    Bullets,
    Callout,
    NumberedTable,
    Paragraph,
    Run,
    Section,
    Strong,
)

_BESIDE = "Of the methods beside the map's: "
_LONG_VALUE = 60  # Letters of a setting that goes in a table of its own.


def keys(dossier: Dossier) -> set[str]:
    """Tell which appendices there will be, so that the chapters before them can point to them."""
    has_settings = any(used_settings(dossier, name) for name in dossier.cases)
    return {*["settings"] * has_settings, *["checksums"] * bool(_files(dossier))}


def sections(dossier: Dossier) -> list[Section]:
    """It takes all remarks that are left, and so comes last."""
    files, notes = _files(dossier), _notes(dossier)
    table = dossier.table("The input files", table_of(["Input", "File", "SHA-256"], files))
    checksums = told(table, " gives the checksum of each file, as it was when read.") if files else []
    title = "Input files" + " and notes" * bool(notes) if files else "Notes"
    parts = [
        Section("Settings", _settings(dossier), key="settings"),
        Section(title, checksums + notes, key="checksums"),
    ]
    return [part for part in parts if part.blocks]


def _settings(dossier: Dossier) -> list[Block]:
    first, *others = dossier.cases
    lines, blocks = used_settings(dossier, first), []
    whose = f" of {first}" * dossier.has_cases
    if short := [line for line in lines if len(line.value) <= _LONG_VALUE]:
        blocks += told(
            _in_pairs(dossier, f"The settings{whose}", short),
            f" gives the settings{whose} that have a say in the results, each with the value that was used.",
        )
    if long := [(line.group, line.label, line.value) for line in lines if len(line.value) > _LONG_VALUE]:
        table = dossier.table(f"The longer settings{whose}", table_of(["Group", "Setting", "Value"], long))
        blocks += told("The longer ones are in ", table, ".")
    rows, theirs = [], {line.key: line.value for line in lines}
    for name in others:
        for place, line in enumerate(differences(dossier, name)):
            rows.append((name * (not place), line.group, line.label, line.value, theirs.get(line.key, "–")))
    if rows:
        headings = ["Case", "Group", "Setting", "Value", f"In {first}"]
        table = dossier.table(f"How the other cases differ from {first}", table_of(headings, rows))
        blocks += told("The other cases have the same settings, but for those in ", table, ".")
    return blocks


def _in_pairs(dossier: Dossier, caption: str, lines: list[SettingLine]) -> NumberedTable:
    """Lay the settings out two to a row, group by group."""
    rows = []
    for group, members in groupby(lines, lambda line: line.group):
        cells = [(line.label, line.value) for line in members]
        pairs = zip_longest(cells[::2], cells[1::2], fillvalue=("", ""))
        rows += [(group * (not place), *left, *right) for place, (left, right) in enumerate(pairs)]
    headings = [Column(str(at), text, ()) for at, text in enumerate(["Group", *["Setting", "Value"] * 2])]
    return dossier.table(caption, table_of(headings, rows))


def _files(dossier: Dossier) -> list[tuple[str, str, str]]:
    return [
        (source.title + f" ({entry.cases})" * bool(entry.cases), file.name, file.sha256)
        for source in INPUTS
        for entry in dossier.entries(source)
        for file in entry.result.sources
    ]


def _notes(dossier: Dossier) -> list[Block]:
    """Give a list for each step that has notes left, and any warnings that no chapter has said."""
    notes: dict[str, list[str]] = {}
    warnings: list[list[Run]] = []
    for remark, words in dossier.remarks.take_rest():
        if remark.is_warning:
            warnings.append([Strong(f"{remark.steps[0].title}. "), words])
        else:
            title = "The methods beside the map's" if _BESIDE in words else remark.steps[0].title
            notes.setdefault(title, []).append(words.replace(_BESIDE, ""))
    blocks = told(
        "These notes say what was assumed or changed, and what else a checker should know." * bool(notes)
    )
    for title, items in notes.items():
        blocks += [Paragraph(Strong(title)), Bullets(items)]
    return [*blocks, *[Callout(warnings, "Further warnings")] * bool(warnings)]
