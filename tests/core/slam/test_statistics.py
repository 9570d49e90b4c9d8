from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import optimize, stats

from core.base.errors import InputError
from core.project.example.slam import MIDGARD_KN
from core.readers.measurements.impact_maxima import pasted_maxima, read_maxima
from core.slam.campaign.records import RecordSettings
from core.slam.campaign.synthetic import PANELS, synthetic_campaign
from core.slam.impacts import ImpactSettings, find_impacts
from core.slam.statistics import bootstrap
from core.slam.statistics.design_force import design_force
from core.slam.statistics.maxima import Maxima, MaximaSettings
from core.slam.statistics.models import MODELS, fit_lognormal, fit_two_populations
from core.slam.statistics.settings import StatisticsSettings
from core.stats.extreme_value import Gumbel


def fitted(values, unit="kN", **settings):
    return design_force(
        StatisticsSettings(**{"resamples": 200, **settings}), Maxima(np.array(values, float), unit)
    )


def warnings(result):
    return " ".join(notice.text for notice in result.notices if notice.is_warning)


def test_realisations_with_no_impact_lower_the_design_force():
    listed = fitted([*MIDGARD_KN, *[0] * 18], fractile=0.975)
    assert listed.design.force == pytest.approx(fitted(MIDGARD_KN, fractile=0.95).design.force)
    assert fitted(MIDGARD_KN, fractile=0.975, quiet_realisations=18).design.force == listed.design.force
    assert listed.bands["observed"][1, :5] == pytest.approx(0)


@pytest.mark.parametrize("hours", [1, 6])
def test_realisations_of_another_length_give_the_sea_states_fractile(hours):
    """The largest of three Gumbel variables is Gumbel, with its location higher by scale × ln 3."""
    maxima = stats.gumbel_r.ppf((np.arange(300) + 0.5) / 300, 5000 + 1000 * np.log(hours / 3), 1000)
    result = fitted(maxima, realisation_hours=hours, models=["gumbel"])
    assert result.design.force == pytest.approx(stats.gumbel_r.ppf(0.95, 5000, 1000), rel=0.005)
    assert result.design.low < result.design.force < result.design.high
    assert f"A realisation lasts {hours} h, and the sea state 3 h" in warnings(result)
    assert "lasts" not in warnings(fitted(maxima, realisation_hours=hours, state_hours=hours))


def test_impact_records_give_their_own_length():
    records = synthetic_campaign()
    short = replace(records, durations=records.durations / 3)
    forces = [
        design_force(
            StatisticsSettings(fractile=fractile, resamples=100),
            find_impacts(campaign, RecordSettings(panels=PANELS), ImpactSettings()),
        ).design.force
        for campaign, fractile in ((short, 0.9), (records, 0.9 ** (1 / 3)))
    ]
    assert forces[0] == pytest.approx(forces[1])


def test_a_fractile_among_the_quiet_realisations_is_no_impact():
    result = fitted([0] * 97 + [3, 4, 6], fractile=0.9)
    assert (result.design.force, result.design.low) == (0, 0)
    assert "no impact above the threshold" in warnings(result)


def test_the_interval_with_quiet_realisations_agrees_with_a_plain_loop():
    result = fitted([*MIDGARD_KN, *[0] * 12], resamples=20000, models=["gumbel"])
    generator, model, forces = np.random.default_rng(5), result.design.distribution, []
    for hit in generator.binomial(30, 0.6, 20000):
        sample = generator.gumbel(model.location, model.scale, hit)
        forces.append(sample.mean() - 0.7797 * sample.std(ddof=1) * (0.5772 + np.log(-np.log(1 - 1.5 / hit))))
    assert (result.design.low, result.design.high) == pytest.approx(
        np.quantile(forces, [0.05, 0.95]), rel=0.015
    )


def test_the_fitted_band_of_the_largest_is_that_of_a_gumbel_maximum():
    result = fitted(MIDGARD_KN, resamples=50000, models=["gumbel"])
    model = result.design.distribution
    largest = stats.gumbel_r(model.location + model.scale * np.log(18), model.scale)
    expected = largest.mean() + np.array([-1.6449, 0, 1.6449]) * largest.std()
    assert result.bands["fitted"][:, -1] == pytest.approx(expected, rel=0.015)


def test_the_band_of_a_heavy_tail_is_warned_of():
    assert "band means little" in warnings(fitted(MIDGARD_KN, model="frechet"))
    assert "band means little" not in warnings(fitted(MIDGARD_KN))


def test_the_misfit_is_the_anderson_darling_statistic():
    sample, known = np.sort(MIDGARD_KN).astype(float), {"loc": 5000, "scale": 4000}
    expected = stats.goodness_of_fit(stats.gumbel_r, sample, known_params=known, n_mc_samples=2).statistic
    assert bootstrap.misfit(Gumbel(5000, 4000), sample) == pytest.approx(expected)


def test_lognormal_agrees_with_scipy():
    fit = fit_lognormal(np.array(MIDGARD_KN, float))
    assert (fit.deviation, 0, fit.median) == pytest.approx(stats.lognorm.fit(MIDGARD_KN, floc=0))


def test_two_populations_are_the_likeliest_mixture():
    logs = np.log(MIDGARD_KN)

    def cost(p):
        return -np.log(stats.norm.pdf(logs[:, None], p[:2], p[2]) @ [1 - p[3], p[3]]).sum()

    bounds = [(7, 11), (7, 11), (0.2, 2), (0.01, 0.5)]
    best = optimize.differential_evolution(cost, bounds, seed=1, popsize=6).x
    fit = fit_two_populations(np.exp(logs))
    found = (np.log(fit.lower_median), np.log(fit.upper_median), fit.deviation, fit.upper_share)
    assert found == pytest.approx(best, abs=1e-3)
    assert fit.survival(fit.exceeded_with(np.array([0.5, 0.05]))) == pytest.approx([0.5, 0.05])


def test_a_list_of_pressures_gives_the_same_pressure_on_any_panel():
    assert fitted(MIDGARD_KN, "kPa", panel_area=4).pressure_kpa == pytest.approx(
        fitted(MIDGARD_KN).design.force
    )


@pytest.mark.parametrize(
    ("values", "settings", "message"),
    [
        ([5, 5, 5, 5], {}, "All maxima are 5 kN"),
        ([5, 6], {}, "at least three"),
        ([0, 0, 0, 6], {}, "there are 1"),
        ([5, 6, 8], {"model": "gev"}, "too few different maxima for its 3 parameters"),
    ],
)
def test_samples_that_cannot_be_fitted_get_a_plain_message(values, settings, message):
    with pytest.raises(InputError, match=message):
        fitted(values, **settings)


def test_a_small_sample_is_warned_of_and_a_sound_one_is_not():
    small = fitted([5, 6, 8, 8], models=list(MODELS))
    assert "two_populations" not in small.fits
    for words in ("takes 19 realisations", "4 maxima are too few", "largest maxima are equal"):
        assert words in warnings(small)
    assert not warnings(fitted(stats.gumbel_r.ppf(np.arange(1, 41) / 41, 10, 2), models=["gumbel"]))


@given(
    st.lists(st.sampled_from([0, 1, 2, 3, 50]) | st.floats(0.01, 1e6), max_size=12),
    st.sampled_from(list(MODELS)),
)
def test_any_sample_gives_finite_numbers_or_a_plain_message(values, model):
    try:
        result = fitted(values, model=model, resamples=100)
    except InputError:
        return
    assert np.isfinite([quantity.value for quantity in result.summary()]).all()
    assert np.isfinite(list(result.bands.values())).all()
    assert 0 <= result.design.low <= result.design.high


def test_pasted_maxima_take_spreadsheet_forms_and_refuse_doubtful_ones():
    assert list(pasted_maxima(StatisticsSettings(pasted_kn="40 645\r\n12,5\t0\n\n")).values) == [
        40645,
        12.5,
        0,
    ]
    for text in ("1\n40,645", "1\n2, 3", "1\n-4"):
        with pytest.raises(InputError, match="Line 2"):
            pasted_maxima(StatisticsSettings(pasted_kn=text))


def test_a_list_is_found_by_its_unit_and_an_empty_cell_is_no_impact(tmp_path):
    (tmp_path / "list.csv").write_text("Test,Force [MN]\n1,2.5\n2,\n3,4\n")
    maxima = read_maxima(MaximaSettings(tmp_path / "list.csv"))
    assert list(maxima.values) == [2500, 0, 4000]
    assert "no impact" in warnings(maxima)


def test_a_bare_list_is_read_with_warnings_of_its_unit_and_its_empty_lines(tmp_path):
    (tmp_path / "list.txt").write_text("2.5\n\n4\n7\n")
    assert "read as kN" in warnings(read_maxima(MaximaSettings(tmp_path / "list.txt")))
    assert "Empty lines" in warnings(read_maxima(MaximaSettings(tmp_path / "list.txt", unit="kPa")))
    assert "Empty lines" in warnings(pasted_maxima(StatisticsSettings(pasted_kn="2.5\n\n4")))
