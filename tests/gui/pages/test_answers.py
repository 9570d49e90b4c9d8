"""The answer above a page's plots, and the colours of return periods."""

from collections import Counter

import numpy as np
import pytest
from PySide6.QtGui import QColor, QPalette

from core.base.findings import amount
from core.base.general import ReturnPeriods
from core.base.palette import RED, period_colours
from core.base.results import Finding
from core.long_term.responses.settings import ResponseSettings
from core.project.analyses.long_term import RESPONSE_SHAPE
from core.project.analyses.metocean import JOINT_MODEL
from core.project.project import Project
from core.structure.column import ColumnSettings
from gui.plots.theme import DARK
from gui.tabs import TABS
from gui.tabs.metocean.wave_height import WaveHeightPage
from gui.tabs.slam.column_pages import ResponsePage
from gui.widgets.answer import AnswerStrip


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (16.19, "16.2"),
        (0.04119, "0.0412"),
        (99.97, "100"),
        (1701.9, "1702"),
        (-26761.2, "-26\xa0761"),
        (0, "0.00"),
    ],
)
def test_a_figure_has_three_digits_or_all_its_whole_ones(value, text):
    assert amount(value) == text


def test_the_answer_follows_the_return_periods(user, project):
    user.start_with(project)
    page = user.go_to(WaveHeightPage)
    user.set(page.forms[ReturnPeriods], "return_periods", "50, 10 000")
    user.wait()
    first, second = page.answer_strip.findings
    assert (first.subject, second.subject) == ("Hs in 50 years", "Hs in 10\xa0000 years")
    assert second.figure == f"{user.project.result(JOINT_MODEL).return_value(1e4):.1f}\xa0m"


@pytest.mark.parametrize(("stress", "fails"), [(300, False), (2, True)])
def test_a_column_that_yields_is_red_and_says_so(user, project, stress, fails):
    user.start_with(project.with_settings(ColumnSettings(yield_stress_mpa=stress)))
    card = user.go_to(ResponsePage).answer_strip.cards[0]
    colour = card.figure.palette().windowText().color()
    assert (colour.red() > colour.blue() + 80) == fails
    assert card.detail.text().startswith("over" if fails else "within")


def test_a_failure_is_shown_among_too_many_findings(user):
    strip = AnswerStrip()
    strip.show_findings([Finding(str(place), "", fails=place == 5) for place in range(7)])
    assert [card.subject.text() for card in strip.cards] == ["0", "1", "2", "5"]
    strip.close()


def test_a_return_period_keeps_its_colour_whatever_stands_beside_it():
    colours = period_colours(np.array([1, 25, 100, 200, 10_000]))
    assert colours[2::2] == period_colours(np.array([100, 10_000]))
    assert len(set(colours) - {RED}) == 5


def test_no_two_pages_have_one_name():
    assert max(Counter(page.title for plan in TABS for page in plan.pages).values()) == 1


def test_a_response_is_not_quoted_in_a_sea_that_is_too_steep():
    shape = (
        Project().with_settings(ResponseSettings(coefficients=(1, 1, 1, 5, 100, 0.1))).run([RESPONSE_SHAPE])
    )
    # Hs 12 m is steeper than 1/15 below Tp 10.74 s.
    assert shape.result(RESPONSE_SHAPE).answer()[1].detail.endswith("Tp, 10.75 s")


def test_text_and_plots_follow_a_change_to_dark(user, project, qapp):
    user.start_with(project)
    page, light = user.go_to(ResponsePage), qapp.palette()
    qapp.setPalette(QPalette(QColor("#3c3c3c"), QColor("#2d2d2d")))
    user.wait()
    texts = [
        label.palette().windowText().color() for label in (page.banner, page.answer_strip.cards[0].figure)
    ]
    theme = page.loads.theme
    qapp.setPalette(light)
    assert theme == DARK
    assert [colour.lightness() > 200 for colour in texts] == [True, True]
