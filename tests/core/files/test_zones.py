import json

import pytest
import shapely

from core.files.zones import read_zones
from core.geometry.shapes import footprint
from core.model import Anchor, Drone, InputError, Terrain
from tests.places import FRAME, SCENE, feature, square, three_zones, zone_file

ON_A_SLOPE = SCENE.replace(terrain=Terrain(cell_m=1000, heights=[[0, 100], [0, 100]], base_m=400))


def read(path, scene=SCENE):
    return read_zones(path, scene, Drone())


def layered(**layer):
    return feature(
        square(200, 200, 100) | {"layer": {"lowerReference": "AGL", "upperReference": "AGL", **layer}}
    )


def ed269(folder, shape, applicability=({"permanent": "YES"},), **limits):
    volume = {
        "uomDimensions": "M",
        "lowerVerticalReference": "AGL",
        "upperVerticalReference": "AGL",
        **limits,
    }
    zone = {"identifier": "Z", "restriction": "PROHIBITED", "applicability": applicability}
    zones = {"UASZoneList": [zone | {"geometry": [volume | {"horizontalProjection": shape}]}]}
    (folder / "z.json").write_text(json.dumps(zones))
    return folder / "z.json"


@pytest.mark.parametrize(
    ("zone", "floor_m", "top_m", "doubt"),
    [
        (layered(lower=0, upper=150), None, None, ""),
        (layered(lower=0, upper=50), 0, 50, ""),
        (layered(lower=60, upper=99999), 60, None, ""),
        (layered(lower=100, upper=200, uom="ft"), 30.48, 60.96, ""),
        (layered(lower=0, upper=0), None, None, "not above its floor"),
        (layered(lower=90, upper=40), None, None, "not above its floor"),
        (layered(lower=500, lowerReference="AMSL"), None, None, "no terrain"),
        (layered(lower=50, lowerReference="WGS84"), None, None, 'counts from "WGS84"'),
        (layered(lower=50, uom="yd"), None, None, 'is in "yd"'),
        (feature(square(200, 200, 100), LOWER_LIMIT="SFC", Upper="200ft AGL"), 0, 60.96, ""),
        (feature(square(200, 200, 100), lower="FL65", upper="UNL"), None, None, "is not a height"),
        (feature(square(200, 200, 100), upper="1.500 m AGL"), None, None, "is not a height"),
        (feature(square(200, 200, 100), upper=50), None, None, "has no unit"),
        (feature(square(200, 200, 100), ceiling=50, unit="m"), None, None, ""),
    ],
)
def test_limits_are_read_or_dropped_with_a_remark(zone, floor_m, top_m, doubt, tmp_path):
    (found,) = read(zone_file(tmp_path, zone)).zones
    assert [(prism.floor_m, prism.height_m) for prism in found.prisms] == [(floor_m, top_m)]
    assert doubt in found.doubts[0] if doubt else not found.doubts


def test_limits_above_the_sea_count_from_the_highest_ground_under_the_zone(tmp_path):
    zone = layered(lower=470, upper=500, lowerReference="AMSL", upperReference="AMSL")
    (prism,) = read(zone_file(tmp_path, zone), ON_A_SLOPE).zones[0].prisms
    assert (prism.floor_m, prism.height_m) == pytest.approx((40, 70), abs=0.011)


@pytest.mark.parametrize("radius_m", [5, 200, 25_000])
def test_a_circle_is_covered_and_hardly_more(radius_m, tmp_path):
    middle = (500 - radius_m, 300)
    circle = {"type": "Circle", "center": FRAME.to_globe(*middle), "radius": radius_m}
    point = {"type": "Point", "coordinates": circle["center"], "extent": {"radius": radius_m}}
    for path in (
        ed269(tmp_path, circle, lowerLimit="0", upperLimit=None),
        zone_file(tmp_path, feature(point)),
    ):
        shape, box = footprint(read(path).zones[0].prisms[0]), shapely.box(0, 0, 1000, 600)
        true = shapely.Point(middle).buffer(radius_m, quad_segs=2000)
        assert shape.buffer(0.07).covers(true & box) and true.buffer(1.1).covers(shape)


def test_only_near_zones_come_in_and_one_around_the_whole_scene_is_near(tmp_path):
    far, around = feature(square(1600, 0, 100)), feature(square(-90_000, -90_000, 200_000), name="Wide")
    found = read(
        zone_file(tmp_path, far, around, feature({"type": "Point", "coordinates": [8, 47]}, name="Mast"))
    )
    assert [footprint(zone.prisms[0]).bounds for zone in found.zones] == [(-500, -500, 1500, 1100)]
    assert "1 zone more than 500 m" in found.notices[0] and "Mast" in found.notices[1]
    assert list(found.covered_places({2})) == [
        "Wide covers the pad, customer A, where no drone can then fly."
    ]


def test_a_zone_across_the_date_line_and_one_that_crosses_itself_stay_whole(tmp_path):
    bow = [[179.999, -17], [-179.997, -16.996], [-179.997, -17], [179.999, -16.996]]
    path = zone_file(tmp_path, feature({"type": "Polygon", "coordinates": [bow]}))
    (zone,) = read(path, SCENE.replace(anchor=Anchor(lon=179.998, lat=-17))).zones
    assert sum(footprint(prism).area for prism in zone.prisms) == pytest.approx(426 * 443 / 2, rel=0.01)


def test_timed_and_informing_zones_are_questions(tmp_path):
    found = read(three_zones(tmp_path))
    assert [(zone.name, zone.question) for zone in found.zones] == [
        ("Prison (P1)", ""),
        ("Concert", "applies only (SAT from 17:00 UTC to 23:00 UTC)"),
        ("Birds", "only informs"),
    ]
    assert found.usually_closed == {1, 2}
    dated = ed269(tmp_path, square(0, 0, 50), [{"permanent": "NO", "endDateTime": "2020-04-30T23:59:59.00Z"}])
    assert read(dated).zones[0].question == "applies only to 2020-04-30 23:59 UTC"


def test_importing_again_replaces_a_zone(tmp_path):
    scene = read(path := three_zones(tmp_path)).scene_with({1, 2})
    assert [prism.name for prism in read(path, scene).scene_with({1, 3}).obstacles] == [
        "Prison (P1)",
        "Birds",
    ]


def test_a_kml_zone_takes_its_kind_from_its_folder_and_is_closed_at_all_heights(tmp_path):
    ring = " ".join(f"{lon},{lat},30" for lon, lat in square(0, 0, 50)["coordinates"][0])
    line = (
        f"<Placemark><name>Port</name><LineString><coordinates>{ring}</coordinates></LineString></Placemark>"
    )
    (tmp_path / "z.kml").write_text(f"<kml><Folder><name>RESTRICTED</name>{line}</Folder></kml>")
    (zone,) = read(tmp_path / "z.kml").zones
    assert (zone.name, zone.kind, zone.heights) == ("Port", "restricted", "at all heights")


def test_a_file_with_no_area_is_refused(tmp_path):
    with pytest.raises(InputError, match="has no zones"):
        read(zone_file(tmp_path, feature({"type": "Point", "coordinates": [8.5, 47.4]})))
