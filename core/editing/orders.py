"""Orders that came in after a plan was made."""

from core.model import Plan, Project
from core.model.memo import per_object


@per_object
def _stops_of(plan: Plan) -> frozenset[str]:
    return frozenset(stop for route in plan.routes for stop in route.stops)


def new_orders(project: Project, plan: Plan) -> list[str]:
    """The centers that the plan neither serves nor knows that it leaves out.

    There are none once every center of the plan has gone, as with the next day's list.
    """
    planned, ids = _stops_of(plan), project.center_by_id.keys()
    if ids <= planned or planned.isdisjoint(ids):
        return []
    planned |= {item.center for item in plan.unserved if item.center}
    planned |= {record.subject[1] for record in plan.fault_records if record.subject[:1] == ("center",)}
    return [center.id for center in project.centers if center.id not in planned]
