"""The page of study keys, from the settings' own declarations."""

import json

from core.base.settings import GIVEN, Settings
from core.project.analyses import SECTIONS

_INTRODUCTION = """# Study keys

Every setting, by its section in a [study file](scripting.md). `return_periods` stands at the top of the file,
before any section. A key with no default is empty until it is given. This page is made by
`python -m tests.manual keys`.
"""


def study_keys_page():
    parts = [_INTRODUCTION]
    for name, section in SECTIONS.items():
        parts.append(f"## {'Top level' if name == 'general' else f'[{name}]'}: {section.caption}\n")
        parts.append(_table(section))
        for spec in section.specs().values():
            if issubclass(spec.kind, Settings):
                parts += [f"Each row of `{spec.name}`:\n", _table(spec.kind)]
    return "\n".join(parts)


def _table(section):
    rows = ["| key | default | unit | meaning |", "|---|---|---|---|"]
    for spec in section.specs().values():
        default = section().values().get(spec.name)
        shown = "" if default in (None, "", ()) else f"`{json.dumps(default, ensure_ascii=False)}`"
        cells = (f"`{spec.name}`", shown, spec.unit, _meaning(spec))
        rows.append(f"| {' | '.join(cell.replace('|', chr(92) + '|') for cell in cells)} |")
    return "\n".join(rows) + "\n"


def _meaning(spec):
    sentences = [f"**{spec.label.rstrip(':')}.** {spec.help}"]
    if spec.choices:
        sentences.append(
            f"{'Any' if spec.many else 'One'} of {', '.join(f'`{value}`' for value in spec.choices)}"
        )
    if spec.parts:
        sentences.append(f"The numbers are: {', '.join(spec.parts)}")
    if spec.many and not (spec.parts or spec.choices):
        sentences.append(f"At most {spec.most} items")
    if spec.limits:
        sentences.append(spec.limits.capitalize())
    if spec.blank:
        sentences.append(f"If empty: {spec.blank}")
    for opening, when in {"Applies when": spec.when, "Also when": spec.or_when}.items():
        if not when:
            continue
        conditions = (
            f"`{key}` is {'given' if allowed is GIVEN else ' or '.join(map(_value, allowed))}"
            for key, allowed in when.items()
        )
        sentences.append(f"{opening} {' and '.join(conditions)}")
    return " ".join(f"{sentence.rstrip('.')}." for sentence in sentences)


def _value(value):
    return "empty" if value in (None, "") else f"`{json.dumps(value).strip(chr(34))}`"
