"""Design cases in the project file. An input or result that several have in common is written once."""

import json
from collections.abc import Set
from dataclasses import replace

from core.base.results import Result
from core.project.analyses import ANALYSES, INPUTS, SECTIONS
from core.project.analysis import Analysis, Input, Step
from core.project.cases import view, with_new_case, with_results
from core.project.project import Case, Held, Project
from core.project.storage.plain_values import changes_from_values, changes_to_values
from core.project.storage.tree import Node, from_node, to_node


def cases_node(project: Project) -> Node:
    """Write the cases. Of their results, it has those that are current and that no one before them has."""
    stored = [analysis for analysis in ANALYSES if analysis.stored]
    written = {project.fingerprint(analysis) for analysis in stored if project.is_current(analysis)}
    first_owner: dict[str, int] = {}
    root = Node()
    for place, case in enumerate(project.cases):
        applied = view(project, case.name)
        settings, inputs, results = Node(), Node(), Node()
        for section, own in case.changes.items():
            values = changes_to_values(applied.settings(section), own)
            settings.children[section.section] = Node(
                attributes={key: json.dumps(value, ensure_ascii=False) for key, value in values.items()}
            )
        for source, held in case.inputs.items():
            if held is None:
                inputs.children[source.name] = Node(attributes={"absent": True})
            elif (owner := first_owner.setdefault(held.fingerprint, place)) != place:
                inputs.children[source.name] = Node(attributes={"same_as": owner})
            else:
                inputs.children[source.name] = to_node(held.result)
        for analysis in stored:
            if applied.is_current(analysis) and applied.fingerprint(analysis) not in written:
                written.add(applied.fingerprint(analysis))
                results.children[analysis.name] = to_node(applied.held[analysis].result)
        parts = {"settings": settings, "inputs": inputs, "results": results}
        root.children[str(place)] = Node(attributes={"name": case.name}, children=parts)
    return root


def with_stored_cases(project: Project, root: Node, corrected: Set[Analysis[Result]]) -> Project:
    """Give a base the cases that `cases_node` wrote, less their results that rest on a `corrected` analysis."""
    for place in range(len(root.children)):
        node = root.children[str(place)]
        settings, inputs, results = (
            node.children[name].children for name in ("settings", "inputs", "results")
        )
        changes = {}
        for name, section in SECTIONS.items():
            if name in settings:
                written = settings[name].attributes
                values = {key: json.loads(written[key]) for key in section.specs() if key in written}
                checked = replace(section(), **changes_from_values(section, values))
                changes[section] = {key: getattr(checked, key) for key in values}
        own = {s: _input_from(inputs[s.name], s, project.cases) for s in INPUTS if s.name in inputs}
        earlier = project.cases
        name = with_new_case(project, node.attributes["name"]).cases[-1].name
        applied = view(replace(project, cases=(Case(name, changes, own),)), name)
        current: dict[Step[Result], Held] = {
            analysis: Held(
                from_node(results[analysis.name], analysis.result_type), applied.fingerprint(analysis)
            )
            for analysis in ANALYSES
            if analysis.name in results and not applied.is_made_with(analysis, corrected)
        }
        project = replace(project, cases=(*earlier, Case(name, changes, own, current)))
    return with_results(project, project)


def _input_from(node: Node, source: Input[Result], earlier: tuple[Case, ...]) -> Held | None:
    if "absent" in node.attributes:
        return None
    if "same_as" in node.attributes:
        return earlier[node.attributes["same_as"]].inputs[source]
    return Project().with_result(source, from_node(node, source.result_type)).held[source]
