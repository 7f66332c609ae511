"""The scene's colors in the light and the dark theme."""

from dataclasses import dataclass

from cbelog_gui.widgets.theme import colors


@dataclass(frozen=True)
class Look:
    backdrop: str
    ground: str
    grid: str
    solid: str
    blocking: str
    """What reaches too high to be flown over."""
    edge: str
    zone: str
    ceiling: str
    relief: tuple[str, str, str, str, str]
    """Peaks, from foot to top."""
    land: tuple[str, str, str]
    """Terrain, from its lowest to its highest."""
    earth: str
    flight: str
    swarm: str
    selection: str
    pad: str


LIGHT = Look(
    backdrop="#e3eaf1", ground="#f7f7f0", grid="#8c99a6", solid="#dde2e8", blocking="#97a4b6", edge="#46525f",
    zone="#d8433a", ceiling="#2f7fb5", relief=("#cfe3b4", "#9cc98f", "#e6d28a", "#c1905f", "#f6efe6"),
    land=("#aac793", "#cfcb9c", "#d3bb9f"), earth="#c9b9a3",
    flight="#0a5fc2", swarm="#a62d97", selection="#f08c00", pad="#067a57",
)  # fmt: skip
DARK = Look(
    backdrop="#14181e", ground="#262c34", grid="#7d8b9b", solid="#66717f", blocking="#a3b0c2", edge="#11151a",
    zone="#ff6b60", ceiling="#7cc4f2", relief=("#31493f", "#4a7d5b", "#a39a58", "#a87550", "#e6dbcf"),
    land=("#2f4a3c", "#535a40", "#75654f"), earth="#453e38",
    flight="#5ab4ff", swarm="#f08be2", selection="#ffb43c", pad="#4fd1a5",
)  # fmt: skip


def look() -> Look:
    return DARK if colors().dark else LIGHT
