"""The frozen types of a project and its plans."""

from core.model.air import Air, Service
from core.model.base import Point2, Point3, Value, unused_id
from core.model.distances import (
    GreatCircleDistances,
    LegTable,
    MatrixDistances,
    PlaneDistances,
    RoadShape,
)
from core.model.drone import Battery, Drone
from core.model.errors import InputError
from core.model.hours import DRIVER_PRESETS, Driver, OpenSpan
from core.model.load import TOLERANCE, Load
from core.model.network import Center, Origin, Port, Site, Truck
from core.model.plan import COST_TERMS, TERMS, FaultRecord, Flight, Plan, Provenance, Route, Totals, Unserved
from core.model.project import Departure, MoneyObjective, Project, Rules, WeightedObjective, Weights
from core.model.scene import Anchor, Cube, Customer, Obstacle, Peak, Prism, Scene, Terrain
from core.model.starting import new_project

__all__ = [
    "COST_TERMS", "DRIVER_PRESETS", "TERMS", "TOLERANCE", "Air", "Anchor", "Battery", "Center", "Cube",
    "Customer", "Departure", "Driver", "Drone", "FaultRecord", "Flight", "GreatCircleDistances", "InputError",
    "LegTable", "Load", "MatrixDistances", "MoneyObjective", "Obstacle", "OpenSpan", "Origin", "Peak", "Plan",
    "PlaneDistances", "Point2", "Point3", "Port", "Prism", "Project", "Provenance", "RoadShape", "Route",
    "Rules", "Scene", "Service", "Site", "Terrain", "Totals", "Truck", "Unserved", "Value",
    "WeightedObjective", "Weights", "new_project", "unused_id",
]  # fmt: skip
