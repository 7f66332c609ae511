"""The routes in a table that has a row for each stop, or for each route."""

import re
from dataclasses import dataclass, field

from core.editing.routes import empty_route
from core.files.sheets.cells import text_of
from core.files.sheets.columns.amounts import Amounts
from core.files.sheets.columns.table import SheetTable
from core.files.sheets.kinds.routes.operations import RouteOperations
from core.files.sheets.values.flags import parse_flag
from core.files.sheets.values.names import NameIndex
from core.model import Center, InputError, Load, Route

# Ids and names may hold the later ones, so those are tried only where the earlier ones fail.
_SEPARATORS = (r"→|-+>|=>|>|[;；|、\n]", r"→|-+>|=>|>|[;；|、\n,，]", r"\s[-–—]\s", r"[-–—/]", r"[\s,]+")


@dataclass
class _Stop:
    label: str
    index: int
    """Of its row in the table."""
    column: int


@dataclass
class _Draft:
    indexes: list[int] = field(default_factory=list)
    stops: list[_Stop] = field(default_factory=list)


class RouteRows:
    def __init__(self, table: SheetTable) -> None:
        self._table, self._project = table, (project := table.found.project)
        self._ports = NameIndex("port", ((port.id, port.name) for port in project.ports))
        self._centers = NameIndex("center", ((center.id, center.name) for center in project.centers))
        trucks = NameIndex("truck type", ((truck.id,) for truck in project.trucks))
        self._tell_vehicles_from_types(trucks)
        self._choose_columns()
        amounts = Amounts(table)
        self._port, self._truck = table.read_ids("port", self._ports), table.read_ids("truck", trucks)
        self._locked = table.read("locked", parse_flag)
        self._order, self._wait = amounts.read("order"), amounts.read("wait")
        self._operations = RouteOperations(table, amounts)

    def routes(self) -> list[Route]:
        drafts = self._by_route() if "stops" in self._table.column else self._by_stop()
        routes: list[Route] = []
        for draft in drafts:
            if route := self._route(draft, routes):
                routes.append(route)
        return routes

    def _tell_vehicles_from_types(self, trucks: NameIndex) -> None:
        """A "Vehicle" column often holds number plates. They name routes, if nothing else does."""
        table, texts = self._table, set(self._table.texts("truck")) - {""}
        if table.is_last_resort("truck") and len(texts) > 1 and not any(map(trucks.all, texts)):
            table.found.notice(f"No truck type of the project is in {table.name(table.column['truck'])}.")
            table.reassign("truck", None if "route" in table.column else "route")

    def _choose_columns(self) -> None:
        table, chosen = self._table, self._table.found.choices.columns.values()
        if "center" in table.column and "stops" in table.column:
            table.reassign("center" if "stops" in chosen else "stops", None)
        if not table.column.keys() & {"center", "stops"}:
            # With no other column for the centers, "Stop" names them and "Route" lists them.
            if "order" in table.column and "order" not in chosen:
                has_lists = any(len(self._split(text)) > 1 for text in table.texts("order"))
                table.reassign("order", "stops" if has_lists else "center")
            elif "route" not in chosen and any(len(self._split(text)) > 2 for text in table.texts("route")):
                table.reassign("route", "stops")
        if "stops" not in table.column:
            table.require("center")
            table.require("route")
        elif "stops" not in chosen and self._counts_stops():
            raise InputError(
                f"The stops in {table.name(table.column['stops'])} look like counts, not lists of centers. "
                "Import the sheet that has a row for each stop, or choose this column as the list of stops."
            )

    def _counts_stops(self) -> bool:
        return len(self._table.columns_of("stops")) == 1 and all(map(str.isdigit, self._table.texts("stops")))

    def _by_route(self) -> list[_Draft]:
        table, drafts = self._table, []
        last_titled = max((column for column, title in enumerate(table.titles) if title.text), default=0)
        for index, row in enumerate(table.rows):
            texts = [(table.sheet.text(row, column), column) for column in table.columns_of("stops")]
            if texts[-1][1] == last_titled:  # a list may run on into the cells past the last title
                texts += [(table.sheet.text(row, c), c) for c in range(texts[-1][1] + 1, table.sheet.width)]
            stops = [_Stop(label, index, column) for text, column in texts for label in self._split(text)]
            drafts.append(_Draft([index], stops))
        return drafts

    def _by_stop(self) -> list[_Draft]:
        table, drafts, name = self._table, dict[tuple[str, str], _Draft](), ""
        if not table.column.keys() >= {"route", "center"}:
            return []
        ports: dict[str, str] = {}
        for index, route in enumerate(table.texts("route")):
            # A merged cell fills only its first row, and each port may number its routes from 1.
            name, label = route or name, text_of(table.cell(table.rows[index], "center"))
            ports[name] = self._port[index] or ports.get(name, "")
            draft = drafts.setdefault((name, ports[name]), _Draft())
            draft.indexes.append(index)
            if not name or not label:
                key = "center" if name else "route"
                table.problem(index, key, f"{table.fields[key].label}: the cell is empty.")
            else:
                draft.stops.append(_Stop(label, index, table.column["center"]))
        if len({name for name, _ in drafts}) < len(drafts):
            table.found.notice("Rows with the same route but different ports were read as different routes.")
        for draft in drafts.values() if any(order is not None for order in self._order) else ():
            self._sort(draft)
        return list(drafts.values())

    def _sort(self, draft: _Draft) -> None:
        table, taken = self._table, dict[float, int]()
        for stop in draft.stops:
            if (order := self._order[stop.index]) is None:
                if table.sheet.cell(table.rows[stop.index], table.column["order"]) == "":
                    table.problem(stop.index, "order", "The stop has no place in its route.")
            elif (first := taken.setdefault(order, stop.index)) != stop.index:
                table.problem(
                    stop.index, "order", f"Row {table.rows[first] + 1} is also stop {order:g} of this route."
                )
        draft.stops.sort(key=lambda stop: self._order[stop.index] or 0.0)

    def _split(self, text: str) -> list[str]:
        """The way of cutting a list that leaves the fewest unknown stops, by share."""
        ways = [[text]] + [re.split(separator, text.strip("[]")) for separator in _SEPARATORS]
        ways = [[label for part in way if (label := part.strip())] for way in ways]
        return max(ways, key=lambda way: sum(map(self._is_site, way)) / (len(way) or 1))

    def _is_site(self, label: str) -> bool:
        return bool(self._centers.all(label) or self._ports.all(label))

    def _route(self, draft: _Draft, earlier: list[Route]) -> Route | None:
        table, port = self._table, self._port_of(draft)
        centers = [center for stop in draft.stops if (center := self._center(stop))]
        truck = self._shared(draft, "truck", self._truck)
        if table.found.blocked or port is None:
            return None
        if not centers:
            table.found.notice(f"Row {table.rows[draft.indexes[0]] + 1} was left out, as it has no stops.")
            return None
        waits = [self._wait[stop.index] or 0.0 for stop in draft.stops]
        if "stops" in table.column:  # one wait for a whole route is a later departure
            waits[1:] = [0.0] * (len(waits) - 1)
        if not truck and len(self._project.trucks) > 1:
            table.found.notice("A route that names no truck type got the smallest that holds its load.")
        route = Route.checked(
            port=port,
            truck=truck
            or empty_route(self._project, earlier, port, Load.total(c.load for c in centers)).truck,
            stops=[center.id for center in centers],
            waits_h=waits if any(waits) else None,
            locked=any(self._locked[index] for index in draft.indexes),
        )
        return self._operations.completed(route, [stop.index for stop in draft.stops])

    def _port_of(self, draft: _Draft) -> str | None:
        """The route's port, which is taken off both ends of its stops if it is written there."""
        table, ports, stops = self._table, self._project.ports, draft.stops
        port = self._shared(draft, "port", self._port)
        round_trip = len(stops) > 2 and stops[0].label == stops[-1].label
        for end in (0, -1):
            named = [ports[index].id for index in self._ports.all(stops[end].label)] if stops else []
            if (
                len(named) == 1
                and port in (None, named[0])
                and (round_trip or not self._centers.all(stops[end].label))
            ):
                port = named[0]
                stops.pop(end)
        if port is None and len(ports) == 1:
            return ports[0].id
        texts = (table.sheet.text(table.rows[i], table.column["port"]) for i in draft.indexes)
        if port is None and not ("port" in table.column and table.found.problems and any(texts)):
            table.problem(draft.indexes[0], "port", "The route names no port.")
        return port

    def _shared(self, draft: _Draft, key: str, values: list[str | None]) -> str | None:
        """The one value that a route's rows give."""
        given = [(index, value) for index in draft.indexes if (value := values[index])]
        for index, value in given:
            if value != given[0][1]:
                self._table.problem(index, key, f'The route has both {key} "{given[0][1]}" and "{value}".')
        return given[0][1] if given else None

    def _center(self, stop: _Stop) -> Center | None:
        try:
            return self._project.centers[self._centers.one(stop.label)]
        except InputError as error:
            self._table.found.problem(f"Center: {error}.", self._table.rows[stop.index], stop.column)
            return None
