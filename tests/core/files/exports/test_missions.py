import json
import math
from itertools import combinations

import numpy as np
import pytest
import shapely
from pymavlink import mavwp

from core.evaluation import evaluate, stamped
from core.files.exports import export
from core.geometry.anchoring import SceneFrame, anchor_for_pad
from core.geometry.shapes import footprint
from core.model import Anchor, Battery, Cube, Customer, Flight, InputError, Peak, Plan, Prism, Project, Scene

WAYPOINT, LAND, TAKE_OFF, SPEED, GRIPPER, DELAY, PLACE = 16, 21, 22, 178, 211, 93, 94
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


def notices(result):
    return "\n".join(result.notices)


@both_formats
def test_px4_takes_off_once_and_waits_on_the_ground_for_the_gripper(kind, exported):
    found = items(exported(flying(), kind, "px4").files[0])
    out, back = [TAKE_OFF, SPEED, WAYPOINT, WAYPOINT, LAND], [WAYPOINT, WAYPOINT, WAYPOINT, LAND]
    assert [item[0] for item in found] == [*out, GRIPPER, DELAY, *back]
    assert [item[3:] for item in (found[0], *found[2:4])] == [item[3:] for item in found[7:10][::-1]]
    assert found[4][3:5] == found[3][3:5]  # straight down
    assert found[1][1:3] == (2, (1, 15, -1))  # 15 m/s over the ground
    assert (found[5][2][1], found[6][2]) == (0, (5, -1, -1))  # release, and wait 5 s


@both_formats
def test_ardupilot_places_the_parcel_and_lands_only_at_the_end(kind, exported):
    found = items(exported(flying(block(900, 100, 25)), kind, "ardupilot").files[0])
    out, back = [TAKE_OFF, WAYPOINT, SPEED, WAYPOINT, WAYPOINT], [WAYPOINT, SPEED, WAYPOINT, WAYPOINT, LAND]
    assert [item[0] for item in found] == [*out, PLACE, *back]
    assert [item[2][0] for item in found[3:7]] == [0, 1, 70 - 25 + 5, 0]  # a hold, then the most descent
    assert found[4][3:] == found[5][3:] == found[6][3:]
    assert [item[5] for item in found if item[1] == 3] == [60, 60, 90, 70, 70, 70, 90, 60, 0]


@pytest.mark.parametrize(("kind", "name"), [("qgc", "PX4"), ("wpl", "ArduPilot")])
def test_each_format_has_a_usual_autopilot_and_says_that_nothing_was_flown(kind, name, exported):
    result = exported(flying(), kind)
    assert result.notices[0].startswith(f"These missions are for {name}. None has been flown")
    assert "gripper" in notices(result)
    assert not result.faulty


@both_formats
@pytest.mark.parametrize(("lon", "lat"), [(114, 30), (0, 0), (-70.6, -33.4), (179.99, -17), (15.6, 78.2)])
def test_positions_are_true_across_a_scene(kind, lon, lat, exported):
    anchor, path = Anchor(lon=lon, lat=lat), [(0, 4000, 50), (0, 0, 50), (4000, 4000, 50)]
    found = items(exported(flying(path=path, anchor=anchor), kind).files[0])
    waypoints = [item[3:5] for item in found if item[0] == WAYPOINT][:-4:-1]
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
    found = items(exported(flying(*obstacles), kind, "px4").files[0])
    above_ground = [item[5] + pad_m for item in found if item[1] == 3]
    assert above_ground == pytest.approx([60, 90, 70, customer_m, 70, 90, 60, pad_m], abs=0.001)


def test_a_waypoint_file_has_twelve_fields_a_row_and_starts_with_home(exported):
    header, *rows = [line.split("\t") for line in exported(flying(), "wpl").files[0].read_text().splitlines()]
    assert header == ["QGC WPL 110"]
    assert [(len(row), row[0], row[-1]) for row in rows] == [(12, str(index), "1") for index in range(12)]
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


@pytest.mark.parametrize(("holes", "area"), [(None, 300**2), ([square(500, 600)], 300**2)])
def test_only_near_no_fly_zones_are_fenced_and_clockwise(holes, area, exported):
    project = flying(
        Prism(outline=square(400, 700), holes=holes),
        Prism(outline=square(2000, 2300)),
        Prism(outline=square(0, 50), height_m=9),
        Prism(outline=square(0, 900), floor_m=100),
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
        (flying(Prism(outline=square(50, 150), floor_m=0, height_m=20)), "pad passes within 5 m of zone 1"),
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


def test_px4_gets_heights_above_sea_level_where_the_scene_has_them(over_a_ridge, exported):
    result = exported(over_a_ridge(), "qgc")
    found = [item for item in items(result.files[0]) if item[1] != 2]
    assert [item[5] for item in found] == [1040, 1160, 1080, 1050, 1080, 1160, 1040, 1010]
    assert {item[1] for item in found} == {0}
    assert "with the pad at 1,010.0 m" in notices(result)
    assert "not level" not in notices(result)
    assert "longer than the plan's start times allow" in notices(result)


def test_ardupilot_counts_from_home_on_terrain_too(over_a_ridge, exported):
    path = exported(over_a_ridge(), "wpl").files[0]
    assert [item[5] for item in items(path) if item[1] == 3] == [30, 30, 150, 70, 70, 70, 150, 30, 0]
    assert path.read_text().splitlines()[1].split("\t")[10] == "1010.000"


def test_only_px4_is_warned_of_a_customer_who_is_not_level_with_the_pad(exported):
    project = flying(block(100, 100, 40))
    assert "flies back up to 40 m too low" in notices(exported(project, "qgc"))
    assert "not level" not in notices(exported(project, "wpl")) + notices(exported(flying(), "qgc"))


def test_a_waypoint_level_with_home_is_not_written_as_0_for_ardupilot(exported):
    found = items(
        exported(flying(block(100, 100, 40), path=[PATH[0], (500, 300, 40), PATH[2]]), "wpl").files[0]
    )
    assert found[3][5] == 0.02


def test_px4_chooses_its_own_heading_in_a_waypoint_file(exported):
    rows = [row.split("\t") for row in exported(flying(), "wpl", "px4").files[0].read_text().splitlines()[2:]]
    assert {row[7] for row in rows if row[2] == "3"} == {"nan"}


@pytest.mark.parametrize(("clearance_m", "radius_m", "hold_s"), [(5, 2, 0), (2, 1, 1), (0.5, 0.5, 1)])
def test_a_small_clearance_makes_px4_turn_tighter_and_ardupilot_stop(clearance_m, radius_m, hold_s, exported):
    gap = clearance_m
    wall = Prism(outline=[(400, 100 + gap), (500 - gap, 100 + gap), (500 - gap, 200)], height_m=200)
    project = flying(wall, path=[(100, 100, 60), (500, 100, 60), (500, 500, 60)])
    project = project.replace(drone=project.drone.replace(clearance_m=clearance_m))
    assert items(exported(project, "qgc").files[0])[2][2][1] == radius_m
    assert items(exported(project, "wpl").files[0])[3][2][0] == hold_s


@pytest.mark.parametrize(("kind", "seconds"), [("qgc", 272), ("wpl", 360)])
def test_the_whole_sortie_must_fit_the_endurance(kind, seconds, exported):
    """Level for 2 x 60 s, 2 x 60 m up and down, two stops of 6 or 7 s, and 5 s for the gripper.

    PX4: 120 + 2 (20 + 50 / 1.5 + 10 / 0.7) + 12 + 5. ArduPilot: 120 + 48 + 120 + (50 / 1.5 + 20) + 14 + 5.
    """
    project = flying(path=[(100, 100, 60), (1000, 100, 60)])
    assert f"about {seconds} s" in notices(exported(project, kind))
    with pytest.raises(InputError, match=f"the mission needs {seconds} s, .* endurance of 200 s"):
        exported(project.replace(drone=project.drone.replace(endurance_s=200)), kind)


def test_the_whole_sortie_must_fit_the_battery(over_a_ridge, exported):
    project = over_a_ridge(battery=Battery(wh=500, mass_kg=10, hover_s=260, payload_kg=3))
    assert evaluate(project, project.plans[0]).legal
    with pytest.raises(InputError, match="Wh more than the 400 Wh"):
        exported(project, "qgc")


def test_vertical_speeds_that_are_not_the_autopilots_own_must_be_set(over_a_ridge, exported):
    assert "Set WPNAV_SPEED_UP to 3 m/s, as" in notices(
        exported(over_a_ridge(climb_m_s=3, descent_m_s=1.5), "wpl")
    )


def round_zone(x, y, corners=100):
    turns = np.linspace(0, 2 * math.pi, corners, endpoint=False)
    return Prism(outline=np.column_stack([x + 50 * np.cos(turns), y + 50 * np.sin(turns)]).tolist())


def test_a_fence_with_too_many_corners_is_made_coarser_but_not_smaller(exported):
    result = exported(flying(zone := round_zone(500, 100)), "qgc")
    (fence,) = json.loads(result.files[0].read_text())["geoFence"]["polygons"]
    assert len(fence["polygon"]) <= 64
    assert shapely.Polygon([east_and_north(ANCHOR, *at) for at in fence["polygon"]]).covers(footprint(zone))
    assert "corners" not in notices(result)


def test_what_cannot_be_fenced_is_told(exported):
    many = [round_zone(x, 500, 30) for x in range(100, 1000, 120)]
    assert "an older PX4 holds only 64" in notices(exported(flying(*many), "qgc"))
    assert "no fence around no-fly zone 1" in notices(exported(flying(many[0]), "wpl"))
    high = Prism(outline=square(0, 900), floor_m=100, name="CTR")
    assert 'no fence around zone 1 "CTR"' in notices(exported(flying(high), "qgc"))


def test_a_flight_inside_a_zones_hole_is_not_fenced_in(exported):
    ring = Prism(outline=square(0, 1000), holes=[square(50, 950)])
    fences = json.loads(exported(flying(ring), "qgc").files[0].read_text())["geoFence"]["polygons"]
    shapes = [shapely.Polygon([east_and_north(ANCHOR, *at) for at in fence["polygon"]]) for fence in fences]
    assert sum(shape.area for shape in shapes) == pytest.approx(1000**2 - 900**2, rel=1e-4)


def test_guessed_heights_and_a_moved_scene_are_told(exported):
    houses = [Prism(outline=square(low, low + 10), height_m=20, height_guessed=True) for low in (2000, 120)]
    project = changed(flying(*houses), true_anchor=Anchor(lon=8.5, lat=48.4))
    said = notices(exported(project, "wpl"))
    assert "guessed heights for 2 buildings. Within 30 m of the way to customer A: building 2." in said
    assert "moved 111 km" in said


@both_formats
def test_the_pilots_notes_lie_beside_the_missions_only_if_asked_for(kind, over_a_ridge, exported, out):
    project = over_a_ridge()
    assert exported(project, kind).files == tuple(out.iterdir())
    result = export(project, project.plans[0], kind, out, notes=True)
    [mission], text = result.files, " ".join(result.notes.read_text().split())
    assert all(notice in text for notice in result.notices)
    assert f"{mission.name}: to customer A, who is 40 m above the pad, drone 2 leaves at 1 min 30 s" in text
    assert "at most 150 m above the pad" in text


def test_the_pilot_hears_that_flights_from_one_pad_are_not_kept_apart(exported):
    alone, together = (" ".join(exported(flying(customers=ids), "qgc").notices) for ids in ("A", "AB"))
    assert ("not kept apart" in alone, "not kept apart" in together) == (False, True)
