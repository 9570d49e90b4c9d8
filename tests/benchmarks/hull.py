"""Solving the default hull, beside Capytaine 3 and in the window. It takes a few minutes."""

import time
from dataclasses import replace

import numpy as np

from core.base.blas import one_blas_thread
from core.base.constants import GRAVITY
from core.hydro.hull.flow.incident import on_surface
from core.hydro.hull.flow.panel_method import PanelMethod
from core.hydro.hull.flow.symmetry import find_symmetry
from core.hydro.hull.model import hull_geometry
from core.hydro.hull.settings import HullSettings
from core.project.analyses.data import HULL_FLOW, HULL_MODEL, HULL_SOLUTION
from core.project.project import Project
from gui.application import application, share_with_jobs
from gui.tabs.project_data.hull import HullPage
from gui.window.main_window import MainWindow
from tests.benchmarks.stalls import watch
from tests.benchmarks.timing import best_time, finish, show

HULL = HullSettings(water_depth=175)
PERIODS = (13.0, 16.0, 20.0)  # So long that the sea bed matters, and Upwell cannot take the water as deep.


def capytaine_solver(geometry):
    """Give a function of the frequency that makes the most of Capytaine.

    It uses both symmetries, one factorisation, only the headings from 0° to 90°, and one matrix for the deck.
    """
    import capytaine

    corners = find_symmetry(geometry.panels).part.corners.reshape(-1, 3)
    mesh = capytaine.Mesh(corners, np.arange(len(corners)).reshape(-1, 4))
    for plane in ("yOz", "xOz"):
        mesh = capytaine.ReflectionSymmetricMesh(mesh, plane=plane)
    body = capytaine.FloatingBody(mesh, capytaine.rigid_body_dofs(rotation_center=(0, 0, 0)))
    solver, whole, depth = capytaine.BEMSolver(), mesh.merged(), geometry.water_depth

    def solve(frequency):
        sea = {"body": body, "omega": frequency, "water_depth": depth, "g": GRAVITY}
        problems = [capytaine.RadiationProblem(radiating_dof=mode, **sea) for mode in body.dofs]
        headings = np.radians(geometry.heading[geometry.heading <= 90])
        problems += [capytaine.DiffractionProblem(wave_direction=at, **sea) for at in headings]
        sources = [solver.solve(problem, _check_wavelength=False).sources for problem in problems]
        influence, _ = solver.engine.green_function.evaluate(
            on_surface(geometry.points), whole, water_depth=depth, wavenumber=problems[0].wavenumber
        )
        return (1j * frequency / GRAVITY * np.array(sources) @ influence.T)[6:].conj()

    return solve


def beside_capytaine(depth, name):
    geometry = hull_geometry(replace(HULL, water_depth=depth))
    arguments = geometry.water_depth, geometry.heading, geometry.points, geometry.frequency[-1]
    peer = capytaine_solver(geometry)
    start = time.process_time()
    method = PanelMethod(find_symmetry(geometry.panels), *arguments)
    share_of_preparing = (time.process_time() - start) / len(geometry.frequency)
    times, differences = [], []
    for frequency in 2 * np.pi / np.array(PERIODS):
        start = time.process_time()
        ours = method.solve(frequency).diffracted
        middle = time.process_time()
        theirs = peer(frequency)
        times.append([middle - start + share_of_preparing, time.process_time() - middle])
        differences.append(np.abs(ours[: len(theirs)] - theirs).max())
    upwell, capytaine = np.median(times, axis=0)
    show(f"A period in {name}, with its share of the preparation", upwell, "s")
    show("  Capytaine", capytaine, "s")
    show("  ratio", capytaine / upwell, at_least=4)
    show("  largest difference in the diffracted wave", max(differences), "m/m", at_most=0.025)


def window_speed():
    application()
    window = MainWindow()
    share_with_jobs(window)
    window.show()
    window.bench.document.replace(Project().with_settings(HULL))
    page = window.show_page(HullPage)
    watch(window, lambda: None)
    solve = page.solve_button.click

    slowest = max(watch(window, solve, delay)[1] for delay in (0.1, 0.7, 1.5, 2.2))
    show("Slowest Cancel of the solve", slowest, "s", at_most=0.3)
    start = time.perf_counter()
    stall, _ = watch(window, solve)
    show("The default solve, in the window", time.perf_counter() - start, "s", at_most=60)
    show("  as estimated beforehand", page.result(HULL_MODEL).estimated_seconds, "s")
    show("  periods solved", len(window.bench.project.result(HULL_FLOW).frequency))
    show("Longest stall of the window during the solve", stall, "ms", at_most=100)

    def until_new_motions(hull):
        start = time.perf_counter()
        window.bench.document.edit(window.bench.project.with_settings(hull))
        while not window.bench.project.is_current(HULL_SOLUTION):
            watch(window, lambda: None)
        return time.perf_counter() - start

    for damping in ("ratio", "drag"):
        changed = [replace(HULL, damping=damping, gravity_above_keel=height) for height in (21, 22, 23)]
        seconds = np.median([until_new_motions(hull) for hull in changed])
        show(f"From a change of KG to new RAOs, with the {damping}", seconds, "s", at_most=1)


if __name__ == "__main__":
    with one_blas_thread():
        beside_capytaine(None, "deep water")
        beside_capytaine(175, "175 m of water")
    show("The preview", 1000 * best_time(lambda: Project().with_settings(HULL).run([HULL_MODEL])), "ms")
    window_speed()
    finish()
