from PySide6.QtCore import Qt

from gui.tabs.air_gap.map_page import MapPage
from gui.window.help import HelpWindow


def test_f1_opens_the_page_for_the_tab(user):
    user.go_to(MapPage)
    user.qtbot.keyClick(user.window, Qt.Key.Key_F1)
    browser = user.window.findChild(HelpWindow).browser
    assert browser.toPlainText().startswith("Air-gap map")
    user.menu("Manual")
    assert browser.source().fileName() == "index.md"


def test_a_link_in_the_manual_opens_its_page(user):
    user.menu("Manual")
    browser = user.window.findChild(HelpWindow).browser
    word = browser.document().find("Conventions")
    word.setPosition(word.selectionStart() + 3)
    user.qtbot.mouseClick(
        browser.viewport(), Qt.MouseButton.LeftButton, pos=browser.cursorRect(word).center()
    )
    assert browser.source().fileName() == "conventions.md"
    assert "Platform axes" in browser.toPlainText()
    assert "|" not in browser.toPlainText()


def test_a_shortcut_opens_a_tab_that_has_not_been_built(user):
    user.qtbot.keyClick(user.window, Qt.Key.Key_5, Qt.KeyboardModifier.ControlModifier)
    user.qtbot.waitUntil(lambda: bool(user.window.findChildren(MapPage)))
    assert user.window.tab.plan.title == "Air-gap map"
