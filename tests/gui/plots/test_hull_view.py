import pytest
from PySide6.QtCore import QPoint, Qt

from core.hydro.hull.settings import HullSettings
from gui.plots import export
from gui.tabs.project_data.hull import HullPage
from tests.hulls import BARGE, barge_quarter, gdf_text

LEFT = Qt.MouseButton.LeftButton


def test_the_hull_turns_with_the_mouse_and_goes_back_on_a_double_click(user, qtbot):
    view = user.go_to(HullPage).solid_view
    start, first = view.rect().center(), export.image(view, 1)
    qtbot.mousePress(view.viewport(), LEFT, pos=start)
    qtbot.mouseMove(view.viewport(), start + QPoint(70, -48))
    qtbot.mouseRelease(view.viewport(), LEFT, pos=start + QPoint(70, -48))
    assert (view.bearing, view.elevation) == (-90, 0)
    # Seen square from starboard, the wetted hull is the default pontoon's length by its draught.
    faces = [polygon.boundingRect() for edge, layer in view.solid.layers[:1] for _, polygon in layer]
    assert max(f.right() for f in faces) - min(f.left() for f in faces) == pytest.approx(107.5)
    assert max(f.bottom() for f in faces) - min(f.top() for f in faces) == pytest.approx(23)
    assert export.image(view, 1) != first
    qtbot.mouseDClick(view.viewport(), LEFT, pos=start)
    assert export.image(view, 1) == first


def test_a_mesh_that_is_dropped_on_the_window_becomes_the_hull_on_view(user, tmp_path):
    user.start_with(user.project.with_settings(HullSettings(**BARGE | {"kind": "twin_pontoon"})))
    (path := tmp_path / "barge.gdf").write_text(gdf_text(barge_quarter()))
    user.in_dialog(lambda: user.drop(path), lambda dialog: user.press(dialog, "Import"))
    (_, faces), *_ = user.go_to(HullPage).solid_view.solid.layers
    assert user.project.settings(HullSettings).kind == "panel_mesh"
    assert 0 < len(faces) < 64
