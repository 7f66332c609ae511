"""Running the peers on a public instance. PyVRP and OR-Tools get one type of truck."""

import re
import shlex
import subprocess
from collections.abc import Sequence

import numpy as np

from benchmarks.instances import Instance
from core.evaluation.trucks.routes import drive
from core.geometry.arrays import Floats
from core.geometry.roads import roads_of
from core.model import Plan, PlaneDistances, Project, Route

FOREVER = 10**11
ROUNDING = 1e-6
SPARE_TRUCKS = 3


def _scale(project: Project, km: Floats) -> int:
    """Unrounded legs count in thousandths. The others are whole numbers or tenths already."""
    if project.distances == PlaneDistances():
        return 1000
    return 1 if (km == km.round()).all() else 10


class IntegerInstance:
    """Both peers count in integers. Times are rounded up, so that what they call legal is."""

    def __init__(self, project: Project) -> None:
        self.project, rows, self.ports = project, np.arange(len(project.sites)), len(project.ports)
        km = roads_of(project).km(rows[:, None], rows[None])
        scale = _scale(project, km)
        self.km, self.hours = (km * scale).round().astype(int), np.ceil(km * scale - ROUNDING).astype(int)
        # PyVRP's penalties are bounded, so loads must be on the scale of the distances.
        self.demands = [0] * self.ports + [round(center.demand_t * scale) for center in project.centers]
        self.service = [0] * self.ports + [round(center.unload_h * scale) for center in project.centers]
        self.windows = [
            (round((c.expected_h[0] - c.unload_h) * scale), round((c.expected_h[1] - c.unload_h) * scale))
            if c.expected_h
            else (0, FOREVER)
            for c in project.centers
        ]
        (truck,) = project.trucks
        self.capacity = round(truck.capacity_t * scale)
        self.max_route = round(truck.max_route_h * scale) if truck.max_route_h else FOREVER
        self.timed = bool(truck.max_route_h) or project.rules.hard_windows
        plenty = min(len(project.centers), 2 * sum(self.demands) // self.capacity + SPARE_TRUCKS)
        self.fleet = [truck.count_at(port.id) or plenty for port in project.ports]

    def plan(self, found: Sequence[tuple[int, Sequence[int]]]) -> Plan:
        """From port indexes with center indexes. Trucks wait for each window."""
        project, routes = self.project, []
        for port, centers in found:
            if not centers:
                continue
            stops = tuple(project.centers[center].id for center in centers)
            route = Route(port=project.ports[port].id, truck=project.trucks[0].id, stops=stops)
            early_h = [
                stop.center.expected_h[0] - stop.delivery_h if stop.center.expected_h else 0.0
                for stop in drive(project, route, 0, {}).stops
            ]
            routes.append(route.replace(waits_h=np.diff(np.maximum.accumulate([0.0, *early_h])).tolist()))
        return Plan(routes=tuple(routes))


def pyvrp_plan(project: Project, seconds: float, seed: int) -> Plan:
    import pyvrp

    given = IntegerInstance(project)
    clients = [
        pyvrp.Client(row, [given.demands[row]], [], given.service[row], *window)
        for row, window in enumerate(given.windows, given.ports)
    ]
    fleet = [
        pyvrp.VehicleType(count, [given.capacity], port, port, shift_duration=given.max_route)
        for port, count in enumerate(given.fleet)
    ]
    places = [pyvrp.Location(site.lon, site.lat) for site in project.sites]
    depots = [pyvrp.Depot(row) for row in range(given.ports)]
    hours = given.hours if given.timed else np.zeros_like(given.hours)
    data = pyvrp.ProblemData(places, clients, depots, fleet, [given.km], [hours])
    best = pyvrp.solve(data, pyvrp.stop.MaxRuntime(seconds), seed, collect_stats=False).best
    return given.plan(
        [(r.start_depot(), [stop.idx for stop in r.schedule() if stop.is_client()]) for r in best.routes()]
    )


def ortools_plan(project: Project, seconds: float, _seed: int) -> Plan:
    """Guided local search, which its guide recommends. It takes no seed."""
    from ortools.constraint_solver import pywrapcp, routing_enums_pb2

    given = IntegerInstance(project)
    homes = [port for port, count in enumerate(given.fleet) for _ in range(count)]
    nodes = pywrapcp.RoutingIndexManager(len(project.sites), len(homes), homes, homes)
    model = pywrapcp.RoutingModel(nodes)
    model.SetArcCostEvaluatorOfAllVehicles(model.RegisterTransitMatrix(given.km.tolist()))
    model.AddDimension(model.RegisterUnaryTransitVector(given.demands), 0, given.capacity, True, "load")
    if given.timed:
        transit = model.RegisterTransitMatrix((given.hours + np.c_[given.service]).tolist())
        longest_wait = FOREVER if project.rules.hard_windows else 0
        model.AddDimension(transit, longest_wait, given.max_route, True, "time")
        for row, window in enumerate(given.windows if project.rules.hard_windows else (), given.ports):
            model.GetDimensionOrDie("time").CumulVar(nodes.NodeToIndex(row)).SetRange(*window)
    search = pywrapcp.DefaultRoutingSearchParameters()
    starts = routing_enums_pb2.FirstSolutionStrategy
    # Extending one path at a time runs out of trucks where windows are tight.
    search.first_solution_strategy = (
        starts.PARALLEL_CHEAPEST_INSERTION if given.timed else starts.PATH_CHEAPEST_ARC
    )
    search.local_search_metaheuristic = routing_enums_pb2.LocalSearchMetaheuristic.GUIDED_LOCAL_SEARCH
    search.time_limit.FromMilliseconds(round(1000 * seconds))
    solution, found = model.SolveWithParameters(search), []
    for vehicle, port in enumerate(homes if solution else ()):
        index, centers = model.Start(vehicle), []
        while not model.IsEnd(index := solution.Value(model.NextVar(index))):
            centers.append(nodes.IndexToNode(index) - given.ports)
        found.append((port, centers))
    return given.plan(found)


def cost_by_command(
    command: str, pattern: str, instance: Instance, seconds: float, seed: int
) -> float | None:
    """The least cost that the program prints, on its own word."""
    words = [
        word.format(file=instance.path, seconds=f"{seconds:g}", seed=seed) for word in shlex.split(command)
    ]
    printed = subprocess.run(words, capture_output=True, text=True, check=True).stdout
    return min(map(float, re.findall(pattern, printed)), default=None)
