"""The pressure on the sides of the deck box."""

from dataclasses import replace

import numpy as np
import pytest

from core import api
from core.air_gap.deck.layout import DeckSettings
from core.air_gap.impact.sides import NO_TABLE, SideSettings, side_pressure
from core.base.errors import InputError
from core.project.analyses.air_gap import AIR_GAP

TABLE = ((0, 0), (2, 300), (10, 700))


def sloping(project, settings, **deck):
    """The sides of a map whose upwell is 2 + x/10 metres above the main deck's underside."""
    result = api.configure(project, "deck", **deck).run([AIR_GAP]).result(AIR_GAP)
    result = replace(result, upwell=np.tile(17 + result.points.x / 10, (2, 1)))
    return side_pressure(result, DeckSettings(**deck), settings)


def test_the_table_is_read_along_the_outline_and_over_the_height(project):
    sides = sloping(project, SideSettings(8, TABLE), outline=[-25, -15, 25, 15])
    assert sides.distance[sides.corners] == pytest.approx([0, 50, 80, 130, 160])
    assert sides.reach[0] == pytest.approx(2 + sides.x / 10, abs=1e-6)
    table = sides.tables()[-1]
    above = 2 + table["x"] / 10 - table["height"]
    assert table["pressure_kpa"] == pytest.approx(np.clip(150 * above, 0, 200 + 50 * above.clip(0)), abs=1e-4)
    assert sides.governing_kpa == pytest.approx(425)
    assert list(sides.x[sides.governing]) == [25, 25]
    assert not sides.notices[:-1]


def test_a_peak_between_the_tabulated_heights_is_found(project):
    settings = SideSettings(8, ((5, 100), (1.13, 900), (0, 0)))
    sides = sloping(project, settings, outline=[-25, -15, 25, 15])
    peak, height = (values[0, sides.x == 25] for values in sides.peaks)
    assert peak == pytest.approx(900)
    assert height == pytest.approx(4.5 - 1.13)


def test_a_raised_zone_raises_the_side(project):
    zone = {"corners": [0, -99, 99, 99], "height": 3}
    sides = sloping(project, SideSettings(8, TABLE), outline=[-25, -15, 25, 15], zones=[zone])
    assert sides.reach[0] == pytest.approx(2 + sides.x / 10 - 3 * (sides.x >= 0), abs=1e-6)


def test_a_table_that_ends_too_soon_is_continued_with_a_warning(project):
    sides = sloping(project, SideSettings(8, TABLE[:2]), outline=[-25, -15, 25, 15])
    assert sides.governing_kpa == pytest.approx(675)
    assert any(notice.is_warning and "ends at 2 m" in notice.text for notice in sides.notices)


def test_with_no_table_there_is_no_pressure(project):
    project = api.run(api.configure(project, "deck_sides"))
    assert "pressure_kpa" not in api.table(project, "deck_sides_outline")
    sides = sloping(project, SideSettings())
    assert NO_TABLE in [notice.text for notice in sides.notices]
    assert sides.answer()[0].figure == "No table"
    with pytest.raises(InputError, match="no default"):
        api.run(api.configure(project, "stiffened_panel", pressure_from="deck_sides"))


@pytest.mark.parametrize(
    ("table", "message"),
    [
        ((0, 0), "at least two rows"),
        ((0, 0, 1), "at least two rows"),
        ((0, 0, 1, -5), "negative pressure"),
        ((0, 0, 1, 5, 1, 6), "two rows for an upwell of 1 m"),
        ((2, 50, 3, 60), "below that is unknown"),
    ],
)
def test_a_bad_table_is_refused(project, table, message):
    with pytest.raises(InputError, match=message):
        sloping(project, SideSettings(8, table))


def test_sides_far_from_the_points_are_left_blank_or_refused(project):
    sides = sloping(project, SideSettings(8, TABLE), outline=[-25, -15, 200, 15])
    assert np.isnan(sides.reach[:, sides.x > 100]).all()
    assert any(notice.is_warning and "unknown along" in notice.text for notice in sides.notices)
    with pytest.raises(InputError, match="no result within 10 m"):
        sloping(project, SideSettings(8, TABLE), outline=[-200, -200, 200, 200])


def test_a_side_over_a_column_has_no_upwell_and_one_near_it_cannot_govern(project):
    deck = {"outline": [-25, -15, 25, 15], "columns": [{"x": 25, "y": 0, "length": 4, "breadth": 30}]}
    sides = sloping(project, SideSettings(8, TABLE), column_distance=3, **deck)
    assert list(np.isnan(sides.reach[0])) == list(sides.x >= 23)
    assert sides.x[sides.governing] == pytest.approx(20)
