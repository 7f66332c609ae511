import pytest

from core import evaluate
from core.evaluation import stamped
from core.evaluation.differences import numbered_like
from core.evaluation.meaning.assumptions import assumptions
from core.evaluation.meaning.cautions import assumed_text, missed_windows, shortfall_text
from core.evaluation.meaning.disagreement import disagreement
from core.evaluation.meaning.figures import figures_of, outcome_text
from core.evaluation.outlook.problems import foreseen_problems
from core.model import DRIVER_PRESETS, Center, Plan, Port, Project, Route, Rules, Truck
from core.model.distances import PlaneDistances
from tests.sheet_samples import TOWN


def shop(id_, km, **more):
    return Center(id=id_, lon=km, lat=0, demand_t=1, **more)


SHOPS = Project(
    ports=[Port(id="P", lon=0, lat=0)],
    centers=[
        shop("free", 60),
        shop("late", 120, acceptable_h=(0, 3), expected_h=(0, 1.5)),
        shop("shut", 180, acceptable_h=(0, 1), expected_h=(0, 1)),
        shop("left", 240),
    ],
    distances=PlaneDistances(),
)
PLAN = Plan(routes=[Route(port="P", truck="4t", stops=["free", "late", "shut"])])
BASE = {"cost": 900, "co2_kg": 50, "satisfaction": 2, "flight_s": 0, "score": 1, "on_time": 2, "trucks": 2}


def test_missed_windows_are_counted_and_named_the_worst_first():
    evaluation = evaluate(SHOPS, PLAN)
    assert evaluation.on_time == 1
    assert shortfall_text(SHOPS, evaluation) == "2 outside their window, 1 not served"
    assert list(map(str, missed_windows(SHOPS, evaluation))) == [
        "Center shut is served 2 h late: not acceptable",
        "Center late is served 30 min late",
    ]


def test_a_miss_that_breaks_a_rule_is_not_named_twice():
    strict = SHOPS.replace(rules=Rules(hard_windows=True))
    assert [miss.about.key for miss in missed_windows(strict, evaluate(strict, PLAN))] == ["late"]


def test_a_weekend_at_a_closed_door_is_remarked_on():
    hours = [{"days": [1, 2, 3, 4, 5], "from": "08:00", "to": "12:00"}]
    project = SHOPS.replace(
        departure={"at": "2027-03-05T10:00", "time_zone": "UTC"},
        centers=[shop("near", 60), shop("far", 180, open=hours)],
        trucks=[Truck(id="4t", capacity_t=4, driver=DRIVER_PRESETS["EU"])],
    )
    route = Route(port="P", truck="4t", stops=["near", "far"], pauses=[(1, 2, 67)])
    evaluation = evaluate(project, Plan(routes=[route]))
    assert (evaluation.legal, shortfall_text(project, evaluation)) == (True, "1 route to check")
    assert "stands still for 67 h" in evaluation.remarks[0].message


def test_half_a_load_is_not_on_time():
    half = Plan(routes=[Route(port="P", truck="4t", stops=["free"], shares=[0.5])])
    assert evaluate(SHOPS, half).on_time == 0


def test_stops_on_time_are_not_guessed_for_a_plan_as_it_was_made():
    made = stamped(SHOPS, PLAN)
    dearer = SHOPS.replace(trucks=[Truck(id="4t", capacity_t=4, cost_per_km=9)])
    slower = SHOPS.replace(trucks=[Truck(id="4t", capacity_t=4, speed_kmh=50)])
    figures = figures_of(evaluate(dearer, made), made.totals)
    assert (figures["cost"], figures["on_time"]) == (1620, 1)
    assert "on_time" not in figures_of(evaluate(slower, made), made.totals)
    stale = evaluate(dearer, made).stale_totals[-1].message
    assert stale == "Truck cost was 1,620 CNY when the plan was made, and is now 3,240 CNY"


def test_each_assumption_goes_when_it_is_set():
    fresh = Project(ports=[Port(id="P", lon=0, lat=0)], centers=[shop("a", 1)])
    assert assumed_text(fresh) == "default prices, no unloading time, no driver's rule, estimated roads"
    truck = fresh.trucks[0].replace(cost_per_km=1.1, driver=DRIVER_PRESETS["EU"])
    assert (
        assumed_text(fresh.replace(trucks=[truck], centers=[shop("a", 1, unload_h=0.3)])) == "estimated roads"
    )
    assert assumptions(SHOPS) == ()


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        (
            {"cost": 800, "co2_kg": 45, "on_time": 3},
            "saves 100 CNY and 5.0 kg CO2e, with 3 of 4 stops on time (+1)",
        ),
        ({"cost": 950, "co2_kg": 45}, "costs 50 CNY more and saves 5.0 kg CO2e"),
        (
            {"cost": 900.2, "trucks": 1},
            "costs and emits the same, with 2 of 4 stops on time and 1 truck (−1)",
        ),
    ],
)
def test_an_outcome_is_told_against_the_plan_before(changes, words):
    assert outcome_text(SHOPS, BASE | changes, BASE).startswith(words)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        (
            {"cost": 800, "co2_kg": 40, "score": 1.5},
            "B beats A on cost and CO2e, yet scores worse: the score weighs",
        ),
        ({"cost": 800, "score": 0.5}, ""),
        ({"cost": 800, "co2_kg": 60, "score": 1.5}, ""),
    ],
)
def test_the_score_and_the_totals_disagree_only_over_a_beaten_plan(example, changes, words):
    sentence = disagreement(example, ("A", BASE), ("B", BASE | changes))
    assert sentence.startswith(words)
    assert bool(sentence) == bool(words)


def test_slower_drones_are_named_as_the_cause(example):
    slower = BASE | {"cost": 800, "flight_s": 600, "score": 1.5}
    assert "drones' flight time" in disagreement(example, ("A", BASE), ("B", slower))


def test_routes_keep_their_numbers_and_a_new_one_takes_a_free_one():
    def plan(*stops):
        return Plan(routes=[Route(port="P", truck="4t", stops=list(each)) for each in stops])

    assert numbered_like(plan("ab", "c", "de"), plan("dec", "x", "ba")) == plan("ba", "x", "dec")


def test_a_saving_from_leaving_centers_out_says_so(example):
    whole = example.plans[0]
    before, after = (
        figures_of(evaluate(example, p)) for p in (whole, whole.replace(routes=whole.routes[1:]))
    )
    assert outcome_text(example, after, before).endswith(
        f"but leaves {len(whole.routes[0].stops)} not served"
    )
    assert "not served" not in outcome_text(example, before, after)


def test_a_window_out_of_reach_is_told_by_the_clock():
    far = TOWN.centers[0].replace(lon=20)
    [problem] = foreseen_problems(TOWN.replace(centers=[far], rules=TOWN.rules.replace(hard_windows=True)))
    assert "it closes at Mon 02 Mar 12:00, and the earliest delivery is at Mon 02 Mar " in problem.message


def test_a_customer_with_no_flight_is_a_caution_where_no_center_needs_one(example):
    project = Project(scenes=example.scenes, drone=example.drone)
    evaluation = evaluate(project, Plan(flights=example.plans[0].flights[:1]))
    assert (evaluation.legal, shortfall_text(project, evaluation)) == (True, "1 with no flight")
