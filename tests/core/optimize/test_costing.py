"""The prices that moves are told, and that they work none out themselves."""

import ast
from pathlib import Path

import numpy as np
import pytest

from core.optimize.compiled.kernels import share_signatures
from core.optimize.routes import moves, transfer
from core.optimize.routes.cats import SandCat
from tests.networks import DRONE_H, network_of, random_network, with_drones

# What only `costing/` may read: rates, limits and the parts of a time.
MODEL_FIELDS = {
    "fixed", "per_km", "per_tonne_km", "per_stop", "per_tonne", "capacity_t", "max_route_h", "pace", "drive",
    "drive_to", "unload_h", "ready_h", "rise", "fall", "opens_h", "closes_h", "dissatisfaction_price",
    "unserved_price", "penalty", "per_h", "duty", "room", "rates", "doors",
}  # fmt: skip
MOVE_FILES = [
    *Path(moves.__file__).parent.glob("*.py"),
    Path(moves.__file__).parents[2] / "plain" / "split.py",
]


@pytest.mark.parametrize("path", MOVE_FILES, ids=lambda path: path.name)
def test_moves_do_none_of_the_models_arithmetic(path):
    read = {node.attr for node in ast.walk(ast.parse(path.read_text())) if isinstance(node, ast.Attribute)}
    assert not read & MODEL_FIELDS


def price(cat):
    """The penalized price, from the figures that the kernels worked out after the move."""
    now = cat.state.now
    return (
        now.price
        + cat.network.problem.unserved_price * now.unserved_count
        + cat.state.penalty @ now.violation
    )


def prediction_errors(project):
    """For each stop in turn: its price after insertion less the one predicted, in dissatisfied centers."""
    network = network_of(with_drones(project), DRONE_H)
    problem, cat = network.problem, SandCat(network, np.random.default_rng(0))
    cat.allow_violations()
    errors = []
    for site in range(problem.gateway_count, problem.site_count):
        before = price(cat)
        transfer.add_stops(problem, cat.state, np.array([site]))
        transfer.settle(problem, cat.state)
        errors.append((price(cat) - before - cat.state.choice.price) / problem.dissatisfaction_price)
    return np.array(errors)


def one_truck_type(seed, **rules):
    """A change of truck is priced at the old truck's speed, so its times are an estimate."""
    project = random_network(seed, 14, **rules)
    return project.replace(trucks=[project.trucks[0].replace(available=None)])


@pytest.mark.parametrize("seed", range(40))
def test_without_waiting_an_insertion_costs_what_was_predicted(seed):
    assert prediction_errors(one_truck_type(seed, allow_waiting=False)) == pytest.approx(0, abs=1e-5)


def test_with_waiting_an_insertion_costs_about_what_was_predicted():
    """The waits are planned afresh afterward, which can only gain unless the route's time limit binds."""
    errors = {True: [], False: []}
    for seed in range(60):
        project = one_truck_type(seed, allow_waiting=True, hard_windows=False)
        errors[project.trucks[0].max_route_h is not None] += prediction_errors(project).tolist()
    assert max(errors[False]) < 1e-5
    for each in errors.values():
        assert np.abs(each).mean() < 0.05
        assert np.abs(each).max() <= 2


def test_a_dispatcher_of_another_shape_is_left_alone():
    class Changed:
        def get_call_template(self, signature):
            return signature

    changed = Changed()
    assert not share_signatures(changed)
    assert not share_signatures(object())
    assert changed.get_call_template("kept") == "kept"
