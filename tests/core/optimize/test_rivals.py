import itertools
import time

import numpy as np
import pytest

from benchmarks.generated import europe, full_model
from core.optimize.routes.cats import SandCat
from core.optimize.routes.rivals import FIRST_CULL, Rivals, rival_count
from core.optimize.running.settings import Settings
from core.optimize.running.stopping import never
from tests.networks import network_of, swarm_steps


@pytest.fixture(scope="module")
def network():
    return network_of(full_model(40, 0.5, False, 1))


@pytest.fixture
def cats(network):
    """The cheapest first."""
    cats = [SandCat(network, stream) for stream in np.random.default_rng(0).spawn(4)]
    for cat in cats:
        cat.build([], cat.rng.random(40), never)
    return sorted(cats, key=lambda cat: cat.state.kept.price)


def ranked(cats):
    rivals = Rivals(cats[::-1])
    rivals.show_routes()
    rivals.rank()
    return rivals


def test_a_cat_learns_from_others_and_an_attack_favors_the_leader(cats):
    rivals, prices = ranked(cats), [cat.state.kept.price for cat in cats]
    search, attack = ([rivals.model_for(cats[3], way).price for _ in range(300)] for way in (False, True))
    assert set(search) == set(attack) == set(prices[:3])
    assert attack.count(prices[0]) > 1.3 * search.count(prices[0])


def test_the_leader_replaces_the_worst_cat_only_from_time_to_time(cats):
    rivals, prices = ranked(cats), [cat.state.kept.price for cat in cats]
    rivals.spread_elite(FIRST_CULL / 2)
    assert [cat.state.kept.price for cat in cats] == prices
    for _ in range(2):
        rivals.spread_elite(FIRST_CULL)
        rivals.rank()
    assert [cat.state.kept.price for cat in cats] == pytest.approx([*prices[:3], prices[0]])


@pytest.mark.parametrize(
    ("steps", "threads", "count"), [(100, 1, 1), (100, 3, 3), (20_000, 1, 4), (20_000, 2, 4), (1e9, 4, 24)]
)
def test_the_swarm_is_as_large_as_the_time_allows(network, steps, threads, count):
    assert rival_count(network, steps, threads) == count


def test_drivers_hours_leave_time_for_fewer_cats():
    assert rival_count(network_of(europe(40, 1, cards=False)), 20_000, 1) == 1


def test_every_cat_gets_a_turn_however_slow_the_computer(network, monkeypatch):
    ticks = itertools.count()
    monkeypatch.setattr(time, "perf_counter", lambda: next(ticks) * 0.0005)
    swarm = next(swarm_steps(network, Settings(seconds=0.5, seed=0, population=8)))
    assert all(cat.state.steps for cat in swarm.cats)


def test_waiting_between_calls_does_not_shorten_them(cats, monkeypatch):
    counts = []

    def held_up(problem, state, leader, count, graft_size):
        counts.append(count)
        time.sleep(2 * cats[0].seconds_per_call)

    monkeypatch.setattr("core.optimize.routes.cats.anneal", held_up)
    cats[0].improve(50, never)
    assert max(counts) > 1
