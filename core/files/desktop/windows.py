"""Windows: a shortcut in the Start menu, and the file type in the user's part of the registry."""

import contextlib
import ctypes
import importlib
import os
import subprocess
from collections.abc import Sequence
from pathlib import Path

from core.files.desktop.entry import FILE_KIND, NAME, PURPOSE, icon_as, put
from core.files.disk import data_folder
from core.files.project_file import SUFFIX

FILE_TYPE = "CBELog.Project"
CLASSES = "Software\\Classes\\"
ASSOCIATIONS_CHANGED = 0x08000000
# The values come through the environment, where no path needs quoting.
MAKE_SHORTCUT = (
    "$link = (New-Object -ComObject WScript.Shell).CreateShortcut($env:LINK_PATH);"
    "$link.TargetPath = $env:LINK_TARGET; $link.Arguments = [string]$env:LINK_ARGUMENTS;"
    "$link.IconLocation = $env:LINK_ICON; $link.Description = $env:LINK_PURPOSE; $link.Save()"
)


def add(command: Sequence[str]) -> Path:
    registry, icon = importlib.import_module("winreg"), put(_icon(), icon_as("ICO"))
    for key, value in _registry_values(command, icon).items():
        registry.SetValue(registry.HKEY_CURRENT_USER, CLASSES + key, registry.REG_SZ, value)
    _tell_explorer()
    link = {
        "LINK_PATH": str(_shortcut()),
        "LINK_TARGET": command[0],
        "LINK_ARGUMENTS": subprocess.list2cmdline(command[1:]),
        "LINK_ICON": str(icon),
        "LINK_PURPOSE": PURPOSE,
    }
    shell = ["powershell", "-NoProfile", "-NonInteractive", "-Command", MAKE_SHORTCUT]
    done = subprocess.run(shell, env=os.environ | link, capture_output=True, text=True, errors="replace")
    if not _shortcut().exists():
        raise OSError(f"PowerShell made no shortcut. {done.stderr.strip()}")
    return _shortcut()


def remove() -> None:
    registry = importlib.import_module("winreg")
    keys = [*_registry_values([], _icon()), f"{FILE_TYPE}\\shell\\open", f"{FILE_TYPE}\\shell"]
    for key in sorted(keys, key=len, reverse=True):  # only a key with none below it can be deleted
        with contextlib.suppress(FileNotFoundError):
            registry.DeleteKey(registry.HKEY_CURRENT_USER, CLASSES + key)
    _tell_explorer()
    for path in (_shortcut(), _icon()):
        path.unlink(missing_ok=True)


def _registry_values(command: Sequence[str], icon: Path) -> dict[str, str]:
    return {
        SUFFIX: FILE_TYPE,
        FILE_TYPE: FILE_KIND,
        f"{FILE_TYPE}\\DefaultIcon": str(icon),
        f"{FILE_TYPE}\\shell\\open\\command": " ".join(f'"{word}"' for word in (*command, "%1")),
    }


def _tell_explorer() -> None:
    vars(ctypes)["windll"].shell32.SHChangeNotify(ASSOCIATIONS_CHANGED, 0, None, None)


def _shortcut() -> Path:
    return Path(os.environ["APPDATA"], "Microsoft", "Windows", "Start Menu", "Programs", f"{NAME}.lnk")


def _icon() -> Path:
    return data_folder() / "cbelog.ico"
