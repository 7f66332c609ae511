"""Getting the plots and the optimizer ready while the user is still looking around."""

import importlib
from collections.abc import Iterator

from PySide6 import QtCore, QtGui, QtWidgets
from PySide6.QtCore import QObject, QTimer

from cbelog_gui.jobs.job import Control, Job
from core.optimize.compiled.compiling import prepare_kernels


def warm_up(owner: QObject) -> None:
    """pyqtgraph asks for every class of Qt, and PySide builds each when it is first asked for.

    That takes long, and is not safe on another thread, so they are built here first, one in a turn.
    """
    timer, classes = QTimer(owner), _qt_classes()

    def step() -> None:
        if next(classes, timer) is timer:
            timer.stop()
            Job(_load).launch()

    timer.timeout.connect(step)
    timer.start()


def _qt_classes() -> Iterator[object]:
    return (getattr(module, name) for module in (QtCore, QtGui, QtWidgets) for name in dir(module))


def _load(control: Control) -> None:
    importlib.import_module("cbelog_gui.widgets.plots")
    prepare_kernels(control.should_stop)
