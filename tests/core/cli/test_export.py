import os
import re
import subprocess
import sys

import pytest

from core import cli
from core.files.project_file import save
from resources import EXAMPLE, FOLDER


def export(*arguments):
    return cli.run(["export", *map(str, arguments)])


def test_a_report_needs_neither_a_display_nor_qt(tmp_path):
    code = "import sys, main; assert main.main() == 0; assert 'PySide6' not in sys.modules"
    environment = {name: value for name, value in os.environ.items() if "DISPLAY" not in name}
    command = [sys.executable, "-c", code, "export", EXAMPLE, "--to", "pdf", "-o", tmp_path / "report.pdf"]
    subprocess.run(command, cwd=FOLDER.parent, env=environment, check=True)
    assert (tmp_path / "report.pdf").read_bytes().startswith(b"%PDF")


def test_missions_go_into_a_new_folder_with_a_word_for_the_pilot(tmp_path, capsys):
    assert export(EXAMPLE, "--to", "wpl", "-o", tmp_path / "a" / "b") == 0
    assert sorted(path.name for path in tmp_path.glob("a/b/*")) == ["hills-A.waypoints", "town-A.waypoints"]
    said = capsys.readouterr()
    assert said.out.startswith("Wrote 2 files to ")
    assert "A pilot must review" in said.err


def test_the_last_plan_is_the_default_and_a_faulty_one_is_written_with_status_1(example, tmp_path, capsys):
    save(example.with_plan(example.plans[0].replace(routes=[])), tmp_path / "p")
    assert export(tmp_path / "p", "--to", "xlsx", "-o", tmp_path / "last.xlsx") == 1
    assert "incomplete" in capsys.readouterr().err
    assert (tmp_path / "last.xlsx").exists()
    assert export(tmp_path / "p", "--to", "xlsx", "-o", tmp_path / "first.xlsx", "--plan", 0) == 0


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["--to", "qgc", "-o", "out"], "no anchor"),
        (["--to", "kml", "-o", "out", "--plan", "3"], "There is no plan 3"),
        (["--to", "kml", "-o", "missing/out"], "Cannot write missing/out"),
        (["--to", "kml", "-o", "./p"], "that is the project itself"),
    ],
)
def test_bad_input_gives_status_2_and_writes_nothing(arguments, cause, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    adrift = re.sub(rb'"anchor": {.*?}', b'"anchor": null', EXAMPLE.read_bytes())
    (tmp_path / "p").write_bytes(adrift)
    assert export("p", *arguments) == 2
    assert cause in capsys.readouterr().err
    assert [path.read_bytes() for path in tmp_path.iterdir()] == [adrift]
