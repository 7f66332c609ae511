import json
import signal
import subprocess
import sys
from pathlib import Path

import pytest

from core import cli, evaluate, load, save
from core.optimize import solving
from resources import EXAMPLE

QUICK = ["--iterations", "8", "--seed", "1"]


@pytest.fixture
def out(tmp_path):
    return tmp_path / "out.cbelog"


def run(*arguments):
    return cli.run([str(each) for each in arguments])


def test_solve_appends_a_plan_that_check_accepts(example, out, capsys):
    assert run("solve", EXAMPLE, "-o", out, *QUICK, "--threads", 1) == 0
    assert "keeps every rule" in capsys.readouterr().out
    solved = load(out)
    assert solved.replace(plans=solved.plans[:-1]) == example
    assert (solved.plans[-1].made_by.seed, solved.plans[-1].made_by.iterations) == (1, 8)
    assert run("check", out) == 0


def test_an_incomplete_plan_is_written_with_status_1(example, out, capsys):
    save(example.replace(centers=[example.centers[0].replace(demand_t=5), *example.centers[1:]]), out)
    assert run("solve", out, "-o", out, *QUICK) == 1
    assert "heavier than any truck" in capsys.readouterr().out
    assert [item.center for item in load(out).plans[-1].unserved] == ["1"]


def test_improve_says_what_it_saves(out, capsys):
    assert run("solve", EXAMPLE, "-o", out, "--improve", 0, *QUICK) == 0
    assert "It saves" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("arguments", "words"),
    [(["--improve", 4], "There is no plan 4"), (["--improve", 0, "--algorithm", "ba"], "Only iscso-ls")],
)
def test_bad_input_writes_nothing(out, capsys, arguments, words):
    out.write_text("mine")
    assert run("solve", EXAMPLE, "-o", out, *arguments) == 2
    assert words in capsys.readouterr().err
    assert out.read_text() == "mine"


def test_ctrl_c_keeps_the_best_plan_so_far(out, monkeypatch):
    search = solving.iterate
    monkeypatch.setattr(
        solving, "iterate", lambda *given: signal.raise_signal(signal.SIGINT) or search(*given)
    )
    status = run("solve", EXAMPLE, "-o", out, "--seconds", 600)
    solved = load(out)
    assert solved.plans[-1].made_by.stopped_early
    assert status == (0 if evaluate(solved, solved.plans[-1]).legal else 1)


def test_tradeoffs_appends_plans(out, capsys):
    assert run("tradeoffs", EXAMPLE, "-o", out, "--seconds", 1) == 0
    assert load(out).plans[1].name == "Trade-off 1"
    assert "Satisfaction" in capsys.readouterr().out


def test_compare_prints_a_table_or_json(capsys):
    assert run("compare", EXAMPLE, "--runs", 2, "--iterations", 2, "--json") == 0
    results = json.loads(capsys.readouterr().out)["algorithms"]
    assert {name: each["runs"] for name, each in results.items()} == dict.fromkeys(
        ["iscso-ls", "iscso", "scso", "ba", "csa"], 2
    )
    assert run("compare", EXAMPLE, "--runs", 1, "--iterations", 2) == 0
    assert "rank-sum" in capsys.readouterr().out


def test_a_reader_that_leaves_early_causes_no_traceback():
    command = [sys.executable, Path(cli.__file__).parents[2] / "main.py", "check", EXAMPLE]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        process.stdout.close()
        assert process.stderr.read() == b""
    assert process.returncode == 141
