import pytest
from pypdf import PdfReader

from core.files.exports.report import fonts
from core.model import Center, Plan, PlaneDistances, Route


def pages(path):
    return [" ".join(page.extract_text().split()) for page in PdfReader(path).pages]


def test_the_report_has_its_figures_and_a_page_for_each_driver_and_scene(example, exported, out):
    exported(example, "pdf")
    cover, modes, timeline, *drivers, hills, town = pages(out)
    for figure in ("764,139 CNY", "140,520.4 kg", "21.13 of 42", "16,798.4 km", "1.2616", "keeps every rule"):
        assert figure in cover
    assert all(port.name in cover for port in example.ports)
    for figure in ("688,546", "75,593", "2,768.4", "531 g CO2e per tonne-km", "106 g CO2e per tonne-km"):
        assert figure in modes
    assert all(f"Route {number}" in timeline for number in range(1, 10))
    for page, route in zip(drivers, example.plans[0].routes, strict=True):
        places = [page.index(f"Center {stop} ") for stop in route.stops]
        assert places == sorted(places)
    assert "5,000 4,812 3.9%" in hills
    assert "5,125 4,812 6.5%" in town
    assert "Heights on the way to customer A" in town
    assert [entry.title for entry in PdfReader(out).outline][2:4] == ["Timeline", "Route 1 from Hong Kong"]


def test_names_print_as_typed_and_times_as_clock_times(dressed, odd_names, exported, out):
    exported(dressed, "pdf")
    found = pages(out)
    text = "".join(found[3:]).replace(" ", "")
    assert [name for name in odd_names if name.replace(" ", "") not in text] == []
    assert "Thu 05 Mar 21:56" in found[3]  # ready at 19:56, then a wait of two hours
    assert "Times are local to Asia/Shanghai" in found[3]


@pytest.fixture
def no_fonts(monkeypatch):
    def forget():
        for function in (fonts._installed, fonts._embedded, fonts.main_font, fonts.font_for):
            function.cache_clear()

    monkeypatch.setattr(fonts, "FONT_FOLDERS", ())
    forget()
    yield
    forget()


def test_with_no_fonts_installed_chinese_is_left_to_the_viewer_and_says_so(no_fonts, fiji, exported, out):
    notices = exported(fiji.replace(name="广州 \U0001f69a"), "pdf").notices
    assert "广州?" in pages(out)[0].replace(" ", "")
    assert "U+1F69A" in notices[0]
    assert "viewer's Chinese font" in notices[1]


def test_every_page_of_a_faulty_plan_warns_and_its_score_is_not_praised(fiji, exported, out):
    exported(fiji.replace(centers=[fiji.centers[0].replace(demand_t=5)]), "pdf")
    found = pages(out)
    assert all("breaks rules and cannot be carried out" in page for page in found)
    assert "Not comparable" in found[0]
    assert "keeps every rule" not in found[0]
    assert "Route 1 is 1 t over its truck's 4 t" in found[-1]


def test_a_map_across_the_date_line_shows_the_islands_and_not_the_world(fiji, exported, out):
    exported(fiji, "pdf")
    assert " 50 km" in pages(out)[0]  # the scale bar


def test_a_long_route_runs_on_and_each_page_names_it(fiji, exported, out):
    centers = [Center(id=f"c{n}", lon=500 + n, lat=n % 7, demand_t=0.01) for n in range(50)]
    plan = Plan(routes=[Route(port="../x", truck="4t", stops=[center.id for center in centers])])
    exported(fiji.replace(origin=None, distances=PlaneDistances(), centers=centers, plans=[plan]), "pdf")
    sheets = pages(out)[3:]
    assert len(sheets) > 1
    assert all("Route 1 from ../x" in page and "Signed" in page for page in sheets)
    assert "Center c49 x 549, y 0" in sheets[-1]


def test_a_scene_on_terrain_shows_its_ground_its_drones_and_the_charge(over_a_ridge, exported, out):
    exported(over_a_ridge(), "pdf")
    page = " ".join(" ".join(pages(out)).split())
    for words in (
        "ground lies 1,010 to 1,100 m above sea level",
        "Charge left",
        "A 2 90 ",
        "1,100 m",
        "(dashed)",
    ):
        assert words in page


def test_a_report_with_only_drones_leads_with_the_flights(over_a_ridge, exported, out):
    exported(over_a_ridge(), "pdf")
    cover, *rest = pages(out)
    assert "Flights 1 of 1" in cover
    assert not any(word in page for page in (cover, *rest) for word in ("Total cost", "Truck", "0 centers"))
