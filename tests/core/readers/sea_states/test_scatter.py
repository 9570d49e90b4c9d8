import numpy as np
import pytest

from core.base.errors import InputError
from core.metocean.joint_model.occurrence import cell_probabilities
from core.metocean.record.scatter import ScatterDiagram, ScatterSettings
from core.readers.sea_states.scatter import holds_scatter, read_scatter
from tests.records import said
from tests.sea_models import fitted, north_sea

PLAIN = "Hs/Tp,5.5,6.5,7.5\n0.5,4,2,0\n1.5,1,9,3\n2.5,0,1,2.5\n"
SECTOR = "Hs/Tp,5.5,6.5,7.5\n0.5,2,1,0\n1.5,1,5,1\n2.5,0,1,1\n"


def read(tmp_path, text, **settings):
    (tmp_path / "diagram.csv").write_text(text, encoding="utf-8")
    return read_scatter(ScatterSettings(str(tmp_path / "diagram.csv"), **settings))


@pytest.mark.parametrize(
    "text",
    [
        PLAIN,
        "Hs/Tp,5.5,,6.5,7.5\n0.5,4,,2,0\n1.5,1,,9,3\n2.5,0,,1,2.5\n",
        "Site 7, Tp [s]\n\n  5.5 6.5 7.5\n2.5 0 1 2.5\n1.5 1 9 3\n0.5 4 2 0\n",
        "Hs \\ Tp;5-6;6-7;>7;Sum\n<1;4;2;;6\n1-2;1;9;3;13\n2-3;-;1;2,5;3,5\nSum;5;12;5,5;22,5\n",
        "Hs/Tp,(5.0, 6.0],(6.0, 7.0],(7.0, 8.0]\n(0, 1],4,2,0\n(1, 2],1,9,3\n(2, 3],0,1,2.5\n",
        'Hs/Tp,"[5, 6)","[6, 7)","[7, 8)"\n"[0, 1)",4,2,0\n"[1, 2)",1,9,3\n"[2, 3)",0,1,2.5\n',
        "Hs/Tp,5-6 (s),6-7 (s),7-8 (s)\n0-1 (m),4,2,0\n1-2 (m),1,9,3\n2-3 m,0,1,2.5\n",
        "Hs/Tp,5-6,6-7,7 +\n0-1,4,2,0\n1-2,1,9,3\n2+,0,1,2.5\n",
        "Hs/Tp,5-6 | 22%,6-7 | 53%,7-8 | 25%\n0-1 | 27%,4,2,0\n1-2 | 58%,1,9,3\n2-3 | 15%,0,1,2.5\n",
        f"North\n{SECTOR}Sum,3,7,2\nAll\n{PLAIN}South\nHs/Tp,5.5,6.5,7.5\n0.5,2,1,0\n1.5,0,4,2\n2.5,0,0,1.5\n",
        "Tp/Hs,0.5,1.5,2.5\n5.5,4,1,0\n6.5,2,9,1\n7.5,0,3,2.5\n",
    ],
)
def test_usual_layouts_give_the_same_diagram(tmp_path, text):
    diagram = read(tmp_path, text)
    assert (diagram.hs.tolist(), diagram.period.tolist()) == ([0.5, 1.5, 2.5], [5.5, 6.5, 7.5])
    assert diagram.counts.tolist() == [[4, 2, 0], [1, 9, 3], [0, 1, 2.5]]
    assert diagram.period_name == "tp"
    assert holds_scatter(tmp_path / "diagram.csv")


def test_the_first_of_several_diagrams_is_read_with_a_warning(tmp_path):
    diagram = read(tmp_path, f"{SECTOR}Sum,3,7,2\n{PLAIN}")
    assert diagram.counts.sum() == 12
    assert any(notice.is_warning and "2 diagrams" in notice.text for notice in diagram.notices)


def test_upper_edges_and_mean_periods_are_converted(tmp_path):
    diagram = read(
        tmp_path, PLAIN.replace(".5,", ",").replace("7.5", "7"), labels="lower_edges", period="t1", gamma=1
    )
    assert diagram.hs.tolist() == [0.5, 1.5, 2.5]
    assert diagram.period == pytest.approx(np.array([5.5, 6.5, 7.5]) / 0.7718, rel=1e-4)
    assert "0.7718 Tp" in said(diagram)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("Hs/Tp", "Hs", "does not say which period"),
        ("1,9,3", "1,x,3", "line 3: 'x' is not a number"),
        ("1,9,3", "1,-9,3", "line 3"),
        ("1,9,3", "1,9,3,13", "line 3: found 4 values"),
        ("\n1.5,", "\n3.5,", "not in order"),
        ("\n1.5,", "\nhigh,", "'high' is not a class"),
        ("\n0.5,", "\n0,", "centred on zero"),
        (PLAIN, "1 2\n3 4\n", "no scatter diagram"),
    ],
)
def test_what_cannot_be_read_is_refused(tmp_path, old, new, message):
    with pytest.raises(InputError, match=message):
        read(tmp_path, PLAIN.replace(old, new))


@pytest.mark.parametrize(("method", "tolerance"), [("moments", 0.03), ("least_squares", 0.015)])
def test_a_models_own_diagram_gives_it_back(method, tolerance):
    """Moments feel that the diagram cannot show where in its lowest class the sea states begin."""
    truth, hs, period = north_sea(), np.arange(21.0), np.arange(31.0)
    shares = (100 * cell_probabilities(truth, hs, period)).round(5)
    diagram = ScatterDiagram(hs[1:] - 0.5, period[1:] - 0.5, shares, "tp")
    model, _ = fitted(diagram, hs_model="weibull3", hs_fit=method, fit_from=2.0, period_model="power")
    assert np.array(model.from_normal(4.5, 0.0)) == pytest.approx(
        np.array(truth.from_normal(4.5, 0.0)), rel=tolerance
    )
