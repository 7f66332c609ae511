"""Handing a file that was written to the desktop."""

import sys
from pathlib import Path

from PySide6.QtCore import QProcess, QUrl
from PySide6.QtGui import QDesktopServices

_FILE_MANAGERS = {"win32": ("explorer", "/select,"), "darwin": ("open", "-R")}
"""Those that can point a file out."""


def open_file(path: Path) -> bool:
    """In the program that the desktop has for it. Returns whether there is one."""
    return path.exists() and QDesktopServices.openUrl(QUrl.fromLocalFile(str(path.absolute())))


def show_in_folder(path: Path) -> bool:
    if path.exists() and (manager := _FILE_MANAGERS.get(sys.platform)):
        program, flag = manager
        return QProcess.startDetached(program, [flag, str(path.absolute())])[0]
    return open_file(path.parent)
