import os
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest

from resources import EXAMPLE

ROOT = Path(__file__).parents[1]


def installed_command(folder, *arguments, before="pass"):
    """As an installer writes it, with the program behind the user's folder on the path."""
    settings = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))
    module, function = settings["project"]["scripts"]["cbelog"].split(":")
    script = f"import sys; {before}; from {module} import {function}; sys.exit({function}())"
    environment = os.environ | {"PYTHONPATH": os.pathsep.join([str(folder), str(ROOT)])}
    command = [sys.executable, "-c", script, *arguments]
    return subprocess.run(command, cwd=folder, env=environment, capture_output=True, text=True)


@pytest.mark.parametrize(
    "names",
    [("main.py", "core/__init__.py", "resources/__init__.py"), ("core.py", "resources/notes.txt")],
)
def test_a_users_own_modules_do_not_hide_ours(tmp_path, names):
    for name in names:
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_text("raise SystemExit('the wrong one')")
    done = installed_command(tmp_path, "export", EXAMPLE, "--to", "pdf", "-o", "report.pdf")
    assert (done.returncode, done.stderr) == (0, "")
    assert (tmp_path / "report.pdf").exists()


def test_a_module_that_was_imported_before_ours_is_named(tmp_path):
    (tmp_path / "core.py").touch()
    done = installed_command(tmp_path, "--version", before="import core")
    assert done.returncode == 2
    assert 'core.py hides the program\'s own package "core"' in done.stderr
