"""What stands beside a plan's verdict, so that "keeps every rule" is never taken for "all is well"."""

from core.evaluation.drones.deliveries import NO_FLIGHT
from core.evaluation.drones.landing import landing_problem
from core.evaluation.faults import Fault, Rule, Subject, customer_subject, site_subject
from core.evaluation.meaning.assumptions import SHORT_NAMES, assumptions
from core.evaluation.operations_wording import miss_text
from core.evaluation.results import Evaluation, FlightResult
from core.evaluation.wording import counted
from core.model import Project
from core.model.memo import per_object

MISSED_WINDOW = Rule("missed_window", "is served {miss}")
MORE_MISSES = Rule("more_misses", "{amount} more")
MOST_LISTED = 300


def missed_windows(project: Project, evaluation: Evaluation, most: int = MOST_LISTED) -> list[Fault]:
    """The worst first, and then a count of any more. A miss that breaks a rule is a fault already."""
    misses = [stop for stop in evaluation.misses if stop.satisfaction or not project.rules.hard_windows]
    worst = sorted(misses, key=lambda stop: stop.satisfaction)[:most]
    named = [MISSED_WINDOW.broken_by(site_subject(stop.center), miss=miss_text(stop)) for stop in worst]
    rest = len(misses) - len(worst)
    return named + [MORE_MISSES.broken_by(Subject("And"), rest)] * bool(rest)


def shortfall_text(project: Project, evaluation: Evaluation) -> str:
    """Such as "8 outside their window, 2 not served". Empty if all is well."""
    missed = len(evaluation.missed_ids)
    counts = {
        f"outside {'its' if missed == 1 else 'their'} window": missed,
        "not served": len(evaluation.left_out),
        "with no flight": len(unflown_customers(project, evaluation)),
        "with no room to land": len(cramped_flights(project, evaluation)),
    }
    parts = [f"{count:,} {words}" for words, count in counts.items() if count]
    remarked = len({remark.about for remark in evaluation.remarks})
    return ", ".join(parts + [f"{counted(remarked, 'route')} to check"] * bool(remarked))


def unflown_customers(project: Project, evaluation: Evaluation) -> list[Fault]:
    """In the scenes that no center uses, where that breaks no rule."""
    flown = {(each.flight.scene, each.flight.customer) for each in evaluation.flights}
    return [
        NO_FLIGHT.broken_by(customer_subject(scene, customer), reason="")
        for scene in project.scenes
        if scene.id not in project.used_scene_ids
        for customer in scene.customers
        if (scene.id, customer.id) not in flown
    ]


def cramped_flights(project: Project, evaluation: Evaluation) -> list[FlightResult]:
    """They keep the model's rules, but get no mission."""
    return [
        each for each in evaluation.flights if (each.flight.scene, each.flight.customer) in _cramped(project)
    ]


@per_object
def _cramped(project: Project) -> set[tuple[str, str]]:
    cramped = set()
    for scene in project.scenes:
        at_pad = landing_problem(scene, scene.pad, project.drone)
        cramped |= {
            (scene.id, each.id)
            for each in scene.customers
            if at_pad or landing_problem(scene, each.position, project.drone)
        }
    return cramped


def assumed_text(project: Project) -> str:
    """Such as "default prices, no driver's rule"."""
    return ", ".join(dict.fromkeys(SHORT_NAMES[fault.rule] for fault in assumptions(project)))
