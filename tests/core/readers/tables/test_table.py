import datetime
import gzip

import numpy as np
import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from core.base.errors import InputError
from core.readers import limits, text
from core.readers.tables.table import read_cells, read_table

PLAIN = "Time [s],Bølge (m),Force\n0,1.5,-20\n0.5,2.25,30\n1,0.75,1e3\n"
VALUES = [[0, 1.5, -20], [0.5, 2.25, 30], [1, 0.75, 1000]]


def read(folder, content):
    path = folder / "table.txt"
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return read_table(path)


@pytest.mark.parametrize(
    "content",
    [
        PLAIN,
        PLAIN.encode("utf-8-sig"),
        PLAIN.encode("utf-16"),
        PLAIN.encode("utf-16-le"),
        PLAIN.replace("\n", "\r\n").encode("cp1252"),
        gzip.compress(PLAIN.replace("\n", "\r").rstrip().encode(), mtime=0),
        PLAIN.replace(",", ";").replace(".", ","),
        PLAIN.replace(",", "\t").replace(".", ","),
        PLAIN.replace(",", " ").replace(".", ","),
        PLAIN.replace(",", "   "),
        PLAIN.replace(",", ", ").replace("-", "−"),
        PLAIN.replace("\n", ",\n") + ",,,\n,,,\n",
        '"' + PLAIN.replace(",", '","').replace(".", ",").replace("\n", '"\n"')[:-1],
        "Test 12,,\nExported,2024-01-31,\nRows,3,\n\n" + PLAIN.replace("30\n", "30\n\n  \n# a pause\n"),
        "sep=,\n" + PLAIN,
        PLAIN.replace("Force\n", "Force\n-,-,-\n"),
        PLAIN.replace(",", "\t").replace("[s]", "[s]\t"),
        PLAIN.replace("Time [s],Bølge (m)", '"Time\n[s]","Bølge\n(m)"'),
        "# Basin test\n# " + PLAIN.replace(",", " "),
        PLAIN.replace("Time [s],Bølge (m),Force", "Time,Bølge,Force\n[s],m,"),
    ],
)
def test_every_way_of_saving_gives_the_same_table(tmp_path, content):
    table = read(tmp_path, content)
    assert (table.names, table.units) == (["Time", "Bølge", "Force"], ["s", "m", ""])
    assert table.matrix().tolist() == VALUES


def test_a_workbook_gives_its_first_sheet_with_numbers(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["About these data"])
    sheet = book.create_sheet("Data")
    for row in (
        ["Title"],
        [],
        ["When", "Hs [m]", "Tp"],
        [datetime.datetime(2020, 1, 2, 3), 1.5],
        [None, 2, 9],
    ):
        sheet.append(row)
    book.save(tmp_path / "a.xlsx")
    table = read_table(tmp_path / "a.xlsx")
    assert table.texts(0) == ["2020-01-02T03:00:00", ""]
    assert (table.numbers(table.column("hs")).tolist(), table.lines.tolist()) == ([1.5, 2], [4, 5])
    assert "Data was read" in table.notices[0].text
    with pytest.raises(InputError, match="Sheet and Data"):
        read_table(tmp_path / "a.xlsx", sheet="Other")


@pytest.mark.parametrize(
    ("content", "names", "values"),
    [
        ("1 2\n3 4\n", ["column 1", "column 2"], [[1, 2], [3, 4]]),
        ("A long title line\n1 2\n3 4\n", ["column 1", "column 2"], [[1, 2], [3, 4]]),
        ("Peak force [kN]\n1,5\n2,25\n", ["Peak force"], [[1.5], [2.25]]),
        ("Peak force\n15\n22\n", ["Peak force"], [[15], [22]]),
        ("a,b\n1,5\n2,25\n", ["a", "b"], [[1, 5], [2, 25]]),
        ("Wave height (m) Peak period (s)\n1 2\n", ["Wave height", "Peak period"], [[1, 2]]),
        ("Hs,4.5,5.5\n0.5,1,2\n1.5,3,4\n", ["Hs", "4.5", "5.5"], [[0.5, 1, 2], [1.5, 3, 4]]),
        ("a;b\n1 234,5;1.5D+01\n2;3\n", ["a", "b"], [[1234.5, 15], [2, 3]]),
    ],
)
def test_headers_of_every_kind(tmp_path, content, names, values):
    table = read(tmp_path, content)
    assert (table.names, table.matrix().tolist()) == (names, values)


def test_columns_are_found_by_name_or_number(tmp_path):
    table = read(tmp_path, PLAIN)
    assert [table.column(name) for name in ("BØLGE", "time [s]", "3", "column 2")] == [1, 0, 2, 1]
    assert (table.find("load", "force"), table.find("load")) == (2, None)
    with pytest.raises(InputError, match="The columns are Time, Bølge and Force"):
        table.column("Load")
    with pytest.raises(InputError, match="columns 1 and 2"):
        read(tmp_path, "a,a\n1,2\n").column("a")


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (PLAIN.replace("1.5", "about 1.5"), "line 2: 'about 1.5' is not a number"),
        ("a,b\nx1,2\n3,4\n5,6\n", "line 2: 'x1' is not a number"),
        (PLAIN.replace("2.25", "inf"), "line 3: 'inf' is not a number"),
        (PLAIN.replace("2.25", ""), "line 3: a value is missing in Bølge"),
        (PLAIN.replace("2.25", "2,25"), "line 3: found 4 values where 3 belong"),
        (PLAIN.replace("2.25", '"2.25'), "line 3: a quotation mark"),
        (PLAIN.replace(",", " ").replace("2.25", ""), "line 3: found 2 values where 3 belong"),
        (PLAIN + "1.5,0.", "line 5.*cut off"),
        (PLAIN + "Total,4.5,1010\n", "line 5: 'Total'.*row of totals"),
        ("Force\n12O4\n1300\n1400\n", "line 2: '12O4'"),
        ("a b\nNaN NaN\n1 2\n3 4\n", "line 2: a value is missing"),
        ("NaN NaN\n1 2\n3 4\n", "line 1: a value is missing"),
        ("a,b\n1,5,2,5\n3,5,4,5\n", "decimal commas"),
        ("a\tb\n1\t40,645\n2\t2,398\n", "line 2.*thousands"),
        ("a;b\n1,5;1.234\n2,5;7\n", "line 2.*thousands"),
        ("a,b\n", "no rows"),
        (b"\x00\x01\x02\x03" * 9, "not a text file"),
    ],
)
def test_a_bad_table_is_refused_with_its_line(tmp_path, content, message):
    with pytest.raises(InputError, match=message):
        read(tmp_path, content).matrix()


def test_missing_values_keep_their_rows_and_unused_columns_may_hold_anything(tmp_path):
    table = read(tmp_path, "a b\n1 2\nNaN NaN\n3 ?\n4 5\n5 6\n")
    assert table.numbers(0, missing=True) == pytest.approx([1, np.nan, 3, 4, 5], nan_ok=True)


def test_lines_are_counted_across_the_pieces_of_a_long_file(tmp_path, monkeypatch):
    monkeypatch.setattr(text, "_CHUNK_BYTES", 100)
    table = read(tmp_path, "a,b\n" + "".join(f"{i},{'x' if i == 250 else i}\n\n" for i in range(300)))
    assert table.numbers(0).tolist() == list(range(300))
    with pytest.raises(InputError, match="line 502"):
        table.numbers(1)


def test_cells_give_a_matrix_with_its_edges(tmp_path):
    (tmp_path / "a.csv").write_text("# counts\n;4,5;5,5\n\n0-1;3;\n")
    cells = read_cells(tmp_path / "a.csv")
    assert cells.rows == {2: ["", "4,5", "5,5"], 4: ["0-1", "3", ""]}
    assert (cells.number("4,5"), cells.number("0-1")) == (4.5, None)


@pytest.mark.parametrize("limit", ["FILE_BYTES", "UNPACKED_BYTES", "LINE_BYTES", "ROWS", "COLUMNS", "CELLS"])
def test_limits_are_stated_when_they_are_passed(tmp_path, monkeypatch, limit):
    monkeypatch.setattr(limits, limit, 2)
    with pytest.raises(InputError, match="more than 2 "):
        read(tmp_path, gzip.compress(PLAIN.encode()))


@given(
    st.lists(st.tuples(*[st.floats(-1e6, 1e6, allow_subnormal=False)] * 3), min_size=1, max_size=9),
    st.sampled_from([(",", "."), (";", ","), (";", "."), ("\t", ","), (" ", "."), (" ", ","), ("|", ".")]),
    st.booleans(),
)
def test_any_numbers_come_back(tmp_path_factory, rows, marks, header):
    lines = ["abc"] * header + [[f"{value:.8e}".replace(".", marks[1]) for value in row] for row in rows]
    table = read(tmp_path_factory.mktemp("table"), "\n".join(map(marks[0].join, lines)))
    assert table.matrix() == pytest.approx(np.array(rows), rel=1e-8)


@pytest.mark.parametrize(
    ("name", "column", "unit", "largest"),
    [
        ("series/test_case_2_exp_data.dat", "P1", "Pa", 11239.4),
        ("series/model_test_data.dat", "time", "s", 1.2727922),
        ("series/sea.dat", "1", "", 2380.8),
        ("slam/midgard_panel1.csv", "measured force", "kN", 40645),
        ("buoy/A.txt", "significant wave height", "m", 7.0994),
        ("scatter/rec34_rev2.csv", "Hs", "", 19.5),
    ],
)
def test_real_files(reference, name, column, unit, largest):
    table = read_table(reference / "data" / name)
    assert table.units[table.column(column)] == unit
    assert table.numbers(table.column(column)).max() == pytest.approx(largest, rel=1e-5)


@pytest.mark.parametrize(
    "content",
    [
        "Test;Force [kN]\n3 100;40 645\n3 111;2 398\n",
        "Test\tForce [kN]\n3 100\t40 645\n3 111\t2 398\n",
        "Test,Force [kN]\n1,40\u00a0645\n2,2\u202f398\n",
        "Test;Force [kN]\n1;40 645,0\n2;2 398,0\n",
        "Force [kN]\n40 645\n2 398\n",
    ],
)
def test_blanks_between_thousands(tmp_path, content):
    table = read(tmp_path, content)
    assert table.numbers(table.column("Force")).tolist() == [40645, 2398]


def test_blanks_that_may_part_columns_or_thousands_are_a_warning(tmp_path):
    table = read(tmp_path, "Test Force\n40 645\n2 398\n")
    assert table.width == 2
    assert "parts thousands" in table.notices[0].text


def test_a_point_between_semicolons_must_be_shown_to_be_decimal(tmp_path):
    content = "Test;Force [kN]\n1;40.645\n2;2.398\n3;950\n"
    with pytest.raises(InputError, match=r"line 2: the point in 40\.645 may be a decimal mark"):
        read(tmp_path, content)
    assert read(tmp_path, content + "4;0.125\n").numbers(1)[0] == 40.645
    assert read(tmp_path, content + "4;1.125\n" * 3000 + "5;1.5\n").numbers(1)[0] == 40.645
