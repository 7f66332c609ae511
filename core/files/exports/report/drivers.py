"""A page for each driver."""

from collections.abc import Iterator
from functools import partial

from reportlab.platypus import Flowable, PageBreak, Spacer

from core.evaluation import RouteResult
from core.evaluation.itinerary import time_zones_of
from core.evaluation.operations_wording import driver_text, duration_text, local_text
from core.evaluation.wording import amount, counted, listed, load_text
from core.files.exports.figures import time_note
from core.files.exports.handover import Handover
from core.files.exports.report.layout import SUBTITLE, alert, note, page_title, paragraph, room_beside
from core.files.exports.report.pen import Picture, cards
from core.files.exports.report.route_map import draw_route
from core.files.exports.report.schedule import Schedule
from core.model import Project
from core.model.hours import PRESET_CAVEAT

MOST_FAULTS_SHOWN = 4
TALLEST_MAP, USUAL_MAP, LOWEST_MAP = 360, 250, 130


def driver_pages(handover: Handover) -> Iterator[Flowable]:
    project = handover.project
    for route in handover.evaluation.routes:
        yield PageBreak()
        service = f", with goods from {route.gateway.service.id}" if route.gateway.service else ""
        above = [
            page_title(f"Route {route.index + 1} from {route.port.label}"),
            paragraph(f"Driver's sheet. Truck: {route.truck.id}{service}", SUBTITLE, after=8),
            *_warnings(handover, route),
            _facts(project, route),
        ]
        schedule = Schedule(project, route)
        below = [Spacer(0, 8), schedule.table(), *_notes(project, schedule)]
        room = room_beside([*above, *below])
        height = USUAL_MAP if room < LOWEST_MAP else min(TALLEST_MAP, room)  # the table runs on anyway
        yield from (*above, Picture(partial(draw_route, project, route), height), *below)


def _warnings(handover: Handover, route: RouteResult) -> Iterator[Flowable]:
    if route.faults:
        yield alert("This route breaks rules.", [f"{fault}." for fault in route.faults[:MOST_FAULTS_SHOWN]])
    remarks = [r for r in handover.evaluation.remarks if r.about == route.ref]
    if remarks:
        yield alert("Check this before you leave.", [f"{remark}." for remark in remarks])


def _facts(project: Project, route: RouteResult) -> Flowable:
    returns, zones = project.rules.return_to_port, time_zones_of(project, route)
    ready = f"Ready {local_text(project, route.gateway.ready_h, zones[0])}"
    end = local_text(project, route.end_h, zones[-1 if returns else -2])
    driving = f"{counted(len(route.stops), 'stop')}, {duration_text(route.hours_of('drive'))} driving"
    _, _, other_measures = load_text(route.load).partition(", ")
    fullness = ", ".join(filter(None, (other_measures, f"{route.load_ratio:.0%} full")))
    return cards(
        [
            ("Leave the port", local_text(project, route.departure_h, zones[0]), ready),
            ("Back at the port" if returns else "Finished", end, f"After {duration_text(route.duration_h)}"),
            ("Distance", f"{route.km:,.1f} km", driving),
            ("Load", f"{amount(route.load_t)} t", fullness),
        ]
    )


def _notes(project: Project, schedule: Schedule) -> Iterator[Flowable]:
    clocks = f"Times are local to {listed(schedule.zone_names)}." if project.departure else ""
    changes = " The clock changes on the way." * schedule.zoned
    yield note((clocks or time_note(project)) + changes)
    if driver := schedule.route.truck.driver:
        yield note(
            f"Driver's rule, from a rested start. {driver_text(driver)}. {PRESET_CAVEAT} "
            "On the map, B is a break and R a rest. Their places are estimates: "
            "stop at the last parking place before one."
        )
