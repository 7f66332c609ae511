"""Reading the large map files in the background, once, so that the first window does not wait for them."""

import functools
import threading

from core.geography import backdrop
from core.geometry import basemap


def details_are_read() -> bool:
    """The first call starts the reading."""
    return not _reader().is_alive()


def wait_for_details() -> None:
    _reader().join()


@functools.cache
def _reader() -> threading.Thread:
    thread = threading.Thread(target=_read, name="map details", daemon=True)
    thread.start()
    return thread


def _read() -> None:
    basemap.preload()
    backdrop.preload()
