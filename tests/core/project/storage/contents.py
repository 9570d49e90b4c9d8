"""All that a project holds as flat text, found without the code that stores it."""

import hashlib
from collections.abc import Mapping
from dataclasses import fields, is_dataclass

import numpy as np

from core.project.analyses import SECTIONS
from core.project.cases import view


def contents(project):
    """Each setting and each value of the inputs and stored results, by its path. Of a design case, what differs."""
    parts = {f"[{name}]": project.settings(section) for name, section in SECTIONS.items()}
    parts |= {step.name: held.result for step, held in project.held.items() if getattr(step, "stored", True)}
    found = dict(pair for name, part in parts.items() for pair in _leaves(name, part))
    for case in project.cases:
        own = contents(view(project, case.name)).items()
        found |= {f"{case.name}/{path}": value for path, value in own if found.get(path) != value}
    return found


def _leaves(path, value):
    if is_dataclass(value):
        value = {field.name: getattr(value, field.name) for field in fields(value)}
    elif isinstance(value, tuple | list):
        yield f"{path}.length", str(len(value))
        value = dict(enumerate(value))
    if isinstance(value, Mapping):
        for name, item in value.items():
            yield from _leaves(f"{path}.{name}", item)
    elif np.ndim(value):
        digest = hashlib.sha256(repr(value.tolist()).encode()).hexdigest()[:16]
        yield path, f"{'text' if value.dtype.kind == 'U' else value.dtype.kind}{list(value.shape)} {digest}"
    else:
        value = value.item() if isinstance(value, np.generic | np.ndarray) else value
        yield path, repr(float(value) if type(value) is int else value)
