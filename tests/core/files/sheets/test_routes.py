import pytest

from tests.sheet_samples import NETWORK, TOWN, complaints, imported, read_text


def plan_of(text):
    return imported(read_text(text, "routes", NETWORK)).plans[-1]


@pytest.mark.parametrize(
    "text",
    [
        "Route,Port,Truck,Stop,Center\n1,PVG,4t,2,008\n2,HKG,8t,1,A-1\n1,PVG,4t,1,007",
        "Tour-Nr.;Starthafen;Kunde\nNord;Shanghai;7\n;;8\nSüd;Hong Kong;Xi'an, West",
        "Vehicle,Depot,Seq,Customer\n沪A123,PVG,1,007\n沪A123,PVG,2,008\n粤B456,HKG,1,A-1",
        "Route,Vehicle,Depot,Stops\n1,B-X 12,PVG,007 008\n2,B-X 13,HKG,A-1",
        "Route,Stop\n1,PVG\n1,007\n1,008\n1,PVG\n2,HKG\n2,A-1\n2,HKG",
        "车次,配送路径\n1,PVG→杭州仓→武汉仓→PVG\n2,HKG→A-1→HKG",
        "Route,Path\n1,PVG-007-008-PVG\n2,HKG - A-1 - HKG",
        "Port,Stops\nPVG,007,008\nHKG,A-1",
        "Port,Stop 1,Stop 2\nPVG,007,008\nHKG,A-1,",
    ],
)
def test_layouts(text):
    plan = plan_of(text)
    routes = [(route.port, route.truck, route.stops) for route in plan.routes]
    assert routes == [("PVG", "4t", ("007", "008")), ("HKG", "8t", ("A-1",))]
    assert plan.totals.truck_km > 0
    assert not plan.known_faults


def test_waits_and_locks():
    (route,) = plan_of("Route,Port,Center,Wait (min),Locked\n1,PVG,007,30,ja\n1,PVG,008,,").routes
    assert (route.waits_h, route.locked) == ((0.5, 0), True)


def test_a_plan_that_breaks_a_rule_is_kept_and_says_so():
    reading = read_text("Port,Truck,Stops\nPVG,4t,007 > 008 > A-1", "routes", NETWORK)
    assert len(imported(reading).plans[-1].known_faults) == 1
    assert "The plan has 1 fault" in reading.notices[-1]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Port,Stops\nPVG,007 > 009", 'Row 2, column B: Center: the project has no center "009"'),
        ("Port,Stops\nXXX,007 > 008", 'the project has no port "XXX"'),
        ("Port,Truck,Stops\nPVG,40t,007 > 008", 'no truck type "40t"'),
        ("Route,Center\n1,007", "The route names no port"),
        ("Route,Port,Stop,Center\n1,PVG,1,007\n1,PVG,1,008", "Row 2 is also stop 1"),
        ("Route,Port,Stops\n1,PVG,7\n2,HKG,8", "look like counts"),
    ],
)
def test_problems(text, cause):
    assert cause in complaints(read_text(text, "routes", NETWORK))


@pytest.mark.parametrize(
    ("text", "satisfaction"),
    [
        ("Port,Stops\nP,A > B > C", 3),
        ("Port,Stops,Wait (h)\nP,A > B > C,", 3),
        ("Port,Stops,Wait (h)\nP,A > B > C,0", 0),
    ],
)
def test_a_sheet_that_gives_no_waits_gets_the_best_ones(text, satisfaction):
    assert imported(read_text(text, "routes", TOWN)).plans[-1].totals.satisfaction == satisfaction
