"""Sharing the window's thread: slow work is done in short turns, and input is heard between them."""

import time
from collections.abc import Callable, Generator
from enum import IntEnum
from functools import partial

import shiboken6
from PySide6.QtCore import QObject, QTimer
from PySide6.QtWidgets import QWidget

TURN_S = 0.008  # no further piece of work is begun after this
PAUSE_MS = 2
_DONE = object()

Work = Callable[[], object]


class Place(IntEnum):
    FIRST, USUAL, LAST = range(3)


class Turns:
    def __init__(self) -> None:
        self.rationed = False
        """Whether the views should wait for turns, as in a large project or a run, or redraw at once."""
        self._waiting: dict[Work, tuple[Place, QObject]] = {}
        self._is_due = False

    @property
    def busy(self) -> bool:
        return bool(self._waiting)

    def ask(self, owner: QObject, work: Work, place: Place = Place.USUAL) -> None:
        """The work is done once, however often it was asked for, and only if its owner still lives."""
        self._waiting.setdefault(work, (place, owner))
        self._plan_a_turn()

    def _plan_a_turn(self) -> None:
        """The pause begins once the work in hand is over, and what it has changed is painted."""
        if self._waiting and not self._is_due:
            self._is_due = True
            QTimer.singleShot(1, self._pause)  # at 0 it would come before the painting

    def _pause(self) -> None:
        QTimer.singleShot(PAUSE_MS, partial(self._end_pause, time.perf_counter() + TURN_S))

    def _end_pause(self, latest: float) -> None:
        """One that something else has filled, as a plot's late painting does, is made up for."""
        if time.perf_counter() > latest:
            QTimer.singleShot(PAUSE_MS, self._take_a_turn)
        else:
            self._take_a_turn()

    def _take_a_turn(self) -> None:
        end = time.perf_counter() + TURN_S
        try:
            while self._waiting and time.perf_counter() < end:
                work = min(self._waiting, key=lambda work: self._waiting[work][0])
                if shiboken6.isValid(self._waiting.pop(work)[1]):
                    work()
        finally:
            self._is_due = False
            self._plan_a_turn()


turns = Turns()


class Steps:
    """A widget's next picture, painted in turns by a generator. The old picture stays until it is whole."""

    def __init__(self, widget: QWidget, painting: Callable[[], Generator[None]]) -> None:
        self._widget, self._painting = widget, painting
        self._under_way: Generator[None] | None = None
        self._is_wanted = False

    @property
    def busy(self) -> bool:
        return self._is_wanted or self._under_way is not None

    def request(self) -> None:
        """A picture that is under way is finished first, or a run's stream of plans would let none end."""
        self._is_wanted = True
        turns.ask(self._widget, self._step)

    def drop(self) -> None:
        self._under_way, self._is_wanted = None, False

    def _step(self) -> None:
        """It lets the other views refresh before it begins, and then none until the picture is whole."""
        if self._under_way is None:
            self._under_way, self._is_wanted = self._painting() if self._is_wanted else None, False
            place = Place.USUAL
        elif next(self._under_way, _DONE) is _DONE:
            self._under_way, place = None, Place.USUAL
            self._widget.update()
        else:
            place = Place.FIRST
        if self.busy:
            turns.ask(self._widget, self._step, place)
