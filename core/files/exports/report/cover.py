"""The first page: the verdict, the key figures and the map."""

from collections.abc import Iterator
from functools import partial
from itertools import pairwise

from reportlab.platypus import Flowable, KeepTogether

from core.evaluation import evaluate
from core.evaluation.itinerary import main_time_zone
from core.evaluation.meaning.assumptions import assumptions
from core.evaluation.meaning.cautions import (
    cramped_flights,
    missed_windows,
    shortfall_text,
    unflown_customers,
)
from core.evaluation.meaning.disagreement import disagreement
from core.evaluation.meaning.figures import change_in, drone_figures, figures_of, signed_text
from core.evaluation.operations_wording import local_text
from core.evaluation.wording import FIGURE_LABELS, KEY_LABELS, amount, counted, total_text
from core.files.exports.figures import served_count, time_note
from core.files.exports.handover import Handover
from core.files.exports.report import layout
from core.files.exports.report.layout import (
    ALERT,
    CAUTION,
    GOOD,
    INK,
    MUTED,
    NAVY,
    TextStyle,
    note,
    paragraph,
)
from core.files.exports.report.pen import Picture, cards, legend
from core.files.exports.report.route_map import draw_plan
from core.files.palette import route_color
from core.model import Load, Plan

FAULTS_ON_COVER = 3
TALLEST_MAP, LOWEST_MAP = 460, 150


def cover(handover: Handover) -> Iterator[Flowable]:
    project = handover.project
    title = paragraph(project.name, TextStyle(22, NAVY, bold=True))
    title.outline_entry = "Overview"
    parts = [
        title,
        paragraph(handover.plan_name, TextStyle(12, MUTED), after=4),
        *_verdict(handover),
        paragraph(_in_a_sentence(handover), TextStyle(9.5), before=2, after=10),
        *_headlines(handover),
    ]
    yield from parts
    if project.sites:
        key = list(_map_key(handover))
        room = layout.room_beside([*parts, *key])
        height = TALLEST_MAP if room < LOWEST_MAP else min(TALLEST_MAP, room)  # then it gets its own page
        yield KeepTogether([Picture(partial(draw_plan, handover), height), *key])


def _verdict(handover: Handover) -> Iterator[Flowable]:
    project, evaluation = handover.project, handover.evaluation
    shortfall = shortfall_text(project, evaluation)
    if handover.warning:
        yield layout.alert(handover.warning, handover.first_faults(FAULTS_ON_COVER))
    elif project.centers:
        style = TextStyle(9, INK if shortfall else GOOD, bold=True)
        yield paragraph("This plan serves every center and keeps every rule.", style, after=4)
    lines = [f"{miss}." for miss in missed_windows(project, evaluation, FAULTS_ON_COVER)]
    lines += [f"{remark}." for remark in evaluation.remarks[:FAULTS_ON_COVER]]
    lines += ["The drivers' pages mark each."] * bool(lines)
    lines += [f"{each}." for each in unflown_customers(project, evaluation)[:FAULTS_ON_COVER]]
    lines += ["A flight with no room to land gets no mission."] * bool(cramped_flights(project, evaluation))
    if lines:
        yield layout.alert(f"{shortfall}.", lines, CAUTION)
    if assumed := assumptions(project):
        yield layout.alert("These figures rest on assumptions.", [f"{each}." for each in assumed], CAUTION)


def _map_key(handover: Handover) -> Iterator[Flowable]:
    project, evaluation = handover.project, handover.evaluation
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
    yield note("Each route keeps its color throughout this report.")


def _in_a_sentence(handover: Handover) -> str:
    project, evaluation = handover.project, handover.evaluation
    if evaluation.flights and not project.centers:
        return f"The plan has {counted(len(evaluation.flights), 'drone flight')}."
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
    project, evaluation, other = handover.project, handover.evaluation, _plan_before(handover)
    if project.scenes and not project.centers:
        yield cards([(title, figure, "") for title, figure in drone_figures(project, evaluation).items()])
        return
    routes, now = evaluation.routes, figures_of(evaluation)
    judged = evaluate(project, other) if other else None
    before = figures_of(judged, other.totals) if other and judged else {}
    tonnes, room = sum(route.load_t for route in routes), Load.total(route.truck.room for route in routes)
    remarks = {
        "cost": f"{now['cost'] / tonnes:,.0f} per tonne" if tonnes else "",
        "co2_kg": f"{now['co2_kg'] / tonnes:,.0f} per tonne" if tonnes else "",
        "trucks": f"{Load.total(route.load for route in routes).share_of(room):.0%} full" if routes else "",
    }

    def card(name: str, remark: str) -> tuple[str, str, str]:
        change = change_in(project, name, before, now)
        title = FIGURE_LABELS[name] + ("" if change is None else f" ({signed_text(project, name, change)})")
        return title, total_text(project, name, now[name]), remark

    yield cards([card(name, remarks.get(name, "")) for name in KEY_LABELS])
    last_h = max((stop.delivery_h for route in routes for stop in route.stops), default=None)
    last = "–" if last_h is None else local_text(project, last_h, main_time_zone(project, routes))
    # Leaving out deliveries or breaking a rule can only flatter a score.
    verdict = "Lower is better" if evaluation.legal else "Not comparable"
    yield cards(
        [
            card("truck_km", ""),
            ("Last delivery", last, ""),
            card("satisfaction", "A near miss counts in part"),
            card("score", verdict),
        ]
    )
    if other and judged:
        name = other.name or "the plan before"
        is_fair = evaluation.legal and judged.legal and not judged.outdated
        doubt = disagreement(project, (handover.plan_name, now), (name, before)) if is_fair else ""
        yield note(f"In brackets: the change from {name}{', as it was made' * judged.outdated}. {doubt}")


def _plan_before(handover: Handover) -> Plan | None:
    plans = handover.project.plans
    earlier = (before for before, plan in pairwise(plans) if plan is handover.plan)
    return None if handover.evaluation.outdated else next(earlier, None)
