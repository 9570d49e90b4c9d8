"""The settings of the statistics of impact maxima."""

from dataclasses import dataclass

from core.base.settings import Settings, setting
from core.slam.statistics.models import MODELS
from core.stats.bootstrap import confidence_setting, resamples_setting, seed_setting

RESAMPLINGS = {"observed": "From the observed values", "fitted": "From the fitted model"}
MODEL_LABELS = {name: model.label for name, model in MODELS.items()}
_LISTS = {"source": [None, "file", "pasted"]}


@dataclass(frozen=True)
class StatisticsSettings(Settings):
    section = "slam_statistics"
    caption = "Statistics"

    source: str | None = setting(
        None,
        "Maxima",
        choices={"records": "Impact records", "file": "Imported list", "pasted": "Pasted list"},
        blank="Automatic",
        help="Automatic takes the imported list if the project has one, and otherwise the impact records",
    )
    pasted_kn: str = setting(
        "",
        "Maxima, one on each line",
        unit="kN",
        multiline=True,
        when={"source": ["pasted"]},
        help="Paste a column from a spreadsheet. Zero means a realisation with no impact",
    )
    panel: str = setting(
        "",
        "Panel",
        blank="hardest hit",
        when={"source": [None, "records"]},
        help="The panel of the impact records whose maxima are taken",
    )
    sensor_amplification: float = setting(
        1.0,
        "Sensor amplification",
        at_least=0.1,
        at_most=10,
        step=0.01,
        when=_LISTS,
        help="A list's maxima are divided by it. The impact records have their own correction",
    )
    panel_area: float = setting(
        9.0, "Panel area", unit="m²", at_least=1e-6, at_most=1e6, when=_LISTS, help="That of a list's panel"
    )
    model: str = setting(
        "gumbel", "Design model", choices=MODEL_LABELS, help="The one that gives the design force"
    )
    fractile: float = setting(
        0.95,
        "Fractile",
        at_least=0.01,
        at_most=0.999999,
        step=0.01,
        help="Of the maximum in one sea state. 0.90 to 0.95 is usual at 10 000 years",
    )
    state_hours: float = setting(
        3.0,
        "Sea-state duration",
        unit="h",
        at_least=1e-4,
        at_most=100,
        step=1,
        help="That of the sea state whose maximum is wanted. Realisations of another length are converted to it",
    )
    realisation_hours: float | None = setting(
        None,
        "Realisation length",
        unit="h",
        at_least=1e-4,
        at_most=100,
        step=0.5,
        blank="as the sea state",
        when=_LISTS,
        help="At full scale. The impact records give their own length",
    )
    models: tuple[str, ...] = setting(
        ("gumbel", "frechet"),
        "Models to compare",
        choices=MODEL_LABELS,
        help="They are fitted beside the design model",
    )
    gumbel_method: str = setting(
        "moments",
        "Gumbel by",
        choices={"moments": "Moments", "likelihood": "Likelihood"},
        help="Moments give the large impacts more weight",
    )
    gev_method: str = setting(
        "likelihood",
        "GEV by",
        choices={"moments": "L-moments", "likelihood": "Likelihood"},
        advanced=True,
        help="L-moments are steadier in a small sample",
    )
    quiet_realisations: int = setting(
        0,
        "Unlisted, with no impact",
        at_least=0,
        at_most=10000,
        when=_LISTS,
        advanced=True,
        help="The number of realisations that a list leaves out because they had no impact",
    )
    confidence: float = confidence_setting(
        above=None, below=None, at_least=0.5, at_most=0.999, step=0.01, help="Of intervals and bands"
    )
    resamples: int = resamples_setting(
        5000, at_least=100, at_most=1_000_000, step=1000, help="Of each bootstrap"
    )
    seed: int = seed_setting()

    def method(self, model: str) -> str:
        return {"gumbel": self.gumbel_method, "gev": self.gev_method}.get(model, "likelihood")
