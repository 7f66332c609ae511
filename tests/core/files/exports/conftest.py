from datetime import datetime

import pytest

from core.evaluation import stamped
from core.files.exports import export
from core.model import (
    Anchor,
    Battery,
    Center,
    Customer,
    Departure,
    Drone,
    Flight,
    Origin,
    Plan,
    Port,
    Project,
    Route,
    Scene,
    Terrain,
)


@pytest.fixture(scope="session")
def odd_names():
    return [
        '=1+1 <b>"&',
        "广州配送中心",
        "+49 30",
        "-5",
        "@x",
        "'quoted",
        "<r>x</r>",
        "http://x.example",
        "007",
    ]


@pytest.fixture(scope="session")
def dressed(example, odd_names):
    """The example with awkward names, anchored scenes, a departure time, waits and a locked route."""
    named = [center.replace(name=name) for center, name in zip(example.centers, odd_names, strict=False)]
    project = example.replace(
        name="柏林 <i>&",
        centers=[*named, *example.centers[len(named) :]],
        departure=Departure(at=datetime(2026, 3, 5, 8), time_zone="Asia/Shanghai"),
        rules=example.rules.replace(allow_waiting=True),
        scenes=[scene.replace(anchor=Anchor(lon=114, lat=30)) for scene in example.scenes],
    )
    first, *others = example.plans[0].routes
    routes = [first.replace(waits_h=(2, 0, 0.1 + 0.2, 0), locked=True), *others]
    return project.replace(plans=[stamped(project, example.plans[0].replace(routes=routes))])


@pytest.fixture(scope="session")
def fiji():
    """Sites on both sides of the date line."""
    return Project(
        origin=Origin(name="Los Angeles", lon=-118, lat=34),
        ports=[Port(id="../x", lon=178, lat=-18)],
        centers=[Center(id="east", lon=-178, lat=-16, demand_t=1)],
        plans=[Plan(routes=[Route(port="../x", truck="4t", stops=["east"])])],
    )


@pytest.fixture
def out(tmp_path):
    return tmp_path / "out"


@pytest.fixture
def exported(out):
    """Exports a project's last plan to `out`."""
    return lambda project, kind, autopilot=None: export(project, project.plans[-1], kind, out, autopilot)


@pytest.fixture(scope="session")
def over_a_ridge():
    """The ground is 10 m high at the pad, 100 m half way and 50 m at the customer."""

    def make(base_m=1000, **drone):
        battery = Battery(wh=500, mass_kg=10, hover_s=1800, payload_kg=3)
        scene = Scene(
            id="s",
            width_m=1000,
            depth_m=250,
            anchor=Anchor(lon=8.5, lat=47.4),
            pad=(0, 100, 10),
            customers=[Customer(id="A", position=(1000, 100, 10), parcel_kg=2)],
            terrain=Terrain(cell_m=250, heights=[[10, 40, 100, 67.5, 50]] * 2, base_m=base_m),
            drones=2,
        )
        points = [(0, 100, 40), (500, 100, 160), (1000, 100, 80)]
        project = Project(scenes=[scene], drone=Drone(**{"cruise_m": 30, "battery": battery, **drone}))
        plan = Plan(flights=[Flight(scene="s", customer="A", points=points, drone=1, start_s=90)])
        return project.with_plan(stamped(project, plan))

    return make
