"""OMPL's BIT*, held to the same compiled rules as our own search."""

import math
from typing import Any

import numpy as np
from ompl import base, geometric, util

from core.model import Customer, Drone, Scene
from core.optimize.flights.rules import judge
from core.optimize.flights.survey import survey_scene

util.setLogLevel(util.LOG_NONE)
util.RNG.setSeed(1)


def bitstar_length_m(scene: Scene, customer: Customer, drone: Drone, seconds: float) -> float:
    """Infinite if it finds no flight in the time. Laying out the scene is not counted against it."""
    constraints = survey_scene(scene, drone).constraints_for(customer)

    def is_legal(a: Any, b: Any) -> bool:
        return bool(judge(constraints, np.array([[(a[0], a[1], a[2]), (b[0], b[1], b[2])]]))[1][0] == 0)

    class WholeLegs(base.MotionValidator):  # type: ignore[misc]
        def checkMotion(self, a: Any, b: Any) -> bool:
            return is_legal(a, b)

    setup = geometric.SimpleSetup(_state_space(scene, drone))
    information = setup.getSpaceInformation()
    setup.setStateValidityChecker(lambda state: is_legal(state, state))
    information.setMotionValidator(WholeLegs(information))
    start, goal = information.allocState(), information.allocState()
    for axis in range(3):
        start[axis], goal[axis] = scene.pad[axis], customer.position[axis]
    setup.setStartAndGoalStates(start, goal)
    setup.setOptimizationObjective(base.PathLengthOptimizationObjective(information))
    setup.setPlanner(geometric.BITstar(information))
    setup.solve(seconds)
    return float(setup.getSolutionPath().length()) if setup.haveExactSolutionPath() else math.inf


def _state_space(scene: Scene, drone: Drone) -> Any:
    space, bounds = base.RealVectorStateSpace(3), base.RealVectorBounds(3)
    limits = ((0, scene.width_m), (0, scene.depth_m), (drone.clearance_m, drone.ceiling_m))
    for axis, (low, high) in enumerate(limits):
        bounds.setLow(axis, low)
        bounds.setHigh(axis, high)
    space.setBounds(bounds)
    return space
