"""What an entry says on every system."""

import io
from pathlib import Path

from core.files.disk import write_bytes
from resources import ICON

NAME = "CBELog Planner"
PURPOSE = "Plan air, truck and drone deliveries"
FILE_KIND = "CBELog project"


def put(path: Path, content: bytes) -> Path:
    path.parent.mkdir(parents=True, exist_ok=True)
    write_bytes(path, content)
    return path


def icon_as(image_format: str) -> bytes:
    from PIL import Image  # slow to import

    with Image.open(ICON.with_suffix(".png")) as icon:
        icon.save(converted := io.BytesIO(), image_format)
    return converted.getvalue()
