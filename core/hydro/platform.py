"""How the platform lies at the site."""

from dataclasses import dataclass

from core.base.arrays import Floats
from core.base.settings import GIVEN, Settings, setting


@dataclass(frozen=True)
class Platform(Settings):
    section = "platform"
    caption = "Platform"

    heading: float = setting(
        0.0,
        "Heading",
        unit="deg",
        at_least=-360,
        at_most=360,
        step=5,
        help="The compass bearing of the platform's +x axis, clockwise from north",
    )
    still_water_air_gap: float = setting(
        15.0,
        "Still-water air gap",
        unit="m",
        above=0,
        step=0.5,
        when={"deck_above_keel": (None,)},
        help="The height of the underside of the deck above still water. It stays when the draught changes",
    )
    deck_above_keel: float | None = setting(
        None,
        "Deck above the keel",
        unit="m",
        above=0,
        step=0.5,
        blank="not given",
        help="The height of the underside of the deck. Given this, the still-water air gap follows the draught",
    )
    draught: float | None = setting(
        None,
        "Draught",
        unit="m",
        above=0,
        step=0.5,
        blank="the hull's",
        when={"deck_above_keel": GIVEN},
        help="The draught for which imported transfer functions were computed. A hull has its own",
    )

    def without_heights(self) -> "Platform":
        """Keep only what the responses can depend on, so that a change of height does not outdate them."""
        return Platform(heading=self.heading)

    def wave_heading(self, direction: Floats) -> Floats:
        """The heading in platform axes of waves that come from a compass `direction`."""
        return (self.heading - direction - 180) % 360

    def wave_direction(self, heading: Floats) -> Floats:
        """The compass direction from which waves of a `heading` come. The relation is its own inverse."""
        return self.wave_heading(heading)
