"""Starts the window or a command."""

import sys

from cbelog_gui.start import main

__all__ = ["main"]

if __name__ == "__main__":
    sys.exit(main())
