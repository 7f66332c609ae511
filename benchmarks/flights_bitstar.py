"""OMPL's BIT*, held to the same compiled rules as our own search."""

from typing import Any

import numpy as np
from ompl import base, geometric, util

from core.geometry.arrays import Floats
from core.model import Customer, Drone, Scene
from core.optimize.flights.course import Course
from core.optimize.flights.records import Constraints
from core.optimize.flights.rules import judge
from core.optimize.flights.survey import survey_scene

util.setLogLevel(util.LOG_NONE)
util.RNG.setSeed(1)


def bitstar_points(scene: Scene, customer: Customer, drone: Drone, seconds: float) -> Floats | None:
    """The shortest flight that it finds in the time. Laying out the scene is not counted against it."""
    course = Course(survey_scene(scene, drone), customer)

    def is_legal(a: Any, b: Any) -> bool:
        return bool(judge(course.constraints, np.array([[_point(a), _point(b)]])).violations[0] == 0)

    class WholeLegs(base.MotionValidator):  # type: ignore[misc]
        def checkMotion(self, a: Any, b: Any) -> bool:
            return is_legal(a, b)

    setup = geometric.SimpleSetup(_state_space(course.constraints))
    information = setup.getSpaceInformation()
    setup.setStateValidityChecker(lambda state: is_legal(state, state))
    information.setMotionValidator(WholeLegs(information))
    start, goal = information.allocState(), information.allocState()
    for axis in range(3):
        start[axis], goal[axis] = course.ends[:, axis].tolist()
    setup.setStartAndGoalStates(start, goal)
    setup.setOptimizationObjective(base.PathLengthOptimizationObjective(information))
    setup.setPlanner(geometric.BITstar(information))
    setup.solve(seconds)
    if not setup.haveExactSolutionPath():
        return None
    path = setup.getSolutionPath()
    return np.array([_point(path.getState(row)) for row in range(path.getStateCount())])


def _point(state: Any) -> tuple[float, float, float]:
    return state[0], state[1], state[2]


def _state_space(limits: Constraints) -> Any:
    space, bounds = base.RealVectorStateSpace(3), base.RealVectorBounds(3)
    lowest_z = float(limits.ground.heights.min()) + limits.lowest
    for axis, (low, high) in enumerate([(0, limits.width), (0, limits.depth), (lowest_z, limits.highest_z)]):
        bounds.setLow(axis, low)
        bounds.setHigh(axis, high)
    space.setBounds(bounds)
    return space
