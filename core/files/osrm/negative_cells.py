"""Real servers now and then put a negative distance or time in a table (OSRM issues 5106, 5855, 7269)."""

from typing import NamedTuple

from core.files.osrm.server import UNREADABLE, Refusal, Server
from core.geometry.globe import great_circle_km
from core.model import InputError
from core.model.base import MAX_NUMBER
from core.model.distances import USUAL_CIRCUITY, LonLat

ESTIMATED_SPEED_M_S = 30 / 3.6


class Measure(NamedTuple):
    meters: float
    seconds: float


NO_ROAD = Measure(float("nan"), float("nan"))


class CellMender:
    """Asks for such a leg alone, and estimates it if that fails too."""

    def __init__(self, server: Server) -> None:
        self._server, self._gives_routes = server, True
        self.estimated: dict[tuple[LonLat, LonLat], None] = {}
        """The ends of each estimated leg, in order."""

    def mended(self, start: LonLat, end: LonLat, cell: Measure) -> Measure:
        if start == end:
            return Measure(0, 0)
        if self._gives_routes and (measure := self._routed(start, end)):
            return measure
        self.estimated[start, end] = None
        meters = (
            cell.meters if cell.meters >= 0 else 1000 * USUAL_CIRCUITY * float(great_circle_km(start, end))
        )
        return Measure(meters, cell.seconds if cell.seconds >= 0 else meters / ESTIMATED_SPEED_M_S)

    def _routed(self, start: LonLat, end: LonLat) -> Measure | None:
        try:
            route = self._server.ask("route", [start, end], "overview=false")["routes"][0]
            measure = Measure(float(route["distance"]), float(route["duration"]))
        except Refusal as refusal:
            return NO_ROAD if refusal.code == "NoRoute" else None
        except InputError:
            self._gives_routes = False  # or every further cell would wait for it too
            return None
        except UNREADABLE:
            return None
        return measure if all(0 <= value <= MAX_NUMBER for value in measure) else None
