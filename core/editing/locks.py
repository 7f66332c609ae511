"""Locked routes, and saying so when a new plan lacks one."""

from core.evaluation.wording import counted
from core.model import Plan, Route

DELETED_PARTS = "because a port, truck type or center on it was deleted"


def lost_locks(old: Plan | None, new: Plan) -> str:
    """Such as '2 locked routes of "Monday" (1, 4) are not in the new plan'. Empty if none was lost."""
    kept = {_locked_part(route) for route in new.routes}
    lost = [
        str(number)
        for number, route in enumerate(old.routes if old else (), 1)
        if has_lock(route) and _locked_part(route) not in kept
    ]
    if old is None or not lost:
        return ""
    routes = f'{counted(len(lost), "locked route")} of "{old.name or "the plan"}" (route {", ".join(lost)})'
    return f"{routes} {'is' if len(lost) == 1 else 'are'} not kept as locked in the new plan"


def has_lock(route: Route) -> bool:
    return route.locked or route.locked_stops > 0


def _locked_part(route: Route) -> tuple[str, str, tuple[str, ...]]:
    return route.port, route.truck, route.stops if route.locked else route.stops[: route.locked_stops]
