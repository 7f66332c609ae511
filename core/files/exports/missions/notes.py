"""The pilot's notes: a text to keep beside the missions, which have no room for one."""

import textwrap
from collections.abc import Iterator, Mapping, Sequence

from core.evaluation.wording import amount
from core.files.exports.handover import Handover
from core.files.exports.missions.briefing import Released

WIDTH = 100


def sortie_lines(released: Mapping[str, Released]) -> list[str]:
    """For each file's name, in the order of take-off."""

    def order(name: str) -> tuple[str, float, int]:
        flight = released[name].course.flight
        return flight.scene, flight.start_s, flight.drone

    return [f"{name}: {_sortie_text(released[name])}" for name in sorted(released, key=order)]


def _sortie_text(each: Released) -> str:
    course, sortie = each.course, each.sortie
    flight, parcel_kg = course.flight, course.customer.parcel_kg
    parts = [f"to customer {course.customer.id}"]
    if step_m := round(course.customer_z - course.pad_z):
        parts.append(f"who is {abs(step_m):,} m {'above' if step_m > 0 else 'below'} the pad")
    if course.scene.drones:
        parts.append(f"drone {flight.drone + 1} leaves at {_minutes(flight.start_s)}")
    if parcel_kg:
        parts.append(f"parcel {amount(parcel_kg)} kg")
    parts.append(f"about {_minutes(sortie.seconds)} from lift-off to landing")
    parts.append(f"flying at most {max(z for _, _, z in flight.points) - course.pad_z:,.0f} m above the pad")
    if sortie.charge_left is not None:
        parts.append(f"{sortie.charge_left:.0%} of the charge left")
    return ", ".join(parts) + "."


def _minutes(seconds: float) -> str:
    return "{} min {:02} s".format(*divmod(round(seconds), 60))


def notes_text(handover: Handover, notices: Sequence[str], sorties: Sequence[str]) -> str:
    lines = [handover.title, *_section("Before you fly", notices), *_section("Missions", sorties)]
    return "\n".join(lines) + "\n"


def _section(title: str, items: Sequence[str]) -> Iterator[str]:
    yield f"\n{title}\n"
    for item in items:
        yield textwrap.fill(
            item,
            WIDTH,
            initial_indent="- ",
            subsequent_indent="  ",
            break_on_hyphens=False,
            break_long_words=False,
        )
