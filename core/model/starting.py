"""What a project starts with in the window. `Project()` has the file's defaults, which never change."""

from core.model.distances import LegTable, MatrixDistances
from core.model.drone import AUTOPILOT_CLIMB_M_S, AUTOPILOT_DESCENT_M_S, Drone
from core.model.project import Project, Rules


def new_project() -> Project:
    return Project(
        drone=Drone(cruise_m=30, climb_m_s=AUTOPILOT_CLIMB_M_S, descent_m_s=AUTOPILOT_DESCENT_M_S),
        rules=Rules(split_oversize=True),
        distances=MatrixDistances(km=LegTable([]), source="highways"),
    )
