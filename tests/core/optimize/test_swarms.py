import numpy as np
import pytest

from core.optimize.swarms import SWARMS
from core.optimize.swarms.iscso import chaotic_keys, nonlinear_sensitivity
from core.optimize.swarms.population import SCORE, VIOLATION


def run(name, assess, steps=60, origin=0.0):
    swarm = SWARMS[name](assess, 30, np.full(4, origin), np.random.default_rng(1))
    course = [tuple(swarm.best_fitness)]
    for step in range(steps):
        swarm.step(step / steps)
        assert ((swarm.positions >= 0) & (swarm.positions <= 1)).all()
        course.append(tuple(swarm.best_fitness))
    return swarm, course


def bowl(positions):
    return np.column_stack([np.zeros(len(positions)), ((positions - 0.6) ** 2).sum(axis=1)])


@pytest.mark.parametrize("name", SWARMS)
def test_the_best_only_improves(name):
    _, course = run(name, bowl)
    assert course == sorted(course, reverse=True)
    assert course[-1][SCORE] < course[0][SCORE] / 2


@pytest.mark.parametrize("name", SWARMS)
def test_a_legal_position_beats_a_cheaper_illegal_one(name):
    swarm, _ = run(name, lambda x: np.column_stack([np.maximum(0, 0.7 - x[:, 0]), x.sum(axis=1)]))
    assert swarm.best_fitness[VIOLATION] == 0
    assert swarm.best[0] >= 0.7


@pytest.mark.parametrize("name", SWARMS)
def test_evaluations_are_counted_truly(name):
    sizes = []
    swarm, _ = run(name, lambda x: sizes.append(len(x)) or bowl(x), steps=5)
    assert sum(sizes) == 30 * (1 + 5 * swarm.evaluations_per_step)


@pytest.mark.parametrize("name", SWARMS)
def test_only_the_sand_cats_are_drawn_to_the_origin(name):
    far, on_it = (run(name, bowl, origin=origin)[0].best_fitness[SCORE] for origin in (0.0, 0.6))
    assert on_it < 1e-9 * far if name.endswith("scso") else on_it == far


def test_the_nonlinear_sensitivity_falls_from_2_to_0():
    assert [nonlinear_sensitivity(t) for t in (0, 0.5, 1)] == pytest.approx([2, 2 / 3, 0])


def test_the_chaotic_start_follows_the_logistic_map():
    keys = chaotic_keys(30, 20, np.random.default_rng(0))
    assert np.isclose(keys[1:], 4 * keys[:-1] * (1 - keys[:-1])).mean() > 0.9
