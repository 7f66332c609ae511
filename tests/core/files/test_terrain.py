import zipfile

import numpy as np
import pytest
import rasterio
from pyproj import CRS

from core.files.features import UnknownCrsError
from core.files.terrain import HolesError, TerrainChoices, esri_ascii, read_terrain, sampling
from core.model import Anchor, InputError, Prism
from tests.places import SCENE, geotiff, heights_at, slope


def read(*paths, scene=SCENE, **choices):
    return read_terrain(paths, scene, TerrainChoices(**choices))


def error_m(ground):
    terrain = ground.scene.terrain
    y, x = np.indices(np.shape(terrain.heights)) * terrain.cell_m
    return np.abs(np.array(terrain.heights) + terrain.base_m - slope(x, y)).max()


def ascii_text(corner="corner"):
    middles, shift = (np.arange(30) + 0.5) * 0.001, 0.0005 * (corner == "center")
    grid = heights_at(*np.meshgrid(8.49 + middles, 47.42 - middles))
    header = f"ncols 30\nnrows 30\nxll{corner} {8.49 + shift}\nyll{corner} {47.39 + shift}\ncellsize 0.001\n"
    return header + "".join(" ".join(f"{z:.3f}" for z in row) + "\n" for row in grid)


def written(path, content):
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return path


@pytest.mark.parametrize(
    "options",
    [
        {},
        {"crs": "EPSG:2056", "compress": "lzw", "predictor": 3},
        {"crs": "EPSG:4326", "cell": 0.0003, "tiled": True},
    ],
)
def test_a_geotiff_is_read_in_its_own_coordinate_system(options, tmp_path):
    ground = read(geotiff(tmp_path / "t.tif", **options))
    assert error_m(ground) < 0.02
    assert (ground.notices, ground.scene.true_anchor) == ([], SCENE.anchor)


def test_heights_in_feet_are_told_by_the_file_or_the_user(tmp_path):
    path = geotiff(tmp_path / "t.tif", change=lambda grid: grid / 0.3048)
    assert error_m(read(path, height_unit="ft")) < 0.02
    with rasterio.open(path, "r+") as file:
        file.units = ["US survey foot"]
    assert error_m(read(path)) < 0.02


@pytest.mark.parametrize(
    "content",
    [
        ascii_text(),
        ascii_text("center").upper().replace("\n", "\r\n").encode("utf-8-sig"),
        ascii_text().replace(".", ",").replace(" ", "\t").encode("utf-16"),
        ascii_text().replace("5 ", "5\n").strip(),
    ],
    ids=["plain", "centers, capitals and Windows", "decimal commas in UTF-16", "wrapped rows"],
)
def test_an_ascii_grid_is_read_however_it_was_saved(content, tmp_path, monkeypatch):
    monkeypatch.setattr(esri_ascii, "CHUNK_CHARACTERS", 301)
    ground = read(written(tmp_path / "t.asc", content))
    assert error_m(ground) < 0.02
    assert "read in WGS 84 degrees" in ground.notices[0]


def test_an_ascii_grid_in_meters_needs_its_coordinate_system(tmp_path):
    with rasterio.open(geotiff(tmp_path / "t.tif")) as file:
        rows = "\n".join(" ".join(map(str, row)) for row in file.read(1))
        header = (
            f"ncols 100 nrows 100 xllcorner {file.bounds.left} yllcorner {file.bounds.bottom} cellsize 20"
        )
    path = written(tmp_path / "t.asc", f"{header}\n{rows}")
    with pytest.raises(UnknownCrsError, match="names no coordinate system"):
        read(path)
    assert error_m(read(path, crs="EPSG:32632")) < 0.02
    written(tmp_path / "t.prj", CRS(32632).to_wkt("WKT1_ESRI"))
    assert error_m(read(path)) < 0.02
    written(tmp_path / "t.prj", "Projection UTM\nZone 32\nDatum WGS84\nUnits METERS\n")
    assert error_m(read(path)) < 0.02


def test_an_srtm_tile_is_placed_by_its_name_zipped_or_not(tmp_path):
    # Each height tells its own place: 1 m for each row from the south, and 2 m for each column.
    tile = np.add.outer(np.arange(1200, -1, -1), 2 * np.arange(1201)).astype(">i2").tobytes()
    with zipfile.ZipFile(tmp_path / "tile.zip", "w") as archive:
        archive.writestr("S48W009.SRTMGL3.hgt", tile)
    assert read(written(tmp_path / "n47e008.hgt", tile)).heights[0, 0] == pytest.approx(480 + 2 * 600)
    south = SCENE.replace(anchor=Anchor(lon=-8.75, lat=-47.4))
    assert read(tmp_path / "tile.zip", scene=south).heights[0, 0] == pytest.approx(720 + 2 * 300)


def test_missing_cover_is_named_and_another_tile_mends_it(tmp_path):
    west, east = geotiff(tmp_path / "w.tif", west=-1500), geotiff(tmp_path / "e.tif", west=300)
    with pytest.raises(
        InputError, match=r"does not cover .* within 5\d\d to 1,000 m east .*w.tif spans longitude 8.4"
    ):
        read(west)
    assert error_m(read(west, east)) < 1.1  # a tile's outermost half cell is level


def test_tiles_that_only_touch_leave_no_seam(tmp_path):
    with rasterio.open(geotiff(tmp_path / "t.tif")) as whole:
        for name, first, width in (("w", 0, 35), ("e", 35, 65)):
            a, b, c, d, e, f = tuple(whole.transform)[:6]
            profile = whole.profile | {
                "width": width,
                "transform": rasterio.Affine(a, b, c + a * first, d, e, f),
            }
            with rasterio.open(tmp_path / f"{name}.tif", "w", **profile) as tile:
                tile.write(whole.read(1)[:, first : first + width], 1)
    ground = read(tmp_path / "w.tif", tmp_path / "e.tif")
    assert (error_m(ground) < 1.1, ground.holes.any()) == (True, False)


@pytest.mark.parametrize(("mark", "declared"), [(-9999, -9999), (np.nan, None), (0, None), (-32768, None)])
def test_a_hole_is_named_and_filled_no_lower_than_the_ground_around(mark, declared, tmp_path):
    def pierce(grid):
        grid[29:32, 34:37] = mark
        return grid

    ground = read(geotiff(tmp_path / "t.tif", change=pierce, nodata=declared))
    assert any("1 hole with no data" in notice and "around 51" in notice for notice in ground.notices)
    y, x = np.nonzero(ground.holes)
    assert (ground.heights[ground.holes] >= slope(x * 20, y * 20)).all()
    assert error_m(ground) < 15


def test_large_holes_need_a_height(tmp_path):
    path = geotiff(tmp_path / "t.tif", change=lambda grid: np.where(grid > 560, grid, np.nan))
    with pytest.raises(HolesError, match="too much to guess"):
        read(path)
    assert read(path, hole_height_m=0).heights.min() == 0


def test_a_fine_file_is_thinned_and_what_the_grid_misses_is_told(tmp_path, monkeypatch):
    monkeypatch.setattr(sampling, "MOST_CELLS_KEPT", 500)
    assert error_m(read(geotiff(tmp_path / "t.tif"))) < 6  # the last rows and columns are the edge's
    monkeypatch.undo()
    rough = geotiff(tmp_path / "r.tif", change=lambda grid: grid + 10 * (np.indices(grid.shape).sum(0) % 2))
    assert "m higher" in read(rough).notices[0]


def test_of_a_huge_geotiff_only_the_scene_is_read_or_it_is_refused(tmp_path):
    def huge(cell):
        placement = rasterio.Affine(cell, 0, 462_000, 0, -cell, 5_250_600)
        options = {"tiled": True, "blockxsize": 1024, "blockysize": 1024, "sparse_ok": True, "bigtiff": "yes"}
        rasterio.open(
            tmp_path / "h.tif", "w", "GTiff", 200_000, 200_000, 1, "EPSG:32632", placement, "int16", **options
        ).close()
        return tmp_path / "h.tif"

    assert "only heights of 0" in read(huge(30)).notices[0]
    with pytest.raises(InputError, match="too large"):
        read(huge(0.02))


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("t.asc", ascii_text()[:-50], "where its header promises 900"),
        ("t.asc", ascii_text().replace("cellsize 0.001", "cellsize 0"), "cellsize cannot be 0"),
        ("t.asc", ascii_text().replace("nrows 30\n", ""), "no nrows"),
        ("t.asc", ascii_text().replace(" 55", " x5"), r'row \d+: "x5.*" is not a height'),
        ("tile.hgt", bytes(18), "such as N47E008"),
        ("N47E008.hgt", bytes(1001), "not a whole SRTM tile"),
        ("t.tif", b"II*\0broken", "damaged"),
        ("t.tif", "", "is not a GeoTIFF"),
    ],
    ids=range(8),
)
def test_a_bad_file_is_refused_with_the_cause(name, content, cause, tmp_path):
    with pytest.raises(InputError, match=cause):
        read(written(tmp_path / name, content))


def test_a_missing_file_and_a_scene_with_no_anchor_are_refused(tmp_path):
    with pytest.raises(InputError, match="Cannot read"):
        read(tmp_path / "none.tif")
    with pytest.raises(InputError, match="no anchor"):
        read(tmp_path / "none.tif", scene=SCENE.replace(anchor=None))


def test_new_terrain_makes_a_moved_scene_real_again_unless_it_has_buildings(tmp_path):
    path, moved = geotiff(tmp_path / "t.tif"), SCENE.replace(true_anchor=Anchor(lon=0, lat=0))
    assert read(path, scene=moved).scene.true_anchor == SCENE.anchor
    built = moved.replace(obstacles=[Prism(outline=[(0, 0), (9, 0), (0, 9)], height_m=9)])
    assert read(path, scene=built).scene.true_anchor == moved.true_anchor
