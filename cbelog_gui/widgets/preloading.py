"""Loading in the background what the first window can do without."""

import threading
from collections.abc import Callable

from PySide6.QtCore import QObject, QTimer

POLL_MS = 30


class Preload:
    """Work that is done once in a process, on a thread. It must not touch Qt."""

    def __init__(self, work: Callable[[], object]) -> None:
        self._thread = threading.Thread(target=work, name=work.__name__, daemon=True)

    def then(self, receiver: QObject, act: Callable[[], object]) -> None:
        """Start the work in a moment. Once it is done, call `act` if `receiver` still lives."""

        def look() -> None:
            self.then(receiver, act) if self._started().is_alive() else act()

        QTimer.singleShot(POLL_MS, receiver, look)

    def wait(self) -> None:
        self._started().join()

    def _started(self) -> threading.Thread:
        if self._thread.ident is None:
            self._thread.start()
        return self._thread
