import numpy as np
import pytest

from core.base.errors import InputError
from core.long_term.peaks.annual_maxima import AnnualMaximaSettings
from core.long_term.responses.tabulated import ResponseTableSettings
from core.readers.measurements.maxima import read_annual_maxima, read_response_table
from tests.records import said


@pytest.fixture
def file(tmp_path):
    def written(text):
        (tmp_path / "maxima.csv").write_text(text)
        return tmp_path / "maxima.csv"

    return written


@pytest.mark.parametrize(
    "text",
    [
        "Hs [m],Tp [s],mean [kN],sd [kN]\n12,14,30,2\n8,11,10,1\n",
        "hs;tp;location (kN);scale (kN)\n12;14;29,09989;1,559394\n8;11;9,549947;0,779697\n",
        "seed,hs,tp,Tension [kN]\n1,8,11,9\n2,8,11,10\n3,8,11,11\n1,12,14,28\n2,12,14,30\n3,12,14,32\n",
        "hs,tp,seed 1 [kN],seed 2 [kN],seed 3 [kN]\n8,11,9,10,11\n12,14,28,30,32\n",
    ],
)
def test_each_form_of_response_table_gives_the_same(file, text):
    table = read_response_table(ResponseTableSettings(file(text)))
    assert np.r_[table.hs, table.tp, table.mean, table.deviation] == pytest.approx(
        [8, 12, 11, 14, 10, 30, 1, 2]
    )
    assert table.unit == "kN"
    assert ("only 3 maxima" in said(table)) == ("seed" in text)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("hs,tz,max\n8,9,1\n9,9,2\n", "columns named hs and tp"),
        ("hs,tp,mean,sd\n8,9,1,1\n9,9,2,1\n8,9,3,1\n", "line 4: Hs 8 m and Tp 9 s come a second time"),
        ("hs,tp,mean\n8,9,1\n9,9,2\n", "both mean and deviation"),
        ("hs,tp,mean,sd\n8,9,1,1\n9,9,2,-1\n", "line 3: .* must not be negative"),
        ("hs,tp,max\n8,9,1\n8,9,2\n9,9,2\n", "line 4: this sea state has fewer than two"),
        ("hs,tp,surge,tension\n8,9,1,5\n9,9,2,6\n", "beside hs and tp"),
        ("hs,tp,heading,max\n8,9,0,5\n8,9,90,6\n9,9,0,5\n9,9,90,6\n", "more than one heading"),
        ("hs [ft],tp,mean,sd\n8,9,1,1\n9,9,2,1\n", "Hs must be in m"),
    ],
)
def test_a_doubtful_response_table_is_refused(file, text, message):
    with pytest.raises(InputError, match=message):
        read_response_table(ResponseTableSettings(file(text)))


@pytest.mark.parametrize(
    "text",
    [
        "9.5\n11\n10.2\n",
        "1990 9.5\n1991 11\n1992 10.2\n",
        "Year,Hs [m]\n1990,9.5\n1991,\n1992,11\n1995,10.2\n",
        "Time,Hs\n1990-01-05 03:00,9.5\n1991-11-02 06:00,11\n1992-02-01 00:00,10.2\n",
    ],
)
def test_annual_maxima_are_found_beside_years_and_times(file, text):
    assert read_annual_maxima(AnnualMaximaSettings(file(text))).values.tolist() == [9.5, 11, 10.2]


def test_several_columns_of_annual_maxima_need_a_choice_and_marks_are_refused(file):
    path = file("year,hs,wind\n1990,9.5,30\n1991,11,-999\n1992,10,28\n")
    with pytest.raises(InputError, match="not clear which column"):
        read_annual_maxima(AnnualMaximaSettings(path))
    assert read_annual_maxima(AnnualMaximaSettings(path, "hs")).values.tolist() == [9.5, 11, 10]
    with pytest.raises(InputError, match="line 3: -999 seems to mark a missing year"):
        read_annual_maxima(AnnualMaximaSettings(path, "wind"))


@pytest.mark.parametrize("label", ["{}", "{}-01-05 03:00"])
def test_a_row_of_totals_is_not_taken_for_a_year(file, label):
    rows = "".join(f"{label.format(1990 + year)},{9 + year % 3}.5\n" for year in range(30))
    with pytest.raises(InputError, match="line 32: 'Total' is"):
        read_annual_maxima(AnnualMaximaSettings(file(f"Year,Hs\n{rows}Total,315\n")))
