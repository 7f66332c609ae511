"""What the commands share: exit codes, argument types, progress and Ctrl-C."""

import argparse
import contextlib
import math
import shutil
import signal
import sys
import threading
from collections.abc import Callable, Iterator

from core.model import InputError, Plan, Project

DONE, FAULTY_PLAN, BAD_INPUT, INTERRUPTED, BROKEN_PIPE = 0, 1, 2, 130, 141


def whole_number(least: int, most: int = 10**9) -> Callable[[str], int]:
    def parse(text: str) -> int:
        with contextlib.suppress(ValueError):
            if least <= int(text) <= most:
                return int(text)
        raise argparse.ArgumentTypeError(f'must be a whole number from {least} to {most:,}, not "{text}"')

    return parse


def positive_number(text: str) -> float:
    with contextlib.suppress(ValueError):
        if 0 < float(text) < math.inf:
            return float(text)
    raise argparse.ArgumentTypeError(f'must be a number above 0, not "{text}"')


def saved_plan(project: Project, index: int | None) -> Plan:
    """The plan at `index`; by default the last."""
    count = len(project.plans)
    if not count:
        raise InputError("The project has no saved plan. Make one with: cbelog solve")
    if index is not None and not -count <= index < count:
        raise InputError(f"There is no plan {index}. The project's plans are numbered 0 to {count - 1}.")
    return project.plans[-1 if index is None else index]


@contextlib.contextmanager
def status_line() -> Iterator[Callable[[str], None]]:
    """Gives a function that rewrites one line on a terminal, and does nothing elsewhere."""

    def show(text: str) -> None:
        if sys.stderr.isatty():
            width = shutil.get_terminal_size().columns - 1
            print(f"\r{text[:width]:<{width}}\r", end="", file=sys.stderr, flush=True)

    try:
        yield show
    finally:
        show("")


@contextlib.contextmanager
def stop_on_ctrl_c() -> Iterator[Callable[[], bool]]:
    """Gives a function that tells whether Ctrl-C was pressed. A second press interrupts as usual."""
    pressed = threading.Event()

    def handle(*_: object) -> None:
        if pressed.is_set():
            raise KeyboardInterrupt
        pressed.set()

    usual = signal.signal(signal.SIGINT, handle)
    try:
        yield pressed.is_set
    finally:
        signal.signal(signal.SIGINT, usual)
