"""The tasks that the window is laid out by, and the views that each shows."""

from dataclasses import dataclass
from typing import Literal

TaskName = Literal["overview", "data", "plan", "drones", "study"]
View = Literal["inputs", "studies", "map", "results", "scene", "flights", "convergence", "properties"]
Column = tuple[int, dict[View, int]]
"""Its share of the width, and its views with their shares of the height."""

# A view keeps its column in every task. A task only chooses which are seen, and how large.
COLUMNS: tuple[tuple[View, ...], ...] = (
    ("inputs",), ("studies",), ("map",), ("results", "scene", "flights", "convergence"), ("properties",),
)  # fmt: skip


@dataclass(frozen=True)
class Task:
    title: str
    icon: str
    hint: str


TASKS: dict[TaskName, Task] = {
    "overview": Task("&Overview", "view-dashboard-outline", "The map, the drone scene and the latest run."),
    "data": Task("&Data", "table", "Centers, ports, air services, trucks, settings and the goal."),
    "plan": Task("&Plan", "map-marker-path", "The map, with the routes, their times and their problems."),
    "drones": Task("Dro&nes", "quadcopter", "The drone scene in 3D, and its flights."),
    "study": Task("&Study", "flask-outline", "Trade-offs, and the algorithms against each other."),
}


@dataclass(frozen=True)
class Contents:
    """What there is to show. A view with nothing in it gives its room to the others."""

    centers: bool
    scene: bool
    flights: bool
    run: bool
    studies_algorithms: bool


def columns_of(task: TaskName, has: Contents) -> list[Column]:
    match task:
        case "overview":
            beside: dict[View, int] = {"scene" if has.scene else "results": 62}
            return [(54, {"map": 1}), (46, beside | {"convergence": 38} if has.run else beside)]
        case "data":
            width = 70 if has.centers else 50  # a new project's ports are found on the map
            return [(width, {"inputs": 1}), (100 - width, {"map": 1})]
        case "plan":
            return [(53, {"map": 1}), (47, {"results": 1})]
        case "drones":
            scene: Column = (76, {"scene": 72, "flights": 28} if has.flights else {"scene": 1})
            return [scene, (24, {"properties": 1})] if has.scene else [scene]
        case "study" if has.studies_algorithms:
            return [(68, {"studies": 1}), (32, {"scene": 1})] if has.flights else [(1, {"studies": 1})]
        case "study":
            return [(64, {"studies": 1}), (36, {"map": 1})]


def views_in(columns: list[Column]) -> list[View]:
    return [view for _, views in columns for view in views]
