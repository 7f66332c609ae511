"""macOS: a small application in the user's Applications folder, which starts the installed program."""

import plistlib
import shlex
import shutil
from collections.abc import Sequence
from pathlib import Path

from core.files.desktop.entry import FILE_KIND, NAME, icon_as, put
from core.files.project_file import SUFFIX
from core.version import __version__


def add(command: Sequence[str]) -> Path:
    contents = _bundle() / "Contents"
    documents = {
        "CFBundleTypeName": FILE_KIND,
        "CFBundleTypeExtensions": [SUFFIX.removeprefix(".")],
        "CFBundleTypeIconFile": "cbelog.icns",
        "CFBundleTypeRole": "Editor",
    }
    info = {
        "CFBundleName": NAME,
        "CFBundleIdentifier": "cbelog.planner",
        "CFBundlePackageType": "APPL",
        "CFBundleShortVersionString": __version__,
        "CFBundleExecutable": "cbelog",
        "CFBundleIconFile": "cbelog.icns",
        "CFBundleDocumentTypes": [documents],
    }
    put(contents / "Resources" / "cbelog.icns", icon_as("ICNS"))
    put(contents / "MacOS" / "cbelog", f'#!/bin/sh\nexec {shlex.join(command)} "$@"\n'.encode()).chmod(0o755)
    put(contents / "Info.plist", plistlib.dumps(info))
    return _bundle()


def remove() -> None:
    if _bundle().exists():
        shutil.rmtree(_bundle())


def _bundle() -> Path:
    return Path.home() / "Applications" / f"{NAME}.app"
