"""Where the program keeps its own files."""

import os
from pathlib import Path

import platformdirs


def data_folder() -> Path:
    """For the log and for unsaved work. It may not exist yet."""
    return Path(os.environ.get("CBELOG_DATA") or platformdirs.user_data_dir("cbelog", appauthor=False))
