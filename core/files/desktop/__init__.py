"""Putting the window in the desktop's menu, and having it open project files. Only this user's are touched.

Each system's module has `add(command)`, which returns where the entry lies, and `remove()`.
"""

import shutil
import sys
import sysconfig
from pathlib import Path

from core.files.desktop import freedesktop, macos, windows
from core.model import InputError

WINDOW_COMMAND = "cbelog-window"

_system = {"win32": windows, "darwin": macos}.get(sys.platform, freedesktop)


def add_to_desktop() -> Path:
    try:
        return Path(_system.add(window_command()))
    except OSError as error:
        raise InputError(f"Cannot add the program to the menu: {error}") from None


def remove_from_desktop() -> None:
    try:
        _system.remove()
    except OSError as error:
        raise InputError(f"Cannot remove the program from the menu: {error}") from None


def window_command() -> list[str]:
    """This very installation's, whichever others are on the PATH."""
    for folder in (sysconfig.get_path("scripts"), Path(sys.argv[0]).absolute().parent):
        if found := shutil.which(Path(folder, WINDOW_COMMAND + ".exe" * (sys.platform == "win32"))):
            return [str(found)]
    python = Path(sys.executable)
    without_console = python.with_name("pythonw.exe")
    return [
        str(without_console if without_console.exists() else python),
        str(Path(__file__).parents[3] / "main.py"),
    ]
