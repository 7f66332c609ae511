import json
import math
from itertools import combinations

import numpy as np
import pytest
import shapely
from pymavlink import mavwp

from core.evaluation import stamped
from core.geometry.anchoring import SceneFrame, anchor_for_pad
from core.model import Anchor, Cube, Customer, Flight, InputError, Peak, Plan, Prism, Project, Scene

WAYPOINT, LAND, TAKE_OFF, SPEED, GRIPPER = 16, 21, 22, 178, 211
PATH = [(100, 100, 60), (500, 300, 90), (900, 100, 70)]
ANCHOR = Anchor(lon=8.5, lat=47.4)
both_formats = pytest.mark.parametrize("kind", ["qgc", "wpl"])


def flying(*obstacles, path=PATH, anchor=ANCHOR, scene_id="s", customers=("A",)):
    ends = [Customer(id=id_, position=path[-1]) for id_ in customers]
    scene = Scene(id=scene_id, anchor=anchor, pad=path[0], customers=ends, obstacles=obstacles)
    plan = Plan(flights=[Flight(scene=scene_id, customer=id_, points=path) for id_ in customers])
    project = Project(scenes=[scene])
    return project.with_plan(stamped(project, plan))


def block(x, y, height_m):
    return Cube(x=x, y=y, width_m=20, depth_m=20, height_m=height_m)


def items(path):
    """Each item as (command, frame, first three parameters, lat, lon, height), without the home row."""
    if path.suffix == ".plan":
        found = json.loads(path.read_text())["mission"]["items"]
        return [
            (item["command"], item["frame"], tuple(item["params"][:3]), *item["params"][4:]) for item in found
        ]
    loader = mavwp.MAVWPLoader()
    loader.load(str(path))
    return [(w.command, w.frame, (w.param1, w.param2, w.param3), w.x, w.y, w.z) for w in loader.wpoints[1:]]


def earth_centered(lat, lon):
    """Meters from the middle of the WGS84 ellipsoid, by the textbook formula and not by PROJ."""
    lat, lon, squared_eccentricity = math.radians(lat), math.radians(lon), 0.00669437999014
    radius = 6_378_137 / math.sqrt(1 - squared_eccentricity * math.sin(lat) ** 2)
    flat = radius * math.cos(lat)
    height = radius * (1 - squared_eccentricity) * math.sin(lat)
    return np.array([flat * math.cos(lon), flat * math.sin(lon), height])


def east_and_north(anchor, lat, lon):
    """In the plane that touches the anchor. Over 6 km that differs from the geodesic by a millimeter."""
    a, b = math.radians(anchor.lat), math.radians(anchor.lon)
    east = (-math.sin(b), math.cos(b), 0)
    north = (-math.sin(a) * math.cos(b), -math.sin(a) * math.sin(b), math.cos(a))
    return np.array([east, north]) @ (earth_centered(lat, lon) - earth_centered(anchor.lat, anchor.lon))


@both_formats
def test_a_mission_flies_out_lands_releases_and_takes_the_same_way_back(kind, exported):
    result = exported(flying(), kind)
    found = items(result.files[0])
    one_way = [TAKE_OFF, SPEED, WAYPOINT, WAYPOINT, WAYPOINT, LAND]
    assert [item[0] for item in found] == [*one_way, GRIPPER, *one_way]
    assert found[2:5] == found[9:12][::-1]
    assert found[0][3:] == found[2][3:]  # straight up
    assert found[5][3:5] == found[4][3:5]  # straight down
    assert found[1][1:3] == found[8][1:3] == (2, (1, 15, -1))  # 15 m/s over the ground
    assert found[6][2][1] == 0  # release, not grab
    assert {item[1] for item in found if item[0] in (TAKE_OFF, WAYPOINT, LAND)} == {3}
    assert result.notices == ("A pilot must review each mission before flying it.",)


@both_formats
@pytest.mark.parametrize(("lon", "lat"), [(114, 30), (0, 0), (-70.6, -33.4), (179.99, -17), (15.6, 78.2)])
def test_positions_are_true_across_a_scene(kind, lon, lat, exported):
    anchor, path = Anchor(lon=lon, lat=lat), [(0, 4000, 50), (0, 0, 50), (4000, 4000, 50)]
    waypoints = [item[3:5] for item in items(exported(flying(path=path, anchor=anchor), kind).files[0])[2:5]]
    for waypoint, point in zip(waypoints, path, strict=True):
        assert east_and_north(anchor, *waypoint) == pytest.approx(point[:2], abs=0.01)
        assert abs(waypoint[1]) <= 180


def test_distances_stay_true_to_half_a_meter_in_a_scene_of_40_km():
    frame, corners = SceneFrame(ANCHOR), [(0, 0), (40_000, 0), (0, 40_000), (40_000, 40_000)]
    for a, b in combinations(corners, 2):
        chord = math.dist(*(earth_centered(*frame.to_globe(*corner)[::-1]) for corner in (a, b)))
        assert 2 * 6_378_000 * math.asin(chord / 2 / 6_378_000) == pytest.approx(math.dist(a, b), abs=0.5)


@pytest.mark.parametrize(("lon", "lat"), [(114, 30), (-179.999, -17), (15.6, 78.2)])
def test_a_scene_can_be_anchored_by_its_pad(lon, lat):
    anchor = anchor_for_pad(Scene(id="s", pad=(3000, 2000, 30)), lon, lat)
    assert east_and_north(anchor, lat, lon) == pytest.approx((3000, 2000), abs=0.01)


@both_formats
@pytest.mark.parametrize(
    ("obstacles", "pad_m", "customer_m"),
    [
        ([], 0, 0),
        ([block(100, 100, 40)], 40, 0),
        ([block(900, 100, 25)], 0, 25),
        ([block(900, 100, 25), Cube(x=900, y=100, width_m=60, depth_m=60, height_m=22)], 0, 25),
        ([Peak(x=100, y=0, radius_m=100, height_m=50), block(900, 100, 10)], 50 / math.e, 10),
        ([Peak(x=900, y=200, radius_m=100, height_m=50)], 0, 50 / math.e),
    ],
    ids=["ground", "from a roof", "to a roof", "tower on a podium", "from a hillside", "to a hillside"],
)
def test_it_lands_on_the_surface_and_counts_heights_from_take_off(
    kind, obstacles, pad_m, customer_m, exported
):
    found = items(exported(flying(*obstacles), kind).files[0])
    above_ground = [item[5] + pad_m for item in found if item[1] == 3]
    assert above_ground == pytest.approx([60, 60, 90, 70, customer_m, 70, 70, 90, 60, pad_m], abs=0.001)


def test_a_waypoint_file_has_twelve_fields_a_row_and_starts_with_home(exported):
    header, *rows = [line.split("\t") for line in exported(flying(), "wpl").files[0].read_text().splitlines()]
    assert header == ["QGC WPL 110"]
    assert [(len(row), row[0], row[-1]) for row in rows] == [(12, str(index), "1") for index in range(14)]
    assert (rows[0][1:4], rows[0][8:10]) == (["1", "0", "16"], rows[1][8:10])


def test_a_plan_file_has_the_keys_that_qgroundcontrol_documents(exported):
    plan = json.loads(exported(flying(), "qgc").files[0].read_text())
    mission = plan.pop("mission")
    found = mission.pop("items")
    assert plan == {
        "fileType": "Plan",
        "version": 1,
        "groundStation": "CBELog Planner",
        "geoFence": {"version": 2, "circles": [], "polygons": []},
        "rallyPoints": {"version": 2, "points": []},
    }
    assert mission == {
        "version": 2,
        "firmwareType": 12,
        "vehicleType": 2,
        "globalPlanAltitudeMode": 1,
        "cruiseSpeed": 15,
        "hoverSpeed": 15,
        "plannedHomePosition": [*found[0]["params"][4:6], 0],
    }
    for number, item in enumerate(found, 1):
        altitude = {"Altitude", "AltitudeMode", "AMSLAltAboveTerrain"} if item["frame"] == 3 else set()
        assert item.keys() == {"type", "command", "frame", "autoContinue", "doJumpId", "params", *altitude}
        assert (item["type"], item["autoContinue"], item["doJumpId"]) == ("SimpleItem", True, number)
        assert len(item["params"]) == 7


def square(low, high):
    return [(low, low), (high, low), (high, high), (low, high)]


@pytest.mark.parametrize(("holes", "area"), [(None, 300**2), ([square(2100, 2200)], 300**2 - 100**2)])
def test_only_no_fly_zones_are_fenced_and_clockwise(holes, area, exported):
    project = flying(
        Prism(outline=square(2000, 2300), holes=holes), Prism(outline=square(3000, 3100), height_m=9)
    )
    fences = json.loads(exported(project, "qgc").files[0].read_text())["geoFence"]["polygons"]
    shapes = [shapely.Polygon([east_and_north(ANCHOR, *at) for at in fence["polygon"]]) for fence in fences]
    assert {(fence["version"], fence["inclusion"]) for fence in fences} == {(1, False)}
    assert not any(shape.exterior.is_ccw for shape in shapes)
    assert sum(shape.area for shape in shapes) == pytest.approx(area, rel=1e-4)


def changed(project, **changes):
    return project.replace(scenes=[project.scenes[0].replace(**changes)])


def with_flights(project, count):
    return project.replace(plans=[Plan(flights=project.plans[0].flights * count)])


@both_formats
@pytest.mark.parametrize(
    ("project", "reason"),
    [
        (flying(anchor=None), "no anchor"),
        (changed(flying(), obstacles=[block(500, 300, 100)]), "outdated.* too close to cube 1"),
        (changed(flying(), pad=(50, 50, 60)), "outdated.* does not start at the pad"),
        (changed(flying(), customers=[]), "no longer exists"),
        (flying(block(500, 300, 100)), "too close to cube 1"),
        (flying(path=[PATH[0], (500, 300, 130), PATH[2]]), "10 m above the ceiling"),
        (flying(block(114, 100, 20)), "take-off at the pad passes within 5 m of cube 1"),
        (flying(block(900, 114, 20)), "landing at the customer passes within 5 m of cube 1"),
        (flying(block(907, 100, 20), block(886, 100, 40)), "landing .* within 5 m of cube 2"),
        (flying(Prism(outline=square(50, 150), holes=[square(96, 104)], height_m=20)), "5 m of building 1"),
        (with_flights(flying(), 2), "has 2 flights"),
        (with_flights(flying(), 0), "has no flights"),
    ],
)
def test_an_unsafe_mission_is_refused_with_the_reason(kind, project, reason, exported, out):
    with pytest.raises(InputError, match=reason):
        exported(project, kind)
    assert not out.exists()


@pytest.mark.parametrize("obstacles", [[block(115, 100, 20)], [block(107, 100, 40), block(86, 100, 30)]])
def test_a_column_that_keeps_its_clearance_beside_or_above_a_neighbor_is_allowed(obstacles, exported):
    assert not exported(flying(*obstacles), "wpl").faulty


def test_the_safe_missions_are_written_and_an_old_file_of_a_refused_one_is_named(dressed, exported, out):
    exported(dressed, "qgc")
    result = exported(
        dressed.replace(scenes=[dressed.scenes[0], dressed.scenes[1].replace(anchor=None)]), "qgc"
    )
    assert (result.files, result.faulty) == ((out / "hills-A.plan",), True)
    assert "No mission for customer A in Town" in result.notices[0]
    assert result.notices[-1].endswith("may be unsafe to fly: town-A.plan.")


@both_formats
def test_ids_choose_no_folder_and_never_share_a_file(kind, exported, out):
    ids = ["../x", "..\\x", "/x", "a", "A", "a.", "C:x", "客户", "x" * 300, "x" * 301, "\x00"]
    files = exported(flying(scene_id="../..", customers=ids), kind).files
    assert {path for path in out.parent.rglob("*") if path.is_file()} == set(files)
    assert {path.parent for path in files} == {out}
    assert len({path.name.casefold() for path in files}) == len(ids)
    assert not any(set(path.stem) & set('<>:"/\\|?*.') for path in files)
