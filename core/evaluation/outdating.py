"""Whether the project has changed under a saved plan."""

import math
import re
from collections import Counter
from collections.abc import Iterator, Sequence

from core.evaluation.faults import RECORDED_DECIMALS, Fault, Rule, Subject
from core.evaluation.wording import TOTAL_LABELS, total_decimals, total_unit
from core.model import TOLERANCE, Plan, Project, Totals

STALE_TOTAL = Rule("stale_total", "was {then} when the plan was made, and is now {now}")

# The first release saved its faults as sentences alone. These are its words, and never change.
_NUMBER = r"(?P<amount>\d[\d,]*(\.\d+)?)"
_FIRST_RELEASE_SENTENCES = {
    "not_served": r"Center .* is not served(: .*)?",
    "no_flight": r"Customer .* has no flight(: .*)?",
    "many_flights": rf"Customer .* has {_NUMBER} flights",
    "many_visits": rf"Center .* is served {_NUMBER} times",
    "hard_window": rf"Center .* is served {_NUMBER} h (before|after) its acceptable window",
    "port_capacity": rf"Port .* is {_NUMBER} t over its capacity",
    "truck_count": rf"Port .* sends {_NUMBER} trucks? of type .*",
    "no_stops": r"Route \d+ has no stops",
    "no_road": r"Route \d+ has no road from .*",
    "truck_capacity": rf"Route \d+ is {_NUMBER} t over its truck's .*",
    "route_duration": rf"Route \d+ is {_NUMBER} h over its .* shift",
    "negative_wait": r"Route \d+ has a negative wait",
    "forbidden_wait": rf"Route \d+ waits {_NUMBER} h, but waiting is not allowed",
    "flight_start": r"The flight .* does not start at the pad",
    "flight_end": r"The flight .* does not end at the customer",
    "outside_scene": r"The flight .* leaves the scene",
    "ceiling": rf"The flight .* goes {_NUMBER} m above the ceiling",
    "ground_clearance": rf"The flight .* goes {_NUMBER} m below the ground clearance",
    "endurance": rf"The flight .* needs {_NUMBER} s more than the endurance to fly out and back",
    "pitch": rf"The flight .* is steeper than {_NUMBER}° on leg \d+",
    "obstacle": r"The flight .* is too close to .*",
}


def stale_totals(project: Project, stored: Totals | None, fresh: Totals) -> Iterator[Fault]:
    for name, label in TOTAL_LABELS.items() if stored else ():
        then, now = getattr(stored, name), getattr(fresh, name)
        if not math.isclose(then, now, rel_tol=1e-6, abs_tol=TOLERANCE):
            # The number of centers, which is satisfaction's unit, may have been another then.
            unit = "points" if name == "satisfaction" else total_unit(project, name)
            tells_apart = -math.floor(math.log10(abs(now - then))) if math.isfinite(now - then) else 0
            decimals = max(total_decimals(project, name), tells_apart)
            was, is_ = (f"{value:,.{decimals}f} {unit}".strip() for value in (then, now))
            yield STALE_TOTAL.broken_by(Subject(label), now - then, then=was, now=is_)


def has_new_faults(plan: Plan, faults: Sequence[Fault]) -> bool:
    """A fault that the plan was saved with is no sign that the project has changed since."""
    if plan.totals is None or not faults:
        return False
    if plan.fault_records:
        return not {fault.record for fault in faults} <= set(plan.fault_records)
    # A sentence names its subject by a name that may have changed, so only rules and amounts are compared.
    found = Counter((fault.rule.code, round(fault.amount, RECORDED_DECIMALS)) for fault in faults)
    return not found <= Counter(map(_read_sentence, plan.known_faults))


def _read_sentence(sentence: str) -> tuple[str, float]:
    for code, pattern in _FIRST_RELEASE_SENTENCES.items():
        if match := re.fullmatch(pattern, sentence, re.DOTALL):
            digits = match.groupdict().get("amount", "0").replace(",", "")
            return code, round(float(digits), RECORDED_DECIMALS)
    return "", 0.0
