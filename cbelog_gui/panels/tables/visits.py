"""The columns that say how the plan shown serves each center."""

from cbelog_gui.document import Document
from cbelog_gui.panels.tables.column import GridColumn
from cbelog_gui.widgets.theme import colors
from core.evaluation import RouteResult, StopResult
from core.evaluation.itinerary import time_zones_of
from core.evaluation.operations_wording import local_text
from core.evaluation.wording import time_text
from core.files.palette import route_color
from core.model import Center, Plan
from core.model.memo import per_object


@per_object
def _places(plan: Plan) -> dict[str, list[tuple[int, int]]]:
    """By center, the route and the place in it of each visit."""
    places: dict[str, list[tuple[int, int]]] = {}
    for index, route in enumerate(plan.routes):
        for place, id_ in enumerate(route.stops):
            places.setdefault(id_, []).append((index, place))
    return places


class Visits:
    """A center that is served in parts lists all its routes, and arrives with the last part."""

    def __init__(self, document: Document) -> None:
        self._document = document
        self._results: dict[int, RouteResult] | None = None
        self._places: dict[str, list[tuple[int, int]]] = {}

    def forget(self) -> None:
        """Until then, the columns show the plan as it was."""
        self._results = None

    def columns(self) -> list[GridColumn]:
        arrival_hint = (
            "When the truck starts to unload, in local time. Amber if the delivery misses its window."
        )
        return [
            GridColumn(
                "route", "Route", self._route, None, hint="In the plan shown.",
                words=self._routes_text, swatch=self._swatch, color=self._route_color,
            ),
            GridColumn(
                "arrival", "Arrival", self._arrival_h, None, hint=arrival_hint,
                words=self._arrival_text, color=self._arrival_color,
            ),
        ]  # fmt: skip

    def _of(self, center: Center) -> list[tuple[RouteResult, int]]:
        if self._results is None:
            plan, evaluation = self._document.plan, self._document.evaluation
            self._results = {result.index: result for result in evaluation.routes} if evaluation else {}
            self._places = _places(plan) if plan else {}
        results = self._results
        return [
            (results[index], place) for index, place in self._places.get(center.id, ()) if index in results
        ]

    def _stops(self, center: Center) -> list[StopResult]:
        return [result.stops[place] for result, place in self._of(center)]

    def _route(self, center: Center) -> int | None:
        return next((result.index + 1 for result, _ in self._of(center)), None)

    def _routes_text(self, center: Center) -> str:
        return ", ".join(str(result.index + 1) for result, _ in self._of(center)) or "none"

    def _swatch(self, center: Center) -> str | None:
        return next((route_color(result.index) for result, _ in self._of(center)), None)

    def _route_color(self, center: Center) -> str | None:
        return None if self._of(center) else colors().warning

    def _arrival_h(self, center: Center) -> float | None:
        return max((stop.arrival_h for stop in self._stops(center)), default=None)

    def _arrival_text(self, center: Center) -> str:
        if (hour := self._arrival_h(center)) is None:
            return ""
        project, (result, place) = self._document.project, self._of(center)[0]
        if project.departure is None:
            return time_text(project, hour)
        return local_text(project, hour, time_zones_of(project, result)[place + 1])

    def _arrival_color(self, center: Center) -> str | None:
        return colors().warning if any(stop.satisfaction < 1 for stop in self._stops(center)) else None
