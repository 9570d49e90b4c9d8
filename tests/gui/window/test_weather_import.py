"""Putting a weather file's reading right with the mouse."""

import numpy as np
import pandas as pd
import pytest

from core.project.analyses.data import HINDCAST, RECORD
from gui.pages.forms import Form
from gui.tabs.project_data.sea_states import SeaStatesPage
from tests.records import said


def test_a_station_and_its_flags_are_chosen_in_the_dialog(user, tmp_path):
    rows = [
        f"2020-01-01 {hour:02}:00,{name},{2 + 7 * (hour == 5)},{3 * (hour == 5)},4"
        for hour in range(9)
        for name in "AB"
    ]
    (tmp_path / "buoys.csv").write_text("\n".join(["time,station,Hs,flag,Hmax", *rows]))

    def inside(dialog):
        assert "2 stations: A and B" in dialog.message.text()
        assert not dialog.import_button.isEnabled()
        user.set(dialog.form, "station", "B")
        user.wait()
        assert dialog.plot.record.item.listDataItems()[0].yData.max() == 2
        model = dialog.columns.model()
        uses = {model.index(row, 0).data(): model.index(row, 1).data() for row in range(model.rowCount())}
        assert uses == {
            "time": "time",
            "Hs": "Hs",
            "flag": "quality flag",
            "station": "station",
            "Hmax": "passed over",
        }
        user.set(dialog.form, "good_flags", "0, 3")
        user.wait()
        user.click(dialog.import_button)

    user.in_dialog(lambda: user.drop(tmp_path / "buoys.csv"), inside)
    assert user.project.result(RECORD).total.hs.max() == 9


def test_sea_ice_is_suggested_and_taken_as_calm_without_the_file(user, tmp_path):
    time = pd.date_range("2001", "2004-12-31", freq="D")
    path = tmp_path / "ice.csv"
    pd.DataFrame({"time": time, "Hs": np.where(time.month < 4, np.nan, 2)}).to_csv(path, index=False)
    user.in_dialog(lambda: user.drop(path), lambda dialog: user.click(dialog.import_button))
    path.unlink()
    page = user.go_to(SeaStatesPage)
    assert "If they are sea ice" in said(user.project.result(HINDCAST))
    user.set(page.findChild(Form), "missing_is_calm", True)
    user.wait()
    assert user.project.result(HINDCAST).years == pytest.approx(4)
