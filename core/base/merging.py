"""Saying once what several runs, such as design cases, have each said."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import replace

from core.base.results import Notice
from core.base.wording import listed

_FIGURE = re.compile(r"(-?\d+(?:[.\N{NO-BREAK SPACE}]\d+)*%?)")


def merged_notices(by_run: Mapping[str, Iterable[Notice]], lead: str = "") -> list[Notice]:
    """Give each notice once, warnings first. One that holds for only some runs names them, after `lead`.

    Notices of different runs that differ in their figures alone become one, which gives each run's figures.
    """
    runs_of: dict[Notice, list[str]] = {}
    for name, notices in by_run.items():
        for notice in dict.fromkeys(notices):
            runs_of.setdefault(notice, []).append(name)
    families: dict[tuple[object, ...], list[Notice]] = {}
    for notice in runs_of:
        families.setdefault((notice.is_warning, *_FIGURE.split(notice.text)[::2]), []).append(notice)

    merged = []
    for family in families.values():
        runs = [name for notice in family for name in runs_of[notice]]
        are_twins = len(runs) == len(set(runs))  # Two alike from one run are about different things.
        for first, *others in [family] if are_twins else ([notice] for notice in family):
            text = first.text
            if len(runs_of[first]) < len(by_run):
                text = f"{lead}{listed(runs_of[first])}: {text}"
            if others:
                figures = (f"{listed(runs_of[other])} ({_own_figures(other, family)})" for other in others)
                text += f" Likewise for {'; '.join(figures)}."
            merged.append(replace(first, text=text))
    return sorted(merged, key=lambda notice: not notice.is_warning)


def _own_figures(notice: Notice, family: list[Notice]) -> str:
    """List the notice's figures, less those that its whole family has in common."""
    by_place = zip(*(_FIGURE.findall(member.text) for member in [notice, *family]), strict=True)
    return ", ".join(figures[0] for figures in by_place if len(set(figures)) > 1)
