"""Orders that came in after a plan was made."""

from core.model import Plan, Project


def new_orders(project: Project, plan: Plan) -> list[str]:
    """The centers that the plan neither serves nor knows that it leaves out.

    There are none once every center of the plan has gone, as with the next day's list.
    """
    planned = {stop for route in plan.routes for stop in route.stops}
    if planned.isdisjoint(project.center_by_id):
        return []
    planned |= {item.center for item in plan.unserved if item.center}
    planned |= {record.subject[1] for record in plan.fault_records if record.subject[:1] == ("center",)}
    return [center.id for center in project.centers if center.id not in planned]
