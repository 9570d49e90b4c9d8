"""What the report says, against the results that it says it of."""

import re
from dataclasses import replace

import numpy as np
import pytest

from core import api
from core.base.errors import Cancelled
from core.base.progress import Progress
from core.project.analyses import ANALYSES, SECTIONS, STEPS
from core.project.analyses.air_gap import AIR_GAP
from core.project.project import Project
from core.project.report.content import dossier, used_settings
from core.project.report.content.building import build_report
from core.project.report.content.chapters import air_gap_studies, loads, metocean, motions
from core.project.report.content.prose import all_text, metres
from core.project.report.document import Figure, NumberedTable, Paragraph, Picture, Reference, runs_of
from core.project.report_settings import PARTS
from tests.samples import NORTH_SEA


@pytest.fixture
def _undrawn(monkeypatch):
    """Most tests read only the words, which takes a tenth of the time."""
    monkeypatch.setattr(dossier, "picture", lambda *_: Picture(b"", 170, 60))


undrawn = pytest.mark.usefixtures("_undrawn")


def text_of(*sections):
    return "\n".join(all_text(sections)).replace("\N{NO-BREAK SPACE}", " ")


def whole_text(report):
    return text_of(*report.sections, *report.appendices)


def blocks_of(report, kind):
    sections = (inner for outer in (*report.sections, *report.appendices) for inner in outer.walk())
    return [block for section in sections for block in section.blocks if isinstance(block, kind)]


def table_called(report, title):
    (found,) = (block for block in blocks_of(report, NumberedTable) if block.table.title == title)
    return found


def in_words(value):
    return metres(value).replace("\N{NO-BREAK SPACE}", " ")


@pytest.fixture(scope="module")
def cases(project):
    """High passes with 1 m to spare at 10 000 years, and Low is 2 m short there."""
    needed = api.summary(project)["air_gap.10000.needed_air_gap"]
    project = api.configure(project, "assessment", margins=[1.5, 0])
    project = api.configure(project, "deck", column_distance=1)  # With no columns, this gives a warning.
    project = api.configure(project, "long_term", resamples=30, methods=["storms"])
    for name, gap in (("High", needed + 1), ("Low", needed - 2)):
        project = api.with_case(project, name, api.configure(project, "platform", still_water_air_gap=gap))
    return api.run(project)


@undrawn
def test_the_summary_gives_each_case_its_verdict(cases):
    report, results = build_report(cases), api.table(cases, "assessment")
    summary, verdict = text_of(report.sections[0]), table_called(report, "The verdict")
    assert "The design case Low fails. The design case High passes." in summary
    assert "passes at 10 000 years (1.00 m to spare)" in summary
    assert "fails at 10 000 years (2.00 m short)" in summary
    assert "synthetic" not in summary
    assert verdict.table["air_gap"] == pytest.approx(results.air_gap.to_numpy())
    assert list(verdict.table["margin"]) == [1.5, 0, 1.5, 0]
    assert [row for row, _ in verdict.failing] == list(np.flatnonzero(results.passes == 0))
    needed = api.summary(cases)["air_gap.10000.needed_air_gap"]
    assert f"would have to be 2.00 m more, at {in_words(needed)}" in whole_text(report)


@undrawn
def test_the_other_methods_stand_beside_the_verdict(cases):
    checks = table_called(build_report(cases), "The deck's least air gap, by each method")
    low = api.case(cases, "Low")
    gap = low.result(AIR_GAP).platform.still_water_air_gap
    for row in api.table(low, "air_gap_methods").itertuples():
        place = 2 + (row.return_period > 100)
        cell = checks.table[row.method][place].replace("−", "-")
        value, *interval = map(float, re.findall(r"-?[\d.]+", cell))
        assert value == pytest.approx(gap - row.needed_air_gap, abs=0.0051)
        assert interval == pytest.approx([gap - row.high, gap - row.low] if row.low > 0 else [], abs=0.051)
        assert ("*" in cell) == (row.method == "storms")
        assert ((place, row.method) in checks.failing) == (value < checks.table["margin"][place])
    own = gap - api.table(low, "air_gap").groupby("return_period").own_storms.max()
    shown = [float(cell.replace("−", "-")) for cell in checks.table["own_storms"][2:]]
    assert shown == pytest.approx(list(own), abs=0.0051)


@undrawn
def test_the_governing_point_is_explained_whichever_was_looked_at(cases):
    governing = api.table(cases, "assessment").point.iloc[-1]
    looked_at = api.run(api.configure(cases, "air_gap_point", point=int(governing % 12 + 1)))
    text = whole_text(build_report(looked_at))
    assert re.search(rf"governed by point {governing} \(.*\) of Low, in 10 000 years", text)
    assert f"The upwell there is {in_words(api.summary(cases)['air_gap.10000.upwell'])}" in text


@undrawn
@pytest.mark.parametrize("sections", [list(PARTS), ["summary"], ["air_gap"], ["basis", "loads"]])
def test_choices_are_obeyed_and_a_failing_case_cannot_vanish(cases, sections):
    own = {f"{part}_text": f"My own <b>{part}</b>." for part in PARTS}
    report = build_report(api.configure(cases, "report", cases=["High"], sections=sections, **own))
    text = whole_text(report)
    assert "left out by the author's choice. Low fails." in text_of(report.sections[0])
    assert text.count("Low") == 1
    assert [part for part in PARTS if own[f"{part}_text"] in text] == sections
    assert len(report.sections) == len({*sections} - {"appendices"})


@undrawn
@pytest.mark.parametrize("sections", [list(PARTS), ["air_gap"], ["summary", "appendices"]])
def test_each_warning_is_said_once_and_every_pointer_leads_somewhere(cases, sections):
    report = build_report(api.configure(cases, "report", sections=sections))
    of_map = cases.lineage([AIR_GAP])
    warnings = {n.text for step in of_map for n in cases.held[step].result.notices if n.is_warning}
    assert warnings
    for warning in warnings:
        assert whole_text(report).count(warning.replace("\N{NO-BREAK SPACE}", " ")[:45]) == 1
    keys = {block.key for block in blocks_of(report, Figure | NumberedTable)}
    pointed = {
        r.key for p in blocks_of(report, Paragraph) for r in runs_of(p.text) if isinstance(r, Reference)
    }
    headings = {inner.key for outer in (*report.sections, *report.appendices) for inner in outer.walk()}
    assert keys <= pointed <= keys | headings


@undrawn
def test_a_map_that_is_out_of_date_is_not_shown(cases):
    turned = api.configure(api.case(cases, "Low"), "platform", heading=90)
    report = build_report(api.with_case(cases, "Low", turned))
    assert "Low has no verdict. It has not been run with the present" in text_of(report.sections[0])
    assert list(table_called(report, "The verdict").table["Verdict"]) == ["Passes", "Passes", "No verdict"]
    assert set(table_called(report, "The governing points").table["Case"]) == {"High"}


@undrawn
def test_settings_have_the_values_that_were_used_and_cases_their_differences(cases):
    report = build_report(cases)
    settings = table_called(report, "The settings of High").table
    values = {k: v for at in (1, 3) for k, v in zip(settings[str(at)], settings[str(at + 1)], strict=True)}
    assert values["Water depth"] == "deep water"
    assert values["Period"] == "Tp"
    assert values["Sea-state duration"] == "3\N{NO-BREAK SPACE}h"
    assert values["First year"] == str(cases.result(STEPS["hindcast"]).calendar_year[0])
    assert list(table_called(report, "How the other cases differ from High").table["Setting"]) == [
        "Still-water air gap"
    ]
    files = table_called(report, "The input files").table
    assert cases.result(STEPS["record"]).sources[0].sha256 in files["SHA-256"]


def test_every_open_setting_that_is_looked_up_exists():
    for key, (step, _) in used_settings._FOUND.items():
        section, name = key.split(".")
        assert name in SECTIONS[section].specs()
        assert step in STEPS


@undrawn
def test_only_what_was_asked_for_is_reported_and_only_what_is_cited_is_listed(project):
    report = build_report(api.run(Project().with_settings(NORTH_SEA)))
    assert [section.title for section in report.sections] == ["Summary", "Basis", "Metocean", "References"]
    assert "16.4 m in 100 years" in text_of(report.sections[0])
    assert [block.text[:3] for block in report.sections[-1].blocks] == ["Yao"]
    assert not re.search("[Vv]erdict|Contours", whole_text(report))
    titles = [inner.title for outer in build_report(project).sections for inner in outer.walk()]
    assert not {"Contours", "Loads", "Joint model of Hs and period"} & {*titles}


def test_an_empty_project_says_so():
    report = build_report(Project())
    assert whole_text(report) == "Summary\nThe project has no results yet."


@undrawn
def test_synthetic_weather_is_called_so(project):
    record = replace(project.result(STEPS["record"]), synthetic=True)
    report = build_report(project.with_result(STEPS["record"], record).run([AIR_GAP]))
    assert "These data are synthetic: the record of sea states." in text_of(report.sections[0])


def test_named_points_accepted_impact_and_limits_are_drawn_and_judged(project):
    """The names would be bad mathtext."""
    needed = api.summary(project)["air_gap.100.needed_air_gap"]
    for section, values in {
        "platform": {"still_water_air_gap": needed + 0.1},
        "deck": {
            "named_points": [{"name": r"$\boat$", "x": 5, "y": 0, "height": -6}],
            "zones": [{"name": "$^$", "corners": [-99, -99, 0, 99]}],
        },
        "stiffened_panel": {"pressure_from": "deck_impact", "thickness_mm": 13},
        "assessment": {"impact_accepted": [10_000]},
        "limiting_sea_states": {"periods": [8, 12]},
        "long_term": {"resamples": 0},
        "report": {"sections": ["summary", "air_gap", "loads"]},
    }.items():
        project = api.configure(project, section, **values)
    project = api.run(project)
    report, found = build_report(project), api.summary(project)
    summary, places = text_of(report.sections[0]), api.table(project, "assessment_places")
    assert f"impact is accepted, with a utilisation of {found['stiffened_panel.utilisation']:.2f}" in summary
    assert rf"{in_words(-places.air_gap.min())} short at $\boat$" in summary
    assert f"up to an Hs of {in_words(found['limiting_sea_states.lowest_hs'])}" in summary
    assert table_called(report, "The verdict").table["air_gap"][-1] == places.air_gap.min()
    assert len(table_called(report, "Named points and zones").failing) == (places.passes == 0).sum()
    assert all(figure.pictures[0].png.startswith(b"\x89PNG") for figure in blocks_of(report, Figure))


def test_it_stops_between_figures(cases, monkeypatch):
    progress, drawn = Progress(), []
    monkeypatch.setattr(dossier, "picture", lambda *_: drawn.append(progress.cancel()))
    with pytest.raises(Cancelled):
        build_report(cases, progress)
    assert len(drawn) == 1


def test_every_analysis_that_can_be_asked_for_has_a_home():
    topics = [topic for chapter in (metocean, motions, air_gap_studies, loads) for topic in chapter.TOPICS]
    homes = {step.name for topic in topics for step in (topic.step, *topic.also)}
    in_air_gap_chapter = {
        "deck",
        "air_gap",
        "air_gap_point",
        "air_gap_methods",
        "air_gap_comparison",
        "verdict",
    }
    assert {step.name for step in ANALYSES if step.section} - homes == {"imported_hydro", *in_air_gap_chapter}
