"""Schedules, drivers' rules and air charges in words, the same in the window and in every export."""

from datetime import datetime

from core.evaluation.air import Charge
from core.evaluation.itinerary import Step
from core.evaluation.results import StopResult
from core.evaluation.wording import ACTIVITY_NAMES, amount, load_text
from core.model import TOLERANCE, Driver, Project
from core.model.air import break_name
from core.model.hours import OWN_RULE, rule_name


def duration_text(hours: float) -> str:
    """Such as "7 h 30 min"."""
    whole, minutes = divmod(round(abs(hours) * 60), 60)
    parts = [f"{whole:,} h"] * bool(whole) + [f"{minutes} min"] * bool(minutes or not whole)
    return "−" * (hours * 60 < -0.5) + " ".join(parts)


def local_moment(project: Project, hour: float, time_zone: str | None) -> datetime | None:
    """To the minute."""
    return project.departure.clock(round(hour * 60) / 60, time_zone) if project.departure else None


def local_text(project: Project, hour: float, time_zone: str | None, zoned: bool = False) -> str:
    """Such as "Thu 26 Mar 14:30", or without a departure "7 h 30 min"."""
    if (moment := local_moment(project, hour, time_zone)) is None:
        return duration_text(hour)
    return f"{moment:%a %d %b %H:%M}" + f" {zone_text(moment)}" * zoned


def between_text(project: Project, start_h: float, end_h: float, time_zone: str | None) -> str:
    return f"{local_text(project, start_h, time_zone)} to {local_text(project, end_h, time_zone, True)}"


def zone_text(moment: datetime) -> str:
    """Such as "UTC+5:30". Abbreviations would mislead: CST is both China's and Chicago's."""
    offset = f"{moment:%z}"
    return f"UTC{offset[0]}{int(offset[1:3])}:{offset[3:5]}".removesuffix(":00").removesuffix("+0")


def activity_text(step: Step) -> str:
    """Such as "Break, 45 min"."""
    return f"{ACTIVITY_NAMES[step.activity.kind]}, {duration_text(step.activity.hours)}"


def place_text(step: Step) -> str:
    """Where a step ends, such as "175 km after Cologne, 58 km before Frankfurt"."""
    if step.site:
        return f"at {step.site.label}"
    behind_km, ahead_km = step.done * step.leg_km, (1 - step.done) * step.leg_km
    return f"{behind_km:,.0f} km after {step.start.label}, {ahead_km:,.0f} km before {step.goal.label}"


def delivered_text(stop: StopResult) -> str:
    """Such as "1.2 t, 8 m³ (60% of its load)"."""
    return load_text(stop.load) + f" ({stop.share:.0%} of its load)" * (stop.share < 1 - TOLERANCE)


def miss_text(stop: StopResult) -> str:
    """Such as "2 h late". Empty for a delivery inside its expected window."""
    if stop.satisfaction == 1 or (window := stop.center.expected_h) is None:
        return ""
    early_h, late_h = window[0] - stop.delivery_h, stop.delivery_h - window[1]
    miss = f"{duration_text(max(early_h, late_h, 1 / 60))} {'early' if early_h > late_h else 'late'}"
    return miss if stop.satisfaction else f"{miss}: not acceptable"


def driver_text(driver: Driver) -> str:
    """Such as "China: at most 4 h of driving between breaks; a break of 20 min"."""
    limits = (
        ("at most {} of driving between breaks", driver.break_after_h),
        ("a break of {}" + ", for which unloading counts" * driver.work_is_break, driver.break_h),
        ("{} of driving a shift", driver.shift_drive_h),
        ("a shift of {}", driver.shift_h),
        ("a rest of {}", driver.rest_h),
        ("{} of driving a route", driver.route_drive_h),
    )
    listed = "; ".join(words.format(duration_text(hours)) for words, hours in limits if hours) or "no limits"
    return listed if (name := rule_name(driver)) == OWN_RULE else f"{name}: {listed}"


def paid_text(charge: Charge) -> str:
    """Such as "+500 at 4.1", "+1000 at 3.7, paid as 1,000 kg" or "minimum"."""
    if charge.at_minimum:
        return "minimum"
    padded = f", paid as {amount(charge.break_kg)} kg" * (charge.break_kg > charge.chargeable_kg)
    return f"{break_name(charge.break_kg)} at {charge.rate:,.10g}{padded}"
