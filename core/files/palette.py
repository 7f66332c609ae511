"""The colors of routes, maps and verdicts, the same in the window and in every export."""

from typing import NamedTuple

# Okabe and Ito's palette, then colors from Paul Tol's: both are made for color-blind readers.
ROUTE_COLORS = (
    "#0072B2", "#E69F00", "#009E73", "#CC79A7", "#D55E00", "#56B4E9",
    "#999933", "#AA4499", "#44AA99", "#8C6D4F", "#7766CC", "#CC6677",
)  # fmt: skip


def route_color(index: int) -> str:
    return ROUTE_COLORS[index % len(ROUTE_COLORS)]


class Grades(NamedTuple):
    """What good and bad look like, in the window and in every export. All are fit for text."""

    good: str
    warning: str
    bad: str


LIGHT_GRADES = Grades(good="#067a57", warning="#a15c00", bad="#c62828")
DARK_GRADES = Grades(good="#4fd1a5", warning="#f0b04a", bad="#ff8078")
AMBER = "#E69F00"
"""The warning as a mark, which may be lighter than text and so differs more from red."""


class MapColors(NamedTuple):
    sea: str
    land: str
    border: str
    road: str
    trunk_road: str
    town: str
    country: str
    building: str
    hill: str
    zone: str

    def highway(self, trunk: bool, strength: float) -> str:
        return self.faded(self.trunk_road if trunk else self.road, strength)

    def faded(self, color: str, strength: float) -> str:
        """Mixed with the land's color, since translucent lines would show where they overlap."""
        pairs = zip(bytes.fromhex(self.land[1:]), bytes.fromhex(color[1:]), strict=True)
        return "#" + bytes(round(land + (own - land) * strength) for land, own in pairs).hex()


# Quiet, so that the routes stand out.
LIGHT_MAP = MapColors(
    sea="#cfe1ec", land="#f8f7f2", border="#a79bb3", road="#dcd6c6", trunk_road="#dccba6", town="#66707a",
    country="#8d8499", building="#a9a49b", hill="#9dbb86", zone=LIGHT_GRADES.bad,
)  # fmt: skip
DARK_MAP = MapColors(
    sea="#111821", land="#2b3139", border="#77719a", road="#464d57", trunk_road="#5e5b53", town="#9aa5b1",
    country="#8b88a1", building="#8b95a1", hill="#5b7a55", zone=DARK_GRADES.bad,
)  # fmt: skip
