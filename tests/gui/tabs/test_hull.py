import numpy as np
import pytest
from PySide6.QtWidgets import QApplication

from core.hydro.hull.drag.settings import DragSettings
from core.hydro.hull.settings import HullSettings
from core.hydro.preparation import HydroSettings
from core.project.analyses.air_gap import AIR_GAP
from core.project.analyses.data import HULL_FLOW, HULL_MODEL, HULL_SOLUTION, HYDRO, uses_hull
from core.project.batch import requested, run_all
from gui.tabs.project_data.hull import HullPage
from gui.tabs.project_data.overview import OverviewPage
from gui.tabs.project_data.transfer_functions import TransferFunctionsPage
from tests.hulls import BARGE, barge_quarter, gdf_text


def test_the_preview_follows_the_form_and_refuses_with_the_reason(user):
    user.press(user.go_to(OverviewPage), "Describe a hull")
    user.wait()
    page = user.window.tab.page()
    assert page.status.text().startswith("Not solved yet")
    form = page.forms[HullSettings]
    for name, value in (("kind", "Ring pontoon"), ("column_shape", "Round"), ("columns", 6)):
        user.set(form, name, value)
    user.set(form, "gravity_above_keel", 18)
    user.wait()
    assert len(page.result(HULL_MODEL).columns) == 6
    assert page.source.hull.isChecked()
    user.set(form, "gravity_above_keel", 40)
    user.wait()
    assert "unstable" in page.banner.text()
    assert not page.solve_button.isEnabled()


def test_editing_the_hull_leaves_a_project_on_its_file(user, project):
    user.start_with(run_all(project))
    page = user.go_to(HullPage)
    user.set(page.forms[HullSettings], "draught", 22)
    user.wait()
    assert page.source.file.isChecked()
    assert "use the imported file" in page.status.text()
    assert user.project.is_current(AIR_GAP)
    assert user.project.pending(requested(user.project)) == []


def test_from_a_preset_to_drag_and_a_pasted_matrix_with_one_solve(user):
    def paste(dialog):
        user.press(dialog, "Paste")
        user.press(dialog, "OK")

    page = user.go_to(HullPage)
    form = page.forms[HullSettings]
    next(action for action in page.presets.actions() if action.text() == "VolturnUS-S").trigger()
    user.wait()
    assert not page.forms[DragSettings].isVisible()
    assert not page.deck_watch.isVisible()
    for name, value in (("mesh", "Coarse"), ("point_spacing", 20), ("periods", "12 20")):
        user.set(form, name, value)
    QApplication.clipboard().setText("-60\t0\n30\t-55\n40\t55")
    user.in_dialog(lambda: user.click(form.editors["deck_outline"].button), paste)
    assert page.result(HULL_MODEL).outline.tolist() == [[-60, 0], [30, -55], [40, 55]]
    user.press(page, "Solve")
    user.wait()
    flow, first = user.project.result(HULL_FLOW), page.result(HULL_SOLUTION).natural_periods
    assert first["heave"] == pytest.approx(20.4, abs=0.3)

    user.set(form, "gravity_above_keel", 20)
    user.wait()
    assert page.result(HULL_SOLUTION).natural_periods["pitch"] > first["pitch"] + 2
    user.set(form, "damping", "Drag in a sea state")
    user.set(page.forms[DragSettings], "hs", 6)
    user.wait()
    assert page.result(HULL_SOLUTION).drag.hs == 6
    assert page.tables()[1].title == "Damping from drag"

    matrix = np.diag([1e5, 1e5, 4e6, 0, 0, 1e8])
    QApplication.clipboard().setText("\n".join("\t".join(map(str, row)) for row in matrix))
    user.in_dialog(lambda: user.click(form.editors["stiffness_matrix"].button), paste)
    assert page.result(HULL_SOLUTION).natural_periods["heave"] < 0.8 * first["heave"]
    user.menu("Undo")
    assert page.result(HULL_SOLUTION).natural_periods["heave"] == pytest.approx(first["heave"], rel=1e-3)
    assert user.project.result(HULL_FLOW) is flow
    assert page.status.text() == "Solved. All analyses use this hull."


def test_a_solve_can_be_cancelled(user):
    page = user.go_to(HullPage)
    user.press(page, "Solve")
    user.press(page, "Cancel")
    user.wait()
    assert HULL_SOLUTION not in user.project.held
    assert (page.solve_button.text(), page.solve_button.isEnabled()) == ("Solve", True)


def test_from_a_mesh_to_exported_transfer_functions_and_back_to_the_file(user, project, tmp_path):
    user.start_with(project.with_settings(HullSettings(**BARGE | {"kind": "twin_pontoon"})))
    page = user.go_to(HullPage)
    user.path = tmp_path / "barge.gdf"
    user.path.write_text(gdf_text(barge_quarter()))
    user.in_dialog(
        lambda: user.press(page, "Import hull panels…"), lambda dialog: user.press(dialog, "Import")
    )
    assert page.result(HULL_MODEL).statics.volume == pytest.approx(6000)
    user.press(page, "Solve and use")
    user.wait()
    assert page.status.text() == "Solved. All analyses use this hull."
    assert page.numbers.view(0).model().index(0, 0).data() == "Natural period of heave"
    assert not user.project.is_current(AIR_GAP)

    raos = user.go_to(TransferFunctionsPage)
    assert len(raos.result(HYDRO).points) == 10
    assert not raos.forms[HydroSettings].isVisible()
    user.path = tmp_path / "barge.4"
    (tmp_path / "barge.out").write_text("a listing that matters")
    user.press(raos, "Export in WAMIT's layout…")
    assert user.messages.pop() == "This also replaces barge.out."
    assert not user.path.exists()
    user.answers.append("Replace")
    user.press(raos, "Export in WAMIT's layout…")
    user.wait()
    assert len((tmp_path / "barge.fpt").read_text().splitlines()) == 11

    overview = user.go_to(OverviewPage)
    assert overview.first_steps.raos.text.text().startswith("The solved hull")
    user.press(user.go_to(HullPage), "Imported file")
    user.go_to(OverviewPage)
    assert overview.first_steps.raos.text.text().startswith("rig.4")
    assert not uses_hull(user.project)
    assert user.project.is_current(AIR_GAP)
    assert user.project.is_current(HULL_SOLUTION)
