"""Linux and the BSDs: a desktop entry, a media type and an icon, by the freedesktop.org specifications."""

import re
import shutil
import subprocess
from collections.abc import Sequence
from pathlib import Path

import platformdirs

from core.files.desktop.entry import FILE_KIND, NAME, PURPOSE, put
from core.files.project_file import SUFFIX
from resources import ICON

MEDIA_TYPE = "application/x-cbelog"
ENTRY, TYPES, PICTURE = (
    "applications/cbelog.desktop",
    "mime/packages/cbelog.xml",
    "icons/hicolor/scalable/apps/cbelog.svg",
)
TYPES_XML = f"""<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="{MEDIA_TYPE}">
    <comment>{FILE_KIND}</comment>
    <sub-class-of type="application/json"/>
    <icon name="cbelog"/>
    <glob pattern="*{SUFFIX}"/>
  </mime-type>
</mime-info>
"""


def add(command: Sequence[str]) -> Path:
    keys = {
        "Type": "Application",
        "Name": NAME,
        "Comment": PURPOSE,
        # GLib looks for the first word before it has undone the escapes, so that word must be plain.
        "Exec": " ".join(["env", *map(_quoted, command), "%f"]),
        "Icon": "cbelog",
        "Terminal": "false",
        "Categories": "Office;",
        "MimeType": f"{MEDIA_TYPE};",
        "StartupWMClass": "cbelog",
    }
    lines = ["[Desktop Entry]", *(f"{key}={value}" for key, value in keys.items()), ""]
    folder = platformdirs.user_data_path()
    put(folder / PICTURE, ICON.read_bytes())
    put(folder / TYPES, TYPES_XML.encode())
    entry = put(folder / ENTRY, "\n".join(lines).encode(errors="surrogateescape"))
    _refresh(folder)
    return entry


def remove() -> None:
    folder = platformdirs.user_data_path()
    for name in (ENTRY, TYPES, PICTURE):
        (folder / name).unlink(missing_ok=True)
    _refresh(folder)


def _quoted(word: str) -> str:
    """Escaped twice: as an argument, and then as a value of the file."""
    argument = '"' + re.sub(r'(["`$\\])', r"\\\1", word) + '"'
    return argument.replace("\\", "\\\\").replace("\n", "\\n").replace("%", "%%")


def _refresh(folder: Path) -> None:
    """A desktop that lacks these tools keeps no such caches."""
    for tool, name in (("update-mime-database", "mime"), ("update-desktop-database", "applications")):
        if shutil.which(tool) and (folder / name).is_dir():
            subprocess.run([tool, folder / name], capture_output=True, check=False)
