from core.base.merging import merged_notices
from core.base.results import note, warning


def texts(by_run, lead=""):
    return [notice.text for notice in merged_notices(by_run, lead)]


def test_a_notice_names_its_runs_unless_all_have_it():
    runs = {"A": [note("All."), warning("Some.")], "B": [note("All.")], "C": [note("All."), warning("Some.")]}
    assert texts(runs, "In ") == ["In A and C: Some.", "All."]


def test_notices_that_differ_in_their_figures_become_one_and_lose_none():
    shares = {"A": "5.4", "B": "40.0", "C": "5.4", "D": "7.1"}
    runs = {name: [warning(f"Up to {share}% lies beyond 40 s.")] for name, share in shares.items()}
    assert texts(runs) == ["A and C: Up to 5.4% lies beyond 40 s. Likewise for B (40.0%); D (7.1%)."]


def test_like_notices_of_one_run_stay_apart():
    probes = [warning("Probe 1 is dead."), warning("Probe 2 is dead.")]
    assert texts({"A": probes, "B": probes[:1]}) == ["Probe 1 is dead.", "A: Probe 2 is dead."]
