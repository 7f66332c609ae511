"""What each module of `cbelog import` provides."""

import argparse
from collections.abc import Callable, Sequence
from typing import NamedTuple

from core.cli.common import DONE
from core.model import Project


class Imported(NamedTuple):
    project: Project
    summary: str
    notices: Sequence[str] = ()
    status: int = DONE


class Source(NamedTuple):
    kinds: tuple[str, ...]
    """The values of `--as` that it reads."""
    read: Callable[[argparse.Namespace, Project], Imported]
    flags: tuple[str, ...] = ()
    """The arguments that go with it. Each is None unless it is given."""
    register: Callable[[argparse.ArgumentParser], None] = lambda _: None
