import contextlib
import json

import pytest
import shapely
from hypothesis import given, settings
from hypothesis import strategies as st

from core.files.buildings import UnknownCrsError, read_buildings
from core.geometry.anchoring import SceneFrame
from core.model import Drone, InputError
from tests.mangling import REPEATABLE, WORDS, mangled


def square(x=24.95, y=60.17, side=0.001):
    return [[x, y], [x + side, y], [x + side, y + side], [x, y + side], [x, y]]


def feature(coordinates, kind="Polygon", properties=None):
    return {
        "type": "Feature",
        "properties": properties,
        "geometry": {"type": kind, "coordinates": coordinates},
    }


def collection(*features, **others):
    return {"type": "FeatureCollection", "features": list(features), **others}


def district():
    courtyard = [square(), square(24.9503, 60.1703, 0.0004)]
    bow_tie = [[24.953, 60.17], [24.954, 60.171], [24.954, 60.17], [24.953, 60.171]]
    return collection(
        feature([courtyard, [square(24.9515)]], "MultiPolygon", {"height": "12 m", "name": "Süd"}),
        feature([bow_tie], properties={"building:levels": 4}),
        feature([square(24.955)]),
        feature([24.95, 60.17], "Point"),
        {"type": "Feature", "geometry": None},
    )


@pytest.fixture
def read(tmp_path):
    def read(data, crs=None):
        content = data if isinstance(data, bytes) else json.dumps(data).encode()
        (path := tmp_path / "town.geojson").write_bytes(content)
        return read_buildings(path, crs)

    return read


def test_a_district(read):
    found = read(district())
    counts = found.count, found.from_levels, found.missing_heights, found.repaired, found.skipped
    assert counts == (3, 1, 1, 1, 2)
    scene = found.scene("town", Drone(), default_height_m=33, level_height_m=3.5)
    assert [obstacle.height_m for obstacle in scene.obstacles] == [12, 12, 14, 14, 33]
    assert len(scene.obstacles[0].holes) == 1
    assert "1 of 3 buildings, so the default height of 33 m" in found.notices(33)[0]


def test_the_scene_is_anchored_around_the_buildings_with_a_free_pad(read):
    scene = read(district()).scene("town", Drone())
    assert SceneFrame(scene.anchor).to_globe(*scene.obstacles[0].outline[0]) == pytest.approx((24.95, 60.17))
    ground = shapely.union_all([shapely.Polygon(obstacle.outline) for obstacle in scene.obstacles])
    assert shapely.box(90, 90, scene.width_m - 90, scene.depth_m - 90).contains(ground)
    assert ground.distance(shapely.Point(scene.pad[:2])) > Drone().clearance_m


@pytest.mark.parametrize(
    ("properties", "height_m"),
    [
        ({"HEIGHT": 12.5}, 12.5),
        ({"Height": "12,5 m"}, 12.5),
        ({"height": "100 ft"}, 30.48),
        ({"height_ft": 100}, 30.48),
        ({"height": "10'6\""}, 3.2004),
        ({"height": "10;14"}, 14),
        ({"建筑高度": "30米"}, 30),
        ({"Gebäudehöhe": 9}, 9),
        ({"measuredHeight": 9, "building:levels": 10}, 9),
        ({"tags": {"Building:Levels": "3", "roof:levels": "1"}}, 12),
        ({"height": "tall", "Floor": 2}, 6),
        ({"height": 0}, 20),
        ({"height": -1, "min_height": 4}, 20),
    ],
)
def test_heights(read, properties, height_m):
    scene = read(feature([square()], properties=properties)).scene("town", Drone())
    assert scene.obstacles[0].height_m == height_m


def test_a_projected_system_is_read_from_the_file_or_asked_for(read):
    building = feature([square(391_000, 5_820_000, 50)])
    with pytest.raises(UnknownCrsError, match="391000"):
        read(collection(building))
    declared = collection(
        building, crs={"type": "name", "properties": {"name": "urn:ogc:def:crs:EPSG::25833"}}
    )
    scene = read(declared).scene("town", Drone())
    assert scene == read(collection(building), "EPSG:25833").scene("town", Drone())
    assert (scene.anchor.lon, scene.anchor.lat) == pytest.approx((13.39, 52.52), abs=0.01)
    assert shapely.Polygon(scene.obstacles[0].outline).area == pytest.approx(2500, rel=0.002)


def test_a_building_on_the_date_line_stays_whole(read):
    ring = [[179.9995, -17], [-179.9995, -17], [-179.9995, -16.999], [179.9995, -16.999], [179.9995, -17]]
    assert read(feature([ring])).scene("town", Drone()).width_m < 400


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252", "gbk"])
def test_encodings(read, encoding):
    assert read(json.dumps(district(), ensure_ascii=False).encode(encoding)).count == 3


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "empty"),
        (b"{", "not valid JSON"),
        ({"a": 1}, "not GeoJSON"),
        (feature([1, 2], "Point"), "no polygons, only 1 point"),
        (collection(feature([square()]), feature([[["a", 1]]])), "feature 2"),
        (feature([square(30, 120)]), "look swapped"),
        (collection(feature([square()]), feature([square(30)])), "limit for a scene"),
    ],
)
def test_refusals(read, data, cause):
    with pytest.raises(InputError, match=cause):
        read(data).scene("town", Drone())


def places(node):
    for key, child in node.items() if isinstance(node, dict) else enumerate(node):
        yield node, key
        yield from places(child) if isinstance(child, dict | list) else ()


@st.composite
def mangled_values(draw):
    data = district() | {"crs": {"properties": {"name": "EPSG:4326"}}}
    for _ in range(draw(st.integers(1, 3))):
        spots = list(places(data))
        node, key = spots[draw(st.integers(0, len(spots) - 1))]
        node[key] = draw(st.sampled_from([None, True, (), ((),), 0, 90, 1e308, 10**400, *WORDS[:12]]))
    return data


@settings(REPEATABLE, max_examples=200)
@given(mangled(json.dumps(district()).encode()) | mangled_values())
def test_a_mangled_file_gives_a_scene_or_our_error(read, data):
    with contextlib.suppress(InputError):
        found = read(data)
        assert found.notices()
        assert found.scene("town", Drone()).obstacles
