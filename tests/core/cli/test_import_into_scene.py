import pytest

from core import cli, load, save
from core.model import Project
from tests.places import SCENE, geotiff, three_zones


@pytest.fixture
def run(tmp_path, capsys):
    save(Project(scenes=[SCENE.replace(id="other"), SCENE]), project := tmp_path / "p.cbelog")

    def run(path, kind, *flags):
        status = cli.run(
            ["import", str(path), "--as", kind, "--into", str(project), "-o", str(project), *flags]
        )
        return status, "".join(capsys.readouterr()), load(project).scenes[1]

    return run


def test_terrain_goes_into_the_chosen_scene(run, tmp_path):
    status, said, scene = run(geotiff(tmp_path / "t.tif"), "terrain", "--scene", "town")
    assert (status, scene.terrain.cell_m) == (0, 20)
    assert "ground 500 to 630 m above sea level" in said


def test_zones_to_decide_are_listed_and_flags_decide_them(run, tmp_path):
    status, said, scene = run(path := three_zones(tmp_path), "zones", "--scene", "town")
    assert (status, [zone.name for zone in scene.obstacles]) == (0, ["Prison (P1)", "Concert"])
    assert 'add --open "#2"' in said and 'add --close "#3"' in said
    *_, scene = run(path, "zones", "--scene", "town", "--open", "#2", "--open", "P1", "--close", "Birds")
    assert [zone.name for zone in scene.obstacles] == ["Birds"]


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        ([], "Choose a scene with --scene. The project has: other, town."),
        (["--scene", "x"], 'There is no scene "x"'),
        (["--scene", "town", "--open", "Zoo"], '"Zoo" names 0 zones'),
        (["--scene", "town", "--hole-height", "0"], "does not go with --as zones"),
    ],
)
def test_a_wrong_flag_changes_nothing(flags, cause, run, tmp_path):
    status, said, scene = run(three_zones(tmp_path), "zones", *flags)
    assert (status, scene) == (2, SCENE)
    assert cause in said


def test_customers_come_from_a_sheet(run, tmp_path):
    (path := tmp_path / "c.csv").write_text("Kunde;Breite;Länge;Gewicht\nMeier;47,402;8,505;1,5\n", "utf-8")
    status, said, scene = run(path, "customers", "--scene", "town", "--mode", "add")
    assert (status, [(each.id, each.parcel_kg) for each in scene.customers]) == (
        0,
        [("A", 0), ("Meier", 1.5)],
    )
    assert '1 customer (1.5 kg) for "town"' in said
