import pytest
from PySide6.QtCore import QPoint, Qt

from gui.plots import export
from gui.tabs.project_data.hull import HullPage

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
