"""A page for each driver."""

from collections.abc import Iterator
from functools import partial

from reportlab.platypus import Flowable, PageBreak, Spacer

from core.evaluation import RouteResult, StopResult
from core.evaluation.wording import amount, counted, time_text
from core.files.exports.figures import time_note
from core.files.exports.handover import Handover
from core.files.exports.report.layout import (
    FINE_PRINT,
    SMALL,
    SMALL_BOLD,
    SUBTITLE,
    WIDTH,
    alert,
    note,
    page_title,
    paragraph,
    table,
)
from core.files.exports.report.pen import Picture, cards
from core.files.exports.report.route_map import draw_route
from core.model import Project, Site

MOST_FAULTS_SHOWN = 4
TALLEST_MAP, LOWEST_MAP, ROOM_FOR_MAP_AND_STOPS, STOP_HEIGHT = 360, 170, 540, 28
COLUMNS = (
    ("Stop", 0.65, "<"),
    ("Place", 2.9, "<"),
    ("Drive", 1.25, ">"),
    ("Arrive", 1.35, ">"),
    ("Unload", 1.05, ">"),
    ("Ready to leave", 1.35, ">"),
    ("Expected delivery", 1.95, ">"),
    ("Signed", 1.2, ">"),
)


def driver_pages(handover: Handover) -> Iterator[Flowable]:
    project = handover.project
    for route in handover.evaluation.routes:
        yield PageBreak()
        yield page_title(f"Route {route.index + 1} from {route.port.label}")
        yield paragraph(f"Driver's sheet for truck {route.truck.id}", SUBTITLE, after=8)
        room = ROOM_FOR_MAP_AND_STOPS - STOP_HEIGHT * len(route.stops)
        if route.faults:
            warning = alert("This route breaks rules.", [f"{f}." for f in route.faults[:MOST_FAULTS_SHOWN]])
            room -= warning.wrap(WIDTH, room)[1] + warning.getSpaceBefore()
            yield warning
        yield _facts(project, route)
        yield Picture(partial(draw_route, project, route), min(TALLEST_MAP, max(LOWEST_MAP, room)))
        yield Spacer(0, 8)
        yield table(COLUMNS, list(_rows(project, route)))
        yield note(f"{time_note(project)} A wait comes before the drive to its stop.")


def _facts(project: Project, route: RouteResult) -> Flowable:
    end = "Back at the port" if project.rules.return_to_port else "Finished"
    return cards(
        [
            (
                "Leave the port",
                time_text(project, route.departure_h),
                f"Ready {time_text(project, route.gateway.ready_h)}",
            ),
            (end, time_text(project, route.end_h), f"After {route.duration_h:,.1f} h"),
            ("Distance", f"{route.km:,.1f} km", counted(len(route.stops), "stop")),
            (
                "Load",
                f"{amount(route.load_t)} t",
                f"{route.load_ratio:.0%} of {amount(route.truck.capacity_t)} t",
            ),
        ]
    )


def _rows(project: Project, route: RouteResult) -> Iterator[list[object]]:
    for number, stop in enumerate(route.stops, 1):
        wait = [f"wait {amount(stop.wait_h)} h"] if round(stop.wait_h, 2) else []
        yield [
            str(number),
            _place(project, "Center", stop.center),
            _lines(*wait, f"{stop.leg_km:,.1f} km"),
            _moment(project, stop.arrival_h),
            f"{amount(stop.load.tonnes)} t",
            _moment(project, stop.unloaded_h),
            _window(project, stop),
            "",
        ]
    if project.rules.return_to_port:
        km = f"{route.legs[-1].km:,.1f} km"
        yield ["End", _place(project, "Port", route.port), km, _moment(project, route.end_h), "", "", "", ""]


def _place(project: Project, noun: str, site: Site) -> list[Flowable]:
    position = f"x {site.lon:g}, y {site.lat:g}"
    if not project.on_plane:
        position = f"{abs(site.lat):.5f}°{'NS'[site.lat < 0]} {abs(site.lon):.5f}°{'EW'[site.lon < 0]}"
    name = f"{site.name} ({site.id})" if site.name else f"{noun} {site.id}"
    return [paragraph(name, SMALL_BOLD), paragraph(position, FINE_PRINT)]


def _lines(*texts: str) -> list[Flowable]:
    return [paragraph(text, SMALL, right=True) for text in texts]


def _moment(project: Project, hour: float) -> str | list[Flowable]:
    text = time_text(project, hour)
    return _lines(*text.rsplit(" ", 1)) if ":" in text else text  # the day above the time


def _window(project: Project, stop: StopResult) -> str | list[Flowable]:
    if stop.center.expected_h is None:
        return "any time"
    start, end = (time_text(project, hour) for hour in stop.center.expected_h)
    return _lines(start, f"to {end}") if project.departure else f"{start} to {end}"
