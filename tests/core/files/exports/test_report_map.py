from benchmarks.panning import european_plan
from core.model import PlaneDistances
from tests.core.files.exports.test_report import pages


def test_every_map_names_its_surroundings_and_credits_them(exported, out):
    exported(european_plan(6, on_highways=True).replace(scenes=()), "pdf")
    cover, *others = pages(out)
    drivers = [page for page in others if "Driver's sheet" in page]
    assert "GERMANY" in cover
    assert drivers
    assert all("© OpenStreetMap contributors" in page and "© GeoNames" in page for page in (cover, *drivers))


def test_a_nameless_center_shows_its_town_but_not_on_a_plane(example, exported, out):
    exported(example, "pdf")
    assert "21 · Kunming" in pages(out)[0]
    exported(example.replace(distances=PlaneDistances(), origin=None), "pdf")
    assert not any(word in pages(out)[0] for word in ("Kunming", "GeoNames"))
