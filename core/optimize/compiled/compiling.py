"""Compiling the kernels, once.

The compiler cannot be interrupted and would starve a window of the GIL, so it runs in child processes
that fill the cache on disk. They can be killed, and each group of kernels gets a core of its own.
"""

import contextlib
import importlib
import os
import subprocess
import sys
import threading
import time
from collections.abc import Iterator, Sequence
from pathlib import Path

from core.optimize.compiled.cache import BOUND, SEARCHES, cache_folder, drop_damaged, write_manifest
from core.optimize.running.progress import OnProgress, Progress, ignore
from core.optimize.running.stopping import StopCheck, give_up_if, never

POLL_S = 0.05
NOTICE = "Compiling the optimizer for this computer. This happens once, and takes about a minute"


class KernelSet:
    """Each module has `warm_up()`, which calls all of its kernels. Each group of modules is one process."""

    def __init__(self, name: str, *groups: Sequence[str]) -> None:
        self._name, self._groups = name, groups
        self._compiling, self._ready, self._turn = threading.Event(), threading.Event(), threading.Lock()

    def prepare(self, should_stop: StopCheck = never, on_progress: OnProgress = ignore) -> None:
        """Returns when every kernel is loaded. Raises `Stopped` if the caller gives up."""
        if self._ready.is_set():
            return
        on_progress(Progress("Loading the optimizer"))
        with self._in_turn(should_stop, on_progress):
            if self._ready.is_set():
                return
            folder = cache_folder(self._name)
            if not (is_whole := drop_damaged(folder)):
                self._compiling.set()
                on_progress(Progress(NOTICE))
                _compile_in_children(self._groups, folder.parent, should_stop)
            for group in self._groups:
                _warm_up(group, should_stop)  # if a child failed, this compiles here and shows why
            if not is_whole:
                write_manifest(folder)
            self._ready.set()

    @contextlib.contextmanager
    def _in_turn(self, should_stop: StopCheck, on_progress: OnProgress) -> Iterator[None]:
        told = False
        while not self._turn.acquire(timeout=POLL_S):
            give_up_if(should_stop)
            if self._compiling.is_set() and not told:
                on_progress(Progress(NOTICE))
                told = True
        try:
            yield
        finally:
            self._turn.release()


# Two halves of the work. The second starts with the scheduler, which the first then finds in the cache.
GROUPS = (
    ("core.optimize.routes.swarm",),
    ("core.optimize.routes.costing.scheduling", "core.optimize.flights", "core.optimize.plain.split"),
)
prepare_kernels = KernelSet(SEARCHES, *GROUPS).prepare
prepare_bound_kernels = KernelSet(BOUND, ("core.optimize.bounding.pricing",)).prepare


def _compile_in_children(groups: Sequence[Sequence[str]], cache: Path, should_stop: StopCheck) -> None:
    paths = [str(Path(__file__).parents[3]), *filter(None, sys.path)]
    environment = os.environ | {"CBELOG_CACHE": str(cache), "PYTHONPATH": os.pathsep.join(paths)}
    quiet, children = subprocess.DEVNULL, []
    try:
        with contextlib.suppress(OSError):
            for group in groups:
                command = [sys.executable, "-P", "-m", __name__, *group]
                children.append(
                    subprocess.Popen(command, env=environment, stdin=quiet, stdout=quiet, stderr=quiet)
                )
        while any(child.poll() is None for child in children):
            give_up_if(should_stop)
            time.sleep(POLL_S)
    finally:
        for child in children:
            child.kill()
            child.wait()


def _warm_up(modules: Sequence[str], should_stop: StopCheck) -> None:
    for name in modules:
        give_up_if(should_stop)
        importlib.import_module(name).warm_up()


if __name__ == "__main__":
    from core.optimize.compiled.shortcuts import take_shortcuts

    take_shortcuts()
    _warm_up(sys.argv[1:], never)
    os._exit(0)  # freeing all that the compiler built would take seconds
