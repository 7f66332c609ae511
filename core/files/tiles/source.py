"""Where tiles come from, as the user gives it."""

import re
from dataclasses import dataclass
from urllib.parse import quote, urlsplit

from core.files.tiles.grid import Tile
from core.model import InputError

USUAL_TOP_ZOOM, HIGHEST_ZOOM = 19, 22
EXAMPLE_ADDRESS = "https://tiles.example.org/{z}/{x}/{y}.png"
PLACEHOLDER = re.compile(r"\{[^{}]*\}")
# Other map programs spread their requests over the hosts {s}, and ask for sharper tiles with {r}.
FIXED_PLACEHOLDERS = {"{s}": "a", "{r}": ""}


@dataclass(frozen=True)
class TileSource:
    location: str
    """An XYZ address, or the path of an MBTiles file."""
    credit: str
    top_zoom: int = USUAL_TOP_ZOOM

    @property
    def is_address(self) -> bool:
        return "://" in self.location or "{" in self.location

    def address_of(self, tile: Tile) -> str:
        numbers = {"{z}": tile.zoom, "{x}": tile.x, "{y}": tile.y, "{-y}": tile.row_from_south}
        values = FIXED_PLACEHOLDERS | numbers

        def filled(match: re.Match[str]) -> str:
            if match[0] not in values:
                raise InputError(f"The address holds {match[0]}. Write its value in that place.")
            return str(values[match[0]])

        return quote(PLACEHOLDER.sub(filled, self.location), safe="%/:=&?~#+!$,;'@()*[]")

    def check_address(self) -> None:
        text = self.location
        if not ("{z}" in text and "{x}" in text and ("{y}" in text or "{-y}" in text)):
            raise InputError(f"The address needs {{z}}, {{x}} and {{y}}, as in {EXAMPLE_ADDRESS}")
        address = self.address_of(Tile(0, 0, 0))
        try:
            parts = urlsplit(address)
            usable = parts.scheme in ("http", "https") and parts.hostname and parts.port != 0
        except ValueError:
            usable = False
        if not usable:
            raise InputError("The address must start with https:// or http:// and a server's name.")
        if parts.username:
            raise InputError(
                "The address cannot hold a user name. Most servers take a key after a ? instead."
            )
        if parts.path.endswith((".pbf", ".mvt")):
            raise InputError("That address gives vector tiles. The map needs pictures: PNG, JPEG or WebP.")
