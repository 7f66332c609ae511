"""How tiles are numbered: at each zoom the flat world is halved both ways, counting from the north-west."""

import math
from typing import NamedTuple

from core.geometry.mercator import Window

TILE_PX = 256


class Tile(NamedTuple):
    zoom: int
    x: int
    y: int

    @property
    def window(self) -> Window:
        side = 360 / 2**self.zoom
        left, top = self.x * side - 180, 180 - self.y * side
        return Window(left, top - side, left + side, top)

    @property
    def row_from_south(self) -> int:
        return (1 << self.zoom) - 1 - self.y

    @property
    def on_globe(self) -> "Tile":
        """The same picture, for a tile that lies past the date line."""
        return self._replace(x=self.x % (1 << self.zoom))

    def ancestor(self, steps: int) -> "Tile":
        return Tile(self.zoom - steps, self.x >> steps, self.y >> steps)


def zoom_for(scale: float) -> int:
    """The zoom whose tiles come closest to their own size, at so many pixels for one unit."""
    return max(0, round(math.log2(scale * 360 / TILE_PX)))


def tiles_in(window: Window, zoom: int) -> list[Tile]:
    """Those nearest to the middle come first."""
    count = 1 << zoom
    left, right = ((x + 180) * count / 360 for x in (window.left, window.right))
    top, bottom = ((180 - y) * count / 360 for y in (window.top, window.bottom))
    columns = range(math.floor(left), math.ceil(right))
    rows = range(max(0, math.floor(top)), min(count, math.ceil(bottom)))
    middle = (left + right - 1) / 2, (top + bottom - 1) / 2
    return sorted((Tile(zoom, x, y) for x in columns for y in rows), key=lambda t: math.dist(t[1:], middle))
