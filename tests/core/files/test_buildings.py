import contextlib
import json

import pytest
import shapely
from hypothesis import given, settings
from hypothesis import strategies as st

from core.files.buildings import HeightChoices, read_buildings
from core.files.features import FileChoices, PositionError, UnknownCrsError
from core.geometry.anchoring import SceneFrame
from core.model import Drone, InputError, Port, Project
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
    def read(data, crs=None, swapped=False):
        content = data if isinstance(data, bytes) else json.dumps(data).encode()
        (path := tmp_path / "town.geojson").write_bytes(content)
        return read_buildings(path, FileChoices(crs, swapped))

    return read


def test_a_district(read):
    found = read(district()).with_heights(HeightChoices(default_m=33, level_m=3.5))
    assert [found.heights_from(source) for source in ("given", "levels", "default")] == [1, 1, 1]
    assert (found.footprints.repaired, found.footprints.skipped.total()) == (1, 2)
    scene = found.scene("town", Drone())
    assert [obstacle.height_m for obstacle in scene.obstacles] == [12, 12, 14, 14, 33]
    assert len(scene.obstacles[0].holes) == 1
    assert "1 of 3 buildings, so the default height of 33 m" in found.notices()[0]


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
        ({"height": -1}, 20),
        ({"height": 100, "height_unit": "Feet"}, 30.48),
        ({"height": 12, "units": 40}, 12),
        ({"name": "Casino Flyover"}, 20),
        ({"hauteur": 42.5}, 42.5),
        ({"ALTURA": "18"}, 18),
        ({"altezza_m": 7}, 7),
        ({"nombre_d_etages": 5}, 15),
        ({"building_l": "4"}, 12),
        ({"other_tags": '"height"=>"17 m","name"=>"Hall"'}, 17),
        ({"heightroof": 200, "groundelev": 30}, 60.96),
        ({"HEIGHT_ROO": "1,250", "GROUND_ELE": 30}, 381),
        ({"min_height": 60}, 80),
        ({"min_height": "100 ft"}, 50.48),
        ({"building:min_level": 10}, 50),
        ({"min_height": 60, "height": 10}, 70),
        ({"min_height": 60, "building:levels": 2}, 66),
        ({"min_height": 60, "height": 75}, 75),
        ({"building:min_level": 2, "building:levels": 7}, 21),
    ],
)
def test_heights(read, properties, height_m):
    scene = read(feature([square()], properties=properties)).scene("town", Drone())
    assert scene.obstacles[0].height_m == height_m


def row_of(*properties, x=24.95, y=60.17):
    return collection(
        *(feature([square(x + n / 500, y)], properties=each) for n, each in enumerate(properties))
    )


@pytest.mark.parametrize(
    ("properties", "key", "unit", "heights_m"),
    [
        ([{"top": 100, "height": 50}, {"height": 9}, {}], "TOP", "ft", [30.48, 9, 20]),
        ([{"top": 100}, {"top": "12 m"}], "top", "ft", [30.48, 12]),
        ([{"topFt": 100}], "topFt", None, [30.48]),
        ([{"n": 4, "height": 50}], "n", "levels", [12]),
        ([{"floors": 4, "height": 50}], "floors", None, [12]),
        ([{"height": 100}, {"height_m": 9}, {"min_height": 100}], None, "ft", [30.48, 9, 50.48]),
        ([{"heightroof": 200, "groundelev": 30}], "heightroof", "m", [200]),
    ],
)
def test_any_property_can_be_the_height_in_any_unit(read, properties, key, unit, heights_m):
    found = read(row_of(*properties)).with_heights(HeightChoices(key=key, unit=unit))
    assert [height.meters for height in found.heights] == heights_m


def test_a_property_that_is_not_there_is_refused_with_those_that_are(read):
    with pytest.raises(InputError, match=r'"tip"\. These do: a, top\.'):
        read(row_of({"top": 5, "name": "Hall"}, {"a": 1})).with_heights(HeightChoices(key="tip"))


NEARBY = Project(ports=[Port(id="P", lon=25, lat=60.2)])


@pytest.mark.parametrize(
    ("data", "doubt"),
    [
        (
            row_of({"id": 7, "year": 1990, "q": 3, "z_dach": 42}),
            '"z_dach" (typically 42) or "q" (typically 3).',
        ),
        (row_of({"height_roof": 42}), '"height_roof"'),
        (row_of({"floors": 2, "ROOF_ELEV": 42}), '"ROOF_ELEV"'),
        (row_of(*[{"height": 70 + n} for n in range(3)]), "71 m or more. Are the heights in feet"),
        (row_of({"height": 40, "floors": 4}), "A level is typically 10 m high"),
        (row_of({"height": 9}, {"height": 1200, "name": "Hall"}), '1,200 m for feature 2 ("Hall")'),
        (row_of({"height": 9}, {"height": 0.4}), "0.4 m for feature 2"),
        (row_of({}, x=60.17, y=24.95), "look swapped"),
        (row_of({}, x=2.5), "km from the project's nearest site"),
        (collection(*row_of({}, {})["features"], feature([square(25.5)])), "feature 3, 30 km away"),
        (feature([square(side=0.01)], properties={"height": 9}), "too large for a building"),
        (feature([square(side=0.00001)]), "covers only 0.62 m²"),
    ],
)
def test_doubts(read, data, doubt):
    found = read(data)
    [said] = [*found.height_doubts, *found.position_doubts(NEARBY)]
    assert doubt in said


def test_a_clean_file_raises_no_doubt(read):
    found = read(row_of({"height": 12, "id": 7, "rooms": 9}, {"floors": 4, "rooms": 12}, {"year": 1990}))
    assert (found.height_doubts, found.position_doubts(NEARBY)) == ([], [])


def test_swapped_coordinates_can_be_turned_round(read):
    with pytest.raises(PositionError, match="look swapped"):
        read(feature([square(30, 120)]))
    anchor = read(feature([square(30, 120)]), swapped=True).scene("town", Drone()).anchor
    assert (anchor.lon, anchor.lat) == pytest.approx((120, 30), abs=0.01)


LAYER = {"lower": 0, "upper": 150, "uom": "m"}
CIRCLE = {"type": "Circle", "center": [24.95, 60.17], "radius": 200}


@pytest.mark.parametrize(
    ("data", "sign"),
    [
        ({"type": "Polygon", "coordinates": [square()], "layer": LAYER}, "ED-318"),
        ({"type": "Point", "coordinates": [1, 2], "extent": {"radius": 200}}, "ED-318"),
        ({"UASZoneList": [{"identifier": "Z", "geometry": [{"horizontalProjection": CIRCLE}]}]}, "ED-269"),
        (row_of({"height": 9}, {"type": "PROHIBITED"}), 'feature 2 has type = "PROHIBITED"'),
        (row_of({"restriction": "REQ_AUTHORISATION"}), "REQ_AUTHORISATION"),
        (row_of({"upperLimit": 120, "height": 120}), "upperLimit"),
        (row_of({"UPPER_VAL": "400"}), "UPPER_VAL"),
        (row_of({"name": "No-fly zone: prison"}), "No-fly"),
        (row_of({"Name": "机场禁飞区"}), "禁飞"),
        (row_of({}) | {"name": "Luftraum Süd"}, "calls itself"),
        (feature([square(side=0.1)]), "km², too much for a building"),
        (collection(feature([square()]), feature([square(25, side=0.01)])), "feature 2 covers 0.6"),
    ],
)
def test_airspace_zones_never_become_buildings(read, data, sign):
    with pytest.raises(InputError, match=f"holds airspace zones.*{sign}"):
        read(data)


def test_the_outline_of_a_district_is_left_out_and_named(read):
    found = read(collection(feature([square(side=0.1)]), *row_of(*[{}] * 12)["features"]))
    assert (found.count, found.notices()[-1][:27]) == (12, "Left out 1 area: feature 1 ")


def test_buildings_with_such_words_are_no_zones(read):
    tagged = {"building": "yes", "name": "Restricted area gatehouse"}
    data = row_of(tagged, {"name": "Airspace Museum", "access": "restricted", "zone": "R2", "type": "house"})
    assert read(data | {"name": "Buildings near the no-fly zone"}).count == 2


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
