"""The pages for a manager: headline figures, the map, and where cost and carbon arise."""

import math
from collections.abc import Iterator
from functools import partial

from reportlab.platypus import CondPageBreak, Flowable, PageBreak

from core.evaluation import RouteResult
from core.evaluation.itinerary import main_time_zone
from core.evaluation.operations_wording import local_text, paid_text
from core.evaluation.wording import amount, counted, time_text, total_text
from core.files.exports.figures import served_count, time_note
from core.files.exports.handover import Handover
from core.files.exports.report import layout
from core.files.exports.report.factors import factors_used
from core.files.exports.report.layout import (
    ALERT,
    GOOD,
    MUTED,
    NAVY,
    RULE,
    TextStyle,
    heading,
    note,
    paragraph,
    table,
)
from core.files.exports.report.pen import Pen, Picture, cards, legend
from core.files.exports.report.route_map import draw_plan
from core.files.palette import route_color
from core.model import Load, MoneyObjective

FAULTS_ON_COVER, MOST_FAULTS_LISTED = 3, 500
SECTION_ROOM = 110
MAP_HEIGHT, MAP_HEIGHT_UNDER_WARNING = 460, 380
SHARE_BAR_WIDTH = 95


def cover(handover: Handover) -> Iterator[Flowable]:
    project = handover.project
    title = paragraph(project.name, TextStyle(22, NAVY, bold=True))
    title.outline_entry = "Overview"
    yield title
    yield paragraph(handover.plan_name, TextStyle(12, MUTED), after=4)
    if handover.warning:
        yield layout.alert(handover.warning, handover.first_faults(FAULTS_ON_COVER))
    elif project.centers:
        yield paragraph(
            "This plan serves every center and keeps every rule.", TextStyle(9, GOOD, bold=True), after=4
        )
    yield paragraph(_in_a_sentence(handover), TextStyle(9.5), before=2, after=10)
    yield from _headlines(handover)
    if project.sites:
        yield from _map(handover)


def _map(handover: Handover) -> Iterator[Flowable]:
    project, evaluation = handover.project, handover.evaluation
    yield Picture(partial(draw_plan, handover), MAP_HEIGHT_UNDER_WARNING if handover.warning else MAP_HEIGHT)
    entries = [
        ("box", NAVY, "Port"),
        ("dot", route_color(0), "Center"),
        ("line", route_color(0), "Truck route"),
    ]
    if project.origin and not project.on_plane:
        entries.append(("dashes", MUTED, "Air leg"))
    if served_count(evaluation) < len(project.centers):
        entries.append(("ring", ALERT, "Not served"))
    yield legend(entries)
    credit = "" if project.on_plane else " Outlines: Natural Earth."
    yield note(f"Each route keeps its color throughout this report.{credit}")


def _in_a_sentence(handover: Handover) -> str:
    project, evaluation = handover.project, handover.evaluation
    if not evaluation.routes:
        return "The plan has no truck routes."
    goods = f"{amount(sum(evaluation.port_tonnes.values()))} t of goods"
    ports = counted(len({route.port.id for route in evaluation.routes}), "port")
    source = f"by air from {project.origin.name or 'the origin'} to" if project.origin else "from"
    trucks, centers = counted(len(evaluation.routes), "truck"), counted(served_count(evaluation), "center")
    drones = (
        f", with {counted(len(evaluation.flights), 'drone flight')} planned" if evaluation.flights else ""
    )
    journey = f"{goods} go {source} {ports}, then on {trucks} to {centers}{drones}"
    return f"{journey}. {time_note(project, main_time_zone(project, evaluation.routes))}"


def _headlines(handover: Handover) -> Iterator[Flowable]:
    project, evaluation = handover.project, handover.evaluation
    totals, routes = evaluation.totals, evaluation.routes
    stops = [stop for route in routes for stop in route.stops]
    tonnes, room = sum(route.load_t for route in routes), Load.total(route.truck.room for route in routes)

    def per_tonne(value: float, unit: str) -> str:
        return f"{value / tonnes:,.0f} {unit} per tonne" if tonnes else ""

    satisfaction = f"{totals.satisfaction / len(project.centers):.0%}" if project.centers else "–"
    yield cards(
        [
            (
                "Total cost",
                total_text(project, "air_cost", totals.cost),
                per_tonne(totals.cost, project.currency),
            ),
            ("Total CO2e", total_text(project, "air_co2_kg", totals.co2_kg), per_tonne(totals.co2_kg, "kg")),
            ("Satisfaction", satisfaction, total_text(project, "satisfaction", totals.satisfaction)),
        ]
    )
    zone = main_time_zone(project, routes)
    last = local_text(project, max(stop.delivery_h for stop in stops), zone) if stops else "–"
    on_time = sum(stop.satisfaction == 1 for stop in stops)
    full = Load.total(route.load for route in routes).share_of(room)
    fullness = f"{counted(len(routes), 'truck')}, {full:.0%} full" if routes else ""
    objective = "Money" if isinstance(project.objective, MoneyObjective) else "Weighted"
    # Leaving out deliveries or breaking a rule can only flatter a score.
    verdict = (
        f"{objective} objective; lower is better" if evaluation.legal else "Not comparable: rules are broken"
    )
    yield cards(
        [
            ("Truck distance", total_text(project, "truck_km", totals.truck_km), fullness),
            ("Last delivery", last, f"{on_time:,} of {len(stops):,} in the expected window"),
            ("Score", total_text(project, "score", totals.score), verdict),
        ]
    )


def breakdown(handover: Handover) -> Iterator[Flowable]:
    yield PageBreak()
    yield layout.page_title("Cost and CO2e by mode")
    yield from _modes(handover)
    sections = {"Factors used": table([("For", 1, "<"), ("Factors", 4.5, "<")], list(factors_used(handover)))}
    if handover.evaluation.routes:
        sections["Air consignments" if handover.project.origin else "Ports"] = _ports(handover)
        if handover.project.services:
            sections["Air charges"] = _charges(handover)
        sections["Truck routes"] = _routes(handover)
    if handover.evaluation.faults:
        faults = [[fault] for fault in handover.first_faults(MOST_FAULTS_LISTED)]
        sections["Problems"] = table([("What must be mended", 1, "<")], faults)
    if remarks := handover.evaluation.remarks[:MOST_FAULTS_LISTED]:
        sections["Remarks"] = table([("What should be looked at", 1, "<")], [[f"{r}."] for r in remarks])
    for name, content in sections.items():
        yield from (CondPageBreak(SECTION_ROOM), heading(name), content)


def _modes(handover: Handover) -> Iterator[Flowable]:
    project, totals = handover.project, handover.evaluation.totals
    rows: list[list[str | Flowable]] = [
        [mode, f"{cost:,.0f}", _share_bar(cost, totals.cost), f"{co2:,.1f}", _share_bar(co2, totals.co2_kg)]
        for mode, cost, co2 in (
            ("Air", totals.air_cost, totals.air_co2_kg),
            ("Truck", totals.truck_cost, totals.truck_co2_kg),
        )
    ]
    rows.append(["Total", f"{totals.cost:,.0f}", "", f"{totals.co2_kg:,.1f}", ""])
    columns = [("Mode", 1, "<"), (f"Cost ({project.currency})", 1.5, ">"), ("Share of cost", 2.5, "<")]
    yield table([*columns, ("CO2e (kg)", 1.5, ">"), ("Share of CO2e", 2.5, "<")], rows, total=True)
    if totals.flight_s:
        yield note(
            f"Drones fly {total_text(project, 'flight_s', totals.flight_s)}, one way. That counts in the "
            "score, but not in the total cost, and no CO2e is counted for it."
        )


def _share_bar(part: float, whole: float) -> Picture:
    share = part / whole if whole else 0.0

    def paint(pen: Pen) -> None:
        pen.box(0, 2, SHARE_BAR_WIDTH, 8, RULE)
        pen.box(0, 2, SHARE_BAR_WIDTH * share, 8, NAVY)
        pen.text(SHARE_BAR_WIDTH + 5, 3, f"{share:.1%}")

    return Picture(paint, 12, 130)


def _ports(handover: Handover) -> Flowable:
    project = handover.project
    columns = [("Port", 2, "<"), ("Centers", 0.9, ">"), ("Goods (t)", 1, ">"), ("Capacity (t)", 1.2, ">")]
    columns += [("Air (km)", 1, ">"), (f"Cost ({project.currency})", 1.3, ">"), ("CO2e (kg)", 1.3, ">")]
    rows = [
        [
            air.gateway.label,
            amount(air.centers),
            f"{air.load.tonnes:,.2f}",
            amount(most_t) if math.isfinite(most_t := air.gateway.room.tonnes) else "no limit",
            f"{air.gateway.km:,.0f}",
            f"{air.cost:,.0f}",
            f"{air.co2_kg:,.1f}",
            time_text(project, air.gateway.ready_h, air.gateway.port),
        ]
        for air in handover.evaluation.consignments
    ]
    return table(
        [*columns, ("Trucks ready (local)" if project.departure else "Trucks ready", 1.8, ">")], rows
    )


def _charges(handover: Handover) -> Flowable:
    columns = [("Service", 2, "<"), ("Volume (m³)", 1.2, ">"), ("Actual (kg)", 1.2, ">")]
    columns += [("Chargeable (kg)", 1.5, ">"), ("Break paid", 3, ">")]
    rows = [
        [
            air.gateway.key,
            f"{air.load.m3:,.1f}",
            f"{charge.actual_kg:,.0f}",
            f"{charge.chargeable_kg:,.0f}",
            paid_text(charge),
            f"{charge.total:,.0f}",
        ]
        for air in handover.evaluation.consignments
        if (charge := air.charge)
    ]
    return table([*columns, (f"Cost ({handover.project.currency})", 1.3, ">")], rows)


def _routes(handover: Handover) -> Flowable:
    columns = [("Route", 0.9, "<"), ("Port", 1.8, "<"), ("Truck", 1, "<"), ("Stops", 0.8, ">")]
    columns += [("Load (t)", 1, ">"), ("Full", 0.8, ">"), ("km", 1, ">"), ("Hours", 0.9, ">")]
    columns += [(f"Cost ({handover.project.currency})", 1.3, ">"), ("CO2e (kg)", 1.2, ">")]
    rows = [
        [
            Picture(partial(_draw_route_number, route), 10, 34),
            route.port.label,
            route.truck.id,
            str(len(route.stops)),
            f"{route.load_t:,.2f}",
            f"{route.load_ratio:.0%}",
            f"{route.km:,.1f}",
            f"{route.duration_h:,.1f}",
            f"{route.truck_cost:,.0f}",
            f"{route.truck_co2_kg:,.1f}",
            f"{sum(stop.satisfaction for stop in route.stops) / len(route.stops):.0%}",
        ]
        for route in handover.evaluation.routes
    ]
    return table([*columns, ("Satisfaction", 1.45, ">")], rows)


def _draw_route_number(route: RouteResult, pen: Pen) -> None:
    pen.box(0, 1, 8, 8, route_color(route.index))
    pen.text(12, 2, str(route.index + 1))
