"""Hypothesis strategies for random projects, plans and damaged files."""

import copy
from datetime import datetime

from hypothesis import strategies as st

from core import model

texts = st.text(max_size=6) | st.sampled_from(['=1+1 <b>"&', "../x", "007", "广州", "a\nb"])
ids = texts.filter(bool)


def amounts(most):
    """Zero, or a value of ordinary size."""
    return st.floats(most / 1000, most) | st.just(0.0)


def maybe(strategy):
    return st.none() | strategy


def with_ids(items, least, most):
    """Lists of values whose ids differ."""
    return st.lists(items, min_size=least, max_size=most, unique_by=lambda item: item.id)


def built(kind, **fields):
    """Unlike `st.builds`, this draws nothing that is not named."""
    return st.fixed_dictionaries(fields).map(lambda values: kind(**values))


PLACE = {"name": texts, "lon": st.floats(-180, 180), "lat": st.floats(-90, 90)}
meters = st.floats(0, 1000)
points = st.tuples(meters, meters, st.floats(0, 130))
heights, lengths = st.floats(0, 150), st.floats(1, 300)


@st.composite
def prisms(draw):
    x, y, size = draw(meters), draw(meters), draw(lengths)
    outline = [(x, y), (x + size, y), (x, y + size)]
    hole = [(x + size * a, y + size * b) for a, b in ((0.1, 0.1), (0.6, 0.1), (0.1, 0.6))]
    return model.Prism(outline=outline, holes=draw(maybe(st.just([hole]))), height_m=draw(maybe(heights)))


obstacles = st.one_of(
    built(model.Peak, x=meters, y=meters, radius_m=lengths, height_m=heights),
    built(
        model.Cube,
        x=meters,
        y=meters,
        width_m=lengths,
        depth_m=lengths,
        height_m=heights,
        rotation_deg=st.floats(-180, 180),
    ),
    prisms(),
)
scenes = built(
    model.Scene,
    id=ids,
    name=texts,
    width_m=st.floats(900, 1500),
    depth_m=st.floats(900, 1500),
    anchor=maybe(built(model.Anchor, lon=PLACE["lon"], lat=PLACE["lat"])),
    pad=points,
    customers=with_ids(built(model.Customer, id=ids, position=points), 0, 2),
    obstacles=st.lists(obstacles, max_size=3),
)
ports = built(model.Port, id=ids, capacity_t=maybe(amounts(20)), handling_h=amounts(5), **PLACE)
airs = built(
    model.Air,
    speed_kmh=st.floats(300, 900),
    cost_per_km=amounts(5),
    cost_per_tkm=amounts(5),
    co2_g_per_tkm=amounts(600),
)
drones = built(
    model.Drone,
    speed_m_s=st.floats(1, 30),
    endurance_s=st.floats(60, 2000),
    max_pitch_deg=st.floats(5, 90),
    ceiling_m=st.floats(100, 150),
    clearance_m=st.floats(0.5, 20),
    cost_per_h=amounts(100),
)
rules = built(model.Rules, **dict.fromkeys(model.Rules.model_fields, st.booleans()))
objectives = built(
    model.WeightedObjective, weights=built(model.Weights, **dict.fromkeys(model.TERMS, amounts(5)))
) | built(model.MoneyObjective, carbon_price_per_t=amounts(500), dissatisfaction_cost=amounts(1000))
departures = built(
    model.Departure,
    at=st.datetimes(datetime(2000, 1, 1), datetime(2100, 1, 1), allow_imaginary=False),
    time_zone=st.sampled_from(["UTC", "Asia/Shanghai", "Europe/Berlin"]),
)


@st.composite
def centers(draw, scene_ids):
    hours = draw(maybe(st.lists(amounts(300), min_size=4, max_size=4).map(sorted)))
    return model.Center(
        id=draw(ids),
        demand_t=draw(amounts(3)),
        unload_h=draw(amounts(2)),
        acceptable_h=hours and (hours[0], hours[3]),
        expected_h=hours and (hours[1], hours[2]),
        scene=draw(st.sampled_from([None, *scene_ids])),
        **draw(st.fixed_dictionaries(PLACE)),
    )


def trucks(port_ids):
    return built(
        model.Truck,
        id=ids,
        capacity_t=st.floats(1, 12),
        speed_kmh=st.floats(20, 100),
        cost_per_km=amounts(10),
        fixed_cost=amounts(500),
        co2_g_per_tkm=amounts(200),
        co2_g_per_km=amounts(500),
        max_route_h=maybe(st.floats(1, 900)),
        available=maybe(st.dictionaries(st.sampled_from(port_ids), st.integers(0, 3))),
    )


@st.composite
def matrices(draw, size):
    """One-way, and with a few missing roads."""
    cells = st.tuples(st.integers(0, size - 1), st.integers(0, size - 1))
    missing, random = draw(st.sets(cells, max_size=3)), draw(st.randoms(use_true_random=True))

    def table(most):
        rows = range(size)
        return [[None if (a, b) in missing else random.uniform(0, most) for b in rows] for a in rows]

    return model.MatrixDistances(km=table(900), hours=table(15) if draw(st.booleans()) else None)


def distances(size):
    return st.one_of(
        built(model.GreatCircleDistances, circuity=st.floats(1, 2)),
        built(model.PlaneDistances, rounded=st.booleans()),
        matrices(size),
    )


@st.composite
def plans(draw, project):
    """A plan that names only what the project has. It may break any rule, and may leave things out."""
    stops, routes = draw(st.permutations(list(project.center_by_id))), []
    stops = stops[draw(st.sampled_from([0, 0, 0, 1])) :]
    while stops:
        count = draw(st.integers(1, len(stops)))
        route = model.Route(
            port=draw(st.sampled_from(list(project.port_by_id))),
            truck=draw(st.sampled_from(list(project.truck_by_id))),
            stops=stops[:count],
            waits_h=draw(maybe(st.lists(amounts(20), min_size=count, max_size=count))),
            locked=draw(st.booleans()),
        )
        routes, stops = [*routes, route], stops[count:]
    flights = [
        model.Flight(
            scene=scene.id,
            customer=customer.id,
            points=[scene.pad, *draw(st.lists(points, max_size=2)), customer.position],
        )
        for scene in project.scenes
        for customer in scene.customers
        if draw(st.sampled_from([True, True, True, False]))
    ]
    return model.Plan(name=draw(texts), routes=routes, flights=flights)


@st.composite
def projects(draw, most_centers=6):
    """A small project that may use any option, with one saved plan."""
    its_ports, its_scenes = draw(with_ids(ports, 1, 3)), draw(with_ids(scenes, 0, 2))
    its_centers = draw(with_ids(centers([scene.id for scene in its_scenes]), 0, most_centers))
    project = model.Project(
        name=draw(texts),
        currency=draw(texts),
        departure=draw(maybe(departures)),
        origin=draw(maybe(built(model.Origin, **PLACE))),
        ports=its_ports,
        centers=its_centers,
        air=draw(airs),
        trucks=draw(with_ids(trucks([port.id for port in its_ports]), 1, 3)),
        drone=draw(drones),
        rules=draw(rules),
        distances=draw(distances(len(its_ports) + len(its_centers))),
        objective=draw(objectives),
        scenes=its_scenes,
    )
    return project.with_plan(draw(plans(project)))


ODD_VALUES = [
    None, True, 0, -1, 0.5, 181, 1e12, 5e-324, 1e308, 10**400, float("nan"), float("inf"), "", "x", "1",
    "\ud800", "\x00", "../x", "matrix", "peak", [], [[]], [None], [1, 2], [[1, 2], [1, 2], [1, 2]], {},
    {"kind": []}, {"kind": "plane"}, {"id": 1},
]  # fmt: skip


def _slots(node):
    keys = node if isinstance(node, dict) else range(len(node)) if isinstance(node, list) else ()
    for key in keys:
        yield node, key
        yield from _slots(node[key])


@st.composite
def mangled_json(draw, document):
    """Parsed JSON with a few values replaced, dropped, repeated or put under another key."""
    document, random = copy.deepcopy(document), draw(st.randoms(use_true_random=True))
    for _ in range(random.randint(1, 2)):
        parent, key = random.choice(list(_slots(document)))
        damage = random.choice(["replace", "replace", "drop", "repeat"])
        if damage == "replace":
            parent[key] = copy.deepcopy(random.choice(ODD_VALUES))
        elif damage == "drop":
            del parent[key]
        elif isinstance(parent, list):
            parent.append(copy.deepcopy(parent[key]))
        else:
            parent[random.choice([f"{key}s", "", "kind", "\ud800"])] = parent.pop(key)
    return document
