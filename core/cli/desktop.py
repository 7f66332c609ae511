"""Add the window to the desktop's menu, and have it open .cbelog files."""

import argparse

from core.cli.common import DONE
from core.files.desktop import add_to_desktop, remove_from_desktop


def register(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--remove", action="store_true", help="take it out again")


def run(arguments: argparse.Namespace) -> int:
    if arguments.remove:
        remove_from_desktop()
        print("CBELog Planner is no longer in the menu.")
    else:
        print(f"CBELog Planner is in the menu, and opens .cbelog files. Its entry is {add_to_desktop()}")
    return DONE
