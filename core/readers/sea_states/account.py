"""The account of a file's columns: what each is used as, or why it is passed over."""

from core.base.results import Column, Notice, Table, note
from core.base.wording import listed
from core.readers.sea_states import flags, places
from core.readers.sea_states.choosing import Choice, Selection
from core.readers.sea_states.meanings import units
from core.readers.sea_states.record import Variable

PASSED_OVER = "passed over"

_CONVENTIONS = {"from": "coming from", "to": "going to, turned 180°"}


def account_table(selection: Selection) -> Table:
    """List every column of the file: first those that are used, and then the rest in the file's order."""
    rows = [(name, "time", "") for name in selection.file.time_names]
    rows += [(variable.name, use, why) for variable, use, why in _entries(selection)]
    names, uses, reasons = zip(*rows, strict=True) if rows else ((), (), ())
    columns = [
        Column("column", "Column", names),
        Column("use", "Used as", uses),
        Column("why", "Why", reasons),
    ]
    return Table("columns", "Columns", columns)


def account_notes(selection: Selection) -> list[Notice]:
    used = (
        f"{choice.meaning.title}: {', '.join([choice.variable.name, *_remarks(choice)])}"
        for choice in selection.choices
    )
    notes = [note(f"Read as {selection.file.format}. {'; '.join(used)}.")]
    if unused := [variable.name for variable, use, _ in _entries(selection) if use == PASSED_OVER]:
        notes.append(note(f"Passed over: {listed(unused, 30)}."))
    return notes


def _remarks(choice: Choice) -> list[str]:
    held = choice.meaning
    unit = [held.unit] * (held.unit != units.usual_unit(held.quantity))
    return unit + ([_CONVENTIONS[held.convention]] if held.convention else [])


def _entries(selection: Selection) -> list[tuple[Variable, str, str]]:
    """Each variable with its use and the reason."""
    file = selection.file
    entries = [(c.variable, ", ".join([c.meaning.title, *_remarks(c)]), c.why) for c in selection.choices]
    judged: dict[Variable, list[str]] = {}
    for choice in selection.choices:
        for flag in flags.flags_of(file, choice.variable, choice.meaning, selection.settings):
            judged.setdefault(flag, []).append(choice.variable.name)
    entries += [(flag, "quality flag", f"it judges {listed(names, 3)}") for flag, names in judged.items()]
    entries += [(variable, use, "its name") for use, variable in places.place_variables(file).items()]
    used = {variable for variable, _, _ in entries}
    return entries + [
        (variable, PASSED_OVER, selection.passed_over.get(variable, "it flags nothing that is used"))
        for variable in file.variables
        if variable not in used
    ]
