"""What the pages of the joint model share."""

from collections.abc import Sequence

import numpy as np

from core.base.palette import BLUE
from core.base.results import Result
from core.metocean.joint_model.fit_data import SeaSample
from core.project.analyses.metocean import SEA_SAMPLE, has_sea_data
from core.project.analysis import Step
from core.project.project import Project
from core.stats.papers import PAPERS, thinned
from core.stats.tally import Tally
from gui.pages.page import Page
from gui.plots.probability_paper import ProbabilityPaper
from gui.widgets.layouts import Chooser

HS_LABEL = "Hs [m]"


class ModelPage(Page):
    """Shows the data beside the model where there are any: a model that is typed in needs none."""

    def steps(self, project: Project) -> Sequence[Step[Result]]:
        return [*self.analyses, SEA_SAMPLE] if has_sea_data(project) else self.analyses

    @property
    def sample(self) -> SeaSample | None:
        return self.shown.result(SEA_SAMPLE)

    def paper_chooser(self, first: str) -> Chooser:
        chooser = Chooser({name: paper.title for name, paper in PAPERS.items()})
        chooser.choose(first)
        chooser.activated.connect(self.redraw)
        return chooser


def draw_tally(
    paper: ProbabilityPaper, tally: Tally, least: float = 0.0, colour: str = BLUE, name: str = "Observed"
) -> None:
    """Plot the observed values from `least` up on a probability paper."""
    shown = np.flatnonzero(tally.values >= least)
    shown = shown[thinned(len(shown))]
    paper.observations(tally.values[shown], tally.survival()[shown], name, colour)
