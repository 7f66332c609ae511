"""Getting the plots and the optimizer ready while the user is still looking around."""

import importlib
from collections.abc import Callable, Iterator

from PySide6 import QtCore, QtGui, QtWidgets
from PySide6.QtCore import QObject, QTimer

from cbelog_gui.jobs.job import Job
from core.optimize.compiled.compiling import prepare_kernels


def warm_up(owner: QObject, build_plot: Callable[[], object]) -> None:
    """pyqtgraph asks for every class of Qt, and PySide builds each when it is first asked for.

    That takes long, and is not safe on another thread, so they are built here first, one in a turn.
    `build_plot` follows its import, so that no run has to wait for that.
    """
    timer, classes = QTimer(owner), _qt_classes()

    def step() -> None:
        if next(classes, timer) is timer:
            timer.stop()
            plots = Job(lambda _: importlib.import_module("cbelog_gui.widgets.plots"))
            plots.succeeded.connect(lambda _: build_plot())
            plots.ended.connect(_load_kernels)
            plots.launch()

    timer.timeout.connect(step)
    timer.start()


def _qt_classes() -> Iterator[object]:
    return (getattr(module, name) for module in (QtCore, QtGui, QtWidgets) for name in dir(module))


def _load_kernels() -> None:
    Job(lambda control: prepare_kernels(control.should_stop)).launch()
