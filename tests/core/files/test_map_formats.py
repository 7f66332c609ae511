"""GDAL 3.6's ogr2ogr made the samples from town.geojson, and multipatch.shp.zip from a box 24 m high."""

import contextlib
import io
import json
import zipfile
from pathlib import Path

import pytest
import shapely
from hypothesis import given, settings
from hypothesis import strategies as st

from core.files.buildings import HeightChoices, read_buildings
from core.files.features import FileChoices, LayerNeededError, UnknownCrsError, read_features
from core.model import Drone, InputError
from tests.mangling import REPEATABLE, mangled

SAMPLES = Path(__file__).parents[2] / "data" / "buildings"
with zipfile.ZipFile(SAMPLES / "utm.shp.zip") as utm:
    PARTS = {name: utm.read(name) for name in utm.namelist()}
KML = (SAMPLES / "town.kml").read_bytes()


def zipped(files):
    with zipfile.ZipFile(content := io.BytesIO(), "w") as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return content.getvalue()


def without(*suffixes):
    return {name: data for name, data in PARTS.items() if not name.endswith(suffixes)}


def placemark(inside="", mode="relativeToGround", z=30):
    corners = " ".join(f"{x}, {y},{z}" for x, y in [(9.9, 51.5), (9.901, 51.5), (9.901, 51.501), (9.9, 51.5)])
    return (
        f"<Placemark>{inside}<Polygon><altitudeMode>{mode}</altitudeMode><outerBoundaryIs><LinearRing>"
        f"<coordinates>{corners}</coordinates></LinearRing></outerBoundaryIs></Polygon></Placemark>"
    )


@pytest.fixture
def read(tmp_path):
    def read(content, name="town.zip", **choices):
        (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return read_buildings(tmp_path / name, FileChoices(**choices))

    return read


def assert_is_the_town(found):
    expected = read_buildings(SAMPLES / "town.geojson").footprints.buildings
    assert [height.meters for height in found.heights] == [31.5, 12, 20]
    assert found.footprints.buildings[0].label == 'feature 1 ("Süd")'
    for one, other in zip(found.footprints.buildings, expected, strict=True):
        shapes = shapely.MultiPolygon(one.polygons), shapely.MultiPolygon(other.polygons)
        assert shapely.hausdorff_distance(*shapes) < 2e-5  # 2 m, for the choice of a datum shift
        assert one.area_m2 == pytest.approx(other.area_m2, rel=0.001)


@pytest.mark.parametrize(
    "name", ["utm.shp.zip", "gauss-krueger.shp.zip", "town.kml", "town.kmz", "laea.geojson", "town.geojsonl"]
)
def test_every_format_gives_the_same_town(name):
    assert_is_the_town(read_buildings(SAMPLES / name))


@pytest.mark.parametrize("opened", ["UTM.SHP", "UTM.DBF"])
def test_a_loose_shapefile_is_found_by_any_part_in_any_case(tmp_path, opened):
    for name, data in PARTS.items():
        (tmp_path / name.upper()).write_bytes(data)
    assert_is_the_town(read_buildings(tmp_path / opened))


@pytest.mark.parametrize(
    "files",
    [
        {f"{folder}{name}": data for name, data in PARTS.items() for folder in ("a/", "__MACOSX/a/._")},
        without(".shx", ".cpg") | {"metadata.json": "{}"},
        {"files/a.kml": KML, "doc.kml": "<kml><NetworkLink><href>files/a.kml</href></NetworkLink></kml>"},
        {"parks.geojson": "{}", "buildings.kmz": (SAMPLES / "town.kmz").read_bytes()},
    ],
)
def test_archives(read, files):
    assert_is_the_town(read(zipped(files)))


def test_of_several_layers_one_must_be_chosen(read):
    content = zipped(PARTS | {"parks.geojson": "{}"})
    with pytest.raises(LayerNeededError, match=r"parks\.geojson, utm\.shp"):
        read(content)
    assert_is_the_town(read(content, layer="UTM"))


def test_missing_parts_of_a_shapefile_are_named(read):
    with pytest.raises(UnknownCrsError, match=r"no \.prj file"):
        read(zipped(without(".prj")))
    assert_is_the_town(read(zipped(without(".prj")), crs="EPSG:25833"))
    assert "no .dbf file" in " ".join(read(zipped(without(".dbf"))).notices())


def test_a_deleted_row_takes_its_own_shape_along(read):
    table = bytearray(PARTS["utm.dbf"])
    table[int.from_bytes(table[8:10], "little")] = ord("*")
    found = read(zipped(PARTS | {"utm.dbf": bytes(table)}))
    assert [obstacle.height_m for obstacle in found.scene("town", Drone()).obstacles] == [12, 12, 20]


@pytest.mark.parametrize(
    ("choices", "notice"),
    [({"crs": "EPSG:25833", "swapped": True}, "far from where"), ({"crs": "EPSG:2263"}, "far from where")],
)
def test_positions_outside_their_systems_area_are_doubted(read, choices, notice):
    assert notice in " ".join(read(zipped(PARTS), **choices).notices())


@pytest.mark.parametrize(
    "crs", ["EPSG:25833+7837", "+proj=utm +zone=33 +ellps=GRS80 +towgs84=0,0,0", "urn:ogc:def:crs:EPSG::3045"]
)
def test_systems_with_a_height_a_shift_or_north_first(read, crs):
    assert_is_the_town(read(zipped(PARTS), crs=crs))


def test_a_3d_model_gives_its_footprint_and_its_height():
    [obstacle] = read_buildings(SAMPLES / "multipatch.shp.zip").scene("town", Drone()).obstacles
    assert (obstacle.height_m, shapely.Polygon(obstacle.outline).area) == pytest.approx((24, 200), rel=0.002)


@pytest.mark.parametrize(
    ("text", "height_m"),
    [
        (placemark(), 30),
        (placemark(mode="clampToGround"), 20),
        (placemark("<ExtendedData><Data name='height'><value>45</value></Data></ExtendedData>"), 45),
        (placemark("<description><![CDATA[<tr><td>HEIGHT</td><td>12</td></tr>]]></description>", z=0), 12),
        (placemark().replace("<Placemark>", "<Placemark xsi:a='b'>").replace("Polygon", "k:Polygon"), 30),
    ],
)
def test_heights_in_kml(read, text, height_m):
    assert read(f"\n<?xml version='1.0'?><kml>{text}</kml>", "town.kml").heights[0].meters == height_m


def test_a_z_above_the_sea_is_no_height_unless_it_is_picked(read):
    found = read(f"<kml>{placemark(mode='absolute', z=330)}</kml>", "town.kml")
    assert (found.heights[0].meters, '"z" (typically 330)' in found.height_doubts[0]) == (20, True)
    assert found.with_heights(HeightChoices(key="z")).heights[0].meters == 330


@pytest.mark.parametrize(
    ("content", "name", "cause"),
    [
        (
            f"<kml><Folder><name>PROHIBITED</name>{placemark()}</Folder></kml>",
            "a.kml",
            "airspace zones.*folder",
        ),
        (f"<kml>{placemark()}</kml>", "no-fly-zones.kml", "airspace zones.*calls itself"),
        ("<kml>\n<Placemark></kml>", "a.kml", "line 2: this is not valid KML"),
        (f"<kml>{placemark().replace('.', ',')}</kml>", "a.kml", "placemark 1: its coordinates"),
        ('<!DOCTYPE kml [<!ENTITY a "b">]><kml/>', "a.kml", "entities"),
        ("<kml><Placemark><Model/></Placemark></kml>", "a.kml", "only 1 3D model"),
        ("<osm/>", "a.osm", "OpenStreetMap XML"),
        (b"SQLite format 3\x00", "a.gpkg", "GeoPackage"),
        ('{"type": "Topology", "arcs": []}', "a.json", "TopoJSON"),
        (zipped({"a.txt": ""}), "a.zip", "holds no GeoJSON"),
        (zipped(PARTS)[:-30], "a.zip", "damaged"),
        (PARTS["utm.shp"][:-30], "a.shp", "cut short"),
        (zipped(PARTS | {"utm.dbf": PARTS["utm.dbf"][:-30]}), "a.zip", r"\.dbf file .* cut short"),
        (PARTS["utm.dbf"], "a.dbf", "not beside it"),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 20 else "",
)
def test_refusals(read, content, name, cause):
    with pytest.raises(InputError, match=cause):
        read(content, name)


def test_zones_keep_their_limits_as_features(tmp_path):
    circle = {"type": "Circle", "center": [9.9, 51.5], "radius": 200}
    zone = {"restriction": "PROHIBITED", "geometry": [{"upperLimit": 120, "horizontalProjection": circle}]}
    (tmp_path / "zones.json").write_text(json.dumps({"features": [zone]}))
    [feature] = read_features(tmp_path / "zones.json").features
    [shape] = feature.shapes
    assert (shape.kind, shape.rings[0][0, :2].tolist()) == ("point", [9.9, 51.5])
    assert feature.properties == {"restriction": "PROHIBITED"}
    assert shape.members == {"upperLimit": 120, "radius": 200}


@settings(REPEATABLE, max_examples=150)
@given(
    mangled(KML)
    | mangled(zipped(PARTS))
    | st.sampled_from(sorted(PARTS)).flatmap(
        lambda name: mangled(PARTS[name]).map(lambda data: zipped(PARTS | {name: data}))
    )
)
def test_a_mangled_file_gives_a_scene_or_our_error(read, content):
    with contextlib.suppress(InputError):
        assert read(content).scene("town", Drone()).obstacles
