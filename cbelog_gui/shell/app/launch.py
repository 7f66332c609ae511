"""Starting the application."""

import builtins
import ctypes
import gc
import os
import signal
import sys
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QEvent, QLibraryInfo, QSettings, Qt, QTimer, Signal
from PySide6.QtGui import QFileOpenEvent, QIcon
from PySide6.QtWidgets import QApplication

from resources import ICON

if TYPE_CHECKING:
    from cbelog_gui.shell.window.main_window import MainWindow

SWITCH_INTERVAL_S = 0.0001  # painting takes the GIL thousands of times, and waits this long for each
WARM_UP_AFTER_MS = 600
HEARTBEAT_MS = 250


class Application(QApplication):
    file_given = Signal(str)
    """macOS hands a double-clicked file to the running program, and not as an argument."""

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QFileOpenEvent):
            self.file_given.emit(event.file())
        return super().event(event)


def launch(file: str | None) -> int:
    if problem := display_problem():
        from core.cli.common import BAD_INPUT

        print(f"cbelog: {problem}", file=sys.stderr)
        return BAD_INPUT
    application, window = make_application(), open_window(file)
    application.file_given.connect(lambda given: window.files.open(Path(given)))

    from cbelog_gui.jobs import wait_for_all_jobs

    signal.signal(signal.SIGINT, lambda *_: QTimer.singleShot(0, window.close))
    heartbeat = QTimer(interval=HEARTBEAT_MS)  # Python sees Ctrl-C only when it gets to run
    heartbeat.timeout.connect(lambda: None)
    heartbeat.start()
    status = application.exec()
    if not wait_for_all_jobs():
        os._exit(status)  # everything is saved, and Qt would abort on a thread that is still busy
    return status


def open_window(file: str | None) -> "MainWindow":
    from cbelog_gui.jobs.warm_up import warm_up
    from cbelog_gui.shell.app.errors import catch_errors
    from cbelog_gui.shell.app.garbage import GarbageCollector
    from cbelog_gui.shell.window.main_window import MainWindow

    catch_errors()
    window = MainWindow()
    GarbageCollector(window.document, window.runner)
    gc.freeze()  # all of this lives as long as the window, and no collection need walk it
    window.show()
    QTimer.singleShot(0, lambda: window.files.begin(Path(file) if file else None))
    QTimer.singleShot(WARM_UP_AFTER_MS, window, lambda: warm_up(window, window.panels.convergence.plot.build))
    return window


def make_application() -> Application:
    speed_up_imports()
    from core.version import __version__

    sys.setswitchinterval(SWITCH_INTERVAL_S)
    gc.disable()  # the window collects at moments of its own choosing
    QApplication.setAttribute(Qt.ApplicationAttribute.AA_ShareOpenGLContexts)
    QSettings.setDefaultFormat(QSettings.Format.IniFormat)
    application = Application(["cbelog"])
    application.setDesktopFileName("cbelog")
    application.setOrganizationName("cbelog")
    application.setApplicationName("CBELog Planner")
    application.setApplicationDisplayName("CBELog Planner")
    application.setApplicationVersion(__version__)
    application.setWindowIcon(QIcon(str(ICON)))
    return application


def speed_up_imports() -> None:
    """PySide reads the source of every module that is imported after it, for a feature that we do not use."""
    builtins.__import__ = getattr(builtins, "__orig_import__", builtins.__import__)


def display_problem() -> str | None:
    """On X11, Qt aborts with a misleading message when the display or any library is missing."""
    chosen = os.environ.get("QT_QPA_PLATFORM") or ("wayland" if os.environ.get("WAYLAND_DISPLAY") else "xcb")
    if sys.platform != "linux" or chosen != "xcb":
        return None
    if not (display := os.environ.get("DISPLAY")):
        return "there is no display for the window. The commands need none: see cbelog --help"
    try:
        ctypes.CDLL(f"{QLibraryInfo.path(QLibraryInfo.LibraryPath.PluginsPath)}/platforms/libqxcb.so")
        xcb = ctypes.CDLL("libxcb.so.1")
    except OSError as error:
        return f"the window needs a system library that is not installed: {error}"
    xcb.xcb_connect.restype = ctypes.c_void_p
    connection = ctypes.c_void_p(xcb.xcb_connect(None, None))
    if xcb.xcb_connection_has_error(connection):
        return f"the display {display} does not answer. The commands need none: see cbelog --help"
    # The connection stays open: an X server resets itself when its last client leaves.
    return None
