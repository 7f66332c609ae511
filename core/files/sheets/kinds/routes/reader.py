"""A sheet of routes, with a row for each stop or for each route, which becomes a new plan."""

from core.evaluation import evaluate, stamped
from core.evaluation.drones.deliveries import drone_hours
from core.evaluation.scheduling.routes import with_best_times
from core.evaluation.wording import counted
from core.files.sheets.cells import is_nothing, listed
from core.files.sheets.columns.table import SheetTable
from core.files.sheets.findings import Findings
from core.files.sheets.kinds.routes.layouts import RouteRows
from core.model import Flight, InputError, Plan, Project


def read_routes(found: Findings) -> Project | None:
    project = found.project
    if not (project.ports and project.centers and project.trucks):
        raise InputError("Routes need a project that has its ports, centers and trucks. Import those first.")
    table = SheetTable(found, "routes")
    if not table.rows:
        raise InputError("The sheet has no rows of routes.")
    routes = RouteRows(table).routes()
    table.report_ignored()
    if found.blocked:
        return None
    if not routes:
        raise InputError("No route in the sheet has a stop.")
    flights = _legal_flights(found)
    if not _states_waits(table):
        drone_h = drone_hours(project, flights)
        routes = [with_best_times(project, route, drone_h) for route in routes]
        if any(route.waits_h for route in routes):
            found.notice("The sheet gives no waits, so trucks wait for the windows where that helps.")
    plan = stamped(project, Plan(name=found.sheet.name, routes=tuple(routes), flights=flights))
    found.summary = (
        f"{counted(len(routes), 'route')} with {counted(sum(len(r.stops) for r in routes), 'stop')}"
    )
    if faults := list(plan.known_faults):
        found.notice(f"The plan has {counted(len(faults), 'fault')}: {listed(faults, 3)}.")
    return project.with_plan(plan)


def _states_waits(table: SheetTable) -> bool:
    """In an export, which has the results beside them, blank waits mean none."""
    is_export = "wait" in table.column and any(title.text == "Satisfaction" for title in table.titles)
    return is_export or not all(map(is_nothing, table.cells("wait")))


def _legal_flights(found: Findings) -> tuple[Flight, ...]:
    last = Plan(flights=found.project.plans[-1].flights if found.project.plans else ())
    legal = [result.flight for result in evaluate(found.project, last).flights if not result.faults]
    flights = tuple({(flight.scene, flight.customer): flight for flight in legal}.values())
    if flights:
        found.notice(f"The plan takes over {counted(len(flights), 'drone flight')} from the last saved plan.")
    return flights
