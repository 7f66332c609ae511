"""What happens to an error that nothing else has handled."""

import contextlib
import faulthandler
import logging
import logging.handlers
import platform
import sys
import threading
from pathlib import Path
from types import TracebackType

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication

from cbelog_gui.widgets.text import sentence, tell
from core.files.disk import data_folder
from core.model import InputError
from core.version import __version__

MOST_LOG_BYTES = 1_000_000

_log = logging.getLogger("cbelog")
_shown: set[str] = set()


def log_path() -> Path:
    return data_folder() / "cbelog.log"


def catch_errors() -> None:
    _log.addHandler(logging.StreamHandler())
    with contextlib.suppress(OSError):
        data_folder().mkdir(parents=True, exist_ok=True)
        file = logging.handlers.RotatingFileHandler(log_path(), "a", MOST_LOG_BYTES, 1, "utf-8")
        file.setFormatter(logging.Formatter(f"%(asctime)s {__version__} {platform.platform()}: %(message)s"))
        _log.addHandler(file)
        faulthandler.enable((data_folder() / "crashes.log").open("a"))
    sys.excepthook = report
    threading.excepthook = lambda thread: _log.error("In a thread", exc_info=thread.exc_value)


def report(kind: type[BaseException], error: BaseException, trace: TracebackType | None) -> None:
    if isinstance(error, InputError):
        _tell_later("That cannot be done.", sentence(str(error)))
        return
    _log.error("Unexpected error", exc_info=(kind, error, trace))
    # An error in painting comes back with every frame, and must not bury the window in dialogs.
    if (summary := f"{kind.__name__}: {error}") not in _shown:
        _shown.add(summary)
        advice = f"Your project is unharmed and can still be saved. The details are in {log_path()}"
        _tell_later("Something went wrong inside CBELog Planner.", f"{advice}\n\n{summary}")


def _tell_later(headline: str, details: str) -> None:
    """A dialog cannot open in the middle of painting, nor on another thread."""
    if application := QApplication.instance():
        QTimer.singleShot(0, application, lambda: tell(QApplication.activeWindow(), headline, details))
