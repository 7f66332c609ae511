"""What a routes sheet says beyond the stops: the service, the shares, the pauses and the locked stops."""

from core.evaluation.air import gateways_at
from core.files.pause_text import parse_pauses
from core.files.sheets.cells import text_of
from core.files.sheets.columns.amounts import Amounts
from core.files.sheets.columns.table import SheetTable
from core.files.sheets.values.names import NameIndex
from core.model import Route


class RouteOperations:
    def __init__(self, table: SheetTable, amounts: Amounts) -> None:
        self._table, self._project = table, (project := table.found.project)
        if "service" in table.column and not project.services:  # such as a time of service
            table.reassign("service", None)
        for key in ("share", "pauses", "pauses_back") if "stops" in table.column else ():
            if key in table.column:  # they belong to single stops
                table.reassign(key, None)
        self._service = table.read_ids("service", NameIndex("service", ((s.id,) for s in project.services)))
        self._share, self._locked_stops = amounts.read("share"), amounts.read("locked_stops")
        self._pauses, self._pauses_back = (
            table.read(key, lambda cell: parse_pauses(text_of(cell))) for key in ("pauses", "pauses_back")
        )

    def completed(self, route: Route, indexes: list[int]) -> Route:
        """`indexes` has the table's row for each stop."""
        shares = [self._share[index] for index in indexes]
        back = [pause for index in indexes for pause in self._pauses_back[index] or ()]
        legs = [*(self._pauses[index] or () for index in indexes), back]
        return route.replace(
            service=self._service_of(route, indexes),
            shares=[1.0 if share is None else share for share in shares] if any(shares) else None,
            pauses=[(leg, *pause) for leg, pauses in enumerate(legs) for pause in pauses],
            locked_stops=int(min(len(indexes), max(self._locked_stops[index] or 0 for index in indexes))),
        )

    def _service_of(self, route: Route, indexes: list[int]) -> str | None:
        named = list(dict.fromkeys(filter(None, (self._service[index] for index in indexes))))
        if len(named) > 1:
            self._table.problem(
                indexes[0], "service", f'The route has both service "{named[0]}" and "{named[1]}".'
            )
        if named or not self._project.services:
            return next(iter(named), None)
        gateways = gateways_at(self._project, route.port)
        if len(gateways) > 1:
            self._table.found.notice("A route that names no service got the first that lands at its port.")
        return gateways[0].key if gateways else None
