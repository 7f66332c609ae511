"""The installed commands. They start the window or a command, and need no Qt for the latter.

They live in the one package whose name a user's own files do not share, as they may share `main`, `core`
and `resources`.
"""

import ctypes
import importlib.util
import sys
from importlib.machinery import ModuleSpec, PathFinder
from pathlib import Path

HOME = Path(__file__).resolve().parents[1]
CANNOT_START = 2
COMMON_NAMES = {"core": "model/project.py", "resources": "basemap.npz"}
"""Our packages that others may hide or overwrite, each with a file that tells ours."""


def main() -> int:
    if not _put_ours_first():
        return CANNOT_START

    from core import cli

    arguments = sys.argv[1:]
    if arguments and (arguments[0] in cli.COMMANDS or arguments[0].startswith("-") or len(arguments) > 1):
        return cli.run(arguments)
    return _launch()


def window() -> int:
    """The window alone. On Windows, this command opens no console."""
    return _launch() if _put_ours_first() else CANNOT_START


def _launch() -> int:
    from cbelog_gui.shell.app.launch import launch

    return launch(sys.argv[1] if sys.argv[1:] else None)


def _put_ours_first() -> bool:
    """Returns whether the program can start. If not, the user has been told why."""
    sys.path.sort(key=_hides_ours)  # such folders go last, where all else in them is still found
    if not (problem := _hiding_problem()):
        return True
    if sys.platform == "win32" and sys.stderr is None:
        ctypes.windll.user32.MessageBoxW(None, problem, "CBELog Planner cannot start", 0)
    print(f"cbelog: {problem}", file=sys.stderr)
    return False


def _hides_ours(folder: str) -> bool:
    return any(_is_foreign(PathFinder.find_spec(name, [folder])) for name in COMMON_NAMES)


def _is_foreign(spec: ModuleSpec | None) -> bool:
    """A folder without `__init__.py` has no origin, and hides nothing."""
    return spec is not None and spec.origin is not None and not _is_ours(spec.name, Path(spec.origin))


def _is_ours(name: str, origin: Path) -> bool:
    return origin.parent.resolve() == (HOME / name).resolve()


def _hiding_problem() -> str | None:
    """What the order of the path cannot cure: a package imported before us, or one that replaced ours."""
    for name, token in COMMON_NAMES.items():
        if not (HOME / name / token).exists():
            return f"the program's folder {HOME / name} is missing or damaged. Install the program again."
        if (spec := importlib.util.find_spec(name)) and _is_foreign(spec):
            return (
                f'{spec.origin} hides the program\'s own package "{name}". '
                "Rename it, or take its folder off PYTHONPATH."
            )
    return None
