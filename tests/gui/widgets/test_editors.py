"""Typing and pasting into the fields of a form."""

import math
from dataclasses import dataclass

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication

from core.base.errors import InputError
from core.base.settings import Settings, setting
from core.hydro.seas import WaveSettings
from gui.pages.forms import Form
from gui.widgets.editing.typed_numbers import number_cells, parse_list


@dataclass(frozen=True)
class Mark(Settings):
    name: str = setting("", "Name", help="Any")
    x: float = setting(0.0, "x", help="Any")
    side: str = setting("port", "Side", choices={"port": "Port", "starboard": "Starboard"}, help="Any")


@dataclass(frozen=True)
class Sample(Settings):
    period: float = setting(2 * math.pi, "Period", help="Any")
    periods: tuple[float, ...] = setting((math.pi, 4.0), "Periods", help="Any")
    centre: tuple[float, ...] = setting((0.0, 0.0, 0.0), "Centre", parts=("x", "y", "z"), help="Any")
    corners: tuple[float, ...] = setting((), "Corners", unit="m", columns=("x", "y"), help="Any")
    matrix: tuple[float, ...] = setting((), "Matrix", columns=("A", "B"), rows=("A", "B"), help="Any")
    marks: tuple[Mark, ...] = setting((), "Marks", help="Any")


@pytest.fixture
def form(user):
    form = Form(Sample)
    form.setParent(user.window)
    form.resize(400, 400)
    form.show()
    return form


def paste(user, widget, text):
    QApplication.clipboard().setText(text)
    widget.setFocus()
    user.qtbot.keyClick(widget, Qt.Key.Key_V, Qt.KeyboardModifier.ControlModifier)


@pytest.mark.parametrize(
    ("text", "numbers"),
    [
        ("100, 10 000", [100, 10_000]),
        ("100 10 000", [100, 10_000]),
        ("100; 12 500", [100, 12_500]),
        ("100, 1 000 000", [100, 1e6]),
        ("100 12\N{NO-BREAK SPACE}500", [100, 12_500]),
        ("10 100", [10, 100]),
        ("1,2,3", [1, 2, 3]),
        ("0 100, 100 100", [0, 100, 100, 100]),
        ("1,5; 2,5", [1.5, 2.5]),
        ("Years\r\n1,5\r\n10 000\r\n", [1.5, 10_000]),
        ("x,y\n1.5,2\n3,4", [1.5, 2, 3, 4]),
        ("\tA\tB\nA\t1,5\t2\nB\t3\t4E+05\n", [1.5, 2, 3, 4e5]),
        ("", []),
    ],
)
def test_lists_are_read_as_they_are_meant(text, numbers):
    assert parse_list(text) == numbers


@pytest.mark.parametrize(
    "text", ["100, 10,000", "10,000", "0,03", "1,5 2,5", "1O\n20", "1\t2,500", "nan?\n2"]
)
def test_an_unclear_list_is_refused(text):
    with pytest.raises(InputError):
        parse_list(text)


def test_pairs_are_not_taken_for_decimals():
    with pytest.raises(InputError, match="one number or two"):
        number_cells("10,20\n30,40", width=2)


def test_a_worked_out_number_is_shown_short_and_kept_whole(user, form):
    assert form.editors["period"].line.text() == "6.28319"
    user.set(form, "periods", f"{form.editors['periods'].line.text()}, 1234567.89")
    form.editors["period"].edited.emit()
    assert form.settings == Sample(periods=(math.pi, 4, 1234567.89))
    assert form.editors["periods"].line.text() == "3.14159, 4, 1234567.89"


def test_cells_are_pasted_into_a_list_and_into_parts(user, form):
    line = form.editors["periods"].line
    line.selectAll()
    paste(user, line, "5,5\r\n6\r\n7,25\r\n")
    user.qtbot.keyClick(line, Qt.Key.Key_Return)
    paste(user, form.editors["centre"].parts[0].spin, "1\t2\t-3.5\n")
    assert form.settings == Sample(periods=(5.5, 6, 7.25), centre=(1, 2, -3.5))


def test_a_grid_grows_with_what_is_pasted_and_refuses_half_a_row(user, form):
    def inside(dialog):
        paste(user, dialog.table, "x\ty\n1\t2\n3\t4\n5\t\n")
        user.press(dialog, "OK")
        assert dialog.message.text() == "Corners in row 3, y, is empty."
        dialog.table.setCurrentCell(2, 1)
        user.qtbot.keyClicks(dialog.table, "6")  # The cell is still open when OK is pressed.
        user.press(dialog, "OK")

    user.in_dialog(lambda: user.click(form.editors["corners"].button), inside)
    assert form.settings == Sample(corners=[[1, 2], [3, 4], [5, 6]])
    assert form.editors["corners"].button.text() == "Edit 3 rows…"


def test_a_matrix_takes_what_fits_and_its_empty_cells_are_zero(user, form):
    def inside(dialog):
        paste(user, dialog.table, "1\t2\t3\n")
        assert "room for 2 rows and 2 columns" in dialog.message.text()
        QApplication.clipboard().setText("1\t\n\t4\n")
        user.press(dialog, "Paste")
        user.press(dialog, "OK")

    user.in_dialog(lambda: user.click(form.editors["matrix"].button), inside)
    assert form.settings.matrix == (1, 0, 0, 4)


def test_rows_are_pasted_into_a_table(user, form):
    def inside(dialog):
        QApplication.clipboard().setText("Name\tx\tSide\nBoat 1\t1,5\tstarboard\nBoat 2\t2\n")
        user.press(dialog, "Paste rows")
        user.wait()
        paste(user, dialog.table.cellWidget(1, 1).spin, "7\n8\n")
        user.press(dialog, "OK")

    user.in_dialog(lambda: user.click(form.editors["marks"].button), inside)
    assert form.settings.marks == (Mark("Boat 1", 1.5, "starboard"), Mark("Boat 2", 7), Mark("", 8))


def test_no_spreading_reads_long_crested(user):
    form = Form(WaveSettings)
    form.setParent(user.window)
    form.show()
    line = form.editors["spreading"].line
    for typed, shown, value in (("4", "4", 4), ("0", "", 0), ("2", "2", 2), ("", "", 0)):
        user.set(form, "spreading", typed)
        assert (line.text(), form.settings.spreading) == (shown, value)
    assert line.placeholderText() == WaveSettings.specs()["spreading"].written(0.0) == "long-crested"
