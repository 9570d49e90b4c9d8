from dataclasses import replace

import numpy as np
import pytest

from core.air_gap.deck.layout import DeckColumn, DeckSettings, NamedPoint, Zone
from core.air_gap.deck.level import DeckLevel, draught_change, moved_deck
from core.air_gap.deck.named_points import named_waves
from core.air_gap.settings import AirGapSettings
from core.base.errors import InputError
from core.hydro.hull.imported import PanelMesh
from core.hydro.hull.settings import HullSettings
from core.hydro.platform import Platform
from core.project.analyses.air_gap import AIR_GAP, NAMED_WAVES
from core.project.analyses.data import DECK_LEVEL, HULL_FLOW, HYDRO, PANEL_MESH
from core.project.project import Project
from core.project.storage.store import open_project, save_project
from tests import samples
from tests.hulls import BARGE, barge_with_moonpool
from tests.records import said

ONE_STATE = AirGapSettings(method="sea_state")


def mapped(project, *settings):
    return project.with_settings(*settings).run([AIR_GAP]).result(AIR_GAP)


def named(*points, **more):
    return DeckSettings(named_points=tuple(NamedPoint(*point) for point in points), **more)


def level_of(draught, /, **platform):
    project = Project().with_settings(HullSettings(draught=draught, mesh="coarse"), Platform(**platform))
    return project.run([DECK_LEVEL]).result(DECK_LEVEL)


def test_the_gap_follows_the_draught_of_a_hull_whose_deck_is_given_above_the_keel():
    deep, shallow = (level_of(draught, deck_above_keel=40.5) for draught in (23, 19))
    assert (deep.gap, shallow.gap) == (17.5, 21.5)
    assert not draught_change(deep, shallow)
    assert not moved_deck({"Operating": deep, "Survival": shallow})
    assert "is not used" in said(level_of(23, deck_above_keel=40.5, draught=19))
    with pytest.raises(InputError, match="under water"):
        level_of(23, deck_above_keel=20)


def test_a_gap_that_stays_when_the_draught_changes_is_pointed_out():
    deep, shallow = (level_of(draught, still_water_air_gap=17.5) for draught in (23, 19))
    assert "moves the deck from 40.5 to 36.5 m above the keel" in draught_change(deep, shallow)
    (notice,) = moved_deck({"Operating": deep, "Other deck": deep, "Survival": shallow})
    assert "40.5 m above the keel in Operating, and 36.5 m in Survival" in notice.text
    by_hand = DeckLevel(Platform(still_water_air_gap=21.5), 19.0)
    assert not moved_deck({"Operating": deep, "Survival": by_hand})


def test_imported_results_need_their_draught_typed_in(project):
    with pytest.raises(InputError, match=r"platform\.draught"):
        mapped(project, Platform(200, deck_above_keel=40))
    result = mapped(project, Platform(200, deck_above_keel=40, draught=22))
    assert result.air_gap == pytest.approx(project.result(AIR_GAP).air_gap + 3)


@pytest.mark.parametrize("method", ["storms", "hindcast", "all_sea_states", "contour", "sea_state"])
def test_a_named_point_on_a_point_of_the_file_has_its_upwell_and_its_own_height(project, method):
    settings = AirGapSettings(method=method, mean_angle=1, wind_heel=0.002)
    result = mapped(project, settings, samples.NORTH_SEA, named(("Lifeboat", 30, 20, -6.0)))
    (table,) = result.places_tables()
    assert set(table["name"]) == {"Lifeboat"}
    assert table["upwell"] == pytest.approx(result.upwell[:, 11])
    assert table["air_gap"] == pytest.approx(9 - result.upwell[:, 11])
    assert (result.governing < 12).all()
    assert not result.deck.notices


def test_the_elevation_between_points_is_interpolated_without_shrinking(project):
    database = project.result(HYDRO)
    waves = named_waves(database, named(("Exhaust", 17, -8)))
    true = samples.elevation(database.period, database.heading[:, None], 17, -8)
    assert waves.elevation[..., 0] == pytest.approx(true, abs=2e-3)
    assert [notice.is_warning for notice in waves.notices] == [False]
    assert "Exhaust is interpolated" in said(waves)


def test_a_named_point_by_a_hull_is_what_a_grid_through_it_gives_and_needs_no_new_solve():
    hull = HullSettings(**BARGE, periods=(6, 8, 11, 16))
    project = Project().with_result(PANEL_MESH, PanelMesh(barge_with_moonpool()))
    fine = project.with_settings(replace(hull, point_spacing=2)).run([HYDRO]).result(HYDRO)
    places = [("Lifeboat", 18, -6), ("Pool", 2, 2)]
    project = project.with_settings(hull).run([HYDRO]).with_settings(named(*places))
    assert project.is_current(HULL_FLOW)
    waves = project.run([NAMED_WAVES]).result(NAMED_WAVES)
    there = [np.hypot(fine.points.x - x, fine.points.y - y).argmin() for _, x, y in places]
    assert waves.elevation == pytest.approx(fine.elevation[..., there], abs=1e-4)
    assert not waves.notices
    assert "only 0.20 m from the hull" in said(
        project.with_settings(named(("Ladder", 15.2, 0))).run([NAMED_WAVES]).result(NAMED_WAVES)
    )
    with pytest.raises(InputError, match="inside a column"):
        project.with_settings(named(("Vent", 10, 0))).run([NAMED_WAVES])


def test_a_named_point_beyond_the_points_warns_and_one_far_beyond_is_refused(project):
    database = project.result(HYDRO)
    (notice,) = named_waves(database, named(("Lifeboat", 34, 20))).notices
    assert notice.is_warning
    assert "point 12, 4.0 m away" in notice.text
    for settings, message in [
        (named(("Lifeboat", 340, 20)), "310.0 m from the nearest"),
        (named(("Boat", 0, 0), ("Boat", 5, 5)), "2 are called Boat"),
        (named(("Vent", 1, 1), columns=(DeckColumn(),)), "inside a column"),
    ]:
        with pytest.raises(InputError, match=message):
            named_waves(database, settings)


def test_each_zone_has_a_governing_row_and_a_named_point_takes_after_its_zone(project):
    zones = (Zone("Aft", (-40, -30, 0, 30), 1.3, height=2), Zone("Empty", (90, 90, 95, 95)))
    result = mapped(project, ONE_STATE, named(("Intake", -30, 0), zones=zones))
    (table,) = result.places_tables()
    aft = np.flatnonzero(result.points.x[:12] < 0)
    assert table["name"].tolist() == ["Intake", "Aft"]
    assert table["kind"].tolist() == ["point", "zone"]
    assert table["height"] == pytest.approx([17, 17])
    assert table["air_gap"] == pytest.approx([result.air_gap[0, 4], result.air_gap[0, aft].min()])


def test_named_points_are_saved_with_their_map(project, tmp_path):
    deck = named(("Lifeboat", 20, 5, -1.5))
    project = project.with_settings(ONE_STATE, deck).run([AIR_GAP])
    save_project(project, tmp_path / "named.upwell")
    opened = open_project(tmp_path / "named.upwell").run([AIR_GAP])
    assert opened.settings(DeckSettings) == deck
    assert opened.result(AIR_GAP).deck.point_names == ("Lifeboat",)
    assert opened.result(AIR_GAP).air_gap == pytest.approx(project.result(AIR_GAP).air_gap)
    assert opened.with_settings(replace(deck, outline=(0, 0, 9, 9))).is_current(NAMED_WAVES)
    assert not opened.with_settings(replace(deck, named_points=(NamedPoint(),))).is_current(NAMED_WAVES)
