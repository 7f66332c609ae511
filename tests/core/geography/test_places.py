import numpy as np
import pytest

from core.geography.datums import to_wgs84
from core.geography.places.lookup import TownName, look_up, near_spellings
from core.geography.places.names import countries_named, search_towns
from core.geography.places.towns import nearest_town, towns_around
from core.geometry.globe import great_circle_km


def labels(towns):
    return [town.label for town in towns]


@pytest.mark.parametrize(
    ("written", "label"),
    [
        (("München", "", "Deutschland"), "Munich, Bavaria, DE"),
        (("MUENCHEN", "Bayern", "DEU"), "Munich, Bavaria, DE"),
        (("慕尼黑", "", "德国"), "Munich, Bavaria, DE"),
        (("Lodz", "", "Polska"), "Łódź, Łódź Voivodeship, PL"),
        (("Wrocław", "", "pl"), "Wrocław, Lower Silesia, PL"),
        (("St. Etienne", "", "France"), "Saint-Étienne, Auvergne-Rhône-Alpes, FR"),
        (("Milano", "MI", "Italia"), "Milan, Lombardy, IT"),
        (("Athina", "", "Ελλάδα"), "Athens, Attica, GR"),
        (("深圳市", "广东省", "中国"), "Shenzhen, Guangdong, CN"),
        (("广东省深圳市南山区", "", ""), "Shenzhen, Guangdong, CN"),
        (("Suzhou", "安徽", "CN"), "Suzhou, Anhui, CN"),
        (("Xi'an Shi", "Shaanxi Province", "China"), "Xi’an, Shaanxi, CN"),
        (("南宁", "广西壮族自治区", ""), "Nanning, Guangxi, CN"),
        (("香港", "", "中国"), "Hong Kong, HK"),
        (("Springfield", "IL", "USA"), "Springfield, Illinois, US"),
        (("Springfield, IL", "", ""), "Springfield, Illinois, US"),
        (("Paris, France", "", ""), "Paris, Île-de-France, FR"),
        (("60311 Frankfurt", "Hessen", "DE"), "Frankfurt am Main, Hesse, DE"),
        (("Birmingham", "", "UK"), "Birmingham, England, GB"),
    ],
)
def test_a_town_is_found_however_it_is_written(written, label):
    assert labels(look_up(TownName(*written)).fitting) == [label]


def test_a_shared_name_gives_every_candidate_with_the_largest_first():
    assert [town.name for town in look_up(TownName("Frankfurt", country="DE")).fitting] == [
        "Frankfurt am Main",
        "Frankfurt (Oder)",
    ]
    assert [town.country for town in look_up(TownName("Roma")).fitting][:1] == ["IT"]
    assert len(look_up(TownName("Paris")).fitting) > 2


@pytest.mark.parametrize("name", [TownName("Kassel", "Bayern", "DE"), TownName("Kassel", "", "FR")])
def test_a_town_in_another_province_or_country_is_only_offered(name):
    matches = look_up(name)
    assert (matches.fitting, labels(matches.elsewhere)[:1]) == ((), ["Kassel, Hesse, DE"])


@pytest.mark.parametrize("name", [TownName("Dusseldrof", country="DE"), TownName("Dusseldrof")])
def test_an_unknown_name_has_near_spellings(name):
    assert look_up(name) == ((), ())
    assert near_spellings(name)[0].name == "Düsseldorf"


def test_a_code_names_one_country_only():
    assert [countries_named(code) for code in ("DE", "nl", "NA", "Atlantis", "")] == [
        {"DE"}, {"NL"}, {"NA"}, set(), set(),
    ]  # fmt: skip


def test_a_search_needs_only_the_start_of_a_name():
    assert [town.name for town in search_towns("frankf", 2)] == ["Frankfurt am Main", "Frankfurt (Oder)"]
    assert search_towns(" ") == []


def test_a_time_zone_is_not_taken_from_across_a_border():
    in_portugal = -7.06, 38.98  # Badajoz, in Spain, is the large town nearby
    zones = [town.time_zone for town in towns_around(np.array([in_portugal, (-6.97, 38.88)]))]
    assert zones == ["Europe/Lisbon", "Europe/Madrid"]
    assert nearest_town(13.41, 52.52)[0].country == "DE"


def test_chinese_coordinates_are_converted_on_the_mainland_only():
    # The pair that the coordtransform library documents.
    assert to_wgs84(np.array([[116.410244, 39.916404]]), "gcj02")[0] == pytest.approx(
        (116.404, 39.915), abs=2e-6
    )
    gcj02 = to_wgs84(np.array([[116.404, 39.915]]), "gcj02")
    assert to_wgs84(np.array([[116.410369, 39.921337]]), "bd09") == pytest.approx(gcj02, abs=2e-6)
    shenzhen, others = [114.06, 22.54], [[114.17, 22.32], [121.56, 25.03], [126.98, 37.57], [8.68, 50.11]]
    converted = to_wgs84(np.array([shenzhen, *others]), "gcj02")
    assert 0.4 < great_circle_km(converted[0], shenzhen) < 0.8
    assert converted[1:].tolist() == others
