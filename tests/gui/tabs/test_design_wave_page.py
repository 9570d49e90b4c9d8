from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from PySide6.QtCore import QPointF, Qt

from core.air_gap.design_wave.settings import DesignWaveSettings
from core.air_gap.settings import AirGapSettings
from core.hydro.platform import Platform
from core.project.analyses.data import RAO_FILE
from core.project.analyses.design_wave import DESIGN_WAVE
from gui.tabs.air_gap.map_page import MapPage
from gui.tabs.air_gap.wave_page import DesignWavePage


@pytest.fixture
def page(user, project):
    """With a deck so low that the wave reaches it."""
    user.start_with(project.with_settings(Platform(200, 7.0), DesignWaveSettings(return_period=100)))
    return user.go_to(DesignWavePage)


def is_red(plot, x, y):
    colour = plot.grab().toImage().pixelColor(plot.mapFromScene(plot.view.mapViewToScene(QPointF(x, y))))
    return colour.red() > 200 and colour.green() < 70


def test_it_opens_on_the_peak_with_the_hit_marked_until_the_wave_has_passed(user, page):
    wave = user.project.result(DESIGN_WAVE)
    assert page.answer_strip.findings[1].fails
    near = wave.spot.x - 1, wave.spot.y - 5  # Clear of the ring and the line of the section.
    level = 7 + wave.histories.vertical_motion[wave.histories.time == 0].item()
    assert is_red(page.plan, *near)
    assert is_red(page.section, 0, level)
    assert f"Air gap now: {wave.air_gap:.2f} m" in page.plan.readout(wave.spot.x, wave.spot.y)
    user.qtbot.keyClick(page.player.slider, Qt.Key.Key_End)
    assert page.player.time == pytest.approx(wave.histories.time[-1])
    assert not is_red(page.plan, *near)
    assert not is_red(page.section, 0, level)
    assert f"Heave {wave.histories.heave[-1]:+z.1f} m" in page.section.title
    user.press(page, "To the peak")
    assert is_red(page.plan, *near)


def test_it_plays_and_stops_when_paused_or_left(user, page):
    user.press(page, "Play")
    user.qtbot.waitUntil(lambda: page.player.time > 0.2)
    user.press(page, "Pause")
    time = page.player.time
    user.qtbot.wait(80)
    assert page.player.time == time
    user.click_plot(page.histories, -10, 0)
    assert page.player.time == pytest.approx(-10, abs=0.3)
    user.press(page, "Play")
    user.go_to(MapPage)
    assert not page.player.is_playing


def test_a_click_chooses_the_point_and_undo_takes_it_back(user, page):
    governing = page.answer_strip.text
    user.click_plot(page.plan, -10, 0)
    user.wait()
    assert "Upwell at point 6" in page.answer_strip.text
    user.menu("Undo")
    assert page.answer_strip.text == governing


def test_a_regular_wave_plays_in_the_same_view_even_while_the_map_is_out_of_date(user, page):
    user.window.bench.document.set_settings(AirGapSettings(asymmetry=1.1))
    user.wait()
    assert not page.export.isEnabled()
    form = page.forms[DesignWaveSettings]
    user.set(form, "wave", "Regular")
    user.set(form, "period", 9)
    user.set(form, "heading", 100)
    user.wait()
    assert (
        page.answer_strip.findings[0].sentence == "Regular wave: 20.0 m high, 9.0 s, crest 10.0 m, from 280°."
    )
    user.choose(page.cut, "Along y")
    user.choose(page.series, "Heave, roll and pitch")
    assert page.cut.value == "Along y"
    assert [label.text for _, label in page.histories.legend.items][1] == "Roll [deg]"
    user.set(form, "period", 90)
    user.wait()
    assert "reach from 2 to 40 s" in page.banner.text()


def test_the_export_holds_the_histories_the_components_and_their_conventions(user, page, tmp_path):
    user.path = tmp_path
    user.press(page, "Export for CFD or a basin…")
    user.wait()
    names = {path.stem.removeprefix("design_wave") for path in tmp_path.glob("*.csv")}
    assert names == {"", "_components", "_sea_state", "_conventions"}
    upwell = pd.read_csv(tmp_path / "design_wave.csv").upwell
    assert np.max(upwell) == pytest.approx(user.project.result(DESIGN_WAVE).upwell)


@pytest.mark.parametrize("kept", [[5], [5, 6]])
def test_points_that_span_no_area_are_played_as_discs(user, project, kept):
    file = project.result(RAO_FILE)
    few = replace(
        file.database, points=file.database.points[kept], elevation=file.database.elevation[..., kept]
    )
    project = project.with_result(RAO_FILE, replace(file, database=few))
    user.start_with(project.with_settings(DesignWaveSettings(wave="regular", point=6, height=40, period=9)))
    page = user.go_to(DesignWavePage)
    assert is_red(page.plan, -10, 0)
    user.click_plot(page.histories, 4.5, 0)
    assert not is_red(page.plan, -10, 0)
