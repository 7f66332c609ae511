"""The columns of the routes, as in the paper's Table 5, and of their stops."""

from operator import attrgetter
from typing import NamedTuple

from cbelog_gui.widgets.records import Column
from cbelog_gui.widgets.theme import colors
from core.evaluation import RouteResult, StopResult
from core.evaluation.operations_wording import local_text, miss_text
from core.evaluation.trucks.timeline import STANDING
from core.evaluation.wording import time_text
from core.files.palette import route_color
from core.model import TOLERANCE, Center, Project

MOST_STOPS_LISTED, NAME_PX = 40, 110


class Visit(NamedTuple):
    result: RouteResult
    place: int
    time_zone: str | None

    @property
    def stop(self) -> StopResult:
        return self.result.stops[self.place]

    @property
    def center(self) -> Center:
        return self.stop.center


def route_columns(project: Project) -> list[Column]:
    return [
        Column(
            "Route",
            _number,
            swatch=lambda r: route_color(r.index),
            color=_alarm,
        ),
        *[Column("Port", lambda r: r.port.label, most_width=NAME_PX)] * (len(project.ports) > 1),
        *[Column("Truck", lambda r: r.truck.id, most_width=NAME_PX)] * (len(project.trucks) > 1),
        Column("Stops", lambda r: len(r.stops), ","),
        *[_missed_column()] * any(center.expected_h for center in project.centers),
        Column("Load\n(t)", lambda r: r.load_t, ",.2f"),
        Column(
            "Full",
            lambda r: r.load_ratio,
            ".0%",
            color=lambda r: _alarm(r) if r.load_ratio > 1 else None,
            hint="The load ratio, in the measure that is fullest.",
        ),
        Column("km", lambda r: r.km, ",.0f"),
        Column("Hours", lambda r: r.duration_h, ",.1f"),
        Column(f"Cost\n({project.currency})", lambda r: r.truck_cost, ",.0f", hint="Of the truck alone."),
        Column("CO2e\n(kg)", lambda r: r.truck_co2_kg, ",.0f", hint="Of the truck alone."),
        *_other_measures(project),
        *[Column("Service", lambda r: r.route.service)] * bool(project.services),
        Column(
            "Order",
            lambda r: " › ".join(stop.center.label for stop in r.stops[:MOST_STOPS_LISTED]),
            fills=True,
        ),
    ]


def _missed_column() -> Column:
    return Column(
        "Missed",
        lambda r: sum(stop.satisfaction < 1 for stop in r.stops) or None,
        ",",
        color=lambda _: colors().warning,
        hint="The stops that are served outside their expected window.",
    )


def _alarm(result: RouteResult) -> str | None:
    return colors().bad if result.faults else None


def _number(result: RouteResult) -> int | str:
    route, number = result.route, result.index + 1
    if route.locked or route.locked_stops:
        return f"{number} locked" if route.locked else f"{number}, first {route.locked_stops} locked"
    return number


def _other_measures(project: Project) -> list[Column]:
    has_volume, has_pallets = (
        any(map(attrgetter(name), project.centers)) for name in ("volume_m3", "pallets")
    )
    volume, pallets = (
        Column("m³", lambda r: r.load.m3, ",.1f"),
        Column("Pallets", lambda r: r.load.pallets, ",.1f"),
    )
    return [volume] * has_volume + [pallets] * has_pallets


def visit_columns(project: Project) -> list[Column]:
    def name(visit: Visit) -> str:
        marks = [f"{visit.stop.share:.0%}"] * (visit.stop.share < 1 - TOLERANCE)
        marks += ["locked"] * (visit.place < visit.result.route.locked_stops)
        return visit.center.label + f" ({', '.join(marks)})" * bool(marks)

    def delivered(visit: Visit) -> str:
        hour = visit.stop.delivery_h
        return local_text(project, hour, visit.time_zone) if project.departure else time_text(project, hour)

    def standing_h(visit: Visit) -> float:
        return sum(a.hours for a in visit.result.activities if a.leg == visit.place and a.kind in STANDING)

    return [
        Column("Center", name),
        Column("Delivered", delivered, ">", hint="In local time."),
        Column("Satisfied", lambda visit: visit.stop.satisfaction, ".0%"),
        Column("Wait (h)", standing_h, ",.1f", hint="All waits, breaks and rests on the way to this stop."),
        Column("km", lambda visit: visit.stop.leg_km, ",.1f"),
        Column("Window", lambda visit: miss_text(visit.stop), color=lambda _: colors().warning),
        Column(
            "Address and note",
            lambda visit: ". ".join(filter(None, (visit.center.address, visit.center.note))),
            fills=True,
        ),
    ]
