"""Where cost and carbon arise, and what the figures rest on."""

import math
from collections.abc import Iterator
from functools import partial

from reportlab.platypus import CondPageBreak, Flowable, PageBreak

from core.evaluation import RouteResult
from core.evaluation.operations_wording import paid_text
from core.evaluation.wording import amount, time_text, total_text
from core.files.exports.handover import Handover
from core.files.exports.report import layout
from core.files.exports.report.factors import factors_used
from core.files.exports.report.layout import (
    NAVY,
    RULE,
    heading,
    note,
    table,
)
from core.files.exports.report.pen import Pen, Picture
from core.files.palette import route_color

MOST_FAULTS_LISTED = 500
SECTION_ROOM = 110
SHARE_BAR_WIDTH = 95


def breakdown(handover: Handover) -> Iterator[Flowable]:
    if handover.project.centers:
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
