"""Locked routes, and saying so when a new plan lacks one."""

from core.evaluation.wording import counted
from core.model import Plan


def lost_locks(old: Plan | None, new: Plan) -> str:
    """Such as '2 locked routes of "Monday" (1, 4) are not in the new plan'. Empty if none was lost."""
    kept = {(route.port, route.truck, route.stops) for route in new.routes if route.locked}
    lost = [
        str(number)
        for number, route in enumerate(old.routes if old else (), 1)
        if route.locked and (route.port, route.truck, route.stops) not in kept
    ]
    if old is None or not lost:
        return ""
    routes = f'{counted(len(lost), "locked route")} of "{old.name or "the plan"}" (route {", ".join(lost)})'
    return f"{routes} {'is' if len(lost) == 1 else 'are'} not kept as locked in the new plan"


DELETED_PARTS = "because a port, truck type or center on it was deleted"
